"""Why trying every threshold finds the lightest maximal set: the windows, one beneath the other."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ssgviz.trace.bars import Scale
from ssgviz.trace.chips import shape_chip
from ssgviz.trace.figure import LEFT, RIGHT, Figure
from ssgviz.trace.recorder import Recorder

_MOST_ROWS, _PITCH, _HEIGHT = 5, 46, 20


class Guesses(NamedTuple):
    """What a search made of its thresholds, in multiples of `unit`."""

    thresholds: Sequence[int]
    least: Mapping[int, int | None]  # for each table that was read, the least total in its window
    unit: int


def show_guesses(trace: Recorder, guesses: Guesses, line: str) -> None:
    """One step. Some table must have caught a total."""
    said, unit = trace.scene.spoken, guesses.unit
    least = {t * unit: total and total * unit for t, total in guesses.least.items()}
    thresholds = [t * unit for t in guesses.thresholds]
    best = min(total for total in least.values() if total is not None)
    winner = max(t for t in least if least[t] == best)
    shown = sorted(sorted(least, key=lambda t: abs(t - winner))[:_MOST_ROWS], reverse=True)
    too_high = min((t for t in thresholds if max(least) < t <= said.budget), default=None)
    too_low = max((t for t in thresholds if t < min(least)), default=None)

    figure = Figure("Every guess of t, and what its window catches")
    low = max(0, said.budget - shown[0] - shown[0] // 8 - 1)
    scale, y = Scale(figure, said, said.budget, low, LEFT + 120), 34.0

    def row(t: int, also: str, words: str, caught: int | None = None) -> None:
        nonlocal y
        name = f"t = {said.text(t)}" if t <= said.budget else "t > B"
        figure.text(LEFT, y + _HEIGHT / 2, name + also, 112, align="start", bold=t == winner, size=14)
        x, is_read = scale.x(said.budget - t), t in least
        figure.box(x, y, RIGHT - x, _HEIGHT, tone="green" if is_read else "muted", dashed=not is_read)
        if caught is not None:
            key = "least" if t == winner else "caught"
            figure.dot(scale.x(caught), y + _HEIGHT / 2, 6, tone="accent", fill="solid", key=key)
        figure.text(
            RIGHT - 6,
            y + _HEIGHT + 10,
            words,
            align="end",
            size=13.5,
            tone="muted" if caught is None else "accent",
            bold=t == winner,
        )
        y += _PITCH

    if too_high is not None:
        row(too_high, " and up", "no set at all: the lighter vertices that must join exceed B")
    for t in shown:
        window = f"above {said.text(said.budget - t)}" if t <= said.budget else "from 0"
        total = least[t]
        found = "its table has none" if total is None else f"its table's least is {said.text(total)}"
        row(t, "", f"totals {window}: {found}", total)
    if too_low is not None:
        row(too_low, " and down", f"not tried: no total in the window is under {said.text(best)}")
    scale.wall(10, y - _PITCH + _HEIGHT)
    figure.text(LEFT, 10, "a larger t has a wider window, but forces more in", 380, align="start", size=14)
    if others := len(least) - len(shown):
        figure.text(LEFT, y + 4, f"and {others:,} more, none of them better", align="start", tone="muted")
    figure.tell(
        trace,
        line,
        "The lightest vertex that could join a maximal set has some weight t, and that set lies in this t's "
        "window. So trying each weight as t misses none, and "
        f"{shape_chip('least', f'the least total caught, {said.text(best)}')}, is the optimum.",
    )
