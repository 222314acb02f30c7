"""Composes a figure from boxes, dots, lines and words, one beat at a time."""

import textwrap
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, NamedTuple, Unpack, cast

from ssgviz.model.graph import Graph, Point
from ssgviz.model.numbers import number_text, scale_down
from ssgviz.trace.chips import without_chips
from ssgviz.trace.record import FigureRecord, Look, Shape, Tone
from ssgviz.trace.recorder import Recorder

# A figure of up to WIDTH by 390 is shown at about its own size on a laptop.
WIDTH, LEFT, RIGHT = 520, 12, 508
TYPE_SIZE, LINE_HEIGHT = 15, 19
_LETTER_WIDTH = 0.5  # of the type size


class Term(NamedTuple):
    """One side of a comparison: a number as it is shown, and what it is."""

    number: str
    meaning: str
    tone: Tone = "ink"


Relation = Literal["<", "≤", "=", "≥", ">"]


def text_width(text: str, size: float = TYPE_SIZE) -> float:
    if text.isascii():
        return len(text) * _LETTER_WIDTH * size
    return sum(1 if letter >= "\u2e80" else _LETTER_WIDTH for letter in without_chips(text)) * size


def amount_text(graph: Graph, amount: int | Fraction) -> str:
    """An amount in the user's units. A fraction is rounded, which keeps the order of any two."""
    if amount.denominator == 1:
        return graph.text(int(amount))
    rounded = Decimal(scale_down(round(amount * 100), graph.places + 2))
    return number_text(rounded.normalize()) if rounded % 1 else str(int(rounded))


class Figure:
    """Shapes appear at the beat in which they are added, and stay unless they have an `until`."""

    def __init__(self, title: str, *, proof: bool = True) -> None:
        self.beat = 0
        self.record: FigureRecord = {
            "title": without_chips(title),
            "proof": proof,
            "width": WIDTH,
            "height": 1,
            "shapes": [],
            "claims": [],
        }

    def tell(self, trace: Recorder, line: str, text: str, **options: Any) -> None:
        """Record a step that shows the figure as it stands, and begin the next beat."""
        trace.figure(self.record, self.beat)
        trace.step(line, text, **options)
        self.beat += 1

    def box(self, x: float, y: float, width: float, height: float, **look: Unpack[Look]) -> None:
        self._add("box", (x, y, width, height), y + height, look)

    def dot(self, x: float, y: float, radius: float, **look: Unpack[Look]) -> None:
        self._add("dot", (x, y, radius), y + radius, look)

    def line(self, points: Sequence[Point], **look: Unpack[Look]) -> None:
        """A broken line. An arrow is straight, or bends toward the middle one of three points."""
        self._add("line", (c for point in points for c in point), max(y for _, y in points), look)

    def text(self, x: float, y: float, text: str, room: float = WIDTH, **look: Unpack[Look]) -> None:
        """One line, centred on y. It is shrunk, then cut, to fit `room`, and moved to stay in the figure."""
        text, size = without_chips(text), look.get("size", TYPE_SIZE)
        room = min(room, WIDTH - 8)
        if text_width(text, size) > room:
            look["size"] = size = round(max(min(size, 10.5), room / text_width(text, 1)), 1)
        while len(text) > 2 and text_width(text, size) > room + 2:
            text = text[:-2] + "…"
        width = text_width(text, size)
        before = width * {"start": 0, "middle": 0.5, "end": 1}[look.get("align", "middle")]
        x = max(4 + before, min(x, WIDTH - 4 - width + before))
        self._add("text", (x, y), y + size * 0.6, look)["text"] = text

    def caption(self, y: float, text: str, x: float = LEFT, room: float = 0, **look: Unpack[Look]) -> float:
        """Words from x onward, wrapped. Returns the y of the line after them."""
        size = look.get("size", TYPE_SIZE)
        look.setdefault("align", "start")
        room = room or RIGHT - x
        for line in textwrap.wrap(without_chips(text), max(4, int(room / size / _LETTER_WIDTH))):
            self.text(x, y, line, room, **look)
            y += size * LINE_HEIGHT / TYPE_SIZE
        return y

    def claim(self, y: float, first: Term, *rest: Relation | Term, **look: Unpack[Look]) -> float:
        """A chain such as 3 < 5 ≤ 6, with each number's meaning under it. Returns the y below it."""
        chain = [first, *rest]
        share = (RIGHT - LEFT) / (len(rest) / 2 + 1)
        bottom = y
        for i, part in enumerate(chain):
            x = LEFT + share * (i + 1) / 2
            if isinstance(part, Term):
                number = look | {"size": 20, "bold": True, "tone": part.tone}
                # Long numbers get a gap after every third digit.
                self.text(x, y, part.number, (share - 24) * (0.8 if len(part.number) > 6 else 1), **number)
                meaning = look | {"size": 13, "align": "middle", "tone": part.tone}
                bottom = max(bottom, self.caption(y + 20, part.meaning, x, share - 8, **meaning))
            else:
                self.text(x, y, part, **(look | {"size": 20}))
        self.record["claims"].append(" ".join(p.number if isinstance(p, Term) else p for p in chain))
        return bottom + 8

    def vertex(
        self,
        graph: Graph,
        v: int,
        x: float,
        y: float,
        chosen: bool,
        named_at: float = -26,
        **look: Unpack[Look],
    ) -> None:
        """A vertex as the graph shows it: its weight inside, and its name `named_at` below its centre."""
        own: Look = {"tone": "accent" if chosen else "ink", "fill": "solid" if chosen else "none"}
        self.dot(x, y, 16, **(own | {"vertices": [v]} | look))
        self.text(x, y, graph.text(graph.weights[v]), 30, tone="paper" if chosen else "ink", bold=True)
        self.text(x, y + named_at, graph.names[v], 72, size=14)

    def _add(self, kind: str, at: Iterable[float], bottom: float, look: Look) -> Shape:
        since = {"since": self.beat} if self.beat else {}
        places = [int(c) if c == int(c) else round(c, 1) for c in at]
        shape = cast(Shape, {"kind": kind, "at": places, **since, **look})
        self.record["shapes"].append(shape)
        self.record["height"] = max(self.record["height"], round(bottom + 8))
        return shape
