"""The cells of the map that the paper leaves out."""

from collections.abc import Set
from dataclasses import replace

from ssgviz.algorithms.best import best_set
from ssgviz.algorithms.running.control import Control
from ssgviz.layout.tidy import ring
from ssgviz.model.graph import Graph
from ssgviz.model.problems import Problem
from ssgviz.teaching.beats import Beat, Lesson
from ssgviz.teaching.demos import check, run, small
from ssgviz.trace.bars import Block, Scale, vertex_blocks
from ssgviz.trace.figure import LEFT, Figure, Term
from ssgviz.trace.record import Trace
from ssgviz.trace.recorder import Pseudocode, Recorder

_NUMBERS = "a3 b5 c8 d9"
_TOURNAMENT = small("Numbers in a tournament", f"{_NUMBERS} h16", "ha hb hc hd ab ac ad bc bd cd", 15)
_ALL_PAIRS = " ".join(u + v for u in "abcdgh" for v in "abcdgh" if u != v)
_COMPLETE = small("Numbers in a complete digraph", f"{_NUMBERS} g16 h16", _ALL_PAIRS, 15)
ONE_WEIGHT = small("One weight", "a3 b3 c3 d3 e3 f3", "ac bc bd ce de fd", 11)
_CODE = Pseudocode(
    "Hiding numbers in a graph",
    heavy="a vertex heavier than B stays out",
    spared="it feeds all the others, so none is ever forced",
    same="so the graph's optimum is that of the bare numbers",
)


def hidden_numbers(graph: Graph, problem: Problem, _: Set[int]) -> Trace:
    """A graph whose arcs force nothing, solved beside its numbers alone."""
    trace = Recorder(f"{problem.name} is hard on this class")
    scene = trace.add_scene(replace(graph, positions=ring(graph.n, 130)), "Graph")
    scene.explain_arcs(problem)
    said, heavy = scene.spoken, [v for v in range(graph.n) if graph.weights[v] > graph.budget]
    trace.code(_CODE)
    trace.legend(
        heavy=("heavier than B", "removed"),
        spares=("keeps its vertex unforced", "focus"),
        best=("the best set", "chosen"),
    )
    figure = Figure("The arcs change nothing")
    scale = Scale(figure, said, max(graph.weights))
    scale.blocks(24, [Block(graph.weights[heavy[0]], graph.names[heavy[0]], "red", heavy)])
    scale.wall(10, 220)
    trace.paint(heavy=heavy)
    figure.tell(
        trace,
        "heavy",
        f"No set can afford a vertex of {said.set_text(heavy)}: each is over the budget.",
        phase="Why",
    )
    trace.paint(spares=scene.arc_elements(arc for arc in graph.arcs if arc[0] == heavy[-1]))
    figure.tell(
        trace,
        "spared",
        f"{said.names[heavy[-1]]} feeds every other vertex and is never chosen, so none of them is forced.",
    )
    terms = []
    for y, words, each in ((106, "the graph", graph), (178, "the bare numbers", replace(graph, arcs=()))):
        chosen = best_set(each, problem, Control()).chosen
        figure.text(LEFT, y - 12, f"best for {words}", align="start")
        scale.blocks(y, vertex_blocks(graph, chosen))
        terms.append(Term(graph.text(graph.weight(chosen)), f"optimum of {words}", "accent"))
        if each is graph:
            trace.paint(best=chosen, spares=())
    figure.claim(246, terms[0], "=", terms[1])
    hard = "the lazy bureaucrat's problem" if problem.maximal else "Subset Sum"
    figure.tell(
        trace,
        "same",
        f"Solving this graph thus solves {hard} for any numbers that it hides, and that is NP-hard.",
    )
    return trace.finish()


_IN_A_TOURNAMENT = (
    "A **tournament** has one arc between every two vertices. Under the strong rule that leaves very few "
    "allowed sets.\n\nUnder the weak rule, add one vertex that is heavier than B and feeds all the others. "
    "Step through to see why the arcs then stop mattering."
)
_IN_A_COMPLETE_DIGRAPH = (
    "With all arcs both ways, every vertex has as many arcs in as out: the graph is **Eulerian**.\n\nTwo "
    "vertices that are heavier than B keep each other unforced, and everything else too."
)

LESSON = Lesson(
    "Beyond the paper",
    (
        Beat(
            "SSGW is hard on tournaments",
            _IN_A_TOURNAMENT,
            check("", _TOURNAMENT, "ssgw"),
            picture=hidden_numbers,
        ),
        Beat(
            "So is Maximal SSGW",
            _IN_A_TOURNAMENT,
            check("", _TOURNAMENT, "maximal-ssgw"),
            picture=hidden_numbers,
        ),
        Beat(
            "SSGW is hard on Eulerian digraphs",
            _IN_A_COMPLETE_DIGRAPH,
            check("", _COMPLETE, "ssgw"),
            picture=hidden_numbers,
        ),
        Beat(
            "So is Maximal SSGW",
            _IN_A_COMPLETE_DIGRAPH,
            check("", _COMPLETE, "maximal-ssgw"),
            picture=hidden_numbers,
        ),
        Beat(
            "One weight makes all four easy",
            "In a graph with no circuit, an allowed set can always grow by a single vertex (Lemma "
            "3).\n\nIf all weigh the same, it can grow until the budget is used up. So every maximal set "
            "is equally heavy, under both rules.",
            run("", ONE_WEIGHT, "maximal-ssgw", "uniform"),
            "Why:",
        ),
    ),
)
