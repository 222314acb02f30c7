"""Where one table of a sheet ends and another begins: below it, beside it, or among its rows."""

import re
from itertools import chain, takewhile

from ssgviz.formats.amounts import is_amount, is_blank
from ssgviz.formats.options import EDGE_ROLES
from ssgviz.formats.sheets.grid import are_opposites, held, known_headings_row
from ssgviz.formats.tables.casting import headed
from ssgviz.formats.tables.headings import OPPOSITE, is_among, names_exactly, ranked, roles_named
from ssgviz.formats.tables.links import headed_ends, task_and_link
from ssgviz.formats.tables.table import Row, Table, cell_at, counts_up, filled_width, mostly_amounts
from ssgviz.formats.tables.vocabulary import LINK_TABLES, NOT_WEIGHTS, ROLES, VERTEX_TABLES

_VERTEX_TAGS = "node vertex task v n"
_ALL_HEADINGS = " ".join(ROLES.values())


def next_table(table: Table) -> int | None:
    """Where other headings start a second table, with any title above them."""
    rows = table.rows
    if start := _other_list(table) or _pairs_beside_weights(rows) or _between_numbered_lists(rows):
        return start
    first = known_headings_row(table.sample)
    # The first table may have fewer known headings than the second.
    if first and (higher := known_headings_row(table.sample[:first])) is not None and higher + 2 < first:
        first = higher
    headings = [] if first is None else rows[first][1]
    for index in range((first or 0) + 2, len(rows)):
        (above_number, above), (number, cells) = rows[index - 1], rows[index]
        is_apart = number > above_number + 1
        is_titled = len(above) == 1 or not any(above[1:3])
        if not (is_apart or is_titled or cells[0].lower() in ("source", "from")):
            continue
        is_repeat = cells[: filled_width(cells)] == headings[: filled_width(headings)]
        if not is_repeat and (_are_headings(cells) or _is_no_task(cells, headings, table)):
            is_title = filled_width(above) == 1 and (
                above_number > rows[index - 2][0] + 1 or is_among(above[0], LINK_TABLES)
            )
            if is_apart or is_title or (headings and _names_ends(cells)):
                return index - is_title
    return None


def _other_list(table: Table) -> int | None:
    """Where the title or headings of edges follow a list of vertices, or the other way round."""
    rows = table.rows
    tops = ((place, kind) for place in range(min(len(rows) - 1, 30)) if (kind := _list_under(rows, place)))
    top, own = next(tops, (0, None))
    if not own:
        return None
    # A list with no headings shows itself by naming the vertices of the list below.
    above = [cells for _, cells in rows[:top] if filled_width(cells) > 1]
    named = {cell for cells in table.sample[top + 1 :] for cell in cells[:4]}
    if len(above) > 1 and 2 * sum(cells[0] in named for cells in above) >= len(above):
        return top if known_headings_row(table.sample[:top]) is None else None
    # Looking up a name costs far less than reading it as a heading.
    known = ranked(f"{_ALL_HEADINGS} {VERTEX_TABLES} {LINK_TABLES}")
    for place in range(top + 2, len(rows) - 1):
        cells = rows[place][1]
        name = (cells[0] or cells[1]).lower().replace("_", "").strip("[]:")
        if name in known and _list_under(rows, place) not in (None, own):
            is_titled = filled_width(rows[place - 1][1]) == 1 < filled_width(cells)
            return None if is_titled and filled_width(rows[top][1]) > 1 else place
    return _bare_list_below(rows, top, are_links=own == VERTEX_TABLES)


def _bare_list_below(rows: list[Row], top: int, are_links: bool) -> int | None:
    """Where, after a last gap, a wide table gives way to pairs of its names, or to their weights."""
    gaps = (place for place in range(len(rows) - 1, top + 1, -1) if rows[place][0] > rows[place - 1][0] + 1)
    if (start := next(gaps, None)) is None or filled_width(rows[top][1]) < 3:
        return None
    names = {cell for _, cells in rows[top + 1 : start] for cell in cells[:3] if not is_amount(cell)}
    pairs = [cells for _, cells in rows[start:]]
    if any(filled_width(cells) != 2 for cells in pairs) or names.isdisjoint(cells[0] for cells in pairs):
        return None
    is_kind = all(names.issuperset(cells[:2]) if are_links else is_amount(cells[1]) for cells in pairs)
    return start if is_kind else None


def _list_under(rows: list[Row], place: int) -> str | None:
    """The titles of the kind of list that this row starts, if it starts one."""
    cells = rows[place][1][:50]
    if filled_width(cells) == 1:
        return next((titles for titles in (VERTEX_TABLES, LINK_TABLES) if is_among(cells[0], titles)), None)
    if max(map(len, cells)) < 2 or any(map(is_amount, cells)) or roles_named(cells) < 2:
        return None
    body = Table(cells, rows[place + 1 : place + 4])
    if pair := task_and_link(body):
        above = {cell for _, row in rows[: min(place, 500)] for cell in row[:3]}
        are_named = not place or all(above.issuperset(body.column(index)) for index in pair)
        return LINK_TABLES if are_named else None
    if any(names_exactly(cell, role) for cell in cells for role in (*EDGE_ROLES, *OPPOSITE)):
        is_sure = _names_ends(cells) or all(any(names_exactly(c, role) for c in cells) for role in OPPOSITE)
        return LINK_TABLES if is_sure and headed_ends(body) else None
    weights = [index for index, cell in enumerate(cells) if names_exactly(cell, "weight")]
    return VERTEX_TABLES if weights and is_amount(body.column(weights[0])[0]) else None


def _are_headings(cells: list[str]) -> bool:
    if is_among(cells[0], "parameter setting") and is_among(cell_at(cells, 1), "value"):
        return True
    ends = (cells[0] or cell_at(cells, 1), cells[-1])
    if not any(is_among(end, _ALL_HEADINGS) for end in ends) and not cells[0].lower().endswith(
        ("id", "name")
    ):
        return False
    known = [cell for cell in cells[:50] if len(cell) > 1 and _is_heading(cell)]
    known += cells[1:] if cells[1:] == ["w"] else []
    return (len(known) > 1 or _names_ends(cells[:2])) and not any(map(is_amount, cells[:50]))


def _is_no_task(cells: list[str], headings: list[str], table: Table) -> bool:
    """Whether a row has words of its own where the weights and the links belong."""
    if re.search("[0-9,;]", "".join(cells[:50])):
        return False
    # Another table may number its rows under the same heading.
    if cells[:1] == headings[:1] and len(cells[0]) > 1 and all(cells[1:3]):
        return True
    body = Table(headings, [])
    columns = [headed(body, role, {})[:1] for role in ("weight", "predecessors")]
    # A narrower table has only the first: "Resource, Rate".
    if filled_width(cells) == 2 < filled_width(headings):
        return columns[0] == [1] and is_among(cells[1], f"{NOT_WEIGHTS} role capacity availability")
    if not all(found and not is_blank(cell_at(cells, found[0])) for found in columns):
        return False
    link = cells[columns[1][0]]
    return not any(link in row[:50] for row in table.sample if row is not cells)


def _is_heading(cell: str) -> bool:
    return is_among(cell, _ALL_HEADINGS) or any(names_exactly(cell, role) for role in OPPOSITE)


def _names_ends(cells: list[str]) -> bool:
    return all(any(names_exactly(cell, role) for cell in cells[:50]) for role in EDGE_ROLES)


def _pairs_beside_weights(rows: list[Row]) -> int | None:
    """Where pairs of names give way to those names with their weights, or the other way round."""

    def is_weighed(row: Row) -> bool:
        return filled_width(row[1]) == 2 and is_amount(row[1][1]) and not is_amount(row[1][0])

    # The weights may as well come last.
    last = {cells[0] for _, cells in takewhile(is_weighed, reversed(rows))}
    if 1 < len(last) < len(rows) and len(above := rows[-len(last) - 1][1]) == 2 and last.issuperset(above):
        return len(rows) - len(last)
    top = next((place for place, row in enumerate(rows[:3]) if is_weighed(row)), 0)
    weighed = list(takewhile(is_weighed, rows[top:]))
    names, start = {cells[0] for _, cells in weighed}, top + len(weighed)
    pairs = [cells for _, cells in rows[start : start + 20] if filled_width(cells) > 1]
    # The pairs may have headings of their own.
    pairs = pairs[1:] if pairs and names.isdisjoint(pairs[0]) else pairs
    are_links = pairs and all(filled_width(cells) == 2 and cells[1] in names for cells in pairs)
    return start if are_links and len(names) > 1 else None


def _between_numbered_lists(rows: list[Row]) -> int | None:
    """The same for numbered vertices, where only a gap, a title or headings show where one list ends."""
    starts: list[int] = []
    runs: list[list[list[str]]] = []
    previous = -1
    for place, (number, cells) in enumerate(rows):
        if len(runs) > 2 or any(cells[2:]):
            return None
        if len(cells) > 1 and cells[1] and cells[0].isdigit():
            if number != previous + 1:
                starts.append(place)
                runs.append([])
            runs[-1].append(cells)
            previous = number
    for at in (0, 1) if len(runs) == 2 else ():
        ids, weights = [cells[0] for cells in runs[at]], {cells[1] for cells in runs[at]}
        names, above = set(ids), rows[starts[at] - 1][1] if starts[at] else [""]
        is_titled = is_among(above[0], VERTEX_TABLES) or names_exactly(cell_at(above, 1), "weight")
        # A list of edges may have a gap too, so without a title the numbers must be unlike one.
        is_telling = is_titled or (counts_up(ids) and len(ids) > 2 and len(weights - names) > 1)
        are_weights = is_telling and len(names) == len(ids) and all(map(is_amount, weights))
        if are_weights and all(names.issuperset(cells[:2]) for cells in runs[1 - at]):
            return starts[0] + len(runs[0])
    return None


def unmixed(table: Table) -> list[Table]:
    """The table, or those that share its rows."""
    return _by_tags(table) or _side_by_side(table)


def _by_tags(table: Table) -> list[Table]:
    """Rows that say what they are: "node,a,3" and "edge,b,a"."""
    if not all(filled_width(cells) > 2 and is_among(cells[0], _VERTEX_TAGS) for cells in table.sample[:2]):
        return []
    tags = list(dict.fromkeys(table.column(0, whole=True)))
    if len(tags) != 2 or not is_among(tags[1], "edge arc link e a"):
        return []
    listed = [(n, cells[1:]) for n, cells in table.rows if cells[0] == tags[0] and any(cells[1:])]
    rest = ((n, cells[1:]) for n, cells in chain(table.rows, table.rest) if cells[0] != tags[0])
    return [Table([], listed), held(row for row in rest if any(row[1]))]


def _side_by_side(table: Table) -> list[Table]:
    """Two tables beside each other, one of which holds links."""
    row = known_headings_row(table.sample)
    if row is None:
        return [table]
    body = Table(table.rows[row][1], table.rows[row + 1 :])
    if not (halves := _apart(body) or _touching(body) or _tasks_and_needs(body)):
        return [table]
    rows = list(chain(table.rows[row:], table.rest))
    left, right = (held((n, cells[half]) for n, cells in rows if any(cells[half])) for half in halves)
    # The titles may state the budget.
    left.rows[:0] = table.rows[:row]
    return [left, right]


def _apart(body: Table) -> tuple[slice, slice] | None:
    """Either side of an empty column, if just one side holds links."""
    top = body.headings

    def holds_links(half: slice) -> bool:
        rows = [(number, cells[half]) for number, cells in body.rows[:500] if any(cells[half])]
        part = Table(top[half], rows)
        return _names_ends(top[half]) or bool(rows and (headed_ends(part) or task_and_link(part)))

    for gap in range(2, min(filled_width(top) - 2, 50)):
        halves = slice(gap), slice(gap + 1, None)
        if not (top[gap] or any(body.column(gap))) and holds_links(halves[0]) != holds_links(halves[1]):
            headings = [list(filter(None, top[half])) for half in halves]
            return halves if all(_are_headings(each) or are_opposites(each) for each in headings) else None
    return None


def _tasks_and_needs(body: Table) -> tuple[slice, slice] | None:
    """Columns such as "Task, Depends on" that name the tasks on their left again, but not row by row."""
    top = body.headings[:50]
    for start in range(2, len(top) - 1):
        names_tasks = any(names_exactly(top[start], role) for role in ("id", "label"))
        if not (names_tasks and any(names_exactly(top[start + 1], role) for role in OPPOSITE)):
            continue
        named, left = body.column(start, whole=True), Table(top[:start], [])
        for key in headed(left, "id", {})[:1] + headed(left, "label", {})[:1]:
            names = body.column(key, whole=True)
            # The same numbers in another order are only a second numbering.
            is_numbering = sorted(named) == sorted(names) and mostly_amounts(named)
            is_aligned = all(name in ("", own) for name, own in zip(named, names, strict=True))
            if {*named} <= {*names, ""} and not (is_aligned or is_numbering):
                return slice(start), slice(start, None)
    return None


def _touching(body: Table) -> tuple[slice, slice] | None:
    """With no empty column between, the vertices show themselves by being what the edges name."""
    source, target, key, label, weight = (
        headed(body, role, {})[:1] for role in (*EDGE_ROLES, "id", "label", "weight")
    )
    key, ends, last = key or label, source + target, filled_width(body.headings) - 1
    if not (key and weight):
        return None
    if not _names_ends(body.headings):
        ends = [last - 1, last]
        if not are_opposites(body.headings[last - 1 : last + 1]) or _are_own_links(body, key[0], *ends):
            return None
    if key[0] < weight[0] < (start := min(ends)):
        names, named = set(body.column(key[0], whole=True)), body.column(ends[0]) + body.column(ends[1])
        if {*named} <= {*names, ""} and ("" in {*named, *names} or not mostly_amounts(named)):
            return slice(key[0], start), slice(start, None)
    return None


def _are_own_links(body: Table, *columns: int) -> bool:
    """Whether two columns give each row's links both ways: one has a gap of its own, or they agree."""
    rows = list(zip(*map(body.column, columns), strict=True))
    linked = [row for row in rows if not all(map(is_blank, row[1:]))]
    agree = {(name, first) for name, first, _ in linked} == {(second, name) for name, _, second in linked}
    return agree or any(is_blank(cell) for row in linked for cell in row[1:])
