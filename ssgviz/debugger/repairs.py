"""One-click repairs of a proposed set."""

from collections.abc import Set
from dataclasses import replace

from ssgviz.algorithms.best import best_set
from ssgviz.algorithms.running.control import Control
from ssgviz.model.closure import closure, extend_to_maximal
from ssgviz.model.graph import Graph
from ssgviz.model.problems import SSG, SSGW, Problem
from ssgviz.model.subgraph import induced

_TRIM_SECONDS = 0.5


def close(graph: Graph, problem: Problem, chosen: Set[int]) -> set[int]:
    """Add all that the set forces."""
    return closure(graph, chosen, problem.weak)


def trim(graph: Graph, problem: Problem, chosen: Set[int]) -> set[int]:
    """Drop as little weight as a brief search can, to fit the budget without breaking a further arc."""
    if graph.weight(chosen) <= graph.budget:
        return set(chosen)
    members = sorted(chosen)
    inside = induced(graph, members)
    if problem.weak:
        # Nothing can force a vertex that has an in-neighbour outside the set.
        forceable = [all(u in chosen for u in graph.predecessors[v]) for v in members]
        inside = replace(inside, arcs=[(u, v) for u, v in inside.arcs if forceable[v]])
    kept = best_set(inside, SSGW if problem.weak else SSG, Control().within(_TRIM_SECONDS)).chosen
    return {members[i] for i in extend_to_maximal(inside, kept, problem.weak)}


def extend(graph: Graph, problem: Problem, chosen: Set[int]) -> set[int]:
    """Close the set and trim it if need be, then add vertices until nothing fits."""
    return extend_to_maximal(graph, trim(graph, problem, close(graph, problem, chosen)), problem.weak)


REPAIRS = {"close": close, "trim": trim, "extend": extend}
