"""Bounds from the weights alone: totals that no subset has, whatever the arcs."""

import math
from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate

from ssgviz.algorithms.bits import least_from

_CELLS = 1 << 24
_CELLS_A_WEIGHT = 1 << 14
_LARGEST_MODULUS = 1 << 20
_MOST_STRAYS = 64


def nearest_total(weights: Sequence[int], target: int, upward: bool) -> int | None:
    """No subset's total lies from `target` to just short of this one; None if none lies that way at all."""
    total = sum(weights)
    if upward:
        if target > total:
            return None
        if 2 * target > total or not _affordable(weights, target + max(weights, default=0)):
            return total - _at_most(weights, total - target)
        return least_from(_subset_sums(weights, target + max(weights, default=0)), target)
    return _at_most(weights, target)


def _at_most(weights: Sequence[int], target: int) -> int:
    weights = [w for w in weights if 0 < w <= target]
    if sum(weights) <= target:
        return sum(weights)
    if _affordable(weights, target):
        return _subset_sums(weights, target).bit_length() - 1
    return _by_residue(weights, _by_cardinality(weights, target))


def _affordable(weights: Sequence[int], width: int) -> bool:
    shifts = sum(copies.bit_length() for copies in Counter(weights).values())
    return shifts * width <= _CELLS + _CELLS_A_WEIGHT * min(len(weights), 20_000)


def _subset_sums(weights: Sequence[int], width: int) -> int:
    sums, mask = 1, (2 << width) - 1
    for weight, copies in Counter(weights).items():
        batch = 1
        while copies and weight * (batch := min(batch, copies)) <= width:
            sums |= sums << weight * batch & mask
            copies, batch = copies - batch, 2 * batch
    return sums


def _by_cardinality(weights: Sequence[int], target: int) -> int:
    """If no k + 1 weights fit, no total exceeds that of the k heaviest."""
    rising = sorted(weights)
    most = bisect_right(list(accumulate(rising)), target)
    return min(target, sum(rising[len(rising) - most :]))


def _by_residue(weights: Sequence[int], target: int) -> int:
    """Where a modulus divides nearly every weight, only the strays decide a total's remainder."""
    modulus = common_modulus(weights)
    if not 1 < modulus <= _LARGEST_MODULUS:
        return target
    remainders, mask = 1, (1 << modulus) - 1
    for stray in filter(None, (w % modulus for w in weights)):
        remainders |= (remainders << stray | remainders >> modulus - stray) & mask
    below = remainders & (2 << target % modulus) - 1
    return target - target % modulus + below.bit_length() - 1


def common_modulus(weights: Sequence[int]) -> int:
    """The largest number found to divide all weights but a few strays; 1 if there is none.

    >>> common_modulus([10, 20, 30, 70, 90, 110, 7, 40, 50, 60, 80, 100])
    10
    """
    step = max(1, len(weights) // 24)
    guesses = {math.gcd(*weights[start : start + 5]) for start in range(0, len(weights), step)}
    allowed = min(_MOST_STRAYS, len(weights) // 4)
    for guess in sorted(guesses - {0, 1}, reverse=True):
        if sum(1 for w in weights if w % guess) <= allowed:
            return guess
    return 1
