"""Drawings of a tree with no crossing, whichever way its arcs point."""

import cmath
import math
from itertools import pairwise

from ssgviz.layout.layers import Piece
from ssgviz.model.graph import Graph

_MOST_LEAVES_IN_A_ROW = 24
_WIDEST_SWING = 1.0  # radians; allowing for more would blow the rings up


def planar_tree(graph: Graph, members: list[int]) -> Piece:
    """Hung from its first vertex, as the tree DP roots it; or in rings round its middle if it is bushy."""
    levels, place, leaves = _hang(graph, members[0])
    if leaves <= _MOST_LEAVES_IN_A_ROW:
        spacing = 0.7 if leaves > 8 and all(len(graph.names[v]) <= 4 for v in members) else 1
        return {v: (spacing * place[v], depth) for depth, level in enumerate(levels) for v in level}
    levels, place, leaves = _hang(graph, _middle(graph, levels[-1][0]))
    piece: Piece = {}
    radius = -1.2
    for level in levels:
        angles = [math.tau * place[v] / leaves for v in level]
        closest = min(b - a for a, b in pairwise([*angles, angles[0] + math.tau]))
        # An arc that swings far round would cut through the ring inside, unless this ring is wide enough.
        swing = max(
            (abs(place[v] - place[u]) for v in level for u in graph.neighbours(v) if u in piece), default=0
        )
        clear = radius / math.cos(min(math.tau * swing / leaves, _WIDEST_SWING)) if piece else 0
        radius = max(radius + 1.2, clear, 0.4 / math.sin(closest / 2) if len(level) > 1 else 0)
        points = (cmath.rect(radius, angle) for angle in angles)
        piece |= {v: (point.real, point.imag) for v, point in zip(level, points, strict=True)}
    return piece


def _hang(graph: Graph, root: int) -> tuple[list[list[int]], dict[int, float], int]:
    """The vertices by depth; each one's place, over the middle of its leaves; and the number of leaves."""
    levels, seen = [[root]], {root}
    children: dict[int, list[int]] = {}
    while levels[-1]:
        for v in levels[-1]:
            children[v] = sorted(graph.neighbours(v) - seen)
            seen.update(children[v])
        levels.append([child for v in levels[-1] for child in children[v]])
    levels.pop()
    width: dict[int, int] = {}
    for v in (v for level in reversed(levels) for v in level):
        width[v] = sum(width[child] for child in children[v]) or 1
    start = {root: 0}
    for v in (v for level in levels for v in level):
        offset = start[v]
        for child in children[v]:
            start[child], offset = offset, offset + width[child]
    return levels, {v: start[v] + width[v] / 2 for v in seen}, width[root]


def _middle(graph: Graph, end: int) -> int:
    """The middle of the longest path, given one of its ends."""
    levels = _hang(graph, end)[0]
    v = levels[-1][0]
    for level in reversed(levels[len(levels) // 2 : -1]):
        v = next(u for u in graph.neighbours(v) if u in level)
    return v
