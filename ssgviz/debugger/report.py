"""A proposed set in words and as a picture."""

from collections.abc import Sequence, Set

from ssgviz.debugger.forcing import Best
from ssgviz.model.checker import Fault, faults
from ssgviz.model.closure import closure
from ssgviz.model.graph import Graph
from ssgviz.model.problems import Problem
from ssgviz.model.wording import count
from ssgviz.trace.record import Trace
from ssgviz.trace.recorder import Pseudocode, Recorder

CHECK_CODE = Pseudocode("Check", check="check S")


def distance_text(graph: Graph, problem: Problem, chosen: Set[int], best: Best) -> str:
    """How far a set is from the best one."""
    assert best.chosen is not None
    weight, target = graph.weight(chosen), graph.weight(best.chosen)
    standard = f"the {'optimum' if best.proved else 'best known (not proved)'}, {graph.text(target)}"
    if faults(graph, problem, chosen):
        return f"S is not feasible, so its weight does not count against {standard}."
    if weight == target:
        return f"S reaches {standard}."
    return f"S is {graph.text(abs(weight - target))} {'above' if weight > target else 'below'} {standard}."


def difference_text(graph: Graph, chosen: Set[int], other: Set[int], name: str) -> str:
    """How to get from a set to another, which is called `name`."""
    moves = {"add": other - chosen, "drop": chosen - other}
    steps = " and ".join(f"{verb} {graph.set_text(moved)}" for verb, moved in moves.items() if moved)
    weight = graph.text(graph.weight(other))
    return f"To reach {name}, of weight {weight}, {steps}." if steps else f"S is {name}, of weight {weight}."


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
    other_name: str = "the other set",
) -> Trace:
    """The set with its faults, and beside it any `other` set."""
    trace = Recorder(f"Check for {problem.name}")
    trace.add_scene(graph, "Your set S").explain_arcs(problem)
    trace.code(CHECK_CODE)
    graph = trace.scene.spoken
    broken = faults(graph, problem, chosen)
    mark_set(trace, chosen, broken)
    text = verdict_text(graph, problem, chosen, broken)
    if subject is not None:
        trace.legend(subject=("the vertex asked about", "focus"), dragged=("what it drags in", "lit"))
        trace.paint(subject=[subject], dragged=closure(graph, [subject], problem.weak))
    if other is not None:
        stand_beside(trace, chosen, other, other_name.capitalize())
        text += f" {difference_text(graph, chosen, other, other_name)}"
    trace.step("check", text)
    return trace.finish()


def mark_set(trace: Recorder, chosen: Set[int], broken: Sequence[Fault]) -> None:
    """Paint S and its faults on the current scene."""
    trace.legend(
        picked=("in the set", "chosen"),
        fault=("missing from S, with the arcs that force it", "bad"),
        addable=("still fits", "extra"),
    )
    marked = [fault for fault in broken if fault.kind != "not-maximal"]
    arcs = trace.scene.arc_elements(arc for fault in marked for arc in fault.arcs)
    trace.paint(
        picked=chosen,
        fault=[*arcs, *(v for fault in marked for v in fault.vertices)],
        addable=[v for fault in broken if fault.kind == "not-maximal" for v in fault.vertices],
    )
    trace.gauge(trace.scene.graph.weight(chosen), "w(S)")


def stand_beside(trace: Recorder, chosen: Set[int], other: Set[int], title: str) -> None:
    """Draw the current scene's graph again with another set, and mark the difference on both."""
    left = trace.scene
    right = trace.add_scene(left.graph, f"{title}: weight {left.graph.text(left.graph.weight(other))}")
    if rule := left.record.get("rule"):
        right.record["rule"] = rule
    trace.legend(lost=("only in S", "candidate"), gained=("only in the other set", "seed"))
    left.paint(lost=chosen - other)
    right.paint(picked=other, gained=other - chosen)
    for v in range(left.graph.n):
        trace.link((left, [v]), (right, [v]))
    trace.show(left, right)


def verdict_text(graph: Graph, problem: Problem, chosen: Set[int], broken: Sequence[Fault]) -> str:
    if not broken:
        return f"S = {graph.set_text(chosen)} is feasible for {problem.name}."
    others = f" There {'is' if len(broken) == 2 else 'are'} {count(len(broken) - 1, 'more violation')}."
    return broken[0].message + others * (len(broken) > 1)


def overlay(graph: Graph, first: tuple[str, Set[int]], second: tuple[str, Set[int]]) -> Trace:
    """Two named sets on one graph."""
    (one, ones), (other, others) = first, second
    trace = Recorder("Two solutions")
    graph = trace.add_scene(graph, "Graph").spoken
    trace.code(CHECK_CODE)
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
