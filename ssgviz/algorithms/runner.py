"""The one path from a request to a checked result."""

from dataclasses import replace

from ssgviz.algorithms import auto
from ssgviz.algorithms.registry import why_not
from ssgviz.algorithms.running.base import Algorithm, Result, Run
from ssgviz.model.checker import faults
from ssgviz.model.errors import InputError
from ssgviz.model.graph import Graph
from ssgviz.trace.recorder import Recorder


def run_checked(algorithm: Algorithm, graph: Graph, run: Run) -> Result:
    """Run an algorithm that applies, and pass its answer through the checker."""
    if obstacle := why_not(algorithm, graph, run):
        raise InputError(f"{algorithm.id} does not apply. {obstacle} Use auto, which takes any instance.")
    if trace := run.trace:
        trace.legend(answer=("the answer", "chosen"))
        scene = trace.add_scene(graph, "Graph")
        trace.gauge(0)
    result = algorithm.solve(graph, replace(run, exact=auto.solve))
    if broken := faults(graph, run.problem, result.chosen):
        raise AssertionError(f"{algorithm.id} returned an infeasible set: {broken[0].message}")
    if run.problem.better(graph.weight(result.chosen), result.bound):
        raise AssertionError(f"{algorithm.id} returned a set that beats its own bound")
    if trace:
        trace.show(scene)
        _show_answer(trace, graph, run, result)
    return result


def _show_answer(trace: Recorder, graph: Graph, run: Run, result: Result) -> None:
    weight = graph.weight(result.chosen)
    if weight == result.bound:
        standing = f"the optimum of {run.problem.name} is {graph.text(weight)}"
    else:
        side = "least" if run.problem.maximal else "most"
        standing = f"it is not proved optimal: the optimum is at {side} {graph.text(result.bound)}"
    trace.scene.clear()
    trace.paint(answer=result.chosen)
    trace.gauge(weight)
    trace.step(
        trace.last_line,
        f"The answer {graph.set_text(result.chosen)} weighs {graph.text(weight)} and passes the checker; "
        f"{standing}.",
        phase="Answer",
    )
