"""From tables to an answer: one table for SSG and SSGW, one for each useful threshold otherwise."""

import math
from bisect import bisect_left
from dataclasses import dataclass
from fractions import Fraction
from typing import Generic

from ssgviz.algorithms.running.base import Run
from ssgviz.algorithms.running.control import Control
from ssgviz.algorithms.tree.bitsets import BandRows
from ssgviz.algorithms.tree.narration import Narrator
from ssgviz.algorithms.tree.plan import plan_forest
from ssgviz.algorithms.tree.rows import FullRows, R
from ssgviz.algorithms.tree.table import Forest, Table
from ssgviz.model.classes import is_forest
from ssgviz.model.condensation import condense
from ssgviz.model.graph import Graph
from ssgviz.model.problems import Problem


def why_no_forest(graph: Graph, run: Run) -> str | None:
    """The obstacle that tree-dp and fptas share."""
    if is_forest(graph) or (not run.problem.weak and is_forest(condense(graph).dag)):
        return None
    condensed = ", even once its circuits are merged" if graph.sinks_first is None else ""
    return (
        "It needs an oriented forest: no cycle, even when directions are ignored. This graph has one"
        f"{'' if run.problem.weak else condensed}."
    )


def unit_and_width(graph: Graph) -> tuple[int, int]:
    """The greatest common divisor of the weights, and the largest total that matters, in that unit."""
    unit = math.gcd(*graph.weights) or 1
    return unit, min(graph.budget, graph.total) // unit


def prepare(graph: Graph, problem: Problem, control: Control | None = None, root: int = 0) -> Forest:
    unit, budget = unit_and_width(graph)
    plan = plan_forest(graph, control or Control(), root)
    return Forest(plan, [w // unit for w in graph.weights], budget, unit, problem)


@dataclass
class Search(Generic[R]):
    """Raises TimeUp when the control expires."""

    graph: Graph
    forest: Forest
    rows: FullRows[R]
    run: Run
    narrator: Narrator[R]
    tolerance: Fraction = Fraction(1)  # thresholds that could gain no more than this factor are skipped

    def solve(self) -> set[int] | None:
        """The best set in the tables. None only if trimming lost every maximal set."""
        budget, maximal, narrator = self.forest.budget, self.forest.problem.maximal, self.narrator
        if not self.forest.plan:
            return set()
        if not maximal:
            table, totals = self._fill(threshold=0)
            narrator.largest_total(best := self.rows.greatest(totals))  # take its largest total
            return self._trace_back(table, best)
        best, best_table = budget + 1, None
        for t in self._thresholds():  # for each threshold t, largest first:
            if best_table and (budget - t + 1) * self.tolerance >= best:  # stop if it cannot beat the best
                if budget - t + 1 >= best:
                    narrator.stop_early(t, best)
                break
            table, totals = self._fill(t)  # the loop of table.py
            total = self.rows.least(totals, above=budget - t)  # take its least total in the window
            narrator.window(t, total, improved=total is not None and total < best)
            if total is not None and total < best:
                best, best_table = total, table
                self.run.report(self.graph, "Trying thresholds", best * self.forest.unit, None)
        return self._trace_back(best_table, best) if best_table else None  # trace that total back

    def _thresholds(self) -> list[int]:
        """Those that have a set within budget, largest first."""
        budget = self.forest.budget
        # All thresholds above the budget have the same window, so the least of them speaks for the rest.
        thresholds = [*sorted({w for w in self.forest.weights if 0 < w <= budget}), budget + 1]
        usable = bisect_left(thresholds, True, key=self._has_no_set)
        self.narrator.thresholds(thresholds, usable)
        return thresholds[:usable][::-1]

    def _has_no_set(self, threshold: int) -> bool:
        lightest = BandRows(self.forest.budget, 0, self.run.control)
        return lightest.is_empty(Table(self.forest, threshold, lightest, self.run.control.quietly()).fill())

    def _fill(self, threshold: int) -> tuple[Table[R], R]:
        table = Table(self.forest, threshold, self.rows, self.run.control)
        self.narrator.begin(table)
        totals = table.fill(self.narrator.observe)
        self.narrator.filled(table)
        return table, totals

    def _trace_back(self, table: Table[R], total: int) -> set[int]:
        choices = list(table.trace_back(total, with_alternatives=self.run.trace is not None))
        self.narrator.traceback(table, choices)
        return table.chosen(choices)
