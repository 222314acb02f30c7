"""Headings over rows of text, whichever format they came from."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import chain

from ssgviz.formats.amounts import StoredNumber, is_amount, is_blank
from ssgviz.formats.tables.headings import fit, roles_named

Row = tuple[int, list[str]]

MOST_COLUMNS_EXAMINED = 50
_SAMPLE_ROWS = 500


class Listed(str):
    """A cell that was a list in its file, so that its `items` need no splitting."""

    items: list[str]


class Indented(str):
    """A cell that was set in from its margin by `depth`."""

    depth: int


class Bold(str):
    """A cell in bold type."""


@dataclass
class Table:
    """`rows` are held in memory. Only a table of links can be longer: the `rest` is read as it is used."""

    headings: list[str]
    rows: list[Row]
    rest: Iterator[Row] = field(default_factory=lambda: iter(()))
    # A graph file has declared its vertices already. The first column holds their ids.
    declared: bool = False
    # The number of the row that holds the headings, if that is known.
    top: int = 0

    @property
    def sample(self) -> list[list[str]]:
        return [cells for _, cells in self.rows[:_SAMPLE_ROWS]]

    @property
    def width(self) -> int:
        return len(self.headings) or max(map(filled_width, self.sample), default=0)

    def column(self, index: int, *, whole: bool = False) -> list[str]:
        """A column's cells, in the sample or in all the rows held."""
        return [cell_at(cells, index) for _, cells in (self.rows if whole else self.rows[:_SAMPLE_ROWS])]

    def filled(self, index: int) -> list[str]:
        """A sample of a column's cells that are not empty, however far down they start."""
        found = list(filter(None, self.column(index)))
        return found or list(filter(None, self.column(index, whole=True)))[:_SAMPLE_ROWS]

    def column_names(self) -> list[str]:
        """A name for each column, all different."""
        uses = Counter(self.headings)
        return [
            name if name and uses[name] == 1 else f"column {index + 1}"
            for index, name in enumerate(self.headings or [""] * self.width)
        ]

    def all_rows(self) -> Iterator[Row]:
        """Every row of data. Joined files and printed pages repeat the headings."""
        return (row for row in chain(self.rows, self.rest) if row[1] != self.headings)


def table_of(records: Sequence[Mapping[str, object]], wanted: Iterable[str] = ()) -> Table:
    """Records as rows, numbered from 1."""
    names = likeliest_columns(dict.fromkeys(chain.from_iterable(records)), wanted)
    rows = [(n, [cell_of(record.get(name)) for name in names]) for n, record in enumerate(records, 1)]
    return Table(names, rows)


def likeliest_columns(names: Iterable[str], wanted: Iterable[str]) -> list[str]:
    """Each record may have keys of its own, so only so many become columns."""
    names, asked = list(names), set(wanted)
    if len(names) > MOST_COLUMNS_EXAMINED:
        names.sort(key=lambda name: (name not in asked, not roles_named([name])))
    return names[:MOST_COLUMNS_EXAMINED]


def cell_of(value: object) -> str:
    """A parsed value as a cell."""
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, int | float | Decimal) and not isinstance(value, bool):
        return StoredNumber(value)
    if not isinstance(value, list | dict):
        return str(value)
    if isinstance(value, dict) and len(value) == 2 and "unit" in value:
        amount = next(each for key, each in value.items() if key != "unit")
        return with_unit(cell_of(amount), cell_of(value["unit"]))
    items = names_in(value)
    cell = Listed(", ".join(items))
    cell.items = items
    return cell


def with_unit(amount: str, unit: str) -> str:
    # A stored 1.125 must not pass for 1125 once it is text again.
    return f"{amount}{'0' * (isinstance(amount, StoredNumber) and amount[-4:-3] == '.')} {unit}"


def names_in(values: Iterable[object]) -> list[str]:
    return [str(cell_of(_named_by(item) if isinstance(item, dict | list) else item)) for item in values]


def _named_by(record: dict[str, object] | list[object]) -> object:
    """The task in a link such as {"id": 3, "type": "FS"} or [3, "FS", 0]."""
    if isinstance(record, list):
        return record[0] if any(kind in record[1:] for kind in ("FS", "SS", "FF", "SF")) else record
    roles = ("id", "predecessors", "successors", "label", "target", "source")
    # A list is what that task needs in turn.
    keys = [key for key, value in record.items() if not isinstance(value, list)]
    return next((record[key] for role in roles for key in keys if fit(key, role) is not None), record)


def indented(cell: str, depth: int) -> str:
    if not cell or depth < 1:
        return cell
    marked = Indented(cell)
    marked.depth = depth
    return marked


def cell_at(cells: list[str], index: int | None) -> str:
    return cells[index] if index is not None and index < len(cells) else ""


def filled_width(cells: list[str]) -> int:
    return next((index + 1 for index in reversed(range(len(cells))) if cells[index]), 0)


def mostly_amounts(cells: list[str]) -> bool:
    """Whether a column holds numbers. One bad cell must not disqualify it: that cell deserves an error."""
    filled = [cell for cell in cells if not is_blank(cell)]
    numbers = sum(is_amount(cell) and not isinstance(cell, Listed) for cell in filled)
    return bool(filled) and 2 * numbers > len(filled)


def counts_up(names: list[str]) -> bool:
    return any(names == [str(first + i) for i in range(len(names))] for first in (0, 1))
