"""The exact dynamic programme on oriented forests (Propositions 2 to 4, corrected and extended)."""

from ssgviz.algorithms.running.base import Algorithm, Result, Run, silent
from ssgviz.algorithms.running.condensed import on_condensation
from ssgviz.algorithms.running.control import TimeUp
from ssgviz.algorithms.running.fallback import out_of_time
from ssgviz.algorithms.tree.bitsets import BitsetRows
from ssgviz.algorithms.tree.narration import Narrator
from ssgviz.algorithms.tree.search import Search, prepare, unit_and_width, why_no_forest
from ssgviz.model.graph import Graph
from ssgviz.model.problems import PROBLEMS

_MOST_COLUMNS = 1 << 27
_MOST_CELLS = 1 << 38


def solve(graph: Graph, run: Run) -> Result:
    """An optimal set, in O(n) sumsets of B-bit rows, for each threshold tried if the problem is maximal."""
    try:
        forest = prepare(graph, run.problem, run.control, run.root)
        rows = BitsetRows(forest.budget, run.control)
        narrator = Narrator(run.trace, graph, forest, rows) if run.trace else silent(Narrator)
        chosen = Search(graph, forest, rows, run, narrator).solve()
    except TimeUp:
        return out_of_time(graph, run)
    assert chosen is not None
    narrator.explain()
    return Result(chosen, graph.weight(chosen), "The tree DP lists every total that can be reached.")


def seconds(graph: Graph) -> float:
    """Roughly how long one table takes: shifts for every vertex, and transforms for the top merges."""
    columns = unit_and_width(graph)[1]
    return graph.n * (2e-5 + columns * 2e-10) + columns * 1e-6


def obstacle(graph: Graph, run: Run) -> str | None:
    if reason := why_no_forest(graph, run):
        return reason
    columns, rows = unit_and_width(graph)[1] + 1, 4 * graph.n
    if columns > _MOST_COLUMNS or rows * columns > _MOST_CELLS:
        return (
            f"Its table would have {columns:,} columns and take about {rows * columns / 8e9:,.1f} GB; "
            "the FPTAS handles large weights on a forest."
        )
    return None


ALGORITHM = Algorithm(
    id="tree-dp",
    name="Tree DP",
    summary="Exact on oriented forests: a table of the totals that each subtree can reach.",
    problems=tuple(PROBLEMS.values()),
    solve=lambda graph, run: on_condensation(graph, run, solve),
    obstacle=obstacle,
)
