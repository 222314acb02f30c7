"""The least weight of a Maximal SSGW set with a given threshold, on a forest, in one light pass."""

from ssgviz.algorithms.running.control import Control
from ssgviz.algorithms.tree.plan import Operation
from ssgviz.model.graph import Graph

_NEVER = 1 << 100


class WeakTree:
    """The tree DP with only the least total of each row, written out so that bisection can afford it."""

    def __init__(self, forest: Graph, plan: list[Operation], control: Control) -> None:
        self._control, self._weights = control, forest.weights
        self._sources = [_NEVER if forcers else 0 for forcers in forest.predecessors]
        # Children first. One extra vertex, the last, is the father of every root.
        self._arcs = [(op.child, op.vertex, not op.needs_child) for op in plan if op.kind == "merge"]
        self._arcs += [(op.child, forest.n, False) for op in plan if op.kind == "join"]

    def least_weight(self, threshold: int) -> int:
        """The lightest weakly closed set that no single vertex lighter than `threshold` can join."""
        n = len(self._weights)
        # Over the children that are in-neighbours: all are in; any are; enough are out to leave v unforced.
        all_in, any_in, unforced = [0] * n, [0] * n, self._sources.copy()
        # Over those that are out-neighbours: v is in; v is out; v is out and too heavy or blocked by one.
        held, left = [*self._weights, 0], [0] * (n + 1)
        excused = [_NEVER if w < threshold else 0 for w in self._weights] + [0]
        for v, father, needs_father in self._control.polled(self._arcs):
            inside, outside = any_in[v] + held[v], unforced[v] + excused[v]
            either = inside if inside < outside else outside
            if needs_father:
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
        return held[n]
