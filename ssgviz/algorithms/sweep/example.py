"""Picks from a table the partial sets that best show what a key is for."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from ssgviz.algorithms.bits import least, members
from ssgviz.algorithms.sweep.demands import demands_of
from ssgviz.algorithms.sweep.plan import Plan
from ssgviz.algorithms.sweep.table import Cell, Key, Table
from ssgviz.model.checker import Fault, faults
from ssgviz.model.closure import closure
from ssgviz.model.graph import Graph
from ssgviz.model.problems import SSG, SSGW

_MOST_TRIED = 5  # rows, and vertices to add


class Contrast(NamedTuple):
    """A set of another row, and a later choice that is allowed after only one of it and the first set."""

    key: Key
    chosen: set[int]
    later: set[int]
    fails_itself: bool
    fault: Fault


class Example(NamedTuple):
    line: int
    key: Key
    sets: list[set[int]]  # two of that row, unless no row is shared
    later: set[int]  # a choice of later vertices that respects the key
    contrast: Contrast | None


def find_example(table: Table, graph: Graph) -> Example:
    """If the table has one, a shared row that has a key and other rows beside it, near the middle."""
    size, no_demands = len(table.plan.order), table.plan.rule.no_demands

    def interest(row: tuple[int, Key]) -> tuple[bool, bool, bool, bool, int]:
        line, key = row
        twice, layer = bool(_reached_both_ways(table, line, key)), table.layers[line]
        shared = twice or layer[key].bit_count() > 1
        return (
            shared,
            len(layer) > 1,
            key != no_demands,
            line < size,
            twice * size // 2 - abs(2 * line - size),
        )

    rows = [(line, key) for line in range(1, size + 1) for key in islice(table.layers[line], _MOST_TRIED)]
    rows.sort(key=interest, reverse=True)
    # Adding nothing shows little, so a row nearly as good is taken if something can be added to it.
    examples = islice(_completed(table, graph, rows), 2 * _MOST_TRIED)
    best = max(examples, key=lambda each: (interest((each.line, each.key))[:2], bool(each.later)))
    return best._replace(contrast=_contrast(table, graph, best.line, best.key, best.sets[0]))


def _completed(table: Table, graph: Graph, rows: list[tuple[int, Key]]) -> Iterator[Example]:
    """Each row for which a completion is found. The last row needs none, so there is always one."""
    for line, key in rows:
        sets = _sets_of(table, line, key)
        for later in _completions(table, graph, line, sets[0], table.plan.order[line:][:_MOST_TRIED]):
            if _respects(table, line, key, later):
                yield Example(line, key, sets, later, None)
                break


def _reached_both_ways(table: Table, line: int, key: Key) -> int:
    """The totals of a row that are reached with its latest vertex, and also without it."""
    reached = {True: 0, False: 0}
    for move in table.moves_into(line, key):
        reached[move.taken] |= move.totals
    return reached[True] & reached[False]


def _sets_of(table: Table, line: int, key: Key) -> list[set[int]]:
    """Light ones, so that they can be completed within the budget, and if possible of the same total."""
    if twice := _reached_both_ways(table, line, key):
        choice = next(table.trace_back(Cell(line, key, least(twice))))
        assert choice.other
        taking, leaving = (choice.source, choice.other) if choice.taken else (choice.other, choice.source)
        return [table.witness(taking) | {table.plan.order[line - 1]}, table.witness(leaving)]
    return [table.witness(Cell(line, key, total)) for total in members(table.layers[line][key])[:3][-2:]]


def _completions(
    table: Table, graph: Graph, line: int, chosen: set[int], adding: list[int]
) -> Iterator[set[int]]:
    """Later choices that are allowed after `chosen`: with each of `adding`, and then with none."""
    decided = set(table.plan.order[:line])
    for extra in [*([v] for v in adding), []]:
        later = closure(graph, [*chosen, *extra], table.plan.problem.weak) - chosen
        if not later & decided:
            yield later


def _respects(table: Table, line: int, key: Key, later: set[int]) -> bool:
    plan, keys = table.plan, {key}
    for i in range(line, len(plan.order)):
        inside = plan.order[i] in later
        keys = {after for key in keys for taken, after in plan.rule.moves(i, key, 0) if taken == inside}
    return bool(keys)


def _contrast(table: Table, graph: Graph, line: int, key: Key, first: set[int]) -> Contrast | None:
    plan = table.plan
    for other in islice((other for other in table.layers[line] if other != key), _MOST_TRIED):
        rival = _sets_of(table, line, other)[-1]
        own, its = (
            {v for demand in demands_of(plan, each) for v in demand.vertices} for each in (key, other)
        )
        adding = sorted(own ^ its or own, key=plan.order.index)[:_MOST_TRIED]
        for allowed, failing in ((first, rival), (rival, first)):
            for later in _completions(table, graph, line, allowed, adding):
                if fault := broken_arc(plan, graph, failing | later):
                    return Contrast(other, rival, later, failing is rival, fault)
    return None


def broken_arc(plan: Plan, graph: Graph, chosen: set[int]) -> Fault | None:
    found = faults(graph, SSGW if plan.problem.weak else SSG, chosen)
    return next((fault for fault in found if fault.kind != "budget"), None)
