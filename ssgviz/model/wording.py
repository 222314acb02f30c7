"""Small helpers for sentences that contain users' names and counts."""

import difflib
import re
from collections.abc import Iterable, Sequence

_NUMBER = re.compile(r"[-+−]?[0-9.,]*[0-9]")


def as_name(name: str) -> str:
    """A name that cannot be taken for a weight.

    >>> as_name("7"), as_name("v7")
    ('#7', 'v7')
    """
    return f"#{name}" if _NUMBER.fullmatch(name) else name


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def quoted(text: str, most: int = 60) -> str:
    """Users' text in quotes, on one line and of bounded length."""
    return '"' + "".join(c if c.isprintable() else " " for c in shortened(text, most)) + '"'


def count(number: int, one: str, many: str | None = None) -> str:
    """A count with its noun.

    >>> count(1, "arc"), count(1200, "vertex", "vertices")
    ('1 arc', '1,200 vertices')
    """
    return f"{number:,} {one if number == 1 else many or one + 's'}"


def listing(names: Sequence[str], most: int = 8) -> str:
    """Names with commas, cut short when there are many.

    >>> listing(["a", "b", "c", "d"], most=2)
    'a, b and 2 more'
    """
    if len(names) > most + 1:
        return f"{', '.join(names[:most])} and {len(names) - most:,} more"
    return ", ".join(names)


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known name, led by a space; empty if there are no names."""
    folded = {candidate.casefold(): candidate for candidate in known}
    target = name.casefold()
    nearest = difflib.get_close_matches(target, folded, n=1) or difflib.get_close_matches(
        target, list(folded)[:5000], n=1, cutoff=0
    )
    return f" The nearest is {quoted(folded[nearest[0]])}." if nearest else ""
