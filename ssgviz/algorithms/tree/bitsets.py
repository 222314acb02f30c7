"""Exact rows: bit b of an integer is set when the total b can be reached."""

import re
from collections.abc import Iterable

from ssgviz.algorithms.running.control import Control

_REVERSED_BYTE = bytes(int(f"{byte:08b}"[::-1], 2) for byte in range(256))
_FFT_FROM_RUNS = 1500  # about where one transform costs as much as a shift for each run
_FFT_MOST_BITS = 1 << 22  # longer transforms could not be stopped promptly
_POLL_FROM_BITS = 1 << 18


class BitsetRows:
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

    def trim(self, row: int) -> int:
        return row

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
        # Shortest runs first: `smeared` is long + {0, …, width − 1}, and only ever widens.
        for length, start in sorted(_runs(short)):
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
        return low + _lowest(both) if both else None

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
        return [total for length, start in _runs(row) for total in range(start, start + length)]

    def count(self, row: int) -> int:
        return row.bit_count()

    def least(self, row: int, above: int = -1) -> int | None:
        rest = row >> above + 1
        return above + 1 + _lowest(rest) if rest else None

    def greatest(self, row: int) -> int:
        return row.bit_length() - 1

    def byte_size(self, row: int) -> int:
        return 32 + row.bit_length() // 7


def _lowest(row: int) -> int:
    return (row & -row).bit_length() - 1


def _runs(row: int) -> list[tuple[int, int]]:
    """(length, first total) of each run of consecutive totals, in rising order."""
    return [(run.end() - run.start(), run.start()) for run in re.finditer("1+", bin(row)[:1:-1])]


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
