"""The targets that need no general solver. Each function returns rows of (what, target, measured, met)."""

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
from tests.exhaustive import PROBLEM_IDS
from tests.literal_ptas import literal_ptas
from tests.solver_families import family


def duration(seconds):
    return f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.{0 if seconds >= 0.01 else 2}f} ms"


def ptas_rows(quick):
    n = 40 if quick else 100
    for weights, problem in (("1..1000", "ssg"), ("1..10^12", "ssg"), ("1..1000", "maximal-ssg")):
        instance = family("DAG", n, weights)
        ours, solution = median_run(lambda i, p=problem: ssgviz.solve(i, p, "ptas", k=2), instance)
        theirs, chosen = median_run(lambda i, p=problem: literal_ptas(i, 2, p != "ssg"), instance)
        same = solution.weight == sum(instance.weights[v] for v in chosen)
        early = solution.weight == simple_bound(graph_of(instance), PROBLEMS[problem])
        value = "same value" if same else "ANOTHER value"
        yield (
            f"`ptas`, k = 2, {PROBLEMS[problem].name}, {n}-vertex DAG, weights {weights} "
            f"({'stops at its bound' if early else 'tries every seed'})",
            "20× the literal version, same value",
            f"{theirs / ours:,.0f}× ({duration(ours)} against {duration(theirs)}), {value}",
            same and theirs >= 20 * ours,
        )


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
    for problem in PROBLEM_IDS:
        (small, *_), (large, proved, peak) = measure(n // 10, problem), measure(n, problem)
        yield (
            f"{PROBLEMS[problem].name}, {n:,}-vertex tree",
            "proved, under 1 GB" + (f", 15× the time for {n // 10:,}" if problem == "ssg" else ""),
            f"{'proved' if proved else 'NOT proved'} in {duration(large)}, {peak:.0f} MB, "
            f"{large / small:.1f}× the time for {n // 10:,}",
            proved and peak < 1024 and (problem != "ssg" or large <= 15 * small),
        )


def trace_rows(quick):
    def measure(n, weights, budget):
        instance, request = replace(family("tree", n, weights), budget=budget), Request("ssg", "tree-dp")
        seconds, trace = median_run(lambda i: solve_traced(i, request, Control())[1], instance)
        table = trace["tables"][0]
        return len(table["rows"]) * len(table["columns"]), len(json.dumps(trace)), seconds

    base = measure(30, "1..10", 100)
    for what, larger in (("rows", measure(300, "1..10", 100)), ("columns", measure(30, "1..100", 1009))):
        cells, size, seconds = (after / before for before, after in zip(base, larger, strict=True))
        yield (
            f"trace of a table with {cells:.1f}× the cells, by more {what}",
            "12× the size and time",
            f"{size:.1f}× the size, {seconds:.1f}× the time",
            max(size, seconds) <= 12,
        )


def fptas_rows(quick):
    for share in (1 / 3, 0.01):
        instance = family("tree", 1000, "1..10^12", share)
        runs = [median_run(lambda i, p=p: ssgviz.solve(i, p, "fptas"), instance) for p in PROBLEM_IDS]
        kept = all(max(s.weight, s.bound) <= 1.1 * min(s.weight, s.bound) + 1 for _, s in runs)
        yield (
            f"`fptas`, ε = 0.1, 1,000-vertex tree, weights to 10^12, B = {share:.1%}",
            "ratio proved within 30 s",
            f"{duration(max(seconds for seconds, _ in runs))} for the slowest problem",
            kept and all(seconds < 30 for seconds, _ in runs),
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
    for n in (1000,) if quick else (1000, 10_000, 100_000):
        delays = {}
        for shape, weights in (("tree", "1..1000"), ("DAG", "1..10^12")):
            instance = family(shape, n, weights)
            for name, algorithm in ALGORITHMS.items():
                for problem in ("ssg", "maximal-ssgw"):
                    if not why_not(algorithm, graph_of(instance), Run(PROBLEMS[problem], epsilon=1e-3)):
                        delays[name] = max(delays.get(name, 0), _stop_delay(instance, problem, name, 0.5))
        slowest = max(delays, key=delays.get)
        yield (
            f"Stop to checked answer, every algorithm that applies, {n:,} vertices",
            "about 0.2 s",
            f"{duration(delays[slowest])} at worst (`{slowest}`)",
            delays[slowest] <= 0.25,
        )


if __name__ == "__main__":
    print(json.dumps(_large_tree(int(sys.argv[1]), sys.argv[2])))
