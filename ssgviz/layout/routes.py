"""From layers to a drawing: room for every caption, and each arc led round the vertices in its way."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ssgviz.layout.footprints import RING, Footprint
from ssgviz.layout.layers import Layering
from ssgviz.model.graph import Arc, Point

_CELL_MARGIN = 16.0
_LEAST_GAP = 18.0  # between layers
_EASY_GAP = 42.0  # for a graph with few of them
_EASY_LAYERS = 5
_MOST_GAP = 170.0
_SLOPE = 0.13  # the gap grows with the arc that goes farthest sideways, or arcs would run together
_CLEARANCE = 4.0


class _Room(NamedTuple):
    """A vertex's ring, and its caption: on to `end` along the layer, and `depth` to either side."""

    ring: float
    end: float
    depth: float


class _Gate(NamedTuple):
    """An arc has to pass this level between `low` and `high`."""

    level: float
    low: float
    high: float


class Bands:
    """One connected piece, measured along its layers (x) and through them (y).

    A caption follows its vertex along the layer: beside it when arcs run down, beneath when they run across.
    """

    def __init__(
        self,
        layering: Layering,
        members: Sequence[int],
        arcs: dict[int, Arc],
        footprints: Sequence[Footprint],
        across: bool,
    ) -> None:
        self._layering, self._arcs = layering, arcs
        self._rooms = rooms = {v: _room(footprints[v], across) for v in members}
        ring, end = max(room.ring for room in rooms.values()), max(room.end for room in rooms.values())
        self._cell = ring + end + _CELL_MARGIN
        layer, place = layering.layer, layering.place
        self._half = [0.0] * (max(layer[v] for v in members) + 1)
        for v, room in rooms.items():
            self._half[layer[v]] = max(self._half[layer[v]], max(room.ring, room.depth) + _CLEARANCE)
        self._level = [0.0]
        for i, gap in enumerate(self._gaps()):
            self._level.append(self._level[i] + self._half[i] + gap + self._half[i + 1])
        self.points = {v: (place[v] * self._cell - (end - ring) / 2, self._level[layer[v]]) for v in members}
        self._exits = self._find_exits()

    def bends(self, arc: int) -> list[Point]:
        """The arc is a taut string through its lanes, so it crosses no more arcs than they do."""
        (u, v), layer, level, half = self._arcs[arc], self._layering.layer, self._level, self._half
        gates = [_Gate(level[layer[u]] + half[layer[u]], *self._exits[u])]
        for first, last, low, high in self._layering.lanes[arc]:
            levels = level[first] - half[first], level[last] + half[last]
            gates += [_Gate(y, low * self._cell, high * self._cell) for y in dict.fromkeys(levels)]
        gates.append(_Gate(level[layer[v]] - half[layer[v]], *self._exits[v]))
        return _taut(self.points[u], gates, self.points[v])

    def _gaps(self) -> list[float]:
        layer, place = self._layering.layer, self._layering.place
        sideways = [0.0] * (len(self._half) - 1)
        for i, (u, v) in self._arcs.items():
            at = place[u]
            for first, _, low, high in [*self._layering.lanes[i], (layer[v], 0, place[v], place[v])]:
                to = min(max(at, low), high)
                sideways[first - 1] = max(sideways[first - 1], abs(to - at) * self._cell)
                at = to
        least = max(_LEAST_GAP, _EASY_GAP * min(1, _EASY_LAYERS / len(self._half)))
        return [min(_MOST_GAP, max(least, _SLOPE * far)) for far in sideways]

    def _find_exits(self) -> dict[int, tuple[float, float]]:
        """For each vertex, where its arcs may leave the band: clear of captions, neighbours and lanes."""
        rows: list[list[tuple[float, float, int | None]]] = [[] for _ in self._half]
        for vertex, (x, _) in self.points.items():
            rows[self._layering.layer[vertex]].append((x, x, vertex))
        for first, last, low, high in (lane for i in self._arcs for lane in self._layering.lanes[i]):
            if first == last:
                rows[first].append((low * self._cell, high * self._cell, None))
        reach = {v: [math.inf, math.inf] for v in self.points}
        for row, half in zip(rows, self._half, strict=True):
            for (_, left, u), (right, _, v) in pairwise(sorted(row, key=lambda item: item[0])):
                apart = right - left
                if u is not None:
                    reach[u][1] = apart if v is None else _past_ring(apart, half, self._rooms[v])
                if v is not None and u is None:
                    reach[v][0] = apart
                elif v is not None and u is not None:
                    room = self._rooms[u]
                    reach[v][0] = min(_past_ring(apart, half, room), _past(apart - room.end, half, room))
        exits = {}
        for v, (before, after) in reach.items():
            x, room, half = self.points[v][0], self._rooms[v], self._half[self._layering.layer[v]]
            exits[v] = x - before, x + min(after, _past(room.ring, half, room))
        return exits


def _room(footprint: Footprint, across: bool) -> _Room:
    radius, width, height = footprint
    along, through = (height, width) if across else (width, height)
    return _Room(radius * RING, radius * RING + along, through / 2)


def _past(apart: float, half: float, room: _Room) -> float:
    """How far sideways a straight line gets in half a band, if it misses a caption that far away."""
    return half * apart / (room.depth + 1) if room.depth else math.inf


def _past_ring(apart: float, half: float, room: _Room) -> float:
    return min(apart, half / math.tan(math.asin(min(1, room.ring / apart))))


def _taut(start: Point, gates: list[_Gate], end: Point) -> list[Point]:
    """The bends of the shortest way through the gates."""
    gates = [*gates, _Gate(end[1], end[0], end[0])]
    bends: list[Point] = []
    (x, y), first = start, 0
    while True:
        least, most = (-math.inf, first), (math.inf, first)  # slopes, and the gates that set them
        for i in range(first, len(gates)):
            low, high = ((edge - x) / (gates[i].level - y) for edge in gates[i][1:])
            if high < least[0] - 1e-9:
                x, first = gates[least[1]].low, least[1]
                break
            if low > most[0] + 1e-9:
                x, first = gates[most[1]].high, most[1]
                break
            least, most = max(least, (low, i)), (high, i) if high <= most[0] else most
        else:
            return bends
        y, first = gates[first].level, first + 1
        bends.append((x, y))
