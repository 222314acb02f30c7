"""A graph as people type it: "a 3", "a -> b, c", "a:3 -> b:4", "a: b c". An arrow reads "needs"."""

import re
from itertools import islice

from ssgviz.formats.draft import Draft
from ssgviz.formats.options import ReadOptions
from ssgviz.formats.tables.headings import is_among
from ssgviz.formats.typed.lines import SAMPLE_LINES, Reader
from ssgviz.formats.typed.signs import (
    TITLES,
    WEIGHED_HEAD,
    are_heads_weighed,
    sampled,
)
from ssgviz.model.errors import InputError
from ssgviz.model.wording import count, quoted

_PRINTED = re.compile(r"(?i)(node|vertex) [0-9]+ ?(:|->)[0-9, \[\]]*")
_TOP = re.compile(r"\s*+(.*[^\s]) *\n(?:([-=]{3,})| *\n)")


def read(text: str, draft: Draft, options: ReadOptions) -> None:
    if text.startswith("{") and text.rstrip().endswith("}") and text.count("{") == 1:
        text = text.rstrip()[1:-1]
    # Programs print an adjacency list as "Vertex 1: 2 3".
    if all(map(_PRINTED.fullmatch, sampled(text, SAMPLE_LINES))):
        text = re.sub(r"(?im)^ *(node|vertex) ", "", text)
    text = _with_weights_marked(text)
    reader = Reader(text, draft)
    for _, fault in reader.faults():
        raise fault
    # The first line is a title if it is underlined, or the only bare name and set apart.
    top = _TOP.match(text)
    title = top and (top[2] or (" " in top[1] and len(reader.lone) == 1)) and draft.arcs and top[1]
    for name in [name for name in reader.lone if is_among(name, TITLES) or name == title]:
        if draft.weights.get(name, 0) is None and not any(name in arc for arc in draft.arcs):
            draft.notices.append(f"{quoted(name)} is read as a title.")
            del draft.weights[name]
    if not draft.arcs and all(weight is None for weight in draft.weights.values()) and not options.format:
        raise InputError(
            'The format is not recognised: no line has an arc such as "a -> b" or a weight such as "a 3".'
        )
    if lone := [
        name
        for name in reader.lone
        if name in draft.weights and not any(name in arc for arc in islice(draft.arcs, SAMPLE_LINES))
    ]:
        lines = count(len(lone), "line")
        draft.notices.append(
            f"{lines} naming a single vertex added no arc, starting with {quoted(lone[0], 30)}."
        )


def _marked(line: re.Match[str]) -> str:
    name, weight, colon, needs = line.groups()
    return f"{name} ({weight}){colon or ' -> '}{needs if '(' in needs else needs.rstrip(') ')}"


def _with_weights_marked(text: str) -> str:
    """Settles two doubts that only the whole text can."""
    if are_heads_weighed(sampled(text, SAMPLE_LINES)):
        return WEIGHED_HEAD.sub(_marked, text.replace("\xa0", " "))
    # A lone "B = 9" is the budget, if the vertex B has its weight elsewhere.
    if text.count("=") == 1 and re.search(r"(?m)^[-* ]*+B,?[ \t]\(?[0-9]|\bB(: ?|\()[0-9]", text):
        return re.sub(r"(?m)^B(?= ?=)", "budget", text)
    return text
