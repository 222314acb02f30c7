"""Maximal SSG on a DAG: one heap pass gives a set and a bound, and thresholds close the gap."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from heapq import heapify, heappop, heappush
from itertools import accumulate, islice

from ssgviz.algorithms.fast.allowance import listing_steps, quick_steps
from ssgviz.algorithms.fast.attain import attain
from ssgviz.algorithms.fast.core import in_every_maximal_set
from ssgviz.algorithms.fast.effort import Effort
from ssgviz.algorithms.fast.growth import Growth, strong_growth
from ssgviz.algorithms.fast.heaviest import list_sets, persist
from ssgviz.algorithms.fast.relaxation import nearest_total
from ssgviz.algorithms.fast.standing import Goal, Standing

_MOST_THRESHOLDS = 12


class Ladder:
    """L(t), the least closed set that no vertex lighter than t can join, for each t.

    The greedy pass that always adds the lightest free vertex goes through them all, in `order`.
    It starts from `certain`, vertices known to be in every maximal set.
    """

    def __init__(self, standing: Standing, certain: Sequence[int] = ()) -> None:
        self.standing, self.graph = standing, standing.graph
        self.growth = growth = strong_growth(self.graph, Effort(math.inf, standing.run.control))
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
        standing = self.standing
        bound = min(self.weight, self.graph.budget - self.peak + 1)
        standing.tighten(
            bound,
            f"a maximal set either holds all that lightest-first greedy takes, {standing.text(self.weight)}, "
            f"or has no room for a vertex of weight {standing.text(self.peak)}",
        )

    @property
    def lowest_threshold(self) -> int:
        """A set that beats the best has room for every vertex lighter than this, so leaves none free."""
        return self.graph.budget - self.standing.weight + 2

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


def close_in(standing: Standing) -> None:
    """Run the quick stages until one proves the optimum or all have had their turn."""
    graph, ladder = standing.graph, open_ladder(standing)
    _try_thresholds(ladder)
    if not standing.proved:
        certain = in_every_maximal_set(graph)
        if not set(certain) <= set(ladder.at(ladder.lowest_threshold).members):
            ladder = open_ladder(standing, certain)
            _try_thresholds(ladder)
    if not standing.proved:
        list_maximal_sets(ladder, quick_steps(graph))
    if not standing.proved:
        settle_thresholds(ladder)
    if not standing.proved and listing_steps(graph) > quick_steps(graph):
        list_maximal_sets(ladder, listing_steps(graph))


def open_ladder(standing: Standing, certain: Sequence[int] = ()) -> Ladder:
    ladder = Ladder(standing, certain)
    if standing.narrator and (certain or standing.best is None):
        standing.narrator.lightest_first(ladder.order, certain)
    standing.offer(ladder.order, ladder.weight, "Lightest-first greedy")
    ladder.prove_bound()
    return ladder


def _try_thresholds(ladder: Ladder) -> None:
    """Aim at the floors of the first few thresholds, and then try a short listing."""
    standing, graph = ladder.standing, ladder.graph
    ladder.growth.effort.left = quick_steps(graph)
    for t in () if standing.proved else islice(ladder.thresholds(), _MOST_THRESHOLDS):
        growth = ladder.at(t)
        if standing.narrator:
            standing.narrator.threshold(t, growth.members)
        attain(growth, Goal(standing), graph.budget - t + 1)
        if growth.effort.left <= 0:
            break
    if not standing.proved:
        list_maximal_sets(ladder, quick_steps(graph) // 4)


def list_maximal_sets(ladder: Ladder, steps: float) -> None:
    list_sets(ladder.at(ladder.lowest_threshold), Goal(ladder.standing), steps)


def settle_thresholds(ladder: Ladder) -> None:
    """Raise each threshold's floor to a total that the weights outside L(t) can make, and aim for that."""
    standing, graph = ladder.standing, ladder.graph
    proof = (
        "the weights outside the vertices that a maximal set must hold add up to no lower total that counts"
    )
    unsettled = standing.weight
    for number, t in enumerate(ladder.thresholds()):
        floor = graph.budget - t + 1
        if number >= _MOST_THRESHOLDS or unsettled < standing.weight:
            unsettled = min(unsettled, floor)
            break
        growth = ladder.at(t)
        outside = [w for w, held in zip(graph.weights, growth.inside, strict=True) if not held]
        gap = nearest_total(outside, max(0, floor - growth.total), upward=True)
        if gap is not None and growth.total + gap < standing.weight:
            if standing.narrator:
                standing.narrator.threshold(t, growth.members)
            unsettled = growth.total + gap
            persist(growth, Goal(standing), unsettled)
    standing.tighten(unsettled, proof)
