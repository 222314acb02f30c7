"""Counts the rows before a sweep is begun, in a dry run that gives up as soon as it passes a limit."""

from dataclasses import dataclass

from ssgviz.algorithms.running.control import Control
from ssgviz.algorithms.sweep.plan import Plan, plan_sweep
from ssgviz.algorithms.sweep.search import search
from ssgviz.algorithms.sweep.table import Layer, Table
from ssgviz.algorithms.tree.exhibit import MOST_COLUMNS
from ssgviz.model.condensation import condense
from ssgviz.model.graph import Graph
from ssgviz.model.problems import Problem

MOST_VERTICES, MOST_ARCS = 2_000, 20_000


@dataclass(frozen=True)
class Limits:
    effort: int  # see Rule.effort
    bits: int


@dataclass(frozen=True)
class Showing:
    """What a table on the stage may hold."""

    rows: int
    columns: int
    entries: int
    bits: int = 1 << 28

    def why_not(self, table: Table) -> str | None:
        rows = [row for layer in table.layers for row in layer.values()]
        # Beside its totals, a row lists the vertices that are decided, each at a quarter of the cost.
        entries = sum(
            row.bit_count() + line // 4 for line, layer in enumerate(table.layers) for row in layer.values()
        )
        for size, most, what in (
            (len(rows), self.rows, "rows"),
            (table.all_totals.bit_count(), self.columns, "columns"),
            (sum(row.bit_length() for row in rows), self.bits, "cells, empty ones included"),
            (entries, self.entries, "entries"),
        ):
            if size > most:
                return (
                    f"Its table has {size:,} {what}, and {most:,} can be shown; the command "
                    "“ssgviz solve FILE --algorithm sweep-dp” computes it without showing it."
                )
        return None


COMPUTED = Limits(effort=150_000, bits=1 << 31)
SHOWN = Showing(rows=10_000, columns=MOST_COLUMNS, entries=500_000)


class _TooLarge(Exception):
    """Its text says what is too large."""


def why_too_large(graph: Graph, problem: Problem, limits: Limits, showing: Showing | None) -> str | None:
    """A sentence on the limit that the sweep of this graph would pass, or None if it stays within all."""
    if graph.n > MOST_VERTICES or len(graph.arcs) > MOST_ARCS:
        return f"It takes up to {MOST_VERTICES:,} vertices and {MOST_ARCS:,} arcs."
    plan = plan_sweep(condense(graph).dag, problem)
    if plan.width * len(plan.order) > limits.bits:
        return _too_wide(plan)
    try:
        table = search(plan, Control(), _Counter(plan, limits).count).table
    except _TooLarge as reason:
        return str(reason)
    return showing.why_not(table) if showing else None


class _Counter:
    def __init__(self, plan: Plan, limits: Limits) -> None:
        self.plan, self.limits = plan, limits
        self.rows = self.effort = self.bits = 0

    def count(self, layer: Layer) -> None:
        self.rows += len(layer)
        # The more vertices, the longer the masks in a key.
        self.effort += self.plan.rule.effort(layer) * (1 + len(self.plan.order) // 400) + 1
        self.bits += sum(map(int.bit_length, layer.values()))
        if self.bits > self.limits.bits:
            raise _TooLarge(_too_wide(self.plan))
        if self.effort > self.limits.effort:
            cause = (
                "too many arcs cross its line at once"
                + ", or too many thresholds must be tried" * self.plan.problem.maximal
            )
            raise _TooLarge(f"It would write more than {self.rows:,} rows: {cause}.")


def _too_wide(plan: Plan) -> str:
    return f"Its rows would have {plan.width + 1:,} columns, which takes too much memory."
