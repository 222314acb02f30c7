"""What every argument about a reduction starts from, and the marks that they share."""

import zlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ssgviz.algorithms.running.control import Control
from ssgviz.reductions.proof import Proof
from ssgviz.trace.bars import Block, Scale
from ssgviz.trace.figure import LEFT
from ssgviz.trace.record import Question
from ssgviz.trace.recorder import Recorder
from ssgviz.trace.scene import Scene

_MOST_BLOCKS = 48
_ROW_HEIGHT = 24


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
    scale: Scale, y: float, label: str, blocks: Sequence[Block], mark: int | None = None
) -> float:
    """A bar under its words, with a line through it at the amount `mark`. Returns the y of the next row."""
    scale.figure.text(LEFT, y, label, align="start", size=14)
    scale.blocks(y + 10, blocks, height=_ROW_HEIGHT)
    if mark is not None:
        scale.figure.line([(scale.x(mark), y + 7), (scale.x(mark), y + _ROW_HEIGHT + 14)], stroke=2.5)
    return y + _ROW_HEIGHT + 26
