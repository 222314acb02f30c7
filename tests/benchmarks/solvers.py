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
from tests.benchmarks.page import PAGE, publish
from tests.benchmarks.solver_race import race
from tests.benchmarks.solver_scaling import duration
from tests.benchmarks.solver_suite import DAGS, TREES, Case, cases, hard_cases
from tests.solver_families import HARD, family

TIME_OUT, QUICK_TIME_OUT = 6.0, 2.0
SCALING = (
    solver_scaling.assembly_line_rows,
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


def race_targets(races):
    """Rows of (what, target, measured, met)."""
    hard = [r for r in races if r.case.group in HARD]
    slow = [r for r in hard if r.peer_seconds > 0.1]

    def figure(rows):
        median = statistics.median(r.speed_up for r in rows)
        return f"{times(mean_speed_up(rows))} over {len(rows)} rows (median {times(median)})"

    if len(hard) < len(races):
        yield "speed-up on all rows", "10×", figure(races), mean_speed_up(races) >= 10
    yield (
        "speed-up on the hard families",
        "20× where the faster peer takes over 0.1 s",
        f"{figure(hard)}; {figure(slow) if slow else 'no row'} where it does",
        bool(slow) and mean_speed_up(slow) >= 20,
    )
    slowest, unproved = max(r.auto.seconds for r in hard), sum(not r.auto.proved for r in hard)
    yield (
        "every hard row",
        "proved within 2 s",
        f"{duration(slowest)} at worst; {unproved} without proof",
        slowest <= 2 and not unproved,
    )
    unproved = sum(not r.auto.proved for r in races)
    over, behind = sum(r.too_slow for r in races), sum(r.speed_up < 1 for r in races)
    yield (
        "any row",
        "1.5× the faster peer plus 50 ms; off the hard families, also 1.5× CP-SAT plus 20 ms",
        f"{over} over the limit; {behind} behind a peer; {unproved} without proof",
        not over,
    )


def random_targets(races):
    trees = [r for r in races if r.case.group == TREES]
    rows = trees + [r for r in races if r.case.group == DAGS and r.case.problem != "maximal-ssgw"]
    others = [r for r in races if r.case.group not in HARD]
    for what, some in (("all but the hard families", others), ("random trees and DAGs", rows)):
        mean = mean_speed_up(some)
        yield f"speed-up on {what}", "10×", f"{times(mean)} over {len(some)} rows", mean >= 10
    weak = next(r for r in trees if r.case.problem == "maximal-ssgw" and len(r.case.instance.weights) == 1000)
    ratio = weak.cp_sat.seconds / weak.auto.seconds
    yield (
        "Maximal SSGW, 1,000-vertex tree",
        "proved, 10× CP-SAT",
        f"{'proved' if weak.auto.proved else 'NOT proved'} in {duration(weak.auto.seconds)}, {ratio:.0f}×",
        weak.auto.proved and ratio >= 10,
    )


def target_table(targets):
    rows = [[*row, "yes" if met else "**no**"] for *row, met in targets]
    return table(["what", "target", "measured", "met"], rows)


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
    """The report in Markdown, and whether every target was met. Finer figures go to standard error."""
    time_out = QUICK_TIME_OUT if quick else TIME_OUT
    race(Case("", "loading the libraries", family("DAG", 140, "1..100"), "maximal-ssgw"), time_out)
    races = list(run_races([*([] if only_hard else cases(quick)), *hard_cases(quick, seed)], time_out))
    headline, finer, scaling = list(race_targets(races)), [], []
    if not only_hard:
        finer = list(random_targets(races))
        print(target_table(finer), file=sys.stderr)
        scaling = [row for rows in SCALING for row in rows(quick)]
    families = [family_row(name, list(rows)) for name, rows in groupby(races, lambda r: r.case.group)]
    parts = [
        f"{machine()}; the time-out is {time_out:g} s{' (a quick run)' if quick else ''}, and the hard "
        f"families' seed is {seed}.",
        target_table(headline + [row for row in finer if not row[-1]]),
        table(["family", "rows", "proved", "median speed-up", "worst"], families),
        *([target_table(scaling)] if scaling else []),
    ]
    return "\n\n".join(parts), all(met for *_, met in headline + finer + scaling)


def main():
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("--quick", action="store_true", help="smaller instances and a shorter time-out")
    parser.add_argument("--seed", type=int, default=random.randrange(10**6), help="of the hard families")
    extent = parser.add_mutually_exclusive_group()
    extent.add_argument("--hard", action="store_true", help="only the hard families")
    extent.add_argument("--write", action="store_true", help=f"put the report into docs/{PAGE.name}")
    options = parser.parse_args()
    report, all_met = measure(options.quick, options.seed, options.hard)
    publish("solvers", report)
    print("\nEvery target was met." if all_met else "\nSome targets were missed.")


if __name__ == "__main__":
    main()
