"""Meeting in the middle: deal independent parts into two sides, list each side's totals, and match them."""

from collections.abc import Iterator
from math import isqrt, prod
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ssgviz.algorithms.fast.parts import Choice, OutOfSteps, Part
from ssgviz.algorithms.fast.step_limits import StepLimit
from ssgviz.algorithms.sorting import sort_runs

Totals = NDArray[np.int64]  # rising, without repeats

_LONGEST_SIDE = 1 << 22  # totals, of 8 bytes each; a match holds both sides and their parts
_MOST_KEPT = 1 << 22
_SHORT_SIDE = 1 << 11  # evening out sides shorter than this costs more than it saves
_RUNS = 16
_UNEVEN = 3
_TOTALS_A_STEP = 50
_MATCHED_AT_ONCE = 1 << 16


class Match(NamedTuple):
    """A set, as the mask of the vertices decided beforehand and that of each side's."""

    total: int
    decided: int
    sides: list[int]


class Matcher:
    def __init__(self, steps: StepLimit) -> None:
        self._steps = steps
        self._listed: dict[Part, Totals] = {}
        self._kept = 0

    def can_afford(self, sets: Choice) -> bool:
        """Whether the steps would do if the sides came out even."""
        return 4 * max(isqrt(sets.size), sets.size // _LONGEST_SIDE) <= _TOTALS_A_STEP * self._steps.left

    def improvements(self, sets: Choice, low: int, high: int, lightest: bool) -> Iterator[Match]:
        """Ever better matches with a total from `low` to `high`. The last is the best."""
        stack = [sets]
        while stack and low <= high:
            choice = stack.pop()
            if choice.least > high or choice.most < low:
                continue
            self._steps.spend(10 + len(choice.parts))
            if self._steps.left <= 0:
                raise OutOfSteps
            sides = deal(choice.parts)
            if not is_even(sides, slack=_SHORT_SIDE):
                aim = 2 * (low if lightest else high)
                halves = choice.split(max(choice.parts, key=lambda part: part.size))
                stack += sorted(halves, key=lambda c: -abs(c.least + c.most - aim))
            elif pair := self._match(sides, low - choice.weight, high - choice.weight, lightest):
                total = choice.weight + sum(pair)
                low, high = (low, total - 1) if lightest else (total + 1, high)
                masks = [self._recover(side, share) or 0 for side, share in zip(sides, pair, strict=True)]
                yield Match(total, choice.taken, masks)

    def all_totals(self, parts: list[Part]) -> Totals:
        return self._sums(parts, 0, sum(part.most for part in parts))

    def _recover(self, parts: list[Part], total: int) -> int | None:
        """A mask that these parts make with exactly that total."""
        if not parts:
            return None if total else 0
        if len(parts) == 1:
            for choice in parts[0].choices:
                if choice.least <= total <= choice.most:
                    rest = self._recover(choice.parts, total - choice.weight)
                    if rest is not None:
                        return choice.taken | rest
            return None
        sides = deal(parts)
        pair = self._match(sides, total, total, lightest=False)
        if pair is None:
            return None
        return sum(self._recover(side, share) or 0 for side, share in zip(sides, pair, strict=True))

    def _match(self, sides: list[list[Part]], low: int, high: int, lightest: bool) -> tuple[int, int] | None:
        """A total of each side, whose sum is the best from `low` to `high`."""
        # Negated, the least sum from `low` up is the greatest from −`low` down.
        sign, limit = (-1, -low) if lightest else (1, high)
        first, second = (
            self._runs(side, low - sum(p.most for p in other), high - sum(p.least for p in other))
            for side, other in (sides, sides[::-1])
        )
        # One sorted list holds each total of the second side, as an even key, and the room that each of the
        # first leaves, as an odd one. The best partner of an odd key is then just before it.
        keys, end = np.empty(sum(len(run) for run, _ in first + second), np.int64), 0
        for runs, factor, origin in ((first, -2 * sign, 2 * limit + 1), (second, 2 * sign, 0)):
            for run, shift in runs:
                np.multiply(run, factor, out=(place := keys[end : (end := end + len(run))]))
                place += origin + factor * shift
        self._steps.spend(20 + len(keys) // _TOTALS_A_STEP)
        sort_runs(keys, len(first) + len(second))
        pair, widest = None, 2 * (high - low) + 1
        for start in range(0, len(keys), _MATCHED_AT_ONCE):
            some = keys[start : start + _MATCHED_AT_ONCE + 1]
            gaps = some[1:] - some[:-1]
            near = np.flatnonzero(gaps <= widest)
            near = near[(gaps[near] & some[near + 1] & 1).astype(bool)]
            if len(near):
                at = near[gaps[near].argmin()]
                widest = int(gaps[at]) - 2
                pair = sign * (limit - int(some[at + 1]) // 2), sign * int(some[at]) // 2
        return pair

    def _runs(self, parts: list[Part], low: int, high: int) -> list[tuple[Totals, int]]:
        """The same totals as `_sums`, in no order: rising runs, each with a shift to add to it."""
        many, few = list(parts), list[Part]()
        while many and size_of(few) < _RUNS and size_of(many[:-1]) >= _SHORT_SIDE:
            few.append(many.pop())
        shifts = self._sums(few, 0, high)
        if not len(shifts):
            return []
        sums = self._sums(many, low - int(shifts[-1]), high - int(shifts[0]))
        starts, ends = sums.searchsorted(low - shifts), sums.searchsorted(high - shifts, "right")
        return [(sums[a:b], shift) for a, b, shift in zip(starts, ends, shifts.tolist(), strict=True)]

    def _sums(self, parts: list[Part], low: int, high: int) -> Totals:
        """The totals from `low` to `high` of one choice from each part."""
        sums = np.zeros(1, np.int64)
        low, high = low - sum(p.most for p in parts), high - sum(p.least for p in parts)
        for number, part in enumerate(parts):
            totals = self._totals(part)
            shorter, longer = sorted((sums, totals), key=len)
            sums = self._merged((shorter[:, None] + longer).ravel(), len(shorter)) if number else totals
            low, high = low + part.most, high + part.least
            if len(sums) and (sums[0] < low or sums[-1] > high):
                sums = sums[sums.searchsorted(low) : sums.searchsorted(high, "right")]
        return sums

    def _totals(self, part: Part) -> Totals:
        if part.size == 1:
            return np.array([part.least], np.int64)
        if (totals := self._listed.get(part)) is None:
            lists = [self._sums(c.parts, 0, c.most) + c.weight for c in part.choices]
            totals = self._merged(np.concatenate(lists), len(lists))
            if self._kept > _MOST_KEPT:
                self._listed, self._kept = {}, 0
            self._listed[part] = totals
            self._kept += len(totals)
        return totals

    def _merged(self, totals: Totals, runs: int) -> Totals:
        self._steps.spend(10 + len(totals) // _TOTALS_A_STEP)
        if runs <= 1:
            return totals
        sort_runs(totals, runs)
        fresh = totals[1:] != totals[:-1]
        return totals if fresh.all() else np.concatenate((totals[:1], totals[1:][fresh]))


def deal(parts: list[Part]) -> list[list[Part]]:
    """Two sides with about as many totals each. Neither is empty if there are two parts."""
    sides: list[list[Part]] = [[], []]
    loads = [(1, 0), (1, 0)]
    for part in sorted(parts, key=lambda part: -part.size):
        side = loads[1] < loads[0]
        sides[side].append(part)
        loads[side] = loads[side][0] * part.size, len(sides[side])
    return sides


def is_even(sides: list[list[Part]], slack: int) -> bool:
    """Whether neither side is too long to list, or much longer than the other."""
    first, second = map(size_of, sides)
    return max(first, second) <= min(_LONGEST_SIDE, slack + _UNEVEN * isqrt(first * second))


def size_of(side: list[Part]) -> int:
    return prod([part.size for part in side])
