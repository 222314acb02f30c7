"""Algorithms 1 and 2 of the paper (Theorems 4 and 5): try every small seed, and complete it greedily."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from heapq import heapify, heappop, heappush
from itertools import combinations

from ssgviz.algorithms.greedy.masks import Descendants, members
from ssgviz.algorithms.greedy.narration import Narrator
from ssgviz.algorithms.running.base import Algorithm, Result, Run
from ssgviz.algorithms.running.condensed import on_condensation
from ssgviz.algorithms.running.control import TimeUp
from ssgviz.algorithms.running.fallback import CUT_SHORT, duration_text, out_of_time, simple_bound
from ssgviz.model.closure import reachable
from ssgviz.model.condensation import condense
from ssgviz.model.graph import Graph
from ssgviz.model.problems import MAXIMAL_SSG, SSG

_MOST_VERTICES = 60_000  # the descendant sets take up to n²/8 bytes
_WATCHFUL_FROM = 2000  # vertices; below this one completion is too short to need the clock
_SECONDS_A_VERTEX = 2e-6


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
        problem, reach = run.problem, Descendants(graph, run.control)
    except TimeUp:
        return out_of_time(graph, run)
    greedy = Greedy(graph, run, reach)
    complete = greedy.lightest_sinks if problem.maximal else greedy.heaviest_sources
    bound, total = simple_bound(graph, problem), seed_count(graph.n, run.k)
    narrator = Narrator(graph, run, reach, total, ratio(run.k, problem.maximal)) if run.trace else None
    best, best_weight = (reach.everything, graph.total) if problem.maximal else (0, 0)
    finished = run.k
    for number, seed in enumerate(_seeds(graph.n, run.k), 1):
        detailed = narrator if narrator and narrator.has_room() else None
        if number > 1 and not detailed and best_weight == bound:
            break
        if number > 1 and run.control.expired():
            finished = len(seed) - 1
            break
        if not number % 256:
            run.report(graph, f"Seed {number:,} of {total:,}", best_weight, bound, number / total)
        start, kernel = reach.of(seed), reach.kernel(seed)
        start_weight = reach.weight(start)
        if detailed:
            detailed.seed(number, seed, kernel, start)
        # A seed has the same completion as its kernel, which came earlier.
        if start_weight > graph.budget or (len(kernel) < len(seed) and not detailed):
            continue
        solution, weight = complete(kernel, start, start_weight, detailed)
        improved = problem.better(weight, best_weight)
        if improved:
            best, best_weight = solution, weight
        if narrator:
            if improved and not detailed and narrator.has_room(for_improvement=True):
                narrator.seed(number, seed, kernel, start)
                complete(kernel, start, start_weight, narrator)
            narrator.completed(number, solution, best, improved, bool(detailed))
    if greedy.cut_short:
        finished = -1
    if narrator:
        narrator.finish(best, number)
    return _result(graph, run, set(members(best)), bound, finished)


def _result(graph: Graph, run: Run, chosen: set[int], bound: int, finished: int) -> Result:
    """`finished` is the largest size of which every seed was tried."""
    maximal, weight = run.problem.maximal, graph.weight(chosen)
    if finished >= graph.n:
        return Result(chosen, weight, "With k this large every closed set is tried, so the result is exact.")
    if finished < 0:
        return Result(chosen, bound, CUT_SHORT)
    guaranteed = ratio(finished, maximal)
    bound = max(bound, math.ceil(weight / guaranteed)) if maximal else min(bound, weight // guaranteed)
    reason = (
        f"{'The search was cut short. ' if finished < run.k else ''}Algorithm {2 if maximal else 1} with "
        f"k = {finished} is at {'most' if maximal else 'least'} {guaranteed} times the optimum."
    )
    return Result(chosen, bound, reason + " Here it meets a bound, so it is optimal." * (weight == bound))


class Greedy:
    """The two ways to complete a seed's descendants. Vertex sets are bit masks."""

    def __init__(self, graph: Graph, run: Run, reach: Descendants) -> None:
        self.graph, self.control, self.reach = graph, run.control, reach
        self.cut_short = False
        self._in_degrees = list(map(len, graph.predecessors))
        self._out_degrees = list(map(len, graph.successors))
        self._keys = [weight * graph.n + v for v, weight in enumerate(graph.weights)]
        self._sink_keys = sorted(
            key for key, needs in zip(self._keys, graph.successors, strict=True) if not needs
        )
        self._ascendants = cache(lambda v: reachable(graph.predecessors, graph.predecessors[v]))

    def heaviest_sources(
        self, kernel: Sequence[int], solution: int, weight: int, narrator: Narrator | None
    ) -> tuple[int, int]:
        """Lines 4 to 14 of Algorithm 1."""
        budget, successors, reach = self.graph.budget, self.graph.successors, self.reach
        ascendants: set[int] = set().union(*map(self._ascendants, kernel))
        waiting = self._in_degrees.copy()
        for u in ascendants:
            for v in successors[u]:
                waiting[v] -= 1
        # Gains only fall, so a stale key is an upper bound, and is refreshed when it reaches the top.
        sources = [
            (-reach.weights[v], v) for v, left in enumerate(waiting) if not left and v not in ascendants
        ]
        heapify(sources)
        if narrator:
            narrator.remaining(solution, ascendants)
        watchful = len(waiting) > _WATCHFUL_FROM or narrator
        while sources:
            if watchful and self.control.expired():
                self.cut_short = True
                break
            key, z = heappop(sources)
            if solution >> z & 1:
                continue
            added = reach.masks[z] & ~solution
            gain = reach.weights[z] if added == reach.masks[z] else reach.weight(added)
            if gain < -key:
                heappush(sources, (-gain, z))
                continue
            fits = weight + gain <= budget
            if narrator:
                narrator.pick(z, [v for _, v in sources if not solution >> v & 1], solution, fits)
            if fits:
                solution, weight = solution | added, weight + gain
                continue
            for v in successors[z]:
                waiting[v] -= 1
                if not waiting[v]:
                    heappush(sources, (-reach.weights[v], v))
        return solution, weight

    def lightest_sinks(
        self, kernel: Sequence[int], solution: int, weight: int, narrator: Narrator | None
    ) -> tuple[int, int]:
        """Lines 4 to 11 of Algorithm 2."""
        budget, weights, predecessors = self.graph.budget, self.graph.weights, self.graph.predecessors
        n, waiting, inside = len(weights), self._out_degrees.copy(), members(solution)
        # A key is the weight, then the vertex: plain integers compare much faster than pairs.
        keys, sinks = self._keys, self._sink_keys.copy()
        for v in inside:
            if not self._out_degrees[v]:
                del sinks[bisect_left(sinks, keys[v])]
        for v in inside:
            for u in predecessors[v]:
                waiting[u] -= 1
                if not waiting[u] and not solution >> u & 1:
                    sinks.append(keys[u])
        heapify(sinks)
        if narrator:
            narrator.remaining(solution, set())
        while sinks:
            z = heappop(sinks) % n
            fits = weight + weights[z] <= budget
            if narrator and not self.control.expired():
                narrator.pick(z, [key % n for key in sinks], solution, fits)
            if not fits:
                break
            solution, weight = solution | 1 << z, weight + weights[z]
            for u in predecessors[z]:
                waiting[u] -= 1
                if not waiting[u]:
                    heappush(sinks, keys[u])
        return solution, weight


def _seeds(n: int, k: int) -> Iterator[tuple[int, ...]]:
    for size in range(min(k, n) + 1):
        yield from combinations(range(n), size)


def seed_count(n: int, k: int) -> int:
    """How many seeds there are; the count stops once it passes 10^100."""
    total = 0
    for size in range(min(k, n) + 1):
        if (total := total + math.comb(n, size)) > 10**100:
            break
    return total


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
    summary="Algorithms 1 and 2: complete every seed of at most k vertices greedily, and keep the best.",
    problems=(SSG, MAXIMAL_SSG),
    solve=lambda graph, run: on_condensation(graph, run, solve),
    obstacle=obstacle,
    guarantee=lambda run: ratio(run.k, run.problem.maximal),
    parameter="k",
)
