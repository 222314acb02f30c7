"""Maximal SSGW off forests: CP-SAT, one threshold at a time.

With the threshold fixed, maximality is a set of plain covering clauses whose linear relaxation is nearly
exact. A few such models take far less time than one in which the threshold moves with the total.
"""

from bisect import bisect_left

from ssgviz.algorithms.fast.best_and_bound import BestAndBound
from ssgviz.algorithms.fast.step_limits import lean_seconds
from ssgviz.algorithms.running.control import TimeUp
from ssgviz.algorithms.sat import cp_sat
from ssgviz.algorithms.sat.model import ZeroOneModel
from ssgviz.algorithms.sat.session import BY_LINEAR_BOUNDS, run_model
from ssgviz.model.closure import extend_to_maximal

_PROOF = "CP-SAT, which is far quicker on one threshold at a time, found none that allows a lighter set"


def solve_by_thresholds(known: BestAndBound) -> None:
    budget = known.graph.budget
    thresholds = [*sorted({w for w in known.graph.weights if 0 < w <= budget}), budget + 1]
    floors = [budget - t + 1 for t in thresholds]

    def cannot_beat_the_one_below(index: int) -> bool:
        return floors[index - 1] <= known.bound or not _has_set(
            known, thresholds[index], floors[index - 1] - 1
        )

    crossing = bisect_left(range(len(thresholds)), True, lo=1, key=cannot_beat_the_one_below)
    # The case at the crossing also covers every larger threshold, so it shares the least floor.
    cases = [(thresholds[i], floors[i]) for i in reversed(range(crossing))]
    if crossing < len(thresholds):
        cases.insert(1, (thresholds[crossing], floors[crossing - 1]))
    for threshold, floor in cases:
        known.tighten(floor, _PROOF, "cases")
        if known.proved:
            return
        known.narrator.threshold_case(threshold, f"the lightest set from {known.text(floor)} up")
        seconds = lean_seconds(known.graph)
        # The lean search can stall where the totals have gaps, which CP-SAT's full portfolio sees through.
        if not known.settle_case(floor, cp_sat.Case(threshold, tuning=BY_LINEAR_BOUNDS), seconds):
            known.settle_case(floor, cp_sat.Case(threshold))
    known.tighten(known.weight, _PROOF, "cases")


def _has_set(known: BestAndBound, threshold: int, ceiling: int) -> bool:
    """Whether a closed set up to `ceiling` can be joined by no single vertex lighter than `threshold`."""
    graph, control = known.graph, known.run.control
    known.narrator.threshold_case(threshold, f"any set of at most {known.text(ceiling)}")
    known.used_cp_sat = True
    model = ZeroOneModel(graph, known.problem, control, threshold)
    model.demand_between(0, ceiling)
    outcome = run_model(
        model.model,
        control,
        largest_coefficient=model.budget,
        tuning=BY_LINEAR_BOUNDS | {"stop_after_first_solution": True},
    )
    if outcome.values is None:
        if not outcome.proved:
            raise TimeUp
        return False
    grown = extend_to_maximal(graph, model.members(outcome.values), weak=True)
    known.offer(grown, graph.weight(grown), "CP-SAT")
    return True
