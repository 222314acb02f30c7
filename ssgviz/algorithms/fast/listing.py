"""Depth-first listing of the closed supersets that could beat the best. It is exact when it finishes."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence

from ssgviz.algorithms.fast.best_and_bound import Goal
from ssgviz.algorithms.fast.growth import Growth

_FOUND_BY = "Listing the allowed sets"
_NARROW = 64  # with more free vertices than this, counting what is ruled out seldom ends a branch
_SMALL = 200  # vertices; on more, following those that no longer fit costs more than it saves
_SHARE_OF_TIME = 0.4
_VERTEX_BITS = 20
_VERTEX_MASK = (1 << _VERTEX_BITS) - 1

# A branch yields its sub-branches, with the growth set up for each.
Branch = Iterator["Branch"]


class Listing:
    """The free vertices of a branch are kept as sorted keys: the weight, then the vertex.

    Taking one of them rules out those on one side of it, so that no set is listed twice.
    """

    def __init__(self, growth: Growth, goal: Goal) -> None:
        self.growth, self.goal = growth, goal
        self.count = 0
        self._limit = 0
        self._ruled_out: dict[int, None] = {}  # in order, so that the latest can be taken back
        self._possible = goal.known.graph.total

    def heaviest(self) -> bool:
        """Offer the heaviest superset within the bound. Returns whether the steps sufficed."""
        self._limit = self.goal.bound
        # A vertex of weight 0 adds nothing but what it forces, which can be taken without it.
        weighty = [v for v in self.growth.free() if self.growth.weights[v]]
        return self._explore(self._descend(self._keys(weighty)))

    def lightest(self, floor: int, maximal_within: int | None = None) -> bool:
        """Offer the lightest superset from `floor` up that, if asked, is maximal within that budget."""
        self._limit = 0 if maximal_within is None else maximal_within + 1
        return self._explore(self._ascend(self._keys(self.growth.free()), floor))

    def _explore(self, root: Branch) -> bool:
        growth, size = self.growth, len(self.growth.members)
        stack = [(root, 0)]  # each branch, and how many vertices were ruled out before it
        while stack and growth.steps.left > 0:
            if (branch := next(stack[-1][0], None)) is not None:
                self.count += 1
                stack.append((branch, len(self._ruled_out)))
                continue
            for _ in range(len(self._ruled_out) - stack.pop()[1]):
                self._possible += growth.weights[self._ruled_out.popitem()[0]]
        growth.shrink_to(size)
        return not stack

    def _keys(self, vertices: list[int]) -> list[int]:
        weights = self.growth.weights
        return sorted([weights[v] << _VERTEX_BITS | v for v in vertices])

    def _descend(self, free: list[int]) -> Branch:
        growth, goal, ceiling, size = self.growth, self.goal, self._limit, len(self.growth.members)
        if growth.total > goal.best:
            goal.offer(growth, _FOUND_BY)
        growth.steps.spend(1 + (len(free) >> 6))
        fitting, narrow = bisect_left(free, ceiling - growth.total + 1 << _VERTEX_BITS), len(free) <= _NARROW
        if narrow and self._rule_out(free[fitting:]) <= goal.best:
            return
        for position in reversed(range(fitting)):
            v = free[position] & _VERTEX_MASK
            if growth.inside[v]:
                continue
            freed = growth.add(v, ceiling)
            # A weak growth can bring in a vertex that was ruled out; another branch has that set.
            if freed is not None and self._ruled_out.keys().isdisjoint(growth.members[size:]):
                rest = free[: bisect_left(free, ceiling - growth.total + 1 << _VERTEX_BITS, 0, position)]
                if rest or freed or growth.total > goal.best:
                    rest = free[:position] if narrow else rest
                    yield self._descend(sorted(rest + self._keys(freed)) if freed else rest)
            growth.shrink_to(size)
            if position and narrow and self._rule_out([free[position]]) <= goal.best:
                return

    def _ascend(self, free: list[int], floor: int, too_heavy: Sequence[int] = ()) -> Branch:
        """Leaving out a free vertex of weight w raises the floor to `_limit` − w: it must no longer fit."""
        growth, goal, size = self.growth, self.goal, len(self.growth.members)
        without_lightest = max(floor, self._limit - (free[0] >> _VERTEX_BITS)) if free else floor
        if growth.total >= without_lightest:
            goal.offer(growth, _FOUND_BY)
            return
        growth.steps.spend(1 + (len(free) >> 6))
        narrow = len(free) + len(too_heavy) <= _NARROW
        if narrow and too_heavy and len(growth.weights) <= _SMALL and self._rule_out(too_heavy) < floor:
            return
        for position, key in enumerate(free):
            least, ceiling = without_lightest if position else floor, goal.best - 1
            if least > ceiling or growth.total + (key >> _VERTEX_BITS) > ceiling:
                return
            if position and narrow and self._rule_out([free[position - 1]]) < least:
                return
            if (freed := growth.add(key & _VERTEX_MASK, ceiling)) is None:
                continue
            end = bisect_left(free, ceiling - growth.total + 1 << _VERTEX_BITS, position + 1)
            if end < len(free):
                least = max(least, self._limit - (free[end] >> _VERTEX_BITS))
            rest = free[position + 1 : end]
            if rest or freed or growth.total >= least:
                yield self._ascend(sorted(rest + self._keys(freed)) if freed else rest, least, free[end:])
            growth.shrink_to(size)

    def _rule_out(self, keys: Sequence[int]) -> int:
        """Leave vertices out of this branch, with all that need them. Returns the weight not ruled out."""
        growth, ruled_out = self.growth, self._ruled_out
        queue = [key & _VERTEX_MASK for key in keys]
        for v in queue:
            if v not in ruled_out and not growth.inside[v]:
                ruled_out[v] = None
                self._possible -= growth.weights[v]
                if growth.awaits_all:
                    queue += growth.unlocks[v]
        growth.steps.spend(len(queue) >> 2)
        return self._possible


def list_sets(growth: Growth, goal: Goal, steps: float) -> None:
    """List what could beat the best, if that takes no more than `steps`."""
    known, listing = goal.known, Listing(growth, goal)
    goal.narrator.listing()
    with growth.steps.within(steps, _SHARE_OF_TIME):
        if known.problem.maximal:
            finished = listing.lightest(known.bound, maximal_within=known.graph.budget)
        else:
            finished = listing.lightest(goal.bound) if goal.mirrored else listing.heaviest()
    if finished:
        proof = "so few allowed sets could beat the best that all were listed, and none does"
        known.tighten(known.weight, proof, "list")
    else:
        goal.narrator.listing_abandoned(listing.count)
