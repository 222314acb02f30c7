"""Every subset in turn."""

from ssgviz.algorithms.bits import members
from ssgviz.algorithms.running.base import Algorithm, Result, Run
from ssgviz.algorithms.running.fallback import duration_text, out_of_time
from ssgviz.model.checker import faults
from ssgviz.model.graph import Graph
from ssgviz.model.problems import PROBLEMS
from ssgviz.trace.recorder import Pseudocode, Recorder

CODE = Pseudocode(
    "Brute force",
    loop="for each subset S of the vertices:",
    broken="  skip S if it breaks a rule or the budget",
    compare="  keep S if it beats the best so far",
    answer="return the best",
)

_MOST_VERTICES = 26
_MOST_SHOWN_IN_FULL = 10
_SECONDS_A_SUBSET = 1e-6


def solve(graph: Graph, run: Run) -> Result:
    """An optimal set, after 2^n subsets. Each differs from the one before in one vertex (a Gray code)."""
    problem, trace, subsets = run.problem, run.trace, 1 << graph.n
    # (trigger, forced): a set that holds all of trigger must hold all of forced.
    rules = [(1 << u, 1 << v) for u, v in graph.arcs]
    if problem.weak:
        rules = [(sum(1 << u for u in us), 1 << v) for v, us in enumerate(graph.predecessors) if us]
    show_all = trace if graph.n <= _MOST_SHOWN_IN_FULL else None
    if trace:
        _open(trace, subsets, bool(show_all))
    best: set[int] | None = None
    mask = weight = best_weight = 0
    for number in range(subsets):
        if number:
            flipped = number & -number
            mask ^= flipped
            weight += graph.weights[flipped.bit_length() - 1] * (1 if mask & flipped else -1)
        if number % 2048 == 2047:
            if run.control.expired():
                return out_of_time(graph, run, best)
            run.report(graph, "Trying subsets", None if best is None else best_weight, None, number / subsets)
        improved = (
            weight <= graph.budget
            and (best is None or problem.better(weight, best_weight))
            and all(mask & forced or mask & trigger != trigger for trigger, forced in rules)
            and not faults(graph, problem, set(members(mask)))
        )
        if improved:
            best, best_weight = set(members(mask)), weight
        if trace and (improved or show_all):
            _show(trace, trace.scene.spoken, run, number, set(members(mask)), best or set(), improved)
    assert best is not None
    return Result(best, best_weight, f"Every subset was tried, {subsets:,} in all.")


def _open(trace: Recorder, subsets: int, in_full: bool) -> None:
    trace.code(CODE)
    trace.legend(subset=("subset S", "chosen"), fault=("breaks a rule", "bad"), best=("best so far", "best"))
    if not in_full:
        trace.note("There are many subsets, so only those that improve on the best are shown.")
    trace.step(
        "loop", f"To be sure of missing nothing, try every subset: {subsets:,} in all.", phase="Search"
    )


def _show(
    trace: Recorder, graph: Graph, run: Run, number: int, subset: set[int], best: set[int], improved: bool
) -> None:
    broken = faults(graph, run.problem, subset)
    culprits = [*broken[0].vertices, *trace.scene.arc_elements(broken[0].arcs)] if broken else []
    trace.paint(subset=subset, best=best, fault=culprits)
    trace.gauge(graph.weight(subset))
    lead = f"Subset {number + 1:,}, {graph.set_text(subset)},"
    if broken:
        trace.step("broken", f"{lead} is ruled out: {broken[0].message}")
        return
    outcome = "the best so far" if improved else f"no better than {graph.text(graph.weight(best))}"
    text = f"{lead} obeys every rule and weighs {graph.text(graph.weight(subset))}, {outcome}."
    trace.step("compare", text, improved=improved)


def obstacle(graph: Graph, run: Run) -> str | None:
    if graph.n <= _MOST_VERTICES:
        return None
    estimate = duration_text(2.0 ** min(graph.n, 1000) * _SECONDS_A_SUBSET)
    return (
        f"{graph.n:,} vertices have 2^{graph.n} subsets, which would take "
        f"{'about' if graph.n <= 1000 else 'over'} {estimate}; its limit is {_MOST_VERTICES} vertices."
    )


ALGORITHM = Algorithm(
    id="brute-force",
    name="Brute force",
    summary="Exact on small graphs: tries every subset.",
    problems=tuple(PROBLEMS.values()),
    solve=solve,
    obstacle=obstacle,
)
