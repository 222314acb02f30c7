"""Undirected source graphs: their edges, their own problems, and room along their edges for gadgets."""

import math
from collections.abc import Iterable, Sequence, Set
from dataclasses import replace
from itertools import combinations
from typing import Literal, TypeVar

from ssgviz.algorithms.running.control import Control
from ssgviz.algorithms.sat.session import run_model
from ssgviz.layout.tidy import tidy_layout
from ssgviz.model.checker import Fault
from ssgviz.model.graph import Arc, Graph, Point
from ssgviz.model.limits import drawable
from ssgviz.model.wording import count

V = TypeVar("V")

_SHARES = (0.5, 0.42, 0.58, 0.33, 0.67, 0.25, 0.75)


def one_arc_an_edge(arcs: Iterable[tuple[V, V]]) -> list[tuple[V, V]]:
    """The arcs without those whose opposite came earlier."""
    edges: dict[frozenset[V], tuple[V, V]] = {}
    for arc in arcs:
        edges.setdefault(frozenset(arc), arc)
    return list(edges.values())


def as_undirected(graph: Graph) -> Graph:
    """The graph with one arc for each edge, unit weights, and positions if it can be drawn."""
    plain = Graph(graph.names, [1] * graph.n, one_arc_an_edge(graph.arcs), graph.n, positions=graph.positions)
    if plain.positions is None and drawable(plain.n, len(plain.arcs)):
        return replace(plain, positions=tidy_layout(plain, directed=False))
    return plain


def neighbours(graph: Graph) -> list[set[int]]:
    return list(map(graph.neighbours, range(graph.n)))


def edges_within(graph: Graph, vertices: Set[int]) -> list[int]:
    """The numbers of the edges that have both ends among these vertices."""
    return [e for e, (u, v) in enumerate(graph.arcs) if u in vertices and v in vertices]


def size_fault(size: int, wanted: str) -> Fault:
    return Fault("goal", f"It has {count(size, 'vertex', 'vertices')}, and the question asks for {wanted}.")


def clique_faults(graph: Graph, chosen: Set[int], k: int) -> list[Fault]:
    near = neighbours(graph)
    for u, v in combinations(sorted(chosen), 2):
        if v not in near[u]:
            return [Fault("arc", f"{graph.names[u]} and {graph.names[v]} are not joined.", (u, v))]
    return [] if len(chosen) == k else [size_fault(len(chosen), str(k))]


def best_source_set(
    graph: Graph,
    kind: Literal["clique", "independent", "dominating"],
    control: Control,
    most: int | None = None,
) -> set[int]:
    """A largest clique of at most `most` vertices, a largest independent set, or a least dominating one."""
    from ortools.sat.python import cp_model

    model, near = cp_model.CpModel(), neighbours(graph)
    chosen = [model.new_bool_var("") for _ in range(graph.n)]
    for v, others in enumerate(near):
        if control.expired():
            return set()
        if kind == "clique":
            model.add(sum(chosen[u] for u in others) + 1 >= sum(chosen)).only_enforce_if(chosen[v])
        else:
            model.add_bool_and(~chosen[u] for u in others).only_enforce_if(chosen[v])
        if kind == "dominating":
            model.add_bool_or([chosen[v], *(chosen[u] for u in others)])
    model.add(sum(chosen) <= (graph.n if most is None else most))
    model.maximize(-sum(chosen) if kind == "dominating" else sum(chosen))
    values = run_model(model, control, repeatable=True).values
    return {v for v in range(graph.n) if values and values[v]}


def spread_out(graph: Graph, shortest: float) -> list[Point]:
    """The source's positions, enlarged until its vertices are about `shortest` apart."""
    assert graph.positions is not None
    points = graph.positions
    gaps = sorted(min((math.dist(p, q) for q in points if q != p), default=shortest) for p in points)
    zoom = shortest / max(gaps[0], 0.6 * gaps[len(gaps) // 2]) if gaps else 1
    return [(x * zoom, y * zoom) for x, y in points]


def spots_on_edges(points: Sequence[Point], edges: Sequence[Arc], clearance: float) -> list[Point]:
    """A place on each edge, as near its middle as keeps it clear of the vertices and of the other places."""
    taken = list(points)
    for u, v in edges:
        (x0, y0), (x1, y1) = points[u], points[v]
        options = [(x0 + (x1 - x0) * share, y0 + (y1 - y0) * share) for share in _SHARES]
        taken.append(max(options, key=lambda spot: min(clearance, *(math.dist(spot, p) for p in taken))))
    return taken[len(points) :]


def incidence_positions(graph: Graph) -> list[Point] | None:
    """For a target with one vertex for each vertex and then one for each edge."""
    if graph.positions is None or not drawable(graph.n + len(graph.arcs), 2 * len(graph.arcs)):
        return None
    points = spread_out(graph, 190 if len(graph.arcs) <= 8 else 150 if len(graph.arcs) <= 40 else 110)
    return [*points, *spots_on_edges(points, graph.arcs, 56)]


def edge_name(graph: Graph, edge: Arc) -> str:
    return f"{graph.names[edge[0]]}–{graph.names[edge[1]]}"
