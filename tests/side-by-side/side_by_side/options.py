"""The command line."""

import argparse
import math
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[3]


class Options(argparse.Namespace):
    classes: list[int]
    instances: list[int]
    times: list[float]
    peer_times: list[float]
    jobs: int
    wallpack: Path | None
    output: Path
    report: bool


def numbers(text: str) -> list[int]:
    """Reads `1..5,9`."""
    found: set[int] = set()
    for part in text.split(","):
        first, _, last = part.partition("..")
        if not 0 <= int(first) <= int(last or first) <= 100:
            raise ValueError(part)
        found.update(range(int(first), int(last or first) + 1))
    return sorted(found)


def seconds(text: str) -> list[float]:
    limits = sorted({float(part) for part in text.split(",")})
    if not all(0.001 <= limit < math.inf for limit in limits):
        raise ValueError(text)
    return limits


def count(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def parse() -> Options:
    parser = argparse.ArgumentParser(
        prog="tests/side-by-side/run",
        description="Runs PackingSolver and wallpack on the same BR instances, one thread each, "
        "and checks every plan. Runs that results.csv already has are not repeated.",
        formatter_class=argparse.ArgumentDefaultsHelpFormatter,
    )
    add = parser.add_argument
    add("--classes", type=numbers, default="1..15", help="BR classes")
    add("--instances", type=numbers, default="1..5", help="instances of each class")
    add("--times", type=seconds, default="0.03,0.1,0.3,1,3,10,30", help="wallpack's limits (s)")
    add("--peer-times", type=seconds, default="30", help="PackingSolver's; one gives its curve")
    add("--jobs", type=count, default=1, help="runs at once; no more than there are idle cores")
    add("--wallpack", type=Path, help="the binary to use in place of a release build")
    add(
        "--output",
        type=Path,
        default=REPOSITORY / "target" / "side-by-side",
        help="the folder for results.csv, table.md and fill-against-time.svg",
    )
    add("--report", action="store_true", help="run nothing; redraw the table and the plot")
    return parser.parse_args(namespace=Options())
