"""The exact solver, for code that needs an answer and no steps."""

from ssgviz.algorithms import auto
from ssgviz.algorithms.runner import run_checked
from ssgviz.algorithms.running.base import Result, Run
from ssgviz.algorithms.running.control import Control
from ssgviz.model.graph import Graph
from ssgviz.model.problems import Problem


def best_set(graph: Graph, problem: Problem, control: Control) -> Result:
    """A checked optimal set or, if the control expires, the best found with its bound."""
    return run_checked(auto.ALGORITHM, graph, Run(problem, control=control))
