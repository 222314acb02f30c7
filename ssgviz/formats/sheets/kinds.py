"""Which kind of table this is: a task list, a list of weights, an edge list or a matrix."""

from string import digits

from ssgviz.formats.amounts import is_amount, is_blank, magnitude, share_a_unit
from ssgviz.formats.draft import Draft
from ssgviz.formats.options import ChoiceNeeded, ReadOptions
from ssgviz.formats.sheets import activities, matrix, reshaping
from ssgviz.formats.sheets.delimited import SPACES
from ssgviz.formats.sheets.grid import take_headings
from ssgviz.formats.tables import links, vertices
from ssgviz.formats.tables.casting import Roles, chosen_roles
from ssgviz.formats.tables.columns import lists_rows
from ssgviz.formats.tables.predecessors import Names
from ssgviz.formats.tables.table import Table, filled_width, mostly_amounts
from ssgviz.model.errors import InputError
from ssgviz.model.wording import quoted


def read(table: Table, kind: str | None, draft: Draft, options: ReadOptions) -> None:
    """Read a table of this kind, or of the kind that it looks like. Its headings may be among its rows."""
    if not table.headings:
        if kind in (None, "tasks"):
            reshaping.turn_upright(table, draft)
        if kind == "matrix" or (
            kind is None and not options.columns and matrix.looks_like_matrix(table, draft)
        ):
            draft.format = "matrix"
            matrix.read(table, draft)
            return
        if kind == "weights" or (kind != "edges" and _is_line_of_numbers(table)):
            _stand_upright(table, draft)
        take_headings(table, options.header, draft)
    # With weights from elsewhere, or with none wanted, the vertices are those that the rows name.
    is_weighed = draft.partial or options.weights_table is not None or options.default_weight is not None
    may_be_plan = kind == "tasks" or not (kind or is_weighed or options.ignore_weights)
    if may_be_plan and options.columns.keys() <= {"weight"}:
        events = links.headed_ends(table)
        if activities.link_by_events(table, events, draft, is_told=kind == "tasks"):
            kind = "tasks"
    draft.columns = table.column_names()
    chosen = chosen_roles(options, draft.columns)
    if kind is None and ("source" in chosen or "target" in chosen):
        kind = "edges"
    if kind is None and any(chosen.get(role) is not None for role in ("id", "predecessors", "successors")):
        kind = "tasks"
    ends = links.headed_ends(table) if kind in (None, "edges") else None
    if kind is None and not ends:
        kind = (
            "tasks" if table.headings or chosen.get("weight") is not None else _kind_by_content(table, draft)
        )
    if kind == "needs":
        chosen = {"predecessors": 1} | chosen
    if kind == "edges" or ends:
        draft.format = "edges"
        links.read(table, *_ends(ends or (0, 1), chosen), draft)
    else:
        draft.format = "weights" if table.width == 1 else "tasks"
        reshaping.gather_columns(table, chosen, draft)
        vertices.read(table, chosen, draft)


def _is_line_of_numbers(table: Table) -> bool:
    cells = table.rows[0][1]
    return len(table.rows) == 1 and filled_width(cells) > 2 and mostly_amounts(cells)


def _stand_upright(table: Table, draft: Draft) -> None:
    """Make every cell a row of its own."""
    if draft.delimiter == "," and len(table.rows) > 1 and table.width == 2:
        table.rows = [(number, [",".join(cells)]) for number, cells in table.rows]
    else:
        table.rows = [(number, [cell]) for number, cells in table.rows for cell in cells if cell]


def _ends(usual: tuple[int, int], chosen: Roles) -> tuple[int, int]:
    source, target = chosen.get("source"), chosen.get("target")
    if source is None:
        source = usual[1] if target == usual[0] else usual[0]
    if target is None:
        target = usual[0] if source == usual[1] else usual[1]
    return source, target


def _kind_by_content(table: Table, draft: Draft) -> str:
    """ "tasks", "edges", or "needs" for tasks with no weights, for a table with no headings."""
    first, second = table.column(0, whole=True), table.column(1)
    ids, numbered = set(first), mostly_amounts(first[:500])
    if table.width == 1:
        if not numbered:
            raise _not_a_table(table)
        return "tasks"
    if (
        (mostly_amounts(second) or share_a_unit(second))
        and not numbered
        and not all(name in ids for name in second)
    ):
        return "tasks"
    names = Names(ids)
    if table.width == 2 and len(ids) == len(first) and not all(second):
        # Each vertex has a row, with all that it needs in one cell.
        needs = [names.find(cell) for cell in second]
        if any(len(found) > 1 for found, _ in needs) and not any(unknown for _, unknown in needs):
            return "needs"
    if table.width == 2 and numbered and mostly_amounts(second):
        return _pairs_of_numbers(table, first, draft)
    later = [table.column(index) for index in range(1, min(table.width, 6))]
    has_weights = any(mostly_amounts(cells) or share_a_unit(cells) for cells in later)
    if has_weights and table.width > 2:
        lists = [cells for cells in later if lists_rows(cells, names)]
        if any(cells is not later[0] or not all(cells) or any(map(is_blank, cells)) for cells in lists):
            return "tasks"
        is_label = ids.isdisjoint(second) and len(ids) == len(first) and len(set(second)) > len(second) / 2
        # "b" is no label for "a", nor "v2" for "v1".
        stems = {"" if len(name) == 1 and name.isalpha() else name.rstrip(digits) for name in first + second}
        if is_label and not mostly_amounts(second) and (numbered or len(stems) > 1):
            return "tasks"
        if numbered and not all(later[1]) and len(ids) == len(first):
            return "tasks"
        if numbered and mostly_amounts(second):
            return _pairs_of_numbers(table, first, draft)
    _check_edge_names(table, draft)
    return "edges"


def _pairs_of_numbers(table: Table, first: list[str], draft: Draft) -> str:
    second, ids = table.column(1, whole=True), set(first)
    others = set(second) - ids
    if draft.delimiter == "," and any(len(cells) == 1 for cells in table.sample[1:]):
        raise ChoiceNeeded(
            'The lines could be edges ("edges") or weights with decimal commas ("weights"). Say which.',
            "format",
            "weights",
            ("format", "edges"),
        )
    if not second[0] and first[0].isdigit() and first[0] not in ("0", "1") and all(second[1:]):
        raise ChoiceNeeded(
            f'Row {table.rows[0][0]} could be a vertex ("edges") or a count ("contest"), though not that of '
            "the vertices or pairs below. If it counts test cases, keep one; or else say which.",
            "format",
            "edges",
            ("format", "contest"),
        )
    are_ids = len(ids) == len(first) and all(map(str.isdigit, first))
    if are_ids and not all(cell.isdigit() or is_blank(cell) for cell in second):
        return "tasks"
    counts_up = any(first == [str(start + i) for i in range(len(first))] for start in (0, 1))
    if counts_up and len(others) > 1:
        raise ChoiceNeeded(
            'The numbers could be ids and weights ("tasks") or edges ("edges"). Say which.',
            "format",
            "tasks",
            ("format", "edges"),
        )
    if counts_up:
        draft.notices.append("The table has no headings. Its rows are read as edges, not as ids and weights.")
    elif _may_count(first, second):
        raise ChoiceNeeded(
            f'Row {table.rows[0][0]} could be an edge ("edges") or the counts ("contest"), '
            f"though {len(first) - 1:,} rows follow it. Say which.",
            "format",
            "edges",
            ("format", "contest"),
        )
    return "edges"


def _may_count(first: list[str], second: list[str]) -> bool:
    """Whether the first pair is the number of vertices, then a number that is no vertex and is too large."""
    names = {*first[1:], *second[1:]}
    is_apart = second[0] not in names and (magnitude(second[0]) or 0) > len(names) + 1
    return len(first) > 3 and first[0] == str(len(names)) and is_apart


def _check_edge_names(table: Table, draft: Draft) -> None:
    """Almost any text splits into pairs, so an edge list must look like one."""
    sample = table.sample
    pairs = [cells[:2] for cells in sample if filled_width(cells) > 1]
    names = [name for pair in pairs for name in pair]
    wordy = sum(
        not all(is_amount(cell) or cell.startswith(("{", "#")) or not cell for cell in cells[2:3])
        for cells in sample
    )
    unconnected = len(set(names)) == len(names)
    is_prose = unconnected and any(len(name.split()) > 3 or name.endswith((".", "!", "?")) for name in names)
    is_code = draft.delimiter == SPACES and any(
        name in ("=", "{", "}", ">", "<") or name.endswith(":") for name in names
    )
    is_code = is_code or 2 * sum(name.count("(") != name.count(")") for name in names) > len(names)
    # The vertices may be listed too, one a line.
    strays = sum(filled_width(cells) == 1 and cells[0] not in names for cells in sample)
    if len(pairs) < max(strays, 1) or 2 * wordy > len(sample) or is_prose or is_code:
        raise _not_a_table(table)
    if len(pairs) > 2 and not unconnected and set(pairs[0]).isdisjoint(names[2:]) and names[0][:1] != "#":
        draft.notices.append(
            f"Row {table.rows[0][0]} ({quoted(', '.join(pairs[0]), 40)}) is read as an edge, not as headings."
        )


def _not_a_table(table: Table) -> InputError:
    number, cells = table.rows[0]
    return InputError(
        f"The format is not recognised: from row {number} ({quoted(' '.join(cells[:20]), 40)}) on, this is "
        'no task list, edge list or matrix. If it is a table, add headings like "name,weight,predecessors".'
    )
