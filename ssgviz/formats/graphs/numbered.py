"""TGF and Pajek: numbered vertices with labels, then pairs of numbers."""

import re

from ssgviz.formats.amounts import is_amount
from ssgviz.formats.draft import Draft
from ssgviz.formats.options import ReadOptions
from ssgviz.formats.scanning import numbered_lines, whole_number
from ssgviz.formats.tables.attributes import Attributes, take_attributes
from ssgviz.model.errors import InputError
from ssgviz.model.limits import check_size
from ssgviz.model.wording import quoted

_WORD = re.compile(r'"([^"]*)"|(\S+)')
_PAJEK_SHAPES = {"ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"}
_PAJEK_DRAWING = "ic bc bw lc la lr lphi fos font x_fact y_fact s_size phi"
_CARRIED = "Weights belong to vertices, so what the edges carry is not used."


def read_tgf(text: str, draft: Draft, options: ReadOptions) -> None:
    labels: dict[str, object] = {}
    in_edges = carries = False
    for number, line in numbered_lines(text):
        name, *rest = line.split(maxsplit=2 if in_edges else 1)
        if name == "#":
            in_edges = True
        elif not in_edges:
            draft.declare(name, None, number)
            labels[name] = rest[0] if rest else name
        elif rest:
            draft.add_arc(_known(name, number, draft), _known(rest[0], number, draft))
            carries = carries or len(rest) > 1
        else:
            raise InputError(f'Line {number}: Expected two vertices, as in "1 2", not {quoted(line)}.')
    take_attributes(draft, {"label": labels}, options)
    draft.notices += [_CARRIED] * carries


def read_pajek(text: str, draft: Draft, options: ReadOptions) -> None:
    attributes: Attributes = {}
    section, sections, skipped, carries = "", set(), [], False
    row = 0
    for number, line in numbered_lines(text):
        words = [a or b for a, b in _WORD.findall(line)] if '"' in line else line.split()
        if line.startswith("%"):
            continue
        if line.startswith("*"):
            heading, row = words[0].lower(), 0
            if heading == "*vertices" and not draft.weights:
                _add_vertices(words, number, draft)
            elif heading == "*network" and draft.weights:
                raise InputError(f"Line {number}: A second graph starts here; keep one graph in a file.")
            elif heading == "*vertices":
                # A vector or a partition counts the vertices again.
                continue
            elif heading not in (
                "*network",
                "*arcs",
                "*edges",
                "*arcslist",
                "*edgeslist",
                "*matrix",
                "*vector",
            ):
                skipped.append(line)
            section = heading
            if heading == "*vector":
                vector = attributes.setdefault(" ".join(words[1:]) or "weight", {})
            continue
        row += 1
        if section == "*vertices":
            _read_vertex(_known(words[0], number, draft), words[1:], attributes)
        elif section == "*vector":
            vector[_known(str(row), number, draft)] = words[0]
        elif section in ("*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix"):
            sections.add(section.startswith("*edges"))
            draft.undirected = sections == {True}
            tail, heads = _pajek_links(section, words, row, number)
            draft.add_arcs([_known(tail, number, draft)], [_known(head, number, draft) for head in heads])
            carries = carries or (section in ("*arcs", "*edges") and words[2:3] not in ([], ["1"], ["1.0"]))
        elif not skipped:
            raise InputError(f'Line {number}: Expected a section such as "*Vertices 3", not {quoted(line)}.')
    take_attributes(draft, attributes, options)
    if "label" not in options.columns:
        draft.name_by_labels()
    draft.notices += [_CARRIED] * carries
    draft.set_aside("Not used, being neither vertices nor arcs", skipped)
    if len(sections) > 1:
        draft.notices.append("Among the arcs, the undirected edges are read in the order listed.")


def _add_vertices(words: list[str], number: int, draft: Draft) -> None:
    total = whole_number("".join(words[1:2]), f"Line {number}: The number of vertices")
    check_size(total, 0)
    for index in range(1, total + 1):
        draft.mention(str(index))


def _read_vertex(vertex: str, words: list[str], attributes: Attributes) -> None:
    """A label, coordinates, a shape, then names with values, as networkx writes its attributes."""
    rest = words[1:]
    while rest and (re.fullmatch(r"[-+0-9.eE]*[0-9.]", rest[0]) or rest[0].lower() in _PAJEK_SHAPES):
        rest = rest[1:] if len(rest) < 100 else []
    values = {"label": words[0]} if words else {}
    # Coordinates come in twos or threes.
    if len(words) == 2 and is_amount(words[1]):
        values["weight"] = words[1]
    for name, value in (values | dict(zip(rest[::2], rest[1::2], strict=False))).items():
        if name.lower() not in _PAJEK_DRAWING.split():
            attributes.setdefault(name, {})[vertex] = value


def _pajek_links(section: str, words: list[str], row: int, number: int) -> tuple[str, list[str]]:
    if section == "*matrix":
        return str(row), [str(column) for column, cell in enumerate(words, 1) if cell.strip("0.")]
    if section.endswith("list"):
        return words[0], words[1:]
    if len(words) < 2:
        raise InputError(f'Line {number}: Expected two vertices, as in "1 2", not {quoted(words[0])}.')
    return words[0], words[1:2]


def _known(vertex: str, number: int, draft: Draft) -> str:
    if vertex not in draft.weights:
        raise InputError(f"Line {number}: There is no vertex {quoted(vertex)}.")
    return vertex
