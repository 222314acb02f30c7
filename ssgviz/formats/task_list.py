"""Task lists and plain lists of weights: one vertex a row. A task needs its predecessors."""

import re

from ssgviz.formats.amounts import is_blank
from ssgviz.formats.columns import Roles, share_known, task_roles
from ssgviz.formats.delimited import SPACES, Row
from ssgviz.formats.draft import Draft
from ssgviz.formats.headings import folded
from ssgviz.formats.predecessors import Resolver
from ssgviz.formats.table import Table, cell_at, filled_width
from ssgviz.model.errors import InputError
from ssgviz.model.wording import count, listing, quoted

_TOTALS = {
    "total",
    "totals",
    "grandtotal",
    "sum",
    "summe",
    "gesamt",
    "totale",
    "suma",
    "somme",
    "итого",
    "合计",
}


def read(table: Table, chosen: Roles, draft: Draft) -> None:
    roles = task_roles(table, chosen, draft)
    draft.taken = {role: draft.columns[index] for role, index in roles.items() if index is not None}
    lists = {role: _list_columns(table, roles, role) for role in ("predecessors", "successors")}
    _drop_footer(table, roles, draft)
    tasks = _declare_tasks(table, roles, draft)
    resolver = Resolver(draft)
    for role, columns in lists.items():
        # A table with both columns states each arc twice.
        stated = set(draft.arcs)
        spills = bool(columns) and _takes_spill(table, roles, columns)
        for vertex, (number, cells) in tasks:
            listed = [cell_at(cells, index) for index in columns] + (cells[table.width :] if spills else [])
            for cell in [" ".join(listed)] if draft.delimiter == SPACES else listed:
                for other in resolver.resolve(cell.strip(), number, role[:-1]):
                    arc = (vertex, other) if role == "predecessors" else (other, vertex)
                    if arc not in stated:
                        draft.add_arc(*arc)
    if not any(columns and _takes_spill(table, roles, columns) for columns in lists.values()):
        _check_widths(table, draft)
    if not any(lists.values()) and "predecessors" not in chosen:
        _note_no_arcs(roles, draft)


def _declare_tasks(table: Table, roles: Roles, draft: Draft) -> list[tuple[str, Row]]:
    tasks: list[tuple[str, Row]] = []
    skipped = []
    for number, cells in table.all_rows():
        vertex = str(len(tasks) + 1) if roles["id"] is None else cell_at(cells, roles["id"])
        if not vertex:
            if any(
                not is_blank(cell_at(cells, roles[role])) for role in ("weight", "predecessors", "successors")
            ):
                raise InputError(f"Row {number}: The task has no id under {quoted(draft.taken['id'])}.")
            skipped.append(number)
            continue
        draft.declare(vertex, cell_at(cells, roles["weight"]) or None, number)
        if label := cell_at(cells, roles["label"]):
            draft.labels[vertex] = " ".join(label.split())
        tasks.append((vertex, (number, cells)))
    if skipped:
        draft.notices.append(
            f"Skipped {count(len(skipped), 'row')} with no id or weight, from row {skipped[0]}."
        )
    return tasks


def _list_columns(table: Table, roles: Roles, role: str) -> list[int]:
    """The role's column and those that continue it: "Pred 2" after "Pred 1", or ones with no heading."""
    first = roles[role]
    if first is None:
        return []
    taken = set(roles.values())
    later = [index for index in range(first + 1, table.width) if index not in taken]
    if not table.headings:
        is_last = first == max(index or 0 for index in taken)
        return [first, *later] if is_last and _continues(table, roles, first + 1) else [first]
    stem = folded(table.headings[first]).rstrip("0123456789")
    return [first] + [
        index
        for index in later[:100]
        if (stem and folded(table.headings[index]).rstrip("0123456789") == stem)
        or (not any(table.headings[first + 1 : index + 1]) and _continues(table, roles, index))
    ]


def _continues(table: Table, roles: Roles, index: int) -> bool:
    cells = table.column(index, whole=True)
    if roles["id"] is None or not any(cells):
        return True
    return share_known(list(filter(None, cells)), set(table.column(roles["id"], whole=True))) > 0


def _takes_spill(table: Table, roles: Roles, columns: list[int]) -> bool:
    """Whether a list is last in the row, so that an unquoted "A,B" simply runs on into further cells."""
    return columns[-1] >= table.width - 1


def _check_widths(table: Table, draft: Draft) -> None:
    width = table.width
    for number, cells in table.rows:
        if len(cells) > width and filled_width(cells) > width and draft.delimiter:
            raise InputError(
                f"Row {number} has {filled_width(cells)} cells, but the table has {count(width, 'column')}. "
                f"Put quotes round a cell that holds {quoted(draft.delimiter)}."
            )


def _drop_footer(table: Table, roles: Roles, draft: Draft) -> None:
    """Drop a closing total, and remarks set apart below the table."""
    rows, dropped = table.rows, []
    end = len(rows)
    while end > 1 and filled_width(rows[end - 1][1]) == 1 and re.search(r"\D \D|: ", rows[end - 1][1][0]):
        end -= 1
    is_set_apart = end < len(rows) and rows[end][0] > rows[end - 1][0] + 1
    if table.width > 1 and roles["weight"] is not None and is_set_apart:
        dropped += rows[end:]
        del rows[end:]
    cells = rows[-1][1]
    name = next(cell for cell in cells if cell)
    is_total = len(rows) > 1 and folded(name) in _TOTALS and is_blank(cell_at(cells, roles["predecessors"]))
    if is_total and not any(name in cell_at(other, roles["predecessors"]) for _, other in rows):
        dropped.insert(0, rows.pop())
    if dropped:
        shown = [f"row {number} ({quoted(next(filter(None, cells)), 30)})" for number, cells in dropped[:10]]
        draft.notices.append(f"Skipped {listing(shown, 3)} below the table.")


def _note_no_arcs(roles: Roles, draft: Draft) -> None:
    unused = [quoted(name, 30) for index, name in enumerate(draft.columns) if index not in roles.values()]
    if unused:
        draft.notices.append(
            f"No column of predecessors was found, so there are no arcs. Unused: {listing(unused, 5)}."
        )
