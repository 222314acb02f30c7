"""Room for everything: vertices clear of one another, and the pieces of a graph side by side."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import count, product
from statistics import median
from typing import NamedTuple

from ssgviz.layout.footprints import RING, Footprint
from ssgviz.model.graph import Point

_MARGIN = 2.0
_PIECE_GAP = 26.0


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def extent(self, aspect: float) -> float:
        """The height of the smallest pane of that shape, width over height, that holds the box."""
        return max((self.right - self.left) / aspect, self.bottom - self.top)


def box_at(point: Point, footprint: Footprint, beside: bool = False) -> Box:
    """The box round a vertex and its caption, which is beneath or beside it."""
    (x, y), (radius, width, height) = point, footprint
    if beside:
        half = max(radius, height / 2) + _MARGIN
        return Box(x - radius - _MARGIN, y - half, x + radius * RING + width, y + half)
    half = max(radius, width / 2) + _MARGIN
    below = radius * RING + height if height else radius + _MARGIN
    return Box(x - half, y - radius - _MARGIN, x + half, y + below)


def around(boxes: Sequence[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return Box(min(lefts), min(tops), max(rights), max(bottoms))


def roomy(points: Sequence[Point], footprints: Sequence[Footprint], most_stretch: float = 3) -> list[Point]:
    """The same picture, enlarged just until nothing overlaps; unchanged if nothing does.

    It grows to at most `most_stretch` times what a typical vertex needs. Those still piled up step aside.
    """
    shapes = [box_at((0, 0), footprint) for footprint in footprints]
    needs = [1.0] * len(points)
    for u, v in _overlapping(points, shapes):
        need = _zoom_to_part(points[u], shapes[u], points[v], shapes[v])
        if need < math.inf:
            needs[u], needs[v] = max(needs[u], need), max(needs[v], need)
    zoom = min(max(needs), most_stretch * median(needs)) if needs else 1
    return _stepped_aside([(x * zoom, y * zoom) for x, y in points], shapes)


def _overlapping(points: Sequence[Point], shapes: Sequence[Box]) -> Iterator[tuple[int, int]]:
    grid = _Grid(shapes)
    for v, point in enumerate(points):
        yield from ((u, v) for u in grid.touching(v, point))
        grid.put(v, point)


def _zoom_to_part(p: Point, a: Box, q: Point, b: Box) -> float:
    ways = [
        (q[0] - p[0], a.right - b.left),
        (p[0] - q[0], b.right - a.left),
        (q[1] - p[1], a.bottom - b.top),
        (p[1] - q[1], b.bottom - a.top),
    ]
    return min(((wanted + 1) / apart for apart, wanted in ways if apart > 1e-9), default=math.inf)


def _stepped_aside(points: list[Point], shapes: Sequence[Box]) -> list[Point]:
    """Each vertex that overlaps an earlier one takes the nearest free place on a spiral."""
    grid, piled = _Grid(shapes), []
    for v, point in enumerate(points):
        if grid.is_free(v, point):
            grid.put(v, point)
        else:
            piled.append(v)
    turns: dict[tuple[int, int], Iterator[int]] = defaultdict(count)  # a pile's spiral is walked only once
    for v in piled:
        (x, y), step = points[v], (shapes[v].right - shapes[v].left) / 5
        for turn in turns[round(x / step), round(y / step)]:
            offset = cmath.rect(step * turn**0.5, 2.4 * turn)
            if grid.is_free(v, spot := (x + offset.real, y + offset.imag)):
                grid.put(v, spot)
                break
    return [grid.points[v] for v in range(len(points))]


class _Grid:
    """Placed vertices, filed by where they are."""

    def __init__(self, shapes: Sequence[Box]) -> None:
        self._shapes = shapes
        self._size = max((shape.extent(1) for shape in shapes), default=1)
        self._cells: dict[tuple[float, float], list[int]] = defaultdict(list)
        self.points: dict[int, Point] = {}

    def put(self, v: int, point: Point) -> None:
        self.points[v] = point
        self._cells[point[0] // self._size, point[1] // self._size].append(v)

    def is_free(self, v: int, point: Point) -> bool:
        return next(self.touching(v, point), None) is None

    def touching(self, v: int, point: Point) -> Iterator[int]:
        (x, y), own = point, self._shapes[v]
        for i, j in product((0, -1, 1), repeat=2):
            for u in self._cells.get((x // self._size + i, y // self._size + j), ()):
                other, dx, dy = self._shapes[u], self.points[u][0] - x, self.points[u][1] - y
                if own.left - other.right < dx < own.right - other.left and (
                    own.top - other.bottom < dy < own.bottom - other.top
                ):
                    yield u


def shelved(boxes: Sequence[Box], aspect: float) -> list[Point]:
    """How far to move each box so that, on shelves, they fill a pane of that shape."""
    sizes = [(box.right - box.left + _PIECE_GAP, box.bottom - box.top + _PIECE_GAP) for box in boxes]
    widest, area = max(width for width, _ in sizes), sum(width * height for width, height in sizes)

    def packing(shelf_width: float) -> tuple[float, list[Point]]:
        moves, x, y, right, bottom = [], 0.0, 0.0, 0.0, 0.0
        for box, (width, height) in zip(boxes, sizes, strict=True):
            if x and x + width > shelf_width:
                x, y = 0.0, bottom
            moves.append((x - box.left, y - box.top))
            x, right, bottom = x + width, max(right, x + width), max(bottom, y + height)
        return Box(0, 0, right, bottom).extent(aspect), moves

    widths = (max(widest, math.sqrt(area * aspect) * 1.12**i) for i in range(-2, 12))
    return min(map(packing, widths), key=lambda option: option[0])[1]
