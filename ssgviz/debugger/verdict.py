"""A solver's answer on the stage, beside a best set."""

from collections.abc import Set
from typing import NamedTuple

from ssgviz.debugger.forcing import Best
from ssgviz.debugger.report import (
    CHECK_CODE,
    difference_text,
    distance_text,
    mark_set,
    stand_beside,
    verdict_text,
)
from ssgviz.debugger.solvers.base import Mishap
from ssgviz.model.checker import faults
from ssgviz.model.graph import Graph
from ssgviz.model.instance import Instance
from ssgviz.model.problems import Problem
from ssgviz.trace.chips import without_chips
from ssgviz.trace.record import Trace
from ssgviz.trace.recorder import Recorder


class Showing(NamedTuple):
    """A trace with the two lines that stand above it, and the same findings for a terminal."""

    trace: Trace
    headline: str
    detail: str
    report: str


def title_of(instance: Instance, problem: Problem, solver: str = "") -> str:
    return " · ".join(filter(None, [instance.title, problem.name, solver]))


def verdict_of(graph: Graph, problem: Problem, outcome: Set[int] | Mishap, best: Best, title: str) -> Showing:
    trace = Recorder(title)
    trace.add_scene(graph, "Your set S").explain_arcs(problem)
    trace.code(CHECK_CODE)
    return verdict_step(trace, "check", problem, outcome, best)


def verdict_step(
    trace: Recorder, line: str, problem: Problem, outcome: Set[int] | Mishap, best: Best
) -> Showing:
    """End a trace on the verdict. A set that is not the best gets the best one beside it."""
    assert best.chosen is not None
    graph = trace.scene.spoken
    target, standard = graph.weight(best.chosen), "optimum" if best.proved else "best known"
    if isinstance(outcome, Mishap):
        trace.legend(wanted=("a best set", "best"))
        trace.paint(wanted=best.chosen)
        trace.display(gauge=None)
        text = (
            f"{outcome.message} The {standard} is {graph.text(target)}, from {graph.set_text(best.chosen)}."
        )
        trace.step(line, text, phase="Verdict")
        return Showing(
            trace.finish(), outcome.kind.capitalize(), "", f"{without_chips(text)}\n{outcome.detail}".rstrip()
        )
    weight, broken = graph.weight(outcome), faults(graph, problem, outcome)
    mark_set(trace, outcome, broken)
    if broken:
        headline, text = "Infeasible", f"S = {graph.set_text(outcome)} is infeasible. "
        text += verdict_text(graph, problem, outcome, broken)
    else:
        headline = f"Weight {graph.text(weight)}, {standard} {graph.text(target)}"
        text = (
            f"{verdict_text(graph, problem, outcome, broken)} {distance_text(graph, problem, outcome, best)}"
        )
    if broken or problem.better(target, weight):
        name = "a best set" if best.proved else "the best known"
        trace.display(listing=None)
        stand_beside(trace, outcome, best.chosen, name.capitalize())
        text += f" {difference_text(graph, outcome, best.chosen, name)}"
    elif best.proved:
        headline = f"Optimal, weight {graph.text(weight)}"
    trace.step(line, text, phase="Verdict")
    return Showing(trace.finish(), headline, "", without_chips(text))
