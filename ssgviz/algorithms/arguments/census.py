"""Where no count settles the matter but the allowed sets are few, all of them on one axis."""

from collections import Counter

from ssgviz.model.closure import ClosedSet
from ssgviz.model.graph import Graph
from ssgviz.model.problems import Problem
from ssgviz.model.wording import count
from ssgviz.trace.bars import Scale
from ssgviz.trace.chips import set_chip, shape_chip
from ssgviz.trace.figure import LEFT, Figure, Term
from ssgviz.trace.record import Tone
from ssgviz.trace.recorder import Recorder

_MOST_WORK = 12_000  # sets times vertices
_TOP, _BOTTOM = 56, 190


def _allowed_sets(graph: Graph, problem: Problem) -> list[tuple[int, bool]] | None:
    """The weight of each allowed set within budget, and whether it can grow. None if they are too many."""
    found: list[frozenset[int]] = [frozenset()]
    seen, sets = set(found), []
    for members in found:
        if len(found) * graph.n > _MOST_WORK:
            return None
        grown = {members.union(more) for more in ClosedSet(graph, problem.weak, members).extensions()}
        found += grown - seen
        seen |= grown
        sets.append((graph.weight(members), bool(grown)))
    return sets


def show_census(trace: Recorder, problem: Problem, weight: int, line: str) -> bool:
    """One step, for an optimal set of that weight. Returns False if there are too many sets to show."""
    said = trace.scene.spoken
    if (sets := _allowed_sets(trace.scene.graph, problem)) is None:
        return False
    figure = Figure("Every allowed set within budget")
    scale = Scale(figure, said, said.budget, left=LEFT + 8)
    rivals = [total for total, grows in sets if not (problem.maximal and grows)]
    key = "grey can still grow, green cannot" if problem.maximal else "the further right, the better"
    figure.text(LEFT, 10, f"One dot a set, at its total weight: {key}", align="start", size=14)
    figure.line([(LEFT, _BOTTOM), (scale.x(said.budget), _BOTTOM)], tone="muted", stroke=1)
    figure.text(scale.left, _BOTTOM + 13, "0", tone="muted", size=13)
    scale.wall(32, _BOTTOM)
    rise = min(10.0, (_BOTTOM - _TOP) / max(Counter(total for total, _ in sets).values()))
    stacked: Counter[int] = Counter()
    for total, grows in sorted(sets):
        rival = not (problem.maximal and grows)
        tone: Tone = "muted" if not rival else "accent" if total == weight else "green"
        y = _BOTTOM - 6 - rise * stacked[total]
        figure.dot(
            scale.x(total), y, 4, tone=tone, fill="solid", stroke=0, key="best" if tone == "accent" else tone
        )
        stacked[total] += 1
    figure.text(scale.x(weight), _BOTTOM + 13, said.text(weight), tone="accent", bold=True)
    best, end = (
        (min(rivals), "lightest that cannot grow")
        if problem.maximal
        else (max(rivals), "heaviest of them all")
    )
    figure.claim(
        _BOTTOM + 48,
        Term(said.text(weight), "the set S", "accent"),
        "=",
        Term(said.text(best), f"the {end}", "green"),
    )
    beyond = "Every set to its left can still grow" if problem.maximal else "None lies between it and B"
    figure.tell(
        trace,
        line,
        f"No simple count settles this one, so look at all {count(len(sets), 'allowed set')} within budget. "
        f"{set_chip('kept', 'S')} stands {shape_chip('best', f'at {said.text(weight)}')}. {beyond}, so S is "
        "optimal.",
    )
    return True
