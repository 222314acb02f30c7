"""Node-link JSON: our instance file, and what networkx, D3 and similar tools write."""

import itertools
import re
from decimal import Decimal
from typing import Any

from ssgviz.formats.draft import MAX_LISTED_ARCS, Draft, too_deep, too_many_arcs
from ssgviz.formats.options import ReadOptions
from ssgviz.formats.tables.attributes import Attributes, note_edge_attributes, take_attributes
from ssgviz.model.errors import InputError
from ssgviz.model.limits import MAX_NESTING, check_size
from ssgviz.model.problems import problem_named
from ssgviz.model.wording import quoted

ARC_LISTS = ("edges", "links", "arcs")
_SURROGATE = re.compile("[\ud800-\udfff]")
_HUGE = 10**100


def read_document(document: object, draft: Draft, options: ReadOptions) -> None:
    """Read parsed JSON. networkx's reader would invent missing vertices and keep 1 and "1" apart."""
    if isinstance(document, dict):
        draft.mark_format(document.get("format"))
    if not isinstance(document, dict) or not isinstance(document.get("nodes"), list):
        raise InputError('The JSON is not node-link: it must be an object with a list "nodes" and "edges".')
    # Checking a million edges takes seconds, so it waits until they are known not to be too many.
    check_values({key: value for key, value in document.items() if key not in ARC_LISTS})
    edges = _edge_list(document)
    check_size(len(document["nodes"]), 0)
    if len(edges) > MAX_LISTED_ARCS:
        raise too_many_arcs()
    read_settings(document, draft)
    attributes, has_ids = _read_nodes(document["nodes"], draft)
    _read_edges(edges, draft, has_ids)
    # An edge that only names two nodes has been checked with them.
    check_values([[edge for edge in edges if len(edge) > 2 or not _is_bare(edge)]])
    take_attributes(draft, attributes, options)
    if not draft.arcs and not any(key in document for key in ARC_LISTS):
        draft.notices.append('The JSON has no "edges" or "links", so the graph has no arcs.')
    carried = {str(k): v for edge in edges[:500] if isinstance(edge, dict) for k, v in edge.items()}
    note_edge_attributes(draft, carried)


def check_values(document: dict[str, Any] | list[Any]) -> None:
    """Refuse what Python could parse but not print or save again."""
    level: list[Any] = [document]
    for _ in range(MAX_NESTING):
        deeper = []
        for container in level:
            for value in [*container, *container.values()] if isinstance(container, dict) else container:
                if isinstance(value, str):
                    if not value.isascii() and _SURROGATE.search(value):
                        raise InputError(f"The text {quoted(value)} holds half a character (a surrogate).")
                elif isinstance(value, dict | list):
                    deeper.append(value)
                elif isinstance(value, int) and abs(value) > _HUGE:
                    raise InputError("A number in the JSON has too many digits.")
        level = deeper
    if level:
        raise too_deep()


def _edge_list(document: dict[str, Any]) -> list[Any]:
    present = [key for key in ARC_LISTS if document.get(key) not in (None, [])]
    if len(present) > 1 and any(document[key] != document[present[0]] for key in present):
        raise InputError(f'The JSON has both "{present[0]}" and "{present[1]}", and they differ; keep one.')
    edges = document[present[0]] if present else []
    if not isinstance(edges, list):
        raise InputError(f'"{present[0]}" must be a list.')
    return edges


def read_settings(document: dict[str, Any], draft: Draft) -> None:
    # networkx keeps a graph's own attributes under "graph".
    settings = (document["graph"] if isinstance(document.get("graph"), dict) else {}) | document
    draft.budget = settings.get("budget")
    if settings.get("problem") is not None:
        draft.problem = problem_named(settings["problem"]).id
    if settings.get("label") is not None:
        draft.title = _text(settings["label"], 'The "label" of the graph')
    directed = document.get("directed", True)
    if not isinstance(directed, bool):
        raise InputError('"directed" must be true or false.')
    draft.undirected = not directed


def _read_nodes(nodes: list[Any], draft: Draft) -> tuple[Attributes, bool]:
    """The attributes, and whether the nodes have ids, rather than only names or places in the list."""
    nodes = [node if isinstance(node, dict) else {"id": node} for node in nodes]
    id_key = next((key for key in ("id", "key") if any(key in node for node in nodes)), None)
    if draft.exact:
        id_key = "id"
    names = [node.get("name") for node in nodes]
    named = all(isinstance(name, str) for name in names) and len(set(names)) == len(names)
    attributes: Attributes = {}
    for index, node in enumerate(nodes):
        if id_key:
            vertex = _text(node.get(id_key), f'The "{id_key}" of node {index + 1}')
        else:
            vertex = node["name"] if named else str(index)
        draft.declare(vertex)
        nested = node.get("attributes")
        values = nested | node if isinstance(nested, dict) else node
        for name, value in values.items():
            if name not in (id_key, "attributes"):
                attributes.setdefault(str(name), {})[vertex] = value
    return attributes, id_key is not None


def _read_edges(edges: list[Any], draft: Draft, has_ids: bool) -> None:
    ids, known = list(draft.weights), draft.weights
    # Where the ids are numbers too, an end that matches none is a mistake rather than a place in the list.
    are_numbered = has_ids and any(vertex.lstrip("-").isdigit() for vertex in ids)
    by_index = not (draft.exact or are_numbered) and all(
        type(u) is int and type(v) is int for u, v in map(_ends, edges, itertools.count(1))
    )
    for number, (u, v) in enumerate(map(_ends, draft.paced(edges, len(edges)), itertools.count(1)), 1):
        if by_index:
            if not (0 <= u < len(ids) and 0 <= v < len(ids)):
                check_values([u, v])
                raise InputError(f"Edge {number} joins nodes {u} and {v}, but they run 0 to {len(ids) - 1}.")
            u, v = ids[u], ids[v]
        elif type(u) is not str or type(v) is not str:
            u, v = _text(u, f'The "source" of edge {number}'), _text(v, f'The "target" of edge {number}')
        if u not in known or v not in known:
            raise InputError(f"Edge {number} names {quoted(v if u in known else u)}, which is not a node.")
        draft.add_arc(u, v)


def _is_bare(edge: object) -> bool:
    return type(edge) is dict and type(edge.get("source")) is type(edge.get("target")) is str


def _ends(edge: object, number: int) -> tuple[Any, Any]:
    if isinstance(edge, dict):
        for tail, head in (("source", "target"), ("from", "to")):
            if tail in edge and head in edge:
                u, v = edge[tail], edge[head]
                # A D3 simulation replaces each end with the node itself.
                return u.get("id") if isinstance(u, dict) else u, v.get("id") if isinstance(v, dict) else v
    elif isinstance(edge, list) and (len(edge) == 2 or (len(edge) == 3 and not isinstance(edge[2], str))):
        return edge[0], edge[1]
    raise InputError(f'Edge {number} must have a "source" and a "target".')


def _text(value: object, what: str) -> str:
    if isinstance(value, int) and abs(value) > _HUGE:
        raise InputError("A number in the JSON has too many digits.")
    if isinstance(value, str | int | Decimal) and not isinstance(value, bool):
        return str(value)
    raise InputError(f"{what} is missing." if value is None else f"{what} must be text.")
