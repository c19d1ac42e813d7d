"""Runs tasks in worker processes, and saves each result as it comes."""

import subprocess
import sys
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from pathlib import Path

from . import peer, results
from .options import REPOSITORY
from .results import BenchmarkError, Run, Solver, Task
from .wallpack import Wallpack


def build() -> Path:
    target = REPOSITORY / "target"
    command = ["cargo", "build", "--release", "--package", "wallpack", "--target-dir", str(target)]
    subprocess.run(command, cwd=REPOSITORY, check=True)
    return target / "release" / "wallpack"


def run_one(task: Task, wallpack: Wallpack) -> Run:
    try:
        job = wallpack.generate(task.instance)
        if task.solver is Solver.WALLPACK:
            return wallpack.solve(task, job)
        return peer.solve(task, job, wallpack)
    except BenchmarkError as error:
        raise BenchmarkError(f"{task}: {error}") from error


def run_all(tasks: Sequence[Task], binary: Path, jobs: int, csv_path: Path) -> None:
    minutes = sum(task.limit for task in tasks) / jobs / 60
    print(f"{len(tasks)} runs, about {minutes:.1f} minutes", file=sys.stderr)
    pool = ProcessPoolExecutor(jobs)
    try:
        futures = [pool.submit(run_one, task, Wallpack(binary)) for task in tasks]
        for number, future in enumerate(as_completed(futures), start=1):
            run = future.result()
            results.append(csv_path, run)
            print(f"{number}/{len(tasks)} {run.task}: {run.fill:.2f}%", file=sys.stderr)
    finally:
        pool.shutdown(cancel_futures=True)
