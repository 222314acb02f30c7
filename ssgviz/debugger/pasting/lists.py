"""A plain list: of names, of one 0 or 1 for each vertex, or of places in the graph's order."""

import csv
import re
from collections.abc import Sequence
from itertools import compress

from ssgviz.debugger.pasting.vertices import NUMBER, Reading, Vertices, flag_of, is_whole, not_a_flag
from ssgviz.model.errors import InputError
from ssgviz.model.wording import count, listing

_BRACKETS = {"{": "}", "[": "]", "(": ")"}
_MOST_PARTS_OF_A_NAME = 20


def split_list(text: str, vertices: Vertices) -> list[str]:
    """The items of a list: apart by commas, semicolons, tabs, line ends or else spaces.

    Brackets and quotes are dropped. Whatever is a vertex's name as it stands is never split.
    """
    known = vertices.index

    def split(part: str, depth: int) -> list[str]:
        if part in known:
            return [part]
        if part != part.strip():
            return split(part.strip(), depth)
        if depth == 0:
            inner = part[1:-1] if part and _BRACKETS.get(part[0]) == part[-1] else part
            parts = re.split(r"[\r\n\t]", inner)
        elif depth == 1:
            quotable = len(part) < 100_000
            cells = next(csv.reader([part], skipinitialspace=True)) if quotable else re.split(", *", part)
            parts = _rejoined(cells, ", ", vertices)
        elif depth == 2:
            parts = part.split(";")
        elif len(part) > 2 and part[0] == part[-1] in "'\"":
            return [part[1:-1]]
        else:
            words = _rejoined(part.split(), " ", vertices)
            if any(word in known for word in words) or all(_is_value(word) for word in words):
                return words
            return [part] * (part != "∅")
        return [name for piece in parts for name in split(piece, depth + 1)]

    return split(text, 0)


def _rejoined(parts: Sequence[str], glue: str, vertices: Vertices) -> list[str]:
    """Put together again the names that have the separator in them, where their parts are not all names."""
    known, joined, start = vertices.index, [], 0
    if glue not in vertices.separators or all(part in known for part in parts):
        return list(parts)
    while start < len(parts):
        ends = range(min(len(parts), start + _MOST_PARTS_OF_A_NAME), start, -1)
        end = next((end for end in ends if glue.join(parts[start:end]) in known), start + 1)
        joined.append(glue.join(parts[start:end]))
        start = end
    return joined


def _is_value(word: str) -> bool:
    return flag_of(word) is not None or bool(re.fullmatch(NUMBER, word))


def list_readings(items: Sequence[str], vertices: Vertices) -> list[Reading]:
    """Every way to take the items. If there is none, the error is that of the likeliest."""
    known = all(item in vertices.index for item in items)
    if len(items) == 1 and not known and re.fullmatch("[01]{2,}", items[0]) and len(items[0]) == vertices.n:
        items = list(items[0])
        return _vector_readings([item == "1" for item in items], vertices)
    flags = list(map(flag_of, items))
    vector = bool(items) and None not in flags
    # Nobody names a vertex twice in [1, 0, 0, 1, 1].
    repeats = len(set(items)) < len(items)
    readings = []
    if known and not (vector and repeats and (len(items) > 2 or len(items) == vertices.n)):
        readings.append(Reading("names", "a list of names", vertices.named(items)))
    if vector and len(items) == vertices.n:
        readings += _vector_readings(list(map(bool, flags)), vertices)
    if not known and not repeats and not any(map(is_whole, vertices.ids)):
        readings += [Reading(key, how, frozenset(places)) for key, how, places in vertices.countings(items)]
    if readings:
        return readings
    if vector and (len(items) > 2 or repeats or not all(map(is_whole, items))):
        raise InputError(
            f"That looks like a 0 or 1 for each vertex, but it has {count(len(items), 'value')} and the "
            f"graph has {count(vertices.n, 'vertex', 'vertices')}."
        )
    if len(items) == vertices.n and all(map(_is_value, items)) and (repeats or not all(map(is_whole, items))):
        raise not_a_flag(f"Value {flags.index(None) + 1}", items[flags.index(None)])
    raise vertices.unknown(next(item for item in items if item not in vertices.index))


def _vector_readings(flags: Sequence[bool], vertices: Vertices) -> list[Reading]:
    orders = {"vector": ("the graph's order", list(range(vertices.n)))}
    if vertices.by_number:
        orders["sorted-vector"] = "the order of their numbers", vertices.by_number
    return [
        Reading(
            key,
            f"a 0 or 1 for each vertex, in {words} ({listing([vertices.ids[v] for v in order], 3)})",
            frozenset(compress(order, flags)),
        )
        for key, (words, order) in orders.items()
    ]
