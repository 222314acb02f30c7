"""Which column of a table plays which role: the user's choice, then the headings, then the content."""

import re

from ssgviz.formats.amounts import is_amount, is_blank
from ssgviz.formats.draft import Draft
from ssgviz.formats.headings import column_named, fit, folded, names_exactly
from ssgviz.formats.options import TASK_ROLES, ChoiceNeeded, ReadOptions
from ssgviz.formats.sheets.grid import Table, mostly_amounts
from ssgviz.model.wording import listing, quoted

Roles = dict[str, int | None]

_MOST_COLUMNS_EXAMINED = 50
_SOMETHING_ELSE = re.compile(
    "level|priority|rank|year|date|start|end$|finish|status|percent|complete|index|unnamed"
)


def chosen_roles(options: ReadOptions, names: list[str]) -> Roles:
    """The roles that the user has settled, None being "no such column"."""
    return {role: column_named(name, names) for role, name in options.columns.items()}


def headed(table: Table, role: str, roles: Roles) -> list[int]:
    """The free columns whose headings name a role, the best first."""
    taken = set(roles.values())
    fits = ((fit(heading, role), index) for index, heading in enumerate(table.headings) if index not in taken)
    return [index for _, index in sorted(pair for pair in fits if pair[0] is not None)]


def task_roles(table: Table, chosen: Roles, draft: Draft) -> Roles:
    """A column, or None, for each of `TASK_ROLES`."""
    roles = {role: index for role, index in chosen.items() if role in TASK_ROLES}
    for role in ("predecessors", "successors"):
        if role not in roles and (found := headed(table, role, roles)):
            # "Required skills" may be no list of tasks at all, where "Predecessors" surely is.
            sure = [index for index in found if names_exactly(table.headings[index], role)]
            if likely := sure or [index for index in found if _names_some_column(table, index)]:
                roles[role] = likely[0]
                if not sure:
                    draft.notices.append(f"The {role} are taken from {_shown(draft.columns, likely[0])}.")
    if "weight" not in roles:
        _weight_by_heading(table, roles, draft)
    if "id" not in roles:
        roles["id"] = _id_column(table, roles)
        if _refers_to_row_numbers(table, roles):
            roles.setdefault("label", roles["id"])
            roles["id"] = None
            draft.notices.append(
                "The predecessors are numbers and no column is, so tasks are numbered from 1."
            )
    guessed = _by_content(table, roles)
    if "label" not in roles:
        roles["label"] = _label_column(table, roles)
    if guessed and table.width > 1:
        names = draft.columns
        parts = [f"{_shown(names, roles[role])} as the {role}" for role in guessed]
        draft.notices.append(f"Going by their content, this reading takes {' and '.join(parts)}.")
    return dict.fromkeys(TASK_ROLES) | roles


def references(cells: list[str]) -> list[str]:
    """Roughly, the names that a column lists."""
    parts = (part.strip(" '\"[](){}") for cell in cells for part in re.split("[,;|\n]", cell)[:20])
    return [part for part in parts if not is_blank(part)]


def share_known(cells: list[str], ids: set[str]) -> float:
    """The share of a column's names that are ids."""
    names = [name for name in references(cells) if name != "0" or name in ids]
    known = sum(
        name in ids or set(name.split()) <= ids or (name.isalpha() and set(name) <= ids) for name in names
    )
    return known / len(names) if names else 0


def lists_rows(cells: list[str], ids: set[str]) -> bool:
    """Whether a column names other rows. Small weights match numeric ids too, but leave no row without."""
    if share_known(cells, ids) <= 0.5:
        return False
    some_need_nothing = any(is_blank(cell) or (cell == "0" and cell not in ids) for cell in cells)
    return some_need_nothing or not all(map(is_amount, cells))


def _free(table: Table, roles: Roles) -> list[int]:
    return [index for index in range(min(table.width, _MOST_COLUMNS_EXAMINED)) if index not in roles.values()]


def _names_some_column(table: Table, index: int) -> bool:
    candidates = (headed(table, "id", {}) + headed(table, "label", {}))[:4] or [0]
    cells = table.column(index)
    return any(share_known(cells, set(table.column(c, whole=True))) > 0 for c in candidates if c != index)


def _weight_by_heading(table: Table, roles: Roles, draft: Draft) -> None:
    found = headed(table, "weight", roles)[:_MOST_COLUMNS_EXAMINED]
    numeric = [index for index in found if mostly_amounts(table.column(index))]
    # A column called "Duration" that holds words deserves an error, unless it is what names the rows.
    sure = [i for i in found if names_exactly(table.headings[i], "weight") and (i or table.width == 1)]
    if not numeric and not sure:
        return
    roles["weight"] = best = (numeric or sure)[0]
    if any(
        index != best and folded(table.headings[index]) == folded(table.headings[best]) for index in found
    ):
        reason = f"Two columns are called {quoted(table.headings[best])}. Say which holds the weights."
        raise ChoiceNeeded(reason, "weight_column", str(best + 1))
    if others := [
        quoted(draft.columns[index], 30) for index in found if index != best and index in numeric + sure
    ]:
        draft.notices.append(
            f"The weights are from {_shown(draft.columns, best)}, not from {listing(others, 3)}."
        )


def _id_column(table: Table, roles: Roles) -> int | None:
    """Of the columns that could name the rows, the one that the predecessors refer to."""
    named = headed(table, "id", roles) + headed(table, "label", roles)
    # "Resource ID" and "Parent key" say less about a row than "Task" does.
    named.sort(key=lambda index: not any(names_exactly(table.headings[index], r) for r in ("id", "label")))
    lists = [index for role in ("predecessors", "successors") if (index := roles.get(role)) is not None]
    unnamed = [index for index in _free(table, roles) if any(table.column(index))][:2]
    if not named and table.width == 1 and mostly_amounts(table.column(0)):
        return None
    if not named and not lists and table.headings and roles.get("weight") == 0:
        # What follows a column of weights may be remarks rather than names.
        unnamed = [i for i in unnamed if len(set(table.column(i)) - {""}) == len(table.column(i))]
    listed = [cell for index in lists for cell in table.column(index)]

    def merit(index: int) -> tuple[float, bool]:
        cells = table.column(index, whole=True)
        return share_known(listed, set(cells)), any(cells)

    return max(dict.fromkeys(named[:6] + unnamed), key=merit, default=None)


def _refers_to_row_numbers(table: Table, roles: Roles) -> bool:
    """Rows copied from a planning tool come without the row numbers that their predecessors use."""
    names, lists = roles["id"], roles.get("predecessors")
    if names is None or lists is None or fit(table.column_names()[names], "id") is not None:
        return False
    listed = [name for name in references(table.column(lists)) if name != "0"]
    are_numbers = all(re.fullmatch("[0-9]+([A-Z]{2}.*)?", name) for name in listed)
    return bool(listed) and are_numbers and not any(name[:1].isdigit() for name in table.column(names))


def _by_content(table: Table, roles: Roles) -> list[str]:
    """Fill in the predecessors and the weight where no heading names them. Returns the roles filled."""
    guessed = []
    id_index = roles["id"]
    if id_index is not None and "predecessors" not in roles and "successors" not in roles:
        ids = set(table.column(id_index, whole=True))
        lists = [index for index in _unnamed(table, roles) if lists_rows(table.column(index), ids)]
        # Among numbered rows, weights can pass for predecessors too; they come first and have no gaps.
        if "weight" not in roles and len(lists) > 1 and all(map(is_amount, table.column(lists[0]))):
            del lists[0]
        if lists:
            roles["predecessors"] = lists[0]
            guessed.append("predecessors")
    if "weight" not in roles:
        numeric = [index for index in _unnamed(table, roles) if mostly_amounts(table.column(index))]
        after = roles.get("predecessors")
        if not table.headings and after is not None and numeric and numeric[0] < after:
            numeric = [index for index in numeric if index < after]
        if len(numeric) > 1 and (table.headings or "predecessors" in roles or len(numeric) > 2):
            names = table.column_names()
            choices = listing([_shown(names, index) for index in numeric], 4)
            reason = f"Several columns hold numbers ({choices}). Say which holds the weights."
            raise ChoiceNeeded(reason, "weight_column", str(numeric[0] + 1))
        if numeric:
            roles["weight"] = numeric[0]
            guessed.insert(0, "weight")
    # With no headings, what follows the weight can only be predecessors; wrong ones get their error.
    weight, has_lists = roles.get("weight"), "predecessors" in roles or "successors" in roles
    if not table.headings and not has_lists and weight is not None and weight + 1 in _free(table, roles):
        roles["predecessors"] = weight + 1
        guessed.append("predecessors")
    return guessed


def _unnamed(table: Table, roles: Roles) -> list[int]:
    """The free columns whose headings do not say that they are something else."""
    return [
        index
        for index in _free(table, roles)
        if not table.headings
        or not (
            _SOMETHING_ELSE.search(folded(table.headings[index]))
            or fit(table.headings[index], "id") is not None
        )
    ]


def _label_column(table: Table, roles: Roles) -> int | None:
    id_index = roles["id"]
    if id_index is None:
        return None
    # Rows that have real names need no others, but "A" and "17" do.
    is_name = bool(table.headings) and fit(table.headings[id_index], "id") is None
    if is_name and not all(len(cell) <= 2 or cell.isdigit() for cell in table.column(id_index)):
        return None
    if table.headings:
        return next(iter(headed(table, "label", roles)), None)
    beside = id_index + 1
    return beside if beside in _free(table, roles) and beside < (roles.get("weight") or 0) else None


def _shown(names: list[str], index: int | None) -> str:
    name = names[index or 0]
    return name if name.startswith("column ") else f"the column {quoted(name, 30)}"
