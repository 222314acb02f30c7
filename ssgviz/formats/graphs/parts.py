"""Which part of a graph a key of a document holds, by its name or by the shape of its value."""

from decimal import Decimal
from itertools import islice, permutations
from typing import Any

from ssgviz.formats.graphs.node_link import ARC_LISTS
from ssgviz.formats.graphs.records import are_all_numbers, flattened
from ssgviz.formats.tables import vocabulary
from ssgviz.formats.tables.headings import OPPOSITE, fit, is_among, names_exactly
from ssgviz.formats.tables.table import names_in

_VERTEX_KEYS = "nodes vertices tasks activities jobs items courses steps packages issues elements data v"
_LINK_KEYS = f"{vocabulary.LINK_TABLES} adjacency adj adjlist adjacencylist graph g e pairs matrix"


def is_node_link(document: dict[str, Any]) -> bool:
    """Whether all is in "nodes" and "edges", under the usual keys. Other shapes go through tables."""
    nodes = document.get("nodes")
    if not isinstance(nodes, list) or any(
        key not in ARC_LISTS and _holds(key, document) for key in document if key != "nodes"
    ):
        return False
    node, edges = nodes[0] if nodes else None, [document[key] for key in ARC_LISTS if document.get(key)]
    if not edges and any(part_by_shape(value) == "links" for value in document.values()):
        return False
    if isinstance(node, dict):
        is_named = any(key in node for key in ("id", "key", "name")) or not any(map(is_naming, node))
        if not is_named or ("attributes" not in node and flattened(node) != node):
            return False
    if isinstance(node, list) or not all(isinstance(each, list) for each in edges):
        return False
    edge = edges[0][0] if edges else None
    return not isinstance(edge, dict) or "source" in edge or "from" in edge


def is_naming(key: str) -> bool:
    return fit(key, "id") is not None or fit(key, "label") is not None


def _holds(key: str, document: dict[str, Any]) -> str | None:
    """Which part of a graph a key's name and value say that it holds."""
    value = document[key]
    if not isinstance(value, dict | list) or not value:
        return None
    first = next(iter(value.values() if isinstance(value, dict) else value))
    is_amount = isinstance(first, int | Decimal | str) or (
        isinstance(value, list) and are_named_weights(value)
    )
    if is_amount and any(fit(name, "weight") is not None for name in (key, key.removesuffix("s"))):
        return "weights"
    if is_among(key, _VERTEX_KEYS) and (
        key != "data" or isinstance(value, list) or isinstance(first, dict | list)
    ):
        return "vertices"
    is_linking = is_among(key, _LINK_KEYS) or any(fit(key, role) is not None for role in OPPOSITE)
    return "links" if is_linking and (key != "graph" or isinstance(first, dict | list)) else None


def are_named_weights(items: list[Any]) -> bool:
    return all(isinstance(item, list) and len(item) == 2 and are_all_numbers(item[1:]) for item in items)


def named_parts(document: dict[str, Any]) -> dict[str, str]:
    """The key of each part: "vertices", "weights" and "links"."""
    return {part: key for key in reversed(document) if (part := _holds(key, document))}


def part_by_shape(value: Any) -> str | None:
    """Whether a list or dictionary looks like the "vertices", the "weights" or the "links"."""
    if isinstance(value, dict) and value:
        are_lists = all(isinstance(each, list) for each in value.values())
        return "weights" if are_all_numbers(value) else "links" if are_lists else None
    first = value[0] if isinstance(value, list) and value else None
    if isinstance(first, list):
        widths = {len(item) if isinstance(item, list) else 0 for item in value[:50]}
        is_matrix = widths == {len(value)} and all(cell in (0, 1) for row in value[:50] for cell in row)
        return "links" if widths == {2} or is_matrix else None
    if isinstance(first, dict):
        named = {role for role in vocabulary.ROLES for key in flattened(first) if fit(key, role) is not None}
        if named >= {"source", "target"} or (named >= set(OPPOSITE) and "weight" not in named):
            return "links"
        return "vertices" if named & {"id", "label"} and "weight" in named else None
    return "vertices" if isinstance(first, str) else None


def is_graph_itself(value: dict[str, Any]) -> bool:
    """Whether a dictionary's keys are vertices, rather than the names of a graph's parts."""
    inner = [each for each in value.values() if isinstance(each, dict | list)]
    if not inner:
        return bool(value)
    if all(_holds(key, value) for key, each in value.items() if isinstance(each, dict | list)):
        return False
    if len(inner) < 5 and any(_are_pairs_of(*two) for two in permutations(inner, 2)):
        return False
    members = [item for each in inner[:500] for item in islice(each, 20)]
    members += [item for each in members if isinstance(each, list) for item in each[:20]]
    # Beside the weights, A is a matrix even if a vertex is called A too.
    weights = named_parts(value).get("weights")
    if weights and are_all_numbers(value[weights]) and weights not in members and len(inner) < 4:
        return False
    if any(name in value for name in names_in(members)):
        return True
    if len(inner) == len(value) > 1 and all(map(_is_weighed, inner[:500])):
        return True
    if len(inner) == 2 and set(map(part_by_shape, inner)) == {"weights", "links"}:
        return False
    are_records = any(isinstance(item, dict) for item in members)
    if are_records or len(inner) < len(value) or not any(inner) or named_parts(value):
        return False
    if len(inner) > 1 or all(map(str.isdigit, value)):
        return True
    # One key is a wrapper, unless all that it holds is names.
    (only,) = inner
    return all(isinstance(item, str) for item in (only if isinstance(only, list) else [0]))


def _are_pairs_of(vertices: Any, arcs: Any) -> bool:
    """Then the keys name parts, even if a vertex is called A like the list of arcs."""
    are_sets = isinstance(arcs, list) and is_pair_of_sets(vertices, arcs)
    return are_sets and all(end in vertices for arc in arcs[:20] for end in arc)


def _is_weighed(record: Any) -> bool:
    return isinstance(record, dict) and any(
        isinstance(value, int | Decimal | str) and names_exactly(key, "weight")
        for key, value in islice(record.items(), 20)
    )


def are_groups(document: dict[str, Any]) -> bool:
    """Whether the tasks stand under the names of their phases."""
    are_tasks = all(
        part_by_shape(each) == "vertices" and isinstance(each[0], dict) for each in document.values()
    )
    return are_tasks and len(document) > 1 and not named_parts(document) and not is_graph_itself(document)


def is_pair_of_sets(vertices: Any, arcs: Any) -> bool:
    """G = (V, E)."""
    is_flat = isinstance(vertices, list) and all(
        not isinstance(each, list | dict) or (isinstance(each, list) and list(map(type, each[1:])) == [dict])
        for each in vertices
    )
    return is_flat and part_by_shape(arcs) == "links"
