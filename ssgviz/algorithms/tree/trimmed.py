"""Rows for large weights: sorted totals, one for each geometric bucket, or all of those in a band."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from ssgviz.algorithms.running.control import Control
from ssgviz.algorithms.sorting import sort_runs

Totals = NDArray[np.int64]

_BY_BUCKET_FROM = 1 << 16
_CACHED = 1 << 17
_BLOCK = 16
_FINEST = 1e-11  # narrower buckets would be at the mercy of floating point, so nothing is dropped


class TrimmedRows:
    """With `offset` added to each, the totals in one bucket differ by a factor below exp(`log_ratio`)."""

    def __init__(
        self, budget: int, log_ratio: float, keep_largest: bool, control: Control, offset: float = 0.0
    ) -> None:
        self.budget = budget
        self.dropped_any = False
        self.width = 0.99 * log_ratio
        self.offset = offset
        self.keep_largest = keep_largest
        self._control = control

    def single(self, total: int) -> Totals:
        return np.array([total] if total <= self.budget else [], np.int64)

    def is_empty(self, row: Totals) -> bool:
        return not len(row)

    def union(self, first: Totals, second: Totals) -> Totals:
        return _distinct(np.concatenate((first, second)))

    def sumset(self, first: Totals, second: Totals) -> Totals:
        """Many sums are trimmed as they come. The buckets are fixed, so none is lost that would be kept."""
        short, long = sorted((first, second), key=len)
        many = len(short) * len(long) >= _BY_BUCKET_FROM and self.width >= _FINEST
        result, begin, tidied = short[:0], 0, self._trim_sorted if many else _distinct
        while begin < len(short):
            self._control.check()
            fitting = long[: np.searchsorted(long, self.budget - short[begin], side="right")]
            end = begin + max(1, max(_CACHED, len(result)) // max(1, len(fitting)))
            sums = np.concatenate((result, np.add.outer(short[begin:end], fitting).ravel()))
            sort_runs(sums, 1 + end - begin)
            result, begin = tidied(sums[: np.searchsorted(sums, self.budget, side="right")]), end
        return result

    def _trim_sorted(self, sums: Totals) -> Totals:
        """`trim`, with repeats allowed. A block whose ends share a bucket needs no look inside."""
        if len(sums) > 2 * _BLOCK:
            blocks = sums[: len(sums) // _BLOCK * _BLOCK].reshape(-1, _BLOCK)
            mixed = self._buckets(blocks[:, 0]) != self._buckets(blocks[:, -1])
            self.dropped_any |= bool((~mixed & (blocks[:, 0] != blocks[:, -1])).any())
            ends = blocks[~mixed, -1 if self.keep_largest else 0]
            sums = np.concatenate((ends, blocks[mixed].ravel(), sums[blocks.size :]))
        return self.trim(_distinct(sums))

    def _buckets(self, row: Totals) -> NDArray[np.float64]:
        buckets = np.floor(np.log(np.maximum(row + self.offset, 1)) / self.width)
        return np.where(row == 0, -1.0, buckets)

    def trim(self, row: Totals) -> Totals:
        if len(row) < 2 or self.width < _FINEST:
            return row
        buckets = self._buckets(row)
        edge = buckets[1:] != buckets[:-1]
        self.dropped_any |= not edge.all()
        return row.compress(np.append(edge, True) if self.keep_largest else np.append(True, edge))

    def split(self, left: Totals, right: Totals, total: int) -> int | None:
        if not len(right):
            return None
        rest = total - left
        matches = left[right[np.minimum(np.searchsorted(right, rest), len(right) - 1)] == rest]
        return int(matches[0]) if len(matches) else None

    def splits(self, left: Totals, right: Totals, totals: Iterable[int]) -> dict[int, int]:
        found = ((total, self.split(left, right, total)) for total in totals)
        return {total: part for total, part in found if part is not None}

    def totals(self, row: Totals) -> list[int]:
        return list(row.tolist())

    def count(self, row: Totals) -> int:
        return len(row)

    def least(self, row: Totals, above: int = -1) -> int | None:
        position = np.searchsorted(row, above, side="right")
        return int(row[position]) if position < len(row) else None

    def greatest(self, row: Totals) -> int:
        return int(row[-1])

    def byte_size(self, row: Totals) -> int:
        return 112 + row.nbytes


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
        runs = [long[:end] + a for a, end in zip(short, ends, strict=True) if end]
        return _distinct(np.concatenate(runs), len(runs))


def _distinct(totals: Totals, runs: int = 3) -> Totals:
    sort_runs(totals, runs)
    return totals[np.append(True, totals[1:] != totals[:-1])] if len(totals) else totals
