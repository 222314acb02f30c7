"""The pictures in which a reader tries something by hand. Each is one step, drawn anew after every click."""

from collections.abc import Set
from dataclasses import replace

from ssgviz.algorithms.arguments.room import Room
from ssgviz.algorithms.best import best_set
from ssgviz.algorithms.running.control import Control
from ssgviz.layout.tidy import tidy_layout
from ssgviz.model.checker import Fault, faults
from ssgviz.model.closure import reachable
from ssgviz.model.graph import Graph
from ssgviz.model.problems import PROBLEMS, SSG, SSGW, Problem
from ssgviz.trace.bars import BAR_HEIGHT, Scale, vertex_blocks
from ssgviz.trace.figure import LEFT, Figure
from ssgviz.trace.record import Trace
from ssgviz.trace.recorder import Pseudocode, Recorder
from ssgviz.trace.scene import Scene

_CODE = Pseudocode("By hand", look="look")


def _begin(title: str) -> Recorder:
    trace = Recorder(title)
    trace.code(_CODE)
    trace.legend(
        picked=("your set S", "chosen"), fault=("missing from S", "bad"), addable=("still fits", "extra")
    )
    return trace


def _judge(scene: Scene, problem: Problem, chosen: Set[int]) -> list[Fault]:
    """Mark the set and what it breaks."""
    scene.explain_arcs(problem)
    broken = faults(scene.spoken, problem, chosen)
    missing = [fault for fault in broken if fault.kind != "not-maximal"]
    arcs = scene.arc_elements(arc for fault in missing for arc in fault.arcs)
    scene.paint(
        picked=chosen,
        fault=[*arcs, *(v for fault in missing for v in fault.vertices)],
        addable=[v for fault in broken if fault.kind == "not-maximal" for v in fault.vertices],
    )
    return broken


def _bar(figure: Figure, graph: Graph, chosen: Set[int]) -> None:
    scale = Scale(figure, graph, max(graph.budget, graph.weight(chosen)))
    scale.budget(24)
    scale.blocks(24, vertex_blocks(graph, chosen))
    scale.wall(10, 28 + BAR_HEIGHT)
    figure.text(LEFT, 10, f"S weighs {graph.text(graph.weight(chosen))}", tone="accent", align="start")


def own_set(graph: Graph, problem: Problem, chosen: Set[int]) -> Trace:
    """The reader's set against the rules, the budget and the optimum."""
    trace = _begin(f"By hand: {problem.name}")
    broken = _judge(trace.add_scene(graph, "Graph"), problem, chosen)
    figure = Figure("Your set on the budget bar", proof=False)
    if problem.maximal and all(fault.kind == "not-maximal" for fault in broken):
        Room(figure, graph, problem, chosen)
    else:
        _bar(figure, graph, chosen)
    if problem.maximal:
        figure.record["height"] = 250  # whatever is drawn, so that the graph keeps its place
    weight, best = graph.weight(chosen), graph.weight(best_set(graph, problem, Control()).chosen)
    standing = f"S is allowed{', cannot grow' * problem.maximal} and weighs {graph.text(weight)}"
    if not chosen:
        text = "Click a vertex to put it in your set S, and again to take it out."
    elif broken:
        text = broken[0].message
    elif weight == best:
        text = f"✓ {standing}. No set does better: you have found the optimum."
    else:
        text = f"{standing}. There is a {'lighter' if problem.maximal else 'heavier'} one."
    figure.tell(trace, "look", text)
    return trace.finish()


def both_rules(graph: Graph, _: Problem, chosen: Set[int]) -> Trace:
    """One set on two copies of a graph, whose arcs mean different things."""
    trace, graph = (
        _begin("By hand: two rules"),
        replace(graph, positions=graph.positions or tidy_layout(graph)),
    )
    scenes, verdicts = [], []
    for problem, title in ((SSG, "Strong rule: u needs v"), (SSGW, "Weak rule: u feeds v")):
        scenes.append(trace.add_scene(graph, title))
        broken = _judge(scenes[-1], problem, chosen)
        verdicts.append(f"✗ {broken[0].message}" if broken else "✓ S is allowed.")
    for v in range(graph.n):
        trace.link((scenes[0], [v]), (scenes[1], [v]))
    trace.show(*scenes)
    trace.step(
        "look",
        f"Strong rule: {verdicts[0]} Weak rule: {verdicts[1]}"
        if chosen
        else "Click vertices, on either side.",
    )
    return trace.finish()


def with_all_needed(graph: Graph, problem: Problem, chosen: Set[int]) -> Trace:
    """What some vertices bring along, and which of them would be enough to bring it all."""
    trace = _begin("By hand: tops")
    scene = trace.add_scene(graph, "Graph")
    scene.explain_arcs(problem)
    said, whole = scene.spoken, reachable(graph.successors, chosen)
    tops = [v for v in whole if whole.isdisjoint(graph.predecessors[v])]
    trace.legend(picked=("clicked", "chosen"), needed=("comes along", "extra"), tops=("a top", "kernel"))
    trace.paint(picked=chosen, needed=whole - chosen, tops=tops)
    figure = Figure("The price of your clicks", proof=False)
    _bar(figure, graph, whole)
    text = (
        f"With all that they need, your clicks make {said.set_text(whole)}. No member needs "
        f"{said.set_text(tops)}, so clicking just that would bring the same set."
    )
    figure.tell(trace, "look", text if chosen else "Click a vertex to see what it brings along.")
    return trace.finish()


def four_answers(graph: Graph, problem: Problem, _: Set[int]) -> Trace:
    """The four optima of one graph, a step each."""
    trace = _begin("Four problems, four answers")
    scenes = {each.weak: trace.add_scene(graph, "Graph") for each in (SSG, SSGW)}
    trace.code(
        Pseudocode(
            "The four problems", **{each.id: f"{each.name}: {each.gist}" for each in PROBLEMS.values()}
        )
    )
    trace.legend(picked=("the best set", "chosen"))
    figure = Figure("The best set for each problem", proof=False)
    scale = Scale(figure, graph, graph.budget)
    best = {each: best_set(graph, each, Control()).chosen for each in PROBLEMS.values()}
    for row, (each, chosen) in enumerate(best.items()):
        figure.text(
            LEFT, 12 + 72 * row, f"{each.name}: {graph.text(graph.weight(chosen))}", align="start", bold=True
        )
        scale.budget(24 + 72 * row)
        scale.blocks(24 + 72 * row, vertex_blocks(graph, chosen))
    scale.wall(10, 72 * len(best))
    for row, (each, chosen) in enumerate(best.items()):
        trace.show(scene := scenes[each.weak])
        _judge(scene, each, chosen)
        figure.box(LEFT - 6, 72 * row + 1, 440, 21, tone="amber", fill="none", until=figure.beat + 1)
        text = f"{each.name} asks for {each.summary}: here {scene.spoken.set_text(chosen)}."
        figure.tell(trace, each.id, text, phase=each.name)
    return trace.finish()
