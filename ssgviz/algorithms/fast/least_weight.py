"""The least weight of a Maximal SSGW set with a given threshold, on a forest, in one light pass."""

from ssgviz.algorithms.running.control import Control
from ssgviz.model.graph import Graph

_NEVER = 1 << 100
_POLL_EVERY = 1 << 14


class WeakTree:
    """The tree DP with only the least total of each row, written out so that bisection can afford it."""

    def __init__(self, forest: Graph, control: Control) -> None:
        self._control = control
        # Vertices are renumbered fathers first; one extra vertex, the last, is the father of every root.
        order: list[int] = []
        self._fathers: list[int] = []
        self._needs_father: list[bool] = []
        seen, position = bytearray(forest.n), 0
        for root in range(forest.n):
            if not seen[root]:
                seen[root] = 1
                order.append(root)
                self._fathers.append(forest.n)
                self._needs_father.append(False)
            while position < len(order):
                v = order[position]
                for needs, children in ((True, forest.predecessors[v]), (False, forest.successors[v])):
                    for child in children:
                        if not seen[child]:
                            seen[child] = 1
                            order.append(child)
                            self._fathers.append(position)
                            self._needs_father.append(needs)
                position += 1
                if not position % _POLL_EVERY:
                    control.check()
        self._weights = [forest.weights[v] for v in order]
        self._sources = [_NEVER if forest.predecessors[v] else 0 for v in order]

    def least_weight(self, threshold: int) -> int:
        """The lightest weakly closed set that no single vertex lighter than `threshold` can join."""
        n = len(self._weights)
        # Over the children that are in-neighbours: all are in; any are; enough are out to leave v unforced.
        all_in, any_in, unforced = [0] * n, [0] * n, self._sources.copy()
        # Over those that are out-neighbours: v is in; v is out; v is out and too heavy or blocked by one.
        held, left = [*self._weights, 0], [0] * (n + 1)
        excused = [_NEVER if w < threshold else 0 for w in self._weights] + [0]
        for v in reversed(range(n)):
            father, inside, outside = self._fathers[v], any_in[v] + held[v], unforced[v] + excused[v]
            either = inside if inside < outside else outside
            if self._needs_father[v]:
                blocked_by_father = all_in[father] + unforced[v] + left[v]
                unforced[father] = min(unforced[father] + inside, any_in[father] + outside, blocked_by_father)
                all_in[father] += inside
                any_in[father] += either
            else:
                under_out_father = min(inside, any_in[v] + excused[v])
                blocking_father = left[father] + all_in[v] + excused[v]
                excused[father] = min(excused[father] + under_out_father, blocking_father)
                left[father] += under_out_father
                held[father] += either
            if not v % _POLL_EVERY:
                self._control.check()
        return held[n]
