"""DAGs whose weights are all a (all four problems), or 0 and a (SSG; Remark 1)."""

from ssgviz.algorithms.running.base import Algorithm, Result, Run
from ssgviz.algorithms.special.sink_by_sink import pseudocode, take_sinks
from ssgviz.model.graph import Graph
from ssgviz.model.problems import PROBLEMS, SSG

CODE = pseudocode("Uniform weights (Remark 1)", "every total is a multiple of the one weight")


def solve(dag: Graph, run: Run) -> Result:
    """Sinks raise the total by 0 or a, so they pass through the largest multiple of a within budget."""
    step = dag.text(max(dag.weights, default=0))
    observation = (
        f"Every vertex adds {step}{' or nothing' * (0 in dag.weights)}, so any order that obeys the arcs "
        f"reaches the largest possible total up to B = {dag.budget_text}."
    )
    why = (
        f"Every total is a multiple of {step}, and with no circuit an allowed set can always grow by one "
        "vertex (Lemma 3). So any other chain of sets climbs through the same totals as this one."
    )
    chosen = take_sinks(dag, run, CODE, observation, why)
    return Result(chosen, dag.weight(chosen), "With one non-zero weight, greedy is exact (Remark 1).")


def obstacle(graph: Graph, run: Run) -> str | None:
    if graph.sinks_first is None:
        return "It needs a DAG, a graph with no circuit, and this graph has one."
    distinct = len(set(graph.weights) - {0})
    if distinct > 1:
        return f"It needs a single non-zero weight, and this graph has {distinct}."
    return (
        f"For {run.problem.name} no weight may be 0." if run.problem != SSG and 0 in graph.weights else None
    )


ALGORITHM = Algorithm(
    id="uniform",
    name="Uniform weights",
    summary="Exact with one weight and no circuit: take vertices while they fit.",
    problems=tuple(PROBLEMS.values()),
    solve=solve,
    obstacle=obstacle,
)
