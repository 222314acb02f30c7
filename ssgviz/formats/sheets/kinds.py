"""Which kind of table this is: a task list, a list of weights, an edge list or a matrix."""

import re
from collections.abc import Iterator

from ssgviz.formats.amounts import is_amount, is_blank
from ssgviz.formats.draft import Draft
from ssgviz.formats.headings import folded
from ssgviz.formats.options import ChoiceNeeded, ReadOptions
from ssgviz.formats.sheets import edge_list, matrix, task_list
from ssgviz.formats.sheets.columns import Roles, chosen_roles, headed, lists_rows
from ssgviz.formats.sheets.delimited import ARROW, SPACES, Row
from ssgviz.formats.sheets.grid import Table, filled_width, held, mostly_amounts, take_headings
from ssgviz.model.errors import InputError
from ssgviz.model.wording import quoted

_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-|[0-9]{1,2}[/.][0-9]{1,2}[/.][0-9]{2,4}$|[0-9]{1,2}:[0-9]{2}")


def read(rows: Iterator[Row], kind: str | None, draft: Draft, options: ReadOptions) -> None:
    """Read rows as a table of this kind, or of the kind that they look like."""
    draft.line_word = "Row"
    table = held(rows)
    if draft.delimiter == ARROW and kind in (None, "edges"):
        draft.format = "edges"
        edge_list.read_chains(table, draft)
        return
    if kind == "matrix" or (kind is None and not options.columns and matrix.looks_like_matrix(table, draft)):
        draft.format = "matrix"
        matrix.read(table, draft)
        return
    if kind == "weights" or (kind != "edges" and _is_line_of_numbers(table)):
        _stand_upright(table, draft)
    take_headings(table, options.header, draft)
    draft.columns = table.column_names()
    chosen = chosen_roles(options, draft.columns)
    if kind is None and ("source" in chosen or "target" in chosen):
        kind = "edges"
    if kind is None and any(chosen.get(role) is not None for role in ("id", "predecessors", "successors")):
        kind = "tasks"
    ends = _headed_ends(table) if kind in (None, "edges") else None
    if kind is None and not ends:
        kind = (
            "tasks" if table.headings or chosen.get("weight") is not None else _kind_by_content(table, draft)
        )
    if kind == "edges" or ends:
        draft.format = "edges"
        edge_list.read(table, *_ends(ends or (0, 1), chosen), draft)
    else:
        draft.format = "weights" if table.width == 1 else "tasks"
        task_list.read(table, chosen, draft)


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


def _headed_ends(table: Table) -> tuple[int, int] | None:
    """The columns of the vertex that needs and of the one needed, if the headings are an edge list's."""
    if not table.headings:
        return None
    sources, targets, earlier, later, weights = (
        headed(table, role, {}) for role in ("source", "target", "predecessors", "successors", "weight")
    )
    # In a plan, "From" and "To" are dates.
    if (
        sources
        and targets
        and sources[0] != targets[0]
        and not earlier
        and not _are_dates(table.column(sources[0]))
    ):
        # "Parent" and "child" do not say which needs which, so they are read in the order written.
        ends = sources[0], targets[0]
        return (min(ends), max(ends)) if folded(table.headings[ends[0]]) == "parent" else ends
    width = filled_width(table.headings)
    lists = [index for index in earlier[:1] + later[:1] if index < 2]
    if width < 2 or len(lists) < len(earlier[:1] + later[:1]) or any(index < 2 or lists for index in weights):
        return None
    if len(set(lists)) == 2 and (width == 2 or not headed(table, "label", {})):
        # A heading "before" lists successors in a task list, but the earlier task in a list of pairs.
        is_before = folded(table.headings[later[0]]) == "before"
        return (earlier[0], later[0]) if is_before else (later[0], earlier[0])
    if not lists:
        return (0, 1) if _holds_pairs(table, wide=width > 2) else None
    listed = lists[0]
    names, cells = table.column(1 - listed, whole=True), table.column(listed, whole=True)
    one_row_a_task = len(set(names)) == len(names) and (width > 2 or any(map(is_blank, cells)))
    if one_row_a_task or any("," in cell or ";" in cell for cell in cells):
        return None
    return (1 - listed, listed) if earlier else (listed, 1 - listed)


def _holds_pairs(table: Table, wide: bool) -> bool:
    """Whether the first two columns, under headings that we do not know, name the same vertices."""
    first, second = table.column(0, whole=True), table.column(1)
    if any(map(is_blank, second)) or mostly_amounts(first[:500]) != mostly_amounts(second):
        return False
    repeats, overlap = len(set(first)) < len(first), not set(first).isdisjoint(second)
    return repeats and overlap if wide else repeats or overlap


def _are_dates(cells: list[str]) -> bool:
    return all(_DATE.match(cell) for cell in cells if cell)


def _kind_by_content(table: Table, draft: Draft) -> str:
    """ "tasks" or "edges", for a table with no headings."""
    first, second = table.column(0, whole=True), table.column(1)
    ids, numbered = set(first), mostly_amounts(first[:500])
    if table.width == 1:
        if not numbered:
            raise _not_a_table(table)
        return "tasks"
    if mostly_amounts(second) and not numbered and not all(name in ids for name in second):
        return "tasks"
    if table.width == 2 and numbered and mostly_amounts(second):
        return _pairs_of_numbers(table, first, draft)
    later = [table.column(index) for index in range(1, min(table.width, 6))]
    has_weights = any(map(mostly_amounts, later))
    if has_weights and table.width > 2:
        lists = [cells for cells in later if lists_rows(cells, ids)]
        if any(cells is not later[0] or not all(cells) or any(map(is_blank, cells)) for cells in lists):
            return "tasks"
        is_label = ids.isdisjoint(second) and len(ids) == len(first) and len(set(second)) > len(second) / 2
        if is_label and not mostly_amounts(second):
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
        )
    if counts_up:
        draft.notices.append("The table has no headings. Its rows are read as edges, not as ids and weights.")
    elif second[0] == str(len(first) - 1) and first[0] == str(len({*first[1:], *second[1:]})):
        draft.notices.append("The first row is read as an edge. If it only counts the others, remove it.")
    return "edges"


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
        name in ("=", "{", "}") or name.endswith(":") for name in names
    )
    if 2 * len(pairs) < len(sample) or 2 * wordy > len(sample) or is_prose or is_code:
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
