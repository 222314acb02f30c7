"""What a set forces: closures under the digraph constraint and under the weak one."""

from collections.abc import Iterable, Iterator, Sequence

from ssgviz.model.graph import Graph


def reachable(neighbours: Sequence[Sequence[int]], start: Iterable[int]) -> set[int]:
    """`start` and all that it leads to: descendants by `successors`, ascendants by `predecessors`."""
    seen = set(start)
    stack = list(seen)
    while stack:
        for v in neighbours[stack.pop()]:
            if v not in seen:
                seen.add(v)
                stack.append(v)
    return seen


def closure(graph: Graph, vertices: Iterable[int], weak: bool) -> set[int]:
    """The smallest superset that satisfies the (weak) digraph constraint."""
    closed = ClosedSet(graph, weak)
    for v in vertices:
        closed.add(list(closed.forced_by(v)))
    return closed.members


class ClosedSet:
    """A set that satisfies the (weak) digraph constraint, and can say what one more vertex would force."""

    def __init__(self, graph: Graph, weak: bool, members: Iterable[int] = ()) -> None:
        self.graph = graph
        self.members: set[int] = set()
        self.weight = 0
        # An outside vertex is forced once this many more of its in-neighbours join.
        self._awaited = list(map(len, graph.predecessors)) if weak else None
        self.add(list(members))

    def add(self, vertices: Sequence[int]) -> None:
        """Add new vertices, which must include all that they force."""
        self.members.update(vertices)
        self.weight += self.graph.weight(vertices)
        if (awaited := self._awaited) is not None:
            successors = self.graph.successors
            for u in vertices:
                for v in successors[u]:
                    awaited[v] -= 1

    def forced_by(self, vertex: int) -> Iterator[int]:
        """`vertex`, then each outside vertex that adding it forces. Lazy, so callers can stop early."""
        members, awaited, successors = self.members, self._awaited, self.graph.successors
        if vertex in members:
            return
        yield vertex
        seen, stack = {vertex}, [vertex]
        arrivals: dict[int, int] = {}
        while stack:
            for v in successors[stack.pop()]:
                if v in members or v in seen:
                    continue
                if awaited is not None:
                    arrivals[v] = arrivals.get(v, 0) + 1
                    if arrivals[v] < awaited[v]:
                        continue
                yield v
                seen.add(v)
                stack.append(v)

    def extensions(self, order: Iterable[int] | None = None) -> Iterator[list[int]]:
        """For each vertex in turn that still fits the budget with all it forces, those vertices.

        The caller may `add` each one before taking the next.
        """
        graph, weights = self.graph, self.graph.weights
        # A vertex that forces one that did not fit cannot fit either. Trying needed vertices first
        # therefore ends most searches after one arc.
        too_heavy: set[int] = set()
        for vertex in needed_first(graph) if order is None else order:
            if vertex in self.members:
                continue
            room, extension = graph.budget - self.weight, []
            if weights[vertex] > room:
                too_heavy.add(vertex)
                continue
            for v in self.forced_by(vertex):
                room -= weights[v]
                if room < 0 or v in too_heavy:
                    too_heavy.add(vertex)
                    break
                extension.append(v)
            else:
                yield extension


def extend_to_maximal(
    graph: Graph, closed: Iterable[int], weak: bool, order: Iterable[int] | None = None
) -> set[int]:
    """Grow a closed set within budget until nothing fits, trying the vertices in `order`."""
    growing = ClosedSet(graph, weak, closed)
    for extension in growing.extensions(order):
        growing.add(extension)
    return growing.members


def needed_first(graph: Graph) -> list[int]:
    """The vertices, each after those that it needs as far as circuits allow."""
    if graph.sinks_first is not None:
        return graph.sinks_first
    successors, seen, order = graph.successors, bytearray(graph.n), []
    for root in range(graph.n):
        if seen[root]:
            continue
        seen[root] = 1
        stack = [(root, iter(successors[root]))]
        while stack:
            for v in stack[-1][1]:
                if not seen[v]:
                    seen[v] = 1
                    stack.append((v, iter(successors[v])))
                    break
            else:
                order.append(stack.pop()[0])
    return order
