"""The part of an instance that matters: the vertices that can fit, weighed in units of their gcd."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ssgviz.model.closure import needed_first, reachable
from ssgviz.model.graph import Graph


@dataclass(frozen=True)
class Core:
    """`graph` has the same feasible sets as the original, in which its vertex v is `kept[v]`."""

    graph: Graph
    kept: Sequence[int]
    dropped: Sequence[int]
    unit: int

    def expand(self, vertices: Iterable[int]) -> set[int]:
        return set(vertices if isinstance(self.kept, range) else map(self.kept.__getitem__, vertices))


def core_of(graph: Graph, weak: bool) -> Core:
    """Drop what can never fit and divide by the gcd. Unless `weak`, the graph must be a DAG."""
    dropped = _weakly_too_heavy(graph) if weak else _heavy_reach(graph, graph.budget, 5000 + graph.n)
    gone = set(dropped)
    fitting = [w for v, w in enumerate(graph.weights) if v not in gone] if gone else graph.weights
    unit = math.gcd(*fitting) or 1
    if not gone and unit == 1:
        return Core(graph, range(graph.n), dropped, unit)
    budget = graph.budget // unit
    if weak or not gone:
        # A dropped vertex still forbids taking all its in-neighbours, so it stays, too heavy to take.
        weights = [budget + 1 if v in gone else w // unit for v, w in enumerate(graph.weights)]
        return Core(graph.reweighted(weights, budget), range(graph.n), dropped, unit)
    kept = [v for v in range(graph.n) if v not in gone]
    number = {v: i for i, v in enumerate(kept)}
    arcs = [(number[u], number[v]) for u in kept for v in graph.successors[u]]
    names = [graph.names[v] for v in kept]
    return Core(Graph(names, [w // unit for w in fitting], arcs, budget), kept, dropped, unit)


def in_every_maximal_set(dag: Graph) -> list[int]:
    """Vertices that all Maximal SSG sets hold, each after those that it needs.

    If those that need v weigh w(V) − B or more, a set without v has room for v or for one below it.
    """
    return _heavy_reach(dag, dag.total - dag.budget - 1, 20_000 + 20 * min(dag.n, 20_000), upward=True)[::-1]


def _heavy_reach(dag: Graph, limit: int, allowance: int, upward: bool = False) -> list[int]:
    """The vertices that weigh over `limit` with what they need or, if `upward`, whose ascendants alone do.

    Some are missed once `allowance` is spent.
    """
    assert dag.sinks_first is not None
    onward, order = (dag.predecessors, dag.sinks_first[::-1]) if upward else (dag.successors, dag.sinks_first)
    at_most = list(dag.weights)  # counts a vertex once for each path to it
    heavy: dict[int, None] = {}
    for v in order:
        weight = at_most[v]
        for u in onward[v]:
            weight += at_most[u]
        if weight > limit:
            own_limit = limit + dag.weights[v] if upward else limit
            if dag.weights[v] > own_limit or not heavy.keys().isdisjoint(onward[v]):
                heavy[v] = None
            elif weight > own_limit and allowance > 0:
                reached = reachable(onward, (v,))
                allowance -= len(reached) * (1 + len(dag.arcs) // dag.n)
                if (weight := dag.weight(reached)) > own_limit:
                    heavy[v] = None
            weight = min(weight, limit + 1)
        at_most[v] = weight
    return list(heavy)


def _weakly_too_heavy(graph: Graph) -> list[int]:
    """Vertices that exceed the budget with those that they force through arcs that have no rival."""
    budget, weights, predecessors = graph.budget, graph.weights, graph.predecessors
    forced = list(weights)
    counted = bytearray(graph.n)
    for v in needed_first(graph):
        counted[v] = 1
        # On a circuit the in-neighbour may be counted already, and then its weight is part of v's.
        if len(forcers := predecessors[v]) == 1 and not counted[forcers[0]]:
            forced[forcers[0]] += forced[v]
    return (
        [v for v, weight in enumerate(forced) if weight > budget] if max(forced, default=0) > budget else []
    )
