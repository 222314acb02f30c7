"""Drawings in which distance on the page follows distance in the graph."""

import cmath
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, count

from ssgviz.layout.layers import Piece, connected_pieces
from ssgviz.model.graph import Arc, Graph

_MOST_WITH_RETRIES = 24
_CLOSEST = 0.62


def spring_pieces(graph: Graph) -> list[Piece]:
    """The connected pieces, each the least tangled of a few tries."""
    import networkx as nx
    import numpy as np

    whole: nx.Graph[int] = nx.empty_graph(graph.n)
    whole.add_edges_from(graph.arcs)
    pieces = []
    for members in connected_pieces(graph):
        part = nx.relabel_nodes(whole.subgraph(members), {v: i for i, v in enumerate(members)})
        wanted = nx.floyd_warshall_numpy(part, range(len(members)))
        pull = np.divide(1, wanted**2, out=np.zeros_like(wanted), where=wanted > 0)
        tries = []
        for seed in range(8 if len(members) <= _MOST_WITH_RETRIES else 1):
            points = np.random.default_rng(seed).normal(size=(len(members), 2)) @ np.array([1, 1j])
            # Stress majorisation. networkx has it as kamada_kawai_layout, but only with SciPy.
            for _ in range(0 if len(members) == 1 else 120 if len(members) <= 100 else 25):
                apart = points[:, None] - points
                ideal = points + wanted * apart / np.maximum(abs(apart), 1e-9)
                points = 0.1 * points + 0.9 * (pull * ideal).sum(axis=1) / pull.sum(axis=1)
            tries.append([complex(point) for point in points])
        best = (
            min(tries, key=lambda points: len(list(crossings(points, list(part.edges)))))
            if tries[1:]
            else tries[0]
        )
        pieces.append(
            {v: (p.real, p.imag) for v, p in zip(members, _kept_apart(_lying_flat(best)), strict=True)}
        )
    return pieces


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


def _kept_apart(points: list[complex]) -> list[complex]:
    """Move each point that is too close to an earlier one to the nearest free place on a spiral."""
    import numpy as np

    placed = np.array(points)
    for i, point in enumerate(points[1:], 1):
        spiral = (point + cmath.rect(0.2 * turn**0.5, 2.4 * turn) for turn in count())
        placed[i] = next(spot for spot in spiral if abs(placed[:i] - spot).min() >= _CLOSEST)
    return list(map(complex, placed))
