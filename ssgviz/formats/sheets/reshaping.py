"""Plans that spread one thing over several rows or columns, put back into the usual shape."""

import re
from collections.abc import Callable, Collection
from itertools import compress

from ssgviz.formats import units
from ssgviz.formats.amounts import is_amount, is_blank, magnitude
from ssgviz.formats.draft import Draft
from ssgviz.formats.sheets.matrix import is_no, is_yes
from ssgviz.formats.tables.headings import OPPOSITE, fit, is_among, names_exactly, roles_named
from ssgviz.formats.tables.table import (
    MOST_COLUMNS_EXAMINED,
    Table,
    cell_at,
    cell_of,
    indented,
    mostly_amounts,
    with_unit,
)
from ssgviz.formats.tables.vocabulary import TOTALS
from ssgviz.model.wording import listing, quoted

_WORDED_LINK = re.compile(r"([^\W\d_]+(?: [^\W\d_]+){0,3}):? (#?[\w-]*[0-9])(?: \([^()]*\))?")


def turn_upright(table: Table, draft: Draft) -> None:
    """Textbooks give each task a column, and put the headings on the left."""
    if not 1 < len(table.rows) < 7 or _words_naming_roles(table.rows[0][1]) > 1:
        return
    first, *others = table.column(0)
    is_named = names_exactly(first, "label") or names_exactly(first, "id")
    weights = [cells for _, cells in table.rows[1:] if names_exactly(cells[0], "weight")]
    are_weights = weights and table.width > 2 and all(table.rows[0][1]) and mostly_amounts(weights[0][1:])
    if is_named and are_weights and roles_named(others) == len(others):
        columns = (table.column(index) for index in range(table.width))
        table.rows = [(number, cells) for number, cells in enumerate(columns, 1) if any(cells)]
        draft.line_word = "Column"
        draft.notices.append("The headings are on the left, so each column is read as a task.")


def _words_naming_roles(cells: list[str]) -> int:
    """A letter such as "v" may be a heading, but among names it is one more name."""
    return roles_named([cell for cell in cells if len(cell) > 1])


def gather_columns(table: Table, chosen: Collection[str], draft: Draft) -> None:
    """Leave one column for the names, the weights and each direction of link, unless one is `chosen`."""
    steps = {_join_names: {"id", "label"}, _join_times: {"weight"}, _split_worded_links: set(OPPOSITE)}
    steps[_join_marks] = set(OPPOSITE)
    for step, roles in steps.items():
        if table.headings and roles.isdisjoint(chosen):
            step(table, draft)


def _join(table: Table, columns: list[int], joined: Callable[[list[str]], str], draft: Draft) -> None:
    """Put what some columns say together into the first of them."""
    names = listing([quoted(table.column_names()[index], 30) for index in columns])
    draft.notices.append(f"These columns are read as one: {names}.")
    for _, cells in table.rows:
        cells += [""] * (max(columns) + 1 - len(cells))
        whole = joined([cells[index] for index in columns])
        for index in columns:
            cells[index] = ""
        cells[columns[0]] = whole


def _take_turns(table: Table, columns: list[int]) -> bool:
    """Whether each column is in use, but no row has more than one of them."""
    return all(any(table.column(index)) for index in columns) and all(
        sum(bool(cell_at(cells, index)) for index in columns) < 2 for _, cells in table.rows
    )


def _join_names(table: Table, draft: Draft) -> None:
    """An outline may set each level one column further right: "Task, Subtask" or "Title 1, Title 2"."""
    headings = table.headings[:8]
    textual = [
        index
        for index, heading in enumerate(headings)
        if not any(fit(heading, role) is not None for role in ("weight", *OPPOSITE))
        and not any(map(is_amount, table.column(index)))
    ]
    for start in textual:
        # The rows have their names already. A tracker gives each either a section or a parent.
        if names_exactly(headings[start], "label") and len({*table.column(start), ""}) > len(table.sample):
            return
        columns = [start]
        while (after := columns[-1] + 1) in textual and _take_turns(table, [*columns, after]):
            columns.append(after)
        named = [headings[i] for i in columns if fit(headings[i], "label") is not None]
        is_staggered = len(columns) > 1 and table.column(start)[0]
        if is_staggered and (named or re.search("[0-9]$", headings[start])):
            _join(table, columns, lambda cells: max(map(indented, cells, range(len(cells)))), draft)
            for index in columns:
                table.headings[index] = ""
            table.headings[start] = named[0] if named and names_exactly(named[0], "label") else "Task"
            return


def _join_times(table: Table, draft: Draft) -> None:
    """ "Hours" and "Minutes" are parts of one duration. "Days" and "Hours" are two, if a row has both."""
    found = {
        index: unit
        for index, heading in enumerate(table.headings[:MOST_COLUMNS_EXAMINED])
        if units.sizes([unit := units.unit_named(heading), "hours"]) and mostly_amounts(table.column(index))
    }
    if len(set(found.values())) < max(2, len(found)):
        return
    is_clock = list(found.values()) == ["hours", "minutes"] and all(
        (magnitude(cell) or 0) < 60 for cell in table.column(max(found))
    )
    if is_clock or _take_turns(table, list(found)):

        def joined(cells: list[str]) -> str:
            parts = zip(cells, found.values(), strict=True)
            return " ".join(with_unit(cell, unit) for cell, unit in parts if not is_blank(cell))

        _join(table, list(found), joined, draft)


def _join_marks(table: Table, draft: Draft) -> None:
    """A matrix may have columns only for the tasks that others need."""
    headings, tasks = table.headings, [cells for cells in table.sample if not is_among(cells[0], TOTALS)]
    ids = {cells[0].casefold(): cells[0] for cells in tasks} | {cells[0]: cells[0] for cells in tasks}
    named = {i: ids.get(name) or ids.get(name.casefold()) for i, name in enumerate(headings[:500]) if i}
    needed = {index: name for index, name in named.items() if name and not is_amount(name)}
    columns, names = list(needed), list(needed.values())
    are_marks = all(is_yes(cell := cell_at(row, i)) or is_no(cell) for row in tasks for i in columns)
    if len(columns) > 1 and are_marks and not _words_naming_roles(names):
        for _, cells in table.rows:
            if is_among(cells[0], TOTALS):
                cells[:] = ["" if index in needed else cell for index, cell in enumerate(cells)]
        _join(table, columns, lambda cells: cell_of(list(compress(names, map(is_yes, cells)))), draft)
        for index in columns:
            headings[index] = "predecessors" if index == columns[0] else ""


def _split_worded_links(table: Table, draft: Draft) -> None:
    """Trackers keep links of all kinds in one column: "Blocked by #11, Blocks #13, Related to #7"."""

    def listed(cell: str, role: str) -> str:
        links = (_WORDED_LINK.fullmatch(part.strip()[:100]) for part in re.split("[,;\n]", cell))
        return ", ".join(link[2] for link in links if link and names_exactly(link[1], role))

    if any(names_exactly(heading, role) for heading in table.headings[:50] for role in OPPOSITE):
        return
    width = table.width
    for index in range(1, min(width, MOST_COLUMNS_EXAMINED)):
        cells = list(filter(None, table.column(index)))
        if 2 * sum(any(listed(cell, role) for role in OPPOSITE) for cell in cells) > len(cells) > 1:
            draft.notices.append(
                f"Links are taken from phrases in {quoted(table.headings[index], 30)}, if they say "
                "which task comes first."
            )
            for _, row in table.rows:
                row += [""] * (width - len(row))
                row[width:width] = [listed(row[index], role) for role in OPPOSITE]
                row[index] = ""
            table.headings = [*table.headings, *OPPOSITE]
            return
