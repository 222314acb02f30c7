"""Tournaments (Lemma 4): the closed sets form a chain."""

from ssgviz.algorithms.running.base import Algorithm, Result, Run
from ssgviz.algorithms.running.condensed import on_condensation
from ssgviz.algorithms.special.sink_by_sink import pseudocode, take_sinks
from ssgviz.model.classes import is_tournament
from ssgviz.model.graph import Graph
from ssgviz.model.problems import MAXIMAL_SSG, SSG

CODE = pseudocode("Tournament (Lemma 4)", "order the vertices along the Hamiltonian path")


def solve(dag: Graph, run: Run) -> Result:
    """The longest tail of the path within budget: the heaviest closed set, and the only maximal one."""
    observation = (
        f"Each vertex of an acyclic tournament needs all those after it on one path, so the only closed "
        f"sets are the {dag.n + 1} tails of that path."
    )
    chosen = take_sinks(dag, run, CODE, observation)
    return Result(chosen, dag.weight(chosen), "The closed sets of a tournament form a chain (Lemma 4).")


ALGORITHM = Algorithm(
    id="tournament",
    name="Tournament",
    summary="Exact on tournaments: the longest tail of the Hamiltonian path that fits.",
    problems=(SSG, MAXIMAL_SSG),
    solve=lambda graph, run: on_condensation(graph, run, solve),
    obstacle=lambda graph, run: (
        None if is_tournament(graph) else "It needs a tournament: exactly one arc between every two vertices."
    ),
)
