"""JSON and Python literals, whose parts are read as tables of vertices and of links."""

import json
from collections import Counter
from dataclasses import replace
from decimal import Decimal
from typing import Any

from ssgviz.formats.draft import MAX_LISTED_NAMES, Draft, names_listed, too_deep, too_many_arcs
from ssgviz.formats.graphs import literals
from ssgviz.formats.graphs.node_link import ARC_LISTS, check_values, read_document, read_settings
from ssgviz.formats.graphs.parts import (
    are_groups,
    are_named_weights,
    is_graph_itself,
    is_naming,
    is_node_link,
    is_pair_of_sets,
    named_parts,
    part_by_shape,
)
from ssgviz.formats.graphs.records import (
    are_all_numbers,
    flattened,
    is_weighed_record,
    no_graph,
    read_list,
    read_mapping,
    record_of,
    records_by_column,
)
from ssgviz.formats.options import EDGE_ROLES, NO_COLUMN, ReadOptions, located
from ssgviz.formats.tables import vocabulary
from ssgviz.formats.tables.headings import OPPOSITE, fit, is_among, names_exactly, roles_named
from ssgviz.formats.tables.joining import merge_links
from ssgviz.formats.tables.table import names_in
from ssgviz.model.errors import InputError
from ssgviz.model.limits import MAX_ARCS, MAX_VERTICES, check_size
from ssgviz.model.wording import quoted

# Enough for the largest graph with attributes on every edge. Parsing more could take gigabytes.
_MOST_CONTAINERS = 3 * MAX_ARCS
_SETTINGS = ("budget", "problem", "label", "directed", "multigraph", "format")


def read_json(text: str, draft: Draft, options: ReadOptions) -> None:
    if text.count("{") + text.count("[") > _MOST_CONTAINERS:
        raise InputError(
            f"The JSON holds too much: the limit is {MAX_VERTICES:,} vertices and {MAX_ARCS:,} arcs."
        )
    try:
        document = json.loads(text, parse_float=Decimal, object_pairs_hook=_object)
    except json.JSONDecodeError as error:
        invalid = InputError(f"Line {error.lineno}, column {error.colno}: Invalid JSON ({error.msg}).")
        # Python's tuples, single quotes and closing commas start out like JSON.
        if options.format or '"ssgviz/' in text[:200]:
            raise invalid from None
        try:
            draft.format = "literal"
            read_literal(text, draft, options)
        except InputError as failure:
            raise (failure if draft.weights or "limit" in str(failure) else invalid) from None
        if not draft.weights:
            raise invalid from None
    except RecursionError:
        raise too_deep() from None
    except InputError:
        raise
    except (ValueError, ArithmeticError):
        raise InputError("A number in the JSON has too many digits.") from None
    else:
        _read(document, draft, options)


def read_literal(text: str, draft: Draft, options: ReadOptions) -> None:
    _read(literals.parse(text), draft, options)


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    if len(members) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        where = f"with the id {quoted(str(members['id']))} " if "id" in members else ""
        raise InputError(f"A JSON object {where}has the key {quoted(key)} twice; keep one.")
    return members


def _read(document: Any, draft: Draft, options: ReadOptions) -> None:
    if isinstance(document, dict):
        draft.mark_format(document.get("format"))
        # networkx may write the graph's own attributes as pairs, which would pass for its edges.
        for key in ("data", "graph") if "multigraph" in document else ():
            if isinstance(document.get(key), list):
                document[key] = {}
        if draft.exact or is_node_link(document):
            read_document(document, draft, options)
            extra = [key for key in document if key not in (*_SETTINGS, *ARC_LISTS, "nodes", "graph")]
            draft.set_aside("Not used, being neither vertices nor links", extra)
            return
    if not isinstance(document, dict | list):
        raise no_graph()
    if _names_in_lists(document, 4) > MAX_LISTED_NAMES:
        raise too_many_arcs()
    check_values(document)
    format_id, draft.line_word = draft.format, "Item"
    _read_any(document, draft, options)
    draft.format = format_id


def _names_in_lists(value: dict[str, Any] | list[Any], depth: int) -> int:
    """A quick count, so that a document far over the limit is not made into tables first."""
    own, inner = (0, value.values()) if isinstance(value, dict) else (names_listed(value), value)
    if not depth or len(value) > MAX_VERTICES:
        return own
    return own + sum(_names_in_lists(each, depth - 1) for each in inner if isinstance(each, dict | list))


def _read_any(value: Any, draft: Draft, options: ReadOptions) -> None:
    if isinstance(value, list) and len(value) == 2 and is_pair_of_sets(*value):
        _read_parts(dict(zip(("nodes", "edges"), value, strict=True)), draft, options)
    elif isinstance(value, list):
        records = [flattened(item) for item in value if isinstance(item, dict)]
        edges = [record for record in records if "source" in record and "target" in record]
        # Cytoscape may keep nodes and edges in one list.
        if 0 < len(edges) < len(records):
            nodes = [record for record in records if not ("source" in record and "target" in record)]
            _read_parts({"nodes": nodes, "edges": edges}, draft, options)
        else:
            read_list(value, draft, options)
    elif rows := records_by_column(value):
        read_list(rows, draft, options)
    elif are_groups(value):
        read_list([record for records in value.values() for record in records], draft, options)
        draft.notices.append("The lists under all the keys are read as one list of tasks.")
    elif ("children" in value and "name" in value) or _is_root_package(value):
        read_list([value], draft, options)
    elif is_graph_itself(value):
        read_mapping(value, draft, options)
    else:
        _read_parts(value, draft, options)


def _is_root_package(value: dict[str, Any]) -> bool:
    lists = [key for key, each in value.items() if isinstance(each, list | dict)]
    is_alone = len(lists) == 1 and names_exactly(lists[0], "predecessors") and is_weighed_record(value)
    return is_alone and all(map(is_weighed_record, value[lists[0]]))


def _read_parts(document: dict[str, Any], draft: Draft, options: ReadOptions) -> None:
    inner = [key for key, value in document.items() if isinstance(value, dict | list) and value]
    parts = named_parts(document)
    # Under a key that we do not know, a part that is still missing is told by its shape.
    shaped = {part_by_shape(document[key]): key for key in reversed(inner) if key not in parts.values()}
    if not parts and shaped.keys() == {"weights", "links"}:
        parts["weights"] = shaped["weights"]
    if "links" in shaped and "links" not in parts and (parts or "vertices" in shaped):
        parts["links"] = shaped["links"]
    if "vertices" in shaped and "vertices" not in parts and parts:
        items, weights = document[shaped["vertices"]], "weights" in parts and document[parts["weights"]]
        if isinstance(items[0], dict) or (isinstance(weights, list) and len(weights) == len(items)):
            parts["vertices"] = shaped["vertices"]
    if not parts or (len(parts) == 1 and len(inner) == 2):
        unknown = [key for key in inner if key not in parts.values()]
        tables = [
            key
            for key in unknown
            if isinstance(first := next(iter(document[key])), dict) and roles_named(list(first)) > 1
        ]
        unknown = tables or unknown
        if not parts and len(unknown) != 1:
            raise no_graph()
        # Beside one part that is named, the other is told by its shape.
        if unknown and not ("links" in parts and not are_all_numbers(document[unknown[0]])):
            parts["links" if "weights" in parts else "weights" if "links" in parts else "other"] = unknown[0]
        if len(parts) > 1:
            parts.pop("other", None)
    _read_settings(document, draft)
    used = {*parts.values(), *_SETTINGS, *(key for key in document if _is_budget(key))}
    size = next((key for key in document if key.lower() in ("n", "numcourses", "num_nodes")), None)
    draft.set_aside(
        "Not used, being neither vertices nor links", [k for k in document if k not in used and k != size]
    )
    links = _links(parts, document, draft, options)
    if len(parts) == 1 and not links:
        _read_any(document[next(iter(parts.values()))], draft, options)
        return
    if listed := _vertices(parts, document, links):
        columns = {role: name for role, name in options.columns.items() if role not in EDGE_ROLES}
        if links and not any(fit(key, role) is not None for key in listed[0] for role in OPPOSITE):
            columns.setdefault("predecessors", NO_COLUMN)
        read_list(listed, draft, replace(options, columns=columns), "tasks")
    elif type(total := document.get(size or "")) is int and links:
        check_size(total, 0)
        for vertex in _serial_ids(total, links):
            draft.mention(vertex)
    if links and draft.weights:
        is_by_place = links.weights.keys().isdisjoint(draft.weights) and not any(
            map(str.isdigit, draft.weights)
        )
        if is_by_place or (links.format == "matrix" and "0" in draft.weights.keys() - links.weights):
            links.rename(dict(zip(_serial_ids(len(draft.weights), links), draft.weights, strict=True)))
        merge_links(draft, links, quoted(parts["links"], 30))
    elif links:
        draft.weights, draft.arcs, draft.labels = links.weights, links.arcs, links.labels
        draft.loops, draft.repeats, draft.taken = links.loops, links.repeats, links.taken
        draft.columns, draft.parents, draft.outline = links.columns, links.parents, links.outline
        draft.budget = links.budget if draft.budget is None else draft.budget
        draft.undirected |= links.undirected
        draft.notices += links.notices


def _is_budget(key: str) -> bool:
    return key == "B" or is_among(key, vocabulary.BUDGETS)


def _read_settings(document: dict[str, Any], draft: Draft) -> None:
    budget = next((value for key, value in document.items() if _is_budget(key)), draft.budget)
    read_settings({"directed": not draft.undirected} | document | {"budget": budget}, draft)


def _links(
    parts: dict[str, str], document: dict[str, Any], draft: Draft, options: ReadOptions
) -> Draft | None:
    if (key := parts.get("links")) is None:
        return None
    links, value = Draft(line_word="Item", partial=True, watch=draft.watch), document[key]
    if key == "adjacency" and isinstance(value, list) and "vertices" in parts:
        # networkx lists the neighbours of each node in the order of the nodes.
        ids = names_in(document[parts["vertices"]])
        value = dict(zip(ids, value, strict=False))
    columns = {role: name for role, name in options.columns.items() if role in EDGE_ROLES or len(parts) == 1}
    try:
        _read_any(value, links, replace(options, columns=columns))
    except InputError as error:
        raise located(error, f"In {quoted(key, 30)}") from None
    if fit(key, "successors") is not None and links.format != "edges":
        links.arcs = {(v, u): None for u, v in links.arcs}
    return links


def _serial_ids(total: int, links: Draft | None) -> list[str]:
    first = 0 if links and str(total) not in links.weights else 1
    return [str(first + index) for index in range(total)]


def _vertices(parts: dict[str, str], document: dict[str, Any], links: Draft | None) -> list[dict[str, Any]]:
    """The vertices as records, with any weights that are listed apart."""
    listed = document[parts["vertices"]] if "vertices" in parts else []
    weights = document[parts["weights"]] if "weights" in parts else {}
    if isinstance(listed, dict):
        records = [record_of([key, value]) for key, value in listed.items()]
    else:
        records = [record_of(item) for item in listed]
    if isinstance(weights, list) and are_named_weights(weights):
        weights = _object([(str(name), weight) for name, weight in weights])
    if isinstance(weights, list):
        # A 0 in front lets the vertices count from 1.
        if (
            weights[:1] == [0]
            and document.get("n") == len(weights) - 1
            and links
            and "0" not in links.weights
        ):
            weights = weights[1:]
            records = records or [{"id": str(place + 1)} for place in range(len(weights))]
        records = records or [{"id": vertex} for vertex in _serial_ids(len(weights), links)]
        if len(records) != len(weights):
            raise InputError(f"There are {len(records):,} vertices but {len(weights):,} weights.")
        return [record | {"weight": weight} for record, weight in zip(records, weights, strict=True)]
    left = dict(weights)
    for record in records if left else ():
        record["weight"] = left.pop(next((str(record[key]) for key in record if is_naming(key)), ""), None)
    return records + [{"id": vertex, "weight": weight} for vertex, weight in left.items()]
