"""Weights from a second table, for a graph file that has none of its own."""

from collections import Counter

from ssgviz.formats.amounts import read_weights
from ssgviz.formats.draft import Draft
from ssgviz.model.errors import InputError
from ssgviz.model.wording import count, quoted


def merge_weights(draft: Draft, table: Draft, decimal_mark: str | None) -> None:
    """Give the graph's vertices the table's weights. Rows match by id, or else by a unique label."""
    weights = read_weights(table, decimal_mark)
    if not weights:
        raise InputError('There is no column of weights; give it a heading such as "weight".')
    uses = Counter(draft.labels.values())
    by_label = {label: vertex for vertex, label in draft.labels.items() if uses[label] == 1}
    matches = {name: name if name in draft.weights else by_label.get(name, name) for name in table.weights}
    added = [name for name, vertex in matches.items() if vertex not in draft.weights]
    if draft.weights and len(added) == len(matches):
        raise InputError(
            f"No row names a vertex of the graph: the table starts with {quoted(added[0])}, "
            f"and the graph with {quoted(next(iter(draft.weights)))}."
        )
    if len(set(matches.values())) < len(matches):
        twice = Counter(matches.values()).most_common(1)[0][0]
        raise InputError(f"The vertex {quoted(twice)} has two rows, one by its id and one by its label.")
    for name, vertex in matches.items():
        draft.mention(vertex)
        if name in weights:
            draft.weights[vertex] = weights[name]
        if name in table.labels:
            draft.labels.setdefault(vertex, table.labels[name])
    draft.notices += [f"In the table of weights: {notice}" for notice in table.notices]
    if added:
        vertices = count(len(added), "vertex", "vertices")
        draft.notices.append(
            f"The table of weights adds {vertices} with no arcs, starting with {quoted(added[0])}."
        )
    draft.taken["weight"] = table.taken["weight"]
