"""Strongly connected digraphs, Eulerian ones among them (Lemma 1): all or nothing."""

from ssgviz.algorithms.running.base import Algorithm, Result, Run
from ssgviz.algorithms.special.arguments import explain_chain
from ssgviz.model.classes import is_strongly_connected
from ssgviz.model.closure import ClosedSet
from ssgviz.model.graph import Graph
from ssgviz.model.problems import MAXIMAL_SSG, SSG
from ssgviz.trace.recorder import Pseudocode, Recorder

CODE = Pseudocode(
    "All or nothing (Lemma 1)",
    start="suppose the set S holds one vertex",
    spread="follow the arcs: S holds every vertex",
    compare="take every vertex if all fit, and else none",
    answer="return S",
)


def solve(graph: Graph, run: Run) -> Result:
    """V if it fits, and otherwise ∅: there is no other closed set."""
    fits = graph.total <= graph.budget
    if run.trace:
        _show(run.trace, run.trace.scene.spoken, fits)
        why = "One vertex brings all the others, so only two sets are allowed: none, and all."
        explain_chain(
            run.trace,
            run.problem,
            list(range(graph.n)),
            sorted({0, graph.n}),
            "Why it is exact (Lemma 1)",
            why,
        )
    chosen = set(range(graph.n)) if fits else set()
    return Result(chosen, graph.weight(chosen), "Every vertex needs every other (Lemma 1).")


def _show(trace: Recorder, graph: Graph, fits: bool) -> None:
    trace.code(CODE)
    trace.legend(forced=("forced so far", "chosen"), current=("newly forced", "focus"))
    forced: list[int] = []
    for v in ClosedSet(graph, weak=False).forced_by(0) if graph.n else ():
        if forced:
            forcer = next(u for u in forced if v in graph.successors[u])
            text, arcs = f"{graph.names[forcer]} needs {graph.names[v]}", [(forcer, v)]
        else:
            text, arcs = f"Suppose S holds {graph.names[v]}", []
        forced.append(v)
        trace.paint(forced=forced, current=[v, *trace.scene.arc_elements(arcs)])
        trace.gauge(graph.weight(forced))
        text += f", which brings the total to {graph.text(graph.weight(forced))}."
        trace.step("spread" if arcs else "start", text, phase=None if arcs else "Follow the arcs")
    trace.paint(current=())
    trace.step(
        "compare",
        f"So S is all or nothing, and the total {graph.text(graph.total)} {'≤' if fits else '>'} "
        f"{graph.budget_text} leaves {'all' if fits else 'nothing'}.",
        phase="Decide",
    )


ALGORITHM = Algorithm(
    id="eulerian",
    name="Eulerian",
    summary="Exact when every vertex needs every other, as in an Eulerian digraph: all or nothing.",
    problems=(SSG, MAXIMAL_SSG),
    solve=solve,
    obstacle=lambda graph, run: (
        None if is_strongly_connected(graph) else "It needs a strongly connected digraph, such as a circuit."
    ),
)
