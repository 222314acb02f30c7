"""Adjacency matrices. A filled cell in row u and column v means that u needs v."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import chain

from ssgviz.formats.amounts import is_amount, is_blank
from ssgviz.formats.draft import Draft
from ssgviz.formats.headings import fit, roles_named
from ssgviz.formats.sheets.delimited import Row
from ssgviz.formats.sheets.grid import Table, cell_at, drop_titles, filled_width, title_rows
from ssgviz.model.errors import InputError
from ssgviz.model.wording import count, quoted

_YES = {"1", "1.0", "x", "true", "yes", "y", "✓", "✔"}
_NO = {"0", "0.0", "false", "no", "n", ".", "inf", "∞"}
_ZERO = re.compile(r"[+-]?(0++([.,]0*+)?|[.,]0++)([eE][+-]?[0-9]+)?")
_ONE = re.compile(r"1([.,]0+)?([eE][+-]?0+)?")


def looks_like_matrix(table: Table, draft: Draft) -> bool:
    """Whether the rows repeat the top row's names, or form a square of marks."""
    start = _first_row(table, draft)
    top, *below = table.sample[start:]
    if _has_names_both_ways(top, below):
        return True
    width = filled_width(top)
    if width < 2 or not below or 2 * sum(filled_width(cells) == width for cells in below) <= len(below):
        return False
    row_names = not _is_mark(below[0][0])
    has_heading = _has_heading(top, row_names, len(table.rows) - start)
    body = [cells[row_names:width] for cells in (below if has_heading else [top, *below])]
    marks = [cell for cells in body[:20] for cell in cells[:50]]
    size = width - row_names
    if size < 2 or not all(cell and _is_mark(cell) for cell in marks) or (row_names and has_heading):
        return False
    binary = all(_is_no(cell) or _is_yes(cell) for cell in marks)
    if len(table.rows) - start - has_heading != size or any(len(cells) < size for cells in body):
        # Out of square, it is still a matrix, and deserves a matrix's error, if it is wide and binary.
        return binary and size > 3
    no_loops = all(_is_no(cell_at(cells, index)) for index, cells in enumerate(body))
    if size < 4 and (row_names or roles_named(top) > 1):
        return binary and no_loops and not has_heading
    return binary or (no_loops and size > 2) or size > 5


def read(table: Table, draft: Draft) -> None:
    drop_titles(table, _first_row(table, draft), draft)
    (top_number, top), below = table.rows[0], table.sample[1:]
    top = top[: filled_width(top)]
    both_ways = _has_names_both_ways(top, below)
    row_names = both_ways or not all(_is_mark(cells[0]) for cells in below or [top])
    has_heading = both_ways or _has_heading(top, row_names, len(table.rows))
    rows = list(chain(table.rows[has_heading:], table.rest))
    if row_names:
        ids = [cells[0] for _, cells in rows]
    else:
        ids = top if has_heading else [str(index + 1) for index in range(len(top))]
    # R and pandas print no corner cell above the row names.
    has_corner = row_names and not (top[0] in ids and top[0] not in top[1:])
    columns = top[has_corner:] if has_heading else ids
    if len(rows) != len(ids):
        raise InputError(f"The matrix has {count(len(rows), 'row')} but {count(len(ids), 'column')}.")
    for vertex, (number, _) in zip(ids, rows, strict=True):
        if not vertex:
            raise InputError(
                f"Row {number if row_names else top_number}: A vertex of the matrix has no name."
            )
        draft.declare(vertex, None, number)
    body = [(number, cells[row_names:]) for number, cells in rows]
    _read_cells(zip(ids, body, strict=True), _match_columns(columns, body, top_number, draft), draft)


def _first_row(table: Table, draft: Draft) -> int:
    """Where the matrix starts: below any titles, or below a line that gives its size."""
    sample, size = table.sample, len(table.rows) - 1
    if size > 1 and sample[0] == [str(size)] and len(sample[1]) == size:
        return 1
    return title_rows(sample, draft)


def _match_columns(names: list[str], body: list[Row], number: int, draft: Draft) -> list[str | None]:
    """The vertex of each column. A column of weights or of remarks has None, and is dealt with here."""
    relaxed = {vertex.casefold(): vertex for vertex in draft.weights}
    columns = [name if name in draft.weights else relaxed.get(name.casefold()) for name in names]
    uses = Counter(columns)
    for index, (name, vertex) in enumerate(zip(names, columns, strict=True)):
        if vertex is not None:
            if uses[vertex] > 1:
                raise InputError(f"Row {number}: The matrix has the column {quoted(name)} twice.")
            continue
        cells = [cell_at(cells, index) for _, cells in body]
        if "weight" not in draft.taken and fit(name, "weight") is not None:
            draft.weights = dict(zip(draft.weights, cells, strict=True))
            draft.taken["weight"] = name
        elif not all(map(_is_mark, cells)) and len(draft.notices) < 10:
            draft.notices.append(f"The column {quoted(name)} is not part of the matrix, and is not used.")
        else:
            raise InputError(f"Row {number}: The matrix has a column {quoted(name)} but no such row.")
    for vertex in draft.weights:
        if vertex not in uses:
            raise InputError(f"{draft.at(draft.lines[vertex])}The row {quoted(vertex)} has no such column.")
    return columns


def _read_cells(rows: Iterable[tuple[str, Row]], columns: list[str | None], draft: Draft) -> None:
    has_values = False
    for vertex, (number, cells) in rows:
        # A workbook leaves out empty cells at the end of a row; in text, a short row has lost one.
        if filled_width(cells) > len(columns) or (
            len(cells) < len(columns) and "0" in cells and draft.delimiter
        ):
            raise InputError(
                f"Row {number} has {count(filled_width(cells), 'cell')}; the matrix needs {len(columns)}."
            )
        for needed, cell in zip(columns, cells, strict=False):
            if cell == "0" or needed is None or _is_no(cell):
                continue
            if not _is_yes(cell):
                if not is_amount(cell) or cell[0] in "-−":
                    raise InputError(
                        f"Row {number}: The cell under {quoted(needed)} is {quoted(cell)}; "
                        "a matrix holds 0 for no arc and 1 for an arc."
                    )
                has_values = True
            draft.add_arc(vertex, needed)
    if has_values:
        draft.notices.append("Every cell other than 0 is an arc; its value is not used as a weight.")


def _has_names_both_ways(top: list[str], below: list[list[str]]) -> bool:
    names, known = [cells[0].casefold() for cells in below], set(map(str.casefold, top))
    if len(set(names)) < 2 or 4 * sum(name in known for name in names) < 3 * len(names):
        return False
    # Numbers can be names only under a corner that is no number.
    if top[0] and all(map(_is_mark, top[:50])):
        return False
    # A task's weight follows its name, whereas a matrix's top row has only names.
    if len(top) > 1 and is_amount(top[1]) and top[1].casefold() not in names:
        return False
    marks = [_is_mark(cell) for cells in below[:20] for cell in cells[1:50]]
    return 4 * len(set(names)) >= 3 * len(names) and 4 * sum(marks) >= 3 * len(marks)


def _has_heading(top: list[str], row_names: bool, height: int) -> bool:
    """Whether the top row names the columns. pandas calls them 0, 1, 2 and so on."""
    return not all(map(_is_mark, top[row_names:50])) or (_counts_up(top) and height == len(top) + 1 > 3)


def _counts_up(cells: list[str]) -> bool:
    return any(cells == [str(i) for i in range(first, first + len(cells))] for first in (0, 1))


def _is_no(cell: str) -> bool:
    return cell.casefold() in _NO or is_blank(cell) or _ZERO.fullmatch(cell) is not None


def _is_yes(cell: str) -> bool:
    return cell.casefold() in _YES or _ONE.fullmatch(cell) is not None


def _is_mark(cell: str) -> bool:
    return _is_no(cell) or _is_yes(cell) or is_amount(cell)
