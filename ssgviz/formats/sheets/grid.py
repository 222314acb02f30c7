"""A table from text or from a workbook: where its headings are, and what lies below them."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from string import digits

from ssgviz.formats.amounts import is_amount, is_blank, share_a_unit
from ssgviz.formats.draft import Draft, too_many_arcs
from ssgviz.formats.sheets.delimited import SPACES
from ssgviz.formats.tables.headings import OPPOSITE, fit, is_among, names_exactly, roles_named
from ssgviz.formats.tables.stated_budget import note_budget
from ssgviz.formats.tables.table import Row, Table, cell_at, filled_width, mostly_amounts
from ssgviz.formats.tables.vocabulary import BUDGETS, LINK_TABLES, VERTEX_TABLES
from ssgviz.formats.units import is_known, unit_named
from ssgviz.model.errors import InputError
from ssgviz.model.limits import MAX_ARCS, MAX_VERTICES
from ssgviz.model.wording import count, quoted

MOST_TITLE_ROWS = 30


def held(rows: Iterator[Row]) -> Table:
    """The rows as a table with no headings yet, and without an empty margin on the left."""
    first = list(_within_arc_limit(islice(rows, MAX_VERTICES + 2 * MOST_TITLE_ROWS)))
    first = [row for row in first if any(row[1])]
    if not first:
        raise InputError("The file is empty: it has no rows of data.")
    # Dashes may rule off the headings.
    if len(first) > 2 and set(first[1][1]) == {"", "-"} and any(len(cell) > 1 for cell in first[0][1]):
        del first[1]
    if not any(cells[0] for _, cells in first):
        margin = min(next(i for i, cell in enumerate(cells) if cell) for _, cells in first)
        first = [(number, cells[margin:]) for number, cells in first]
        rows = ((number, cells[margin:]) for number, cells in rows)
    return Table([], first, rows)


def _within_arc_limit(rows: Iterator[Row]) -> Iterator[Row]:
    """Count the links as the rows come, since a workbook yields them slowly."""
    yield from (top := list(islice(rows, MOST_TITLE_ROWS)))
    row = known_headings_row([cells for _, cells in top])
    headings = [] if row is None else top[row][1][:50]
    columns = {i: role for i, name in enumerate(headings) for role in OPPOSITE if names_exactly(name, role)}
    # Each link may be stated from both of its ends.
    listed = dict.fromkeys(OPPOSITE, 0)
    for number, cells in rows:
        for index, role in columns.items():
            if not is_blank(cell := cell_at(cells, index)):
                listed[role] += len(set(cell.split(";" if ";" in cell else ",")) - {""})
                if listed[role] > MAX_ARCS:
                    raise too_many_arcs()
        yield number, cells


def drop_titles(table: Table, start: int, draft: Draft) -> None:
    """Drop the rows before `start`, and say so."""
    if start:
        number, cells = table.rows[0]
        more = f" and {count(start - 1, 'more row')}" if start > 1 else ""
        title = quoted(" ".join(filter(None, cells)), 40)
        if more or not is_among(" ".join(cells), f"{VERTEX_TABLES} {LINK_TABLES}"):
            draft.notices.append(f"Skipped row {number} ({title}){more} above the table.")
        note_budget(table.rows[:start], draft)
        del table.rows[:start]


def drop_stated_budget(table: Table, draft: Draft) -> None:
    """A first row such as "Budget, 9" that stands apart belongs to no table."""
    (number, cells), *below = table.rows[:3]
    is_stated = filled_width(cells) == 2 and is_among(cells[0], BUDGETS) and is_amount(cells[1])
    if is_stated and len(below) > 1 and below[0][0] > number + 1 and below[1][0] == below[0][0] + 1:
        drop_titles(table, 1, draft)


def take_headings(table: Table, wanted: bool | None, draft: Draft) -> None:
    """Move the row of headings, if there is one, out of the data, and drop any titles above it."""
    # What pandas writes above a series that has no name.
    if table.rows[0][1] == ["", "0"] and wanted is not False:
        table.rows[0][1][:] = "id", "weight"
    known = None if wanted is False else known_headings_row(table.sample)
    drop_titles(table, title_rows(table.sample, draft) if known is None else known, draft)
    if known is None and wanted is None and _differs_from_data(table):
        number, cells = table.rows[0]
        if not roles_named(cells):
            draft.notices.append(f"Row {number} ({quoted(', '.join(cells), 40)}) is taken as the headings.")
        wanted = True
    if known is not None or wanted:
        table.top, table.headings = table.rows.pop(0)
        _drop_repeated_headings(table, draft)
        _take_subheadings(table, draft)
    if not table.rows:
        raise InputError("The table has headings but no rows of data.")


def _take_subheadings(table: Table, draft: Draft) -> None:
    """A second row of headings names no task, and has words, such as a unit, above numbers."""
    number, cells = table.rows[0] if len(table.rows) > 1 else (0, [""])
    above = {index: cell for index, cell in enumerate(cells[: min(table.width, 50)]) if not is_blank(cell)}
    if 0 in above or any(map(is_amount, above.values())):
        return
    is_unit = any(is_known(unit_named(cell.strip("()[]"))) for cell in above.values())
    is_headed = is_unit or roles_named(list(above.values())) or not all(table.headings[i] for i in above)
    if is_headed and all(table.column(0)[1:3]) and any(mostly_amounts(table.column(i)[1:]) for i in above):
        table.headings = [f"{top} {above.get(i, '')}".strip() for i, top in enumerate(table.headings)]
        table.top = table.rows.pop(0)[0]
        draft.notices.append(f"Row {number} is read as more of the headings.")


def _drop_repeated_headings(table: Table, draft: Draft) -> None:
    """Joined files and printed pages repeat the headings, and a plan in phases gives each a title."""
    kept: list[Row] = []
    titles = []
    for row in table.rows:
        if row[1] != table.headings:
            kept.append(row)
        elif len(kept) > 1 and filled_width(kept[-1][1]) == 1 < table.width and kept[-1][0] > kept[-2][0] + 1:
            titles.append(kept.pop()[1][0])
    table.rows = kept
    draft.set_aside("Skipped the titles above repeated headings", titles)


def known_headings_row(sample: list[list[str]]) -> int | None:
    """The row near the top that names the most roles, if it names at least two."""
    best, most = None, 1
    for index, cells in enumerate(sample[:MOST_TITLE_ROWS]):
        roles = 2 if are_opposites(cells) else roles_named(cells)
        # A program's names for the columns may stand just above those for people.
        is_better = roles > most or (roles == most and index - 1 == best and "_" in sample[index - 1][0])
        if is_better and not _looks_like_data(index, sample):
            best, most = index, roles
    return best


def are_opposites(cells: list[str]) -> bool:
    """ "Blocker, Blocked": either word may be a task's name, but hardly both."""
    is_pair = len(cells) == 2 and all(map(str.isalpha, cells))
    return is_pair and all(any(fit(cell, role) is not None for cell in cells) for role in OPPOSITE)


def _looks_like_data(index: int, sample: list[list[str]]) -> bool:
    """Tasks may be called "Requirements" or "Cost", but those come back in other rows or follow data."""
    cells = sample[index]
    if 2 * sum(map(is_amount, cells[:6])) > len(cells[:6]) or any(map(is_amount, cells[:3])):
        return True
    if _are_among_letters(cells, sample[index + 1 :]):
        return True
    # "Task 5" above "Task 8" is a name.
    stem = cells[0].rstrip(digits)
    if stem != cells[0] and any(row[0].rstrip(digits) == stem for row in sample[index + 1 : index + 2]):
        return True
    above = [row for row in sample[:index] if filled_width(row) >= filled_width(cells)]
    known = [cell for cell in cells if roles_named([cell])]
    # A second table may start with the same heading.
    rest = [row for row in sample if row != cells and not (row[0] == cells[0] and roles_named(row) > 1)]
    others = {cell for row in rest for cell in row[:50]}
    if len(cells) > 2:
        return len(above) > 2 or all(cell in others for cell in known)
    is_edge_heading = fit(cells[0], "source") is not None and fit(cells[1], "target") is not None
    below = [cell_at(row, 1) for row in sample[index + 1 :]]
    if fit(cells[1], "weight") is not None and (mostly_amounts(below) or mostly_amounts(below[:2])):
        return False
    # With no heading for the names, "Time, Next" is a pair of tasks, unless times follow.
    is_named = any(fit(cell, role) is not None for cell in cells for role in ("id", "label"))
    if not is_named and fit(cells[0], "weight") is not None and not any(is_amount(row[0]) for row in sample):
        return True
    # One vertex may well be called "source".
    recur = all if is_edge_heading and min(map(len, cells)) > 1 else any
    return (bool(above) and not is_edge_heading) or recur(cell in others for cell in known)


def _are_among_letters(cells: list[str], below: list[list[str]]) -> bool:
    """ "u, v" heads pairs such as "1, 2" or "a, b", but above "w, x", or above nothing, it is a pair."""
    if any(len(cell) != 1 for cell in cells):
        return False
    letters = {ord(cell) for row in below for cell in row[:2] if len(cell) == 1}
    return not below or any(abs(letter - ord(cell)) < 4 for letter in letters for cell in cells[:2])


def title_rows(sample: list[list[str]], draft: Draft) -> int:
    """How many rows at the top are titles rather than headings or data."""
    if max(map(filled_width, sample)) == 1:
        if names_exactly(sample[0][0], "weight") or is_among(sample[0][0], VERTEX_TABLES):
            return 0
        words = next((i for i, cells in enumerate(sample) if is_amount(cells[0])), 0)
        return min(max(words - 1, 0), MOST_TITLE_ROWS)
    usual = Counter(map(len, sample[1:] or sample)).most_common(1)[0][0]
    for index, cells in enumerate(sample[:MOST_TITLE_ROWS]):
        below = sample[index + 1 :]
        if draft.delimiter == SPACES:
            is_title = len(cells) != usual and not any(map(is_amount, cells[1:2]))
            is_title = is_title and not _is_matrix_top(cells, below)
        else:
            is_title = filled_width(cells) == 1
        is_title = is_title and not is_amount(cells[0])
        if not (is_title and below) or any(_mentions(row, cells[0]) for row in below):
            return index
    return 0


def _is_matrix_top(cells: list[str], below: list[list[str]]) -> bool:
    return bool(below) and below[0][0] in cells


def _mentions(cells: list[str], name: str) -> bool:
    return any(name == cell or name in map(str.strip, re.split("[,;]", cell[:1000])) for cell in cells[:50])


def _differs_from_data(table: Table) -> bool:
    """Whether the first row has only words where the others have numbers."""
    first, *below = table.sample
    if table.width == 1 and (names_exactly(first[0], "label") or is_among(first[0], VERTEX_TABLES)):
        return True
    if not below or any(map(is_amount, first[:50])) or _mentions_any(below, first[0]):
        return False
    return any(
        not is_blank(cell) and not cell[0].isdigit() and (mostly_amounts(column) or share_a_unit(column))
        for cell, column in ((cell, table.column(index)[1:]) for index, cell in enumerate(first[:50]))
    )


def _mentions_any(rows: list[list[str]], name: str) -> bool:
    return bool(name) and any(_mentions(cells, name) for cells in rows)
