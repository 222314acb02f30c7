"""Why the problems are hard: reductions."""

from collections.abc import Set
from dataclasses import replace

from ssgviz.model.graph import Graph
from ssgviz.model.problems import Problem
from ssgviz.reductions.base import Variant
from ssgviz.reductions.clique_dag import CliqueToDag
from ssgviz.reductions.examples import ARROWHEAD
from ssgviz.reductions.narration import trial_trace
from ssgviz.reductions.registry import build, target_instance
from ssgviz.teaching import trials
from ssgviz.teaching.beats import Beat, Lesson
from ssgviz.teaching.demos import check, reduce, run
from ssgviz.trace.record import Trace

_K = 3
_PUZZLE = replace(target_instance(build("clique-dag", ARROWHEAD, _K)), title="Hit the budget")
_WITH_TRIANGLE, _WITHOUT = reduce("", "clique-dag", 2), reduce("", "clique-dag", 1)


def _on_both_sides(graph: Graph, _: Problem, chosen: Set[int]) -> Trace:
    return trial_trace(CliqueToDag(graph, _K, Variant()), chosen, questions=False)


LESSON = Lesson(
    "Why it is hard",
    (
        Beat(
            "Hit the budget",
            "Each vertex of weight 30 needs two of weight 1. Find an allowed set that weighs exactly 93."
            "\n\nWhat shape does it make?",
            check("", _PUZZLE, "ssg"),
            picture=trials.own_set,
        ),
        Beat(
            "Greedy is stuck",
            "Greedy takes two heavy vertices that share nothing. A third would bring the total past 93, so "
            "it ends at 65.\n\nEvery pick looked as good as any other. What matters is how they fit "
            "together.",
            run("", _PUZZLE, "ssg", "ptas", k=0),
            "the best so far",
        ),
        Beat(
            "A triangle in disguise",
            "The puzzle was made from the small graph beside it, with a heavy vertex for each edge. Click "
            "three vertices of that graph.\n\nOnly a **clique**, in which every two are joined, weighs 93.",
            replace(_WITH_TRIANGLE, settings=_WITH_TRIANGLE.settings | {"reduction_view": "try"}),
            picture=_on_both_sides,
        ),
        Beat(
            "Any graph can be disguised",
            "This recipe is a **reduction**: it turns one problem, the **source**, into another, the "
            "**target**, with the same answer.\n\nNo fast way to find cliques is known, and a fast way to "
            "solve SSG would be one. That is what makes SSG **NP-hard**.",
            _WITH_TRIANGLE,
            "becomes a vertex",
        ),
        Beat(
            "The weight counts for us",
            "An edge is a long block and a vertex a short one. All the short blocks cannot fill one long, "
            "so 93 can only be 3 long and 3 short, like the digits of a number.\n\nThree edges on three "
            "vertices are a triangle.",
            _WITH_TRIANGLE,
            "which is a clique",
        ),
        Beat(
            "No clique, no B",
            "A square has no triangle. Two edges fall short of B, whatever vertices come with them. Three "
            "edges touch four vertices, which is one too many.\n\nThe weights jump over B.",
            _WITHOUT,
            "jump from",
        ),
        Beat(
            "Few arcs do not help",
            "Stretch each vertex into a circuit, and each edge into six vertices that all need each other. "
            "The same blocks appear, and now just three arcs meet at any vertex (Theorem 1).",
            reduce("", "clique-ssg", 2),
            "Why:",
        ),
        Beat(
            "The weak rule can forbid",
            "Under the weak rule, both ends of an edge force its vertex. Make that too heavy, and no set may "
            "hold both.\n\nThe best set is then a largest **independent set**, one with no edge inside it, "
            "which is hard even to come close to (Theorem 3).",
            reduce("", "is-ssgw"),
            "Why:",
        ),
        Beat(
            "Even a tree",
            "Join any numbers to a centre of weight 0, and SSG asks which of them add up to B. That is "
            "**Subset Sum** (Proposition 1).\n\nIt is hard only when the numbers are huge, which is why a "
            "table with a column for each total can still solve trees.",
            reduce("", "subset-sum-tree"),
            "two lines",
        ),
    ),
)
