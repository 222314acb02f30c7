"""The solver benchmark: `python -m tests.benchmarks.solvers [--quick] [--hard] [--seed N] [--write]`."""

import argparse
import os
import platform
import random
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
from tests.benchmarks.solver_suite import DAGS, TREES, Case, cases, hard_cases
from tests.solver_families import family

PAGE = Path(__file__).parents[2] / "docs" / "performance.md"
BEGIN, END = "<!-- solvers:begin -->", "<!-- solvers:end -->"
TIME_OUT, QUICK_TIME_OUT = 6.0, 2.0
SCALING = (
    solver_scaling.ptas_rows,
    solver_scaling.large_tree_rows,
    solver_scaling.trace_rows,
    solver_scaling.fptas_rows,
    solver_scaling.stop_rows,
)


def table(header, rows):
    return "\n".join("| " + " | ".join(row) + " |" for row in (header, ["---"] * len(header), *rows))


def times(ratio):
    return f"{ratio:,.{0 if ratio >= 10 else 1}f}×"


def race_row(result):
    def cell(entry):
        return duration(entry.seconds) if entry.proved else "wrong" if entry.wrong else "no proof"

    case, ratio = result.case, times(result.speed_up)
    return [
        case.name,
        PROBLEMS[case.problem].name,
        f"{result.auto.weight:,}",
        cell(result.auto) + ("" if result.handed_to == "auto" else f" ({result.handed_to})"),
        cell(result.cp_sat),
        cell(result.highs),
        f"{ratio}, over the limit" if result.too_slow else ratio,
    ]


def mean_speed_up(races):
    return statistics.geometric_mean(r.speed_up for r in races)


def family_row(name, races):
    ratios = [r.speed_up for r in races]
    return [
        name,
        str(len(races)),
        str(sum(r.auto.proved for r in races)),
        times(statistics.median(ratios)),
        times(min(ratios)),
    ]


def hard_targets(races):
    slowest = max(r.auto.seconds for r in races)
    unproved = sum(not r.auto.proved for r in races)
    yield (
        "hard families, every row",
        "proved within 2 s",
        f"{duration(slowest)} at worst; {unproved} of {len(races)} without proof",
        slowest <= 2 and not unproved,
    )
    over = sum(r.auto.seconds > 1.5 * r.peer_seconds + 0.05 for r in races)
    yield "hard families, any row", "1.5× the faster peer plus 50 ms", f"{over} over the limit", not over
    if slow := [r for r in races if r.peer_seconds > 0.1]:
        yield (
            "hard families, rows that take the faster peer over 0.1 s",
            "20×, geometric mean",
            f"{times(mean_speed_up(slow))} over {len(slow)} rows ({times(mean_speed_up(races))} over all)",
            mean_speed_up(slow) >= 20,
        )


def race_targets(races):
    trees = [r for r in races if r.case.group == TREES]
    headline = trees + [r for r in races if r.case.group == DAGS and r.case.problem != "maximal-ssgw"]
    yield (
        "`auto` against the faster peer, all rows but the hard families",
        "10×, geometric mean",
        f"{times(mean_speed_up(races))} over {len(races)} rows",
        min(mean_speed_up(races), mean_speed_up(headline)) >= 10,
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


def run_races(suite, time_out):
    print("instance | problem | weight | auto | CP-SAT | HiGHS | speed-up", file=sys.stderr)
    for case in suite:
        result = race(case, time_out)
        print(*race_row(result), sep=" | ", file=sys.stderr)
        yield result


def measure(quick, seed, only_hard):
    """The report in Markdown, and whether every target was met."""
    time_out, races, targets = QUICK_TIME_OUT if quick else TIME_OUT, [], []
    race(Case("", "loading the libraries", family("DAG", 140, "1..100"), "maximal-ssgw"), time_out)
    if not only_hard:
        races += run_races(cases(quick), time_out)
        targets += race_targets(races)
    hard = list(run_races(hard_cases(quick, seed), time_out))
    targets += hard_targets(hard)
    for rows in () if only_hard else SCALING:
        targets += rows(quick)
    parts = [
        f"{machine()}; the time-out is {time_out:g} s{' (a quick run)' if quick else ''}, and the hard "
        f"families' seed is {seed}.",
        table(
            ["what", "target", "measured", "met"],
            [[*row, "yes" if met else "**no**"] for *row, met in targets],
        ),
    ]
    families = [family_row(name, list(rows)) for name, rows in groupby(races + hard, lambda r: r.case.group)]
    parts.append(table(["family", "rows", "proved", "median speed-up", "worst"], families))
    return "\n\n".join(parts), all(met for *_, met in targets)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="smaller instances and a shorter time-out")
    parser.add_argument("--seed", type=int, default=random.randrange(10**6), help="of the hard families")
    extent = parser.add_mutually_exclusive_group()
    extent.add_argument("--hard", action="store_true", help="only the hard families")
    extent.add_argument("--write", action="store_true", help=f"put the report into docs/{PAGE.name}")
    options = parser.parse_args()
    report, all_met = measure(options.quick, options.seed, options.hard)
    print(report)
    print("\nEvery target was met." if all_met else "\nSome targets were missed.")
    if options.write:
        before, rest = PAGE.read_text().split(BEGIN)
        PAGE.write_text(f"{before}{BEGIN}\n{report}\n{END}{rest.split(END)[1]}")


if __name__ == "__main__":
    main()
