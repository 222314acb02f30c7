"""A graph file's node attributes, read as a table of its vertices."""

import re
from collections.abc import Mapping

from ssgviz.formats.amounts import is_amount
from ssgviz.formats.draft import Draft
from ssgviz.formats.options import ReadOptions
from ssgviz.formats.tables import vertices
from ssgviz.formats.tables.casting import chosen_roles
from ssgviz.formats.tables.headings import fit, folded, is_among
from ssgviz.formats.tables.table import Table, cell_of, likeliest_columns
from ssgviz.formats.tables.vocabulary import TERMINALS
from ssgviz.model.errors import InputError
from ssgviz.model.wording import quoted

Attributes = dict[str, dict[str, object]]

_DRAWING = """color colour fillcolor fontcolor bgcolor fontsize fontname font shape style width height
    penwidth peripheries sides skew distortion orientation fixedsize margin pos position pin regular rank
    labelloc xlp sortv gradientangle area radius r g b opacity alpha z vx vy fx fy px py image url
    href nodegraphics selected classes"""
# A name, what sets its weight apart, perhaps a word such as "cost", and the weight.
_WEIGHED_LABEL = re.compile(
    r"(.*?)\s*([(\[:\n,|]|\s[-–—]\s|\s(?=[0-9.]+ ?[^\W\d_]|[$€£][0-9])|\b(?=w ?=))"
    r"\s*(?:([^\W\d_]+) ?[=: ] ?)?"
    r"([^\w\s]?[0-9][^:=()\[\]\n]*|\.[0-9]+)[)\]]?",
    re.DOTALL,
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


def note_edge_attributes(draft: Draft, on_edges: Mapping[str, object]) -> None:
    """Name those that look like weights, going by their names and one value of each."""
    names = [
        name
        for name, value in on_edges.items()
        if fit(name, "weight") is not None or (name == "label" and is_amount(str(value)))
    ]
    draft.set_aside_from_edges(names)


def _weights_from_labels(draft: Draft, written: Mapping[str, object]) -> None:
    """A diagram has nowhere else for a weight than its labels: "Dig (3)", "Dig: 3 days", or a last line."""
    labels = {v: v.replace("\\n", "\n") for v in draft.weights if " (" in v or "\\n" in v}
    labels |= {v: str(written.get(v, label)) for v, label in draft.labels.items()}
    weighed = {v: found for v, label in labels.items() if len(label) < 200 and (found := _weighed(label))}
    # In "Step - 1" and "x[2]" the number is part of the name.
    is_plain = all(mark in "(:\n" for _, mark, _ in weighed.values())
    is_distinct = 2 * len({name for name, _, _ in weighed.values()}) > len(weighed)
    is_distinct = is_distinct and any(w != str(place) for place, (*_, w) in enumerate(weighed.values(), 1))
    ends = {v for v in draft.weights if is_among(draft.labels.get(v, v), TERMINALS)}
    if (is_plain or is_distinct) and 2 * len(weighed) > len(
        draft.weights.keys() - ends - {*draft.parents.values()}
    ):
        example = " ".join(labels[next(iter(weighed))].split())
        draft.notices.append(f"The weights are taken from the labels, as in {quoted(example)}.")
        for vertex, (name, _, weight) in weighed.items():
            draft.labels[vertex], draft.weights[vertex] = " ".join(name.split()), weight


def _weighed(label: str) -> tuple[str, str, str] | None:
    """The name, the mark before the weight, and the weight."""
    label, start = label.strip(), 0
    while match := _WEIGHED_LABEL.fullmatch(label, start):
        _, mark, word, weight = match.groups()
        # After a mere space, few letters are units: "Room 2B".
        is_apart = mark != " " or re.search("^[$€£]|([dhw]|[a-z]{2})$", weight)
        if is_apart and is_amount(weight) and (not word or fit(word, "weight") is not None):
            return label[: match.end(1)], mark, weight
        start = match.end(2) + (not mark)
    return None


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
