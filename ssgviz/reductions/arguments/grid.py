"""The pairs (edges, vertices) that a graph can reach, each with its weight in a Clique target."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Literal, Unpack

from ssgviz.reductions.arguments.case import Case
from ssgviz.reductions.arguments.density import Fewest, fewest_vertices
from ssgviz.reductions.clique import FromClique
from ssgviz.trace.figure import LEFT, RIGHT, Figure
from ssgviz.trace.record import Look, Tone

Cell = tuple[int, int]  # edges, vertices
State = Literal["reached", "impossible", "unknown"]

_MOST_ROWS, _MOST_COLUMNS = 7, 9
_LEFT, _TOP, _ROW = 66, 42, 27
_LOOKS: dict[State, Look] = {
    "reached": {"key": "reached", "tone": "accent", "stroke": 0},
    "impossible": {"key": "impossible", "tone": "line", "fill": "none", "stroke": 1},
    "unknown": {"key": "unknown", "tone": "muted", "fill": "none", "stroke": 1, "dashed": True},
}
_KEY: dict[State, str] = {
    "reached": "this graph has such a set",
    "impossible": "it has none",
    "unknown": "not settled in time",
}


class Grid:
    """The rows and columns near the cell that weighs B. Weights rise in reading order."""

    def __init__(self, reduction: FromClique, case: Case) -> None:
        source, k, pairs, proof = reduction.source, reduction.k, reduction.pairs, case.proof
        self.reduction, self.goal = reduction, (pairs, k)
        self.below: Cell = (min(pairs - 1, len(source.arcs)), source.n)
        self.rows = _ticks(pairs + 1, [pairs, self.below[0], pairs + 1], _MOST_ROWS)
        answer = proof.finding.answer
        start = reduction.backward(proof.finding.chosen) if answer == "yes" else proof.source_set
        self.fewest: dict[int, Fewest] = {}
        for edges in sorted(self.rows, key=lambda edges: abs(edges - pairs)):
            if edges <= len(source.arcs):
                least = k + 1 if edges >= pairs and answer == "no" else 0
                control = case.control.within(case.control.remaining() / 2)
                self.fewest[edges] = fewest_vertices(source, edges, start, least, control)
        held = self.fewest.get(pairs)
        self.above: Cell | None = (pairs, len(held.vertices)) if held else None
        self.columns = _ticks(source.n, [k, source.n, (self.above or self.goal)[1]], _MOST_COLUMNS)
        self._width = (RIGHT - _LEFT) / len(self.columns)

    def weight(self, cell: Cell) -> int:
        return cell[0] * self.reduction.long + cell[1] * self.reduction.short

    def state(self, cell: Cell) -> State:
        fewest = self.fewest.get(cell[0])
        if fewest is None or cell[1] < fewest.least:
            return "impossible"
        return "reached" if cell[1] >= len(fewest.vertices) else "unknown"

    def draw(self, figure: Figure) -> float:
        """Returns the y below the grid and its key."""
        figure.text(
            (_LEFT + RIGHT) / 2 - 20, 10, "vertices in the set (short blocks)", size=14, tone="violet"
        )
        figure.text(LEFT - 8, 10, "edges", size=14, tone="amber", align="start")
        figure.text(LEFT - 8, 27, "(long)", size=14, tone="amber", align="start")
        for vertices in self.columns:
            x = self._corner((self.rows[0], vertices))[0] + self._width / 2
            figure.text(x, _TOP - 12, str(vertices), size=14, tone="violet", bold=True)
        states = set()
        for edges in self.rows:
            y = self._corner((edges, self.columns[0]))[1] + _ROW / 2
            figure.text(_LEFT - 26, y, str(edges), size=14, tone="amber", bold=True)
            for vertices in self.columns:
                cell = (edges, vertices)
                states.add(state := self.state(cell))
                x, top = self._corner(cell)
                figure.box(x + 1, top + 1, self._width - 2, _ROW - 2, **_LOOKS[state])
                tone: Tone = "ink" if state == "reached" else "muted"
                tone = "red" if cell > self.goal else tone
                figure.text(
                    x + self._width / 2, y, str(self.weight(cell)), self._width - 4, size=13.5, tone=tone
                )
        for row in _after_gaps(self.rows):
            figure.text(_LEFT - 44, _TOP + row * _ROW, "⋮", tone="muted")
        for column in _after_gaps(self.columns):
            figure.text(_LEFT + column * self._width, _TOP - 12, "…", tone="muted")
        y = _TOP + len(self.rows) * _ROW + 16
        for (state, words), x in zip(_KEY.items(), (LEFT, 226, 346), strict=True):
            if state in states:
                figure.box(x, y - 7, 20, 14, **_LOOKS[state])
                figure.text(x + 26, y, words, size=13.5, align="start")
        figure.text(RIGHT, 10, "red: past B", size=13.5, align="end", tone="red")
        return y + 24

    def ring(self, figure: Figure, cell: Cell, **look: Unpack[Look]) -> None:
        figure.box(*self._corner(cell), self._width, _ROW, **(look | {"fill": "none", "stroke": 3}))

    def _corner(self, cell: Cell) -> tuple[float, float]:
        return _LEFT + self.columns.index(cell[1]) * self._width, _TOP + self.rows.index(cell[0]) * _ROW


def _ticks(top: int, needed: Sequence[int], most: int) -> list[int]:
    """Numbers from 0 to `top`: those needed, and then those nearest the first of them."""
    middle = needed[0]
    near = {*needed, *range(max(0, middle - most), min(top, middle + most) + 1)}
    return sorted(sorted(near, key=lambda tick: (tick not in needed, abs(tick - middle), tick))[:most])


def _after_gaps(ticks: Iterable[int]) -> list[int]:
    return [place for place, (before, after) in enumerate(pairwise(ticks), 1) if after > before + 1]
