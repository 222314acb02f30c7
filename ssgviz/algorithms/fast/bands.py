"""Rows that keep only the totals within `width` of their least. The rest cannot lead to a light set."""

from ssgviz.algorithms.running.control import Control
from ssgviz.algorithms.tree.bitsets import BitsetRows

# The least total, and a bitset of the excesses over it.
Band = tuple[int, int]


class BandRows:
    def __init__(self, ceiling: int, width: int, control: Control) -> None:
        self._ceiling, self._control = ceiling, control
        self._empty = (ceiling + 1, 0)
        self.set_width(width)

    def set_width(self, width: int) -> None:
        self._width, self._mask = width, (2 << width) - 1
        self._bits = BitsetRows(width, self._control)

    def single(self, total: int) -> Band:
        return (total, 1) if total <= self._ceiling else self._empty

    def is_empty(self, row: Band) -> bool:
        return not row[1]

    def union(self, first: Band, second: Band) -> Band:
        if second[0] < first[0]:
            first, second = second, first
        shift = second[0] - first[0]
        return first if shift > self._width else (first[0], (first[1] | second[1] << shift) & self._mask)

    def sumset(self, first: Band, second: Band) -> Band:
        least = first[0] + second[0]
        if least > self._ceiling:
            return self._empty
        if first[1] == 1 or second[1] == 1:
            return least, first[1] * second[1]
        return least, self._bits.sumset(first[1], second[1])

    def trim(self, row: Band) -> Band:
        return row

    def split(self, left: Band, right: Band, total: int) -> int | None:
        excess = total - left[0] - right[0]
        if excess <= 0:
            return left[0] if not excess and left[1] and right[1] else None
        part = self._bits.split(left[1], right[1], excess)
        return None if part is None else left[0] + part

    def least(self, row: Band, above: int) -> int | None:
        excess = self._bits.least(row[1], max(-1, above - row[0]))
        return None if excess is None else row[0] + excess

    def byte_size(self, row: Band) -> int:
        return 120 + row[1].bit_length() // 7
