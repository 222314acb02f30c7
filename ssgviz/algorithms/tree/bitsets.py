"""Exact rows: bit b of an integer is set when the total b can be reached."""

import re
from collections.abc import Iterable

from ssgviz.algorithms.bits import least, least_from, members
from ssgviz.algorithms.running.control import Control
from ssgviz.algorithms.tree.rows import FullRows, Rows

_REVERSED_BYTE = bytes(int(f"{byte:08b}"[::-1], 2) for byte in range(256))
_FFT_FROM_RUNS = 1500  # about where one transform costs as much as a shift for each run
_FFT_MOST_BITS = 1 << 22  # longer transforms could not be stopped promptly
_POLL_FROM_BITS = 1 << 18


class BitsetRows(FullRows[int]):
    def __init__(self, budget: int, control: Control) -> None:
        self.budget = budget
        self._mask = (1 << budget + 1) - 1
        self._control = control

    def single(self, total: int) -> int:
        return 1 << total if total <= self.budget else 0

    def is_empty(self, row: int) -> bool:
        return not row

    def union(self, first: int, second: int) -> int:
        return first | second

    def sumset(self, first: int, second: int) -> int:
        """Shift the longer row once for each run of consecutive totals in the shorter."""
        short, long = (first, second) if first < second else (second, first)
        if not short & (short - 1):
            result = long << short.bit_length() - 1 if short > 1 else long * short
        else:
            size = long.bit_length() + short.bit_length()
            if (short ^ short << 1).bit_count() > 2 * _FFT_FROM_RUNS and size <= _FFT_MOST_BITS:
                result = _convolve(short, long, size)
            else:
                result = self._shift_by_runs(short, long, poll=size > _POLL_FROM_BITS)
        return result & self._mask if result.bit_length() > self.budget + 1 else result

    def _shift_by_runs(self, short: int, long: int, poll: bool) -> int:
        result, smeared, width = 0, long, 1
        runs = re.finditer("1+", bin(short)[:1:-1])
        # Shortest runs first: `smeared` is long + {0, …, width − 1}, and only ever widens.
        for length, start in sorted((run.end() - run.start(), run.start()) for run in runs):
            while width < length:
                step = min(width, length - width)
                smeared |= smeared << step
                width += step
            result |= smeared << start
            if poll:
                self._control.check()
        return result

    def split(self, left: int, right: int, total: int) -> int | None:
        if not left or not right:
            return None
        low = max(0, total - right.bit_length() + 1)
        high = min(total, left.bit_length() - 1)
        if low > high:
            return None
        window = (1 << high - low + 1) - 1
        both = left >> low & _mirror(right >> total - high & window, high - low + 1)
        return low + least(both) if both else None

    def splits(self, left: int, right: int, totals: Iterable[int]) -> dict[int, int]:
        wanted, found = sum(1 << total for total in totals), {}
        by_left = left.bit_count() <= right.bit_count()
        for part in self.totals(left) if by_left else reversed(self.totals(right)):
            if reached := (right if by_left else left) << part & wanted:
                found.update({total: part if by_left else total - part for total in self.totals(reached)})
                wanted ^= reached
            if not wanted:
                break
        return found

    def totals(self, row: int) -> list[int]:
        return members(row)

    def count(self, row: int) -> int:
        return row.bit_count()

    def least(self, row: int, above: int = -1) -> int | None:
        return least_from(row, above + 1)

    def greatest(self, row: int) -> int:
        return row.bit_length() - 1

    def byte_size(self, row: int) -> int:
        return 32 + row.bit_length() // 7


def _mirror(row: int, width: int) -> int:
    size = (width + 7) // 8
    return int.from_bytes(row.to_bytes(size, "little").translate(_REVERSED_BYTE), "big") >> 8 * size - width


def _convolve(first: int, second: int, size: int) -> int:
    import numpy as np

    length = 1 << size.bit_length()
    spectra = [
        np.fft.rfft(np.unpackbits(np.frombuffer(raw, np.uint8), bitorder="little").astype(float), length)
        for raw in (row.to_bytes((row.bit_length() + 7) // 8, "little") for row in (first, second))
    ]
    # The entries are counts below 2^22, so the rounding error is far below one half.
    reached = np.fft.irfft(spectra[0] * spectra[1], length)[:size] > 0.5
    return int.from_bytes(np.packbits(reached, bitorder="little").tobytes(), "little")


# The least total, and a bitset of the excesses over it.
Band = tuple[int, int]


class BandRows(Rows[Band]):
    """Only the totals within `width` of a row's least. The rest cannot lead to a light set."""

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

    def split(self, left: Band, right: Band, total: int) -> int | None:
        excess = total - left[0] - right[0]
        if excess <= 0:
            return left[0] if not excess and left[1] and right[1] else None
        part = self._bits.split(left[1], right[1], excess)
        return None if part is None else left[0] + part

    def least(self, row: Band, above: int = -1) -> int | None:
        excess = self._bits.least(row[1], max(-1, above - row[0]))
        return None if excess is None else row[0] + excess

    def byte_size(self, row: Band) -> int:
        return 120 + row[1].bit_length() // 7
