"""What trimming does to one table, measured for the FPTAS's argument."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ssgviz.algorithms.running.control import Control, TimeUp
from ssgviz.algorithms.tree.states import State
from ssgviz.algorithms.tree.table import Forest, Group, Table
from ssgviz.algorithms.tree.trimmed import Totals, TrimmedRows

_SECONDS_FOR_EXACT_ROWS = 0.3
Results = list[dict[State, Totals]]


@dataclass
class Trimming:
    """One table's rows before and after trimming and, if they are few enough, with no trimming at all."""

    forest: Forest
    rows: TrimmedRows
    before: Results
    after: Results
    exact: Results | None

    @classmethod
    def of(cls, forest: Forest, rows: TrimmedRows, threshold: int, control: Control) -> "Trimming":
        """Raises TimeUp if even the trimmed rows take too long."""
        before, after = _results(forest, rows, threshold, control)
        exact, brief = None, control.within(_SECONDS_FOR_EXACT_ROWS)
        with suppress(TimeUp):
            exact = _results(forest, TrimmedRows(forest.budget, 0, False, brief), threshold, brief)[1]
        return cls(forest, rows, before, after, exact)

    @property
    def dropped(self) -> dict[tuple[int, State], int]:
        """How many totals each row loses, for the rows that lose any."""
        return {
            (i, state): lost
            for i, result in enumerate(self.after)
            for state, row in result.items()
            if (lost := len(self.before[i][state]) - len(row))
        }

    def stand_ins(self, totals: Totals, kept: Totals) -> tuple[Totals, Totals]:
        """The positive totals that have a kept one on their safe side, and the nearest such for each."""
        if self.rows.keep_largest:
            places = np.searchsorted(kept, totals)
        else:
            places = np.searchsorted(kept, totals, side="right") - 1
        found = (places >= 0) & (places < len(kept)) & (totals > 0)
        return totals[found], kept[places[found]]

    def error(self, operation: int) -> float:
        """The worst factor between a true total and its stand-in."""
        assert self.exact is not None
        worst = 1.0
        for state, kept in self.after[operation].items():
            totals, near = self.stand_ins(self.exact[operation][state], kept)
            worst = float((np.maximum(totals, near) / np.minimum(totals, near)).max(initial=worst))
        return worst


def _results(forest: Forest, rows: TrimmedRows, threshold: int, control: Control) -> tuple[Results, Results]:
    seen: list[tuple[Group[Totals], Group[Totals]]] = []
    Table(forest, threshold, rows, control).fill(lambda _, sums, kept: seen.append((sums, kept)))
    return [sums for sums, _ in seen], [kept for _, kept in seen]
