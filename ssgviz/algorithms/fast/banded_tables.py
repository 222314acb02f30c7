"""The maximal problems on a forest: the tree DP on the few thresholds that can win, with banded rows."""

import math
from bisect import bisect_left
from collections.abc import Callable
from functools import cache

from ssgviz.algorithms.fast.best_and_bound import BestAndBound
from ssgviz.algorithms.fast.ladder import open_ladder
from ssgviz.algorithms.running.control import Control
from ssgviz.algorithms.tree.bitsets import BandRows
from ssgviz.algorithms.tree.plan import Operation, plan_forest
from ssgviz.algorithms.tree.rows import R, Rows
from ssgviz.algorithms.tree.table import Forest, Observer, Table
from ssgviz.model.graph import Graph

_WIDEST_BITSET = 1 << 21
_WIDE = 1 << 11  # from here on a sumset costs more than the bookkeeping around it
_SPARE_OPERATIONS = 400
_SPARSE_ALLOWANCE = 20_000
_NEVER = 1 << 100
_FOUND_BY = "The tree DP"
_PROOF = "the graph is a forest, so a tree DP could rule out every threshold that might give a lighter set"


def solve_weak_forest(known: BestAndBound, most_tables: float = math.inf) -> None:
    """Maximal SSGW. The optimum is left unproved only if weights are large and rows grow too long."""
    graph, budget = known.graph, known.graph.budget
    plan = plan_forest(graph, known.run.control)
    least_weight = cache(WeakTree(graph, plan, known.run.control).least_weight)
    thresholds = [*sorted({w for w in graph.weights if 0 < w <= budget}), budget + 1]
    # From this threshold up, the lightest set is maximal as it stands, if it fits at all.
    crossing = bisect_left(thresholds, True, key=lambda t: least_weight(t) > budget - t)
    ready = least_weight(thresholds[crossing])
    tables = Tables(known, plan, least_weight)
    below = thresholds[:crossing][::-1]
    known.tighten(
        min(ready, budget - below[0] + 1) if below else ready,
        "on a forest the lightest set of each threshold is quick to find, and none allows a lower total",
    )
    if ready <= budget and max(graph.weights) > _WIDE:
        # Wide tables may not finish, so a good set is secured first.
        tables.offer_lightest(thresholds[crossing])
    solved = tables.descend(below, ceiling=min(budget, ready - 1), most_tables=most_tables)
    if ready < known.weight:
        tables.offer_lightest(thresholds[crossing])
    if solved:
        known.tighten(known.weight, _PROOF, "table")


def solve_strong_forest(known: BestAndBound, most_tables: float = math.inf) -> None:
    """Maximal SSG. The lightest set of threshold t is L(t), on a ladder that takes no vertex for certain."""
    ladder = open_ladder(known)
    tables = Tables(known, plan_forest(known.graph, known.run.control), lambda t: ladder.at(t).total)
    if tables.descend(list(ladder.thresholds()), known.weight - 1, most_tables):
        known.tighten(known.weight, _PROOF, "table")


class Tables:
    def __init__(
        self, known: BestAndBound, plan: list[Operation], least_weight: Callable[[int], int]
    ) -> None:
        graph = known.graph
        self.known, self._least_weight = known, least_weight
        self.control = known.run.control.quietly()
        self.forest = Forest(plan, graph.weights, graph.budget, 1, known.problem)
        self._allowance = _SPARSE_ALLOWANCE * graph.n

    def descend(self, thresholds: list[int], ceiling: int, most_tables: float) -> bool:
        """Offer the lightest set of any of these thresholds up to `ceiling`. Returns whether that is sure."""
        known = self.known
        for t in thresholds:
            floor, ceiling = known.graph.budget - t + 1, min(ceiling, known.weight - 1)
            if floor > ceiling:
                break
            known.tighten(floor, _PROOF, "table")
            least = self._least_weight(t)
            known.narrator.table(t, least, floor, ceiling)
            if least <= ceiling:
                most_tables -= 1
                if most_tables < 0 or not self._search(t, least, floor, ceiling):
                    return False
        return True

    def offer_lightest(self, threshold: int) -> None:
        self._search_bitsets(threshold, 0, 0, self.forest.budget, 0)

    def _search(self, threshold: int, least: int, floor: int, ceiling: int) -> bool:
        width, weights = ceiling - least, self.forest.weights
        if width > _WIDEST_BITSET or width > _WIDE * len(weights):
            return self._search_sparse(threshold, width, floor, ceiling)
        # A small part of the forest usually has the slack to reach the floor, and spares the wide sumsets.
        typical = max(1, sum(w for w in weights if w <= ceiling) // len(weights))
        operations = _SPARE_OPERATIONS + 16 * max(0, floor - least) // typical
        if width > _WIDE and 2 * operations < len(self.forest.plan):
            self._search_bitsets(threshold, max(0, floor - least), floor, ceiling, operations)
        if self.known.weight > floor:
            self._search_bitsets(threshold, width, floor, ceiling, len(self.forest.plan))
        return True

    def _search_bitsets(self, threshold: int, width: int, floor: int, ceiling: int, operations: int) -> None:
        """Only the last `operations` keep more than the least total of each row."""
        widen_after = len(self.forest.plan) - operations - 1
        rows = BandRows(ceiling, width if widen_after < 0 else 0, self.control)

        def widen(index: int, *_: object) -> None:
            if index == widen_after:
                rows.set_width(width)

        self._offer_least(rows, threshold, floor, ceiling, widen)

    def _search_sparse(self, threshold: int, width: int, floor: int, ceiling: int) -> bool:
        from ssgviz.algorithms.tree.trimmed import SparseBandRows, TooManyTotals  # imports numpy

        rows = SparseBandRows(ceiling, width, self._allowance, self.control)
        try:
            self._offer_least(rows, threshold, floor, ceiling)
        except TooManyTotals:
            return False
        self._allowance = rows.allowance
        return True

    def _offer_least(
        self, rows: Rows[R], threshold: int, floor: int, ceiling: int, observe: Observer[R] = lambda *_: None
    ) -> None:
        table = Table(self.forest, threshold, rows, self.control)
        total = rows.least(table.fill(observe), above=floor - 1)
        if total is not None and total <= ceiling:
            self.known.offer(table.chosen(table.trace_back(total)), total, _FOUND_BY)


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
