"""What any algorithm can say at once, and so what it returns when time runs out."""

import math
from collections.abc import Set

from ssgviz.algorithms.running.base import Result, Run
from ssgviz.model.closure import extend_to_maximal
from ssgviz.model.graph import Graph
from ssgviz.model.problems import Problem
from ssgviz.trace.recorder import Pseudocode

SLOW_FALLBACK = 20_000  # vertices; from here on a greedy set is made beforehand, so that Stop need not wait
CUT_SHORT = "The search was cut short; this is the best set found by then."
_MET = "The best set found meets a proved bound, so no further search is needed."
_CODE = Pseudocode("Out of time", stop="S ← the best set so far, or a greedy one", answer="return S")


def simple_bound(graph: Graph, problem: Problem) -> int:
    """A bound on the optimum from the weights alone."""
    if graph.total <= graph.budget:
        return graph.total
    if not problem.maximal:
        unit = math.gcd(*graph.weights)
        return graph.budget // unit * unit
    # On a DAG some single vertex can join any closed set but V, so a maximal set has no room for it.
    return max(0, graph.budget - max(graph.weights) + 1) if graph.sinks_first is not None else 0


def stopped_at(graph: Graph, chosen: Set[int], bound: int) -> Result:
    """The result of a search that did not finish. It is proved all the same if the set meets the bound."""
    return Result(chosen, bound, _MET if graph.weight(chosen) == bound else CUT_SHORT)


def out_of_time(graph: Graph, run: Run, best: Set[int] | None = None) -> Result:
    """The better of `best` and one greedy set, marked as not proved unless it meets the simple bound."""
    greedy = extend_to_maximal(graph, (), run.problem.weak)
    if best is None or run.problem.better(graph.weight(greedy), graph.weight(best)):
        best = greedy
    result = stopped_at(graph, best, simple_bound(graph, run.problem))
    if trace := run.trace:
        trace.code(_CODE)
        trace.scene.clear()
        trace.paint(answer=best)
        trace.gauge(graph.weight(best))
        trace.step("stop", result.reason, phase="Out of time")
    return result


def duration_text(seconds: float) -> str:
    """A rough duration for a cost estimate.

    >>> duration_text(4000), duration_text(1e15)
    ('67 minutes', '3.2e+07 years')
    """
    for size, unit, most in (
        (1, "seconds", 120),
        (60, "minutes", 120),
        (3600, "hours", 48),
        (86400, "days", 730),
    ):
        if seconds < size * most:
            return f"{seconds / size:.0f} {unit}"
    return f"{seconds / 31_557_600:.2g} years"
