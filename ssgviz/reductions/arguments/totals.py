"""The totals that a source's allowed sets reach, as dots on a line."""

from collections.abc import Callable, Iterable, Set
from dataclasses import dataclass

from ssgviz.algorithms.running.control import Control
from ssgviz.model.closure import reachable
from ssgviz.model.graph import Graph
from ssgviz.reductions.arguments.case import Limit
from ssgviz.trace.bars import Scale
from ssgviz.trace.figure import LEFT, WIDTH, Figure, Term, text_width
from ssgviz.trace.record import Tone

_MOST_SETS = 20_000
SOME_ONLY = " There were too many sets to list in time, so the dots are only some of the totals."


@dataclass(frozen=True)
class Totals:
    """One set for each total. If `complete`, none is missing up to the first that is over the budget."""

    sets: dict[int, Set[int]]
    complete: bool

    def around(self, goal: int) -> tuple[int | None, int | None]:
        """The nearest totals below and above."""
        below = max((total for total in self.sets if total < goal), default=None)
        return below, min((total for total in self.sets if total > goal), default=None)


def allowed_totals(
    graph: Graph,
    known: Iterable[Set[int]],
    control: Control,
    counts: Callable[[Set[int]], bool] = lambda chosen: True,
    size: int | None = None,
) -> Totals:
    """Of the sets that hold all that they need, and that `counts`; with a `size`, of those that have it."""
    sets = {
        graph.weight(chosen): chosen for chosen in known if size in (None, len(chosen)) and counts(chosen)
    }
    closures = [frozenset(reachable(graph.successors, [v])) for v in range(graph.n)]
    # Each set is met once: it grows only by vertices from `first` on.
    stack: list[tuple[frozenset[int], int]] = [(frozenset(), 0)]
    for _ in range(_MOST_SETS):
        if not stack or control.expired():
            break
        chosen, first = stack.pop()
        total = graph.weight(chosen)
        if total not in sets and size in (None, len(chosen)) and counts(chosen):
            sets[total] = chosen
        if total <= graph.budget if size is None else len(chosen) < size:
            joining = ((v, closures[v] - chosen) for v in range(first, graph.n) if v not in chosen)
            stack += [(chosen | added, v + 1) for v, added in joining if min(added) == v]
    return Totals(sets, not stack)


def draw_totals(scale: Scale, y: float, words: str, totals: Iterable[int], goal: Limit, tone: Tone) -> float:
    """A line of dots under its words, with a mark at the goal. Returns the y of the next line."""
    figure, axis = scale.figure, y + 34
    figure.text(LEFT, y, words, align="start", size=14, tone=tone)
    figure.line([(LEFT, axis), (scale.x(scale.high), axis)], tone="muted", stroke=1)
    figure.line([(scale.x(goal.amount), axis - 10), (scale.x(goal.amount), axis + 9)], stroke=2.5, key="goal")
    figure.text(scale.x(goal.amount), axis - 18, goal.name, size=13, bold=True)
    dotted: set[int] = set()
    written: list[tuple[float, float]] = []
    for total in sorted(
        (total for total in totals if total <= scale.high), key=lambda total: abs(total - goal.amount)
    ):
        x, text = scale.x(total), scale.graph.text(total)
        if round(x / 3) not in dotted:
            dotted.add(round(x / 3))
            figure.dot(x, axis, 4.5, tone=tone, fill="solid", stroke=0, key="totals")
        half = text_width(text, 13) / 2
        x = max(half + 4, min(x, WIDTH - half - 4))
        if all(abs(x - other) > half + its + 8 for other, its in written):
            written.append((x, half))
            figure.text(x, axis + 18, text, size=13, tone=tone)
    return y + 74


def claim_exact(figure: Figure, y: float, graph: Graph, totals: Totals, goal: int) -> str:
    """Show how near the totals come to the budget, which only `goal` meets. Returns that as a sentence."""
    budget = Term(graph.budget_text, "B")
    if goal in totals.sets and goal == graph.budget:
        chosen = totals.sets[goal]
        figure.claim(
            y, Term(graph.text(graph.weight(chosen)), graph.set_text(chosen, 4), "accent"), "=", budget
        )
        return f"{graph.set_text(chosen, 5)} lands on B = {graph.budget_text}."
    below, above = totals.around(goal)
    above = goal if goal in totals.sets else above
    found = "" if totals.complete else " found"
    near = [
        None if total is None else Term(graph.text(total), f"nearest{found} {side}", "accent")
        for total, side in ((below, "below"), (above, "above"))
    ]
    if near[0] and near[1]:
        figure.claim(y, near[0], "<", budget, "<", near[1])
    elif near[0]:
        figure.claim(y, near[0], "<", budget)
    elif near[1]:
        figure.claim(y, budget, "<", near[1])
    else:
        return f"No such set {'exists' if totals.complete else 'was found'} at all."
    misses = " and ".join(term.number for term in near if term)
    return (
        f"No dot lands on B = {graph.budget_text}: the nearest{found} {'are' if all(near) else 'is'} "
        f"{misses}."
    )
