"""Plain subset sum: bitsets for small numbers; differencing and meeting in the middle for large ones."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from heapq import heapify, heappop, heapreplace
from typing import NamedTuple

from ssgviz.algorithms.bits import least_from
from ssgviz.algorithms.running.control import Control

_MOST_BITSET_CELLS = 1 << 24
_CHEAP_HALVES = 24  # numbers; the two halves have 2^12 sums each
_DEAR_HALVES = 42
_DEAR_FEW = 30
_FEW = 6
_ENOUGH_HITS = 4.0
_FAIR_CHANCE = 0.002


class Pick(NamedTuple):
    """`positions` is None if no subset was found. `hits` is how many exact ones were to be expected."""

    positions: list[int] | None
    method: str
    hits: float = 0.0


def pick(numbers: Sequence[int], target: int, upward: bool, thorough: bool, control: Control) -> Pick:
    """A subset whose sum is near `target`: not below it if `upward`, and otherwise not above.

    A `thorough` search may take a tenth of a second where it has a fair chance of an exact hit.
    """
    if _suits_bitset(numbers, target):
        return Pick(by_bitset(numbers, target, upward), "a bitset")
    if len(numbers) > _CHEAP_HALVES and target * len(numbers) < _FEW * sum(numbers):
        # So few fit that differencing would have nothing to balance.
        most_sums = 1 << (_DEAR_FEW if thorough else _CHEAP_HALVES) // 2
        return Pick(by_halves(numbers, target, upward, control, most_sums), "sorted halves")
    return by_differencing(numbers, target, upward, _DEAR_HALVES if thorough else _CHEAP_HALVES, control)


def _suits_bitset(numbers: Sequence[int], target: int) -> bool:
    return (len(numbers) + 1) * (target + max(numbers, default=0)) <= _MOST_BITSET_CELLS


def by_bitset(numbers: Sequence[int], target: int, upward: bool) -> list[int] | None:
    """The best subset. Bit s of row i says that the first i numbers can add up to s."""
    mask = (2 << target + (max(numbers, default=0) if upward else 0)) - 1
    rows = [1]
    for number in numbers:
        if rows[-1] >> target & 1:
            break
        rows.append((rows[-1] | rows[-1] << number) & mask)
    total = least_from(rows[-1], target) if upward else rows[-1].bit_length() - 1
    if total is None:
        return None
    positions = []
    for position in reversed(range(len(rows) - 1)):
        if not rows[position] >> total & 1:
            positions.append(position)
            total -= numbers[position]
    return positions


def by_halves(
    numbers: Sequence[int], target: int, upward: bool, control: Control, most_sums: int = 1 << 22
) -> list[int] | None:
    """Match the sorted sums of one half against those of the other.

    The subset is the best one, unless a half reaches `most_sums` and its last numbers go unused.
    """
    import numpy as np

    ceiling = target + (max(numbers, default=0) if upward else 0)
    # Negated, the least sum from the target up is the greatest from the target down.
    sign, halves, ordered = -1 if upward else 1, [], []
    for side in (0, 1):
        halves.append(_Half(numbers, range(side, len(numbers), 2), ceiling, most_sums))
        control.check()
        ordered.append(np.sort(sign * halves[side].sums))
        control.check()
    first, second = ordered
    first = first[: np.searchsorted(first, sign * target - second[0], side="right")][::-1]
    if not len(first):
        return None
    partners = second[np.searchsorted(second, sign * target - first, side="right") - 1]
    best = np.argmax(first + partners)
    return halves[0].subset(sign * int(first[best])) + halves[1].subset(sign * int(partners[best]))


class _Half:
    """The sums up to a ceiling. Each number appends a block to `sums`, so a sum's place tells its subset."""

    def __init__(self, numbers: Sequence[int], positions: range, ceiling: int, most_sums: int) -> None:
        import numpy as np

        self._numbers, self._positions = numbers, positions
        self._block_starts: list[int] = []
        self.sums = np.zeros(1, np.int64)
        for number in map(numbers.__getitem__, positions):
            if len(self.sums) >= most_sums:
                break
            self._block_starts.append(len(self.sums))
            self.sums = np.concatenate((self.sums, self.sums[self.sums <= ceiling - number] + number))

    def subset(self, total: int) -> list[int]:
        chosen, end = [], len(self.sums)
        while total:
            block = bisect_right(self._block_starts, int((self.sums[:end] == total).argmax())) - 1
            chosen.append(self._positions[block])
            total, end = total - self._numbers[chosen[-1]], self._block_starts[block]
        return chosen


def by_differencing(
    numbers: Sequence[int], target: int, upward: bool, most_left: int, control: Control
) -> Pick:
    """Put the two largest numbers on opposite sides until few are left, and search those exactly."""
    sides = _Sides(numbers, target)
    sides.reduce_to(most_left)
    while len(sides.heap) > _CHEAP_HALVES + 1:
        smaller = sides.copy()
        smaller.reduce_to(len(sides.heap) - 3)
        if smaller.expected_hits() < _ENOUGH_HITS and sides.expected_hits() >= _FAIR_CHANCE:
            break
        sides = smaller
    positions, rest, goal = sides.remainder()
    if goal < 0 and not upward:
        return Pick(None, "differencing")
    goal = max(goal, 0)
    found = (
        by_bitset(rest, goal, upward) if _suits_bitset(rest, goal) else by_halves(rest, goal, upward, control)
    )
    chosen = None if found is None else sides.unfold([positions[i] for i in found])
    hits = sides.expected_hits()
    return Pick(chosen, "differencing", hits if hits >= _FAIR_CHANCE else 0.0)


class _Sides:
    """A partition problem: the numbers, and one extra that makes the sides level when one holds `target`."""

    def __init__(self, numbers: Sequence[int], target: int) -> None:
        surplus = sum(numbers) - 2 * target
        self.count = self.extra = len(numbers)
        self.extra_is_chosen = surplus >= 0
        self.heap = [(-number, position) for position, number in enumerate([*numbers, abs(surplus)])]
        self.opposed: list[tuple[int, int]] = []
        heapify(self.heap)

    def copy(self) -> "_Sides":
        twin = _Sides((), 0)
        vars(twin).update(vars(self), heap=self.heap.copy(), opposed=self.opposed.copy())
        return twin

    def reduce_to(self, size: int) -> None:
        heap = self.heap
        while len(heap) > size + 1:
            (larger, kept), (smaller, merged) = heappop(heap), heap[0]
            heapreplace(heap, (larger - smaller, kept))
            self.opposed.append((kept, merged))
            if merged == self.extra:
                self.extra, self.extra_is_chosen = kept, not self.extra_is_chosen

    def remainder(self) -> tuple[list[int], list[int], int]:
        """The subset sum that is left: its positions, its numbers and its target."""
        left = {position: -negated for negated, position in self.heap}
        extra = left.pop(self.extra)
        goal = (sum(left.values()) + (-extra if self.extra_is_chosen else extra)) // 2
        return list(left), list(left.values()), goal

    def expected_hits(self) -> float:
        """How many subsets should hit the target, were their sums normally distributed."""
        _, rest, goal = self.remainder()
        if not 0 < goal < sum(rest):
            return 0.0
        deviation = math.hypot(*rest) / 2
        distance = (goal - sum(rest) / 2) / deviation
        return 2.0 ** len(set(rest)) * math.exp(-(distance**2) / 2) / (deviation * math.sqrt(math.tau))

    def unfold(self, positions: list[int]) -> list[int]:
        chosen = {*positions, self.extra} if self.extra_is_chosen else set(positions)
        for kept, merged in reversed(self.opposed):
            if kept not in chosen:
                chosen.add(merged)
        return sorted(chosen - {self.count})
