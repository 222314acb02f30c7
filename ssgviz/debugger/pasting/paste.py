"""From a pasted text to its readings, and from a set back to text."""

import ast
import csv
import io
import json
import re
from collections.abc import Iterable
from contextlib import suppress

from ssgviz.debugger.pasting.lists import list_readings, split_list
from ssgviz.debugger.pasting.variables import pair_readings, pairs_in
from ssgviz.debugger.pasting.vertices import Reading, Vertices, flag_of, not_a_flag
from ssgviz.model.errors import InputError
from ssgviz.model.instance import Instance
from ssgviz.model.wording import quoted

_KEYED = re.compile(r"([\w-]+):(.*)", re.DOTALL)
_OUR_LINE = re.compile(r"(?:^|\s)vertices:(.*?)(?: algorithm: .*)?$", re.MULTILINE)
_OUR_TABLE = re.compile(r"id([,;\t])label\1weight\1chosen\s")
_WRAPPED = re.compile(
    r"[\w ]{1,40}[=:] *([\[{(].*[\]})]);?|[\w.]+\(([\[{].*[\]}]|)(?:,\s*dtype=[\w.]+)?\)", re.DOTALL
)
_NUMPY_SCALAR = re.compile(r"\bnp\.(?:\w+\(([^()]*)\)|(True|False)_)")
_SET_KEYS = ("vertices", "chosen", "selected", "solution", "set", "nodes", "x")


def readings_of(text: str, instance: Instance) -> list[Reading]:
    """The different sets that a text could mean: at least one, or else an `InputError`."""
    vertices = Vertices(instance)
    text = text if text in vertices.index else text.lstrip("\ufeff").strip()
    if (keyed := _KEYED.fullmatch(text)) and keyed[1] not in vertices.index and text not in vertices.index:
        with suppress(InputError):
            if wanted := [each for each in _readings(keyed[2].strip(), vertices) if each.key == keyed[1]]:
                return wanted
    distinct: dict[frozenset[int], Reading] = {}
    for reading in _readings(text, vertices):
        distinct.setdefault(reading.vertices, reading)
    return list(distinct.values())


def names_text(ids: Iterable[str]) -> str:
    """A list that reads back as these ids.

    >>> print(names_text(["a", "b, c"]))
    a, "b, c"
    """
    return ", ".join('"' + v.replace('"', '""') + '"' if set(v) & set(',"') else v for v in ids)


def _readings(text: str, vertices: Vertices) -> list[Reading]:
    if text in vertices.index:
        return list_readings([text], vertices)
    if table := _OUR_TABLE.match(text):
        return [Reading("table", "a Solution CSV", _from_table(text[table.end() :], table[1], vertices))]
    if line := _OUR_LINE.search(text):
        names = split_list(line[1].strip(), vertices)
        empty = names == ["none"] and "none" not in vertices.index
        return [Reading("line", "the vertices line of ssgviz solve", vertices.named([] if empty else names))]
    plain = split_list(text, vertices)
    if len(set(plain)) == len(plain) and "\n" not in text and all(name in vertices.index for name in plain):
        return list_readings(plain, vertices)
    bare = _NUMPY_SCALAR.sub(lambda match: match[1] or match[2] or "", text)
    while wrapped := _WRAPPED.fullmatch(bare):
        bare = wrapped[1] or wrapped[2]
    if isinstance(data := _literal(bare), dict | list):
        return _data_readings(data, vertices)
    return _text_readings(bare, plain if bare == text else split_list(bare, vertices), vertices)


def _text_readings(text: str, items: list[str], vertices: Vertices) -> list[Reading]:
    if not all(item in vertices.index for item in items):
        return pair_readings(pairs_in(text, vertices), vertices) or list_readings(items, vertices)
    # Lines such as "3 1" are all names, and may also be names with values.
    paired: list[Reading] = []
    with suppress(InputError):
        paired = pair_readings(pairs_in(text, vertices), vertices)
    listed, repeats = list_readings(items, vertices), len(set(items)) < len(items)
    return [each for each in listed if not (paired and repeats and each.key == "names")] + paired


def _literal(text: str) -> object:
    """The value of JSON, or of a printed Python dict. Numbers stay text, as ids are."""
    with suppress(ValueError, RecursionError):
        return json.loads(text, parse_int=str, parse_float=str)
    if text.startswith("{") and ":" in text and len(text) < 1_000_000:
        with suppress(ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
            return ast.literal_eval(text)
    return None


def _data_readings(data: object, vertices: Vertices) -> list[Reading]:
    if isinstance(data, list | tuple | set):
        return list_readings([str(item) for item in data], vertices)
    if not isinstance(data, dict):
        raise InputError(f"Where the set should be, the text has {quoted(json.dumps(data, default=str))}.")
    for key in _SET_KEYS:
        if key in data and (key not in vertices.index or isinstance(data[key], list | dict)):
            readings = _data_readings(data[key], vertices)
            # In our own JSON they are always names.
            names = [each for each in readings if each.key == "names" and key == "vertices"]
            return [each._replace(how=f'the entry "{key}": {each.how}') for each in names or readings]
    if readings := pair_readings([(str(name), str(value)) for name, value in data.items()], vertices):
        return readings
    if data:
        raise InputError('That object has no list under "vertices", and its keys are not vertices.')
    return list_readings([], vertices)


def _from_table(body: str, separator: str, vertices: Vertices) -> frozenset[int]:
    if "\n" not in body.strip():  # a one-line field has turned the line ends into spaces
        body = re.sub(rf"(\d{separator}(?:yes|no)) +", r"\1\n", body)
    chosen: set[int] = set()
    try:
        for number, row in enumerate(csv.reader(io.StringIO(body.strip()), delimiter=separator), 2):
            if not row:
                continue
            if len(row) != 4 or (flag := flag_of(row[3].strip())) is None:
                raise not_a_flag(f"The last cell of row {number}", row[-1])
            # The apostrophe keeps a spreadsheet from running a name as a formula.
            vertex = vertices.named([row[0] if row[0] in vertices.index else row[0].removeprefix("'")])
            chosen |= vertex if flag else set()
    except csv.Error as error:
        raise InputError(f"The table cannot be read: {error}.") from None
    return frozenset(chosen)
