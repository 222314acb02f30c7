"""Which column of a table plays which role: the user's choice, then the headings, then the content."""

import re
from functools import cache

from ssgviz.formats.amounts import is_amount, is_blank
from ssgviz.formats.draft import Draft
from ssgviz.formats.options import TASK_ROLES, ChoiceNeeded
from ssgviz.formats.tables import vocabulary
from ssgviz.formats.tables.casting import Casting, Roles, headed
from ssgviz.formats.tables.headings import (
    OPPOSITE,
    fit,
    folded,
    has_word,
    is_among,
    names_exactly,
    names_parent,
    words_of,
)
from ssgviz.formats.tables.predecessors import Names
from ssgviz.formats.tables.table import Listed, Table
from ssgviz.formats.tables.weight_column import weight_by_content, weight_by_heading
from ssgviz.formats.units import is_known, unit_named

_MOST_KEYS = 8
# "Before" may list what comes before a task, or what the task comes before.
_TWO_WAY_WORDS = "before after following follow prior dependent blocking used"


def lists_rows(cells: list[str], names: Names) -> bool:
    """Whether a column names other rows. Small weights match numeric ids too, but leave no row without."""
    if names.share_known(cells) <= 0.5:
        return False
    return any(names.loosely(cell) == [] or isinstance(cell, Listed) or not is_amount(cell) for cell in cells)


def names_rows(cells: list[str]) -> bool:
    """Whether links are written as "Row 2"."""
    return any(cell[:3].lower() == "row" for cell in cells)


def vertex_roles(table: Table, chosen: Roles, draft: Draft) -> Roles:
    """A column, or None, for each of `TASK_ROLES`. With no column of ids, rows go by their numbers."""
    roles = {role: index for role, index in chosen.items() if role in TASK_ROLES}
    return dict.fromkeys(TASK_ROLES) | _Finder(Casting(table, roles, draft)).cast()


class _Finder:
    def __init__(self, casting: Casting) -> None:
        self.casting = casting
        table = casting.table
        self.table, self.roles, self.draft = table, casting.roles, casting.draft
        self.names_in = cache(
            lambda index: Names(dict.fromkeys(filter(None, table.column(index, whole=True))))
        )

    def cast(self) -> Roles:
        table, roles, chosen = self.table, self.roles, self._has_links()
        for role in OPPOSITE:
            exact = [i for i in headed(table, role, roles) if names_exactly(table.headings[i], role)]
            exact = [i for i in exact if not _are_flags(table.filled(i))]
            # A graph that has its own edges may mean anything by "next" or "requires".
            if self.draft.arcs:
                exact = [i for i in exact if self.names_in(0).share_known(table.filled(i)) == 1]
            # A heading that can be read both ways is weighed against its column's content, below.
            if role not in roles and exact and not is_among(table.headings[exact[0]], "before"):
                roles[role] = exact[0]
        if "weight" not in roles:
            weight_by_heading(self.casting)
        if not self._has_links() and not self.draft.arcs:
            self._links_by_content()
        if "id" not in roles:
            roles["id"] = self._id_column()
            if self._refers_to_row_numbers():
                named = [i for i in headed(table, "label", {}) if i not in roles.values()]
                is_code = fit(self.casting.heading(roles["id"] or 0), "id") is not None
                roles.setdefault("label", named[0] if named and is_code else roles["id"])
                roles["id"] = None
        after, key = None if chosen else roles.get("predecessors"), roles["id"]
        if after is not None and key is not None and is_among(self.casting.heading(after), "after"):
            self._check_direction(after, key, "predecessors", is_usual=True)
        if "weight" not in roles:
            weight_by_content(self.casting)
        # With no headings, what follows the weight can only be predecessors; wrong ones get their error.
        weight = roles.get("weight")
        if (
            not table.headings
            and not self._has_links()
            and weight is not None
            and weight + 1 in self.casting.free()
        ):
            self.casting.guess("predecessors", weight + 1)
        if "label" not in roles:
            roles["label"] = self._label_column()
        if self.casting.guessed and table.width > 1:
            parts = [
                f"{self.casting.shown(roles[role])} as the {role}"
                for role in TASK_ROLES
                if role in self.casting.guessed
            ]
            self.draft.notices.append(f"Going by their content, this reading takes {' and '.join(parts)}.")
        return roles

    def _has_links(self) -> bool:
        return any(role in self.roles for role in OPPOSITE)

    def _keys(self) -> list[int]:
        """The columns that could name the rows, the likeliest first."""
        table, roles = self.table, self.roles
        if "id" in roles:
            return [] if roles["id"] is None else [roles["id"]]
        named = headed(table, "id", roles) + headed(table, "label", roles)
        # "Resource ID" and "Parent key" say less about a row than "Task" does.
        named.sort(
            key=lambda index: not any(names_exactly(table.headings[index], r) for r in ("id", "label"))
        )
        filled = [index for index in self.casting.free() if any(table.column(index))]
        distinct = [
            i for i in filled if self._is_distinct(i) and table.headings and not self.casting.holds_amounts(i)
        ]
        if not named and not self._has_links() and table.headings and roles.get("weight") == 0:
            # What follows a column of weights may be remarks rather than names.
            filled = list(filter(self._is_distinct, filled))
        elif named:
            filled = [index for index in filled[:2] if self._may_stand_for(index, named[0])]
        return list(dict.fromkeys(named[:6] + filled[:2] + distinct))[:_MOST_KEYS]

    def _may_stand_for(self, index: int, name: int) -> bool:
        """A level, a priority or a crew's size shares its numbers with links that count the rows."""
        cells, links = self.table.column(index), self.roles.get("predecessors")
        pairs = {pair for pair in zip(cells, self.table.column(name), strict=True) if all(pair)}
        is_shuffled = all(map(str.isdigit, cells)) and cells != sorted(cells, key=lambda c: (len(c), c))
        if index > name and is_shuffled and links is not None and self._lists_rows_above(links):
            return False
        return len(dict(pairs)) == len(pairs)

    def _is_distinct(self, index: int) -> bool:
        cells = self.table.column(index)
        return len({cell for cell in cells if not is_blank(cell)}) == len(cells)

    def _names_alike(self, index: int, key: int) -> bool:
        """Whether a column tells the tasks apart, though a task may be repeated and a total leave a gap."""
        pairs = set(zip(self.table.column(index), self.table.column(key), strict=True))
        names = [name for name, _ in pairs if not is_blank(name)]
        return len(set(names)) == len(names) >= len(pairs) - len(pairs) // 4

    def _id_column(self) -> int | None:
        """Of the columns that could name the rows, the one that the links refer to."""
        table, keys = self.table, self._keys()
        if table.width == 1 and not any(
            fit(self.casting.heading(0), role) is not None for role in ("id", "label")
        ):
            return None if self.casting.holds_amounts(0) or not keys else 0
        listed = [c for role in OPPOSITE if (i := self.roles.get(role)) is not None for c in table.filled(i)]
        # "Unique ID Predecessors" refers to "Unique ID", though its numbers are in "ID" too.
        about = folded(self.casting.heading(self.roles.get("predecessors") or 0))
        keys.sort(key=lambda i: not about.startswith(f"{folded(self.casting.heading(i)) or '?'}pred"))
        if keys and self.names_in(keys[0]).share_known(listed) == 1:
            return keys[0]
        return max(
            keys, key=lambda i: (self.names_in(i).share_known(listed), any(table.filled(i))), default=None
        )

    def _links_by_content(self) -> None:
        """Find a column that names other rows, under a heading that is not sure or under none."""
        table, keys = self.table, self._keys()
        if not table.headings or not keys:
            keys = keys[:1]
        keys[1:] = [index for index in keys[1:] if self._names_alike(index, keys[0])]
        found = []
        for index in self.casting.free():
            heading = self.casting.heading(index)
            role = next((role for role in OPPOSITE if fit(heading, role) is not None), None)
            is_parent = names_parent(heading)
            # One word such as "start" says little about a whole phrase.
            is_other = self.casting.is_something_else(index) and (
                len(words_of(heading)) < 3 or self.casting.holds_amounts(index)
            )
            is_other = is_other or (table.declared and heading == "label")
            if index in keys[:1] or (is_other and not role and not is_parent):
                continue
            for key in keys:
                if key != index and self._refers(index, key, hinted=bool(role or is_parent)):
                    found.append((not role, is_parent, index, key, role))
                    break
        # Among numbered rows, weights can pass for predecessors too; they come first and have no gaps.
        if "weight" not in self.roles and len(found) > 1 and all(map(is_amount, table.column(found[0][2]))):
            del found[0]
        if found:
            _, is_parent, index, key, role = min(found, key=lambda each: each[:3])
            if (
                table.headings
                and not is_parent
                and (not role or has_word(self.casting.heading(index), _TWO_WAY_WORDS))
            ):
                self._check_direction(index, key, role or "predecessors")
            self.casting.guess(role or "predecessors", index)
        elif not table.declared:
            self._row_numbers_by_content()

    def _refers(self, index: int, key: int, *, hinted: bool) -> bool:
        table, names = self.table, self.names_in(key)
        cells = table.column(index)
        if not any(cells):
            cells = ["", *table.filled(index)]
        # "Task 3" beside the id 3 is that row's own name.
        elif 2 * sum(
            b in (a, a.rpartition(" ")[2]) for a, b in zip(cells, table.column(key), strict=True)
        ) > len(cells):
            return False
        share = names.share_known(cells)
        # Names that match are no accident, even if some are misspelt; numbers that match may be.
        if share >= 0.5 and not any(map(is_amount, cells)) and table.headings:
            return True
        # Under a heading that speaks of links, phrases that name rows deserve an error if they are not read.
        if hinted and any(not is_amount(w) and names.loosely(w) for c in cells for w in c[:200].split()):
            return True
        # Under "Workers needed", every row has a number.
        return share > 0 if hinted and not all(map(is_amount, cells)) else lists_rows(cells, names)

    def _check_direction(self, index: int, key: int, role: str, *, is_usual: bool = False) -> None:
        """Tasks mostly stand below what they need. If the rows speak against a doubtful heading, ask."""
        table, names = self.table, self.names_in(key)
        places = {name: place for place, name in enumerate(table.column(key, whole=True))}
        steps = [
            places[v] - row for row, cell in enumerate(table.column(index)) for v in names.find(cell)[0][:20]
        ]
        upward, downward = sum(step < 0 for step in steps), sum(step > 0 for step in steps)
        agreeing, against = (upward, downward) if role == "predecessors" else (downward, upward)
        if (against > 2 and not agreeing) if is_usual else 2 * against > agreeing:
            number = str(index + 1 - table.declared)
            first, second = ("predecessors", "successors")[:: 1 if upward > downward else -1]
            raise ChoiceNeeded(
                f"The direction of {self.casting.shown(index)} is unclear: it could list what "
                "each row needs (its predecessors) or what needs the row (its successors). Say which.",
                f"{first}_column",
                number,
                (f"{second}_column", number),
            )

    def _row_numbers_by_content(self) -> None:
        """A column with gaps, in which each number is that of a row above."""
        for index in self.casting.free():
            is_hinted = fit(self.casting.heading(index), "predecessors") is not None
            has_weights = "weight" in self.roles or any(
                map(self.casting.holds_amounts, set(self.casting.free()) - {index})
            )
            is_free = has_weights and not self.casting.is_something_else(index)
            if (is_hinted or is_free) and self._lists_rows_above(index):
                self.casting.guess("predecessors", index)
                return

    def _lists_rows_above(self, index: int) -> bool:
        cells, rows = self.table.column(index), self.table.rows
        if not (is_blank(cells[0]) and _are_row_numbers(cells)):
            return False
        listed = (re.findall("(?:^|[,; ])([0-9]{1,7})", cell) for cell in cells)
        return all(0 < int(n) <= rows[row][0] - rows[0][0] for row, ns in enumerate(listed) for n in ns)

    def _refers_to_row_numbers(self) -> bool:
        """Rows copied from a planning tool come without the row numbers that their links use."""
        table, names = self.table, self.roles["id"]
        listed = [c for role in OPPOSITE if (i := self.roles.get(role)) is not None for c in table.filled(i)]
        if names is None or not _are_row_numbers(listed):
            return False
        if names_rows(listed) and not {*listed} & {*table.column(names)}:
            return not has_word(self.casting.heading(names), "row")
        if is_among(self.casting.heading(names), vocabulary.OUTLINE_NUMBERS):
            return self.names_in(names).share_known(listed) < 1 and any("." in c for c in table.column(names))
        return fit(self.casting.heading(names), "id") is None and not self.names_in(names).share_known(listed)

    def _label_column(self) -> int | None:
        table, id_index = self.table, self.roles["id"]
        if id_index is None:
            return None
        if table.declared:
            named = [
                i for i in headed(table, "label", self.roles) if names_exactly(table.headings[i], "label")
            ]
            return next((i for i in named if is_among(table.headings[i], "label name title text")), None)
        # Rows that have real names need no others, but "A" and "17" do.
        is_name = bool(table.headings) and fit(table.headings[id_index], "id") is None
        if is_name and not all(len(cell) <= 2 or is_amount(cell) for cell in table.column(id_index)):
            return None
        beside = id_index + 1
        is_beside = beside in self.casting.free() and beside < (self.roles.get("weight") or 0)
        if is_beside and table.headings:
            is_beside = self._is_distinct(beside) and not any(c[:1].isdigit() for c in table.column(beside))
            is_beside = is_beside and not self.casting.is_something_else(beside)
            is_beside = is_beside and not all(is_known(unit_named(cell)) for cell in table.column(beside))
        return next(iter(headed(table, "label", self.roles)), beside if is_beside else None)


def _are_flags(cells: list[str]) -> bool:
    """Under "Required", a column may say only yes or no."""
    return {cell.lower() for cell in cells} in ({"yes", "no"}, {"true", "false"})


def _are_row_numbers(cells: list[str]) -> bool:
    filled = [cell for cell in cells if Names(()).loosely(cell) is None]
    return bool(filled) and all(
        re.match(r"(?i)(rows? )?\[?#?[0-9]+(?![0-9]|\.[0-9]*[1-9]|[/:])", cell) for cell in filled
    )
