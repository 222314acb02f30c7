"""Running an algorithm on the condensation (Lemma 2), which holds for SSG and Maximal SSG only."""

from dataclasses import replace

from ssgviz.algorithms.running.base import Result, Run, Solver
from ssgviz.model.condensation import Condensation, condense
from ssgviz.model.graph import Graph
from ssgviz.model.wording import count
from ssgviz.trace.recorder import Pseudocode, Recorder

CODE = Pseudocode(
    "Condensation (Lemma 2)",
    find="find the strongly connected components",
    merge="merge each into one vertex, adding its weights",
    solve="solve the problem on the resulting DAG",
    expand="replace each chosen component by its vertices",
)


def on_condensation(graph: Graph, run: Run, solve: Solver) -> Result:
    """Solve on the graph itself if it is a DAG or the problem is weak, and otherwise on its condensation."""
    if run.problem.weak or graph.sinks_first is not None:
        return solve(graph, run)
    condensation = condense(graph)
    if not (trace := run.trace):
        result = solve(condensation.dag, run)
        return replace(result, chosen=condensation.expand(result.chosen))

    original = trace.scene
    _show_merging(trace, condensation)
    merged = trace.scene
    result = solve(condensation.dag, run)
    chosen = condensation.expand(result.chosen)
    trace.code(CODE)
    trace.show(original, merged)
    merged.clear()
    merged.paint(answer=result.chosen)
    original.paint(answer=chosen)
    trace.gauge(graph.weight(chosen))
    trace.step(
        "expand",
        f"The chosen components stand for {graph.set_text(chosen)}, of the same weight, "
        f"{graph.text(graph.weight(chosen))}.",
        phase="Expand",
    )
    trace.show(original)
    return replace(result, chosen=chosen)


def _show_merging(trace: Recorder, condensation: Condensation) -> None:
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
        f"this graph has {count(len(circuits), 'such component')}.",
        phase="Condense",
    )
    merged = trace.add_scene(dag, "Condensation")
    for c, members in enumerate(condensation.members):
        trace.link((original, members), (merged, [c]))
    trace.show(original, merged)
    merged.paint(circuit=circuits)
    trace.step(
        "merge",
        f"Each component becomes one vertex with the sum of its weights, which leaves a DAG of "
        f"{count(dag.n, 'vertex', 'vertices')}.",
    )
    original.clear()
    merged.clear()
    trace.show(merged)
