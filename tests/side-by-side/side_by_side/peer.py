"""Drives PackingSolver."""

import time

import packingsolver3d as packing

from .documents import Job, Load, Placement, Plan, Side, percent_full
from .results import BenchmarkError, Point, Run, Task
from .wallpack import Wallpack

# The last letter of a rotation is the item's side that points up.
ROTATIONS: dict[Side, tuple[packing.Rotation, packing.Rotation]] = {
    "length": (packing.Rotation.ZYX, packing.Rotation.YZX),
    "width": (packing.Rotation.XZY, packing.Rotation.ZXY),
    "height": (packing.Rotation.XYZ, packing.Rotation.YXZ),
}


def to_instance(job: Job) -> packing.Instance:
    room = job["containers"][0]
    items = tuple(
        packing.ItemType(
            x=box["length"],
            y=box["width"],
            z=box["height"],
            copies=box["quantity"],
            rotations=[turn for side in box["vertical"] for turn in ROTATIONS[side]],
        )
        for box in job["boxes"]
    )
    bins = (packing.BinType(x=room["length"], y=room["width"], z=room["height"]),)
    return packing.Instance(bins, items, packing.Objective.KNAPSACK)


def to_plan(job: Job, result: packing.Result) -> Plan:
    placements = [
        Placement(
            box=item.item_type_id,
            x=item.x,
            y=item.y,
            z=item.z,
            length=item.lx,
            width=item.ly,
            height=item.lz,
        )
        for item in result.placements
    ]
    loads = [Load(container=0, placements=placements)] if placements else []
    return Plan(version=1, job=job, loads=loads)


def solve(task: Task, job: Job, checker: Wallpack) -> Run:
    """Times the call alone, not Python's start. Only the last plan can be read and checked."""
    instance = to_instance(job)
    improvements: list[Point] = []
    cpu_start, start = time.process_time(), time.perf_counter()

    def record(event: packing.ProgressEvent) -> None:
        improvements.append(Point(time.perf_counter() - start, percent_full(job, event.profit)))

    # Its block search. Naming one algorithm also keeps it to one thread.
    result = packing.box.solve(
        instance,
        time_limit=task.limit,
        use_tree_search_maximal_spaces=True,
        progress_callback=record,
    )
    seconds, cpu_seconds = time.perf_counter() - start, time.process_time() - cpu_start
    fill = checker.checked_fill(job, to_plan(job, result))
    claimed = improvements[-1].fill if improvements else 0
    if abs(claimed - fill) > 1e-6:
        raise BenchmarkError(f"it reported a fill of {claimed}, but its plan has {fill}")
    return Run(task, seconds, cpu_seconds, fill, tuple(improvements))
