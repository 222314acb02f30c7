"""The algorithms, and which of them apply to a request."""

from ssgviz.algorithms import auto, brute_force
from ssgviz.algorithms.greedy import ptas
from ssgviz.algorithms.running.base import Algorithm, Run
from ssgviz.algorithms.sat import cp_sat
from ssgviz.algorithms.special import eulerian, tournament, uniform
from ssgviz.algorithms.sweep import sweep_dp
from ssgviz.algorithms.tree import fptas, tree_dp
from ssgviz.model.errors import InputError
from ssgviz.model.graph import Graph
from ssgviz.model.wording import quoted

_REGISTERED = (
    auto.ALGORITHM,
    tree_dp.ALGORITHM,
    sweep_dp.ALGORITHM,
    ptas.ALGORITHM,
    fptas.ALGORITHM,
    cp_sat.ALGORITHM,
    brute_force.ALGORITHM,
    tournament.ALGORITHM,
    eulerian.ALGORITHM,
    uniform.ALGORITHM,
)
ALGORITHMS = {algorithm.id: algorithm for algorithm in _REGISTERED}


def algorithm_named(name: object) -> Algorithm:
    if isinstance(name, str) and name in ALGORITHMS:
        return ALGORITHMS[name]
    raise InputError(f"There is no algorithm {quoted(str(name))}; choose one of {', '.join(ALGORITHMS)}.")


def why_not(algorithm: Algorithm, graph: Graph, run: Run) -> str | None:
    """A sentence on why the algorithm does not take this request, or None if it does."""
    if run.problem not in algorithm.problems:
        solved = " and ".join(problem.name for problem in algorithm.problems)
        return f"It solves {solved} only, not {run.problem.name}."
    return algorithm.obstacle(graph, run)
