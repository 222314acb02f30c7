"""Maximal SSG on a DAG: one heap pass gives a set and a bound, and thresholds close the gap."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from heapq import heapify, heappop, heappush
from itertools import accumulate, islice

from ssgviz.algorithms.fast.best_and_bound import BestAndBound, Goal
from ssgviz.algorithms.fast.core import in_every_maximal_set
from ssgviz.algorithms.fast.fill_and_sum import fill_and_sum, persist
from ssgviz.algorithms.fast.growth import Growth, strong_growth
from ssgviz.algorithms.fast.listing import list_sets
from ssgviz.algorithms.fast.step_limits import StepLimit, quick_steps
from ssgviz.algorithms.fast.weight_bounds import nearest_total

_MOST_THRESHOLDS = 12


class Ladder:
    """L(t), the least closed set that no vertex lighter than t can join, for each t.

    The greedy pass that always adds the lightest free vertex goes through them all, in `order`.
    It starts from `certain`, vertices known to be in every maximal set.
    """

    def __init__(self, known: BestAndBound, certain: Sequence[int] = ()) -> None:
        self.known, self.graph = known, known.graph
        self.growth = growth = strong_growth(self.graph, StepLimit(math.inf, known.run.control))
        for v in certain:
            growth.add(v, math.inf)
        start = len(growth.members)
        self._take_lightest_first()
        self.order, self.weight = growth.members.copy(), growth.total
        self._peaks = [0] * start + list(accumulate(map(growth.weights.__getitem__, self.order[start:]), max))
        self.peak = self._peaks[-1] if self._peaks else 0

    def _take_lightest_first(self) -> None:
        growth, weights, n = self.growth, self.graph.weights, self.graph.n
        heap = [weights[v] * n + v for v in growth.free()]
        heapify(heap)
        while heap and (freed := growth.add(heappop(heap) % n, self.graph.budget)) is not None:
            for v in freed:
                heappush(heap, weights[v] * n + v)

    def prove_bound(self) -> None:
        """A maximal set holds the greedy one, or else leaves out a free vertex no heavier than the peak."""
        known = self.known
        bound = min(self.weight, self.graph.budget - self.peak + 1)
        known.tighten(
            bound,
            f"a maximal set either holds all that lightest-first greedy takes, {known.text(self.weight)}, "
            f"or has no room for a vertex of weight {known.text(self.peak)}",
        )

    @property
    def lowest_threshold(self) -> int:
        """A set that beats the best has room for every vertex lighter than this, so leaves none free."""
        return self.graph.budget - self.known.weight + 2

    def thresholds(self) -> Iterator[int]:
        """From the peak down, each weight that the lightest free vertex of a better set could have."""
        weights = self.graph.weights
        certain = set(self.order[: bisect_left(self._peaks, 1)])
        uncertain = [w for v, w in enumerate(weights) if v not in certain] if certain else weights
        for t in sorted({w for w in uncertain if 0 < w <= self.peak}, reverse=True):
            if t < self.lowest_threshold:
                return
            yield t

    def at(self, threshold: int) -> Growth:
        """The growth at L(`threshold`), in which lighter vertices follow by themselves."""
        growth, size = self.growth, bisect_left(self._peaks, threshold)
        growth.shrink_to(size)
        growth.follows_below = 1
        for v in self.order[len(growth.members) : size]:
            growth.add(v, math.inf)
        growth.follows_below = threshold
        return growth


def climb_down(known: BestAndBound) -> Ladder:
    """Aim at the highest thresholds, and once more from the certain vertices if those raise the ladder."""
    graph, ladder = known.graph, open_ladder(known)
    _try_thresholds(ladder)
    certain = in_every_maximal_set(graph)
    if not set(certain) <= set(ladder.at(ladder.lowest_threshold).members):
        ladder = open_ladder(known, certain)
        _try_thresholds(ladder)
    return ladder


def open_ladder(known: BestAndBound, certain: Sequence[int] = ()) -> Ladder:
    ladder = Ladder(known, certain)
    if certain or known.best is None:
        known.narrator.lightest_first(ladder.order, certain)
    known.offer(ladder.order, ladder.weight, "Lightest-first greedy")
    ladder.prove_bound()
    return ladder


def _try_thresholds(ladder: Ladder) -> None:
    """Aim at the floors of the first few thresholds, and then try a short listing."""
    known, graph = ladder.known, ladder.graph
    ladder.growth.steps.left = quick_steps(graph)
    for t in islice(ladder.thresholds(), _MOST_THRESHOLDS):
        growth = ladder.at(t)
        known.narrator.threshold(t, growth.members)
        fill_and_sum(growth, Goal(known), graph.budget - t + 1)
        if growth.steps.left <= 0:
            break
    list_maximal_sets(ladder, quick_steps(graph) // 4)


def list_maximal_sets(ladder: Ladder, steps: float) -> None:
    list_sets(ladder.at(ladder.lowest_threshold), Goal(ladder.known), steps)


def settle_thresholds(ladder: Ladder) -> None:
    """Raise each threshold's floor to a total that the weights outside L(t) can make, and aim for that."""
    known, graph = ladder.known, ladder.graph
    proof = (
        "the weights outside the vertices that a maximal set must hold add up to no lower total that counts"
    )
    unsettled = known.weight
    for number, t in enumerate(ladder.thresholds()):
        floor = graph.budget - t + 1
        if number >= _MOST_THRESHOLDS or unsettled < known.weight:
            unsettled = min(unsettled, floor)
            break
        growth = ladder.at(t)
        outside = [w for w, held in zip(graph.weights, growth.inside, strict=True) if not held]
        gap = nearest_total(outside, max(0, floor - growth.total), upward=True)
        if gap is not None and growth.total + gap < known.weight:
            known.narrator.threshold(t, growth.members)
            unsettled = growth.total + gap
            persist(growth, Goal(known), unsettled)
    known.tighten(unsettled, proof)
