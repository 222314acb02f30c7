"""A filled table in the trace's terms: labelled rows, and where each true cell came from."""

from dataclasses import dataclass, field
from typing import Generic, Literal

from ssgviz.algorithms.tree.rows import FullRows, R
from ssgviz.algorithms.tree.states import FOREST, IN, State
from ssgviz.algorithms.tree.table import Table
from ssgviz.algorithms.tree.wording import group_heading, row_facts, row_meaning, row_name
from ssgviz.model.graph import Graph
from ssgviz.model.wording import count, listing
from ssgviz.trace.chips import row_chip
from ssgviz.trace.copies import MOST_COPIES, moved_copy
from ssgviz.trace.record import Row

MOST_COLUMNS = 6000
_MOST_LETTERS = 30
_MOST_EVEN_COLUMNS = 120  # a wider table shows only the totals that occur


@dataclass
class Entry(Generic[R]):
    """One row. `row` and `untrimmed` are kept only while the table is small enough to show."""

    number: int
    operation: int
    state: State
    group: str
    name: str
    facts: str
    summary: str
    greatest: int
    dropped: int
    sources: list[tuple["Entry[R]", ...]]
    row: R | None
    untrimmed: R | None

    @property
    def words(self) -> str:
        """Its name under its heading, which already says the vertex."""
        return f"out, {self.facts}" if self.facts and len(self.name) > _MOST_LETTERS else self.name

    @property
    def label(self) -> str:
        return f"{self.name} ({self.group})"

    @property
    def chip(self) -> str:
        return row_chip(self.number, self.name)


@dataclass
class Exhibit(Generic[R]):
    """Watches a table being filled. `cell_allowance` is how many true cells it may still keep.

    `said` is `graph` with chips for names.
    """

    graph: Graph
    said: Graph
    table: Table[R]
    rows: FullRows[R]
    cell_allowance: int
    threshold: str | None
    entries: list[Entry[R]] = field(default_factory=list)
    by_operation: list[dict[State, Entry[R]]] = field(default_factory=list)
    scopes: list[frozenset[int]] = field(default_factory=list)
    children: dict[int, list[int]] = field(default_factory=dict)  # those merged so far
    column: dict[int, int] = field(default_factory=dict)
    index: int | None = None  # of the table in the trace, if it is shown

    def observe(self, index: int, untrimmed: dict[State, R], result: dict[State, R]) -> None:
        forest = self.table.forest
        op = forest.plan[index]
        left, right = (self.by_operation[i] if i >= 0 else {} for i in (op.left, op.right))
        moves = self.table.moves(op, tuple(left), tuple(right)) if right else ()
        self.scopes.append(
            frozenset([op.vertex]).union(*(self.scopes[i] for i in (op.left, op.right) if i >= 0))
        )
        self.by_operation.append({})
        children = self.children.setdefault(op.vertex, [])
        children += [op.child] * (op.kind == "merge")
        group = group_heading(self.graph, op, children, last=index == len(forest.plan) - 1)
        light = forest.weights[op.vertex] < self.table.threshold
        for state, row in result.items():
            self.cell_allowance -= self.rows.count(untrimmed[state])
            keep = self.cell_allowance >= 0
            facts = row_facts(forest.problem, self.graph, op.vertex, state, light)
            entry = self.by_operation[index][state] = Entry(
                len(self.entries),
                index,
                state,
                group,
                row_name(self.graph, op.vertex, state, facts),
                facts,
                self._summary(row),
                0 if self.rows.is_empty(row) else self.rows.greatest(row),
                self.rows.count(untrimmed[state]) - self.rows.count(row),
                [
                    (left[father], right[child]) if left else (right[child],)
                    for new, father, children in moves
                    for child in children
                    if new == state
                ],
                row if keep else None,
                untrimmed[state] if keep else None,
            )
            self.entries.append(entry)

    def choose_columns(self) -> list[str] | None:
        """The column labels, or None if the table is too large to show."""
        if self.cell_allowance < 0:
            return None
        totals: list[int] | range = range(self.table.forest.budget + 1)
        if len(totals) > _MOST_EVEN_COLUMNS:
            totals = sorted({total for entry in self.entries for total in self._totals(entry.untrimmed)})
        if len(totals) > MOST_COLUMNS:
            return None
        self.column = {total: i for i, total in enumerate(totals)}
        return [self.text(total) for total in totals]

    def record(self, entry: Entry[R]) -> Row:
        forest, column = self.table.forest, self.column
        op = forest.plan[entry.operation]
        totals = self._totals(entry.row)
        origins: dict[int, list[int]] = {} if entry.sources else {total: [] for total in totals}
        for rule, sources in enumerate(entry.sources):
            first, last = sources[0].row, sources[-1].row
            assert first is not None and last is not None
            left = first if len(sources) == 2 else self.rows.single(0)
            for total, part in self.rows.splits(left, last, (t for t in totals if t not in origins)).items():
                origins[total] = [rule, *(column[t] for t in (part, total - part)[-len(sources) :])]
        scope = self.said.set_text(self.scopes[entry.operation], 3)
        kind: Literal["in", "out", "all"] = (
            "all" if entry.state == FOREST else "in" if entry.state == IN else "out"
        )
        row: Row = {
            "group": entry.group,
            "words": entry.words,
            "symbol": {"in": "R⁺", "out": "R⁻", "all": "R"}[kind],
            "label": entry.label,
            "kind": kind,
            "meaning": row_meaning(forest.problem, self.said, op.vertex, entry.state, scope, self.threshold),
            "vertices": [op.vertex] if op.kind == "start" and entry.state == IN else [],
            "rules": [[source.number for source in sources] for sources in entry.sources],
            "cells": [column[total] for total in totals],
            "origins": [origins[total] for total in totals],
            "why_not": self._why_not(entry),
        }
        if entry.dropped:
            row["trimmed"] = [column[t] for t in sorted(set(self._totals(entry.untrimmed)) - set(totals))]
        if len(self.scopes[entry.operation]) < self.graph.n:
            row["marks"] = {"subtree": sorted(self.scopes[entry.operation])}
        self._add_copies(entry, row)
        return row

    def _add_copies(self, entry: Entry[R], row: Row) -> None:
        """A sum of two rows is one of them, copied once for each total of the other."""
        copies, own = [], self.table.forest.plan[entry.operation].left
        for sources in entry.sources:
            longer, *shorter = sorted(sources, key=lambda source: -len(self._totals(source.row)))
            copies += [(longer, shift) for shift in (self._totals(shorter[0].row) if shorter else [0])]
        distinct = {(shift, source.number): (source, shift) for source, shift in copies}
        copies = [distinct[key] for key in sorted(distinct)]
        row["copies"] = [
            moved_copy(
                source.number,
                f"{'earlier ' * (source.operation == own)}“{source.words}” + {self.text(shift)}",
                self._totals(source.row),
                shift,
                self.column,
                self.table.forest.budget,
                self.text,
            )
            for source, shift in copies[:MOST_COPIES]
        ]
        row["more_copies"] = len(copies) - len(row["copies"])

    def text(self, total: int) -> str:
        return self.graph.text(total * self.table.forest.unit)

    def _totals(self, row: R | None) -> list[int]:
        assert row is not None
        return self.rows.totals(row)

    def _summary(self, row: R) -> str:
        size, least = self.rows.count(row), self.rows.least(row)
        if least is None:
            return "nothing up to B"
        if size > 7:
            return f"{count(size, 'total')} from {self.text(least)} to {self.text(self.rows.greatest(row))}"
        totals = [least]
        while len(totals) < size:
            totals.append(self.rows.least(row, totals[-1]) or 0)
        return "{" + listing([self.text(total) for total in totals]) + "}"

    def _why_not(self, entry: Entry[R]) -> str:
        if not entry.sources:
            vertex = self.table.forest.plan[entry.operation].vertex
            only = self.graph.text(self.graph.weights[vertex] if entry.state == IN else 0)
            return f"The row's only set weighs {only}, not {{total}}."
        if entry.state == FOREST and len(entry.sources[0]) == 1:
            return f"{{total}} is not in {' nor in '.join(only.chip for (only,) in entry.sources)}."
        if len(entry.sources) > 2:
            return (
                f"None of the {len(entry.sources)} marked pairs of rows has totals that add up to {{total}}."
            )
        pairs = [" and ".join(f"{s.chip} {s.summary}" for s in sources) for sources in entry.sources]
        return f"No two totals from {', nor from '.join(pairs)} add up to {{total}}."
