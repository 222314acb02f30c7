"""A budget that stands beside a table: above it, below it, in a comment or on a sheet of settings."""

import re
from collections.abc import Sequence

from ssgviz.formats import units
from ssgviz.formats.amounts import WrittenBudget, is_amount, unit_in_heading, units_of
from ssgviz.formats.draft import Draft
from ssgviz.formats.tables.headings import has_word, is_among
from ssgviz.formats.tables.table import Row, cell_at, with_unit
from ssgviz.formats.tables.vocabulary import BUDGETS, DURATIONS
from ssgviz.model.wording import listing, quoted

_QUALIFIERS = re.compile(r"(?i)[(\[].*|\b(?:project|max|maximum|time|weight|cost|sprint)\b")
_MOST_ROWS = 30


def note_budget(rows: Sequence[Row], draft: Draft) -> None:
    """Look through rows that are no tasks for "Budget: 9", or for "Budget" beside or above its amount."""
    held = [cells[:20] for _, cells in rows[:_MOST_ROWS]]
    for cells, below in zip(held, [*held[1:], []], strict=False):
        for index, cell in enumerate(cells):
            aside = re.search(r"\(([^():=]+[:=][^()]+)\)$", cell[:200])
            name, *own = re.split("[:=]", aside[1] if aside else cell[:100], maxsplit=1)
            if name.strip() != "B" and not is_among(_QUALIFIERS.sub("", name), BUDGETS):
                continue
            beside = next(filter(None, cells[index + 1 :]), "")
            under = cell_at(below, index) if len(held) < 4 else ""
            # A lone B is too likely a name.
            amounts = [*map(str.strip, own), *([] if cell == "B" else [beside, under])]
            if amount := next(filter(is_amount, amounts), ""):
                unit = unit_in_heading(name) or units.unit_named(cell_at(cells, index + 2))
                is_bare = units.is_known(unit) and not units_of(amount)
                draft.stated_budgets.append(with_unit(amount, unit) if is_bare else amount)


def take_budget(draft: Draft) -> None:
    """Take the budget that was noted, if there is just one and it measures what the weights do."""
    stated = list(dict.fromkeys(draft.stated_budgets))
    if not stated or draft.budget is not None:
        return
    if len(stated) == 1 and _suits_weights(stated[0], draft):
        draft.budget = WrittenBudget(stated[0])
        draft.notices.append(f"The budget is the {quoted(stated[0], 30)} stated beside the table.")
    else:
        amounts = listing([quoted(amount, 30) for amount in stated], 3)
        reason = "there are several" if stated[1:] else "it may not be in the unit of the weights"
        draft.notices.append(f"The budget stated beside the table ({amounts}) is not used, since {reason}.")


def _suits_weights(budget: str, draft: Draft) -> bool:
    heading, own = draft.taken.get("weight", ""), units_of(budget)
    weights = {weight for weight in draft.weights.values() if isinstance(weight, str)}
    theirs = set().union(*map(units_of, weights)) or {unit_in_heading(heading)} - {""}
    if not own:
        return len(theirs) < 2
    if theirs:
        return own == theirs or bool(units.sizes(own | theirs))
    return bool(units.sizes({*own, "hours"})) == has_word(heading, f"{DURATIONS} time")
