"""Means over the instances that both sides have finished."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean

from .results import BenchmarkError, Instance, Point, Run, Solver, Task


@dataclass(frozen=True)
class Comparison:
    runs: Mapping[Task, Run]
    instances: Sequence[Instance]
    limits: Mapping[Solver, Sequence[float]]

    @staticmethod
    def of_finished(
        runs: Mapping[Task, Run],
        instances: Sequence[Instance],
        limits: Mapping[Solver, Sequence[float]],
    ) -> "Comparison":
        finished = [
            instance
            for instance in instances
            if all(task in runs for task in tasks([instance], limits))
        ]
        if not finished:
            raise BenchmarkError("no instance has a result for each of the time limits")
        return Comparison(runs, finished, limits)

    def runs_for(self, solver: Solver, limit: float) -> list[Run]:
        return [self.runs[Task(solver, instance, limit)] for instance in self.instances]

    def fills(self, solver: Solver, seconds: float) -> list[float] | None:
        """Each instance's fill at that time, or None where it was not measured."""
        limits = self.limits[solver]
        if seconds in limits:
            return [run.fill for run in self.runs_for(solver, seconds)]
        if solver is Solver.PACKINGSOLVER and seconds < max(limits):
            return [run.fill_at(seconds) for run in self.runs_for(solver, max(limits))]
        return None

    def curve(self, solver: Solver) -> list[Point]:
        """The mean fill at each time when it changes, once every instance has a plan."""
        times = set(self.limits[solver])
        longest = max(times)
        for run in self.runs_for(solver, longest):
            times.update(point.seconds for point in run.improvements if point.seconds < longest)
        measured = ((seconds, self.fills(solver, seconds)) for seconds in sorted(times))
        return [Point(seconds, fmean(fills)) for seconds, fills in measured if fills and all(fills)]


def tasks(instances: Sequence[Instance], limits: Mapping[Solver, Sequence[float]]) -> list[Task]:
    """Instance by instance, so that both sides meet the same state of the machine."""
    return [
        Task(solver, instance, limit)
        for instance in instances
        for solver in Solver
        for limit in limits[solver]
    ]
