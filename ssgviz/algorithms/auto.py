"""Picks an exact algorithm, and says why."""

from dataclasses import replace

from ssgviz.algorithms import cp_sat, eulerian, tournament, tree_dp, uniform
from ssgviz.algorithms.base import Algorithm, Result, Run
from ssgviz.model.classes import describe
from ssgviz.model.graph import Graph
from ssgviz.model.problems import PROBLEMS


def solve(graph: Graph, run: Run) -> Result:
    for module in (eulerian, tournament, uniform, tree_dp, cp_sat):
        algorithm: Algorithm = module.ALGORITHM
        if run.problem in algorithm.problems and not algorithm.obstacle(graph, run):
            break
    result = algorithm.solve(graph, run)
    return replace(result, algorithm=algorithm.id, reason=f"Graph class: {describe(graph)}. {result.reason}")


ALGORITHM = Algorithm(
    id="auto",
    name="Auto",
    summary="Exact on any digraph: picks the method that suits the graph, and says why.",
    problems=tuple(PROBLEMS.values()),
    solve=solve,
)
