"""The sweep: an exact table for all four problems on any DAG, and for the strong two on any digraph."""

from ssgviz.algorithms.running.base import Algorithm, Result, Run
from ssgviz.algorithms.running.condensed import on_condensation
from ssgviz.algorithms.running.control import TimeUp
from ssgviz.algorithms.running.fallback import out_of_time
from ssgviz.algorithms.sweep.narration import narrate
from ssgviz.algorithms.sweep.plan import plan_sweep
from ssgviz.algorithms.sweep.search import search
from ssgviz.algorithms.sweep.size import COMPUTED, SHOWN, Limits, Showing, why_too_large
from ssgviz.model.graph import Graph
from ssgviz.model.problems import PROBLEMS


def solve(dag: Graph, run: Run) -> Result:
    """An optimal set, for one shift of B bits a row. The rows can grow exponentially with the arcs cut."""
    plan = plan_sweep(dag, run.problem)
    try:
        found = search(plan, run.control)
    except TimeUp:
        return out_of_time(dag, run)
    if run.trace:
        narrate(run.trace, found)
    chosen = found.table.witness(found.table.last_cell(found.total))
    return Result(chosen, dag.weight(chosen), "The sweep lists every total that can be reached.")


def obstacle(graph: Graph, run: Run, limits: Limits = COMPUTED, showing: Showing = SHOWN) -> str | None:
    if run.problem.weak and graph.sinks_first is None:
        return "Under the weak rule it takes only a graph with no circuit, and this graph has one."
    return why_too_large(graph, run.problem, limits, showing if run.trace else None)


ALGORITHM = Algorithm(
    id="sweep-dp",
    name="Sweep DP",
    summary="Exact on any DAG: decides one vertex at a time, in a table of the totals that can be reached.",
    problems=tuple(PROBLEMS.values()),
    solve=lambda graph, run: on_condensation(graph, run, solve),
    obstacle=obstacle,
)
