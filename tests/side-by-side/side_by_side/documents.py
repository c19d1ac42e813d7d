"""The parts of wallpack's job and plan formats that the benchmark uses."""

from typing import Literal, TypedDict

Side = Literal["length", "width", "height"]


class Size(TypedDict):
    length: int
    width: int
    height: int


class Box(Size):
    quantity: int
    vertical: list[Side]


class Job(TypedDict):
    containers: list[Size]
    boxes: list[Box]


class Placement(Size):
    box: int
    x: int
    y: int
    z: int


class Load(TypedDict):
    container: int
    placements: list[Placement]


class Plan(TypedDict):
    version: int
    job: Job
    loads: list[Load]


def volume(size: Size) -> int:
    return size["length"] * size["width"] * size["height"]


def percent_full(job: Job, loaded_volume: float) -> float:
    return 100 * loaded_volume / volume(job["containers"][0])


def fill(plan: Plan) -> float:
    """Counts the placements, so that neither side is taken at its word."""
    loaded = sum(volume(placed) for load in plan["loads"] for placed in load["placements"])
    return percent_full(plan["job"], loaded)
