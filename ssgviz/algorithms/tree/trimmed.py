"""Approximate rows: sorted totals, one for each geometric bucket."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from ssgviz.algorithms.control import Control, TimeUp

Totals = NDArray[np.int64]

_CHUNK = 1 << 20
_FINEST = 1e-11  # narrower buckets would be at the mercy of floating point, so nothing is dropped


class TrimmedRows:
    """Totals in one bucket differ by a factor below exp(`log_ratio`)."""

    def __init__(self, budget: int, log_ratio: float, keep_largest: bool, control: Control) -> None:
        self.budget = budget
        self.dropped_any = False
        self._width = 0.99 * log_ratio
        self._keep_largest = keep_largest
        self._control = control

    def single(self, total: int) -> Totals:
        return np.array([total] if total <= self.budget else [], np.int64)

    def is_empty(self, row: Totals) -> bool:
        return not len(row)

    def union(self, first: Totals, second: Totals) -> Totals:
        return _distinct(np.concatenate((first, second)))

    def sumset(self, first: Totals, second: Totals) -> Totals:
        short, long = sorted((first, second), key=len)
        rows_a_chunk = max(1, _CHUNK // max(1, len(long)))
        result = short[:0]
        for begin in range(0, len(short), rows_a_chunk):
            if self._control.expired():
                raise TimeUp
            sums = np.add.outer(short[begin : begin + rows_a_chunk], long).ravel()
            result = self.union(result, sums[sums <= self.budget])
            if len(short) > rows_a_chunk:
                # The buckets are fixed, so trimming early drops nothing that would have been kept.
                result = self.trim(result)
        return result

    def trim(self, row: Totals) -> Totals:
        if len(row) < 2 or self._width < _FINEST:
            return row
        buckets = np.floor(np.log(np.maximum(row, 1)) / self._width)
        buckets[row == 0] = -1
        edge = buckets[1:] != buckets[:-1]
        self.dropped_any |= not edge.all()
        return row.compress(np.append(edge, True) if self._keep_largest else np.append(True, edge))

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


def _distinct(totals: Totals) -> Totals:
    totals.sort()
    return totals[np.append(True, totals[1:] != totals[:-1])] if len(totals) else totals
