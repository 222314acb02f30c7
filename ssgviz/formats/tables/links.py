"""A table of links: one arc a row, read as written. "a,b" means that a needs b."""

import re

from ssgviz.formats.amounts import is_amount, is_blank
from ssgviz.formats.draft import Draft
from ssgviz.formats.tables.casting import headed
from ssgviz.formats.tables.headings import OPPOSITE, fit, folded, names_exactly, words_of
from ssgviz.formats.tables.table import Listed, Table, cell_at, filled_width, mostly_amounts
from ssgviz.model.errors import InputError
from ssgviz.model.wording import count, quoted

_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-|[0-9]{1,2}[/.][0-9]{1,2}[/.][0-9]{2,4}$|[0-9]{1,2}:[0-9]{2}")


def read(table: Table, source: int, target: int, draft: Draft) -> None:
    names = draft.columns
    if max(source, target) >= len(names) or source == target:
        raise InputError("An edge list needs two different columns, a source and a target.")
    draft.taken = {"source": names[source], "target": names[target]}
    width, ids = table.width, dict[str, str]()
    free_form = not table.headings and {source, target} == {0, 1}
    lists_needs = fit(names[target], "predecessors") is not None
    # "#a b" is a disabled line, unless such names are targets too.
    hash_starts_comments = draft.delimiter == " " and not any(
        name.startswith("#") for name in table.column(1, whole=True)
    )
    alone, comments = [], []
    weighed = _end_weights(table, source, target)
    worded = _worded_column(table, {source, target}, draft)
    unused = _unused(table, {source, target, worded, *weighed.values()}, draft)
    last_held = table.rows[-1][0]

    def vertex(name: str) -> str:
        draft.mention(str(name))
        return ids.setdefault(name, str(name))

    is_plain = (source, target) == (0, 1) and not (weighed or lists_needs)
    for number, cells in table.all_rows():
        # Nearly every row of a long list joins two vertices that are known by then.
        is_pair = is_plain and len(cells) == 2 and type(cells[1]) is str and cells[1] != "-"
        if is_pair and (tail := ids.get(cells[0])) and (head := ids.get(cells[1])) and tail[0] != "#":
            draft.add_arc(tail, head)
            continue
        if hash_starts_comments and cells[0].startswith("#"):
            comments.append(number)
            continue
        if len(cells) > (2 if free_form else width):
            _check_extra_cells(number, cells[2:] if free_form else cells[width:], free_form)
        u, v = cell_at(cells, source), cell_at(cells, target)
        if number > last_held and not (u in ids and v in ids) and names_exactly(v, "weight") and len(v) > 1:
            raise InputError(
                f"Row {number}: A second table starts here. Put it before so long a list of edges."
            )
        if isinstance(v, Listed):
            for item in v.items:
                draft.add_arc(vertex(u), vertex(item))
        elif u and v and v != "-" and not (lists_needs and is_blank(v)):
            if worded is not None and names_exactly(cell_at(cells, worded), "successors"):
                u, v = v, u
            draft.add_arc(ids.get(u) or vertex(u), ids.get(v) or vertex(v))
        elif u or v:
            alone.append((number, vertex(u or v)))
        else:
            raise InputError(f"Row {number}: The edge has neither a source nor a target.")
        for end, column in weighed.items():
            _weigh(cell_at(cells, end), cell_at(cells, column), number, draft)
    if comments:
        draft.notices.append(
            f"Skipped {count(len(comments), 'row')} starting with #, from row {comments[0]}."
        )
    if alone:
        draft.notices.append(
            f"{count(len(alone), 'row')} naming a single vertex added no arc, from row {alone[0][0]} "
            f"({quoted(alone[0][1], 30)})."
        )
    draft.set_aside_from_edges(unused)


def headed_ends(table: Table) -> tuple[int, int] | None:
    """The columns of the vertex that needs and of the one needed, if the headings are an edge list's."""
    if not table.headings:
        return None
    sources, targets, earlier, later, weights = (
        headed(table, role, {}) for role in ("source", "target", "predecessors", "successors", "weight")
    )
    # A doubtful heading such as "Before" is for a table of vertices to weigh up.
    are_pairs = len(table.headings) == 2 or earlier[:1] + later[:1] in ([0, 1], [1, 0])
    earlier, later = (
        [i for i in found if names_exactly(table.headings[i], role) or are_pairs]
        for role, found in zip(OPPOSITE, (earlier, later), strict=True)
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
    if earlier and later and earlier[0] != later[0] and (width == 2 or not headed(table, "label", {})):
        # In a task list, some task needs nothing.
        pairs = table.column(earlier[0]) + table.column(later[0])
        are_single = not any(is_blank(cell) or isinstance(cell, Listed) or "," in cell for cell in pairs)
        # In a ring none does, but each has its own row.
        if weights and any({*pairs} == {*table.column(index)} for index in headed(table, "id", {})[:1]):
            return None
        if are_single or (max(earlier[0], later[0]) < 2 and not weights):
            # A heading "before" lists successors in a task list, but the earlier task in a list of pairs.
            is_before = folded(table.headings[later[0]]) == "before"
            return (earlier[0], later[0]) if is_before else (later[0], earlier[0])
    lists = [index for index in earlier[:1] + later[:1] if index < 2]
    if width < 2 or len(lists) < len(earlier[:1] + later[:1]) or any(index < 2 or lists for index in weights):
        return None
    if not lists:
        return (0, 1) if _holds_pairs(table, wide=width > 2) else None
    listed = lists[0]
    names, cells = table.column(1 - listed, whole=True), table.column(listed, whole=True)
    one_row_a_task = len(set(names)) == len(names) and (width > 2 or any(map(is_blank, cells)))
    if one_row_a_task or any("," in cell or ";" in cell or isinstance(cell, Listed) for cell in cells):
        return None
    return (1 - listed, listed) if earlier else (listed, 1 - listed)


def task_and_link(table: Table) -> tuple[int, int] | None:
    """As `headed_ends`, for columns such as "Task, Depends on" that have the vertices listed elsewhere."""
    lists = [(index, role) for role in OPPOSITE for index in headed(table, role, {})]
    weights = headed(table, "weight", {})
    if len(lists) != 1 or any(i < 2 or folded(table.headings[i]) != "weight" for i in weights):
        return None
    listed, role = lists[0]
    names = [i for name in ("label", "id") for i in headed(table, name, {}) if abs(i - listed) == 1]
    if not names or any(is_blank(cell) or re.search("[,;]", cell) for cell in table.column(listed)):
        return None
    # The weights are the edges' own, unless all that the rows name has a row.
    if weights and {*table.column(listed)} <= {*table.column(names[0], whole=True)}:
        return None
    return (names[0], listed) if role == "predecessors" else (listed, names[0])


def _holds_pairs(table: Table, wide: bool) -> bool:
    """Whether the first two columns, under headings that we do not know, name the same vertices."""
    first, second = table.column(0, whole=True), table.column(1)
    if any(is_blank(cell) or isinstance(cell, Listed) or "," in cell for cell in second):
        return False
    # Columns of 0 and 1 are flags, or a matrix with a misspelt name.
    if mostly_amounts(first[:500]) != mostly_amounts(second) or (wide and {*first, *second} <= {"0", "1"}):
        return False
    repeats, overlap = len(set(first)) < len(first), not set(first).isdisjoint(second)
    return repeats and overlap if wide else repeats or overlap


def _are_dates(cells: list[str]) -> bool:
    return all(_DATE.match(cell) for cell in cells if cell)


def _check_extra_cells(number: int, extra: list[str], may_be_edge_data: bool) -> None:
    if not filled_width(extra):
        return
    # networkx writes an edge's attributes as {…}.
    if may_be_edge_data and (extra[0].startswith("{") or all(is_amount(c) or is_blank(c) for c in extra)):
        return
    raise InputError(
        f"Row {number}: An edge list has two names a row, but this one goes on with "
        f"{quoted(next(filter(None, extra)))}. Give the table headings, or quote names that hold a separator."
    )


def _worded_column(table: Table, ends: set[int], draft: Draft) -> int | None:
    """A column in which some links say "depends on" and others "blocks", so that they run both ways."""
    for index in sorted(set(range(min(table.width, 50))) - ends):
        words = set(table.column(index))
        if all(any(names_exactly(word, role) for word in words) for role in OPPOSITE):
            draft.notices.append(f"Each arc runs the way that {quoted(draft.columns[index], 30)} says.")
            return index
    return None


def _end_weights(table: Table, source: int, target: int) -> dict[int, int]:
    """For each end's column, any column such as "source_weight"."""
    weights = [(index, words_of(table.headings[index])) for index in headed(table, "weight", {})[:50]]
    # A row with a weight but no target shows that the weights are those of the sources.
    if len(weights) == 1 and not all(table.column(target)):
        cells = table.column(weights[0][0])
        own = set(zip(table.column(source), cells, strict=True))
        is_shown = any(cell and not end for cell, end in zip(cells, table.column(target), strict=True))
        if is_shown and len(dict(own)) == len(own):
            return {source: weights[0][0]}
    return {
        end: index
        for end in (source, target)
        for index, words in weights
        if index != end and len(words) > 1 and folded(table.headings[end]) in words
    }


def _weigh(vertex: str, weight: str, number: int, draft: Draft) -> None:
    if weight and vertex in draft.weights:
        if draft.weights[vertex] not in (None, weight):
            raise InputError(
                f"Row {number}: {quoted(vertex)} has another weight in row {draft.lines[vertex]}."
            )
        draft.weights[vertex], draft.lines[vertex] = weight, number


def _unused(table: Table, used: set[int | None], draft: Draft) -> list[str]:
    unused = []
    for index, name in enumerate(draft.columns[:50]):
        values = {cell.casefold() for cell in table.column(index)}
        if folded(name) == "type" and values == {"undirected"}:
            draft.undirected = True
        elif index not in used and values - {"", "{}"}:
            unused.append(name)
    return unused
