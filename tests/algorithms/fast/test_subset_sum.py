import random

import pytest

from ssgviz.algorithms.fast import subset_sum, weight_bounds
from ssgviz.algorithms.running.control import Control


def sums_of(numbers):
    sums = {0}
    for number in numbers:
        sums |= {total + number for total in sums}
    return sums


def nearest(sums, target, upward):
    return (
        min((s for s in sums if s >= target), default=None) if upward else max(s for s in sums if s <= target)
    )


@pytest.mark.parametrize("upward", [False, True])
def test_subset_sum_methods_find_the_nearest_total(upward):
    rng = random.Random(1)
    for _ in range(300):
        numbers = [rng.randint(0, rng.choice([5, 400])) for _ in range(rng.randint(0, 9))]
        target = rng.randint(0, sum(numbers) + 3)
        for positions in (
            subset_sum.by_bitset(numbers, target, upward),
            subset_sum.by_halves(numbers, target, upward, Control()),
            subset_sum.by_differencing(numbers, target, upward, 24, Control()).positions,
        ):
            found = None if positions is None else sum(numbers[i] for i in set(positions))
            assert found == nearest(sums_of(numbers), target, upward)


@pytest.mark.parametrize("upward", [False, True])
def test_differencing_hits_a_target_among_huge_numbers(upward):
    rng = random.Random(2)
    for _ in range(5):
        numbers = [rng.randint(1, 10**12) for _ in range(600)]
        target = sum(numbers) * rng.randint(40, 60) // 100
        assert (
            sum(numbers[i] for i in subset_sum.pick(numbers, target, upward, True, Control()).positions)
            == target
        )


@pytest.mark.parametrize("upward", [False, True])
@pytest.mark.parametrize("by_bitset", [False, True])
def test_the_weight_bound_never_skips_a_total(upward, by_bitset, monkeypatch):
    monkeypatch.setattr(weight_bounds, "_affordable", lambda weights, width: by_bitset)
    rng, moved = random.Random(3), 0
    for _ in range(600):
        step, offset = rng.choice([(1, 0), (6, 0), (1, 100)])
        weights = [
            offset + step * rng.randint(0, 9) + (rng.random() < 0.1) for _ in range(rng.randint(0, 14))
        ]
        target = rng.randint(0, sum(weights) + 2)
        bound, true = (
            weight_bounds.nearest_total(weights, target, upward),
            nearest(sums_of(weights), target, upward),
        )
        if by_bitset or true is None:
            assert bound == true
        else:
            assert min(target, true) <= bound <= max(target, true)
        moved += bound != target
    assert moved > 100
