"""Edge lists: one arc a row, read as written. "a,b" means that a needs b."""

from itertools import pairwise

from ssgviz.formats.amounts import is_amount, is_blank
from ssgviz.formats.draft import Draft
from ssgviz.formats.headings import fit, folded
from ssgviz.formats.sheets.delimited import ARROW, SPACES
from ssgviz.formats.sheets.grid import Table, cell_at, filled_width
from ssgviz.model.errors import InputError
from ssgviz.model.wording import count, listing, quoted


def read(table: Table, source: int, target: int, draft: Draft) -> None:
    names = draft.columns
    if max(source, target) >= len(names) or source == target:
        raise InputError("An edge list needs two different columns, a source and a target.")
    draft.taken = {"source": names[source], "target": names[target]}
    width, ids = table.width, dict[str, str]()
    free_form = not table.headings and {source, target} == {0, 1}
    lists_needs = fit(names[target], "predecessors") is not None
    # "#a b" is a disabled line, unless such names are targets too.
    hash_starts_comments = draft.delimiter == SPACES and not any(
        name.startswith("#") for name in table.column(1, whole=True)
    )
    alone, comments = [], []

    def vertex(name: str) -> str:
        draft.mention(name)
        return ids.setdefault(name, name)

    for number, cells in table.all_rows():
        if hash_starts_comments and cells[0].startswith("#"):
            comments.append(number)
            continue
        if len(cells) > (2 if free_form else width):
            _check_extra_cells(number, cells[2:] if free_form else cells[width:], free_form)
        u, v = cell_at(cells, source), cell_at(cells, target)
        if u and v and v != "-" and not (lists_needs and is_blank(v)):
            draft.add_arc(ids.get(u) or vertex(u), ids.get(v) or vertex(v))
        elif u or v:
            alone.append((number, vertex(u or v)))
        else:
            raise InputError(f"Row {number}: The edge has neither a source nor a target.")
    if comments:
        draft.notices.append(
            f"Skipped {count(len(comments), 'row')} starting with #, from row {comments[0]}."
        )
    if alone:
        draft.notices.append(
            f"{count(len(alone), 'row')} naming a single vertex added no arc, from row {alone[0][0]} "
            f"({quoted(alone[0][1], 30)})."
        )
    _note_unused(table, source, target, draft)


def read_chains(table: Table, draft: Draft) -> None:
    """Lines such as "a -> b -> c"."""
    for number, cells in table.all_rows():
        if not all(cells):
            raise InputError(f'Row {number}: An arrow must stand between two names, as in "a {ARROW} b".')
        for name in cells:
            if any(mark in name for mark in "{}[];,"):
                raise InputError(
                    f'Row {number}: {quoted(name)} is not one name. For DOT, add "digraph {{ … }}".'
                )
            draft.mention(name)
        for u, v in pairwise(cells):
            draft.add_arc(u, v)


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


def _note_unused(table: Table, source: int, target: int, draft: Draft) -> None:
    unused = []
    for index, name in enumerate(draft.columns[:50]):
        values = {cell.casefold() for cell in table.column(index)}
        if folded(name) == "type" and values == {"undirected"}:
            draft.undirected = True
        elif index not in (source, target) and values - {"", "{}"}:
            unused.append(quoted(name, 30))
    if unused:
        draft.notices.append(
            f"Weights belong to vertices, so what the edges carry is not used: {listing(unused, 5)}."
        )
