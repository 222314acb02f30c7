"""Clique in a regular graph to SSG in a digraph whose degrees are 2 and 1 (Theorem 1)."""

import math
from collections.abc import Iterable, Iterator, Set

from ssgviz.layout.footprints import footprint
from ssgviz.layout.spacing import roomy
from ssgviz.model.graph import Arc, Graph, Point
from ssgviz.model.limits import drawable
from ssgviz.model.numbers import Number
from ssgviz.reductions.base import Piece, Unsuitable, Variant, check_target_size, distinct, whole_between
from ssgviz.reductions.clique import FromClique
from ssgviz.reductions.undirected import as_undirected, edge_name, neighbours, spots_on_edges, spread_out
from ssgviz.trace.record import SceneRecord

# A reconstruction with the properties that the proof uses, not the paper's own figure.
_GADGET_ARCS = ((1, 2), (2, 3), (3, 6), (6, 5), (5, 4), (4, 1), (2, 5), (3, 4))
# Along and across the edge, for gadget vertices 1 to 6.
_GADGET_SHAPE = ((-52, 0), (-20, -22), (20, -22), (-20, 22), (20, 22), (52, 0))
_VERTEX_RADIUS = 11
_STRETCHES = (1, 1.2, 1.45, 1.75, 2.1, 2.5)


class CliqueToSsg(FromClique):
    id = "clique-ssg"
    name = "Clique → SSG"
    citation = "Theorem 1"
    construction = {
        "circuit": "each vertex: a circuit with a vertex of weight 1 for each of its edges",
        "gadget": "each edge: a gadget of 6 heavy vertices that needs both ends' circuits",
        "budget": "B ← the weight of k circuits and k(k − 1)/2 gadgets",
    }

    def __init__(self, source: Graph, k: Number | None, variant: Variant) -> None:
        self.source = source = as_undirected(source)
        n, m = source.n, len(source.arcs)
        self.k = whole_between(k, 2, n)
        self._around = _around(source)
        self._degree = degree = _common_degree(source, self._around)
        self.long, self.short = 6 * degree * n, degree
        size = degree * n + 6 * m
        check_target_size(
            size, degree * n + 10 * m, 0, "The DAG of Corollary 1 is far smaller.", "clique-dag"
        )
        port = {(i, j): degree * i + p for i in range(n) for p, j in enumerate(self._around[i])}
        arcs: list[Arc] = [
            (degree * i + p, degree * i + (p + 1) % degree) for i in range(n) for p in range(degree)
        ]
        for e, (i, j) in enumerate(source.arcs):
            gadget = self._gadget(e)
            arcs += [(gadget[a - 1], gadget[b - 1]) for a, b in _GADGET_ARCS]
            arcs += [(gadget[0], port[i, j]), (gadget[5], port[j, i])]
        names = [f"{source.names[i]}/{source.names[j]}" for i, j in port]
        names += [f"{edge_name(source, edge)}:{place}" for edge in source.arcs for place in range(1, 7)]
        self.target = Graph(
            distinct(names),
            [1] * (degree * n) + [degree * n] * (6 * m),
            arcs,
            self.budget,
            positions=self._positions() if drawable(size, len(arcs)) else None,
        )
        self.ask()

    def pieces(self) -> Iterator[Piece]:
        source, degree = self.source, self._degree
        for i, name in enumerate(source.names):
            text = (
                f"Vertex {name} becomes a circuit of {degree} vertices of weight 1, one for each of its "
                "edges. Each needs the next, so a set holds all of them or none."
            )
            yield Piece("circuit", text, self._circuit(i), source_vertices=[i])
        for e, (i, j) in enumerate(source.arcs):
            text = (
                f"Edge {edge_name(source, (i, j))} becomes a gadget: 6 vertices that all need each other, "
                f"and the circuits of {source.names[i]} and {source.names[j]}. Each of the 6 weighs "
                f"{degree * source.n}, as much as all the circuits together."
            )
            yield Piece("gadget", text, self._gadget(e), source_arcs=[(i, j)])

    def parts(self, vertices: Iterable[int], edges: Iterable[int]) -> set[int]:
        return {v for part in (*map(self._circuit, vertices), *map(self._gadget, edges)) for v in part}

    def backward(self, chosen: Set[int]) -> set[int]:
        return {i for i in range(self.source.n) if self._circuit(i)[0] in chosen}

    def decorate(self, scene: SceneRecord) -> None:
        for node in scene["nodes"]:
            node["size"], node["caption"] = _VERTEX_RADIUS, ""
        for i, name in enumerate(self.source.names):
            scene["groups"].append({"label": name[:3], "members": list(self._circuit(i))})
        scene["groups"] += [
            {"label": "", "members": list(self._gadget(e))} for e in range(len(self.source.arcs))
        ]

    def _circuit(self, i: int) -> range:
        return range(self._degree * i, self._degree * (i + 1))

    def _gadget(self, e: int) -> range:
        first = self._degree * self.source.n + 6 * e
        return range(first, first + 6)

    def _positions(self) -> list[Point]:
        """Parts that collide move apart, and keep their size, so that each still fits a pane."""
        for stretch in _STRETCHES:
            points = self._stretched(stretch)
            if roomy(points, [footprint("", _VERTEX_RADIUS)] * len(points)) == points:
                break
        return points

    def _stretched(self, stretch: float) -> list[Point]:
        """Each circuit is a ring where its vertex was, and each gadget lies along its edge."""
        radius, turn = max(32.0, 6.5 * self._degree), math.tau / self._degree
        centres = spread_out(self.source, (2 * radius + 190) * stretch)
        positions = []
        for (x, y), around in zip(centres, self._around, strict=True):
            # Turn the ring so that its vertices face their edges as well as they can.
            errors = [_bearing((x, y), centres[j]) - p * turn for p, j in enumerate(around)]
            start = math.atan2(sum(map(math.sin, errors)), sum(map(math.cos, errors)))
            angles = (start + p * turn for p in range(self._degree))
            positions += [(x + radius * math.cos(angle), y + radius * math.sin(angle)) for angle in angles]
        for (i, j), (x, y) in zip(
            self.source.arcs, spots_on_edges(centres, self.source.arcs, 130), strict=True
        ):
            angle = _bearing(centres[i], centres[j])
            cos, sin = math.cos(angle), math.sin(angle)
            positions += [(x + a * cos - b * sin, y + a * sin + b * cos) for a, b in _GADGET_SHAPE]
        return positions


def _bearing(start: Point, end: Point) -> float:
    return math.atan2(end[1] - start[1], end[0] - start[0])


def _around(graph: Graph) -> list[list[int]]:
    """Each vertex's neighbours, in the order in which they lie round it."""
    lists = [sorted(near) for near in neighbours(graph)]
    if points := graph.positions:
        for v, near in enumerate(lists):
            near[:] = [u for _, u in sorted((_bearing(points[v], points[u]), u) for u in near)]
    return lists


def _common_degree(graph: Graph, around: list[list[int]]) -> int:
    degrees = list(map(len, around))
    low, high = min(degrees), max(degrees)
    if low != high:
        fault = (
            f"this graph is not regular: {graph.names[degrees.index(low)]} has degree {low} and "
            f"{graph.names[degrees.index(high)]} has degree {high}"
        )
    elif low < 2:
        fault = f"every vertex here has degree {low}"
    else:
        return low
    raise Unsuitable(
        "Theorem 1 needs the same number of edges (the degree) at every vertex, 2 or more, so that all "
        f"circuits weigh the same, and {fault}.",
        instead="clique-dag",
    )
