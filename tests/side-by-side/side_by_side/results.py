"""What each run achieved, and the CSV file that keeps it."""

import csv
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import NamedTuple

COLUMNS = ["solver", "class", "instance", "limit", "seconds", "cpu_seconds", "fill", "improvements"]


class BenchmarkError(Exception):
    """The comparison cannot go on."""


class Solver(StrEnum):
    WALLPACK = "wallpack"
    PACKINGSOLVER = "PackingSolver"


class Instance(NamedTuple):
    br_class: int
    number: int


class Task(NamedTuple):
    solver: Solver
    instance: Instance
    limit: float

    def __str__(self) -> str:
        br_class, number = self.instance
        return f"{self.solver} on BR{br_class} instance {number} for {self.limit:g} s"


class Point(NamedTuple):
    seconds: float
    fill: float


@dataclass(frozen=True)
class Run:
    task: Task
    seconds: float
    cpu_seconds: float
    fill: float
    improvements: tuple[Point, ...] = ()

    def fill_at(self, seconds: float) -> float:
        """The best fill so far; zero before the first plan."""
        if seconds >= self.task.limit:
            return self.fill
        reached = (point.fill for point in self.improvements if point.seconds <= seconds)
        return max(reached, default=0)


def append(path: Path, run: Run) -> None:
    solver, instance, limit = run.task
    figures = [f"{figure:.4f}" for figure in (run.seconds, run.cpu_seconds, run.fill)]
    curve = " ".join(f"{point.seconds:.3f}:{point.fill:.4f}" for point in run.improvements)
    with path.open("a", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        if file.tell() == 0:
            writer.writerow(COLUMNS)
        writer.writerow([solver, *instance, limit, *figures, curve])


def load(path: Path) -> dict[Task, Run]:
    if not path.exists():
        return {}
    runs = {}
    with path.open(newline="", encoding="utf-8") as file:
        for line, row in enumerate(csv.reader(file), start=1):
            if row == COLUMNS:
                continue
            try:
                run = parse_run(row)
            except ValueError as error:
                raise BenchmarkError(f"{path}, line {line}: {error}") from error
            runs[run.task] = run
    return runs


def parse_run(row: list[str]) -> Run:
    solver, br_class, number, limit, seconds, cpu_seconds, fill, curve = row
    task = Task(Solver(solver), Instance(int(br_class), int(number)), float(limit))
    pairs = (pair.split(":") for pair in curve.split())
    improvements = tuple(Point(float(time), float(reached)) for time, reached in pairs)
    return Run(task, float(seconds), float(cpu_seconds), float(fill), improvements)
