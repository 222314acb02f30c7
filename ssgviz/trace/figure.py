"""Composes a figure from boxes, dots, lines and words, one beat at a time."""

import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any, Literal, NamedTuple, Unpack, cast

from ssgviz.model.graph import Graph, Point
from ssgviz.model.numbers import number_text, scale_down
from ssgviz.trace.chips import with_short_names, without_chips
from ssgviz.trace.record import FigureRecord, Look, Shape, Tone
from ssgviz.trace.recorder import Recorder

# A figure of up to WIDTH by 390 is shown at about its own size on a laptop.
WIDTH, LEFT, RIGHT = 520, 12, 508
TYPE_SIZE, LINE_HEIGHT = 15, 19
_SMALL_TYPE, _SMALLEST_TYPE = 12.5, 10
_LETTER_WIDTH = 0.5  # of the type size
_WIDTHS = dict.fromkeys(" .,:;'fijlrtI(){}/-", 0.3) | dict.fromkeys("mwMW…%", 0.88)
_LONG_NUMBER = re.compile(r"(?<![\w.#])\d{5,}")  # the stage sets it in groups of three digits
_ROUNDED = re.compile(r"(?<![\w.#])\d{5,}(?:\.\d+)?")


class Term(NamedTuple):
    """One side of a comparison: a number as it is shown, and what it is."""

    number: str
    meaning: str
    tone: Tone = "ink"


Relation = Literal["<", "≤", "=", "≥", ">"]


def text_width(text: str, size: float = TYPE_SIZE) -> float:
    """About as wide as the widest font that may stand in for ours."""
    return _ems(without_chips(text)) * size


@lru_cache(4096)
def _ems(text: str) -> float:
    gaps = sum((len(digits) - 1) // 3 for digits in _LONG_NUMBER.findall(text))
    return 0.22 * gaps + sum(
        _WIDTHS.get(letter) or (1 if letter >= "\u2e80" else 0.7 if letter.isupper() else 0.56)
        for letter in text
    )


def _briefer(text: str) -> Iterator[tuple[str, float]]:
    """Ever shorter forms, each with the least type size at which it is better than the next.

    >>> [form for form, _ in _briefer("123456789 in")][-2:]
    ['1.2e8 in', '1e8 in']
    """
    yield without_chips(text), _SMALL_TYPE
    for most in (18, 12):
        yield with_short_names(text, most), _SMALL_TYPE
    yield (text := with_short_names(text, 8)), _SMALLEST_TYPE
    for places in (3, 1, 0):
        yield _with_round_numbers(text, places), _SMALLEST_TYPE


def _with_round_numbers(text: str, places: int) -> str:
    return _ROUNDED.sub(lambda number: f"{Decimal(number[0]):.{places}e}".replace("+", ""), text)


def _fitted(text: str, size: float, room: float) -> tuple[str, float]:
    for form, least in _briefer(text):
        if text_width(form, min(size, least)) <= room + 2:
            break
    size = round(min(size, max(_SMALLEST_TYPE, room / (text_width(form, 1) or 1))), 1)
    while len(form) > 2 and text_width(form, size) > room + 4:
        form = form[:-2] + "…"
    return form, size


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
        """One line, centred on y. It is shrunk and shortened to fit `room`, and kept within the figure."""
        wanted, weight = look.get("size", TYPE_SIZE), 1.05 if look.get("bold") else 1
        text, size = _fitted(text, wanted, min(room, WIDTH - 8) / weight)
        if size != wanted:
            look["size"] = size
        width = text_width(text, size) * weight
        before = width * {"start": 0, "middle": 0.5, "end": 1}[look.get("align", "middle")]
        x = max(4 + before, min(x, WIDTH - 4 - width + before))
        self._add("text", (x, y), y + size * 0.6, look)["text"] = text

    def caption(self, y: float, text: str, x: float = LEFT, room: float = 0, **look: Unpack[Look]) -> float:
        """Words from x onward, wrapped. Returns the y of the line after them."""
        size = look.get("size", TYPE_SIZE)
        look.setdefault("align", "start")
        room = room or RIGHT - x
        for line in textwrap.wrap(with_short_names(text, 16), max(4, int(room / size / _LETTER_WIDTH))):
            self.text(x, y, line, room, **look)
            y += size * LINE_HEIGHT / TYPE_SIZE
        return y

    def claim(self, y: float, first: Term, *rest: Relation | Term, **look: Unpack[Look]) -> float:
        """A chain such as 3 < 5 ≤ 6, with each number's meaning under it. Returns the y below it."""
        chain = [first, *rest]
        # "21 ≤ 21" reads as a mistake.
        for i in range(1, len(chain), 2):
            if chain[i] in ("≤", "≥") and chain[i - 1][0] == chain[i + 1][0]:
                chain[i] = "="
        share = (RIGHT - LEFT) / (len(rest) / 2 + 1)
        bottom = y
        for i, part in enumerate(chain):
            x = LEFT + share * (i + 1) / 2
            if isinstance(part, Term):
                number = look | {"size": 20, "bold": True, "tone": part.tone}
                self.text(x, y, part.number, share - 20, **number)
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
