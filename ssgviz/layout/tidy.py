"""Drawings of a graph: layers for DAGs and hung forests, springs or a ring for circuits and plain edges."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from ssgviz.layout.clock import Expired, never
from ssgviz.layout.footprints import Footprint, footprint_anywhere
from ssgviz.layout.layers import Layering, layering
from ssgviz.layout.routes import Bands
from ssgviz.layout.spacing import Box, around, box_at, roomy, shelved
from ssgviz.layout.springs import spring_points
from ssgviz.model.classes import is_tournament
from ssgviz.model.closure import needed_first, reachable
from ssgviz.model.condensation import condense
from ssgviz.model.graph import Arc, Graph, Point

_NARROW, _WIDE = 1.15, 2.3  # width over height of the graph's pane, beside a table and alone
_ACROSS_PENALTY = 1.15  # arcs run down, unless across is clearly larger
_SPRING_LENGTH = 106.0
_MOST_ROUND = 24
_MOST_IN_A_RING = 50


@dataclass(frozen=True)
class Drawing:
    """Where the vertices are, the bends of the arcs that have any, and on which side the captions go."""

    points: list[Point]
    bends: dict[int, list[Point]] = field(default_factory=dict)
    beside: bool = False

    def box(self, footprints: Sequence[Footprint]) -> Box:
        boxes = [box_at(point, own, self.beside) for point, own in zip(self.points, footprints, strict=True)]
        return around(boxes + [Box(x, y, x, y) for bends in self.bends.values() for x, y in bends])


def tidy_layout(graph: Graph, directed: bool = True) -> list[Point]:
    """Positions to keep. They depend on the names and the arcs alone, and leave room for captions."""
    footprints = _footprints(graph, directed)
    return roomy(drawings(graph, footprints, directed)[0].points, footprints)


def with_room(graph: Graph) -> list[Point] | None:
    """The graph's own positions, if it has any, with room for its vertices at their usual size."""
    return None if graph.positions is None else roomy(graph.positions, _footprints(graph, True))


def drawings(
    graph: Graph, footprints: Sequence[Footprint], directed: bool = True, expired: Expired = never
) -> list[Drawing]:
    """One drawing; or for layers two, in which arcs run down and across. The first suits a narrow pane."""
    if not graph.n:
        return [Drawing([])]
    if round_one := _round(graph, footprints, directed, expired):
        return [round_one]
    rank = {v: i for i, v in enumerate(needed_first(graph))}
    dag = _with_arcs(graph, [(u, v) if rank[u] > rank[v] else (v, u) for u, v in graph.arcs])
    layers = layering(dag, expired)
    down, across = (_layered(graph, dag, layers, footprints, way) for way in (False, True))
    upright = down.box(footprints).extent(_NARROW) <= _ACROSS_PENALTY * across.box(footprints).extent(_NARROW)
    return [down, across] if upright else [across, down]


def hung(
    graph: Graph, roots: Iterable[int], footprints: Sequence[Footprint], expired: Expired = never
) -> Drawing:
    """A forest with each child below its father, whichever way the arcs point, and with no crossing."""
    order = list(roots)
    rank = {v: i for i, v in enumerate(order)}
    for v in order:
        for child in sorted(graph.neighbours(v) - rank.keys()):
            rank[child] = len(order)
            order.append(child)
    dag = _with_arcs(graph, [(u, v) if rank[u] < rank[v] else (v, u) for u, v in graph.arcs])
    return _layered(graph, dag, layering(dag, expired), footprints, across=False)


def ring(n: int, gap: float) -> list[Point]:
    """n points on a circle, `gap` apart, clockwise from the top."""
    radius = gap / (2 * math.sin(math.pi / max(n, 2)))
    return [(radius * math.sin(math.tau * v / n), -radius * math.cos(math.tau * v / n)) for v in range(n)]


def _footprints(graph: Graph, weighted: bool) -> list[Footprint]:
    return [footprint_anywhere(name, weighted) for name in graph.names]


def _with_arcs(graph: Graph, arcs: list[Arc]) -> Graph:
    return Graph(graph.names, graph.weights, arcs, 0)


def _pieces(graph: Graph) -> list[tuple[list[int], dict[int, Arc]]]:
    """The vertices and the numbered arcs of each connected piece, largest first."""
    neighbours = [list(graph.neighbours(v)) for v in range(graph.n)]
    pieces: list[tuple[list[int], dict[int, Arc]]] = []
    piece_of: dict[int, int] = {}
    for v in range(graph.n):
        if v not in piece_of:
            members = sorted(reachable(neighbours, [v]))
            piece_of |= dict.fromkeys(members, len(pieces))
            pieces.append((members, {}))
    for i, arc in enumerate(graph.arcs):
        pieces[piece_of[arc[0]]][1][i] = arc
    return sorted(pieces, key=lambda piece: -len(piece[0]))


def _layered(
    graph: Graph, dag: Graph, layers: Layering, footprints: Sequence[Footprint], across: bool
) -> Drawing:
    """Arcs that run across point left, so that what is needed first is read first."""

    def turned(point: Point) -> Point:
        return (-point[1], point[0]) if across else point

    parts = []
    for members, arcs in _pieces(dag):
        bands = Bands(layers, members, arcs, footprints, across)
        bends = {
            i: [turned(point) for point in (way if arcs[i] == graph.arcs[i] else reversed(way))]
            for i in arcs
            if (way := bands.bends(i))
        }
        parts.append((members, Drawing([turned(bands.points[v]) for v in members], bends, not across)))
    return _together(parts, footprints, _WIDE if across else _NARROW)


def _round(graph: Graph, footprints: Sequence[Footprint], directed: bool, expired: Expired) -> Drawing | None:
    """A ring or springs, where layers would flatten the circuits that one looks for."""
    small = graph.n <= _MOST_ROUND
    if directed and max(map(len, condense(graph).members)) <= (1 if small else _MOST_ROUND):
        return None
    dense = len(graph.arcs) >= 2 * graph.n - 1 or (directed and is_tournament(graph))
    if graph.n < 4 or (dense and graph.n <= _MOST_IN_A_RING):
        return Drawing(roomy(ring(graph.n, 92), footprints, most_stretch=math.inf))
    parts = []
    for members, arcs in _pieces(graph):
        number = {v: i for i, v in enumerate(members)}
        points = spring_points(len(members), [(number[u], number[v]) for u, v in arcs.values()], expired)
        if points is None:
            return None
        scaled = [(x * _SPRING_LENGTH, y * _SPRING_LENGTH) for x, y in points]
        parts.append((members, Drawing(roomy(scaled, [footprints[v] for v in members], most_stretch=1.4))))
    return _together(parts, footprints, _NARROW)


def _together(
    parts: Sequence[tuple[list[int], Drawing]], footprints: Sequence[Footprint], aspect: float
) -> Drawing:
    """One drawing from those of the pieces, each given with its vertices."""
    boxes = [part.box([footprints[v] for v in members]) for members, part in parts]
    points: dict[int, Point] = {}
    bends: dict[int, list[Point]] = {}
    for (members, part), (dx, dy) in zip(parts, shelved(boxes, aspect), strict=True):
        points |= {v: (x + dx, y + dy) for v, (x, y) in zip(members, part.points, strict=True)}
        bends |= {i: [(x + dx, y + dy) for x, y in way] for i, way in part.bends.items()}
    return Drawing([points[v] for v in range(len(points))], bends, parts[0][1].beside)
