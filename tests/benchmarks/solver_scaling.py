"""The targets that need no peer. Each function returns rows of (what, target, measured, met)."""

import json
import subprocess
import sys
import threading
import time
from dataclasses import replace

import ssgviz
from ssgviz.algorithms.registry import ALGORITHMS, why_not
from ssgviz.algorithms.running.base import Run
from ssgviz.algorithms.running.control import Control
from ssgviz.algorithms.running.fallback import simple_bound
from ssgviz.api import Request, solve_request, solve_traced
from ssgviz.model.instance import graph_of
from ssgviz.model.problems import PROBLEMS
from tests.benchmarks.solver_race import median_run
from tests.exhaustive import PROBLEM_IDS, SAMPLES
from tests.literal_ptas import literal_ptas
from tests.solver_families import family


def duration(seconds):
    return f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.{0 if seconds >= 0.01 else 2}f} ms"


def assembly_line_rows(quick):
    path = SAMPLES / "salbp" / "otto_n1000_525.alb"
    if path.exists() and not quick:
        line = ssgviz.load(path)
        line = replace(line, budget=sum(line.weights.values()) // 3)
        seconds, solution = median_run(lambda i: ssgviz.solve(i, "maximal-ssgw", time_limit=60), line)
        outcome = "proved" if solution.optimal else "NOT proved"
        measured = f"{solution.weight:,}, {outcome} in {duration(seconds)}"
        yield f"Maximal SSGW, `{path.stem}`, B a third of the total", "proved", measured, solution.optimal


def ptas_rows(quick):
    n, figures, met = 40 if quick else 100, [], True
    for weights, problem in (("1..1000", "ssg"), ("1..10^12", "ssg"), ("1..1000", "maximal-ssg")):
        instance = family("DAG", n, weights)
        ours, solution = median_run(lambda i, p=problem: ssgviz.solve(i, p, "ptas", k=2), instance)
        theirs, chosen = median_run(lambda i, p=problem: literal_ptas(i, 2, p != "ssg"), instance)
        same = solution.weight == sum(instance.weights[v] for v in chosen)
        early = solution.weight == simple_bound(graph_of(instance), PROBLEMS[problem])
        notes = ", stopping at its bound" * early + ", ANOTHER value" * (not same)
        figures.append(f"{theirs / ours:,.0f}× ({PROBLEMS[problem].name}, {weights}{notes})")
        met &= same and theirs >= 20 * ours
    yield f"`ptas`, k = 2, {n}-vertex DAG", "20× the literal version, same value", "; ".join(figures), met


def _large_tree(n, problem):
    """Runs in a process of its own, so that the peak memory is this solve's."""
    seconds, solution = median_run(lambda i: ssgviz.solve(i, problem), family("tree", n, "1..100"))
    with open("/proc/self/status") as status:
        peak = next(int(line.split()[1]) for line in status if line.startswith("VmHWM")) / 1024
    return seconds, solution.optimal, peak


def large_tree_rows(quick):
    def measure(n, problem):
        command = [sys.executable, "-m", __name__, str(n), problem]
        return json.loads(subprocess.check_output(command))

    n = 20_000 if quick else 100_000
    seconds, proved, peaks = zip(*(measure(n, problem) for problem in PROBLEM_IDS), strict=True)
    growth = seconds[0] / measure(n // 10, "ssg")[0]
    figures = ", ".join(f"{PROBLEMS[p].name} {duration(seconds[i])}" for i, p in enumerate(PROBLEM_IDS))
    yield (
        f"{n:,}-vertex tree",
        f"proved, under 1 GB; SSG in 15× the time for {n // 10:,}",
        f"{'' if all(proved) else 'NOT all proved: '}{figures}; {max(peaks):.0f} MB at most; {growth:.1f}×",
        all(proved) and max(peaks) < 1024 and growth <= 15,
    )


def trace_rows(quick):
    def measure(n, weights, budget):
        instance, request = replace(family("tree", n, weights), budget=budget), Request("ssg", "tree-dp")
        seconds, trace = median_run(lambda i: solve_traced(i, request, Control())[1], instance)
        table = trace["tables"][0]
        return len(table["rows"]) * len(table["columns"]), len(json.dumps(trace)), seconds

    base = measure(30, "1..10", 100)
    larger = measure(300, "1..10", 100), measure(30, "1..100", 1009)
    cells, size, seconds = ([run[i] / base[i] for run in larger] for i in range(3))
    yield (
        f"trace of a table with {cells[0]:.0f}× the rows, or {cells[1]:.0f}× the columns",
        "12× the size and time",
        f"{max(size):.1f}× the size, {max(seconds):.1f}× the time at worst",
        max(size + seconds) <= 12,
    )


def fptas_rows(quick):
    slowest, kept = [], True
    for share in (1 / 3, 0.01):
        instance = family("tree", 1000, "1..10^12", share)
        runs = [median_run(lambda i, p=p: ssgviz.solve(i, p, "fptas"), instance) for p in PROBLEM_IDS]
        kept &= all(max(s.weight, s.bound) <= 1.1 * min(s.weight, s.bound) + 1 for _, s in runs)
        slowest.append(max(seconds for seconds, _ in runs))
    yield (
        "`fptas`, ε = 0.1, 1,000-vertex tree, weights to 10^12",
        "ratio proved within 30 s",
        f"{duration(slowest[0])} at worst; {duration(slowest[1])} with B = 1%",
        kept and max(slowest) < 30,
    )


def _stop_delay(instance, problem, algorithm, after):
    """Seconds from Stop to the checked answer; 0 if the answer came first."""
    stop = threading.Event()
    timer = threading.Timer(after, stop.set)
    start = time.perf_counter()
    timer.start()
    solve_request(instance, Request(problem, algorithm, epsilon=1e-3), Control(stopped=stop.is_set))
    timer.cancel()
    return max(0.0, time.perf_counter() - start - after)


def stop_rows(quick):
    figures, worst = [], 0
    for n in (1000,) if quick else (1000, 10_000, 100_000):
        delays = {}
        for shape, weights in (("tree", "1..1000"), ("DAG", "1..10^12")):
            instance = family(shape, n, weights)
            for name, algorithm in ALGORITHMS.items():
                for problem in ("ssg", "maximal-ssgw"):
                    if not why_not(algorithm, graph_of(instance), Run(PROBLEMS[problem], epsilon=1e-3)):
                        delays[name] = max(delays.get(name, 0), _stop_delay(instance, problem, name, 0.5))
        slowest = max(delays, key=delays.get)
        figures.append(f"{duration(delays[slowest])} on {n:,} vertices (`{slowest}`)")
        worst = max(worst, delays[slowest])
    yield "Stop to checked answer, slowest algorithm", "about 0.2 s", "; ".join(figures), worst <= 0.25


if __name__ == "__main__":
    print(json.dumps(_large_tree(int(sys.argv[1]), sys.argv[2])))
