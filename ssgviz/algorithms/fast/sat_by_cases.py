"""CP-SAT, one case at a time, where fixing a count or a threshold makes its linear bounds nearly exact."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from heapq import merge
from itertools import islice, permutations, product, starmap
from operator import attrgetter
from typing import NamedTuple

from ssgviz.algorithms.fast.best_and_bound import BestAndBound
from ssgviz.algorithms.fast.ladder import Ladder
from ssgviz.algorithms.fast.step_limits import lean_seconds
from ssgviz.algorithms.running.control import TimeUp
from ssgviz.algorithms.sat import cp_sat
from ssgviz.algorithms.sat.model import ZeroOneModel
from ssgviz.algorithms.sat.session import BY_CUTS, BY_LINEAR_BOUNDS, run_model
from ssgviz.model.closure import extend_to_maximal
from ssgviz.model.graph import Graph

_MOST_WEIGHTS = 3
_MOST_CASES = 10_000
_MOST_VECTORS = 5000
_MOST_QUESTIONS = 64
_LEAN_CONFLICTS = 20  # where the relaxation is nearly exact, there are none
_COUNTED = "there are few distinct weights, so CP-SAT could settle each vector of counts, with counting cuts"
_BY_FLOORS = "CP-SAT, which is far quicker on one threshold at a time, found none that allows a lighter set"


@dataclass(frozen=True)
class Pairing:
    """Each vertex in `pairs` needs the two `ends` given there, and no two need the same."""

    ends: list[int]
    pairs: dict[int, tuple[int, int]]
    others: list[int]


def find_pairing(dag: Graph) -> Pairing | None:
    if len(set(dag.weights)) > _MOST_WEIGHTS:
        return None
    classes = {weight: [v for v, w in enumerate(dag.weights) if w == weight] for weight in set(dag.weights)}
    for upper, lower in permutations(sorted(classes), 2):
        needed = {u: sorted(v for v in dag.successors[u] if dag.weights[v] == lower) for u in classes[upper]}
        pairs = {u: (ends[0], ends[1]) for u, ends in needed.items() if len(ends) >= 2}
        others = [v for v, w in enumerate(dag.weights) if w not in (upper, lower)]
        if len(set(pairs.values())) == len(needed) and len(classes[lower]) * len(others) <= _MOST_CASES:
            return Pairing(classes[lower], pairs, others)
    return None


class Counts(NamedTuple):
    """How many vertices of each kind a set holds, and so what it weighs."""

    total: int
    ends: int
    pairs: int
    others: int


def solve_by_counts(known: BestAndBound) -> None:
    """Clique targets and their like: ask for each vector of counts, best total first, if they are few."""
    if known.problem.weak or not (pairing := find_pairing(known.graph)):
        return
    graph, maximal, asked = known.graph, known.problem.maximal, 0
    ladder = Ladder(known) if maximal else None
    for counts in islice(_vectors(known, pairing), _MOST_VECTORS):
        known.tighten(counts.total, _COUNTED, "cases")
        known.run.control.check()
        if asked == _MOST_QUESTIONS:
            return
        threshold = graph.budget - counts.total + 1 if maximal else None
        if ladder and threshold and not _can_hold(counts, pairing, ladder.at(threshold).inside):
            continue
        known.narrator.count_case(pairing.ends, counts.ends, counts.total)
        asked += 1
        known.settle_case(
            counts.total, cp_sat.Case(threshold, partial(_fix, pairing, counts), BY_LINEAR_BOUNDS)
        )


def _vectors(known: BestAndBound, pairing: Pairing) -> Iterator[Counts]:
    """Those from the bound on with no more pairs than their ends can make, best total first."""
    weights, problem, bound = known.graph.weights, known.problem, known.bound
    end, pair = weights[pairing.ends[0]], weights[next(iter(pairing.pairs))]
    other = weights[pairing.others[0]] if pairing.others else 0

    def with_ends_and_others(k: int, j: int) -> Iterator[Counts]:
        base, taken = k * end + j * other, range(min(len(pairing.pairs), k * (k - 1) // 2) + 1)
        taken = taken if problem.maximal else taken[::-1]
        first = bisect_left(taken, True, key=lambda e: not problem.better(base + e * pair, bound))
        return (Counts(base + e * pair, k, e, j) for e in taken[first:])

    starts = product(range(len(pairing.ends) + 1), range(len(pairing.others) + 1))
    return merge(*starmap(with_ends_and_others, starts), key=attrgetter("total"), reverse=not problem.maximal)


def _can_hold(counts: Counts, pairing: Pairing, required: bytearray) -> bool:
    kinds = (pairing.ends, pairing.pairs, pairing.others)
    return all(sum(required[v] for v in kind) <= count for kind, count in zip(kinds, counts[1:], strict=True))


def _fix(pairing: Pairing, counts: Counts, model: ZeroOneModel) -> None:
    """With k ends in S, each lies under at most k − 1 chosen pairs, and an end outside S under none."""
    chosen, add = model.chosen, model.model.add
    for kind, count in zip((pairing.ends, pairing.pairs, pairing.others), counts[1:], strict=True):
        if kind:
            add(sum(chosen[v] for v in kind) == count)
    above: dict[int, list[int]] = {}
    for u, ends in pairing.pairs.items():
        for v in ends:
            above.setdefault(v, []).append(u)
    for v, pairs in above.items():
        add(sum(chosen[u] for u in pairs) <= max(0, counts.ends - 1) * chosen[v])


def solve_by_thresholds(known: BestAndBound) -> None:
    """Maximal SSGW off forests. With the threshold fixed, maximality is a set of plain covering clauses."""
    budget = known.graph.budget
    thresholds = [*sorted({w for w in known.graph.weights if 0 < w <= budget}), budget + 1]
    floors = [budget - t + 1 for t in thresholds]
    tunings = [BY_LINEAR_BOUNDS | {"max_number_of_conflicts": _LEAN_CONFLICTS}, BY_CUTS]

    def cannot_beat_the_one_below(index: int) -> bool:
        floor = floors[index - 1]
        if floor > known.bound and _has_set(known, thresholds[index], floor - 1, tunings):
            return False
        known.tighten(floor, _BY_FLOORS, "cases")
        return True

    crossing = bisect_left(range(len(thresholds)), True, lo=1, key=cannot_beat_the_one_below)
    # The case at the crossing also covers every larger threshold, so it shares the least floor.
    cases = [(thresholds[i], floors[i]) for i in reversed(range(crossing))]
    if crossing < len(thresholds):
        cases.insert(1, (thresholds[crossing], floors[crossing - 1]))
    for threshold, floor in cases:
        known.tighten(floor, _BY_FLOORS, "cases")
        known.narrator.threshold_case(threshold, f"the lightest set from {known.text(floor)} up")
        seconds, lean = lean_seconds(known.graph), BY_LINEAR_BOUNDS if tunings[1:] else BY_CUTS
        # The lean search can stall where the totals have gaps, which CP-SAT's full portfolio sees through.
        if not known.settle_case(floor, cp_sat.Case(threshold, tuning=lean), seconds):
            known.settle_case(floor, cp_sat.Case(threshold))
    known.tighten(known.weight, _BY_FLOORS, "cases")


def _has_set(known: BestAndBound, threshold: int, ceiling: int, tunings: list[dict[str, object]]) -> bool:
    """Whether a closed set up to `ceiling` can be joined by no single vertex lighter than `threshold`.

    A tuning that gives up is dropped from `tunings`, since it would on the next threshold too.
    """
    graph, control = known.graph, known.run.control
    known.narrator.threshold_case(threshold, f"any set of at most {known.text(ceiling)}")
    known.used_cp_sat = True
    model = ZeroOneModel(graph, known.problem, control, threshold)
    model.demand_between(0, ceiling)
    while True:
        tuning = tunings[0] | {"stop_after_first_solution": True}
        outcome = run_model(model.model, control, largest_coefficient=model.budget, tuning=tuning)
        if outcome.values is not None:
            break
        if outcome.proved:
            return False
        if control.expired() or not tunings[1:]:
            raise TimeUp
        del tunings[0]
    grown = extend_to_maximal(graph, model.members(outcome.values), weak=True)
    known.offer(grown, graph.weight(grown), "CP-SAT")
    return True
