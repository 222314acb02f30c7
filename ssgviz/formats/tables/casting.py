"""The roles of a table's columns, while they are being given out."""

from dataclasses import dataclass, field

from ssgviz.formats.amounts import share_a_unit
from ssgviz.formats.draft import Draft
from ssgviz.formats.options import ReadOptions
from ssgviz.formats.tables import vocabulary
from ssgviz.formats.tables.headings import (
    column_named,
    fit,
    has_word,
)
from ssgviz.formats.tables.table import MOST_COLUMNS_EXAMINED, Table, mostly_amounts
from ssgviz.model.wording import quoted

Roles = dict[str, int | None]


def chosen_roles(options: ReadOptions, names: list[str]) -> Roles:
    """The roles that the user has settled, None being "no such column"."""
    return {role: column_named(name, names) for role, name in options.columns.items()}


def headed(table: Table, role: str, roles: Roles) -> list[int]:
    """The free columns whose headings name a role, the best first."""
    taken = set(roles.values())
    fits = ((fit(heading, role), index) for index, heading in enumerate(table.headings) if index not in taken)
    return [index for _, index in sorted(pair for pair in fits if pair[0] is not None)]


def is_something_else(heading: str) -> bool:
    """Whether a heading says that its numbers are neither weights nor links."""
    return (
        has_word(heading, vocabulary.NOT_WEIGHTS)
        or has_word(heading, vocabulary.NOT_WEIGHTS_BY_CONTENT)
        or fit(heading, "id") is not None
    )


@dataclass
class Casting:
    """`guessed` lists the roles that were told by content."""

    table: Table
    roles: Roles
    draft: Draft
    guessed: list[str] = field(default_factory=list)

    def free(self) -> list[int]:
        return [
            i for i in range(min(self.table.width, MOST_COLUMNS_EXAMINED)) if i not in self.roles.values()
        ]

    def heading(self, index: int) -> str:
        return self.table.headings[index] if self.table.headings else ""

    def shown(self, index: int | None) -> str:
        name = self.table.column_names()[index or 0]
        return name if name.startswith("column ") else f"the column {quoted(name, 30)}"

    def holds_amounts(self, index: int) -> bool:
        cells = self.table.filled(index)
        return mostly_amounts(cells) or share_a_unit(cells)

    def is_something_else(self, index: int) -> bool:
        return is_something_else(self.heading(index))

    def guess(self, role: str, index: int) -> None:
        self.roles[role] = index
        self.guessed.append(role)
