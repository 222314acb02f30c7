"""Few distinct weights, where each vertex of one weight needs its own pair of another, as in clique targets.

Fixing how many of the needed vertices are in S gives cuts that CP-SAT does not find by itself.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import permutations

from ssgviz.algorithms import cp_sat
from ssgviz.algorithms.fast.standing import Standing
from ssgviz.algorithms.sat.model import ZeroOneModel
from ssgviz.model.graph import Graph

_MOST_WEIGHTS = 3
_MOST_CASES = 100_000
_PROOF = "there are few distinct weights, so CP-SAT could settle each count of one of them with counting cuts"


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


def solve_by_counts(standing: Standing, pairing: Pairing) -> None:
    """Settle the counts in order of promise, until none that is left could beat the best."""
    for promise, k in sorted(_promises(standing, pairing), reverse=not standing.problem.maximal):
        standing.tighten(promise, _PROOF, "cases")
        if standing.proved:
            return
        if standing.narrator:
            standing.narrator.count_case(pairing.ends, k, promise)
        standing.settle_case(promise, cp_sat.Case(restrict=partial(_fix_count, pairing, k)))
    standing.tighten(standing.weight, _PROOF, "cases")


def _promises(standing: Standing, pairing: Pairing) -> Iterator[tuple[int, int]]:
    """(the best total within the bound that arithmetic allows, k) for each count k of the ends."""
    weights, maximal = standing.graph.weights, standing.problem.maximal
    end, pair = weights[pairing.ends[0]], weights[next(iter(pairing.pairs))]
    other = weights[pairing.others[0]] if pairing.others else 0
    for k in range(len(pairing.ends) + 1):
        most, totals = min(len(pairing.pairs), k * (k - 1) // 2), []
        for base in (k * end + j * other for j in range(len(pairing.others) + 1)):
            gap = standing.bound - base
            taken = 0 if not pair else -(-gap // pair) if maximal else gap // pair
            totals.append(base + pair * max(0, min(most, taken)))
        if within := [total for total in totals if not standing.problem.better(total, standing.bound)]:
            yield (min if maximal else max)(within), k


def _fix_count(pairing: Pairing, k: int, model: ZeroOneModel) -> None:
    """With k ends in S, each lies under at most k − 1 chosen pairs, and an end outside S under none."""
    chosen, add = model.chosen, model.model.add
    add(sum(chosen[v] for v in pairing.ends) == k)
    for group, most in ((list(pairing.pairs), k * (k - 1) // 2), (pairing.others, len(pairing.others))):
        add(sum(chosen[v] for v in group) == model.model.new_int_var(0, most, ""))
    above: dict[int, list[int]] = {}
    for u, ends in pairing.pairs.items():
        for v in ends:
            above.setdefault(v, []).append(u)
    for v, pairs in above.items():
        add(sum(chosen[u] for u in pairs) <= max(0, k - 1) * chosen[v])
