"""The solver benchmark: `python -m tests.benchmarks.solvers [--quick] [--write]`."""

import argparse
import os
import platform
import re
import statistics
import sys
from importlib.metadata import version
from itertools import groupby
from pathlib import Path

from ssgviz.model.problems import PROBLEMS
from tests.benchmarks import solver_scaling
from tests.benchmarks.solver_race import race
from tests.benchmarks.solver_scaling import duration
from tests.benchmarks.solver_suite import DAGS, TREES, Case, cases
from tests.solver_families import family

PAGE = Path(__file__).parents[2] / "docs" / "performance.md"
BEGIN, END = "<!-- solvers:begin -->", "<!-- solvers:end -->"
TIME_OUT, QUICK_TIME_OUT = 6.0, 2.0


def table(header, rows):
    return "\n".join("| " + " | ".join(row) + " |" for row in (header, ["---"] * len(header), *rows))


def race_row(result):
    def cell(entry):
        return duration(entry.seconds) if entry.proved else "wrong" if entry.wrong else "no proof"

    case, ratio = result.case, f"{result.speed_up:,.{0 if result.speed_up >= 10 else 1}f}×"
    return [
        case.name,
        PROBLEMS[case.problem].name,
        f"{result.auto.weight:,}",
        cell(result.auto) + ("" if result.handed_to == "auto" else f" ({result.handed_to})"),
        cell(result.cp_sat),
        cell(result.highs),
        f"**{ratio}, over the limit**"
        if result.too_slow
        else f"**{ratio}**"
        if result.speed_up < 1
        else ratio,
    ]


def race_targets(races):
    trees = [r for r in races if r.case.group == TREES]
    headline = trees + [r for r in races if r.case.group == DAGS and r.case.problem != "maximal-ssgw"]
    mean, overall = (statistics.geometric_mean(r.speed_up for r in rows) for rows in (headline, races))
    yield (
        "`auto` against the faster peer, random trees and DAGs (not Maximal SSGW on DAGs)",
        "10×, geometric mean",
        f"{mean:.0f}× over {len(headline)} rows ({overall:.0f}× over all {len(races)})",
        mean >= 10,
    )
    unproved = sum(not r.auto.proved for r in races)
    over, behind = sum(r.too_slow for r in races), sum(r.speed_up < 1 for r in races)
    yield (
        "`auto` on any row",
        "1.5× CP-SAT's time plus 20 ms",
        f"{over} over the limit; {behind} behind a peer; {unproved} without proof",
        not over,
    )
    hard = next(r for r in trees if r.case.problem == "maximal-ssgw" and len(r.case.instance.weights) == 1000)
    ratio = hard.cp_sat.seconds / hard.auto.seconds
    yield (
        "Maximal SSGW, 1,000-vertex tree",
        "proved, 10× CP-SAT",
        f"{'proved' if hard.auto.proved else 'NOT proved'} in {duration(hard.auto.seconds)}, {ratio:.0f}×",
        hard.auto.proved and ratio >= 10,
    )


def machine():
    described = Path("/proc/cpuinfo").read_text() if Path("/proc/cpuinfo").exists() else ""
    model = re.search(r"model name\s*: (.*)", described)
    return (
        f"Measured on {os.cpu_count()} cores of {model[1] if model else platform.machine()}, with Python "
        f"{platform.python_version()}, OR-Tools {version('ortools')} and SciPy {version('scipy')}"
    )


def measure(quick):
    """The report in Markdown, and whether every target was met."""
    time_out, races = QUICK_TIME_OUT if quick else TIME_OUT, []
    race(Case("", "loading the libraries", family("DAG", 30, "1..10^12"), "maximal-ssgw"), time_out)
    for case in cases(quick):
        races.append(race(case, time_out))
        print(*race_row(races[-1]), sep=" | ", file=sys.stderr)
    targets = list(race_targets(races))
    for rows in (
        solver_scaling.ptas_rows,
        solver_scaling.large_tree_rows,
        solver_scaling.trace_rows,
        solver_scaling.fptas_rows,
        solver_scaling.stop_rows,
    ):
        targets += rows(quick)
    parts = [
        f"{machine()}; the time-out is {time_out:g} s{' (a quick run)' if quick else ''}.",
        table(
            ["what", "target", "measured", "met"],
            [[*row, "yes" if met else "**no**"] for *row, met in targets],
        ),
    ]
    header = ["instance", "problem", "weight", "`auto`", "CP-SAT", "HiGHS", "speed-up"]
    for group, rows in groupby(races, key=lambda r: r.case.group):
        parts += [f"### {group}", table(header, map(race_row, rows))]
    return "\n\n".join(parts), all(met for *_, met in targets)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="smaller instances and a shorter time-out")
    parser.add_argument("--write", action="store_true", help=f"put the report into docs/{PAGE.name}")
    options = parser.parse_args()
    report, all_met = measure(options.quick)
    print(report)
    print("\nEvery target was met." if all_met else "\nSome targets were missed.")
    if options.write:
        before, rest = PAGE.read_text().split(BEGIN)
        PAGE.write_text(f"{before}{BEGIN}\n{report}\n{END}{rest.split(END)[1]}")


if __name__ == "__main__":
    main()
