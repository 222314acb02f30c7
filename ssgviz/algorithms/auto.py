"""Exact on any digraph: picks the method that suits the instance, and says why."""

from dataclasses import replace
from functools import partial

from ssgviz.algorithms.fast import stages
from ssgviz.algorithms.fast.outer_layers import within_outer_layers
from ssgviz.algorithms.running.base import Algorithm, Result, Run
from ssgviz.algorithms.running.condensed import on_condensation
from ssgviz.algorithms.special import eulerian, tournament, uniform
from ssgviz.algorithms.sweep import sweep_dp
from ssgviz.algorithms.sweep.size import Limits, Showing
from ssgviz.algorithms.tree import tree_dp
from ssgviz.algorithms.tree.search import unit_and_width
from ssgviz.model.graph import Graph
from ssgviz.model.limits import drawable
from ssgviz.model.problems import MAXIMAL_SSG, PROBLEMS, SSG

_TEACHABLE_VERTICES = 40
_TEACHABLE_COLUMNS = 200
# Small enough to be counted, filled and recorded in about a tenth of a second.
_TEACHABLE_SWEEP = replace(
    sweep_dp.ALGORITHM,
    obstacle=partial(
        sweep_dp.obstacle,
        limits=Limits(effort=20_000, bits=1 << 26),
        showing=Showing(rows=400, columns=1_500, entries=20_000, bits=1 << 24),
    ),
)


def solve(graph: Graph, run: Run) -> Result:
    large = not run.trace and not drawable(graph.n, len(graph.arcs))
    if large and not run.problem.maximal and (result := within_outer_layers(graph)):
        return result
    for algorithm, why in _special_cases(graph, run):
        if run.problem in algorithm.problems and not algorithm.obstacle(graph, run):
            result = algorithm.solve(graph, run)
            return replace(result, algorithm=algorithm.id, reason=f"{why} {result.reason}")
    if run.problem.weak and not run.trace and max(map(len, graph.predecessors), default=0) <= 1:
        # A lone in-neighbour forces a vertex just as an arc does, and the strong problems are the easier.
        run = replace(run, problem=MAXIMAL_SSG if run.problem.maximal else SSG)
    return on_condensation(graph, run, stages.solve)


def _special_cases(graph: Graph, run: Run) -> list[tuple[Algorithm, str]]:
    """The paper's algorithms that are the fastest choice, or, in a trace, the most instructive."""
    cases = [
        (tournament.ALGORITHM, "The graph is a tournament, which has an algorithm of its own."),
        (uniform.ALGORITHM, "The graph is a DAG of uniform weight, which has an algorithm of its own."),
    ]
    if run.trace:
        cases.insert(0, (eulerian.ALGORITHM, "The graph is strongly connected, so it is all or nothing."))
        if graph.n <= _TEACHABLE_VERTICES and unit_and_width(graph)[1] <= _TEACHABLE_COLUMNS:
            cases.append(
                (tree_dp.ALGORITHM, "The graph is a forest, or condenses to one, with a small table.")
            )
        cases.append((_TEACHABLE_SWEEP, "Few arcs cross a line through the graph, so its table is small."))
    return cases


ALGORITHM = Algorithm(
    id="auto",
    name="Auto",
    summary="Exact on any digraph: picks the method that suits the graph, and says why.",
    problems=tuple(PROBLEMS.values()),
    solve=solve,
)
