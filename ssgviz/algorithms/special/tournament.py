"""Tournaments (Lemma 4): the closed sets form a chain."""

from ssgviz.algorithms.running.base import Algorithm, Result, Run
from ssgviz.algorithms.running.condensed import on_condensation
from ssgviz.algorithms.special.sink_by_sink import pseudocode, take_sinks
from ssgviz.model.classes import is_tournament
from ssgviz.model.graph import Graph
from ssgviz.model.problems import MAXIMAL_SSG, SSG

CODE = pseudocode("Tournament (Lemma 4)", "line the vertices up, so that each needs all before it")


def solve(dag: Graph, run: Run) -> Result:
    """The longest tail of the path within budget: the heaviest closed set, and the only maximal one."""
    observation = (
        "In a tournament an arc joins every two vertices. With no circuit, some vertex needs no other; put "
        "it first and repeat, and each vertex needs all before it."
    )
    why = (
        "An arc joins every two vertices, so they form a line in which each needs all before it. Only "
        f"{dag.n + 1} sets are allowed: none, the first, the first two, and so on."
    )
    chosen = take_sinks(dag, run, CODE, observation, why)
    return Result(chosen, dag.weight(chosen), "The allowed sets of a tournament form a chain (Lemma 4).")


ALGORITHM = Algorithm(
    id="tournament",
    name="Tournament",
    summary="Exact when one arc joins every two vertices: the allowed sets form a chain.",
    problems=(SSG, MAXIMAL_SSG),
    solve=lambda graph, run: on_condensation(graph, run, solve),
    obstacle=lambda graph, run: (
        None if is_tournament(graph) else "It needs a tournament: exactly one arc between every two vertices."
    ),
)
