"""G′, the graph that remains, as each algorithm needs it: a heap of candidates, true until it is empty."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cache
from heapq import heappop, heappush

from ssgviz.algorithms.bits import members
from ssgviz.algorithms.greedy.masks import Descendants, VertexSet
from ssgviz.algorithms.running.control import Control
from ssgviz.model.closure import reachable
from ssgviz.model.graph import Graph

_WATCHFUL_FROM = 2000  # vertices; below this one completion is too short to need the clock


class BySources:
    """G′ of Algorithm 1. A key is vertex − n × weight, because integers compare faster than pairs."""

    def __init__(self, graph: Graph, reach: Descendants, control: Control) -> None:
        self._n, self._successors, self._reach, self._control = graph.n, graph.successors, reach, control
        self._in_degrees = list(map(len, graph.predecessors))
        self._keys = [v - weight * graph.n for v, weight in enumerate(reach.weights)]
        self._first = sorted(self._keys[v] for v, degree in enumerate(self._in_degrees) if not degree)
        self._ascendants = cache(lambda v: reachable(graph.predecessors, graph.predecessors[v]))

    def restart(self, without: VertexSet, and_ascendants_of: Sequence[int]) -> None:
        ascendants: set[int] = set().union(*map(self._ascendants, and_ascendants_of))
        self._gone, self._waiting = without.mask, self._in_degrees.copy()
        n, waiting = self._n, self._waiting
        self._heap = [key for key in self._first if key % n not in ascendants]
        for u in ascendants:
            for v in self._successors[u]:
                waiting[v] -= 1
                if not waiting[v] and v not in ascendants:
                    heappush(self._heap, self._keys[v])

    def __bool__(self) -> bool:
        while self._heap:
            if not self._gone >> self._heap[0] % self._n & 1:
                return True
            heappop(self._heap)
        return False

    def heaviest_source(self) -> tuple[int, int]:
        """The source whose descendants in G′ weigh most, and their weight."""
        n, heap, reach = self._n, self._heap, self._reach
        while True:
            if n > _WATCHFUL_FROM:
                self._control.check()
            key = heappop(heap)
            z = key % n
            lost = reach.masks[z] & self._gone
            if not lost:
                return z, reach.weights[z]
            if lost >> z & 1:
                continue
            # Weights only fall, so a stale key flatters its vertex, and is refreshed when it reaches the top.
            weight = reach.weight(reach.masks[z] ^ lost)
            if z - weight * n == key:
                return z, weight
            heappush(heap, z - weight * n)

    def move_descendants(self, z: int, weight: int, to: VertexSet) -> None:
        to.mask = self._gone = self._gone | self._reach.masks[z]
        to.weight += weight

    def drop(self, z: int) -> None:
        waiting = self._waiting
        for v in self._successors[z]:
            waiting[v] -= 1
            if not waiting[v]:
                heappush(self._heap, self._keys[v])


class BySinks(list[int]):
    """G′ of Algorithm 2. It is itself the heap, so that `while remaining` costs no call. A key is a rank."""

    __slots__ = ("_by_rank", "_first", "_out_degrees", "_predecessors", "_ranks", "_waiting", "_weights")

    def __init__(self, graph: Graph) -> None:
        self._weights, self._predecessors = graph.weights, graph.predecessors
        self._out_degrees = list(map(len, graph.successors))
        self._by_rank = sorted(range(graph.n), key=graph.weights.__getitem__)
        self._ranks = sorted(range(graph.n), key=self._by_rank.__getitem__)
        self._first = [rank for rank, v in enumerate(self._by_rank) if not graph.successors[v]]

    def restart(self, without: VertexSet) -> None:
        self[:], self._waiting, inside = self._first, self._out_degrees.copy(), members(without.mask)
        for v in inside:
            if not self._out_degrees[v]:
                del self[bisect_left(self, self._ranks[v])]
        for v in inside:
            for u in self._predecessors[v]:
                self._waiting[u] -= 1
                if not self._waiting[u] and not without.mask >> u & 1:
                    heappush(self, self._ranks[u])

    def lightest_sink(self) -> int:
        return self._by_rank[heappop(self)]

    def move(self, z: int, to: VertexSet) -> None:
        to.mask |= 1 << z
        to.weight += self._weights[z]
        waiting = self._waiting
        for u in self._predecessors[z]:
            waiting[u] -= 1
            if not waiting[u]:
                heappush(self, self._ranks[u])
