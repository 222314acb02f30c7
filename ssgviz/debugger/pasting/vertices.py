"""The ways in which text can point at an instance's vertices."""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from ssgviz.model.errors import InputError
from ssgviz.model.instance import Instance, display_names
from ssgviz.model.wording import did_you_mean, quoted

NUMBER = r"[-+]?(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d++)?"
FLAG = rf"(?:{NUMBER}|(?i:true|false|yes|no))"
_TOLERANCE = 1e-3  # wider than any solver's tolerance for integers


class Reading(NamedTuple):
    """One way to take a text. `how` completes "Read as …"; a text led by `key` and a colon is read so."""

    key: str
    how: str
    vertices: frozenset[int]


class Vertices:
    def __init__(self, instance: Instance) -> None:
        self.ids, self.n = instance.vertices, len(instance.weights)
        names = {name: v for v, name in enumerate(display_names(instance))}
        self.index = names | {vertex: v for v, vertex in enumerate(self.ids)}

    def named(self, names: Iterable[str]) -> frozenset[int]:
        try:
            return frozenset(map(self.index.__getitem__, names))
        except KeyError as error:
            raise self.unknown(error.args[0]) from None

    def unknown(self, name: str) -> InputError:
        return InputError(f"There is no vertex {quoted(name)}.{did_you_mean(name, self.index)}")

    @cached_property
    def separators(self) -> set[str]:
        """Those that some name has in it."""
        return {glue for glue in (", ", " ") if any(glue in name for name in self.index)}

    @cached_property
    def by_number(self) -> list[int] | None:
        """The vertices in the order of their ids, if all are whole numbers."""
        if not all(map(is_whole, self.ids)):
            return None
        return sorted(range(self.n), key=lambda v: int(self.ids[v]))

    @cached_property
    def by_identifier(self) -> dict[str, int]:
        """Modelling tools turn "Floor plan" into Floor_plan. Names that then clash are left out."""
        found: dict[str, set[int]] = {}
        for name, v in self.index.items():
            found.setdefault(re.sub(r"\W", "_", name), set()).add(v)
        return {name: min(vertices) for name, vertices in found.items() if len(vertices) == 1} | self.index

    def countings(self, numbers: Sequence[str]) -> list[tuple[str, str, list[int]]]:
        """For each way to count the vertices that has all these numbers: its key, its words, the vertices."""
        if not numbers or not all(map(is_whole, numbers)):
            return []
        values = list(map(int, numbers))
        return [
            (
                f"from-{first}",
                f"places in the graph's order, counted from {first}",
                [v - first for v in values],
            )
            for first in (1, 0)
            if first <= min(values) and max(values) < self.n + first
        ]


def is_whole(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) < 20


def flag_of(text: str) -> bool | None:
    """None for anything but a yes or a no.

    >>> [flag_of(text) for text in ("0.9999999", "-0.0", "1e-9", "TRUE", "0.5", "a")]
    [True, False, False, True, None, None]
    """
    if not re.fullmatch(FLAG, text, re.ASCII):
        return None
    if text.isalpha():
        return text.lower() in ("true", "yes")
    return next((bool(whole) for whole in (0, 1) if abs(float(text) - whole) <= _TOLERANCE), None)


def not_a_flag(what: str, value: str) -> InputError:
    return InputError(
        f"{what} is {quoted(value, 30)}, which is neither 0 nor 1: a vertex is in the set or not."
    )
