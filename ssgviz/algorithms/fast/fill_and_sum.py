"""Trying to hit a total exactly: fill greedily, take some back, and solve a subset sum over free vertices."""

import math
import random
from collections.abc import Sequence

from ssgviz.algorithms.fast.best_and_bound import Goal
from ssgviz.algorithms.fast.growth import Growth
from ssgviz.algorithms.fast.step_limits import quick_steps
from ssgviz.algorithms.fast.subset_sum import pick
from ssgviz.algorithms.fast.weight_bounds import common_modulus
from ssgviz.model.closure import reachable

_MOST_ATTEMPTS = 8
_MOST_PROMISING_ATTEMPTS = 1000
_MOST_MISSED_HITS = 16.0  # so many expected hits and no real one mean that the weights have a pattern
_MOST_MISSES = 24
_MOST_STRAYS = 12
_SMALL_WEIGHT_BITS = 14

# Each is a vertex followed by all that comes with it. Any choice of them can be added together.
Bundles = list[list[int]]


def fill_and_sum(growth: Growth, goal: Goal, target: int, attempt: int = 0) -> float:
    """Offer `goal` the supersets found nearest to `target`, and leave `growth` as it was.

    Attempts after the first are shuffled and try harder. Returns how many exact hits were to be expected.
    """
    start, rng = len(growth.members), random.Random(attempt) if attempt else None
    strays = _free_the_strays(growth, target, rng) if rng and attempt % 2 else []
    sizes = _fill(growth, target, set(strays), rng)
    goal.narrator.fill(goal.mirrored, growth.members, sizes, target)
    if growth.total == target or not goal.upward:
        goal.offer(growth, "A greedy fill")
    hits = 0.0
    if growth.total < target:
        bundles = _take_back(growth, target, sizes, strays, attempt, rng)
        amounts = [sum(map(growth.weights.__getitem__, bundle)) for bundle in bundles]
        positions, method, hits = pick(
            amounts, target - growth.total, goal.upward, attempt > 0, growth.steps.control
        )
        growth.steps.spend(0 if hits else 4 * len(bundles) + 300 * (method != "a bitset"))
        goal.narrator.subset_sum(goal.mirrored, growth.members, bundles, positions, target)
        if positions is not None:
            for position in positions:
                growth.add(bundles[position][0], math.inf)
            goal.offer(growth, f"A greedy fill and a subset sum with {method}")
    growth.shrink_to(start)
    return hits


def _free_the_strays(growth: Growth, target: int, rng: random.Random) -> list[int]:
    """Add what the few vertices off a common modulus wait for, since only they can mend a remainder."""
    weights, modulus = growth.weights, common_modulus(growth.weights)
    strays = [v for v, w in enumerate(weights) if w % modulus and not growth.inside[v]]
    strays = rng.sample(strays, min(len(strays), rng.randint(1, _MOST_STRAYS)))
    if strays and growth.gated:
        awaited = reachable(growth.awaits, (u for v in strays for u in growth.awaits[v]))
        queue = [v for v in growth.free() if v in awaited]
        for v in queue:
            queue += filter(awaited.__contains__, growth.add(v, target) or ())
    return strays


def _fill(growth: Growth, target: int, held_back: set[int], rng: random.Random | None) -> list[int]:
    """Add free vertices while they fit. Returns the number of members before each addition."""
    queue, sizes, misses = growth.free(), [], 0
    for position, _ in enumerate(queue):
        if rng:
            other = position + int(rng.random() * (len(queue) - position))
            queue[position], queue[other] = queue[other], queue[position]
        v, size = queue[position], len(growth.members)
        if growth.inside[v] or v in held_back:
            continue
        if growth.total == target or misses > _MOST_MISSES:
            break
        if (freed := growth.add(v, target)) is None:
            misses += growth.weights[v] <= target
        else:
            sizes.append(size)
            queue += freed
    return sizes


def _take_back(
    growth: Growth, target: int, sizes: list[int], strays: list[int], attempt: int, rng: random.Random | None
) -> Bundles:
    """Undo the last additions, as many as leave the gap near half of what the bundles weigh."""
    bits = max(growth.weights).bit_length()
    wanted = (8 + bits if bits <= _SMALL_WEIGHT_BITS else bits * bits // 4) << min(attempt, 2)
    added = [growth.members[size] for size in sizes]
    depth = min(wanted, len(sizes))
    while True:
        if depth:
            growth.shrink_to(sizes[-depth])
        free = growth.free()
        if rng:
            free = rng.sample(free, min(len(free), 8 * wanted))
        first = [
            v for v in (*strays, *added[len(added) - depth :]) if growth.waiting[v] <= 0 or not growth.gated
        ]
        gap = target - growth.total
        bundles = _independent(growth, [*first, *free], gap, 3 * wanted)
        supply = sum(growth.weights[v] for bundle in bundles for v in bundle)
        if depth <= 1 or 10 * supply >= 18 * gap:
            return bundles
        fewer = max(1, min(depth - 1, depth * (2 * gap + supply) // (4 * gap)))
        for v in added[-depth:-fewer]:
            growth.add(v, target)
        depth = fewer


def _independent(growth: Growth, candidates: Sequence[int], gap: int, most: int) -> Bundles:
    """Bundles that neither overlap nor, together, bring any vertex that they do not bring alone."""
    size, alone = len(growth.members), {}
    # A bundle may pass the gap, as the least total above the target may be what is sought.
    ceiling = growth.total + 2 * gap + max(growth.weights) * growth.gated
    for v in candidates[: 8 * most]:
        if v not in alone and not growth.inside[v] and growth.add(v, ceiling) is not None:
            alone[v] = growth.members[size:]
            growth.shrink_to(size)
            if len(alone) >= most:
                break
    if growth.follows_below <= 1:
        return list(alone.values())
    accepted: dict[int, list[int]] = {}
    # Short bundles first, since a long one rules out many others.
    for v, bundle in sorted(alone.items(), key=lambda entry: len(entry[1])):
        before = len(growth.members)
        if any(growth.inside[u] for u in bundle):
            continue
        fits = growth.add(v, growth.total + sum(growth.weights[u] for u in bundle)) is not None
        if fits and not any(
            x in accepted and not growth.waiting[x] for u in bundle for x in growth.unlocks[u]
        ):
            accepted[v] = bundle
        else:
            growth.shrink_to(before)
    growth.shrink_to(size)
    return list(accepted.values())


def persist(growth: Growth, goal: Goal, target: int) -> None:
    """Try again for `target`: a few times in any case, and for as long as the odds are fair."""
    graph = goal.known.graph
    growth.steps.left = quick_steps(graph) + 2 * graph.n
    missed_hits, idle = 0.0, 0
    for attempt in range(1, _MOST_PROMISING_ATTEMPTS):
        growth.steps.control.check()
        hits = fill_and_sum(growth, goal, target, attempt)
        missed_hits, idle = missed_hits + min(hits, 2), idle + (not hits)
        spent = idle >= _MOST_ATTEMPTS or growth.steps.left <= 0
        hopeful = 0 < missed_hits < _MOST_MISSED_HITS and 4 * idle <= 3 * attempt
        if goal.best == target or (spent and not hopeful) or missed_hits >= _MOST_MISSED_HITS:
            return
