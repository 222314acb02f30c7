"""What a reader found in a file, before the checks that all formats share."""

import math
from dataclasses import dataclass, field

from ssgviz.model.errors import InputError
from ssgviz.model.graph import Point
from ssgviz.model.limits import MAX_ARCS, MAX_NESTING, MAX_VERTICES
from ssgviz.model.problems import PROBLEMS
from ssgviz.model.wording import quoted

FORMAT_TAG = "ssgviz/1"
# Undirected files often list each edge both ways, so the limit on arcs applies once repeats are gone.
MAX_LISTED_ARCS = 2 * MAX_ARCS


@dataclass
class Draft:
    """`weights` holds each vertex's weight as written, or None; the arc (u, v) reads "u needs v"."""

    format: str = ""
    weights: dict[str, object] = field(default_factory=dict)
    arcs: list[tuple[str, str]] = field(default_factory=list)
    labels: dict[str, str] = field(default_factory=dict)
    positions: dict[str, Point] = field(default_factory=dict)
    budget: object = None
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

    def add_arc(self, tail: str, head: str) -> None:
        if len(self.arcs) >= MAX_LISTED_ARCS:
            raise too_many_arcs()
        self.arcs.append((tail, head))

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


def too_many_arcs() -> InputError:
    return InputError(f"The graph has more than {MAX_ARCS:,} arcs, which is the limit.")


def too_deep(line: int = 0) -> InputError:
    where = f"Line {line}: " if line else ""
    return InputError(f"{where}The file nests more than {MAX_NESTING} levels deep, which is the limit.")
