"""Clique in a regular graph to SSG in a digraph whose degrees are 2 and 1 (Theorem 1)."""

import math
from collections.abc import Iterator, Set

from ssgviz.model.graph import Arc, Graph, Point
from ssgviz.model.limits import drawable
from ssgviz.model.numbers import Number
from ssgviz.reductions.base import Piece, Unsuitable, check_target_size, distinct, whole_between
from ssgviz.reductions.clique import FromClique
from ssgviz.reductions.undirected import as_undirected, edge_name, neighbours, spots_on_edges, spread_out
from ssgviz.trace.record import SceneRecord

# A reconstruction with the properties that the proof uses, not the paper's own figure.
_GADGET_ARCS = ((1, 2), (2, 3), (3, 6), (6, 5), (5, 4), (4, 1), (2, 5), (3, 4))
# Along and across the edge, for gadget vertices 1 to 6.
_GADGET_SHAPE = ((-48, 0), (-19, -21), (19, -21), (-19, 21), (19, 21), (48, 0))
_VERTEX_RADIUS = 9


class CliqueToSsg(FromClique):
    id = "clique-ssg"
    name = "Clique → SSG"
    citation = "Theorem 1"
    construction = {
        "circuit": "each vertex i: a circuit Cᵢ of Δ vertices, each of weight 1",
        "gadget": "each edge: a gadget of 6 vertices of weight Δn, which needs both circuits",
        "budget": "B ← 3Δnk(k − 1) + Δk",
    }

    def __init__(self, source: Graph, k: Number | None, away: bool = False) -> None:
        self.source = source = as_undirected(source)
        n, m = source.n, len(source.arcs)
        self.k = k = whole_between(k, 2, n)
        self._around = _around(source)
        self._degree = degree = _common_degree(source, self._around)
        size = degree * n + 6 * m
        check_target_size(size, degree * n + 10 * m, 0, "Use clique-dag, whose target is far smaller.")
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
            3 * degree * n * k * (k - 1) + degree * k,
            positions=self._positions() if drawable(size, len(arcs)) else None,
        )
        self.formula = (
            f"B = 3Δnk(k − 1) + Δk = 3·{degree}·{n}·{k}·{k - 1} + {degree}·{k} = {self.target.budget}: "
            f"{k * (k - 1) // 2} of the gadgets and {k} of the circuits, as all circuits "
            "weigh less than one gadget"
        )
        self.ask()

    def pieces(self) -> Iterator[Piece]:
        source, degree = self.source, self._degree
        for i, name in enumerate(source.names):
            text = (
                f"Vertex {name} becomes a circuit of {degree} vertices of weight 1, "
                "one for each of its edges."
            )
            yield Piece("circuit", text, self._circuit(i), source_vertices=[i])
        for e, (i, j) in enumerate(source.arcs):
            text = (
                f"Edge {edge_name(source, (i, j))} becomes a strongly connected gadget "
                "of 6 vertices of weight "
                f"Δn = {degree * source.n}, which needs the circuits of "
                f"{source.names[i]} and {source.names[j]}."
            )
            yield Piece("gadget", text, self._gadget(e), source_arcs=[(i, j)])

    def forward(self, chosen: Set[int]) -> set[int]:
        gadgets = [
            self._gadget(e) for e, (i, j) in enumerate(self.source.arcs) if i in chosen and j in chosen
        ]
        return {v for part in (*map(self._circuit, chosen), *gadgets) for v in part}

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
        """Each circuit is a ring where its vertex was, and each gadget lies along its edge."""
        radius, turn = max(30.0, 6.0 * self._degree), math.tau / self._degree
        centres = spread_out(self.source, 2 * radius + 170)
        positions = []
        for (x, y), around in zip(centres, self._around, strict=True):
            # Turn the ring so that its vertices face their edges as well as they can.
            errors = [_bearing((x, y), centres[j]) - p * turn for p, j in enumerate(around)]
            start = math.atan2(sum(map(math.sin, errors)), sum(map(math.cos, errors)))
            angles = (start + p * turn for p in range(self._degree))
            positions += [(x + radius * math.cos(angle), y + radius * math.sin(angle)) for angle in angles]
        for (i, j), (x, y) in zip(
            self.source.arcs, spots_on_edges(centres, self.source.arcs, 92), strict=True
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
        f"Theorem 1 needs one degree Δ ≥ 2, so that all circuits weigh the same, and {fault}. "
        "Use clique-dag, which takes any graph.",
        instead="clique-dag",
    )
