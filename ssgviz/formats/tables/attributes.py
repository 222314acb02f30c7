"""A graph file's node attributes, read as a table of its vertices."""

import re
from collections.abc import Mapping

from ssgviz.formats.amounts import is_amount
from ssgviz.formats.draft import Draft
from ssgviz.formats.options import ReadOptions
from ssgviz.formats.tables import vertices
from ssgviz.formats.tables.casting import chosen_roles
from ssgviz.formats.tables.headings import folded, is_among
from ssgviz.formats.tables.table import Table, cell_of, likeliest_columns
from ssgviz.model.errors import InputError
from ssgviz.model.wording import quoted

Attributes = dict[str, dict[str, object]]

_DRAWING = """color colour fillcolor fontcolor bgcolor fontsize fontname font shape style width height
    penwidth peripheries sides skew distortion orientation fixedsize margin pos position pin regular rank
    labelloc xlp sortv gradientangle area radius r g b opacity alpha z vx vy fx fy px py image url
    href tooltip nodegraphics selected classes"""
_WEIGHED_LABEL = re.compile(
    r"(.*?)\s*(?:\((?:w ?[=:] ?)?([^()]+)\)|(?::|\n|\bw ?=) ?([^:=()\n]+))", re.DOTALL
)


def take_attributes(
    draft: Draft, attributes: Attributes, options: ReadOptions, defaults: Mapping[str, str] | None = None
) -> None:
    """Set weights, labels, links and positions from node attributes, given as {name: {vertex: value}}."""
    xs, ys = attributes.pop("x", {}), attributes.pop("y", {})
    for vertex in xs | ys:
        if xs.get(vertex) is not None or ys.get(vertex) is not None:
            draft.place(vertex, xs.get(vertex), ys.get(vertex))
    defaults = defaults or {}
    draft.columns = likeliest_columns(attributes, options.columns.values())
    if draft.exact and not options.columns and not defaults and set(attributes) <= {"weight", "label"}:
        _take_our_own(draft, attributes)
        return
    chosen = chosen_roles(options, draft.columns)
    drawn = [n for i, n in enumerate(draft.columns) if is_among(n, _DRAWING) and i not in chosen.values()]
    if options.ignore_weights:
        chosen["weight"] = None
    # What is only for drawing keeps its place, so that a column's number means the same to the user.
    columns = [
        ({}, None) if name in drawn else (attributes[name], defaults.get(name)) for name in draft.columns
    ]
    rows = [
        (draft.lines.get(v, 0), [v, *(cell_of(values.get(v, default)) for values, default in columns)])
        for v in draft.weights
    ]
    table = Table(["", *("" if name in drawn else name for name in draft.columns)], rows, declared=True)
    roles = {role: None if index is None else index + 1 for role, index in chosen.items()}
    vertices.read(table, roles | {"id": 0}, draft)
    del draft.taken["id"]
    draft.set_aside("Not used, being about the drawing", drawn)
    name = draft.taken.get("weight", "weight")
    if "weight" not in chosen and folded(name) != "weight" and not any(name in n for n in draft.notices):
        draft.notices.append(f"The attribute {quoted(name)} is taken as the weight.")
    if "weight" not in chosen and "weight" not in draft.taken:
        _weights_from_labels(draft, attributes.get(draft.taken.get("label", ""), {}))


def _weights_from_labels(draft: Draft, written: Mapping[str, object]) -> None:
    """A diagram has nowhere else for a weight than its labels: "Dig (3)", "Dig: 3 days", or a last line."""
    labels = {v: str(written.get(v, label)).strip() for v, label in draft.labels.items()}
    found = {v: _WEIGHED_LABEL.fullmatch(label) for v, label in labels.items() if len(label) < 200}
    weighed = {v: (m[1], m[2] or m[3]) for v, m in found.items() if m and is_amount(m[2] or m[3])}
    if 2 * len(weighed) > len(draft.weights) - len(set(draft.parents.values())):
        example = draft.labels[next(iter(weighed))]
        draft.notices.append(f"The weights are taken from the labels, as in {quoted(example)}.")
        for vertex, (label, weight) in weighed.items():
            draft.labels[vertex], draft.weights[vertex] = " ".join(label.split()), weight


def _take_our_own(draft: Draft, attributes: Attributes) -> None:
    """Our files need no guessing, and an empty name or weight in them is meant."""
    draft.taken = {name: name for name in attributes}
    for name, values in attributes.items():
        for vertex, value in values.items():
            if isinstance(value, dict | list | bool):
                kind = "one number" if name == "weight" else "text"
                raise InputError(
                    f"{draft.at(draft.lines.get(vertex, 0))}The {name} of {quoted(vertex)} must be {kind}."
                )
            if name == "weight":
                draft.weights[vertex] = value
            elif value is not None:
                draft.labels[vertex] = str(value)
