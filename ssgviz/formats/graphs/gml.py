"""GML. networkx's reader refuses missing labels, repeated edges and text that is not ASCII."""

import re
from collections.abc import Iterator
from typing import Any

from ssgviz.formats.draft import Draft, too_deep
from ssgviz.formats.options import ReadOptions
from ssgviz.formats.scanning import without_references
from ssgviz.formats.tables.attributes import note_edge_attributes, take_attributes
from ssgviz.model.errors import InputError
from ssgviz.model.limits import MAX_NESTING
from ssgviz.model.wording import quoted

_SPACE = r"(?:\s++|#[^\n]*+)*+"
_ENTRY = re.compile(
    _SPACE
    + r"(?:([A-Za-z_][\w.-]*+)"
    + _SPACE
    + r'(?:(\[)|"([^"]*+)"|([^\s\[\]"]++))|(\])|(\S[^\n]{0,40})|\Z)'
)


def read(text: str, draft: Draft, options: ReadOptions) -> None:
    attributes: dict[str, dict[str, object]] = {}
    on_edges: dict[str, object] = {}
    graphs = 0
    # The limit on arcs needs this before the graph closes.
    draft.undirected = not re.search(r"\bdirected\s+(1|true)", text)
    for kind, members, line in _blocks(text):
        if kind == "edge":
            draft.add_arc(_needed(members, "source", kind, line), _needed(members, "target", kind, line))
            on_edges |= members
        elif kind == "node":
            draft.declare(vertex := _needed(members, "id", kind, line), None, line)
            for name, value in members.items():
                if name != "id":
                    attributes.setdefault(name, {})[vertex] = value
        elif graphs:
            raise InputError(f"Line {line}: A second graph starts here; keep one graph in a file.")
        else:
            graphs += 1
            draft.undirected = members.get("directed", "0") not in ("1", "true")
            draft.budget = members.get("budget")
    if not graphs:
        raise InputError('The file has no "graph [ … ]".')
    take_attributes(draft, attributes, options)
    note_edge_attributes(draft, on_edges)
    if "label" not in options.columns:
        draft.name_by_labels()


def _blocks(text: str) -> Iterator[tuple[str, dict[str, Any], int]]:
    """Each node, edge and graph as it closes, with its first line. Nested or repeated values become []."""
    stack: list[tuple[str, dict[str, Any], int]] = [("", {}, 1)]
    line, counted = 1, 0
    for match in _ENTRY.finditer(text):
        key, opens, string, word, closes, stray = match.groups()
        if key and not opens:
            members, value = stack[-1][1], word or without_references(string)
            members[key] = value if members.get(key, value) == value else []
            continue
        line += text.count("\n", counted, position := match.start(1) if key else match.end())
        counted = position
        if opens:
            if len(stack) > MAX_NESTING:
                raise too_deep(line)
            stack.append((key.lower(), {}, line))
        elif closes and len(stack) > 1:
            block = stack.pop()
            if len(stack) == 1:
                if block[0] == "graph":
                    yield block
            elif len(stack) == 2 and stack[1][0] == "graph" and block[0] in ("node", "edge"):
                yield block
            elif block[0] in ("node", "edge"):
                raise InputError(
                    f'Line {stack[-1][2]}: The "[" of this {quoted(stack[-1][0])} is not closed.'
                )
            elif block[0] == "labelgraphics" and "text" in block[1]:
                stack[-1][1].setdefault("label", block[1]["text"])
            elif block[0] in ("data", "attributes", "properties"):
                stack[-1][1].update(block[1] | stack[-1][1])
        elif closes or stray:
            raise InputError(f"Line {line}: Expected a GML key and value, not {quoted(closes or stray)}.")
    if len(stack) > 1:
        raise InputError(f'Line {stack[-1][2]}: The "[" of this {quoted(stack[-1][0])} is not closed.')


def _needed(members: dict[str, Any], key: str, kind: str, line: int) -> str:
    if not isinstance(value := members.get(key), str):
        raise InputError(f'Line {line}: This {kind} must have exactly one "{key}".')
    return value
