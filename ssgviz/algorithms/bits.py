"""Sets of small numbers as the bits of one integer: vertices, or the totals in a row."""

import re
from collections.abc import Iterable

_FEW = 16
_BITS_OF_BYTE = [[bit for bit in range(8) if byte >> bit & 1] for byte in range(256)]
_NOT_ZERO = re.compile(b"[^\0]+")


def mask_of(numbers: Iterable[int]) -> int:
    return sum(1 << number for number in numbers)


def members(mask: int) -> list[int]:
    """In rising order. Long runs of zeros cost little.

    >>> members(0b1010 | 1 << 100)
    [1, 3, 100]
    """
    if mask.bit_count() <= _FEW:
        numbers = []
        while mask:
            numbers.append(mask.bit_length() - 1)
            mask ^= 1 << numbers[-1]
        return numbers[::-1]
    runs = _NOT_ZERO.finditer(mask.to_bytes(mask.bit_length() // 8 + 1, "little"))
    return [
        8 * at + bit
        for run in runs
        for at, byte in enumerate(run[0], run.start())
        for bit in _BITS_OF_BYTE[byte]
    ]


def least(mask: int) -> int:
    return (mask & -mask).bit_length() - 1


def least_from(mask: int, start: int) -> int | None:
    rest = mask >> start
    return start + least(rest) if rest else None
