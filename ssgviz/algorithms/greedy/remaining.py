"""G′, the graph that remains, as each algorithm needs it. It is true while it has a vertex.

Its candidates wait in a heap. A key is weight × n + vertex, because integers compare faster than pairs.
"""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cache
from heapq import heapify, heappop, heappush

from ssgviz.algorithms.greedy.masks import Descendants, VertexSet, members
from ssgviz.algorithms.running.control import Control
from ssgviz.model.closure import reachable
from ssgviz.model.graph import Graph

_WATCHFUL_FROM = 2000  # vertices; below this one completion is too short to need the clock


class BySources:
    """G′ of Algorithm 1. Only the source that was last asked for may be weighed, moved or dropped."""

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
    """G′ of Algorithm 2. It is the heap itself, so that `while remaining` costs no call."""

    def __init__(self, graph: Graph) -> None:
        self._n, self._weights, self._predecessors = graph.n, graph.weights, graph.predecessors
        self._out_degrees = list(map(len, graph.successors))
        self._keys = [v + weight * graph.n for v, weight in enumerate(graph.weights)]
        self._first = sorted(self._keys[v] for v, degree in enumerate(self._out_degrees) if not degree)

    def restart(self, without: VertexSet) -> None:
        heap, waiting, inside = self._first.copy(), self._out_degrees.copy(), members(without.mask)
        for v in inside:
            if not waiting[v]:
                del heap[bisect_left(heap, self._keys[v])]
        for v in inside:
            for u in self._predecessors[v]:
                waiting[u] -= 1
                if not waiting[u] and not without.mask >> u & 1:
                    heap.append(self._keys[u])
        heapify(heap)
        self[:], self._waiting = heap, waiting

    def lightest_sink(self) -> int:
        return heappop(self) % self._n

    def move(self, z: int, to: VertexSet) -> None:
        to.mask |= 1 << z
        to.weight += self._weights[z]
        waiting = self._waiting
        for u in self._predecessors[z]:
            waiting[u] -= 1
            if not waiting[u]:
                heappush(self, self._keys[u])
