"""Runs what is missing from the results, then writes the table and the plot."""

import subprocess
import sys

from . import comparison, options, plot, results, runner, table
from .results import BenchmarkError, Instance, Solver


def main(chosen: options.Options) -> None:
    chosen.output.mkdir(parents=True, exist_ok=True)
    csv_path = chosen.output / "results.csv"
    instances = [Instance(br, number) for number in chosen.instances for br in chosen.classes]
    limits = {Solver.WALLPACK: chosen.times, Solver.PACKINGSOLVER: chosen.peer_times}
    done = results.load(csv_path)
    missing = [task for task in comparison.tasks(instances, limits) if task not in done]
    if missing and not chosen.report:
        binary = chosen.wallpack.resolve() if chosen.wallpack else runner.build()
        runner.run_all(missing, binary, chosen.jobs, csv_path)
    compared = comparison.Comparison.of_finished(results.load(csv_path), instances, limits)
    text = table.render(compared)
    (chosen.output / "table.md").write_text(text, encoding="utf-8")
    plot.draw(compared, chosen.output / "fill-against-time.svg")
    print(text, end="")
    print(f"The results, the table and the plot are in {chosen.output}", file=sys.stderr)


if __name__ == "__main__":
    try:
        main(options.parse())
    except (BenchmarkError, OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit("Stopped. The same command continues from here.")
