"""A proposed set in words and as a picture."""

import csv
import re
from collections.abc import Sequence, Set

from ssgviz.debugger.forcing import Best
from ssgviz.model.checker import Fault, faults
from ssgviz.model.closure import closure
from ssgviz.model.graph import Graph
from ssgviz.model.instance import Instance, display_names
from ssgviz.model.problems import Problem
from ssgviz.model.wording import count
from ssgviz.trace.record import Trace
from ssgviz.trace.recorder import Pseudocode, Recorder

_CODE = Pseudocode("Check", check="check S")
_BRACKETS = {"{": "}", "[": "]", "(": ")"}


def split_names(text: str, instance: Instance) -> list[str]:
    """The names in a pasted list: apart by commas, semicolons, tabs, line ends or else spaces.

    Brackets and quotes are dropped. Whatever is a vertex's name as it stands is never split.
    """
    known = {*instance.weights, *display_names(instance)}

    def split(part: str, depth: int) -> list[str]:
        if part in known:
            return [part]
        if part != part.strip():
            return split(part.strip(), depth)
        if depth == 0:
            inner = part[1:-1] if part and _BRACKETS.get(part[0]) == part[-1] else part
            parts = re.split(r"[\r\n\t]", inner)
        elif depth == 1:
            parts = (
                next(csv.reader([part], skipinitialspace=True)) if len(part) < 100_000 else part.split(",")
            )
        elif depth == 2:
            parts = part.split(";")
        elif len(part) > 2 and part[0] == part[-1] in "'\"":
            return [part[1:-1]]
        else:
            words = part.split()
            return words if any(word in known for word in words) else [part] * (part not in ("", "∅"))
        return [name for piece in parts for name in split(piece, depth + 1)]

    return split(text, 0)


def distance_text(graph: Graph, problem: Problem, chosen: Set[int], best: Best) -> str:
    """How far a set is from the best one."""
    assert best.chosen is not None
    weight, target = graph.weight(chosen), graph.weight(best.chosen)
    standard = f"the {'optimum' if best.proved else 'best known (not proved)'}, {graph.text(target)}"
    if faults(graph, problem, chosen):
        return f"S is not feasible, so it cannot be compared with {standard}."
    if weight == target:
        return f"S reaches {standard}."
    return f"S is {graph.text(abs(weight - target))} {'above' if weight > target else 'below'} {standard}."


def difference_text(graph: Graph, chosen: Set[int], other: Set[int]) -> str:
    return (
        f"To reach the other set, of weight {graph.text(graph.weight(other))}, add "
        f"{graph.set_text(other - chosen)} and drop {graph.set_text(chosen - other)}."
    )


def cost_text(graph: Graph, problem: Problem, chosen: Set[int], vertex: int) -> str:
    """What a vertex drags in, on its own and on top of the set."""
    name, alone = graph.names[vertex], closure(graph, [vertex], problem.weak)
    dragged = (
        f"drags in {graph.set_text(alone - {vertex})}, for" if len(alone) > 1 else "forces nothing, and has"
    )
    text = f"On its own, {name} {dragged} a weight of {graph.text(graph.weight(alone))}"
    if graph.weight(alone) > graph.budget:
        return f"{text}: more than B = {graph.budget_text}, so no feasible set holds it."
    if vertex in chosen or not chosen:
        return f"{text}."
    grown = closure(graph, [*chosen, vertex], problem.weak)
    total = graph.weight(grown)
    return (
        f"{text}. Adding it to S brings {graph.set_text(grown - set(chosen))}, for a "
        f"total of {graph.text(total)} "
        f"{'≤' if total <= graph.budget else '>'} {graph.budget_text}."
    )


def picture(
    graph: Graph,
    problem: Problem,
    chosen: Set[int],
    other: Set[int] | None = None,
    subject: int | None = None,
) -> Trace:
    """The set with its faults; or, given an `other` set, with the difference to that."""
    trace = Recorder(f"Check for {problem.name}")
    scene = trace.add_scene(graph, "Graph")
    trace.code(_CODE)
    trace.legend(
        picked=("in S", "chosen"),
        fault=("missing from S, with the arcs that force it", "bad"),
        addable=("still fits", "extra"),
        gained=("the other set adds", "extra"),
        lost=("the other set drops", "candidate"),
        subject=("the vertex asked about", "focus"),
        dragged=("what it drags in", "lit"),
    )
    scene.paint(picked=chosen)
    broken = faults(graph, problem, chosen)
    if other is None:
        marked = [fault for fault in broken if fault.kind != "not-maximal"]
        arcs = scene.arc_elements(arc for fault in marked for arc in fault.arcs)
        scene.paint(
            fault=[*arcs, *(v for fault in marked for v in fault.vertices)],
            addable=[v for fault in broken if fault.kind == "not-maximal" for v in fault.vertices],
        )
        text = verdict_text(graph, problem, chosen, broken)
    else:
        scene.paint(gained=other - chosen, lost=chosen - other)
        text = difference_text(graph, chosen, other)
    if subject is not None:
        scene.paint(subject=[subject], dragged=closure(graph, [subject], problem.weak))
    trace.gauge(graph.weight(chosen))
    trace.step("check", text)
    return trace.finish()


def verdict_text(graph: Graph, problem: Problem, chosen: Set[int], broken: Sequence[Fault]) -> str:
    if not broken:
        return f"S = {graph.set_text(chosen)} is feasible for {problem.name}."
    others = f" There {'is' if len(broken) == 2 else 'are'} {count(len(broken) - 1, 'more violation')}."
    return broken[0].message + others * (len(broken) > 1)


def overlay(graph: Graph, first: tuple[str, Set[int]], second: tuple[str, Set[int]]) -> Trace:
    """Two named sets on one graph."""
    (one, ones), (other, others) = first, second
    trace = Recorder("Two solutions")
    trace.add_scene(graph, "Graph")
    trace.code(_CODE)
    trace.legend(first=(one, "chosen"), second=(other, "seed"))
    trace.paint(first=ones, second=others)
    text = f"Both choose {graph.set_text(ones)}, of weight {graph.text(graph.weight(ones))}."
    if ones != others:
        text = (
            f"{one} alone has {graph.set_text(ones - others)} and weighs "
            f"{graph.text(graph.weight(ones))} in all; "
            f"{other} alone has {graph.set_text(others - ones)} and weighs "
            f"{graph.text(graph.weight(others))}."
        )
    trace.step("check", text)
    return trace.finish()
