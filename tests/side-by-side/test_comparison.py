"""The benchmark's arithmetic, on made-up runs."""

import tempfile
import unittest
from pathlib import Path

from side_by_side import results, table
from side_by_side.comparison import Comparison
from side_by_side.results import Instance, Point, Run, Solver, Task

FIRST, SECOND, UNFINISHED = (Instance(1, number) for number in (1, 2, 3))
LIMITS = {Solver.WALLPACK: [1.0], Solver.PACKINGSOLVER: [30.0]}
RUNS = [
    Run(Task(Solver.WALLPACK, FIRST, 1), 1, 1, 94),
    Run(Task(Solver.WALLPACK, SECOND, 1), 1, 1, 96),
    Run(Task(Solver.WALLPACK, UNFINISHED, 1), 1, 1, 50),
    Run(Task(Solver.PACKINGSOLVER, FIRST, 30), 30, 30, 95, (Point(0.5, 90), Point(9, 95))),
    Run(Task(Solver.PACKINGSOLVER, SECOND, 30), 30, 30, 92, (Point(2, 92),)),
]
BY_TASK = {run.task: run for run in RUNS}
COMPARISON = Comparison.of_finished(BY_TASK, [FIRST, SECOND, UNFINISHED], LIMITS)


class ComparisonTest(unittest.TestCase):
    def test_a_curve_starts_when_every_instance_has_a_plan(self) -> None:
        self.assertEqual(COMPARISON.curve(Solver.PACKINGSOLVER), [(2, 91), (9, 93.5), (30, 93.5)])

    def test_the_table_counts_only_instances_that_both_sides_finished(self) -> None:
        rows = "| 1 | 95.00 | no plan on 1 of 2 |\n| 30 |  | 93.50 |"
        self.assertIn(rows, table.render(COMPARISON))

    def test_results_are_read_as_they_were_appended(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "results.csv")
            for run in RUNS:
                results.append(path, run)
            self.assertEqual(results.load(path), BY_TASK)
