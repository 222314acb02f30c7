"""Words that point at marks. The stage draws a chip in its mark's colour, and pointing at either lights both.

A chip is carried inside an ordinary string, between Unicode noncharacters, so sentences stay f-strings.
"""

import re

from ssgviz.model.wording import shortened

_DELIMITERS = re.compile("[\ufdd0-\ufdd2]")
_NAME = re.compile("\ufdd0vertex[^\ufdd1]*\ufdd1([^\ufdd2]*)\ufdd2")
_CHIP = re.compile("\ufdd0[^\ufdd1]*\ufdd1|\ufdd2")


def _chip(target: str, text: str) -> str:
    return f"\ufdd0{target}\ufdd1{_DELIMITERS.sub('', without_chips(text))}\ufdd2"


def vertex_chip(scene: int, vertex: int, name: str) -> str:
    return _chip(f"vertex:{scene}:{vertex}", name)


def row_chip(row: int, text: str) -> str:
    """Words that stand for a row of the table on show."""
    return _chip(f"row:{row}", text)


def set_chip(key: str, text: str) -> str:
    """Words that stand for a named set of the legend."""
    return _chip(f"set:{key}", text)


def shape_chip(key: str, text: str) -> str:
    """Words that stand for the shapes with that key in the figure on show."""
    return _chip(f"shape:{key}", text)


def with_short_names(text: str, most: int) -> str:
    """The words alone, with no vertex's name longer than `most`."""
    return without_chips(_NAME.sub(lambda name: shortened(name[1], most), text))


def without_chips(text: str) -> str:
    """The words alone.

    >>> without_chips(f"{vertex_chip(0, 1, 'a')} fits.")
    'a fits.'
    """
    return _CHIP.sub("", text)
