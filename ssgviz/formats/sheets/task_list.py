"""Task lists and plain lists of weights: one vertex a row. A task needs its predecessors."""

import math
import re

from ssgviz.formats.amounts import is_blank
from ssgviz.formats.draft import Draft
from ssgviz.formats.headings import folded
from ssgviz.formats.sheets.columns import Roles, share_known, task_roles
from ssgviz.formats.sheets.delimited import SPACES, Row
from ssgviz.formats.sheets.grid import Table, cell_at, filled_width
from ssgviz.formats.sheets.predecessors import Resolver
from ssgviz.model.errors import InputError
from ssgviz.model.wording import count, listing, quoted

_MOST_LIST_COLUMNS = 30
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
    _drop_footer(table, roles, draft)
    tasks = _declare_tasks(table, roles, draft)
    lists = {role: _list_columns(table, roles, role) for role in ("predecessors", "successors")}
    if not any(overflow for _, overflow in lists.values()):
        _check_widths(table, draft)
    resolver = Resolver(draft)
    for role, (columns, overflow) in lists.items():
        # A table with both columns states each arc twice.
        stated = set(draft.arcs) if columns else set()
        for vertex, (number, cells) in tasks if columns else ():
            listed = [cell_at(cells, index) for index in columns] + (cells[overflow:] if overflow else [])
            for cell in [" ".join(listed)] if draft.delimiter == SPACES else listed:
                for other in resolver.resolve(cell.strip(), number, role[:-1]):
                    arc = (vertex, other) if role == "predecessors" else (other, vertex)
                    if arc not in stated:
                        draft.add_arc(*arc)
    if not any(columns for columns, _ in lists.values()) and "predecessors" not in chosen:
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


def _list_columns(table: Table, roles: Roles, role: str) -> tuple[list[int], int | None]:
    """The role's columns, such as "Pred 1" and "Pred 2", and where an unquoted list "A,B" overflows to."""
    first = roles[role]
    if first is None:
        return [], None
    columns, headings = [first], table.headings
    if headings and (stem := _stem(headings[first])):
        later = range(first + 1, min(first + _MOST_LIST_COLUMNS, len(headings)))
        columns += [i for i in later if i not in roles.values() and _stem(headings[i]) == stem]
    end = columns[-1] + 1
    is_last = not any(headings[end:]) and all(index is None or index < end for index in roles.values())
    return columns, end if is_last and _overflows_into(table, roles, end) else None


def _stem(heading: str) -> str:
    return folded(heading).rstrip("0123456789")


def _overflows_into(table: Table, roles: Roles, index: int) -> bool:
    """Whether a column with no heading holds more of the list, rather than remarks."""
    cells = [cell for cell in table.column(index, whole=True) if cell]
    if roles["id"] is None or not cells or index >= table.width:
        return True
    return share_known(cells, set(table.column(roles["id"], whole=True))) > 0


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
    is_total = (
        len(rows) > 1 and is_blank(cell_at(cells, roles["predecessors"])) and _is_total(name, table, roles)
    )
    if is_total and not any(name in cell_at(other, roles["predecessors"]) for _, other in rows):
        dropped.insert(0, rows.pop())
    if dropped:
        shown = [f"row {number} ({quoted(next(filter(None, cells)), 30)})" for number, cells in dropped[:10]]
        draft.notices.append(f"Skipped {listing(shown, 3)} below the table.")


def _is_total(name: str, table: Table, roles: Roles) -> bool:
    """Whether the last row is called "Total", or holds the sum and is called "Total cost" or nothing."""
    if folded(name) in _TOTALS:
        return True
    is_unnamed = roles["id"] is not None and not cell_at(table.rows[-1][1], roles["id"])
    if roles["weight"] is None or not (is_unnamed or folded(name.split()[0]) in _TOTALS):
        return False
    found = (re.search("[0-9]+([.,][0-9]+)?", cell) for cell in table.column(roles["weight"], whole=True))
    *others, last = (float(match[0].replace(",", ".")) if match else 0 for match in found)
    return len(others) > 1 and math.isclose(sum(others), last)


def _note_no_arcs(roles: Roles, draft: Draft) -> None:
    unused = [quoted(name, 30) for index, name in enumerate(draft.columns) if index not in roles.values()]
    if unused:
        draft.notices.append(
            f"No column of predecessors was found, so there are no arcs. Unused: {listing(unused, 5)}."
        )
