"""A filled table in the trace's terms: labelled rows, and where each true cell came from."""

from functools import lru_cache
from typing import Literal

from ssgviz.algorithms.bits import members
from ssgviz.algorithms.sweep.demands import Demand, demands_of, key_words, marks_of
from ssgviz.algorithms.sweep.table import Cell, Key, Move, Table
from ssgviz.algorithms.sweep.wording import threshold_text
from ssgviz.model.graph import Graph
from ssgviz.model.wording import as_name, count, listing, shortened
from ssgviz.trace.chips import row_chip
from ssgviz.trace.copies import MOST_COPIES, moved_copy
from ssgviz.trace.record import Row
from ssgviz.trace.recorder import Recorder

_MOST_EVEN_COLUMNS = 40  # a wider table shows only the totals that occur
_MOST_NAME, _LABEL_ROOM = 12, 26  # letters


@lru_cache(maxsize=2)
def short_names(graph: Graph) -> list[str]:
    return [shortened(as_name(name), _MOST_NAME) for name in graph.names]


class Exhibit:
    """Adds a table to the trace. `numbers[line][key]` is a row's number in it."""

    def __init__(self, trace: Recorder, table: Table) -> None:
        self.table, self.plan = table, table.plan
        self.graph, self.said = trace.scene.graph, trace.scene.spoken
        self._names = short_names(self.graph)
        self._threshold = threshold_text(self.plan, self.graph, table.threshold)
        even = self.plan.width <= _MOST_EVEN_COLUMNS
        shown = range(self.plan.width + 1) if even else members(table.all_totals)
        self.column = {total: i for i, total in enumerate(shown)}
        self.numbers: list[dict[Key, int]] = []
        self.rows: list[Row] = []
        for line, layer in enumerate(table.layers):
            self.numbers.append({key: len(self.rows) + i for i, key in enumerate(layer)})
            decided = sorted(self.plan.order[:line])
            self.rows += [self._record(line, key, decided) for key in layer]
        title = "Reachable totals" if len(shown) > self.plan.width else "Only totals that occur"
        title += f", t = {self._threshold}" * self.plan.problem.maximal
        record = trace.add_table(title, [self.text(total) for total in shown])
        record["rows"], record["symbols"] = self.rows, "grey: that vertex is out"

    def text(self, total: int) -> str:
        return self.graph.text(total * self.plan.unit)

    def chip(self, line: int, key: Key) -> str:
        """A row's symbol, since keys recur from line to line; and its key, if that is short and whole."""
        number = self.numbers[line][key]
        words, symbol = self.rows[number]["words"], self.rows[number]["symbol"]
        whole = len(words) <= _LABEL_ROOM and "…" not in words and " +" not in words
        return row_chip(number, f"{symbol} ({words})" if whole else symbol)

    def place(self, cell: Cell) -> tuple[int, int]:
        return self.numbers[cell.line][cell.key], self.column[cell.total]

    def summary(self, row: int) -> str:
        totals = members(row)
        if len(totals) > 6:
            return f"{count(len(totals), 'total')} from {self.text(totals[0])} to {self.text(totals[-1])}"
        return "{" + listing([self.text(total) for total in totals]) + "}"

    def add_copies(self, line: int, key: Key) -> None:
        """Only the rows that a step is about show their copies, so only those are given any."""
        row, moves = self.rows[self.numbers[line][key]], self.table.moves_into(line, key)
        name, row["copies"] = self._names[self.plan.order[line - 1]], []
        for move in moves[:MOST_COPIES]:
            totals, shift = members(self.table.layers[line - 1][move.key]), self._shift(line, move)
            source = self.numbers[line - 1][move.key]
            symbol = self.rows[source]["symbol"]
            label = (
                f"{name} in: {symbol} + {self.text(shift)}" if move.taken else f"{name} out: copy {symbol}"
            )
            row["copies"].append(
                moved_copy(source, label, totals, shift, self.column, self.plan.budget, self.text)
            )
        row["more_copies"] = len(moves) - len(row["copies"])

    def _shift(self, line: int, move: Move) -> int:
        return self.plan.weights[line - 1] * move.taken

    def _record(self, line: int, key: Key, decided: list[int]) -> Row:
        plan, demands = self.plan, demands_of(self.plan, key)
        moves = self.table.moves_into(line, key) if line else []
        origins: dict[int, list[int]] = {} if line else {0: []}
        explained = 0
        for rule, move in enumerate(moves):
            shift = self._shift(line, move)
            for total in members(move.totals & ~explained):
                origins[total] = [rule, self.column[total - shift]]
            explained |= move.totals
        totals, last = sorted(origins), line == len(plan.order)
        words, meaning = self._words(line, demands)
        symbol = f"#{self.numbers[line][key] + 1}"
        after = (
            f"after {shortened(as_name(self.graph.names[plan.order[line - 1]]), 48)}"
            if line
            else "at the start"
        )
        taken = {move.taken for move in moves}
        kind: Literal["in", "out", "all"] = "all" if last else "out" if taken == {False} else "in"
        if plan.problem.maximal:
            meaning += f"; all that could join weighs at least t = {self._threshold}"
        return {
            "group": f"{line}. {after}",
            "words": words,
            "symbol": symbol,
            "label": f"{symbol}: {words} ({after})",
            "kind": kind,
            "meaning": meaning if line else "the empty set, as nothing is decided yet",
            "vertices": [],
            "adds": [[plan.order[line - 1]] * move.taken for move in moves],
            "rules": [[self.numbers[line - 1][move.key]] for move in moves],
            "cells": [self.column[total] for total in totals],
            "origins": [origins[total] for total in totals],
            "why_not": self._why_not(line, taken),
            "marks": {"decided": decided, **marks_of(demands)},
        }

    def _words(self, line: int, demands: list[Demand]) -> tuple[str, str]:
        """A row's name, and the sets that it is about."""
        if line == len(self.plan.order):
            return "any allowed set", "the allowed sets"
        if not any(self.plan.later):
            return "any set", "the sets of the vertices decided so far"
        key = key_words(self.plan, demands, self.said.names, 48)
        promises = self.plan.problem.weak and self.plan.problem.maximal
        ending = f"promise {key if demands else 'nothing'}" if promises else f"leave {key}"
        return key_words(self.plan, demands, self._names, _LABEL_ROOM), f"the sets so far that {ending}"

    def _why_not(self, line: int, taken: set[bool]) -> str:
        if not line:
            return "The empty set weighs 0."
        name, weight = self.said.names[self.plan.order[line - 1]], self.text(self.plan.weights[line - 1])
        ways = {
            False: f"{{total}} with {name} to be left out",
            True: f"{{total}} − {weight} with {name} to be taken",
        }
        return f"No row that leads here holds {', nor '.join(ways[way] for way in sorted(taken))}."
