"""The first try for SSG and SSGW: reach the budget within the outer few layers of the graph.

It reads the list of arcs a few times and builds no adjacency lists, which cost more than all else it does.
"""

import math
from bisect import bisect_right
from itertools import accumulate, compress

from ssgviz.algorithms.fast.best_and_bound import budget_proof
from ssgviz.algorithms.fast.subset_sum import by_bitset
from ssgviz.algorithms.running.base import Result
from ssgviz.model.graph import Graph

_MOST_LAYERS = 4
_HEAVIEST = 1 << 12
_REACH = 20  # vertices on each side of the place where the budget runs out


def within_outer_layers(graph: Graph) -> Result | None:
    """A set that meets the simple bound, built up from the sinks or pared down from the sources."""
    unit = math.gcd(*graph.weights)
    if not unit or graph.total <= graph.budget or max(graph.weights) > _HEAVIEST:
        return None
    bound = graph.budget // unit * unit
    if (taken := _peel(graph, bound, from_sources=False)) is not None:
        chosen = set(taken)
    elif (left_out := _peel(graph, graph.total - bound, from_sources=True)) is not None:
        chosen = set(range(graph.n)).difference(left_out)
    else:
        return None
    proof = budget_proof(graph, unit)
    return Result(chosen, bound, f"A bitset subset sum over the outer layers met a bound at once: {proof}.")


def _peel(graph: Graph, gap: int, from_sources: bool) -> list[int] | None:
    """Whole layers and part of the next, weighing `gap`. No arc joins two vertices of one layer."""
    peeled: list[int] = []
    remaining = bytearray(b"\1") * graph.n
    for _ in range(_MOST_LAYERS):
        ready = remaining.copy()
        for u, v in graph.arcs:
            if from_sources:
                u, v = v, u
            if remaining[v]:
                ready[u] = 0
        layer = list(compress(range(graph.n), ready))
        if (weight := graph.weight(layer)) >= gap:
            part = _part_weighing(graph, layer, gap)
            return None if part is None else peeled + part
        if _MOST_LAYERS * weight < gap:
            break
        peeled += layer
        gap -= weight
        for v in layer:
            remaining[v] = 0
    return None


def _part_weighing(graph: Graph, layer: list[int], gap: int) -> list[int] | None:
    fitting = bisect_right(list(accumulate(map(graph.weights.__getitem__, layer))), gap)
    start = max(0, fitting - _REACH)
    fixed, free = layer[:start], layer[start : start + 2 * _REACH]
    positions = by_bitset([graph.weights[v] for v in free], gap - graph.weight(fixed), upward=False)
    part = fixed + [free[position] for position in positions or ()]
    return part if graph.weight(part) == gap else None
