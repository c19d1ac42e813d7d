"""Drives the wallpack binary."""

import json
import resource
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from .documents import Job, Plan, fill
from .results import BenchmarkError, Instance, Run, Task


@contextmanager
def saved(document: Job | Plan) -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "document.json")
        path.write_text(json.dumps(document), encoding="utf-8")
        yield str(path)


def children_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


@dataclass(frozen=True)
class Wallpack:
    binary: Path

    def output(self, *arguments: str) -> str:
        done = subprocess.run([self.binary, *arguments], capture_output=True, encoding="utf-8")
        if done.returncode != 0:
            raise BenchmarkError(f"wallpack {arguments[0]} failed:\n{done.stdout}{done.stderr}")
        return done.stdout

    def generate(self, instance: Instance) -> Job:
        which = ["--br", str(instance.br_class), "--instance", str(instance.number)]
        job: Job = json.loads(self.output("generate", *which, "--json"))
        return job

    def checked_fill(self, job: Job, plan: Plan) -> float:
        """Judges the loads against the job that both sides were given."""
        judged = Plan(version=1, job=job, loads=plan["loads"])
        with saved(judged) as path:
            self.output("check", path)
        return fill(judged)

    def solve(self, task: Task, job: Job) -> Run:
        """Times the whole process: starting, reading, searching, checking and printing."""
        limit = f"{round(task.limit * 1000)}ms"
        with saved(job) as path:
            cpu_start, start = children_cpu_seconds(), time.perf_counter()
            text = self.output("solve", path, "--threads", "1", "--time", limit, "--json")
            seconds, cpu_seconds = time.perf_counter() - start, children_cpu_seconds() - cpu_start
        return Run(task, seconds, cpu_seconds, self.checked_fill(job, json.loads(text)))
