"""The fewest vertices of an undirected graph that hold so many edges."""

from collections.abc import Iterable, Set
from dataclasses import dataclass
from itertools import count

from ssgviz.algorithms.running.control import Control
from ssgviz.algorithms.sat.session import run_model
from ssgviz.model.graph import Graph
from ssgviz.reductions.undirected import neighbours


@dataclass(frozen=True)
class Fewest:
    """`vertices` hold the edges, and it is proved that fewer than `least` cannot."""

    vertices: Set[int]
    least: int

    @property
    def proved(self) -> bool:
        return len(self.vertices) == self.least


def fewest_vertices(graph: Graph, edges: int, start: Iterable[int], least: int, control: Control) -> Fewest:
    """The graph must have that many edges. `start` is a promising set, and `least` a bound known already."""
    least = max(least, next(size for size in count() if size * (size - 1) >= 2 * edges))
    best = _grown(graph, edges, start)
    while len(best) > least:
        found, proved = _holding(graph, edges, len(best) - 1, control)
        if found is None:
            return Fewest(best, len(best) if proved else least)
        best = found
    return Fewest(best, least)


def _grown(graph: Graph, edges: int, start: Iterable[int]) -> set[int]:
    """Adds the vertex that brings most edges, those of `start` first, until there are enough."""
    near, first = neighbours(graph), set(start)
    chosen: set[int] = set()
    while edges > 0:
        outside = (v for v in range(graph.n) if v not in chosen)
        v = max(outside, key=lambda v: (v in first, len(near[v] & chosen), len(near[v])))
        edges -= len(near[v] & chosen)
        chosen.add(v)
    return chosen


def _holding(graph: Graph, edges: int, size: int, control: Control) -> tuple[set[int] | None, bool]:
    """`size` vertices that hold so many edges, if any are found, and whether the search was finished."""
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    chosen = [model.new_bool_var("") for _ in range(graph.n)]
    held = {arc: model.new_bool_var("") for arc in graph.arcs}
    for (u, v), edge in held.items():
        model.add_bool_and(chosen[u], chosen[v]).only_enforce_if(edge)
    for v in range(graph.n):
        degree = sum(edge for arc, edge in held.items() if v in arc)
        model.add(degree <= (size - 1) * chosen[v])
        # The other vertices hold only so many of the edges.
        model.add(degree >= (edges - (size - 1) * (size - 2) // 2) * chosen[v])
    model.add(sum(chosen) == size)
    model.add(sum(held.values()) >= edges)
    outcome = run_model(model, control, repeatable=True)
    values = outcome.values
    return None if values is None else {v for v in range(graph.n) if values[v]}, outcome.proved
