"""The rest of a proof by two halves: the cases in which a vertex is decided otherwise than in the answer."""

from collections.abc import Sequence
from typing import NamedTuple

from ssgviz.algorithms.fast.core import Core
from ssgviz.algorithms.fast.matching import Matcher
from ssgviz.algorithms.fast.parts import Choice, OutOfSteps
from ssgviz.algorithms.fast.step_limits import StepLimit
from ssgviz.algorithms.running.control import Control
from ssgviz.trace.chips import shape_chip
from ssgviz.trace.figure import LEFT, RIGHT, Figure, Term
from ssgviz.trace.recorder import Recorder

_STEPS = 300_000
_MOST_FORKS, _ROW = 6, 38
_SPINE, _BRANCH = LEFT + 96, LEFT + 210


class Fork(NamedTuple):
    """A vertex that the answer takes or leaves, and the sets that first differ from it there."""

    vertex: int
    taken: bool
    others: Choice


def best_totals(forks: Sequence[Fork], low: int, high: int, lightest: bool) -> list[int | None] | None:
    """Of each fork's other sets, None if none is in range. No list if that would take long."""
    matcher, best = Matcher(StepLimit(_STEPS, Control())), min if lightest else max
    try:
        return [
            best((m.total for m in matcher.improvements(fork.others, low, high, lightest)), default=None)
            for fork in forks
        ]
    except OutOfSteps:
        return None


def show_cases(
    trace: Recorder, core: Core, forks: Sequence[Fork], totals: Sequence[int | None], own: int, maximal: bool
) -> None:
    said, best = trace.scene.spoken, min if maximal else max
    figure = Figure("Every other case, with its best total")
    groups = [sorted(core.expand([fork.vertex])) for fork in forks]

    def text(total: int) -> str:
        return said.text(total * core.unit)

    def result(y: float, words: str, found: Sequence[int | None]) -> None:
        total = best((each for each in found if each is not None), default=None)
        outcome = "no set with the threshold of S" if maximal else "no set within B"
        if total is not None:
            gap = (
                f"{text(abs(total - own))} {'heavier' if maximal else 'lighter'}" if total != own else "a tie"
            )
            outcome = f"{text(total)} ({gap})"
        figure.line([(_SPINE, y), (_BRANCH, y)], arrow=True, tone="red", key="others")
        figure.text((_SPINE + _BRANCH) / 2, y - 10, words, _BRANCH - _SPINE - 12, tone="red", size=14)
        figure.text(_BRANCH + 8, y, outcome, RIGHT - _BRANCH - 8, align="start")

    y = 22.0
    for place, (fork, group) in enumerate(zip(forks[:_MOST_FORKS], groups, strict=False)):
        name, (same, other) = said.names[group[0]], ("in", "out") if fork.taken else ("out", "in")
        kept, changed, found = f"{name} {same}", f"{name} {other}", totals[place : place + 1]
        if place == _MOST_FORKS - 1 < len(forks) - 1:
            kept, changed, found = f"{len(forks) - place} more", "any other way", totals[place:]
        result(y, changed, found)
        figure.line([(_SPINE, y), (_SPINE, y + _ROW)], tone="accent", stroke=2.5, key="path")
        figure.dot(_SPINE, y, 5, tone="amber", fill="solid", vertices=group)
        figure.text(_SPINE - 10, y + _ROW / 2, kept, _SPINE - LEFT - 10, tone="accent", align="end", size=14)
        y += _ROW
    figure.line([(_SPINE, y), (_BRANCH, y)], arrow=True, tone="accent", stroke=2.5, key="path")
    figure.text(
        _BRANCH + 8, y, f"{text(own)} (S)", RIGHT - _BRANCH - 8, tone="accent", align="start", bold=True
    )
    if reached := [total for total in totals if total is not None]:
        rival = Term(text(best(reached)), "the best of the other cases", "red")
        figure.claim(y + 40, Term(text(own), "S", "accent"), "≤" if maximal else "≥", rival)
    trace.legend(forks=("where the cases part", "focus"))
    decided = [v for group in groups for v in group]
    trace.paint(first=(), second=(), forks=decided)
    figure.tell(
        trace,
        "cases",
        f"The last step settled the sets that decide {said.set_text(decided, 4)} "
        f"{shape_chip('path', 'as S does')}. Any other set takes {shape_chip('others', 'a red branch')}. "
        "Each branch was matched by halves too, and none beats S."
        + " The search did the same for each other threshold."
        * maximal,
    )
