"""Banded rows for large weights: sorted arrays of totals in place of bitsets."""

import numpy as np

from ssgviz.algorithms.running.control import Control
from ssgviz.algorithms.tree.trimmed import Totals, TrimmedRows


class TooManyTotals(Exception):
    """The rows have outgrown their allowance."""


class SparseBandRows(TrimmedRows):
    """Exact within `width` of each row's least total. `allowance` limits the sums formed in all."""

    def __init__(self, ceiling: int, width: int, allowance: int, control: Control) -> None:
        super().__init__(ceiling, 0.0, False, control)
        self._band, self.allowance = width, allowance

    def trim(self, row: Totals) -> Totals:
        return row[: np.searchsorted(row, row[0] + self._band, side="right")] if len(row) > 1 else row

    def sumset(self, first: Totals, second: Totals) -> Totals:
        short, long = (first, second) if len(first) < len(second) else (second, first)
        if not len(short) or short[0] + long[0] > self.budget:
            return short[:0]
        if len(short) == 1:
            self.allowance -= len(long) >> 3
            return long + int(short[0])
        ends = np.searchsorted(long, min(self.budget, short[0] + long[0] + self._band) - short, side="right")
        self.allowance -= (size := int(ends.sum()))
        if self.allowance < 0 or size > 1 << 22:
            raise TooManyTotals
        return self.union(
            short[:0], np.concatenate([long[:end] + a for a, end in zip(short, ends, strict=True) if end])
        )
