"""Layered drawings with few crossings, from fast-sugiyama."""

import math
from collections.abc import Sequence
from itertools import pairwise

from ssgviz.model.closure import needed_first, reachable
from ssgviz.model.graph import Arc, Graph, Point

# A connected piece of a drawing, in units of the distance between neighbours.
Piece = dict[int, Point]

_MOST_ROUTED_ARCS = 250  # past this, keeping lanes free for long arcs costs seconds and much width
_FEWEST_LAYERS_A_BAND = 4
_MOST_ARCS_A_FOLD = 6


def layered_pieces(graph: Graph) -> list[Piece]:
    """The connected pieces, largest first; y counts layers."""
    from fast_sugiyama import from_edges

    arcs = _acyclic_arcs(graph)
    routed = len(arcs) <= _MOST_ROUTED_ARCS
    pieces: list[Piece] = []
    for members in sorted(connected_pieces(graph), key=len, reverse=True):
        # One piece at a time, numbered from 0: otherwise the library's dummies take real vertices' numbers.
        number = {v: i for i, v in enumerate(members)}
        own = [(number[u], number[v]) for u, v in arcs if u in number]
        if not own:
            pieces.append({members[0]: (0, 0)})
            continue
        [(points, *_)] = from_edges(
            own,
            vertex_spacing=100,
            dummy_vertices=routed,
            dummy_size=0.4,
            transpose=routed,
            ranking_type="minimize",
        )
        placed = {members[i]: point for i, point in points if isinstance(i, int) and i < len(members)}
        depth = {y: i for i, y in enumerate(sorted({y for _, y in placed.values()}, reverse=True))}
        piece: Piece = {v: (x / 100, depth[y]) for v, (x, y) in placed.items()}
        pieces.append(_spread(piece) if routed else _closed_up(piece))
    return pieces


def connected_pieces(graph: Graph) -> list[list[int]]:
    """The vertices of each connected piece, directions ignored, in input order."""
    neighbours = [list(graph.neighbours(v)) for v in range(graph.n)]
    pieces: list[list[int]] = []
    left = set(range(graph.n))
    while left:
        pieces.append(sorted(reachable(neighbours, [min(left)])))
        left.difference_update(pieces[-1])
    return pieces


def folded(piece: Piece, arcs: Sequence[Arc], bands: int) -> Piece | None:
    """A deep piece as bands side by side that run down and up in turn; None if that would tangle it."""
    depths = {y for _, y in piece.values()}
    layers = len(depths)
    if layers < _FEWEST_LAYERS_A_BAND * bands or depths != set(range(layers)):
        return None
    spans = [sorted((piece[u][1], piece[v][1])) for u, v in arcs if u in piece]

    def crossing(cut: int) -> int:
        return sum(top < cut <= bottom for top, bottom in spans)

    even = (round(layers * band / bands) for band in range(1, bands))
    cuts = [min((cut, cut - 1, cut + 1), key=crossing) for cut in even]
    if max(map(crossing, cuts)) > _MOST_ARCS_A_FOLD:
        return None
    result: Piece = {}
    left = level = 0.0
    for band, (first, end) in enumerate(pairwise([0, *cuts, layers])):
        part = {v: point for v, point in piece.items() if first <= point[1] < end}
        low, high = min(x for x, _ in part.values()), max(x for x, _ in part.values())
        # Every other band is turned half round, as a ribbon would be.
        sign, edge = (-1, high) if band % 2 else (1, low)
        result |= {v: (left + sign * (x - edge), level + sign * (y - first)) for v, (x, y) in part.items()}
        left, level = left + high - low + 1.3, level + sign * (end - 1 - first)
    return result


def _acyclic_arcs(graph: Graph) -> list[Arc]:
    """The arcs, with those that close a circuit turned round."""
    rank = {v: i for i, v in enumerate(needed_first(graph))}
    return list(dict.fromkeys((u, v) if rank[u] > rank[v] else (v, u) for u, v in graph.arcs))


def _closed_up(piece: Piece) -> Piece:
    """Centre each layer with no gaps. Lining up the arcs of a large graph would make it far too wide."""
    layers: dict[float, list[int]] = {}
    for v in sorted(piece, key=lambda v: (piece[v], v)):
        layers.setdefault(piece[v][1], []).append(v)
    return {v: (i - len(layer) / 2, y) for y, layer in layers.items() for i, v in enumerate(layer)}


def _spread(piece: Piece) -> Piece:
    """Keep the vertices of a layer at least one unit apart."""
    last: dict[float, float] = {}
    spread = {}
    for v, (x, y) in sorted(piece.items(), key=lambda item: (item[1], item[0])):
        last[y] = max(x, last.get(y, -math.inf) + 1)
        spread[v] = (last[y], y)
    return spread
