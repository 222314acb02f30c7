"""Joining two tables: one gives the vertices and their weights, and the other the arcs."""

from collections import Counter

from ssgviz.formats.amounts import read_weights
from ssgviz.formats.draft import Draft
from ssgviz.formats.options import ReadOptions
from ssgviz.formats.tables.predecessors import Names
from ssgviz.model.errors import InputError
from ssgviz.model.wording import count, quoted


def merge_weights(draft: Draft, table: Draft, options: ReadOptions) -> None:
    """Give the graph's vertices the table's weights. Rows match by id, or else by a unique label."""
    weights = read_weights(table, options)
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
    draft.uses_working_time = table.uses_working_time


def merge_links(draft: Draft, links: Draft, place: str) -> None:
    """Give a table's vertices the arcs of another table, which is called `place`."""
    names = Names(draft.weights, draft.labels)
    matches = {name: (names.loosely(name) or [name])[0] for name in links.weights}
    added = [vertex for vertex in matches.values() if vertex not in draft.weights]
    for name, vertex in matches.items():
        draft.mention(vertex)
        if name in links.labels:
            draft.labels.setdefault(vertex, links.labels[name])
    draft.undirected = links.undirected and not draft.arcs
    for u, v in [*links.arcs, *links.repeats, *zip(links.loops, links.loops, strict=True)]:
        draft.add_arc(matches[u], matches[v])
    if links.parents and not draft.parents:
        draft.parents = {matches[vertex]: matches[parent] for vertex, parent in links.parents.items()}
        draft.outline = links.outline
    draft.notices += [f"The arcs are from {place}.", *(f"In {place}: {notice}" for notice in links.notices)]
    if added:
        vertices = count(len(added), "vertex", "vertices")
        draft.notices.append(f"Its arcs add {vertices} to those listed, starting with {quoted(added[0])}.")
