"""DAGs whose weights are all a, or 0 and a (Remark 1)."""

from ssgviz.algorithms.running.base import Algorithm, Result, Run
from ssgviz.algorithms.special.sink_by_sink import pseudocode, take_sinks
from ssgviz.model.graph import Graph
from ssgviz.model.problems import SSG

CODE = pseudocode("Uniform weights (Remark 1)", "every total is a multiple of the one weight a")


def solve(dag: Graph, run: Run) -> Result:
    """Sinks raise the total by 0 or a, so they pass through the largest multiple of a within budget."""
    observation = (
        f"Every vertex adds {dag.text(max(dag.weights, default=0))} or nothing, so taking sinks in any order "
        f"reaches the largest possible total up to B = {dag.budget_text}."
    )
    chosen = take_sinks(dag, run, CODE, observation)
    return Result(chosen, dag.weight(chosen), "With one non-zero weight, greedy is exact (Remark 1).")


def obstacle(graph: Graph, run: Run) -> str | None:
    if graph.sinks_first is None:
        return "It needs a DAG, and this graph has a circuit."
    distinct = len(set(graph.weights) - {0})
    return f"It needs a single non-zero weight, and this graph has {distinct}." if distinct > 1 else None


ALGORITHM = Algorithm(
    id="uniform",
    name="Uniform weights",
    summary="Exact on DAGs with a single non-zero weight: take sinks while they fit.",
    problems=(SSG,),
    solve=solve,
    obstacle=obstacle,
)
