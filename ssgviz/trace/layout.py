"""Vertex positions: layers with few crossings for digraphs, a spring or ring layout otherwise."""

import cmath
import math
from itertools import combinations

from ssgviz.model.classes import is_tournament
from ssgviz.model.closure import needed_first
from ssgviz.model.graph import Arc, Graph, Point

_GAP = 76.0
_LAYER_GAP = 96.0
_ASPECT = 1.15  # width over height of the pane that a graph usually gets
_MOST_ROUND = 24
_MAX_ROUTED_ARCS = 250  # past this, keeping lanes free for long arcs costs seconds and much width


def tidy_layout(graph: Graph, directed: bool = True) -> list[Point]:
    """Positions that depend on the graph alone. Arcs point down, or left in a deep and narrow graph."""
    if not graph.n:
        return []
    gap = min(140.0, max(_GAP, 8.5 * max(map(len, graph.names)) + 16))
    dense = len(graph.arcs) >= 2 * graph.n - 1 or graph.n < 4
    if not directed or (graph.sinks_first is None and graph.n <= _MOST_ROUND):
        # Layers would flatten the circuits, which are what one looks for in such a graph.
        return ring(graph.n, gap * 1.2) if dense else _springs(graph, gap)
    if 3 < graph.n <= _MOST_ROUND and is_tournament(graph):
        return ring(graph.n, gap * 1.2)
    layers = _layered_pieces(graph)
    upright = _pack([{v: (x * gap, y * _LAYER_GAP) for v, (x, y) in p.items()} for p in layers], gap)
    sideways = _pack([{v: (-y * (gap + 14), x * _GAP) for v, (x, y) in p.items()} for p in layers], gap)
    best = sideways if _extent(sideways) * 1.25 < _extent(upright) else upright
    return [best[v] for v in range(graph.n)]


def ring(n: int, gap: float) -> list[Point]:
    """n points on a circle, `gap` apart, clockwise from the top."""
    radius = gap / (2 * math.sin(math.pi / max(n, 2)))
    return [(radius * math.sin(math.tau * v / n), -radius * math.cos(math.tau * v / n)) for v in range(n)]


def _layered_pieces(graph: Graph) -> list[dict[int, Point]]:
    """Each connected piece, with x in vertex gaps and y in layers."""
    from fast_sugiyama import from_edges

    pieces = []
    if arcs := _acyclic_arcs(graph):
        small = len(arcs) <= _MAX_ROUTED_ARCS
        layouts = from_edges(
            arcs,
            vertex_spacing=100,
            dummy_vertices=small,
            dummy_size=0.4,
            transpose=small,
            ranking_type="minimize",
        )
        for points, *_ in layouts:
            placed = {v: point for v, point in points if isinstance(v, int) and 0 <= v < graph.n}
            depth = {y: i for i, y in enumerate(sorted({y for _, y in placed.values()}, reverse=True))}
            pieces.append(_spread({v: (x / 100, depth[y]) for v, (x, y) in placed.items()}))
    linked = {v for piece in pieces for v in piece}
    pieces += [{v: (0.0, 0.0)} for v in range(graph.n) if v not in linked]
    return sorted(pieces, key=lambda piece: (-len(piece), min(piece)))


def _acyclic_arcs(graph: Graph) -> list[Arc]:
    """The arcs, with those that close a circuit turned round."""
    rank = {v: i for i, v in enumerate(needed_first(graph))}
    return list(dict.fromkeys((u, v) if rank[u] > rank[v] else (v, u) for u, v in graph.arcs))


def _spread(piece: dict[int, Point]) -> dict[int, Point]:
    """Keep the vertices of a layer at least one gap apart."""
    last: dict[float, float] = {}
    spread = {}
    for v, (x, y) in sorted(piece.items(), key=lambda item: (item[1], item[0])):
        last[y] = max(x, last.get(y, -math.inf) + 1)
        spread[v] = (last[y], y)
    return spread


def _springs(graph: Graph, gap: float) -> list[Point]:
    import networkx as nx

    whole: nx.Graph[int] = nx.Graph(list(graph.arcs))
    whole.add_nodes_from(range(graph.n))
    pieces = []
    for members in sorted(nx.connected_components(whole), key=min):
        order = sorted(members)
        part: nx.Graph[int] = nx.Graph()
        part.add_nodes_from(order)
        part.add_edges_from(whole.subgraph(members).edges)
        tries = [
            nx.spring_layout(part, seed=seed, iterations=150, method="force")
            for seed in range(8 if len(order) <= _MOST_ROUND else 1)
        ]
        drawings = [{v: complex(*found[v]) for v in order} for found in tries]
        best = min(drawings, key=lambda drawing: _crossings(drawing, list(part.edges)) if tries[1:] else 0)
        points = _lying_flat(list(best.values()))
        nearest = min((math.dist(p, q) for i, p in enumerate(points) for q in points[:i]), default=1.0)
        zoom = 1.1 * gap / max(nearest, 0.5 / math.sqrt(len(order)))
        pieces.append({v: (x * zoom, y * zoom) for v, (x, y) in zip(order, points, strict=True)})
    packed = _pack(pieces, gap)
    return [packed[v] for v in range(graph.n)]


def _crossings(drawing: dict[int, complex], edges: list[Arc]) -> int:
    def straddles(edge: Arc, other: Arc) -> bool:
        start, end = (drawing[v] for v in edge)
        first, second = (((drawing[v] - start) * (end - start).conjugate()).imag for v in other)
        return first * second < -1e-12

    return sum(straddles(a, b) and straddles(b, a) for a, b in combinations(edges, 2))


def _lying_flat(points: list[complex]) -> list[Point]:
    """The points, turned so that their longest extent runs across."""
    centre = sum(points) / len(points)
    turn = cmath.rect(1, -cmath.phase(sum((point - centre) ** 2 for point in points)) / 2)
    return [((point * turn).real, (point * turn).imag) for point in points]


def _box(piece: dict[int, Point]) -> tuple[float, float, float, float]:
    xs, ys = zip(*piece.values(), strict=True)
    return min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys)


def _extent(piece: dict[int, Point]) -> float:
    _, _, width, height = _box(piece)
    return max((width + _GAP) / _ASPECT, height + _GAP)


def _pack(pieces: list[dict[int, Point]], gap: float) -> dict[int, Point]:
    """Set the pieces on shelves that together fill a pane."""
    boxes = [_box(piece) for piece in pieces]
    area = sum((width + gap) * (height + _LAYER_GAP) for _, _, width, height in boxes)
    shelf_width = max(math.sqrt(area * _ASPECT), *(width for _, _, width, _ in boxes))
    packed: dict[int, Point] = {}
    across = down = shelf_height = 0.0
    for piece, (left, top, width, height) in zip(pieces, boxes, strict=True):
        if across and across + width > shelf_width:
            across, down, shelf_height = 0.0, down + shelf_height + _LAYER_GAP, 0.0
        packed.update({v: (x - left + across, y - top + down) for v, (x, y) in piece.items()})
        across, shelf_height = across + width + gap, max(shelf_height, height)
    return packed
