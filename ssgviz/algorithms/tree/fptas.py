"""The FPTAS on oriented forests: the tree DP, keeping one total for each geometric bucket."""

import math
from fractions import Fraction

from ssgviz.algorithms.arguments.bounds import gap_figure
from ssgviz.algorithms.running.base import Algorithm, Result, Run, silent
from ssgviz.algorithms.running.condensed import on_condensation
from ssgviz.algorithms.running.control import TimeUp
from ssgviz.algorithms.running.fallback import out_of_time, simple_bound
from ssgviz.algorithms.tree.narration import Narrator
from ssgviz.algorithms.tree.plan import merge_depths
from ssgviz.algorithms.tree.search import Search, prepare, unit_and_width, why_no_forest
from ssgviz.algorithms.tree.table import Forest
from ssgviz.model.classes import is_dag
from ssgviz.model.closure import extend_to_maximal
from ssgviz.model.condensation import condense
from ssgviz.model.graph import Graph
from ssgviz.model.problems import PROBLEMS
from ssgviz.trace.figure import Relation, Term, amount_text
from ssgviz.trace.recorder import Pseudocode

_MOST_TOTALS_A_ROW = 20_000_000
_ALWAYS_TABULATED = 64  # vertices; tables this small are quick, and are what a reader came to see
_MOST_FOR_SECOND_GREEDY = 2000  # vertices; in an arbitrary order greedy takes quadratic time

_GREEDY_CODE = Pseudocode(
    "FPTAS, before any table",
    greedy="S ← a set that greedy fills until nothing fits",
    compare="if S is within 1 + ε of the simple bound:",
    answer="  return S",
)


def guarantee(run: Run) -> Fraction:
    factor = 1 + Fraction(str(run.epsilon))
    return factor if run.problem.maximal else 1 / factor


def solve(graph: Graph, run: Run) -> Result:
    """A set within a factor 1 + ε of the optimum, in time polynomial in n, 1/ε and log B."""
    if graph.n > _ALWAYS_TABULATED and (result := _greedy_if_near_enough(graph, run)):
        return result
    try:
        return _tabulate(graph, run, prepare(graph, run.problem, run.control, run.root))
    except TimeUp:
        return out_of_time(graph, run)


def _greedy_if_near_enough(graph: Graph, run: Run) -> Result | None:
    """Greedy ends within one weight of the simple bound, which is enough unless a weight is near εB."""
    bound = simple_bound(graph, run.problem)
    heaviest_first = sorted(range(graph.n), key=graph.weights.__getitem__, reverse=True)
    for order in (None, heaviest_first) if graph.n <= _MOST_FOR_SECOND_GREEDY else (None,):
        chosen = extend_to_maximal(graph, (), run.problem.weak, order)
        weight, limit = graph.weight(chosen), bound * guarantee(run)
        if (weight <= limit) if run.problem.maximal else (weight >= limit):
            break
    else:
        return None
    reason = (
        f"A greedy set of weight {graph.text(weight)} is already within 1 + ε = "
        f"{1 + run.epsilon:g} of the bound {graph.text(bound)}, so no table is needed."
    )
    if trace := run.trace:
        trace.legend(taken=("in S", "chosen"))
        trace.argue(_GREEDY_CODE)
        trace.paint(taken=chosen)
        figure = gap_figure(graph, run.problem, chosen, bound, proof=True)
        own, needed = Term(graph.text(weight), "the greedy set", "accent"), amount_text(graph, limit)
        relation: Relation = "≤" if run.problem.maximal else "≥"
        figure.claim(
            figure.record["height"] + 8, own, relation, Term(needed, "the bound, eased by 1 + ε", "red")
        )
        figure.tell(trace, "compare", reason, improved=True)
        trace.note(f"On up to {_ALWAYS_TABULATED} vertices, or with a smaller ε, the tables are shown.")
    return Result(chosen, bound, reason)


def _tabulate(graph: Graph, run: Run, forest: Forest) -> Result:
    # numpy is slow to import.
    from ssgviz.algorithms.tree.buckets import explain_trimming
    from ssgviz.algorithms.tree.trimmed import TrimmedRows

    problem = run.problem
    log_ratio, offset = _buckets(graph, run, forest)
    rows = TrimmedRows(forest.budget, log_ratio, problem.maximal, run.control, offset)
    trimming = (
        f"Exact rows can grow very long, but the answer may be off by a factor 1 + ε = {1 + run.epsilon:g}. "
        f"So totals are sorted into buckets, each {math.expm1(rows.width) * 100:.3g}% wide"
        f"{' (or more, for small totals)' if offset else ''}, and a row keeps only the "
        f"{'largest' if problem.maximal else 'smallest'} of each bucket."
    )
    narrator = Narrator(run.trace, graph, forest, rows, trimming) if run.trace else silent(Narrator)
    tolerance = guarantee(run) if problem.maximal and graph.n > _ALWAYS_TABULATED else Fraction(1)
    chosen = Search(graph, forest, rows, run, narrator, tolerance).solve()
    exact = chosen is not None and not rows.dropped_any and tolerance == 1
    if problem.maximal and not exact:
        chosen = _better_than_greedy(graph, run, chosen)
    assert chosen is not None
    if run.trace and graph.n:
        explain_trimming(run.trace, run, forest, rows, narrator.threshold, graph.weight(chosen))
    if exact:
        return Result(chosen, graph.weight(chosen), "Trimming dropped no total, so the table was exact.")
    limit, simple = graph.weight(chosen) / guarantee(run), simple_bound(graph, problem)
    bound = max(simple, math.ceil(limit)) if problem.maximal else min(simple, math.floor(limit))
    return Result(chosen, bound, f"Trimming costs a factor of 1 + ε = {1 + run.epsilon:g} at most.")


def _buckets(graph: Graph, run: Run, forest: Forest) -> tuple[float, float]:
    """The log of each bucket's ratio, and the offset that widens the buckets of small totals."""
    # A sum is off by no more than its worse part, so errors multiply only along a chain of merges.
    log_ratio = math.log1p(run.epsilon) / max([1, *merge_depths(forest.plan)])
    if graph.n <= _ALWAYS_TABULATED:
        return log_ratio, 0.0
    if run.problem.maximal:
        below_optimum = simple_bound(graph, run.problem)
    else:
        below_optimum = graph.weight(extend_to_maximal(graph, (), run.problem.weak))
    # Half of the error goes to the offset. That part adds up over all n merges and joins.
    spare = below_optimum / forest.unit * ((1 + run.epsilon) ** -0.5 - 1 / (1 + run.epsilon))
    if spare < graph.n:
        return log_ratio, 0.0
    return log_ratio / 2, spare / (graph.n * math.expm1(log_ratio / 2))


def _better_than_greedy(graph: Graph, run: Run, chosen: set[int] | None) -> set[int]:
    # Rounding up can push the optimum past B, but then any maximal set is near enough to it.
    greedy = extend_to_maximal(graph, (), run.problem.weak)
    if chosen is not None and graph.weight(chosen) <= graph.weight(greedy):
        return chosen
    if trace := run.trace:
        trace.scene.clear()
        trace.paint(taken=greedy)
        trace.gauge(graph.weight(greedy))
        trace.step(
            "answer",
            f"Trimming lost the lightest sets: a greedy maximal set, of weight "
            f"{graph.text(graph.weight(greedy))}, beats the tables and is returned in their place.",
            improved=True,
        )
    return greedy


def obstacle(graph: Graph, run: Run) -> str | None:
    if reason := why_no_forest(graph, run):
        return reason
    width = unit_and_width(graph)[1]
    if width <= _MOST_TOTALS_A_ROW or graph.n < 24:
        return None
    if math.log(width) * 2 * graph.n / math.log1p(run.epsilon) <= _MOST_TOTALS_A_ROW:
        return None
    if (
        max(graph.weights) * (1 + 1 / run.epsilon) <= graph.budget
        and graph.n > _ALWAYS_TABULATED
        and is_dag(graph)
    ):
        return None  # greedy will be near enough
    depth = max(merge_depths(prepare(condense(graph).dag, run.problem).plan))
    totals = min(width, 2.0 ** min(graph.n, 64), math.log(width) * depth / math.log1p(run.epsilon))
    if totals > _MOST_TOTALS_A_ROW:
        return f"With ε = {run.epsilon:g} a row could hold {totals:.1e} totals; choose a larger ε."
    return None


ALGORITHM = Algorithm(
    id="fptas",
    name="FPTAS",
    summary="A fully polynomial-time approximation scheme: the tree DP with trimmed rows, within 1 + ε "
    "however large the weights.",
    problems=tuple(PROBLEMS.values()),
    solve=lambda graph, run: on_condensation(graph, run, solve),
    obstacle=obstacle,
    guarantee=guarantee,
    parameter="epsilon",
)
