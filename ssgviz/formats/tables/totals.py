"""The rows of a table that are no tasks: totals wherever they stand, a budget, and remarks below."""

import math
import re
import statistics
from collections.abc import Callable
from itertools import accumulate, product

from ssgviz.formats.amounts import WrittenBudget, is_amount, is_blank, magnitude
from ssgviz.formats.draft import Draft
from ssgviz.formats.tables import vocabulary
from ssgviz.formats.tables.casting import Roles
from ssgviz.formats.tables.headings import OPPOSITE, fit, folded, has_word, is_among, ranked, words_of
from ssgviz.formats.tables.predecessors import Names
from ssgviz.formats.tables.stated_budget import note_budget
from ssgviz.formats.tables.table import Row, Table, cell_at, filled_width
from ssgviz.model.wording import listing, quoted

_WORDS = " ".join(
    (
        vocabulary.TOTALS,
        vocabulary.SURE_TOTALS,
        vocabulary.BUDGETS,
        vocabulary.AFTER_TOTALS,
        vocabulary.PLAN_FIGURES,
        vocabulary.SECTIONS,
    )
)
# Folding every name of a long table is slow, so this comes first. It lets all accented names through.
_MAY_MATTER = re.compile("|".join([*_WORDS.split(), r"[^\x00-\x7f]"]))
_ENDINGS = tuple(
    word for word in ranked(f"{vocabulary.TOTALS} {vocabulary.SURE_TOTALS}") if len(word.encode()) > 4
)
_MOST_FOOT_ROWS = 7
_STATISTICS: dict[str, Callable[[list[float]], float]] = {
    vocabulary.MEANS: statistics.fmean,
    "median": statistics.median,
    "max maximum": max,
    "min minimum": min,
    "count anzahl numberoftasks taskcount numberofitems": len,
}


def rows_beside_tasks(table: Table, roles: Roles, draft: Draft) -> set[int]:
    """The places of those rows. A row that needs another, or that another needs, is a task."""
    skipped = _remarks(table, roles)
    note_budget([table.rows[place] for place in sorted(skipped)], draft)
    links = [table.column(index, whole=True) for role in OPPOSITE if (index := roles[role]) is not None]
    linked = {place for cells in links for place, cell in enumerate(cells) if cell and not is_blank(cell)}
    unlinked = (
        (place, _name(cells, roles), roles["id"] is None or cell_at(cells, roles["id"]))
        for place, (_, cells) in enumerate(table.rows)
        if place not in skipped and place not in linked
    )
    names = {place: name for place, name, has_id in unlinked if not (name and has_id) or _may_be_figure(name)}
    if names and len(table.rows) > 1 and roles["weight"] is not None:
        skipped |= _figures(table, roles, _unlinked(table, roles, names), draft)
    elif names:
        skipped |= {p for p, name in _unlinked(table, roles, names).items() if p and _is_surely_total(name)}
    if roles["weight"] is not None and roles["id"] is not None and len(table.rows) < 5000:
        skipped |= _foot(table, roles, linked, skipped)
        _note_sum([row for place, row in enumerate(table.rows) if place not in skipped], roles, draft)
    if noted := [_cited(table.rows[place], roles) for place in sorted(skipped)]:
        draft.notices.append(f"Skipped totals, titles and remarks, which are no tasks: {listing(noted, 4)}.")
    return skipped


def _foot(table: Table, roles: Roles, linked: set[int], skipped: set[int]) -> set[int]:
    """The last rows, if they are settings below a gap, or go from the tasks' sum through a tax to a total."""
    rows = table.rows
    sizes = [magnitude(cell_at(cells, roles["weight"])) or 0 for _, cells in rows]
    for start in range(max(2, len(rows) - _MOST_FOOT_ROWS, max(linked, default=0) + 1), len(rows)):
        names = {place: _name(rows[place][1], roles) for place in range(start, len(rows))}
        is_apart = rows[start][0] > rows[start - 1][0] + 1
        are_settings = is_apart and any(is_among(name, vocabulary.SETTINGS) for name in names.values())
        net, *extras = sizes[start:]
        is_sum = math.isclose(net, sum(size for p, size in enumerate(sizes[:start]) if p not in skipped))
        # A discount may be written without its sign.
        ends = {round(net + sum(signed), 2) for signed in product(*((x, -x) for x in extras[:-1]))}
        is_invoice = is_sum and len(extras) > 1 and round(extras[-1], 2) in ends
        between = list(names.values())[1:-1]
        is_taxed = any(has_word(name, vocabulary.TAXES) or re.search("[%税]", name) for name in between)
        if (are_settings or (is_invoice and is_taxed)) and _unlinked(table, roles, names) == names:
            return set(names)
    return set()


def _note_sum(rows: list[Row], roles: Roles, draft: Draft) -> None:
    """A total may go by a word that we do not know, or a task may be that heavy."""
    sizes = [magnitude(cell_at(cells, roles["weight"])) or 0 for _, cells in rows]
    is_unlinked = len(rows) > 3 and all(is_blank(cell_at(rows[-1][1], roles[role])) for role in OPPOSITE)
    if is_unlinked and sizes[-1] and math.isclose(sizes[-1], sum(sizes[:-1])):
        cited = _cited(rows[-1], roles)
        draft.notices.append(
            f'Read as a task, though it is the sum of the others: {cited}. If it is a total, call it "Total".'
        )


def _name(cells: list[str], roles: Roles) -> str:
    """What a row is called. "Total" is often written under the ids, or in any empty column."""
    named = [cell_at(cells, roles[role]) for role in ("label", "id")]
    if not (named[1] or roles["id"] is None):
        named += [cell for cell in cells[:20] if not is_amount(cell)]
    return next(filter(None, named), "")


def _cited(row: Row, roles: Roles) -> str:
    return f"row {row[0]} ({quoted(_name(row[1], roles) or next(filter(None, row[1]), ''), 30)})"


def _may_be_figure(name: str) -> bool:
    if not _MAY_MATTER.search(name.lower().replace(" ", "")):
        return False
    return has_word(name, _WORDS) or is_among(name, _WORDS) or _says_total(name)


def _remarks(table: Table, roles: Roles) -> set[int]:
    rows, end = table.rows, len(table.rows)
    while end > 1 and filled_width(rows[end - 1][1]) == 1 and re.search(r"\D \D|:( |$)", rows[end - 1][1][0]):
        end -= 1
    is_set_apart = end < len(rows) and rows[end][0] > rows[end - 1][0] + 1
    has_weights = table.width > 1 and roles["weight"] is not None
    return set(range(end, len(rows))) if has_weights and is_set_apart else set()


def _unlinked(table: Table, roles: Roles, names: dict[int, str]) -> dict[int, str]:
    keys = {place: {name, cell_at(table.rows[place][1], roles["id"])} - {""} for place, name in names.items()}
    finder = Names({key for each in keys.values() for key in each})
    columns = [index for role in OPPOSITE if (index := roles[role]) is not None and any(keys.values())]
    linked = {
        v for index in columns for cell in set(table.column(index, whole=True)) for v in finder.find(cell)[0]
    }
    return {place: name for place, name in names.items() if linked.isdisjoint(keys[place])}


def _is_surely_total(name: str) -> bool:
    """ "Subtotal, walls" and "Total cost" are; "Total station survey" is not."""
    words = words_of(name.partition(" (")[0])
    if any(word in ranked(vocabulary.SURE_TOTALS) for word in (*words, "".join(words[:2]))):
        return True
    # Some languages make one word of it: "Gesamtkosten".
    stems = ("gesamt", "totaal", "total")
    others = [word for word in words if not is_among(word, vocabulary.TOTALS)]
    others = [next((w.removeprefix(s) for s in stems if w.startswith(s)), w) for w in others]
    return others != list(words) and all(
        fit(word, "weight") is not None or is_among(word, "estimated planned expected") for word in others
    )


def _says_total(name: str) -> bool:
    """A compound may end in the word: "Projektsumme", "费用合计"."""
    return has_word(name, vocabulary.TOTALS) or folded(name).endswith(_ENDINGS) or _is_surely_total(name)


def _summing(sizes: list[float | None], totals: dict[int, str], breaks: set[int], last_task: int) -> set[int]:
    """Those of the rows named like totals that are the sum of the rows just above or below them."""
    sums = [0.0, *accumulate(0 if place in totals else size or 0 for place, size in enumerate(sizes))]
    anywhere = {round(total, 6) for total in sums}
    groups = {round(sums[place], 6) for place in {0, len(sizes), *breaks, *totals}}
    wholes = {round(sums[last_task + 1], 6), round(sums[-1], 6)}
    heaviest = max(
        (size or 0 for place, size in enumerate(sizes) if place not in totals and place <= last_task),
        default=0,
    )
    found, doubtful, several = set[int](), set[int](), set[int]()
    for place, name in totals.items():
        size = sizes[place] or 0
        ends = {round(sums[place] - size, 6), round(sums[place] + size, 6)} if size else set()
        # "Walls total" may cover any run of rows. "Total rewrite" must cover a whole group to be no task.
        if is_among("".join(words_of(name)[-1:]), vocabulary.TOTALS):
            found |= {place} if ends & anywhere else set()
        elif ends & groups:
            is_whole = not 0 < place <= last_task and round(size, 6) in wholes and size > heaviest
            is_told = not has_word(name, vocabulary.TOTALS) or _is_surely_total(name)
            if size not in (*sizes[place - 1 : place], *sizes[place + 1 : place + 2]):
                several.add(place)
            is_closing = place in several and {place, place + 1} & breaks
            (found if is_whole or is_told or is_closing else doubtful).add(place)
    # Small weights often add up by chance, but a subtotal seldom comes alone.
    return found | doubtful if found or (several and len(doubtful) > 1) else found


def _is_statistic(name: str, size: float | None, above: list[float], roles: Roles) -> bool:
    """Whether a row is called, say, the average of the tasks above it, and is that, if rounded."""
    stem = "".join(word for word in words_of(name) if fit(word, "weight") is None)
    # In a bare list of names, Max and Min may be people.
    is_name = folded(name) in ("max", "min") and all(roles[role] is None for role in OPPOSITE)
    return (
        len(above) > 1
        and not is_name
        and any(
            is_among(stem, words) and any(size == round(figure(above), places) for places in range(16))
            for words, figure in _STATISTICS.items()
        )
    )


def _figures(table: Table, roles: Roles, names: dict[int, str], draft: Draft) -> set[int]:
    """Among rows that no link touches, the totals, and the titles and figures that go with them."""
    rows, cells = table.rows, table.column(roles["weight"] or 0, whole=True)
    sizes = [magnitude(cell) for cell in cells]
    unnamed = {p for p in names if roles["id"] is not None and not cell_at(rows[p][1], roles["id"])}
    totals = {
        place
        for place, name in names.items()
        if not name or _says_total(name) or (place in unnamed and sizes[place] and not is_among(name, _WORDS))
    }
    apart = {place for place in range(1, len(rows)) if rows[place][0] > rows[place - 1][0] + 1}
    last_task = max((place for place in range(len(rows)) if place not in names), default=-1)
    sections = {
        place
        for place, name in names.items()
        if has_word(name, vocabulary.SECTIONS) and not has_word(name, vocabulary.BUDGETS)
    }
    titles = {place for place in sections if not sizes[place] or re.search("[0-9]", names[place])}
    summing = _summing(
        sizes, {place: names[place] for place in totals}, {*apart, *titles, *unnamed}, last_task
    )
    found, kept = set[int](), []
    tasks = [size for place, size in enumerate(sizes) if size is not None and place not in names]
    for place, name in names.items():
        size, cited = sizes[place], _cited(rows[place], roles)
        if place in totals:
            is_told = _is_surely_total(name) or size is None or place in unnamed
            # Below summary rows, a total is no sum of all that stands above it.
            is_foot = not name and place == len(rows) - 1 > 2 and place in unnamed
            is_foot = is_foot and all((other or 0) <= (size or 0) for other in sizes)
            if (
                is_foot
                or (place in summing and (name or len(rows) > 2))
                or (is_told and _may_be_figure(name))
            ):
                found.add(place)
            elif name:
                kept.append(cited)
        elif place in sections:
            if is_blank(cells[place]) and place < last_task:
                found.add(place)
        elif place > last_task >= 0 and _may_be_figure(name):
            is_below = bool(found) or place in apart or place in unnamed
            is_bare = sum(not is_blank(cell) for cell in rows[place][1]) < 3
            is_last_budget = place == len(rows) - 1 and is_among(name, "budget") and is_bare
            # A task may be called "Budget" too, but a budget leaves room for more than the heaviest task.
            is_last_budget = is_last_budget and all((other or 0) < (size or 0) for other in sizes[:-1])
            if size is not None and is_among(name, vocabulary.BUDGETS) and (is_below or is_last_budget):
                draft.budget = WrittenBudget(cells[place])
                draft.notices.append(f"The budget is taken from {cited}.")
                found.add(place)
            # Where the totals have no ids, a row that has one is a task.
            elif (
                (found and (place in unnamed or not found <= unnamed))
                or is_among(name, vocabulary.PLAN_FIGURES)
                or (place >= len(rows) - len(_STATISTICS) and _is_statistic(name, size, tasks, roles))
                or (is_below and is_among(name, vocabulary.AFTER_TOTALS))
            ):
                found.add(place)
            elif is_among(name, vocabulary.AFTER_TOTALS):
                draft.notices.append(f"Read as a task: {cited}. If it is none, put an empty row above it.")
            elif is_among(name, vocabulary.BUDGETS):
                draft.notices.append(
                    f"Read as a task: {cited}. If it is the budget, put an empty row above it."
                )
    if kept:
        draft.notices.append(f'Read as tasks: {listing(kept, 3)}. Call a row "Subtotal" if it is one.')
    return found
