"""The comparison as Markdown."""

from statistics import fmean

from .comparison import Comparison
from .results import Solver


def cell(fills: list[float] | None) -> str:
    if fills is None:
        return ""
    if missing := fills.count(0):
        return f"no plan on {missing} of {len(fills)}"
    return f"{fmean(fills):.2f}"


def render(comparison: Comparison) -> str:
    lines = [
        f"Mean fill (%) over {len(comparison.instances)} instances.",
        "",
        "| Time (s) | " + " | ".join(Solver) + " |",
        "|---:|---:|---:|",
    ]
    for seconds in sorted({limit for limits in comparison.limits.values() for limit in limits}):
        cells = " | ".join(cell(comparison.fills(solver, seconds)) for solver in Solver)
        lines.append(f"| {seconds:g} | {cells} |")
    lines += [
        "",
        "| Solver | Limit (s) | Mean time (s) | Longest time (s) | Mean CPU time (s) |",
        "|---|---:|---:|---:|---:|",
    ]
    for solver in Solver:
        for limit in comparison.limits[solver]:
            runs = comparison.runs_for(solver, limit)
            times = [run.seconds for run in runs]
            cpu = fmean(run.cpu_seconds for run in runs)
            figures = f"{fmean(times):.3f} | {max(times):.3f} | {cpu:.3f}"
            lines.append(f"| {solver} | {limit:g} | {figures} |")
    return "\n".join(lines) + "\n"
