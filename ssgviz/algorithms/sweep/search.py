"""From tables to an answer: one table for SSG and SSGW, one for each useful threshold otherwise."""

from bisect import bisect_left
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from ssgviz.algorithms.bits import least
from ssgviz.algorithms.running.control import Control
from ssgviz.algorithms.sweep.plan import Plan
from ssgviz.algorithms.sweep.table import Layer, Table, fill


class Reading(NamedTuple):
    """A table, and the best total that counts in its last row, if any does."""

    table: Table
    total: int | None


class Found(NamedTuple):
    table: Table
    total: int  # the optimum
    readings: list[Reading]  # of every table that was read, in turn
    untried: list[int]  # the thresholds that could not have done better


def search(plan: Plan, control: Control, count: Callable[[Layer], None] = lambda layer: None) -> Found:
    table_for = cache(lambda threshold: fill(plan, threshold, control, count))
    if plan.problem.maximal:
        return _lightest_maximal(plan, table_for)
    table = table_for(0)
    largest = table.last_row.bit_length() - 1
    return Found(table, largest, [Reading(table, largest)], [])


def _lightest_maximal(plan: Plan, table_for: Callable[[int], Table]) -> Found:
    budget, best, best_table, readings = plan.budget, plan.budget + 1, None, []
    # All thresholds above the budget have the same window, so the least of them speaks for the rest.
    thresholds = [*sorted({w for w in plan.weights if 0 < w <= budget}), budget + 1]
    # Raising t only removes sets.
    usable = thresholds[: bisect_left(thresholds, True, key=lambda t: not table_for(t).last_row)][::-1]
    for t in usable:
        floor = budget - t + 1
        if floor >= best:
            break
        table = table_for(t)
        window = table.last_row >> floor
        total = floor + least(window) if window else None
        readings.append(Reading(table, total))
        if total is not None and total < best:
            best, best_table = total, table
    assert best_table
    return Found(best_table, best, readings, usable[len(readings) :])
