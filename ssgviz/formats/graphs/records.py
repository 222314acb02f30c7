"""One list or dictionary of a parsed document, as a table."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from ssgviz.formats.draft import Draft
from ssgviz.formats.options import ReadOptions
from ssgviz.formats.sheets import kinds, matrix
from ssgviz.formats.tables.headings import OPPOSITE, fit, is_among, names_exactly, roles_named
from ssgviz.formats.tables.table import Table, cell_of, names_in, table_of
from ssgviz.formats.tables.vocabulary import ROLES
from ssgviz.formats.typed import arrows
from ssgviz.formats.typed.signs import ARROW
from ssgviz.model.errors import InputError

_PARTS = ("subtasks", "sub_tasks", "subTasks", "children", "tasks")
_HELD = ("weight", "predecessors", "successors")
_TYPES = "type kind relation rel linktype relationtype"
_NESTED = ("data", "attributes", "fields", "properties", "metadata")


def no_graph() -> InputError:
    return InputError(
        "The data is not node-link, nor a list of tasks or edges, nor a dictionary of what each vertex needs."
    )


def are_all_numbers(value: Any) -> bool:
    values = value.values() if isinstance(value, dict) else value
    return all(isinstance(item, int | Decimal) and not isinstance(item, bool) for item in values)


def record_of(item: Any) -> dict[str, Any]:
    """A vertex, from its record, its name, or its name with a record, a weight or a list of needs."""
    if isinstance(item, dict):
        return flattened(item)
    name, *rest = item if isinstance(item, list) and item else [item]
    record: dict[str, Any] = {"id": name}
    for value in rest:
        if isinstance(value, dict):
            record |= flattened(value) | {"id": name}
        elif isinstance(value, list) and any(isinstance(each, list) for each in value):
            record = record_of([name, *value]) | record
        else:
            record[
                "needs" if isinstance(value, list) else "label" if isinstance(value, str) else "weight"
            ] = value
    return record


def flattened(record: dict[str, Any]) -> dict[str, Any]:
    """A record with the members of its "data", or of any other part with a weight or links, as its own."""
    for key, value in record.items():
        if isinstance(value, dict) and (
            key in _NESTED
            or (not roles_named([key]) and any(names_exactly(name, r) for name in value for r in _HELD))
            or (len(value) == 1 and all(names_exactly(name, "weight") for name in (key, *value)))
        ):
            record = value | {name: each for name, each in record.items() if name != key}
    for key in [key for key, value in record.items() if isinstance(value, list) and value]:
        if not any(fit(key, role) is not None for role in OPPOSITE) and (typed := _by_type(record[key])):
            record = typed | {name: each for name, each in record.items() if name != key}
    return record


def _by_type(links: list[Any]) -> dict[str, list[Any]]:
    """Links such as {"type": "blocks", "id": 3}, with each type as a heading; none if these are not such."""
    typed: dict[str, list[Any]] = {}
    for link in links:
        if not isinstance(link, dict) or not (key := next((k for k in link if is_among(k, _TYPES)), None)):
            return {}
        kind, other = link[key], {name: value for name, value in link.items() if name != key}
        # Jira words a type both ways, and names the way in the key of the other issue.
        if isinstance(kind, dict) and (way := next((w for w in kind if f"{w}Issue" in link), None)):
            kind, other = kind[way], link[f"{way}Issue"]
            other = other.get("key", other) if isinstance(other, dict) else other
        typed.setdefault(str(kind), []).append(other)
    return typed if any(names_exactly(kind, role) for kind in typed for role in OPPOSITE) else {}


def records_by_column(columns: dict[str, Any]) -> list[dict[str, Any]]:
    """The rows of a table that is given column by column, as pandas writes it; none if this is not one."""
    top, rows, index = (columns.get(key) for key in ("columns", "data", "index"))
    if isinstance(top, list) and isinstance(rows, list) and all(isinstance(row, list) for row in rows):
        records = [dict(zip(map(str, top), row, strict=False)) for row in rows]
        is_named = any(names_exactly(str(key), role) for key in top for role in ("id", "label", "source"))
        ids = index if isinstance(index, list) and len(index) == len(rows) and not is_named else []
        return [{"id": v} | record for v, record in zip(ids, records, strict=False)] or records
    named = {role for role in ROLES for key in columns if names_exactly(key, role)}
    is_table = (named & {"id", "label"} and named.intersection(_HELD)) or named >= {"source", "target"}
    if not is_table or roles_named(list(columns)) < len(columns) - len(columns) // 4:
        return []
    if not all(isinstance(each, dict | list) for each in columns.values()):
        return []
    cells = [each if isinstance(each, dict) else dict(enumerate(each)) for each in columns.values()]
    if any(each.keys() != cells[0].keys() for each in cells) or any(
        is_among(key, "edges arcs links") for key in columns
    ):
        return []
    return [{key: each[row] for key, each in zip(columns, cells, strict=True)} for row in cells[0]]


def _with_parts(items: list[dict[str, Any]], parent: object) -> Iterator[dict[str, Any]]:
    """The records and those nested in them, each with its parent."""
    for record in map(flattened, items):
        nested = [key for key in record if key in _PARTS and isinstance(record[key], list)]
        nested = [key for key in nested if all(isinstance(part, dict) for part in record[key])]
        own = {key: value for key, value in record.items() if key not in nested}
        yield own if parent is None else own | {"parent": parent}
        for key in nested:
            yield from _with_parts(record[key], names_in([own])[0])


def _with_needed(records: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Also the vertices that are described only where another lists them, as in a tree of packages."""
    seen = set(names_in(records))
    for record in records:
        for key, value in record.items():
            if isinstance(value, list) and value and names_exactly(key, "predecessors"):
                for inner in filter(is_weighed_record, value):
                    if (name := names_in([inner])[0]) not in seen:
                        seen.add(name)
                        records.append(inner)
    return records


def is_weighed_record(value: Any) -> bool:
    """Under the key "weight", the number could as well be that of a link."""
    keys = (
        [key for key, each in value.items() if not isinstance(each, dict | list)]
        if isinstance(value, dict)
        else []
    )
    return "name" in keys and any(key != "weight" and names_exactly(key, "weight") for key in keys)


def read_list(items: list[Any], draft: Draft, options: ReadOptions, kind: str | None = None) -> None:
    if items and all(isinstance(item, dict) for item in items):
        table = table_of(_with_needed(list(_with_parts(items, None))), options.columns.values())
        if not table.headings:
            raise no_graph()
        kinds.read(table, kind, draft, options)
    elif items and are_all_numbers(items):
        for number, weight in enumerate(items, 1):
            draft.declare(str(number), weight)
    elif items and all(isinstance(item, list) for item in items):
        _read_rows(items, draft, options)
    elif items and all(isinstance(item, str) and ARROW.search(item) and "\n" not in item for item in items):
        arrows.read("\n".join(items), draft, options)
    else:
        raise no_graph()


def _read_rows(rows: list[list[Any]], draft: Draft, options: ReadOptions) -> None:
    """Lists of lists: pairs, a matrix, the needs of vertex 0, 1, 2, or rows as in a sheet."""
    widths = set(map(len, rows))
    are_numbers = all(map(are_all_numbers, rows))
    if are_numbers and (len(widths) > 1 or widths <= {0, 1}):
        first = 1 if max(max(row, default=0) for row in rows) == len(rows) else 0
        draft.notices.append(
            f"Each list is read as what one vertex needs, and they are numbered from {first}."
        )
        read_mapping({str(first + index): row for index, row in enumerate(rows)}, draft, options)
        return
    if 0 in widths:
        raise no_graph()
    if any(isinstance(value, list) for row in rows[:50] for value in row):
        read_list([record_of(row) for row in rows], draft, options, "tasks")
        return
    table = Table(
        [],
        [
            (number, [cell_of(v) for v in row if not isinstance(v, dict)])
            for number, row in enumerate(rows, 1)
        ],
    )
    if not all(any(cells) for _, cells in table.rows):
        raise no_graph()
    is_pairs = are_numbers and widths <= {2, 3} and not matrix.looks_like_matrix(table, draft)
    kinds.read(table, "edges" if is_pairs else None, draft, options)


def _is_weighed_list(value: Any) -> bool:
    is_led = isinstance(value, list) and bool(value) and are_all_numbers(value[:1])
    return is_led and all(isinstance(name, str) for name in value[1:])


def read_mapping(graph: dict[str, Any], draft: Draft, options: ReadOptions) -> None:
    """A dictionary from each vertex to its weight, its record, or what it needs."""
    # Where vertices have names, a number before them is a weight.
    if not any(map(str.isdigit, graph)) and all(_is_weighed_list(value) for value in graph.values()):
        graph = {vertex: [value[0], value[1:]] for vertex, value in graph.items()}
    values = list(graph.values())
    keys = [key for value in values[:500] if isinstance(value, dict) for key in value]
    is_records = any(key not in graph and len(key) > 1 and roles_named([key]) for key in keys) or (
        bool(keys) and all(names_exactly(key, "weight") for key in keys)
    )
    has_both = any(
        isinstance(v, list) and len(v) == 2 and isinstance(v[1], list) != isinstance(v[0], list)
        for v in values[:50]
    )
    if is_records or has_both or are_all_numbers(graph):
        read_list([record_of([key, value]) for key, value in graph.items()], draft, options, "tasks")
        return
    if all(isinstance(value, str) and value not in graph for value in values):
        raise no_graph()
    for vertex in graph:
        draft.mention(vertex)
    carries = False
    for vertex, value in graph.items():
        needs = list(value) if isinstance(value, dict | list) else [] if value in (None, "") else [value]
        carries = (
            carries
            or (isinstance(value, dict) and any(value.values()))
            or any(isinstance(n, list) for n in needs)
        )
        for needed in names_in([n[0] if isinstance(n, list) and n else n for n in needs]):
            draft.mention(needed)
            draft.add_arc(vertex, needed)
    if carries:
        draft.notices.append("Weights belong to vertices, so what the edges carry is not used.")
