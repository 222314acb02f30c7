"""Variables with their values, as 0/1 solvers print them: `x_sort = 1`, `x[3] 1`, `sort: true`."""

import re
from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

from ssgviz.debugger.pasting.vertices import FLAG, Reading, Vertices, flag_of, is_whole, not_a_flag
from ssgviz.model.errors import InputError
from ssgviz.model.wording import count, quoted

Pair = tuple[str, str]  # a name and its value, which is "" if it has none

# A one-line field turns line ends into spaces, so only the first of these depends on them.
_LINE = re.compile(rf"(.+?)(?:\s*[=:,]\s*|\s+)({FLAG})[,;]?")
_ASSIGNMENT = re.compile(rf"[\s,;]*+(\S.{{0,200}}?) ?[=:] ?({FLAG})(?![^\s,;]|,\d+(?:\s|$))")
_VARIABLE = re.compile(
    r"(?<![^\s,;{])([^\W\d]\w*+(?:\[[^\]\n]{1,200}\]|\([^)\n]{1,200}\)|[^\s=:,;]*+))"
    rf"(?:(?:\s*+(?:=|:|->)\s*+|\s++)({FLAG})(?![^\s,;}}]|,\d))?"
)
_INDEXED = re.compile(r"""(\w+)[\[(] ?['"]?(.+?)['"]?,? ?[\])]""")
_NUMBERED = re.compile(r"([^\W\d]+)(\d+)")


class _Variable(NamedTuple):
    """In `x[3] 1`, "3" is the `subscript`. A vertex's bare name is its own."""

    name: str
    subscript: str
    value: str


def pairs_in(text: str, vertices: Vertices) -> list[Pair]:
    """Vertices with values if the text is nothing else; otherwise every word that could be a variable."""
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    matches = [_LINE.fullmatch(line) if len(line) < 300 else None for line in lines]
    if len(lines) > 1 and all(match and match[1] in vertices.index for match in matches):
        return [(match[1], match[2]) for match in matches if match]
    words = text.split()
    if len(words) % 2 == 0 and _alternate(words[::2], words[1::2], vertices):
        return list(zip(words[::2], words[1::2], strict=True))
    assigned, end = [], 0
    while (match := _ASSIGNMENT.match(text, end)) and match[1] in vertices.index:
        assigned.append((match[1], match[2]))
        end = match.end()
    return _VARIABLE.findall(text) if text[end:].strip(" \r\n,;") else assigned


def _alternate(names: list[str], values: list[str], vertices: Vertices) -> bool:
    return (
        len({*names} & vertices.index.keys()) == len(names)
        and all(flag_of(value) is not None for value in values)
        and any(flag_of(name) is None for name in names)
    )


def pair_readings(pairs: Sequence[Pair], vertices: Vertices) -> list[Reading]:
    """The readings of each family of variables, such as x, that stands for vertices."""
    families: dict[str, list[_Variable]] = {}
    for name, value in pairs:
        family, subscript = _split(name, vertices)
        # A heading such as "objective 13" is no vertex, but "srot 1" may be a mistyped one.
        if family or subscript in vertices.by_identifier or flag_of(value) is not None:
            families.setdefault(family, []).append(_Variable(name, subscript, value))
    valued = sum(bool(value) for _, value in pairs)
    readings: list[Reading] = []
    for family, members in sorted(families.items(), key=lambda each: (-len(each[1]), each[0] != "x")):
        if any(v.value and (v.subscript in vertices.by_identifier or is_whole(v.subscript)) for v in members):
            try:
                readings += _family_readings(family, members, valued - len(members), vertices)
            except InputError:
                if not readings:  # otherwise these are just a model's other variables
                    raise
    return readings


def _split(name: str, vertices: Vertices) -> tuple[str, str]:
    """A variable's family and subscript."""
    if name in vertices.by_identifier or len(name) > 300:
        return "", name
    if match := _INDEXED.fullmatch(name):
        return match[1], match[2]
    cuts = [(name[:i], name[i + 1 :]) for i, letter in enumerate(name) if i and letter in "_#."]
    if cuts:
        return next((cut for cut in cuts if cut[1] in vertices.by_identifier), cuts[0])
    return (match[1], match[2]) if (match := _NUMBERED.fullmatch(name)) else ("", name)


def _family_readings(family: str, members: list[_Variable], others: int, vertices: Vertices) -> list[Reading]:
    flags: dict[str, bool] = {}
    for name, subscript, value in members:
        if not value:
            raise InputError(f"{quoted(name)} has no value of 0 or 1 after it.")
        if (flag := flag_of(value)) is None:
            raise not_a_flag(quoted(name), value)
        if flags.setdefault(subscript, flag) != flag:
            raise InputError(f"{quoted(name)} is both 0 and 1. Paste one solution at a time.")
    what = f"the values of {count(len(flags), f'variable {family}', f'variables {family}')}"
    if not family:
        what = f"{count(len(flags), 'vertex', 'vertices')}, each with a 0 or 1"
    rest = f"; {count(others, 'other value')} left out" * bool(others)
    unknown = next((subscript for subscript in flags if subscript not in vertices.by_identifier), None)
    if unknown is None:
        chosen = frozenset(vertices.by_identifier[name] for name, flag in flags.items() if flag)
        return [Reading(family or "values", f"{what}{', by vertex name' * bool(family)}{rest}", chosen)]
    # Where the names are numbers too, only a full list shows that it counts in another way.
    countable = family and (len(flags) == vertices.n or not vertices.by_number)
    if not (countable and (countings := vertices.countings(list(flags)))):
        raise vertices.unknown(unknown)
    return [
        Reading(f"{family}-{key}", f"{what}, by {how}{rest}", frozenset(compress(places, flags.values())))
        for key, how, places in countings
    ]
