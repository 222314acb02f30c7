"""The outer loop of both algorithms: every set of at most k vertices, smallest first."""

import math
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, combinations
from typing import NamedTuple

from ssgviz.algorithms.greedy.masks import Descendants, VertexSet
from ssgviz.algorithms.running.base import Run
from ssgviz.algorithms.running.fallback import simple_bound
from ssgviz.model.graph import Graph


class Seed(NamedTuple):
    """S, κ(S) and desc(S)."""

    number: int
    vertices: tuple[int, ...]
    kernel: list[int]
    descendants: VertexSet


class Search:
    """`best` outlives a TimeUp, and `finished` is the largest size of which no seed is left to try."""

    def __init__(self, graph: Graph, run: Run, reach: Descendants, in_full: Callable[[], bool]) -> None:
        self.graph, self._run, self._reach, self._in_full = graph, run, reach, in_full
        self.bound = simple_bound(graph, run.problem)
        self.best = VertexSet(0, 0)
        self.finished = -1

    def seeds(self) -> Iterator[Seed]:
        """Seeds that cannot improve on the best are left out, except while they are shown `in_full`."""
        graph, run, reach = self.graph, self._run, self._reach
        number, total = 0, seed_count(graph.n, run.k)
        idle = _taken_first(graph) if run.problem.maximal and run.k and not run.trace else set()
        for size in range(min(run.k, graph.n) + 1):
            for vertices in combinations(range(graph.n), size):
                number += 1
                if size and self.best.weight == self.bound and not self._in_full():
                    break
                if size:
                    run.control.check()
                if not number % 256:
                    message = f"Seed {number:,} of {total:,}"
                    run.report(graph, message, self.best.weight, self.bound, number / total)
                if size and idle.issuperset(vertices):
                    continue
                # A seed has the same completion as its kernel, which came earlier.
                if len(kernel := reach.kernel(vertices)) == size or self._in_full():
                    mask = reach.of(kernel)
                    yield Seed(number, vertices, kernel, VertexSet(mask, reach.weight(mask)))
            self.finished = size
        self.finished = run.k


class OneSeed(Search):
    """A search of a single seed, none of whose vertices needs another."""

    def __init__(self, graph: Graph, run: Run, reach: Descendants, vertices: Sequence[int]) -> None:
        super().__init__(graph, run, reach, in_full=lambda: False)
        mask = reach.of(vertices)
        self._seed = Seed(1, tuple(vertices), list(vertices), VertexSet(mask, reach.weight(mask)))

    def seeds(self) -> Iterator[Seed]:
        yield self._seed


def _taken_first(dag: Graph) -> set[int]:
    """The largest L(t) that fits. Algorithm 2 completes it first, so its subsets end as the empty seed."""
    peaks = list(dag.weights)  # of each vertex's descendants
    for v in dag.sinks_first or ():
        peaks[v] = max([peaks[v], *(peaks[u] for u in dag.successors[v])])
    order = sorted(range(dag.n), key=peaks.__getitem__)
    fitting = bisect_right(list(accumulate(dag.weights[v] for v in order)), dag.budget)
    return {v for v in order if fitting == dag.n or peaks[v] < peaks[order[fitting]]}


def seed_count(n: int, k: int) -> int:
    """How many seeds there are; the count stops once it passes 10^100."""
    total = 0
    for size in range(min(k, n) + 1):
        if (total := total + math.comb(n, size)) > 10**100:
            break
    return total
