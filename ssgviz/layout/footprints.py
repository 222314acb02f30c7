"""The room that a vertex takes: its circle and its caption. ui/static/graph/captions.js keeps within it."""

import re
from typing import NamedTuple

from ssgviz.model.wording import as_name

RADIUS = 20.0
RING = 1.3  # the rings that mark a vertex reach this many radii, and its caption starts there
TYPE_SIZE = 18.0  # the largest at which a caption is set
_LETTER_WIDTH = 0.54
_LINE_LETTERS = 15
_MOST_LINES = 3
_CUT_AT = 16
_MOST_LETTERS_INSIDE = 3


class Footprint(NamedTuple):
    """The radius of a circle, and the size of its caption."""

    radius: float
    width: float
    height: float


def footprint(caption: str, radius: float = RADIUS, weighted: bool = True) -> Footprint:
    """Without a weight to show, the circle holds a short name itself."""
    if not caption or (not weighted and len(caption) <= _MOST_LETTERS_INSIDE):
        return Footprint(radius, 0, 0)
    # The stage writes the name 7 as #7, so that it is not read as a weight.
    lines = as_name(caption).split("\n")
    return Footprint(radius, max(map(_letters, lines)) * _LETTER_WIDTH * TYPE_SIZE, len(lines) * TYPE_SIZE)


def footprint_anywhere(name: str, weighted: bool = True) -> Footprint:
    """Room for a name both on the stage, which wraps it, and in the editor, which cuts it short."""
    return Footprint(
        *map(max, *(footprint(text, weighted=weighted) for text in (wrapped(name), name[:_CUT_AT])))
    )


def wrapped(name: str) -> str:
    """A name in a few short lines. One too long for them loses its middle, as ends tell names apart.

    >>> wrapped("Review the wiring_diagram").splitlines()
    ['Review the', 'wiring_diagram']
    >>> wrapped("Order all the parts that the second prototype needs (2.4)").splitlines()
    ['Order all the', 'parts that the', '…pe needs (2.4)']
    """
    name = " ".join(name.split())
    lines = [""]
    for word in re.findall(r"[^ _/-]+[ _/-]*|[ _/-]+", name):
        for part in [word] if _letters(word.rstrip()) <= _LINE_LETTERS else word:
            if _letters((lines[-1] + part).rstrip()) > _LINE_LETTERS:
                lines.append("")
            lines[-1] += part
    if len(lines) > _MOST_LINES:
        end = "".join(lines[_MOST_LINES - 1 :])[1 - _LINE_LETTERS :]
        while _letters(end) >= _LINE_LETTERS:
            end = end[1:]
        lines[_MOST_LINES - 1 :] = [f"…{end}"]
    return "\n".join(line.strip() for line in lines)


def _letters(text: str) -> float:
    """A width, counted in Latin letters."""
    return sum(1 / _LETTER_WIDTH if letter >= "\u2e80" else 1 for letter in text)
