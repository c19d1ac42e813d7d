"""The comparison as a picture of mean fill against time."""

from collections.abc import Sequence
from pathlib import Path

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from .comparison import Comparison
from .results import Point, Solver

COLOURS = {Solver.WALLPACK: "#1565c0", Solver.PACKINGSOLVER: "#d55e00"}
# Points of fill to show below the lower side's best. First plans lie far below, and would
# flatten the rest.
DEPTH = 2.5


def label(axes: Axes, point: Point, colour: str, offset: tuple[float, float]) -> None:
    text = f"{point.fill:.2f}"
    axes.annotate(text, point, offset, textcoords="offset points", ha="center", color=colour)


def draw_curve(axes: Axes, solver: Solver, curve: Sequence[Point]) -> None:
    times, fills = zip(*curve, strict=True)
    colour = COLOURS[solver]
    if solver is Solver.WALLPACK:
        axes.plot(times, fills, "o-", color=colour, linewidth=2, label="Wallpack")
        for point in curve:
            label(axes, point, colour, (-6, 8))
    else:
        axes.step(times, fills, where="post", color=colour, linewidth=2, label=solver)
        axes.axhline(fills[-1], color=colour, linewidth=1, linestyle=":")
        label(axes, curve[-1], colour, (0, -16))


def draw(comparison: Comparison, path: Path) -> None:
    figure = Figure(figsize=(8, 4.5), layout="constrained")
    axes = figure.subplots()
    curves = {solver: curve for solver in Solver if (curve := comparison.curve(solver))}
    for solver, curve in curves.items():
        draw_curve(axes, solver, curve)
    bests = [max(point.fill for point in curve) for curve in curves.values()]
    own = [point.fill - 0.3 for point in curves.get(Solver.WALLPACK, [])]
    axes.set_ylim(min([min(bests, default=100) - DEPTH, *own]), max(bests, default=100) + 0.4)
    axes.set_xscale("log")
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 3)))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda seconds, _: f"{seconds:g} s"))
    axes.xaxis.set_minor_formatter(NullFormatter())
    axes.set_xlabel("Time on one thread, set-up included")
    axes.set_ylabel("Mean fill (%)")
    axes.set_title(f"Fill against time on {len(comparison.instances)} BR instances", loc="left")
    axes.grid(color="#e4e4e4")
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(loc="lower right", frameon=False)
    # The same results give the same file.
    with matplotlib.rc_context({"svg.hashsalt": "wallpack", "svg.fonttype": "none"}):
        figure.savefig(path, metadata={"Date": None, "Creator": None})
