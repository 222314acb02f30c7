"""What every argument about a reduction starts from, and the marks that they share."""

import zlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ssgviz.algorithms.running.control import Control
from ssgviz.reductions.proof import Proof
from ssgviz.trace.bars import Block, Scale
from ssgviz.trace.figure import LEFT
from ssgviz.trace.record import Question
from ssgviz.trace.recorder import Recorder
from ssgviz.trace.scene import Scene

_MOST_BLOCKS = 48
_ROW_HEIGHT = 24


class Limit(NamedTuple):
    """An amount that is marked on a bar or a line."""

    amount: int
    name: str


@dataclass(frozen=True)
class Case:
    """A proof on the stage. `control` limits any further search that a picture needs."""

    trace: Recorder
    source: Scene
    target: Scene
    proof: Proof
    control: Control

    def paint(self, source: Iterable[int] = (), target: Iterable[int] = ()) -> None:
        """Show one set on each side, and nothing else."""
        self.source.clear()
        self.target.clear()
        self.source.paint(picked=source)
        self.target.paint(picked=target)


def question(prompt: str, right: str, wrong: Iterable[str], explanation: str) -> Question | None:
    """A question for Predict, if there is a wrong choice. The order gives nothing away."""
    choices = sorted(
        {right, *wrong}, key=lambda choice: zlib.crc32(f"{choice}{prompt}{explanation}".encode())
    )
    if len(choices) < 2:
        return None
    return {
        "prompt": prompt,
        "choices": choices,
        "answers": [choices.index(right)],
        "explanation": explanation,
    }


def repeated(block: Block, times: int) -> list[Block]:
    """So many of a block, or one that stands for them all where they would be too thin to see."""
    return [block] * times if times <= _MOST_BLOCKS else [block._replace(amount=block.amount * times)]


def labelled_row(
    scale: Scale, y: float, label: str, blocks: Sequence[Block], limit: Limit | None = None
) -> float:
    """A bar under its words, in a frame that ends at the limit. Returns the y of the next row."""
    figure, top, bottom = scale.figure, y + 10, y + 10 + _ROW_HEIGHT
    figure.text(LEFT, y, label, align="start", size=14)
    if limit:
        x = scale.x(limit.amount)
        figure.box(LEFT, top, x - LEFT, _ROW_HEIGHT, tone="muted", fill="none", stroke=1)
    scale.blocks(top, blocks, height=_ROW_HEIGHT)
    if limit:
        # The line stops short of the words that a block may hold.
        figure.line([(x, top - 2), (x, top + 3)], stroke=2.5)
        figure.line([(x, bottom - 3), (x, bottom + 13)], stroke=2.5)
        figure.text(x - 4, bottom + 9, limit.name, align="end", size=13, bold=True)
    return bottom + (23 if limit else 16)
