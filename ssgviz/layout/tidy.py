"""Vertex positions: layers for DAGs, and springs or a ring where there are circuits or no directions."""

import math

from ssgviz.layout.layers import Piece, folded, layered_pieces
from ssgviz.layout.springs import crossings, spring_pieces
from ssgviz.layout.trees import planar_tree
from ssgviz.model.classes import is_tournament
from ssgviz.model.condensation import condense
from ssgviz.model.graph import Graph, Point

_GAP = 76.0
_ASPECT = 1.2  # width over height of the pane that a graph usually gets
_MOST_ROUND = 24
_MOST_IN_A_RING = 50
_MOST_BANDS = 20


def tidy_layout(graph: Graph, directed: bool = True) -> list[Point]:
    """Positions that depend on the graph alone. Arcs point down, unless that would waste the pane."""
    if not graph.n:
        return []
    longest = max(map(len, graph.names))
    gap, small = min(140.0, max(_GAP, 8.5 * longest + 16)), graph.n <= _MOST_ROUND
    if directed and small and graph.n > 3 and is_tournament(graph):
        return ring(graph.n, 1.2 * gap)
    # Layers would flatten the circuits, which are what one looks for in such a graph.
    largest_circuit = max(map(len, condense(graph).members))
    if not directed or largest_circuit > (1 if small else _MOST_ROUND):
        if graph.n < 4 or (graph.n <= _MOST_IN_A_RING and len(graph.arcs) >= 2 * graph.n - 1):
            return ring(graph.n, 1.2 * gap)
        best = _pack(spring_pieces(graph), gap + 30, gap + 30)
    else:
        best = _best_layering(graph, gap, 96 if longest > 3 else 84)
    return [best[v] for v in range(graph.n)]


def ring(n: int, gap: float) -> list[Point]:
    """n points on a circle, `gap` apart, clockwise from the top."""
    radius = gap / (2 * math.sin(math.pi / max(n, 2)))
    return [(radius * math.sin(math.tau * v / n), -radius * math.cos(math.tau * v / n)) for v in range(n)]


def _best_layering(graph: Graph, gap: float, layer_gap: float) -> Piece:
    """Upright; or on its side, or folded into bands, if that lets it be drawn clearly larger."""
    pieces = [_untangled(graph, piece) for piece in layered_pieces(graph)]
    sideways = [{v: (-y, x) for v, (x, y) in piece.items()} for piece in pieces]
    options = [(1.0, _pack(pieces, gap, layer_gap)), (1.25, _pack(sideways, gap + 14, _GAP))]
    for bands in range(2, _MOST_BANDS):
        if fold := folded(pieces[0], graph.arcs, bands):
            options.append((1.35 + 0.02 * bands, _pack([fold, *pieces[1:]], gap, layer_gap)))
    return min(options, key=lambda option: option[0] * _extent(option[1]))[1]


def _untangled(graph: Graph, piece: Piece) -> Piece:
    """A tree needs no crossing, though layers that follow its arcs may force some."""
    arcs = [arc for arc in graph.arcs if arc[0] in piece]
    if len(arcs) < len(piece) and any(crossings({v: complex(*point) for v, point in piece.items()}, arcs)):
        return planar_tree(graph, sorted(piece))
    return piece


def _box(piece: Piece) -> tuple[float, float, float, float]:
    xs, ys = zip(*piece.values(), strict=True)
    return min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys)


def _extent(piece: Piece) -> float:
    _, _, width, height = _box(piece)
    return max((width + _GAP) / _ASPECT, height + _GAP)


def _pack(pieces: list[Piece], x_unit: float, y_unit: float) -> Piece:
    """Set the pieces on shelves that together fill a pane, and turn their units into pixels."""
    boxes = [_box(piece) for piece in pieces]
    area = sum((width + 1) * (height + 1) for _, _, width, height in boxes)
    tallest = max(height for *_, height in boxes)
    shelf_width = max(max(math.sqrt(area), tallest) * _ASPECT, *(width for _, _, width, _ in boxes))
    packed: Piece = {}
    across = down = shelf_height = 0.0
    for piece, (left, top, width, height) in zip(pieces, boxes, strict=True):
        if across and across + width > shelf_width:
            across, down, shelf_height = 0.0, down + shelf_height + 1, 0.0
        packed |= {
            v: ((x - left + across) * x_unit, (y - top + down) * y_unit) for v, (x, y) in piece.items()
        }
        across, shelf_height = across + width + 1, max(shelf_height, height)
    return packed
