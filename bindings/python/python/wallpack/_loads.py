"""The parts of a plan. `x` runs from the front wall to the door, `y` across, and `z` up."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, slots=True)
class Point:
    x: float
    y: float
    z: float


@dataclass(frozen=True, slots=True)
class Placement:
    """A box's corner nearest the origin, and its extents along `x`, `y` and `z`."""

    box: int
    """An index into the job's boxes."""
    name: str | None
    x: float
    y: float
    z: float
    length: float
    width: float
    height: float
    pallet: int | None = None
    """An index into the load's pallets, unless the box is loose."""


@dataclass(frozen=True, slots=True)
class Pallet:
    """A built pallet in its container. Its extents and weight include the deck and the cartons."""

    pallet: int
    """An index into the job's pallets."""
    x: float
    y: float
    z: float
    length: float
    width: float
    height: float
    weight: float


@dataclass(frozen=True, slots=True)
class Advice:
    """What the loader must do or know."""

    kind: str
    message: str
    placements: tuple[int, ...]
    """Indices into the load's placements."""


@dataclass(frozen=True, slots=True)
class AxleLoad:
    name: str | None
    load: float
    max: float | None


@dataclass(frozen=True, slots=True)
class Load:
    """One container and its boxes."""

    container: int
    """An index into the job's containers."""
    name: str | None
    fill: float
    """A percentage of the container's volume."""
    weight: float
    length_used: float
    centre_of_gravity: Point | None
    placements: tuple[Placement, ...]
    """In loading order, unless the job's support is 0."""
    advice: tuple[Advice, ...]
    axles: tuple[AxleLoad, ...]
    pallets: tuple[Pallet, ...] = ()
    """In loading order."""

    def __repr__(self) -> str:
        name = self.name or f"container {self.container}"
        return f"<Load: {len(self.placements)} boxes fill {self.fill:.2f}% of {name}>"


@dataclass(frozen=True, slots=True)
class LeftOut:
    """The boxes of one kind that are in no load."""

    box: int
    name: str | None
    quantity: int
    reason: str


_PLACE = ("x", "y", "z", "length", "width", "height")


def loads_of(plan: dict[str, Any]) -> tuple[Load, ...]:
    names = [row.get("name") for row in plan["job"]["boxes"]]
    return tuple(_load(load, plan["job"]["containers"], names) for load in plan["loads"])


def _load(load: dict[str, Any], containers: list[dict[str, Any]], names: list[str | None]) -> Load:
    centre = load.get("centre_of_gravity")
    return Load(
        container=load["container"],
        name=containers[load["container"]].get("name"),
        fill=load["fill"],
        weight=load["weight"],
        length_used=load["length_used"],
        centre_of_gravity=Point(centre["x"], centre["y"], centre["z"]) if centre else None,
        placements=tuple(_placement(row, names) for row in load["placements"]),
        pallets=tuple(
            Pallet(*(row[key] for key in ("pallet", *_PLACE, "weight")))
            for row in load.get("pallets", ())
        ),
        advice=tuple(
            Advice(row["kind"], row["message"], tuple(row.get("placements", ())))
            for row in load.get("advice", ())
        ),
        axles=tuple(
            AxleLoad(row.get("name"), row["load"], row.get("max")) for row in load.get("axles", ())
        ),
    )


def _placement(row: dict[str, Any], names: list[str | None]) -> Placement:
    place = {key: row[key] for key in _PLACE}
    return Placement(row["box"], names[row["box"]], pallet=row.get("pallet"), **place)


def left_of(plan: dict[str, Any]) -> tuple[LeftOut, ...]:
    boxes = plan["job"]["boxes"]
    return tuple(
        LeftOut(row["box"], boxes[row["box"]].get("name"), row["quantity"], row["reason"])
        for row in plan["left"]
    )
