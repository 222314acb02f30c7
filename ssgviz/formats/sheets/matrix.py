"""Adjacency matrices. A filled cell in row u and column v means that u needs v."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import chain

from ssgviz.formats.amounts import is_amount, is_blank
from ssgviz.formats.draft import Draft
from ssgviz.formats.sheets.grid import drop_titles, title_rows
from ssgviz.formats.tables import vocabulary
from ssgviz.formats.tables.headings import OPPOSITE, fit, is_among, names_exactly, roles_named
from ssgviz.formats.tables.table import Row, Table, cell_at, filled_width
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
    # A first row that is numbered like the others, and has a name, is a task.
    if top[0] == "1" and below and below[0][0] == "2" and not all(map(_is_mark, top)):
        return False
    # The bars of a Gantt chart may stand beside a plan, under its days.
    links = [name for name in top[:20] if any(names_exactly(name, role) for role in OPPOSITE)]
    if links and roles_named(top) > 2 and not any(links[0] in cells for cells in below):
        return False
    if _has_names_both_ways(top, below) or _names_column(top, below) or _unnamed_rows(top, below):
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
    binary = all(is_no(cell) or is_yes(cell) for cell in marks)
    if len(table.rows) - start - has_heading != size or any(len(cells) < size for cells in body):
        # Out of square, it is still a matrix, and deserves a matrix's error, if it is wide and binary.
        return binary and size > 3
    no_loops = all(is_no(cell_at(cells, index)) for index, cells in enumerate(body))
    if size < 4 and (row_names or roles_named(top) > 1):
        return binary and no_loops and not has_heading
    return binary or (no_loops and size > 2) or size > 5


def read(table: Table, draft: Draft) -> None:
    drop_titles(table, _first_row(table, draft), draft)
    _put_names_first(table)
    (top_number, top), below = table.rows[0], table.sample[1:]
    top = top[: filled_width(top)]
    both_ways = _has_names_both_ways(top, below)
    row_names = both_ways or not all(_is_mark(cells[0]) for cells in below or [top])
    has_heading = both_ways or _has_heading(top, row_names, len(table.rows))
    rows = list(chain(table.rows[has_heading:], table.rest))
    weights_row = _take_margin_rows(top, rows, draft) if both_ways else {}
    if row_names:
        ids = [str(cells[0]) for _, cells in rows]
    else:
        ids = list(map(str, top)) if has_heading else [str(index + 1) for index in range(len(top))]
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
        draft.declare(vertex, weights_row.get(vertex), number)
    body = [(number, cells[row_names:]) for number, cells in rows]
    _read_cells(zip(ids, body, strict=True), _match_columns(columns, body, top_number, draft), draft)


def _names_column(top: list[str], below: list[list[str]]) -> int | None:
    """The column that repeats the top row's names, wherever it stands."""
    width = filled_width(top)
    for index in sorted({*range(min(width + 1, 4)), *range(max(width - 3, 0), width + 1)}):
        if _has_names_both_ways(_fronted(top, index), [_fronted(cells, index) for cells in below]):
            # Among numbers, only a heading that is no number tells the names from the cells.
            is_told = not _is_mark(cell_at(top, index)) or not _is_mark(cell_at(below[0], index))
            return index if not index or (is_told and width > 2) else None
    return None


def _fronted(cells: list[str], index: int) -> list[str]:
    return [cell_at(cells, index), *cells[:index], *cells[index + 1 :]] if index else cells


def _unnamed_rows(top: list[str], below: list[list[str]]) -> list[str]:
    """The names of the rows, if they have none but there is one for each column except the weights."""
    weights = [index for index in {0, len(top) - 1} if fit(top[index], "weight") is not None]
    names = [name for index, name in enumerate(top) if index not in weights[:1]]
    marks = (cell for cells in below[:20] for index, cell in enumerate(cells[:50]) if index not in weights)
    is_square = bool(weights) and len(names) == len(below) > 1 and not roles_named(names)
    return names if is_square and all(is_no(cell) or is_yes(cell) for cell in marks) else []


def _put_names_first(table: Table) -> None:
    top, *below = table.sample
    if index := _names_column(top, below):
        table.rows = [(number, _fronted(cells, index)) for number, cells in table.rows]
    elif index is None and (names := _unnamed_rows(top, below)):
        rows = zip(["", *names], table.rows, strict=False)
        table.rows = [(number, [name, *cells]) for name, (number, cells) in rows]


def _take_margin_rows(top: list[str], rows: list[Row], draft: Draft) -> dict[str, str]:
    """Take out a row of totals and a row of weights, and return the weights."""
    weights, names = {}, set(top[1:])
    for row in [r for r in rows[:1] + rows[1:][-2:] if r[1][0] not in names or _is_totals(r, rows)]:
        name, *cells = row[1]
        if is_among(name, vocabulary.TOTALS):
            draft.notices.append(f"Skipped the totals in row {row[0]}.")
        elif fit(name, "weight") is not None and name.casefold() not in map(str.casefold, top):
            weights, draft.taken["weight"] = dict(zip(top[1:], cells, strict=False)), name
        else:
            continue
        rows.remove(row)
    return weights


def _is_totals(row: Row, rows: list[Row]) -> bool:
    has_counts = any(not is_no(cell) and not is_yes(cell) for cell in row[1][1:])
    return row is rows[-1] and has_counts and is_among(row[1][0], vocabulary.TOTALS)


def _first_row(table: Table, draft: Draft) -> int:
    """Where the matrix starts: below any titles, or below a line that gives its size."""
    sample, size = table.sample, len(table.rows) - 1
    if size > 1 and sample[0] == [str(size)] and len(sample[1]) == size:
        return 1
    # A title may fill several cells.
    if size > 2 and not sample[1][0] and _has_names_both_ways(sample[1], sample[2:]):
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
        elif (
            not draft.labels
            and (fit(name, "label") is not None or not name)
            and 2 * sum(map(_is_mark, cells)) < len(cells)
        ):
            draft.labels = dict(zip(draft.weights, cells, strict=True))
        elif len(draft.notices) < 10 and (
            not all(map(_is_mark, cells))
            or roles_named([name]) > (len(name) < 2)
            or is_among(name, vocabulary.TOTALS)
        ):
            draft.notices.append(f"The column {quoted(name)} is not part of the matrix, and is not used.")
        elif "weight" not in draft.taken and not all(is_no(cell) or is_yes(cell) for cell in cells):
            draft.weights = dict(zip(draft.weights, cells, strict=True))
            draft.taken["weight"] = name
            draft.notices.append(f"The column {quoted(name)} has no row, so it is taken as the weights.")
        else:
            raise InputError(f"Row {number}: The matrix has a column {quoted(name)} but no such row.")
    for vertex in draft.weights:
        if vertex not in uses:
            raise InputError(f"{draft.at(draft.lines[vertex])}The row {quoted(vertex)} has no such column.")
    return columns


def _read_cells(rows: Iterable[tuple[str, Row]], columns: list[str | None], draft: Draft) -> None:
    has_values, diagonal = False, {}
    for vertex, (number, cells) in rows:
        # A workbook leaves out empty cells at the end of a row; in text, a short row has lost one.
        if filled_width(cells) > len(columns) or (
            len(cells) < len(columns) and "0" in cells and draft.delimiter
        ):
            raise InputError(
                f"Row {number} has {count(filled_width(cells), 'cell')}; the matrix needs {len(columns)}."
            )
        for needed, cell in zip(columns, cells, strict=False):
            if cell == "0" or needed is None or is_no(cell):
                continue
            if needed == vertex and is_amount(cell):
                diagonal[vertex] = cell
                continue
            if not is_yes(cell):
                if not is_amount(cell) or cell[0] in "-−":
                    raise InputError(
                        f"Row {number}: The cell under {quoted(needed)} is {quoted(cell)}; "
                        "a matrix holds 0 for no arc and 1 for an arc."
                    )
                has_values = True
            draft.add_arc(vertex, needed)
    # A design structure matrix keeps each task's duration on its diagonal.
    if not has_values and "weight" not in draft.taken and not all(map(is_yes, diagonal.values())):
        draft.weights = {vertex: diagonal.get(vertex, "0") for vertex in draft.weights}
        draft.notices.append("The numbers on the diagonal are taken as the weights.")
    else:
        draft.loops += diagonal
    if has_values:
        draft.notices.append("Every cell other than 0 is an arc; its value is not used as a weight.")


def _has_names_both_ways(top: list[str], below: list[list[str]]) -> bool:
    known = set(map(str.casefold, top))
    below = [cells for cells in below if cells[0].casefold() in known or not _is_margin(cells[0])]
    names = [cells[0].casefold() for cells in below]
    if len(set(names) - {""}) < 2 or 4 * sum(name in known for name in names) < 3 * len(names):
        return False
    # Numbers can be names only under a corner that is no number.
    if top[0] and all(map(_is_mark, top[:50])):
        return False
    # A task's weight follows its name, whereas a matrix's top row has only names.
    if len(top) > 1 and is_amount(top[1]) and top[1].casefold() not in names:
        return False
    row_names = set(names)
    others = {
        i for i, name in enumerate(top[:50]) if name.casefold() not in row_names and len(top) > len(names)
    }
    marks = [
        _is_mark(cell) for cells in below[:20] for i, cell in enumerate(cells[:50]) if i and i not in others
    ]
    return 4 * len(set(names)) >= 3 * len(names) and 4 * sum(marks) >= 3 * len(marks)


def _is_margin(name: str) -> bool:
    return is_among(name, vocabulary.TOTALS) or fit(name, "weight") is not None


def _has_heading(top: list[str], row_names: bool, height: int) -> bool:
    """Whether the top row names the columns. pandas calls them 0, 1, 2 and so on."""
    return not all(map(_is_mark, top[row_names:50])) or (_counts_up(top) and height == len(top) + 1 > 3)


def _counts_up(cells: list[str]) -> bool:
    return any(cells == [str(i) for i in range(first, first + len(cells))] for first in (0, 1))


def is_no(cell: str) -> bool:
    return cell.casefold() in _NO or is_blank(cell) or _ZERO.fullmatch(cell) is not None


def is_yes(cell: str) -> bool:
    return cell.casefold() in _YES or _ONE.fullmatch(cell) is not None


def _is_mark(cell: str) -> bool:
    return is_no(cell) or is_yes(cell) or is_amount(cell)
