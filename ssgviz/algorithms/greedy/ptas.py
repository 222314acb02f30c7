"""Algorithms 1 and 2 of the paper (Theorems 4 and 5): try every small seed, and complete it greedily."""

import math
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from functools import partial

from ssgviz.algorithms.bits import members
from ssgviz.algorithms.greedy.masks import Descendants, VertexSet
from ssgviz.algorithms.greedy.narration import Narrator
from ssgviz.algorithms.greedy.remaining import BySinks, BySources
from ssgviz.algorithms.greedy.seeds import OneSeed, Search, seed_count
from ssgviz.algorithms.running.base import Algorithm, Result, Run, silent
from ssgviz.algorithms.running.condensed import on_condensation
from ssgviz.algorithms.running.control import Control, TimeUp
from ssgviz.algorithms.running.fallback import duration_text, out_of_time
from ssgviz.model.condensation import condense
from ssgviz.model.graph import Graph
from ssgviz.model.problems import MAXIMAL_SSG, SSG, Problem

_MOST_VERTICES = 60_000  # the descendant sets take up to n²/8 bytes
_SECONDS_A_VERTEX = 2e-6


def algorithm_1(graph: Graph, search: Search, remaining: BySources, narrator: Narrator) -> None:
    """SSG on a DAG: `search.best` ends at k/(k + 1) of the optimum or more (Theorem 4)."""
    search.best = VertexSet(0, 0)
    for seed in search.seeds():
        if seed.descendants.weight > graph.budget:
            narrator.skip(seed)
            continue
        sol = seed.descendants.copy()
        remaining.restart(without=sol, and_ascendants_of=seed.kernel)
        while remaining:
            z, weight = remaining.heaviest_source()
            if sol.weight + weight <= graph.budget:
                remaining.move_descendants(z, weight, to=sol)
                narrator.accept(z)
            else:
                remaining.drop(z)
                narrator.reject(z)
        narrator.compare(seed, sol, search.best)
        if sol.weight > search.best.weight:
            search.best = sol


def algorithm_2(graph: Graph, search: Search, remaining: BySinks, narrator: Narrator) -> None:
    """Maximal SSG on a DAG: `search.best` ends at (k + 1)/k of the optimum or less (Theorem 5)."""
    search.best = VertexSet((1 << graph.n) - 1, graph.total)
    for seed in search.seeds():
        if seed.descendants.weight > graph.budget:
            narrator.skip(seed)
            continue
        sol = seed.descendants.copy()
        remaining.restart(without=sol)
        while remaining:
            z = remaining.lightest_sink()
            if sol.weight + graph.weights[z] <= graph.budget:
                remaining.move(z, to=sol)
                narrator.accept(z)
            else:
                narrator.reject(z)
                break
        narrator.compare(seed, sol, search.best)
        if sol.weight < search.best.weight:
            search.best = sol


def ratio(k: int, maximal: bool) -> Fraction:
    """The guaranteed ratio to the optimum.

    >>> ratio(0, False), ratio(3, False), ratio(3, True)
    (Fraction(1, 2), Fraction(3, 4), Fraction(4, 3))
    """
    k = max(k, 1)
    return Fraction(k + 1, k) if maximal else Fraction(k, k + 1)


def solve(graph: Graph, run: Run) -> Result:
    """The best completion of a seed of at most k vertices of a DAG. Ties go to the input order."""
    try:
        reach = Descendants(graph, run.control)
    except TimeUp:
        return out_of_time(graph, run)
    guaranteed = ratio(run.k, run.problem.maximal)
    narrator = Narrator(graph, run, reach, guaranteed) if run.trace else silent(Narrator)
    search = Search(graph, run, reach, in_full=narrator.has_room)
    with suppress(TimeUp):
        if run.problem.maximal:
            algorithm_2(graph, search, BySinks(graph), narrator)
        else:
            algorithm_1(graph, search, BySources(graph, reach, run.control), narrator)
    if search.finished < 0:
        return out_of_time(graph, run)
    narrator.finish(search.finished, partial(_completion, run.problem))
    return _result(graph, run, set(members(search.best.mask)), search.bound, search.finished)


def _completion(problem: Problem, dag: Graph, seed: Sequence[int]) -> list[int]:
    """What greedy adds to one seed, in order. The argument follows the seed that its theorem chooses."""
    reach, listener = Descendants(dag, Control()), silent(Narrator)
    search = OneSeed(dag, Run(problem), reach, seed)
    picks: list[int] = []
    vars(listener)["accept"] = picks.append
    if problem.maximal:
        algorithm_2(dag, search, BySinks(dag), listener)
    else:
        algorithm_1(dag, search, BySources(dag, reach, Control()), listener)
    start = reach.of(seed)
    return list(dict.fromkeys(v for z in picks for v in members(reach.masks[z] & ~start)))


def _result(graph: Graph, run: Run, chosen: set[int], bound: int, finished: int) -> Result:
    maximal, weight = run.problem.maximal, graph.weight(chosen)
    if finished >= graph.n:
        return Result(chosen, weight, "With k this large every allowed set is tried, so the result is exact.")
    guaranteed = ratio(finished, maximal)
    bound = max(bound, math.ceil(weight / guaranteed)) if maximal else min(bound, weight // guaranteed)
    cut_short = finished < run.k and weight != bound
    reason = (
        f"{'The search was cut short. ' if cut_short else ''}Algorithm {2 if maximal else 1} with "
        f"k = {finished} is at {'most' if maximal else 'least'} {guaranteed} times the optimum."
    )
    met = "fills the budget" if weight == graph.budget and not maximal else "meets a proved bound"
    return Result(chosen, bound, reason + f" Here it {met}, so it is optimal." * (weight == bound))


def obstacle(graph: Graph, run: Run) -> str | None:
    n = condense(graph).dag.n
    if n > _MOST_VERTICES:
        return f"The descendant sets of {n:,} vertices would take about {n * n / 8e9:.1f} GB."
    patience = max(3600.0, run.control.remaining() if run.control.deadline < math.inf else 0)
    seeds = seed_count(n, run.k)
    if (seconds := seeds * n * _SECONDS_A_VERTEX) > patience:
        k = max(k for k in range(min(run.k, 40)) if not k or seed_count(n, k) * n * _SECONDS_A_VERTEX < 30)
        return (
            f"k = {run.k} on {n:,} vertices means {'over ' * (seeds > 10**100)}{seeds:.1e} seeds, or about "
            f"{duration_text(seconds)}; k = {k} would be quick."
        )
    return None


ALGORITHM = Algorithm(
    id="ptas",
    name="Greedy PTAS",
    summary="A polynomial-time approximation scheme (Algorithms 1 and 2): run greedy from every start of at "
    "most k vertices, and keep the best.",
    problems=(SSG, MAXIMAL_SSG),
    solve=lambda graph, run: on_condensation(graph, run, solve),
    obstacle=obstacle,
    guarantee=lambda run: ratio(run.k, run.problem.maximal),
    parameter="k",
)
