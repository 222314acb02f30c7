"""The order of auto's stages, from the cheapest to the most general."""

from contextlib import suppress
from dataclasses import replace

from ssgviz.algorithms.fast import forest, heaviest, lightest
from ssgviz.algorithms.fast.allowance import lean_seconds, quick_steps
from ssgviz.algorithms.fast.core import core_of
from ssgviz.algorithms.fast.counts import find_pairing, solve_by_counts
from ssgviz.algorithms.fast.effort import Effort
from ssgviz.algorithms.fast.growth import weak_growth
from ssgviz.algorithms.fast.standing import Goal, Standing
from ssgviz.algorithms.fast.weak_thresholds import solve_by_thresholds
from ssgviz.algorithms.running.base import Result, Run
from ssgviz.algorithms.running.control import TimeUp
from ssgviz.algorithms.running.fallback import CUT_SHORT, out_of_time, simple_bound
from ssgviz.algorithms.sat import cp_sat
from ssgviz.algorithms.sat.session import BY_LINEAR_BOUNDS
from ssgviz.algorithms.tree import tree_dp
from ssgviz.model.classes import is_forest
from ssgviz.model.graph import Graph

_ONE_MODEL_VERTICES = 40
_ALIKE = 1.5  # with weights this close, the size of a set matters more than its threshold
_QUICK_COLUMNS = 20_000
_QUICK_COLUMNS_A_VERTEX = 200
_NO_PROOF = "No quicker method gives a proof here, so CP-SAT takes over from the bound so far."


def solve(graph: Graph, run: Run) -> Result:
    """An optimal set, given a DAG or a weak problem."""
    standing = Standing(graph, core_of(graph, run.problem.weak), run.problem, run)
    with suppress(TimeUp):
        run.control.check()
        _own_stages(standing)
        if not standing.proved:
            run.control.check()
            return _hand_over(standing)
    best = None if standing.best is None else standing.core.expand(standing.best)
    if best is not None and standing.proved:
        return Result(best, graph.weight(best), standing.reason, "cp-sat" if standing.used_cp_sat else None)
    tighter = max if run.problem.maximal else min
    bound = tighter(simple_bound(graph, run.problem), standing.bound * standing.core.unit)
    return Result(out_of_time(graph, run).chosen if best is None else best, bound, CUT_SHORT)


def _own_stages(standing: Standing) -> None:
    graph, problem = standing.graph, standing.problem
    if graph.total <= graph.budget:
        standing.offer(range(graph.n), graph.total, "Taking every vertex that can fit")
        standing.tighten(graph.total, "they all fit together")
    elif not problem.maximal:
        heaviest.close_in(standing)
    elif not problem.weak:
        lightest.close_in(standing)
        if not standing.proved and is_forest(graph):
            forest.solve_strong_forest(standing)
    else:
        _weakly_maximal(standing)
    if not standing.proved and not problem.weak and (pairing := find_pairing(graph)):
        solve_by_counts(standing, pairing)
    if not standing.proved and not standing.run.trace and _alike(graph) and not is_forest(graph):
        try_linear_bounds(standing)


def _alike(graph: Graph) -> bool:
    fitting = [w for w in graph.weights if w <= graph.budget]
    return max(fitting, default=0) <= _ALIKE * min(fitting, default=0)


def try_linear_bounds(standing: Standing) -> None:
    """Nearly equal weights make this a matter of counting, which a lean linear search does fastest."""
    if standing.settle_case(
        standing.bound, cp_sat.Case(tuning=BY_LINEAR_BOUNDS), lean_seconds(standing.graph)
    ):
        standing.tighten(
            standing.weight,
            "the weights are nearly equal, so CP-SAT's linear bounds rule out any better set",
            "cases",
        )


def _weakly_maximal(standing: Standing) -> None:
    graph = standing.graph
    if is_forest(graph):
        forest.solve_weak_forest(standing)
        return
    if graph.sinks_first is not None:
        lightest.Ladder(standing).prove_bound()
    if sum(w <= graph.budget for w in graph.weights) <= _ONE_MODEL_VERTICES:
        growth = weak_growth(graph, Effort(0, standing.run.control))
        heaviest.list_sets(growth, Goal(standing), quick_steps(graph))
    elif not _alike(graph):
        solve_by_thresholds(standing)


def _hand_over(standing: Standing) -> Result:
    """Give the core, in the user's units, to a general method. A trace needs the graph on show instead."""
    original, core, run = standing.original, standing.core, standing.run
    graph, best = original, None if standing.best is None else core.expand(standing.best)
    if not run.trace and core.graph is not original:
        scaled = core.graph.reweighted([w * core.unit for w in core.graph.weights], original.budget)
        graph = replace(scaled, places=original.places)
        best = None if standing.best is None else set(standing.best)
    result = _finish(standing, graph, best)
    return result if graph is original else replace(result, chosen=core.expand(result.chosen))


def _finish(standing: Standing, graph: Graph, best: set[int] | None) -> Result:
    run, core, bound = standing.run, standing.graph, standing.bound * standing.core.unit
    tabular = not run.problem.maximal and is_forest(graph) and not tree_dp.obstacle(graph, run)
    if tabular and core.budget > _QUICK_COLUMNS + _QUICK_COLUMNS_A_VERTEX * core.n:
        # The table is sure to finish but slow, so CP-SAT first gets about as long as it would take.
        trial = replace(run, control=run.control.within(tree_dp.seconds(graph)), trace=None)
        result = cp_sat.solve(graph, trial, best, bound)
        tabular = graph.weight(result.chosen) != result.bound
        if not tabular and not run.trace:
            return _credited(result, "cp-sat", _NO_PROOF)
        best, bound = (set(result.chosen), result.bound) if tabular else (best, bound)
    if tabular and best is not None:
        why = "No quick bound was met and the graph is a forest, so the tree DP takes over."
        if standing.narrator:
            standing.narrator.hand_over("table", why)
        result = tree_dp.solve(graph, run)
        chosen = max(result.chosen, best, key=graph.weight)
        return _credited(replace(result, chosen=chosen, bound=min(bound, result.bound)), "tree-dp", why)
    if standing.narrator:
        standing.narrator.hand_over("hand", _NO_PROOF)
    return _credited(cp_sat.solve(graph, run, best, bound), "cp-sat", _NO_PROOF)


def _credited(result: Result, algorithm: str, why: str) -> Result:
    return replace(result, algorithm=algorithm, reason=f"{why} {result.reason}")
