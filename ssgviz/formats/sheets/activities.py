"""Activity-on-arrow plans: a row is a task between two events, and needs those that end where it starts."""

import re
from collections import defaultdict

from ssgviz.formats.amounts import magnitude
from ssgviz.formats.draft import Draft
from ssgviz.formats.options import ChoiceNeeded
from ssgviz.formats.tables.casting import headed
from ssgviz.formats.tables.headings import OPPOSITE, has_word
from ssgviz.formats.tables.table import Table, cell_at, cell_of, mostly_amounts
from ssgviz.formats.tables.vocabulary import ACTIVITIES, BEST_ESTIMATES, DURATIONS, EVENTS
from ssgviz.model.wording import quoted

_PAIR = re.compile(r"\(?([0-9]{1,6}) ?(?:[-–—→,]|-+>) ?([0-9]{1,6})\)?")


def link_by_events(table: Table, ends: tuple[int, int] | None, draft: Draft, *, is_told: bool) -> bool:
    """Make a task list of such a plan, if this is one. `ends` are the columns that an edge list would use."""
    worded = [
        i for i, name in enumerate(table.headings[:50]) if has_word(name, f"{EVENTS} node nodes arc i j")
    ]
    if not table.headings or any({*headed(table, role, {})} - {*worded} for role in OPPOSITE):
        return False
    if not ends and len(worded) == 2 and all(mostly_amounts(table.column(i)) for i in worded):
        ends = worded[0], worded[1]
    names = [i for i, heading in enumerate(table.headings[:50]) if has_word(heading, ACTIVITIES)]
    names = [i for i in names if i not in (ends or ()) and i not in headed(table, "weight", {})]
    if not ends:
        return any(_link_pairs(table, index, [*names, index][0], draft) for index in names[:1] + worded)
    estimates = [i for i, name in enumerate(table.headings[:50]) if has_word(name, BEST_ESTIMATES)]
    weights = [
        i
        for i in headed(table, "weight", {}) + estimates
        if i not in ends and mostly_amounts(table.column(i))
    ]
    events = list(zip(*(table.column(end, whole=True) for end in ends), strict=True))
    if (
        not weights
        or any(bool(u) != bool(v) for u, v in events)
        or any(_is_about_an_end(table, i, ends) for i in weights)
    ):
        return False
    is_planned = has_word(table.headings[weights[0]], DURATIONS) or has_word(table.headings[ends[0]], EVENTS)
    if not (is_told or names or is_planned):
        return False
    # Under "From" and "To" there may as well be days, places or people.
    are_events = all(len(event) < 2 or event.isdigit() for pair in events for event in pair)
    if not is_told and not (names and are_events and not _are_times(events, table.column(weights[0]))):
        column = quoted(table.headings[weights[0]], 30)
        raise ChoiceNeeded(
            f"Each row could be a task between two events, weighed by {column} "
            '("tasks"), or an arc between vertices that weigh 1 ("edges"). Say which.',
            "format",
            "tasks",
            ("format", "edges"),
        )
    ids, used = table.column(names[0], whole=True) if names else [], {*ends, *names[:1]}
    # Dummy activities go by one name, or by none.
    if len(set(ids) - {""}) < len(events):
        own = zip(events, ids or [""] * len(events), strict=True)
        ids, used = [f"{start}-{end}" if start else name for (start, end), name in own], set(ends)
    source = " and ".join(quoted(table.headings[end], 30) for end in ends)
    _link(table, ids, events, used)
    draft.notices.append(f"Going by the events in {source}, each task needs those that end where it starts.")
    return True


def _link_pairs(table: Table, index: int, key: int, draft: Draft) -> bool:
    """Textbooks name an activity by its events, as in "1-2"."""
    cells = table.column(index, whole=True)
    pairs = [_PAIR.fullmatch(cell) for cell in cells]
    events = [(pair[1], pair[2]) if pair else ("", "") for pair in pairs]
    # A last row may be the total. Numbers such as "1-1" and "2-1" are parts of phases.
    if not all(pairs[:-1]) or len(pairs) < 3 or any(int(u) >= int(v) for u, v in events if u):
        return False
    if {start for start, _ in events if start}.isdisjoint(end for _, end in events):
        return False
    _link(table, table.column(key, whole=True), events, {index, key})
    draft.notices.append(
        f"Going by events such as {cells[0]}, each task needs those that end where it starts."
    )
    return True


def _is_about_an_end(table: Table, index: int, ends: tuple[int, int]) -> bool:
    return any(has_word(table.headings[index], table.headings[end]) for end in ends)


def _are_times(events: list[tuple[str, str]], weights: list[str]) -> bool:
    """Whether "From" and "To" are the days on which each task starts and ends."""
    slack = {
        (magnitude(weight) or 0) - (magnitude(end) or 0) + (magnitude(start) or 0)
        for (start, end), weight in zip(events, weights, strict=False)
    }
    return slack in ({0}, {1})


def _link(table: Table, ids: list[str], events: list[tuple[str, str]], used: set[int]) -> None:
    """Put a column of ids and one of predecessors in the place of the `used` columns."""
    ending = defaultdict(list)
    for name, (_, end) in zip(ids, events, strict=True):
        ending[end].append(name)
    needs = {event: cell_of(names) for event, names in ending.items() if event}
    kept = [index for index in range(table.width) if index not in used]
    table.headings = ["id", "predecessors", *(table.headings[index] for index in kept)]
    table.rows = [
        (number, [name, needs.get(start, ""), *(cell_at(cells, index) for index in kept)])
        for name, (start, _), (number, cells) in zip(ids, events, table.rows, strict=True)
    ]
