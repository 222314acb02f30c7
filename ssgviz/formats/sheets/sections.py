"""A file or workbook of several tables: which lists the vertices, which the links, and which neither."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

from ssgviz.formats.amounts import is_blank
from ssgviz.formats.draft import Draft
from ssgviz.formats.options import EDGE_ROLES, NO_COLUMN, ReadOptions, located
from ssgviz.formats.sheets import borders, kinds, matrix
from ssgviz.formats.sheets.grid import drop_stated_budget, held, known_headings_row
from ssgviz.formats.tables import links
from ssgviz.formats.tables.casting import headed
from ssgviz.formats.tables.headings import OPPOSITE, is_among, names_exactly
from ssgviz.formats.tables.joining import merge_links
from ssgviz.formats.tables.predecessors import Names
from ssgviz.formats.tables.stated_budget import note_budget
from ssgviz.formats.tables.table import Row, Table, filled_width, mostly_amounts
from ssgviz.formats.tables.vocabulary import LINK_TABLES
from ssgviz.formats.typed import arrows
from ssgviz.model.errors import InputError
from ssgviz.model.wording import listing, quoted

_MOST_TABLES = 50


@dataclass(eq=False)
class _Part:
    """A table with its titles and headings still among its rows. `name` is its sheet's or its title."""

    place: str
    name: str
    table: Table

    @cached_property
    def body(self) -> Table:
        row = known_headings_row(self.table.sample)
        return self.table if row is None else Table(self.table.rows[row][1], self.table.rows[row + 1 :])

    @cached_property
    def ends(self) -> tuple[int, int] | None:
        return links.headed_ends(self.body) if self.body.rows else None

    @cached_property
    def pair(self) -> tuple[int, int] | None:
        return None if self.ends else links.task_and_link(self.body)

    @cached_property
    def is_matrix(self) -> bool:
        are_pairs = is_among(self.name, LINK_TABLES) and self.table.width == 2
        return not are_pairs and matrix.looks_like_matrix(self.table, Draft())

    @cached_property
    def is_typed(self) -> bool:
        return all("->" in cells[0] or "→" in cells[0] for cells in self.table.sample)

    @cached_property
    def has_arcs(self) -> bool:
        has_lists = any(names_exactly(cell, role) for cell in self.body.headings[:50] for role in OPPOSITE)
        return has_lists or bool(self.ends) or self.is_matrix

    @cached_property
    def weights(self) -> list[int]:
        return [] if self.ends or self.pair else headed(self.body, "weight", {})

    @cached_property
    def keys(self) -> dict[int, set[str]]:
        columns = [i for i in range(min(self.body.width, 8)) if i not in self.weights]
        # A column with no heading is more likely the row numbers of pandas.
        columns.sort(key=lambda i: self.body.headings[i : i + 1] == [""])
        return {i: {cell.casefold() for cell in self.body.column(i, whole=True)} for i in columns}


def read(sheets: Mapping[str, Iterator[Row]], kind: str | None, draft: Draft, options: ReadOptions) -> None:
    """Read the tables of a workbook's sheets, or of a text, which is one sheet with no name."""
    draft.line_word = "Row"
    parts = [part for name, rows in sheets.items() for part in _parts(name, rows, draft)]
    if _are_one_plan(parts):
        draft.set_aside("Read as one plan, since their tasks need each other", [part.name for part in parts])
        parts[0].table.rows += [row for part in parts[1:] for row in part.body.rows]
        del parts[1:]
    if len(parts) == 1:
        kinds.read(parts[0].table, kind, draft, options)
        return
    main, linked, key = _choose(parts, kind)
    columns = dict(options.columns)
    ends = {role: columns.pop(role) for role in EDGE_ROLES if role in columns and linked}
    if linked and not main.has_arcs:
        usual = headed(main.body, "id", {})[:1] + headed(main.body, "label", {})[:1]
        columns = {"predecessors": NO_COLUMN} | ({} if key in usual else {"id": str(key + 1)}) | columns
    try:
        kinds.read(
            main.table,
            "tasks" if linked and not main.is_matrix else kind,
            draft,
            replace(options, columns=columns),
        )
    except InputError as error:
        raise located(error, f"In {main.place}") from None
    for part in linked:
        other = Draft(line_word="Row", delimiter=draft.delimiter, partial=True, watch=draft.watch)
        if part.is_typed:
            arrows.read("\n".join(", ".join(cells) for _, cells in part.table.rows), other, ReadOptions())
            merge_links(draft, other, part.place)
            continue
        # Under headings that we do not know, the first row shows itself by naming no vertex.
        top = next((cells for cells in part.table.sample if filled_width(cells) > 1), [""])
        is_headed = not part.has_arcs and main.keys[key].isdisjoint(map(str.casefold, top[:2]))
        pair = part.pair if _names_only(part.body, part.pair, main.keys[key]) else None
        found = {role: str(index + 1) for role, index in zip(EDGE_ROLES, pair or (), strict=False)}
        try:
            choices = ReadOptions(columns=ends or found, header=is_headed or None)
            kinds.read(part.table, None if part.has_arcs else "edges", other, choices)
        except InputError as error:
            raise located(error, f"In {part.place}") from None
        draft.stated_budgets += other.stated_budgets
        merge_links(draft, other, part.place)
    others = []
    for part in [part for part in parts if part is not main and part not in linked]:
        budgets = len(draft.stated_budgets)
        # In another plan, "Budget" is a task.
        if not part.has_arcs:
            note_budget(part.table.rows, draft)
        others.append(part.place + (" (but for its budget)" if draft.stated_budgets[budgets:] else ""))
    if others:
        draft.notices.append(
            f"{main.place[0].upper()}{main.place[1:]} is read, and not {listing(others, 3)}, "
            "where there are no links between its rows."
        )


def _are_one_plan(parts: list[_Part]) -> bool:
    """Whether sheets with the same headings list different tasks, some of which need those of the first."""
    first, *others = (part.body for part in parts)
    links = headed(first, "predecessors", {})[:1]
    if not others or not links or any(other.headings != first.headings for other in others):
        return False
    ids = set(first.column(0, whole=True))
    are_new = all(ids.isdisjoint(other.column(0)) for other in others)
    return are_new and any(Names(ids).share_known(other.filled(links[0])) for other in others)


def _choose(parts: list[_Part], kind: str | None) -> tuple[_Part, list[_Part], int]:
    """The main table, the tables of links between its rows, and its column that they refer to."""

    def merit(part: _Part) -> tuple[bool, ...]:
        suits = {"tasks": not part.ends, "edges": bool(part.ends), "matrix": part.is_matrix}
        is_whole = part.has_arcs and bool(part.weights)
        return (
            suits.get(kind or "", True),
            is_whole,
            part.has_arcs,
            bool(part.weights),
            bool(part.body.headings),
        )

    best = max(parts, key=merit)
    listings = [
        part for part in parts[:_MOST_TABLES] if not part.ends and not (part.is_matrix and not part.weights)
    ]
    listings.sort(key=lambda part: (not part.weights, is_among(part.name, LINK_TABLES), not part.has_arcs))
    for main in [] if kind else [best] if best.has_arcs and best.weights else listings:
        for key, names in main.keys.items():
            linked = [part for part in parts[:_MOST_TABLES] if part is not main and _links(part, names, main)]
            if linked and (main is best or best in linked or not best.has_arcs):
                return main, linked, key
    return best, [], 0


def _links(part: _Part, names: set[str], main: _Part) -> bool:
    """Whether a table holds links between these names, and not another version of the main table."""
    if part.is_typed or (part.weights and not part.is_matrix):
        return part.is_typed
    columns = [part.body.column(index) for index in part.ends or part.pair or range(min(part.body.width, 2))]
    filled = [[cell.casefold() for cell in cells if not is_blank(cell)] for cells in columns]
    shares = [sum(cell in names for cell in cells) / max(len(cells), 1) for cells in filled]
    if part.has_arcs:
        return max(shares, default=0) >= 0.5 and bool(part.ends or not main.has_arcs)
    # Any two columns of small numbers may name vertices by chance, so here every cell must.
    is_bare = not main.has_arcs and all(share == 1 for share in shares)
    is_telling = is_bare or is_among(part.name, LINK_TABLES) or not mostly_amounts(columns[0])
    return is_telling and len(shares) == 2 and min(shares) >= 0.5 and columns[0] != columns[1]


def _names_only(table: Table, columns: tuple[int, int] | None, names: set[str]) -> bool:
    return all(cell.casefold() in names for index in columns or () for cell in table.column(index))


def _parts(sheet: str, rows: Iterator[Row], draft: Draft) -> Iterator[_Part]:
    place = f"the sheet {quoted(sheet, 30)}" if sheet else "the first table"
    name = sheet
    for _ in range(_MOST_TABLES):
        table = held(rows)
        drop_stated_budget(table, draft)
        titles = (cells[0] for cells in table.sample[:5] if filled_width(cells) == 1)
        name = name or next(titles, "")
        start = borders.next_table(table)
        if start is None:
            left, *right = borders.unmixed(table)
            yield _Part(place, name, left)
            yield from (_Part(f"the table beside {place}", "", each) for each in right)
            return
        yield _Part(place, name, Table([], table.rows[:start]))
        number, cells = table.rows[start]
        place, name = f"the table from row {number}{f' of {quoted(sheet, 30)}' if sheet else ''}", cells[0]
        rows = chain(table.rows[start:], table.rest)
    raise InputError(
        f"Row {number}: The file has more than {_MOST_TABLES} tables; keep the one or two that matter."
    )
