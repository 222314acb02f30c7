"""Drawings in which distance on the page follows distance in the graph, by Graphviz's neato."""

import cmath
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from ssgviz.layout.clock import Expired, graphviz
from ssgviz.model.graph import Arc, Point

_MOST_WITH_RETRIES = 24
_MOST_HERE = 60  # vertices; neato takes some 10 ms for so many
_TRIES = 8
_EFFORT = 20_000  # vertices times rounds


def spring_points(n: int, arcs: Sequence[Arc], expired: Expired) -> list[Point] | None:
    """A connected graph with arcs about one unit long, the least tangled of a few tries; None if too slow."""
    if n < 3:
        return [(v, 0) for v in range(n)]
    graph = "".join(f"{v};" for v in range(n)) + "".join(f"{u}->{v};" for u, v in arcs)
    seeds = range(1, 1 + (_TRIES if n <= _MOST_WITH_RETRIES and len(arcs) <= 3 * n else 1))
    bodies = (f"start={seed};maxiter={min(200, _EFFORT // n)};{graph}" for seed in seeds)
    found = graphviz(bodies, "neato", "pos", small=n <= _MOST_HERE, expired=expired)
    if found is None:
        return None
    tries = [[complex(*map(float, point.split(","))) / 72 for point in points] for points in found]
    best = min(tries, key=lambda points: len(list(crossings(points, arcs)))) if tries[1:] else tries[0]
    return [(point.real, point.imag) for point in _lying_flat(best)]


def crossings(
    points: Mapping[int, complex] | Sequence[complex], edges: Sequence[Arc]
) -> Iterator[tuple[Arc, Arc]]:
    """The pairs of edges that cross when they are drawn straight."""

    def straddles(edge: Arc, other: Arc) -> bool:
        start, end = (points[v] for v in edge)
        first, second = (((points[v] - start) * (end - start).conjugate()).imag for v in other)
        return first * second < -1e-12

    return ((a, b) for a, b in combinations(edges, 2) if straddles(a, b) and straddles(b, a))


def _lying_flat(points: list[complex]) -> list[complex]:
    """The points, turned so that their longest extent runs across."""
    centre = sum(points) / len(points)
    turn = cmath.rect(1, -cmath.phase(sum((point - centre) ** 2 for point in points)) / 2)
    return [point * turn for point in points]
