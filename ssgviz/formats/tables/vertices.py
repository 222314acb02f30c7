"""A table of vertices: a task list, a list of weights, JSON records or a graph's attributes."""

from itertools import pairwise

from ssgviz.formats import units
from ssgviz.formats.amounts import is_blank, unit_in_heading
from ssgviz.formats.draft import Draft
from ssgviz.formats.tables.casting import Roles
from ssgviz.formats.tables.columns import lists_rows, names_rows, vertex_roles
from ssgviz.formats.tables.headings import OPPOSITE, fit, folded, has_word, is_among
from ssgviz.formats.tables.outline import find_outline
from ssgviz.formats.tables.predecessors import Names, resolved
from ssgviz.formats.tables.stated_budget import note_budget
from ssgviz.formats.tables.table import (
    MOST_COLUMNS_EXAMINED,
    Listed,
    Row,
    Table,
    cell_at,
    filled_width,
    with_unit,
)
from ssgviz.formats.tables.totals import rows_beside_tasks
from ssgviz.formats.tables.vocabulary import PRICES
from ssgviz.model.errors import InputError
from ssgviz.model.limits import MAX_VERTICES
from ssgviz.model.wording import count, quoted

_MOST_LIST_COLUMNS = 30
_UNIT_HEADINGS = "unit units uom einheit unite unidad unidade unita eenheid timeunit durationunit currency"
_ABOUT_A_LINK = "type lag lead link relation relationship dependency dep predecessor pred"

_Tasks = list[tuple[str, Row]]


def read(table: Table, chosen: Roles, draft: Draft) -> None:
    """A task needs its predecessors. Every column is used, or named in a notice."""
    names = table.column_names()
    roles = vertex_roles(table, chosen, draft)
    draft.taken = {role: names[index] for role, index in roles.items() if index is not None}
    tasks = [(row[1][0], row) for row in table.rows] if table.declared else _declare(table, roles, draft)
    unit = _unit_column(table, roles)
    _describe(tasks, roles, unit, draft)
    used = {*roles.values(), unit, *_link(table, roles, tasks, draft)}
    outline = find_outline(table, roles, [(vertex, cells) for vertex, (_, cells) in tasks], draft)
    if outline is not None and outline == roles["predecessors"]:
        draft.arcs = {}
    _note_margin(table, max(index or 0 for index in used), draft)
    columns = range(min(len(names), 10 * MOST_COLUMNS_EXAMINED))
    unused = [names[i] for i in columns if i not in used and i != outline and any(table.column(i))]
    passed_over = next((notice for notice in draft.notices if notice.startswith("The weights are from")), "")
    unused = [name for name in unused if quoted(name, 30) not in passed_over]
    if table.declared or "predecessors" in chosen or any(role in draft.taken for role in OPPOSITE):
        draft.set_aside("Not used, being neither the weights nor the links", unused)
    else:
        draft.set_aside("No column of predecessors was found. Not used", unused)


def _note_margin(table: Table, last_used: int, draft: Draft) -> None:
    """Settings may stand on the right, past an empty column."""
    rows = [(table.top, table.headings), *table.rows[:20]]
    for gap in range(last_used + 1, min(len(table.headings), MOST_COLUMNS_EXAMINED)):
        if not any(cell_at(cells, gap) for _, cells in rows):
            margin = [(number, cells[gap:]) for number, cells in rows if any(cells[gap:])]
            note_budget(margin if len(margin) < len(rows) else [], draft)
            return


def _declare(table: Table, roles: Roles, draft: Draft) -> _Tasks:
    if next(table.rest, None):
        raise InputError(
            f"The table has over {len(table.rows):,} rows; the limit is {MAX_VERTICES:,} vertices."
        )
    beside = rows_beside_tasks(table, roles, draft)
    ids = _row_numbers(table, roles, draft) if roles["id"] is None else table.column(roles["id"], whole=True)
    tasks: _Tasks = []
    first_rows: dict[str, list[str]] = {}
    skipped, joined = [], []
    for place, (vertex, (number, cells)) in enumerate(zip(ids, table.rows, strict=True)):
        if place in beside:
            continue
        # A planning tool gives a blank row an id too.
        if roles["label"] is not None and roles["weight"] is not None and _is_only_numbered(cells, vertex):
            skipped.append(number)
            continue
        if not vertex:
            has_links = any(not is_blank(cell_at(cells, roles[role])) for role in OPPOSITE)
            is_more = tasks and not cell_at(cells, roles["label"])
            if not is_blank(cell_at(cells, roles["weight"])) or (has_links and not is_more):
                raise InputError(f"{draft.at(number)}The task has no id under {quoted(draft.taken['id'])}.")
            if not has_links:
                skipped.append(number)
                continue
            vertex = tasks[-1][0]
        if vertex in first_rows and _repeats(cells, first_rows[vertex], roles):
            if _is_only_a_name(vertex, table, roles) and not _agree(cells, first_rows[vertex], table, roles):
                raise InputError(
                    f"{draft.at(number)}The name {quoted(vertex)} is used twice, first in row "
                    f"{draft.lines[vertex]}. Rename one of two tasks, or give one task one row."
                )
            joined.append((number, vertex))
        else:
            draft.declare(vertex := str(vertex), None, number)
            first_rows[vertex] = cells
        tasks.append((vertex, (number, cells)))
    if skipped:
        draft.notices.append(
            f"Skipped {count(len(skipped), 'row')} with no name or weight, from row {skipped[0]}."
        )
    if joined:
        draft.notices.append(
            f"A repeated task is weighed once, with all its links: {quoted(joined[0][1], 30)} in "
            f"row {joined[0][0]}{f' and {len(joined) - 1:,} more' if joined[1:] else ''}."
        )
    return tasks


def _is_only_numbered(cells: list[str], vertex: str) -> bool:
    return vertex.isdigit() and not any(cell not in ("", vertex) for cell in cells)


def _repeats(cells: list[str], first: list[str], roles: Roles) -> bool:
    """Whether a row says nothing new about its task except another link."""
    same = all(cell_at(cells, roles[r]) in ("", cell_at(first, roles[r])) for r in ("weight", "label"))
    return same and cells != first and any(roles[role] is not None for role in OPPOSITE)


def _is_only_a_name(vertex: str, table: Table, roles: Roles) -> bool:
    """Two tasks may both be called "Review", but hardly both "B" or "T-7"."""
    is_id = bool(table.headings) and fit(table.headings[roles["id"] or 0], "id") is not None
    return not is_id and len(vertex) > 2 and not vertex[-1].isdigit()


def _agree(cells: list[str], first: list[str], table: Table, roles: Roles) -> bool:
    """Whether two rows differ only in a link, and not in, say, their owner or their phase."""
    return all(
        cell_at(cells, index) in ("", cell_at(first, index))
        or index in roles.values()
        or has_word(heading, _ABOUT_A_LINK)
        or any(fit(heading, role) is not None for role in OPPOSITE)
        or not heading
        or is_among(heading, "row line index")
        for index, heading in enumerate(table.headings[:MOST_COLUMNS_EXAMINED])
    )


def _row_numbers(table: Table, roles: Roles, draft: Draft) -> list[str]:
    """The numbering that fits the links best. Planning tools give a blank row a number too."""
    plain = [str(place + 1) for place in range(len(table.rows))]
    role = next((role for role in OPPOSITE if roles[role] is not None), None)
    if role is None:
        return plain
    numbers = [1]
    for (above, cells), (below, _) in pairwise(table.rows):
        inside = sum(cell.count("\n") for cell in cells) if draft.delimiter else 0
        numbers.append(numbers[-1] + max(1, below - above - inside))
    numberings = {"from 1": plain}
    # A blank line after every row is only spacing.
    if len(numbers) < numbers[-1] and (len(numbers) < 4 or numbers[-1] < 2 * len(numbers) - 1):
        numberings = {"from 1, blank rows included": list(map(str, numbers))} | numberings
    if table.top and (blank := table.rows[0][0] - table.top - 1):
        numberings["from the blank row below the headings"] = [str(number + blank) for number in numbers]
    numberings["as the rows of the sheet"] = [str(number) for number, _ in table.rows]
    lists = table.column(roles[role] or 0)

    def misfit(way: str) -> tuple[bool, bool]:
        places = {vertex: place for place, vertex in enumerate(numberings[way])}
        names = Names(places)
        found = [(row, *names.find(cell)) for row, cell in enumerate(lists)]
        steps = [places[vertex] - row for row, ids, _ in found for vertex in ids]
        is_against = any(step > 0 if role == "predecessors" else step < 0 for step in steps)
        return 0 in steps or any(unknown for _, _, unknown in found), is_against or (
            "sheet" in way
        ) != names_rows(lists)

    best = min(numberings, key=misfit)
    best = next(iter(numberings)) if misfit(best)[0] else best
    draft.notices.append(f"The {role} are numbers and no column is, so tasks are numbered {best}.")
    return numberings[best]


def _unit_column(table: Table, roles: Roles) -> int | None:
    weight = roles["weight"]
    if weight is None:
        return None
    free = [i for i in range(min(table.width, MOST_COLUMNS_EXAMINED)) if i not in roles.values()]
    for index in sorted(free, key=lambda index: (index != weight + 1, abs(index - weight))):
        found = {units.unit_named(cell) for cell in table.filled(index) if not is_blank(cell)}
        is_headed = bool(table.headings) and is_among(table.headings[index], _UNIT_HEADINGS)
        known = [unit for unit in found if units.is_known(unit)]
        # "Unit" may be a department too, and beside a price it says how that is billed.
        heading = table.headings[weight] if table.headings else ""
        is_billing = has_word(heading, PRICES) and any(unit[0] not in "$€£¥₹" for unit in known)
        is_odd = len(found) > len(known) * (1 if unit_in_heading(heading) else 2)
        is_own = is_headed and index == weight + 1 and not unit_in_heading(heading)
        if (is_billing or is_odd) and not (is_own and (not is_billing or units.sizes(found))):
            continue
        is_likely = index == weight + 1 or (index == weight - 1 and len(known) == len(found) > 1)
        # Under a heading of their own, H and M are a priority or a size.
        if table.headings and table.headings[index]:
            are_words = any(len(cell) > 1 for cell in table.filled(index))
            is_likely = is_likely and are_words and not unit_in_heading(heading)
        if known and (is_headed or is_likely):
            return index
    return None


def _describe(tasks: _Tasks, roles: Roles, unit: int | None, draft: Draft) -> None:
    for vertex, (number, cells) in tasks:
        weight, label = cell_at(cells, roles["weight"]), cell_at(cells, roles["label"])
        if isinstance(weight, Listed) or isinstance(label, Listed):
            role, kind = ("weight", "one number") if isinstance(weight, Listed) else ("label", "text")
            raise InputError(f"{draft.at(number)}The {role} of {quoted(vertex)} must be {kind}.")
        if weight and unit is not None and weight[-1].isdigit() and not is_blank(cell_at(cells, unit)):
            weight = with_unit(weight, cell_at(cells, unit))
        if weight:
            draft.weights[vertex] = weight
        if label:
            draft.labels[vertex] = str(label) if draft.exact else " ".join(label.split())


def _link(table: Table, roles: Roles, tasks: _Tasks, draft: Draft) -> list[int]:
    """Add the arcs, and return the columns that they came from."""
    names, used = Names(draft.weights, draft.labels), list[int]()
    edges = set(draft.arcs) if any(roles[role] is not None for role in OPPOSITE) else set()
    lists = {role: _list_columns(table, roles, role, names) for role in OPPOSITE}
    if not any(overflow for _, overflow in lists.values()):
        _check_widths(table, draft)
    for role, (columns, overflow) in lists.items():
        used += [*columns, *range(overflow or table.width, table.width)]
        # A second column, or the graph's own edges, may state each link again.
        may_repeat = len(used) > 1
        for vertex, (number, cells) in draft.paced(tasks, len(tasks)) if columns else ():
            listed = [cell_at(cells, index) for index in columns] + (cells[overflow:] if overflow else [])
            for cell in [" ".join(listed).strip()] if draft.delimiter == " " else filter(None, listed):
                for other in resolved(names, cell, draft, number, role[:-1]):
                    u, v = (vertex, other) if role == "predecessors" else (other, vertex)
                    if not (edges and (v, u) in edges) and not (may_repeat and (u, v) in draft.arcs):
                        draft.add_arc(u, v)
    draft.notices += names.notices.values()
    return used


def _list_columns(table: Table, roles: Roles, role: str, names: Names) -> tuple[list[int], int | None]:
    """The role's columns, such as "Pred 1" and "Also needs", and where an unquoted "A,B" overflows to."""
    first = roles[role]
    if first is None:
        return [], None
    columns, headings = [first], table.headings
    for index in range(min(first + _MOST_LIST_COLUMNS, len(headings))):
        if index in roles.values() or not headings[index]:
            continue
        is_sequel = index > first and _stem(headings[index]) == _stem(headings[first])
        is_alike = fit(headings[index], role) is not None and names.share_known(table.filled(index)) == 1
        is_alike = is_alike and lists_rows(table.column(index) + table.filled(index), names)
        if is_sequel or is_alike:
            columns.append(index)
    end = max(columns) + 1
    is_last = not any(headings[end:]) and all(index is None or index < end for index in roles.values())
    # A column with no heading may hold more of the list, or remarks.
    more = table.filled(end) if is_last and end < table.width else []
    return columns, end if is_last and (not more or names.share_known(more) > 0) else None


def _stem(heading: str) -> str:
    return folded(heading).rstrip("0123456789")


def _check_widths(table: Table, draft: Draft) -> None:
    width = table.width
    for number, cells in table.rows:
        if len(cells) > width and filled_width(cells) > width and draft.delimiter:
            raise InputError(
                f"Row {number} has {filled_width(cells)} cells, but the table has {count(width, 'column')}. "
                f"Put quotes round a cell that holds {quoted(draft.delimiter)}."
            )
