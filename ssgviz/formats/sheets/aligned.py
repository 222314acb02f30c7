"""Columns that are lined up with spaces, where only its position shows that a cell is empty."""

import re
from itertools import groupby, pairwise

from ssgviz.formats.tables.headings import roles_named

_MOST_TITLES, _WIDEST = 20, 400


def with_tabs(text: str, heading_pattern: str) -> str | None:
    """The text with tabs between its columns, if some rows are short but all line up under headings.

    >>> with_tabs("Task  Needs  Days\\nDig          3", r"\\S+")
    'Task\\tNeeds\\tDays\\nDig\\t\\t3'
    """
    lines, cell = text.split("\n"), re.compile(heading_pattern)
    tops = (i for i, line in enumerate(lines[:_MOST_TITLES]) if roles_named(cell.findall(line[:_WIDEST])) > 1)
    if (top := next(tops, None)) is None or "\t" in text or "  " not in text:
        return None
    heading, spans = lines[top], [match.span() for match in cell.finditer(lines[top][:_WIDEST])]
    places = [i for i in range(top + 1, len(lines)) if _is_row(lines[i], lines[i - 1])]
    rows = [lines[i] for i in places]
    # pandas prints its row numbers under no heading.
    if all(re.match("[0-9]+ ", row) for row in rows) and _gutter(rows, 1, spans[0][0]):
        spans.insert(0, (0, 1))
    widths = {len(cell.findall(row)) for row in rows}
    if heading[0] in "#%/" or len(heading) > _WIDEST or min(widths, default=len(spans)) >= len(spans):
        return None
    cuts = [_gutter(rows, end, start) for (_, end), (start, _) in pairwise(spans)]
    if not all(cuts):
        return None
    columns = [
        _column([heading, *rows], start, end) for start, end in zip([0, *cuts], [*cuts, None], strict=True)
    ]
    for place, cells in zip([top, *places], zip(*columns, strict=True), strict=True):
        lines[place] = "\t".join(cells)
    return "\n".join(lines)


def set_right(text: str) -> str | None:
    """The same for a table as pandas prints it, whose columns end flush and may be one space apart.

    >>> set_right("Task Depends on\\n   a          -\\n   c       a, b")
    'Task\\tDepends on\\na\\t-\\nc\\ta, b'
    """
    if "  " not in text or re.search("[\t|]", text):
        return None
    runs = [list(run) for _, run in groupby(text.split("\n"), len)]
    heading, *rows = lines = max(runs, key=lambda run: len(run) * bool(run[0]))
    width = len(heading)
    # A title or a remark may stand beside it, but no other row.
    if not rows or width > _WIDEST or any("  " in line for run in runs if run is not lines for line in run):
        return None
    gaps = [at for at in range(1, width) if all(line[at] == " " for line in lines)]
    ends = [at for at in gaps if any(row[at - 1] != " " for row in rows)]
    # The row numbers have no heading.
    margin = [at for at in ends[:1] if heading[:at].isspace() and all(row[:at].strip() for row in rows)]
    cuts = margin + [at for at in ends if heading[at - 1] != " "]
    table = [[line[start:end].strip() for start, end in pairwise([0, *cuts, width])] for line in lines]
    is_whole = cuts and heading[-1] != " " and not any("  " in cell for cells in table for cell in cells)
    is_headed = roles_named(table[0]) > 1 or not table[0][0]
    lines[:] = map("\t".join, table)
    return "\n".join(line for run in runs for line in run) if is_whole and is_headed else None


def _is_row(line: str, above: str) -> bool:
    """Neither a rule nor a remark that stands apart."""
    return bool(line.strip("-= ")) and bool(above.strip() or "  " in line)


def _gutter(rows: list[str], start: int, end: int) -> int:
    """A position in the widest stretch that all rows leave blank, or 0 if there is none."""
    runs = groupby(range(start, end), lambda at: all(row[at : at + 1] in " " for row in rows))
    return max(reversed([list(run) for is_blank, run in runs if is_blank]), key=len, default=[0])[0]


def _column(lines: list[str], start: int, end: int | None) -> list[str]:
    """A column that starts under its heading keeps the indents of an outline, unless it is set right."""
    cells = [line[start:end].rstrip() for line in lines]
    margin = len(cells[0]) - len(cells[0].lstrip())
    is_set_left = not any(cell[:margin].strip() for cell in cells) and len({*map(len, cells)} - {0}) > 1
    return [cell[margin:] if is_set_left else cell.strip() for cell in cells]
