"""What a reader found in a file, before the checks that all formats share."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import TypeVar

from ssgviz.model.errors import InputError
from ssgviz.model.graph import Point
from ssgviz.model.limits import MAX_ARCS, MAX_NESTING, MAX_VERTICES
from ssgviz.model.problems import PROBLEMS
from ssgviz.model.wording import listing, quoted

FORMAT_TAG = "ssgviz/1"
# The limit on arcs applies once repeats are gone, but a few lines of DOT can repeat one without end.
MAX_LISTED_ARCS = 2 * MAX_ARCS
# Beside its arcs, a document may list the ids, the labels and the weights.
MAX_LISTED_NAMES = MAX_ARCS + 3 * MAX_VERTICES
_WATCHED_EVERY = 4096

T = TypeVar("T")


def _unwatched(share: float | None) -> None:
    pass


@dataclass
class Draft:
    """`weights` holds each vertex's weight as written, or None; the arc (u, v) reads "u needs v"."""

    format: str = ""
    weights: dict[str, object] = field(default_factory=dict)
    arcs: dict[tuple[str, str], None] = field(default_factory=dict)
    loops: list[str] = field(default_factory=list)
    repeats: list[tuple[str, str]] = field(default_factory=list)
    # Each vertex that is part of a summary row, with that row; and what in the file says so.
    parents: dict[str, str] = field(default_factory=dict)
    outline: str = ""
    labels: dict[str, str] = field(default_factory=dict)
    positions: dict[str, Point] = field(default_factory=dict)
    budget: object = None
    # Amounts that are called the budget somewhere beside the table.
    stated_budgets: list[str] = field(default_factory=list)
    problem: str | None = None
    title: str = ""
    undirected: bool = False
    notices: list[str] = field(default_factory=list)
    # Written by this program: names and numbers are taken to the letter.
    exact: bool = False
    # Where each vertex was declared, counted in `line_word`s.
    lines: dict[str, int] = field(default_factory=dict)
    line_word: str = "Line"
    # What separates a table's cells hints at its decimal mark.
    delimiter: str = ""
    # What the user could choose from, and the column taken for each role.
    sheets: list[str] = field(default_factory=list)
    columns: list[str] = field(default_factory=list)
    second_table_columns: list[str] = field(default_factory=list)
    taken: dict[str, str] = field(default_factory=dict)
    uses_working_time: bool = False
    # Columns that tell how long each task is without being its weight.
    span: str = ""
    # Another table of the file lists the vertices, so this one may name some that it lacks.
    partial: bool = False
    # Called now and then with the share of the present pass that is done, if that is known. It may raise.
    watch: Callable[[float | None], None] = _unwatched
    # Undirected files often list each edge both ways.
    _mirrored: int = 0

    def declare(self, vertex: str, weight: object = None, line: int = 0) -> None:
        """Add a vertex that the file must define only once."""
        if vertex in self.weights:
            first = self.lines.get(vertex)
            where = f", first in {self.line_word.lower()} {first}" if first and first != line else ""
            raise InputError(f"{self.at(line)}The id {quoted(vertex)} is used twice{where}; ids must differ.")
        self.mention(vertex)
        self.weights[vertex] = weight
        if line:
            self.lines[vertex] = line

    def mention(self, vertex: str) -> None:
        """Add a vertex unless it is known."""
        if vertex not in self.weights:
            if len(self.weights) >= MAX_VERTICES:
                raise InputError(f"The graph has more than {MAX_VERTICES:,} vertices, which is the limit.")
            self.weights[vertex] = None
            if not len(self.weights) % _WATCHED_EVERY:
                self.watch(None)

    def add_arc(self, tail: str, head: str) -> None:
        arc, arcs = (tail, head), self.arcs
        if tail == head or arc in arcs:
            if tail == head:
                self.loops.append(tail)
            else:
                self.repeats.append(arc)
            if len(self.loops) + len(self.repeats) > MAX_LISTED_ARCS:
                raise too_many_arcs()
            return
        arcs[arc] = None
        if not len(arcs) % _WATCHED_EVERY:
            self.watch(None)
        if self.undirected and (head, tail) in arcs:
            self._mirrored += 1
        if len(arcs) - self._mirrored > MAX_ARCS:
            raise too_many_arcs()

    def add_arcs(self, tails: Collection[str], heads: Collection[str]) -> None:
        """An arc from each tail to each head."""
        if len(tails) * len(heads) > MAX_LISTED_ARCS:
            raise too_many_arcs()
        for tail in tails if heads else ():
            for head in heads:
                self.add_arc(tail, head)

    def paced(self, items: Iterable[T], total: int) -> Iterator[T]:
        """The items of one pass over the file, of which there are about `total`, or 0 if nobody knows."""
        for done, item in enumerate(items, 1):
            if not done % _WATCHED_EVERY:
                self.watch(min(done / total, 1) if total else None)
            yield item

    def rename(self, names: Mapping[str, str]) -> None:
        new = names.get
        self.weights = {new(v, v): weight for v, weight in self.weights.items()}
        self.arcs = {(new(u, u), new(v, v)): None for u, v in self.arcs}
        self.loops = [new(v, v) for v in self.loops]
        self.repeats = [(new(u, u), new(v, v)) for u, v in self.repeats]
        self.parents = {new(u, u): new(v, v) for u, v in self.parents.items()}
        self.labels = {new(v, v): label for v, label in self.labels.items()}
        self.lines = {new(v, v): line for v, line in self.lines.items()}
        self.positions = {new(v, v): point for v, point in self.positions.items()}

    def name_by_labels(self) -> None:
        """Where ids are only serial numbers, labels take their place if they tell the vertices apart."""
        if len(set(self.labels.values()) - {""}) == len(self.weights):
            self.check_ends()
            self.rename(self.labels)
            self.labels = {}

    def check_ends(self) -> None:
        known = self.weights
        for u, v in chain(self.arcs, zip(self.loops, self.loops, strict=True)):
            if u not in known or v not in known:
                raise InputError(
                    f"The arc from {quoted(u)} to {quoted(v)} names {quoted(v if u in known else u)}, "
                    "which is not among the vertices."
                )

    def choices(self) -> "Draft":
        """Only what the user could choose from, without the graph."""
        return Draft(
            self.format,
            sheets=self.sheets,
            columns=self.columns,
            second_table_columns=self.second_table_columns,
            taken=self.taken,
            outline=self.outline * bool(self.parents),
            uses_working_time=self.uses_working_time,
        )

    def set_aside(self, reason: str, names: Sequence[str]) -> None:
        """Say that some columns, sheets or keys play no part, and why."""
        if names:
            self.notices.append(f"{reason}: {listing([quoted(name, 30) for name in names], 6)}.")

    def set_aside_from_edges(self, names: Sequence[str]) -> None:
        self.set_aside("Weights belong to vertices, so what the edges carry is not used", names)

    def place(self, vertex: str, x: object, y: object) -> None:
        """Keep a position. Another program's x and y may mean anything, so only ours can be wrong."""
        try:
            point = float(str(x)), float(str(y))
        except ValueError:
            point = math.nan, math.nan
        if math.isfinite(point[0]) and math.isfinite(point[1]):
            self.positions[vertex] = point
        elif self.exact:
            raise InputError(f"The position of {quoted(vertex)} must be two finite numbers, x and y.")

    def mark_format(self, tag: object) -> None:
        """Note a file's own statement of its format, and refuse a version that we do not know."""
        if tag == FORMAT_TAG:
            self.exact = True
        elif isinstance(tag, str) and tag.startswith("ssgviz"):
            raise InputError(
                f"The file's format is {quoted(tag)}, but this version reads {FORMAT_TAG}; upgrade ssgviz."
            )

    def set_graph_attribute(self, name: str, value: str) -> None:
        """Take what we know among a graph file's own attributes. Other programs may mean other things."""
        if name == "format":
            self.mark_format(value)
        elif name == "budget":
            self.budget = value
        elif name == "problem" and (self.exact or value in PROBLEMS):
            self.problem = value
        elif name in ("title", "label") and self.exact:
            self.title = value

    def at(self, line: int) -> str:
        """The start of a message about one line, if the line is known."""
        return f"{self.line_word} {line}: " if line else ""


def names_listed(values: Sequence[object]) -> int:
    """How many vertices or arcs a list in a document stands for, if it is no pair and no row of a matrix."""
    if len(values) > MAX_ARCS:
        raise too_many_arcs()
    return len(values) if len(values) > 3 and values.count(0) < 2 else 0


def too_many_arcs() -> InputError:
    return InputError(f"The graph has more than {MAX_ARCS:,} arcs, which is the limit.")


def too_deep(line: int = 0) -> InputError:
    where = f"Line {line}: " if line else ""
    return InputError(f"{where}The file nests more than {MAX_NESTING} levels deep, which is the limit.")
