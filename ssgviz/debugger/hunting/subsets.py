"""Every subset of a small case at once.

A *family* of vertex sets is one integer: bit s says whether it has the set whose mask is s. A few
operations on such integers then judge all 2^n sets, far sooner than any solver could start.
"""

from collections.abc import Iterable
from functools import cache, lru_cache

from ssgviz.debugger.solvers.base import Case
from ssgviz.model.graph import Arc
from ssgviz.model.problems import Problem

MOST_VERTICES = 12


class Subsets:
    """The feasible sets of a case, and its optimum.

    >>> from ssgviz.model.problems import SSG
    >>> subsets = Subsets(Case((1, 2, 4), ((0, 1),), 4), SSG)
    >>> subsets.optimum, subsets.allows({0}), subsets.best_near({1})
    (4, False, frozenset({2}))
    """

    def __init__(self, case: Case, problem: Problem) -> None:
        self._n, by_total = case.n, _by_total(case.weights, case.budget)
        feasible = _closed(case.n, case.arcs, problem.weak) & sum(by_total.values())
        if problem.maximal:
            feasible &= ~_proper_subsets(case.n, feasible)
        best = min if problem.maximal else max
        self.optimum = best(total for total, family in by_total.items() if family & feasible)
        self._feasible, self._optimal = feasible, feasible & by_total[self.optimum]

    def allows(self, chosen: Iterable[int]) -> bool:
        return bool(self._feasible >> _mask(chosen) & 1)

    def best_near(self, chosen: Iterable[int]) -> frozenset[int]:
        """The optimal set that differs least from `chosen`."""
        near, masks = _mask(chosen), (s for s in range(1 << self._n) if self._optimal >> s & 1)
        best = min(masks, key=lambda mask: (mask ^ near).bit_count())
        return frozenset(v for v in range(self._n) if best >> v & 1)


def _mask(vertices: Iterable[int]) -> int:
    return sum(1 << v for v in vertices)


@cache
def _holding(n: int) -> list[int]:
    """For each vertex, the family of the sets that hold it."""
    return [sum(1 << s for s in range(1 << n) if s >> v & 1) for v in range(n)]


def _by_total(weights: Iterable[int], budget: int) -> dict[int, int]:
    """For each total within the budget, the family of the sets that weigh it."""
    families = {0: 1}
    for v, weight in enumerate(weights):
        for total, family in list(families.items()):
            if (grown := total + weight) <= budget:
                families[grown] = families.get(grown, 0) | family << (1 << v)
    return families


@lru_cache(1024)
def _closed(n: int, arcs: tuple[Arc, ...], weak: bool) -> int:
    holding, family = _holding(n), (1 << (1 << n)) - 1
    forcing: dict[int, int] = {}  # for each vertex with in-neighbours, the sets that force it
    for u, v in arcs:
        others = forcing.get(v, holding[u])
        forcing[v] = others & holding[u] if weak else others | holding[u]
    for v, forcers in forcing.items():
        family &= holding[v] | ~forcers
    return family


def _proper_subsets(n: int, family: int) -> int:
    below = 0
    for v, holding in enumerate(_holding(n)):
        below |= ((family | below) & holding) >> (1 << v)
    return below
