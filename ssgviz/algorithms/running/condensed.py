"""Running an algorithm on the condensation (Lemma 2), which holds for SSG and Maximal SSG only."""

from collections.abc import Set
from dataclasses import replace

from ssgviz.algorithms.arguments.bounds import explain_bound
from ssgviz.algorithms.arguments.circuits import show_circuit
from ssgviz.algorithms.running.base import Result, Run, Solver
from ssgviz.model.condensation import Condensation, condense
from ssgviz.model.graph import Graph
from ssgviz.model.problems import Problem
from ssgviz.model.wording import count
from ssgviz.trace.bars import Block, Scale
from ssgviz.trace.figure import LEFT, Figure, Term
from ssgviz.trace.recorder import Pseudocode, Recorder
from ssgviz.trace.scene import Scene

CODE = Pseudocode(
    "Condensation (Lemma 2)",
    find="find the groups whose vertices all need each other",
    merge="merge each group into one vertex, adding its weights",
    solve="solve the problem on the merged graph, which has no circuit",
    expand="replace each chosen group by its vertices",
)
_WHY = Pseudocode(
    "Why merging is safe (Lemma 2)",
    whole="an allowed set holds all of a group or none of it",
    same="so it is a set of the merged graph too, of the same weight",
)


def on_condensation(graph: Graph, run: Run, solve: Solver) -> Result:
    """Solve on the graph itself if it is a DAG or the problem is weak, and otherwise on its condensation."""
    if run.problem.weak or graph.sinks_first is not None:
        return solve(graph, run)
    condensation = condense(graph)
    run = replace(run, root=condensation.component[run.root])
    if not (trace := run.trace):
        result = solve(condensation.dag, run)
        return replace(result, chosen=condensation.expand(result.chosen))

    original = trace.scene
    _show_merging(trace, run.problem, condensation)
    merged = trace.scene
    result = solve(condensation.dag, run)
    chosen = condensation.expand(result.chosen)
    if not trace.argued:
        explain_bound(trace, run.problem, result.chosen, result.bound, result.reason)
    trace.show(merged)
    _show_why(trace, original, condensation, condensation.with_a_group(result.chosen))
    # The two graphs need the table's room.
    trace.clear()
    trace.code(CODE)
    trace.show(original, merged)
    merged.paint(answer=result.chosen)
    original.paint(answer=chosen)
    trace.gauge(graph.weight(chosen))
    trace.step(
        "expand",
        f"The chosen groups stand for {original.spoken.set_text(chosen)}, of the same weight, "
        f"{graph.text(graph.weight(chosen))}.",
        phase="Expand",
    )
    trace.resume()
    trace.code(CODE)
    trace.show(original)
    return replace(result, chosen=chosen)


def _show_why(trace: Recorder, original: Scene, condensation: Condensation, chosen: Set[int]) -> None:
    merged, said = trace.scene, original.spoken
    trace.argue(_WHY)
    trace.show(original)
    largest = max(condensation.members, key=len)
    figure, text = show_circuit(trace, set(largest))
    figure.tell(trace, "whole", text)
    original.clear()
    figure = Figure("An allowed set, before and after merging")
    scale = Scale(figure, said, max(said.budget, merged.graph.weight(chosen)))
    order = sorted(chosen)
    figure.text(LEFT, 10, "its vertices", align="start")
    scale.budget(24)
    scale.blocks(
        24, [Block(said.weights[each], said.names[each]) for c in order for each in condensation.members[c]]
    )
    figure.text(LEFT, 82, "its groups", align="start")
    scale.budget(96)
    scale.blocks(
        96,
        [Block(merged.graph.weights[c], merged.graph.names[c], "violet", [c]) for c in order],
        slide=(0, -72),
    )
    scale.wall(10, 140)
    before = Term(said.text(said.weight(condensation.expand(chosen))), "weight of the vertices", "accent")
    figure.claim(
        164, before, "=", Term(said.text(merged.graph.weight(chosen)), "weight of the groups", "violet")
    )
    trace.legend(merged=("a merged group", "focus"), sample=("an allowed set", "chosen"))
    trace.show(merged)
    merged.paint(merged=[c for c in chosen if len(condensation.members[c]) > 1], sample=chosen)
    figure.tell(
        trace,
        "same",
        "An allowed set is made of whole groups, and a merged vertex weighs what its group does. So both "
        "graphs have the same allowed sets, of the same weights, and the same optimum.",
    )


def _show_merging(trace: Recorder, problem: Problem, condensation: Condensation) -> None:
    original, dag = trace.scene, condensation.dag
    circuits = {c: members for c, members in enumerate(condensation.members) if len(members) > 1}
    original.record["groups"] = [{"label": "", "members": members} for members in circuits.values()]
    trace.code(CODE)
    trace.legend(circuit=("on a circuit", "candidate"))
    original.clear()
    original.paint(circuit=condensation.expand(circuits))
    trace.step(
        "find",
        f"The vertices of a circuit all need each other, so they are chosen together or not at all; "
        f"this graph has {count(len(circuits), 'such group')}.",
        phase="Condense",
    )
    merged = trace.add_scene(dag, "Circuits merged")
    merged.explain_arcs(problem)
    for c, members in enumerate(condensation.members):
        trace.link((original, members), (merged, [c]))
    trace.show(original, merged)
    merged.paint(circuit=circuits)
    trace.step(
        "merge",
        f"Each group becomes one vertex with the sum of its weights, which leaves no circuit and "
        f"{count(dag.n, 'vertex', 'vertices')}.",
    )
    original.clear()
    merged.clear()
    trace.show(merged)
