"""The order of auto's stages, from the cheapest to the most general. A proof ends it, by raising Proved."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from ssgviz.algorithms.fast import banded_tables, ladder
from ssgviz.algorithms.fast.best_and_bound import BestAndBound, Goal, Proved
from ssgviz.algorithms.fast.core import core_of
from ssgviz.algorithms.fast.fill_and_sum import fill_and_sum, persist
from ssgviz.algorithms.fast.growth import Growth, complement_growth, strong_growth, weak_growth
from ssgviz.algorithms.fast.halves import meet_in_the_middle
from ssgviz.algorithms.fast.listing import list_sets
from ssgviz.algorithms.fast.sat_by_cases import solve_by_counts, solve_by_thresholds
from ssgviz.algorithms.fast.step_limits import (
    StepLimit,
    alike,
    exact_hit_is_rare,
    lean_seconds,
    listing_steps,
    matching_steps,
    quick_matching_steps,
    quick_steps,
    scattered,
    steep,
)
from ssgviz.algorithms.fast.weight_bounds import nearest_total
from ssgviz.algorithms.running.base import Result, Run
from ssgviz.algorithms.running.control import TimeUp
from ssgviz.algorithms.running.fallback import CUT_SHORT, SLOW_FALLBACK, out_of_time, simple_bound, stopped_at
from ssgviz.algorithms.sat import cp_sat
from ssgviz.algorithms.sat.model import ZeroOneModel
from ssgviz.algorithms.sat.session import BY_LINEAR_BOUNDS
from ssgviz.algorithms.tree import tree_dp
from ssgviz.model.classes import is_forest
from ssgviz.model.graph import Graph

_ONE_MODEL_VERTICES = 40
_LINEAR_FOREST_VERTICES = 300
_FEW_THRESHOLDS = 32
_QUICK_COLUMNS = 20_000
_QUICK_COLUMNS_A_VERTEX = 200
_NO_PROOF = "No quicker method gives a proof here, so CP-SAT takes over from the bound so far."


def solve(graph: Graph, run: Run) -> Result:
    """An optimal set, given a DAG or a weak problem."""
    known = BestAndBound(graph, core_of(graph, run.problem.weak), run.problem, run)
    with suppress(TimeUp, Proved):
        run.control.check()
        _own_stages(known)
        run.control.check()
        return _hand_over(known)
    best = None if known.best is None else known.core.expand(known.best)
    if best is not None and known.proved:
        if run.trace and known.proved_by == "halves":
            from ssgviz.algorithms.fast.halves_argument import explain_halves  # imports numpy

            explain_halves(run.trace, known.core, run.problem, set(known.best or ()))
        return Result(best, graph.weight(best), known.reason, "cp-sat" if known.used_cp_sat else None)
    tighter = max if run.problem.maximal else min
    bound = tighter(simple_bound(graph, run.problem), known.bound * known.core.unit)
    return stopped_at(graph, out_of_time(graph, run).chosen if best is None else best, bound)


def _own_stages(known: BestAndBound) -> None:
    graph = known.graph
    if graph.total <= graph.budget:
        known.offer(range(graph.n), graph.total, "Taking every vertex that can fit")
        known.tighten(graph.total, "they all fit together")
    elif not known.problem.maximal:
        _heaviest(known)
    elif known.problem.weak:
        _weakly_maximal(known)
    else:
        _maximal(known)


def _heaviest(known: BestAndBound) -> None:
    """SSG and SSGW: reach the bound, or lower it."""
    graph, (growth, goal) = known.graph, growth_and_goal(known)
    fill_and_sum(growth, goal, goal.bound)
    bound_by_weights(known)
    list_sets(growth, goal, quick_steps(graph) // 4)
    if rare := exact_hit_is_rare(graph):
        if steep(graph):
            try_linear_bounds(known)
        meet_in_the_middle(known, matching_steps(graph))
    persist(growth, goal, goal.bound)
    solve_by_counts(known)
    if alike(graph) and not (_table_is_quick(graph) and is_forest(graph)):
        try_linear_bounds(known)
    if not rare:
        meet_in_the_middle(known, matching_steps(graph))
    list_sets(growth, goal, listing_steps(graph))


def _maximal(known: BestAndBound) -> None:
    graph, rungs = known.graph, ladder.climb_down(known)
    ladder.list_maximal_sets(rungs, quick_steps(graph))
    counting, rare = _by_counting(graph), exact_hit_is_rare(graph)
    if rare and not counting:
        meet_in_the_middle(known, matching_steps(graph))
    ladder.settle_thresholds(rungs)
    if not rare and not counting:
        meet_in_the_middle(known, matching_steps(graph))
    forest = is_forest(graph)
    if not counting and (scattered(graph) or not forest):
        ladder.list_maximal_sets(rungs, max(listing_steps(graph), 10 * quick_steps(graph)))
    if forest:
        _by_tables(known, banded_tables.solve_strong_forest)
    solve_by_counts(known)
    if not forest:
        try_linear_bounds(known)
    if counting:
        meet_in_the_middle(known, matching_steps(graph))


def _weakly_maximal(known: BestAndBound) -> None:
    graph = known.graph
    if graph.n >= SLOW_FALLBACK:
        known.secure_a_set()
        known.run.control.check()
    if forest := is_forest(graph):
        _by_tables(known, banded_tables.solve_weak_forest)
    else:
        if graph.sinks_first is not None:
            ladder.Ladder(known).prove_bound()
        try_linear_bounds(known)
    suits_cp_sat = not forest and not alike(graph)
    meet_in_the_middle(known, (quick_matching_steps if suits_cp_sat else matching_steps)(graph))
    if suits_cp_sat and sum(w <= graph.budget for w in graph.weights) > _ONE_MODEL_VERTICES:
        solve_by_thresholds(known)


def _by_counting(graph: Graph) -> bool:
    """Then the matching comes last: it cannot see that most sizes of set are hopeless."""
    return alike(graph) and (steep(graph) or not scattered(graph))


def _by_tables(known: BestAndBound, fill_tables: Callable[[BestAndBound, float], None]) -> None:
    """With nearly equal weights, a floor that the first table misses is usually missed by the next too."""
    graph = known.graph
    if alike(graph) and (graph.n <= _LINEAR_FOREST_VERTICES or len(set(graph.weights)) > _FEW_THRESHOLDS):
        fill_tables(known, 1)
        try_linear_bounds(known)
    fill_tables(known, math.inf)


def growth_and_goal(known: BestAndBound) -> tuple[Growth, Goal]:
    """Build the set, or what it leaves out if that is lighter."""
    graph, weak, steps = known.graph, known.problem.weak, StepLimit(math.inf, known.run.control)
    if graph.sinks_first is not None and 2 * graph.budget > graph.total:
        return complement_growth(graph, weak, steps), Goal(known, mirrored=True)
    return (weak_growth if weak else strong_growth)(graph, steps), Goal(known)


def bound_by_weights(known: BestAndBound) -> None:
    bound = nearest_total(known.graph.weights, known.bound, upward=False)
    assert bound is not None
    known.tighten(bound, f"even without the arcs, no total within budget exceeds {known.text(bound)}")


def try_linear_bounds(known: BestAndBound) -> None:
    """Nearly equal weights make this a matter of counting, which a lean linear search does fastest."""
    graph, forest = known.graph, is_forest(known.graph)
    # A trace has more to show in the other methods, unless the weights are too large for them.
    if not alike(graph) or (known.run.trace and not scattered(graph)):
        return
    # It is kept short where the matching or the tables come next, as those are sure to finish.
    seconds = lean_seconds(graph) * (0.25 if (forest or scattered(graph)) and not steep(graph) else 1)
    # Without cuts it stalls on the many like leaves of a star.
    tuning, restrict = BY_LINEAR_BOUNDS | {"cut_level": int(forest)}, None
    if len({w for w in graph.weights if 0 < w <= graph.budget}) > 1:
        tuning["cp_model_presolve"], restrict = False, ZeroOneModel.count_first  # presolve would undo it
    if steep(graph):
        from ortools.sat.python.cp_model import FIXED_SEARCH

        # Doubles cannot see the low digits, and in this order the sum alone decides each vertex.
        tuning |= {"search_branching": FIXED_SEARCH, "linearization_level": 0}
    if known.settle_case(known.bound, cp_sat.Case(None, restrict, tuning), seconds):
        known.tighten(
            known.weight,
            "the weights are nearly equal, so CP-SAT's linear bounds rule out any better set",
            "cases",
        )


def _hand_over(known: BestAndBound) -> Result:
    """Give the core, in the user's units, to a general method. A trace needs the graph on show instead."""
    original, core, run = known.original, known.core, known.run
    graph, best = original, None if known.best is None else core.expand(known.best)
    if not run.trace and core.graph is not original:
        scaled = core.graph.reweighted([w * core.unit for w in core.graph.weights], original.budget)
        graph = replace(scaled, places=original.places)
        best = None if known.best is None else set(known.best)
    result = _finish(known, graph, best)
    return result if graph is original else replace(result, chosen=core.expand(result.chosen))


def _finish(known: BestAndBound, graph: Graph, best: set[int] | None) -> Result:
    run, bound = known.run, known.bound * known.core.unit
    tabular = not run.problem.maximal and is_forest(graph) and not tree_dp.obstacle(graph, run)
    if tabular and not _table_is_quick(known.graph):
        # The table is sure to finish but slow, so CP-SAT first gets about as long as it would take.
        trial = replace(run, control=run.control.within(tree_dp.seconds(graph)), trace=None)
        result = cp_sat.solve(graph, trial, best, bound)
        tabular = graph.weight(result.chosen) != result.bound
        if not tabular and not run.trace:
            return _credited(result, "cp-sat", _NO_PROOF)
        best, bound = (set(result.chosen), result.bound) if tabular else (best, bound)
    if tabular and best is not None:
        why = "No quick bound was met and the graph is a forest, so the tree DP takes over."
        known.narrator.hand_over("table", why)
        result = tree_dp.solve(graph, run)
        if result.reason == CUT_SHORT:
            result = stopped_at(graph, max(result.chosen, best, key=graph.weight), min(bound, result.bound))
        return _credited(result, "tree-dp", why)
    known.narrator.hand_over("hand", _NO_PROOF)
    return _credited(cp_sat.solve(graph, run, best, bound), "cp-sat", _NO_PROOF)


def _table_is_quick(forest: Graph) -> bool:
    return forest.budget <= _QUICK_COLUMNS + _QUICK_COLUMNS_A_VERTEX * forest.n


def _credited(result: Result, algorithm: str, why: str) -> Result:
    return replace(result, algorithm=algorithm, reason=f"{why} {result.reason}")
