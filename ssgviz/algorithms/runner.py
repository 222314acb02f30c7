"""The one path from a request to a checked result."""

from dataclasses import replace

from ssgviz.algorithms import auto
from ssgviz.algorithms.arguments.bounds import explain_bound
from ssgviz.algorithms.registry import why_not
from ssgviz.algorithms.running.base import Algorithm, Result, Run
from ssgviz.model.checker import faults
from ssgviz.model.errors import InputError
from ssgviz.model.graph import Graph
from ssgviz.model.numbers import exact_difference, number_text
from ssgviz.trace.bars import BAR_HEIGHT, Scale, vertex_blocks
from ssgviz.trace.figure import Figure
from ssgviz.trace.recorder import Recorder


def run_checked(algorithm: Algorithm, graph: Graph, run: Run) -> Result:
    """Run an algorithm that applies, and pass its answer through the checker."""
    if obstacle := why_not(algorithm, graph, run):
        raise InputError(f"{algorithm.name} does not apply. {obstacle} Use auto, which takes any instance.")
    if trace := run.trace:
        trace.legend(answer=("the answer", "chosen"))
        scene = trace.add_scene(graph, "Graph")
        scene.explain_arcs(run.problem)
        trace.gauge(0)
    result = algorithm.solve(graph, replace(run, exact=auto.solve))
    if broken := faults(graph, run.problem, result.chosen):
        raise AssertionError(f"{algorithm.id} returned an infeasible set: {broken[0].message}")
    if run.problem.better(graph.weight(result.chosen), result.bound):
        raise AssertionError(f"{algorithm.id} returned a set that beats its own bound")
    if trace:
        trace.show(scene)
        if not trace.argued:
            explain_bound(trace, run.problem, result.chosen, result.bound, result.reason)
        _show_answer(trace, run, result)
    return result


def _show_answer(trace: Recorder, run: Run, result: Result) -> None:
    said = trace.scene.spoken
    weight = said.weight(result.chosen)
    room = number_text(exact_difference(said.budget_value, said.value(weight)))
    if weight == result.bound:
        standing = f"the optimum of {run.problem.name} is {said.text(weight)}"
    else:
        side = "least" if run.problem.maximal else "most"
        standing = f"this run shows only that the optimum is at {side} {said.text(result.bound)}"
    trace.resume()
    trace.paint(answer=result.chosen)
    trace.gauge(weight)
    rows = [(said.names[v], said.text(said.weights[v])) for v in sorted(result.chosen)]
    title = f"The answer weighs {said.text(weight)}; room left: {room}"
    trace.listing(title, ("vertex", "weight"), rows or [("the empty set", "0")])
    if not trace.shows_table:
        figure = Figure("The answer on the budget bar", proof=False)
        scale = Scale(figure, said, said.budget)
        scale.budget(24)
        scale.blocks(24, vertex_blocks(said, result.chosen))
        scale.wall(10, 24 + BAR_HEIGHT)
        scale.span(34 + BAR_HEIGHT, weight, said.budget, f"room left: {room}", tone="green")
        trace.figure(figure.record)
    trace.step(
        trace.last_line,
        f"The answer {said.set_text(result.chosen, 6)} weighs {said.text(weight)} and passes the checker; "
        f"{standing}.",
        phase="Answer",
        cells=trace.last_row_cells(said.text(weight)),
    )
