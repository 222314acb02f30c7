"""From tables to an answer: one table for SSG and SSGW, one for each useful threshold otherwise."""

import math
from bisect import bisect_left
from dataclasses import dataclass
from fractions import Fraction
from typing import Generic

from ssgviz.algorithms.running.base import Run
from ssgviz.algorithms.running.control import Control
from ssgviz.algorithms.tree.narration import Narrator
from ssgviz.algorithms.tree.plan import plan_forest
from ssgviz.algorithms.tree.rows import FullRows, LightestRows, R
from ssgviz.algorithms.tree.states import IN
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
        "It needs an oriented forest, and this graph has a cycle when directions are ignored"
        f"{'' if run.problem.weak else condensed}."
    )


def unit_and_width(graph: Graph) -> tuple[int, int]:
    """The greatest common divisor of the weights, and the largest total that matters, in that unit."""
    unit = math.gcd(*graph.weights) or 1
    return unit, min(graph.budget, graph.total) // unit


def prepare(graph: Graph, problem: Problem, control: Control | None = None) -> Forest:
    unit, budget = unit_and_width(graph)
    return Forest(plan_forest(graph, control), [w // unit for w in graph.weights], budget, unit, problem)


@dataclass
class Search(Generic[R]):
    """Raises TimeUp when the control expires; `best` then holds the best set found, if any."""

    graph: Graph
    forest: Forest
    rows: FullRows[R]
    run: Run
    narrator: Narrator[R] | None
    tolerance: Fraction = Fraction(1)  # thresholds that could gain no more than this factor are skipped
    best: set[int] | None = None

    def solve(self) -> set[int] | None:
        """The best set in the tables. None only if trimming lost every maximal set."""
        if not self.forest.plan:
            self.best = set()
        elif self.forest.problem.maximal:
            self._descend_thresholds()
        else:
            table, totals = self._fill(0)
            total = self.rows.greatest(totals)
            if self.narrator:
                self.narrator.largest_total(total)
            self.best = self._trace_back(table, total)
        return self.best

    def _descend_thresholds(self) -> None:
        budget, narrator = self.forest.budget, self.narrator
        # All thresholds above the budget have the same window, so the least of them speaks for the rest.
        thresholds = [*sorted({w for w in self.forest.weights if 0 < w <= budget}), budget + 1]
        usable = bisect_left(thresholds, True, key=self._has_no_set)
        if narrator:
            narrator.thresholds(thresholds, usable)
        best: tuple[int, Table[R]] | None = None
        for threshold in reversed(thresholds[:usable]):
            if best and budget - threshold + 1 >= best[0]:
                if narrator:
                    narrator.stop_early(threshold, best[0])
                break
            if best and (budget - threshold + 1) * self.tolerance >= best[0]:
                break
            table, totals = self._fill(threshold)
            total = self.rows.least(totals, above=budget - threshold)
            improved = total is not None and (best is None or total < best[0])
            if narrator:
                narrator.window(threshold, total, improved)
            if total is not None and improved:
                best = total, table
                self.run.report(self.graph, "Trying thresholds", total * self.forest.unit, None)
        if best:
            self.best = self._trace_back(best[1], best[0])

    def _has_no_set(self, threshold: int) -> bool:
        lightest = LightestRows(self.forest.budget)
        return lightest.is_empty(Table(self.forest, threshold, lightest, self.run.control).fill())

    def _fill(self, threshold: int) -> tuple[Table[R], R]:
        table = Table(self.forest, threshold, self.rows, self.run.control)
        if self.narrator:
            return table, self.narrator.fill(table)
        size = len(self.forest.plan)

        def report(index: int, *_: object) -> None:
            if index % 512 == 511:
                self.run.report(self.graph, "Filling the table", None, None, index / size)

        return table, table.fill(report if size > 512 else None)

    def _trace_back(self, table: Table[R], total: int) -> set[int]:
        choices = list(table.trace_back(total, with_alternatives=self.narrator is not None))
        if self.narrator:
            self.narrator.traceback(table, choices)
        return {self.forest.plan[choice.operation].child for choice in choices if choice.right_state == IN}
