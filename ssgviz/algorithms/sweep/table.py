"""One table of the sweep. A row is an integer whose bit b is set when the total b can be reached."""

from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field
from functools import reduce
from operator import or_
from typing import NamedTuple

from ssgviz.algorithms.running.control import Control
from ssgviz.algorithms.sweep.plan import Plan

Key = Hashable
Layer = dict[Key, int]


def fill(plan: Plan, threshold: int, control: Control, count: Callable[[Layer], None]) -> "Table":
    """Decide the vertices one at a time. `count` sees each layer of rows, and may raise to give up."""
    light, within_budget = plan.lighter_than(threshold), (1 << plan.width + 1) - 1
    layers: list[Layer] = [{plan.rule.no_demands: 1}]
    for v, weight in control.polled(enumerate(plan.shifts), every=1):
        layer: Layer = {}
        for key, row in control.polled(layers[-1].items()):
            for taken, new_key in plan.rule.moves(v, key, light):
                if totals := row << weight & within_budget if taken else row:
                    layer[new_key] = layer.get(new_key, 0) | totals
        count(layer)
        layers.append(layer)
    return Table(plan, threshold, light, layers)


class Move(NamedTuple):
    """A way into a row: from the row with this key in the layer before, with the vertex taken or not."""

    key: Key
    taken: bool
    totals: int  # those that it brings


class Cell(NamedTuple):
    line: int  # how many vertices are decided
    key: Key
    total: int


class Choice(NamedTuple):
    """One step of a traceback: the vertex just behind the line of `cell` was decided at `source`."""

    cell: Cell
    source: Cell
    taken: bool
    other: Cell | None  # a source at which it was decided the other way, if there is one


@dataclass
class Table:
    """`layers[line]` holds the rows once that many vertices are decided. No row is empty."""

    plan: Plan
    threshold: int
    light: int  # the vertices lighter than the threshold
    layers: list[Layer]
    _moves: dict[int, dict[Key, list[Move]]] = field(default_factory=dict)

    @property
    def last_row(self) -> int:
        """With no vertex to come there is only one key; 0 if no set got that far."""
        return self.layers[-1].get(self.plan.rule.no_demands, 0)

    @property
    def all_totals(self) -> int:
        return reduce(or_, (row for layer in self.layers for row in layer.values()))

    def last_cell(self, total: int) -> Cell:
        return Cell(len(self.plan.order), self.plan.rule.no_demands, total)

    def moves_into(self, line: int, key: Key) -> list[Move]:
        if line not in self._moves:
            plan, layer, shift = self.plan, self.layers[line], self.plan.shifts[line - 1]
            found = self._moves[line] = {}
            for source, row in self.layers[line - 1].items():
                for taken, new_key in plan.rule.moves(line - 1, source, self.light):
                    if totals := row << shift * taken & layer.get(new_key, 0):
                        found.setdefault(new_key, []).append(Move(source, taken, totals))
        return self._moves[line][key]

    def trace_back(self, cell: Cell) -> Iterator[Choice]:
        while cell.line:
            line, key, total = cell
            sources: dict[bool, Cell] = {}
            for move in self.moves_into(line, key):
                if move.totals >> total & 1:
                    before = total - self.plan.weights[line - 1] * move.taken
                    sources.setdefault(move.taken, Cell(line - 1, move.key, before))
            taken = next(iter(sources))
            yield Choice(cell, sources[taken], taken, sources.get(not taken))
            cell = sources[taken]

    def witness(self, cell: Cell) -> set[int]:
        """A set of the graph's vertices that reaches this cell."""
        return {self.plan.order[choice.source.line] for choice in self.trace_back(cell) if choice.taken}
