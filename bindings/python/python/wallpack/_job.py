"""Jobs, and the options for reading them."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypedDict

from . import _native
from ._errors import call, warn
from ._source import Document, Frame, is_frame, native_source

if TYPE_CHECKING:
    from typing_extensions import Unpack


class RuleOptions(TypedDict, total=False):
    """Each overrides the job, as the command's flag of that name does. None leaves it alone."""

    payload: float | str | None
    goal: Literal["fill", "all", "shortest"] | None
    support: float | None
    balance: float | None
    group: bool | None
    arrange: Literal["stable", "front"] | None
    clearance: float | str | None


class ReadOptions(RuleOptions, total=False):
    container: str | Sequence[str] | None
    pallet: str | Sequence[str] | None
    units: str | None
    columns: Mapping[str, str | None] | None
    sheet: str | None
    decimal: Literal["point", "comma"] | None
    encoding: str | None
    format: Literal["job", "cargo-list", "plain", "or-library"] | None
    instance: int | None


def settings(options: Mapping[str, Any], known: frozenset[str]) -> list[tuple[str, str]]:
    """The options as flags' names and texts."""
    pairs: list[tuple[str, str]] = []
    for name, value in options.items():
        if name not in known:
            raise TypeError(f"unexpected argument {name!r}; options are {', '.join(sorted(known))}")
        if value is None:
            continue
        if name == "columns":
            pairs += [("column", f"{field}={head or ''}") for field, head in value.items()]
        elif name in ("container", "pallet") and isinstance(value, list | tuple):
            pairs += [(name, str(one)) for one in value]
        else:
            pairs.append((name, str(value).lower() if name == "group" else str(value)))
    return pairs


class Job:
    """Boxes, containers and rules, valid and ready to plan. `read` makes one."""

    __slots__ = ("_native", "_notes")

    def __init__(self, native: _native.Job) -> None:
        self._native = native
        self._notes = native.notes()

    @property
    def notes(self) -> list[str]:
        """Lines on how the source was read, such as which columns were used."""
        return list(self._notes)

    def to_json(self) -> str:
        """The job in the JSON job format."""
        return self._native.to_json()

    def to_dict(self) -> dict[str, Any]:
        """The same as a new dict. Change it, and give it to `solve`."""
        document: dict[str, Any] = json.loads(self.to_json())
        return document

    def __getstate__(self) -> tuple[str, list[str]]:
        return self.to_json(), self._notes

    def __setstate__(self, state: tuple[str, list[str]]) -> None:
        self._native = call(_native.Job, ("the job", state[0].encode()), [])
        self._notes = state[1]

    def __eq__(self, other: object) -> bool:
        return self.to_json() == other.to_json() if isinstance(other, Job) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.to_json())

    def __repr__(self) -> str:
        rows = self.to_dict()["boxes"]
        return f"<Job: {sum(row['quantity'] for row in rows)} boxes of {len(rows)} kinds>"


JobSource: TypeAlias = Job | Document | Frame


def read(source: JobSource, **options: Unpack[ReadOptions]) -> Job:
    """Reads a job from a dict, a path, an open file, bytes or a pandas frame.

    A file may be a cargo list (CSV, Excel), a JSON job or a benchmark instance. A frame is read as
    a cargo list. Each option does what the command's flag of that name does, as in
    `container=["20ft:cost=1900", "40hc:cost=2600"]`, `pallet="pallet-eur"`, `units="cm,kg"` or
    `columns={"length": "Depth"}`.

    Raises `InputError`. What was guessed or skipped comes as a `WallpackWarning`.
    """
    if isinstance(source, Job):
        if not options:
            return source
        source = source.to_json().encode()
    pairs = settings(options, ReadOptions.__optional_keys__)
    if is_frame(source):
        pairs = [("format", "cargo-list"), ("encoding", "utf-8"), ("decimal", "point"), *pairs]
    native = call(_native.Job, native_source(source, "the job"), pairs)
    warn(native.warnings())
    return Job(native)
