"""Amounts as lengths on a figure: blocks laid end to end against the budget."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple, Unpack

from ssgviz.model.graph import Graph
from ssgviz.trace.figure import LEFT, RIGHT, WIDTH, Figure, amount_text, text_width
from ssgviz.trace.record import Look, Tone

BAR_HEIGHT = 38
Amount = int | Fraction


class Block(NamedTuple):
    amount: Amount
    name: str = ""
    tone: Tone = "accent"
    vertices: Sequence[int] = ()
    key: str = ""


@dataclass(frozen=True)
class Scale:
    """Places the amounts from `low` to `high` across the figure."""

    figure: Figure
    graph: Graph
    high: Amount
    low: Amount = 0
    left: float = LEFT

    def x(self, amount: Amount) -> float:
        share = (amount - self.low) / ((self.high - self.low) or 1)
        return self.left + (RIGHT - self.left) * float(max(0, min(1, share)))

    def blocks(
        self,
        y: float,
        blocks: Iterable[Block],
        start: Amount = 0,
        height: float = BAR_HEIGHT,
        **look: Unpack[Look],
    ) -> None:
        """Blocks end to end, each with its name and amount as far as they fit."""
        timing = look.copy()
        timing.pop("dashed", None)
        for block in blocks:
            x, width = self.x(start), self.x(start + block.amount) - self.x(start)
            self.bare(y, block, start, height, **look)
            start += block.amount
            amount, middle = amount_text(self.graph, block.amount), y + height / 2
            named = block.name and min(text_width(block.name, 11), 40) <= width - 4
            numbered = text_width(amount, 12.5) <= width - 2
            if named and numbered and height >= BAR_HEIGHT:
                self.figure.text(x + width / 2, middle - 8, block.name, width - 4, **(timing | {"size": 14}))
                middle += 9
            elif named and text_width(both := f"{block.name}: {amount}", 13) <= width - 4:
                amount = both
            if numbered or named:
                text = amount if numbered else block.name
                self.figure.text(x + width / 2, middle, text, width - 2, **(timing | {"bold": numbered}))

    def bare(self, y: float, block: Block, start: Amount, height: float, **look: Unpack[Look]) -> None:
        """A block with no words in it."""
        x, width = self.x(start), self.x(start + block.amount) - self.x(start)
        own: Look = {
            "tone": block.tone,
            "vertices": list(block.vertices),
            "stroke": 1.5 if width > 4 else 0.5,
        }
        self.figure.box(x, y, width, height, **(own | ({"key": block.key} if block.key else {}) | look))

    def budget(self, y: float, height: float = BAR_HEIGHT, **look: Unpack[Look]) -> None:
        """The empty bar from 0 to B."""
        width = self.x(self.graph.budget) - self.left
        self.figure.box(
            self.left, y, width, height, **(look | {"tone": "muted", "fill": "none", "stroke": 1})
        )

    def wall(self, top: float, bottom: float, **look: Unpack[Look]) -> None:
        """A line at B through several bars, with its name at the top."""
        x = self.x(self.graph.budget)
        self.figure.line([(x, top + 9), (x, bottom)], **(look | {"stroke": 2}))
        self.figure.text(x, top, f"B = {self.graph.budget_text}", **(look | {"bold": True}))

    def heading(self, y: float, text: str, **look: Unpack[Look]) -> None:
        """Words over a bar, which stop short of the wall's name."""
        name = text_width(f"B = {self.graph.budget_text}") * 1.05
        room = min(self.x(self.graph.budget) - name / 2, WIDTH - name) - LEFT - 12
        self.figure.text(LEFT, y, text, room, **(look | {"tone": "accent", "align": "start"}))

    def span(self, y: float, start: Amount, end: Amount, text: str, **look: Unpack[Look]) -> None:
        """A ruler with its words beneath."""
        x, to = self.x(start), self.x(end)
        ruler = [(x, y - 5), (x, y + 5), (x, y), (to, y), (to, y - 5), (to, y + 5)]
        self.figure.line(ruler, **(look | {"stroke": 2}))
        self.figure.text((x + to) / 2, y + 15, text, **(look | {"size": 14}))


def vertex_blocks(graph: Graph, vertices: Iterable[int], tone: Tone = "accent", key: str = "") -> list[Block]:
    """One block a vertex, the heaviest first."""
    ordered = sorted(vertices, key=lambda v: (-graph.weights[v], v))
    return [Block(graph.weights[v], graph.names[v], tone, [v], key) for v in ordered]
