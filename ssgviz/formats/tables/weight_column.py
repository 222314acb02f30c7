"""Which column holds the weights. Where several could, the user is asked."""

import math
import re
from functools import partial

from ssgviz.formats.amounts import magnitude, share_a_unit
from ssgviz.formats.options import NO_COLUMN, ChoiceNeeded
from ssgviz.formats.tables import vocabulary
from ssgviz.formats.tables.casting import Casting, headed
from ssgviz.formats.tables.headings import (
    fit,
    folded,
    has_word,
    is_among,
    names_exactly,
    ranked,
    words_of,
)
from ssgviz.formats.tables.table import MOST_COLUMNS_EXAMINED, Table
from ssgviz.model.wording import listing, quoted


def _which_weights(casting: Casting, reason: str, columns: list[int]) -> ChoiceNeeded:
    # A graph's attributes are numbered without its ids.
    values = [str(index + 1 - casting.table.declared) for index in columns[:4]] + [NO_COLUMN]
    others = [("weight_column", value) for value in values[1:]]
    return ChoiceNeeded(f"{reason} Say which holds the weights.", "weight_column", values[0], *others)


def weight_by_heading(casting: Casting) -> None:
    table = casting.table
    found = headed(table, "weight", casting.roles)[:MOST_COLUMNS_EXAMINED]
    # "Tid" is Swedish for time, but in the first column it is a task's id.
    found = [i for i in found if i or not names_exactly(table.headings[i], "id")]
    # For Cytoscape, networkx repeats each id as a "value".
    if {"id", "value"} <= set(table.headings):
        ids, value = table.column(table.headings.index("id")), table.headings.index("value")
        found = [i for i in found if i != value or table.column(i) != ids]
    estimates = [i for i in casting.free() if has_word(casting.heading(i), vocabulary.BEST_ESTIMATES)]
    has_sides = any(map(_is_side_estimate, table.headings[:MOST_COLUMNS_EXAMINED]))
    estimates = [i for i in estimates if has_sides or is_among(table.headings[i], "te expected")]
    found += [i for i in estimates if not has_word(table.headings[i], vocabulary.NOT_WEIGHTS)]
    numeric = sorted(filter(casting.holds_amounts, dict.fromkeys(found)), key=partial(_weight_rank, casting))
    # A column called "Duration" that holds words deserves an error, unless it is what names the rows.
    sure = [i for i in found if names_exactly(table.headings[i], "weight") and (i or table.width == 1)]
    if table.declared:
        sure = [i for i in sure if is_among(table.headings[i], "weight w duration cost")]
    if not numeric and not sure:
        return
    best = (numeric or sure)[0]
    if (total := _line_total(casting, best)) is not None or (total := _sum_of(casting, numeric)) is not None:
        casting.guess("weight", total)
        return
    casting.roles["weight"] = best
    name = table.headings[best]
    if twins := [i for i in found if i != best and folded(table.headings[i]) == folded(name)]:
        raise _which_weights(casting, f"Two columns are called {quoted(name)}.", [best, *twins])
    is_side = _is_side_estimate(name)
    rivals = [i for i in numeric if is_side or _weight_rank(casting, i) == _weight_rank(casting, best)]
    if len({tuple(table.column(index)) for index in rivals}) > 1:
        choices = listing([casting.shown(index) for index in rivals], 4)
        raise _which_weights(casting, f"Several columns could be the weights ({choices}).", rivals)
    if others := [quoted(table.headings[i], 30) for i in dict.fromkeys(numeric + sure) if i != best]:
        casting.draft.notices.append(
            f"The weights are from {casting.shown(best)}, not from {listing(others, 3)}."
        )


def _line_total(casting: Casting, price: int) -> int | None:
    """The column that multiplies a price by a quantity, since a row weighs all of its pieces."""

    def sizes(index: int) -> list[float]:
        return [magnitude(cell) or 0 for cell in casting.table.column(index)]

    free = [index for index in casting.free() if index != price]
    pieces = next((i for i in free if has_word(casting.heading(i), vocabulary.QUANTITIES)), None)
    if pieces is None:
        return None
    for index in free:
        rows = [row for row in zip(sizes(price), sizes(pieces), sizes(index), strict=True) if all(row[:2])]
        is_telling = index != pieces and any(count != 1 for _, count, _ in rows)
        if is_telling and all(math.isclose(one * count, total, rel_tol=0.01) for one, count, total in rows):
            return index
    return None


def _sum_of(casting: Casting, columns: list[int]) -> int | None:
    """The column such as "Total time" that adds up the others."""
    totals = [index for index in columns if has_word(casting.heading(index), vocabulary.TOTALS)]
    if len(totals) != 1 or len(columns) < 3:
        return None
    sizes = ([magnitude(cell) or 0 for cell in casting.table.column(index)] for index in (*totals, *columns))
    is_sum = all(math.isclose(2 * total, sum(row)) for total, *row in zip(*sizes, strict=True))
    return totals[0] if is_sum else None


def _weight_rank(casting: Casting, index: int) -> tuple[bool, int, int]:
    """Outer estimates come last, then whole headings first, then the best estimate of one thing."""
    heading = casting.heading(index)
    estimates = ranked(vocabulary.BEST_ESTIMATES)
    estimate = min((estimates[word] for word in words_of(heading) if word in estimates), default=None)
    rank = fit(heading, "weight")
    # A tool exports its columns even if nobody filled them in.
    is_side = _is_side_estimate(heading) or not any(map(magnitude, casting.table.filled(index)))
    if rank is not None and names_exactly(heading, "weight"):
        return is_side, rank, 99 if estimate is None else estimate
    return (is_side, 999, rank or 0) if estimate is None else (is_side, 900 + estimate, index)


def weight_by_content(casting: Casting) -> None:
    table, roles = casting.table, casting.roles
    numeric = [i for i in casting.free() if not casting.is_something_else(i) and casting.holds_amounts(i)]
    if table.declared:
        numeric = [
            i for i in numeric if not (names_exactly(table.headings[i], "label") and _numbers(table, i))
        ]
    if table.headings and roles.get("id") is not None:
        ids = table.column(roles["id"] or 0)
        numeric = [i for i in numeric if table.column(i) != ids]
    after = roles.get("predecessors")
    if not table.headings and after is not None and numeric and numeric[0] < after:
        numeric = [index for index in numeric if index < after]
    # Beside the names, a column that counts 1, 2, 3 only numbers the rows.
    numeric = [i for i in numeric if not _counts_rows(casting, i)] or numeric
    with_units = [index for index in numeric if share_a_unit(table.filled(index))]
    numeric = with_units if len(with_units) == 1 else numeric
    # PERT's three estimates go by their letters.
    letters = " ".join(re.sub(r"\W.*", "", casting.heading(index).lower()) for index in numeric)
    numeric = numeric[1:2] if letters in ("a m b", "o m p", "o ml p", "to tm tp") else numeric
    if len(numeric) > 1 and (table.headings or "predecessors" in roles or len(numeric) > 2):
        choices = listing([casting.shown(index) for index in numeric], 4)
        raise _which_weights(casting, f"Several columns hold numbers ({choices}).", numeric)
    if numeric:
        casting.guess("weight", numeric[0])
    elif not table.declared:
        filled = [i for i in casting.free() if all(re.search("[0-9]", cell) for cell in table.column(i))]
        ends = [[i for i in filled if has_word(casting.heading(i), words)] for words in vocabulary.SPAN]
        casting.draft.span = " and ".join(casting.shown(found[0]) for found in ends) if all(ends) else ""


def _numbers(table: Table, index: int) -> bool:
    """Whether labels only number the nodes. Nodes with real names may be labelled with their weights."""
    cells = table.column(index, whole=True)
    is_serial = any(set(cells) == set(map(str, range(first, first + len(cells)))) for first in (0, 1))
    return is_serial or any(vertex[-1:].isdigit() for vertex in table.column(0))


def _counts_rows(casting: Casting, index: int) -> bool:
    cells = casting.table.column(index)
    return index == 0 and len(cells) > 2 and cells == [str(row + 1) for row in range(len(cells))]


def _is_side_estimate(heading: str) -> bool:
    # At the end of a heading, "min" is minutes.
    return has_word(heading, vocabulary.SIDE_ESTIMATES) or "min" in words_of(heading)[:-1]
