"""The shape of a trace. It is plain JSON; ui/static/types.d.ts mirrors it for the stage."""

from typing import Literal, NotRequired, TypedDict

# Each style has a colour and a cue that needs no colour; ui/static/graph/glyphs.js draws them.
Style = Literal[
    "chosen",  # solid fill and a tick: the solution in hand
    "candidate",  # dashed ring
    "focus",  # heavy ring: what this step is about
    "lit",  # soft halo: a subtree, or the graph that remains
    "removed",  # greyed and struck through
    "bad",  # "!" badge; arcs turn heavy and dashed
    "extra",  # "+" badge: forced, or could be added
    "best",  # star badge
    "seed",  # square frame
    "kernel",  # "K" badge
    "hidden",  # a faint outline, without its arcs; has no legend entry
]


class SetStyle(TypedDict):
    label: str
    style: Style


class Node(TypedDict):
    name: str
    weight: str | None  # None for an unweighted graph, whose names go inside the circles
    x: float
    y: float
    size: NotRequired[float]  # radius; 20 if absent
    caption: NotRequired[str]  # shown in place of the name; "" for none


class Group(TypedDict):
    """Vertices drawn on one tinted patch, such as a gadget."""

    label: str
    members: list[int]


class SceneRecord(TypedDict):
    """A drawn graph. Its *elements* are numbered: vertices first, then arcs."""

    title: str
    directed: bool
    nodes: list[Node]
    arcs: list[list[int]]
    groups: list[Group]


class Row(TypedDict):
    """One row of a table of reachable totals. Cells are column numbers.

    `origins[i]` explains `cells[i]`: `[r, c1, c2, …]` says that it came from column c1 of row
    `rules[r][0]`, column c2 of row `rules[r][1]`, and so on; `[]` marks a base cell. The set behind a
    cell is `vertices` together with the sets behind the cells that it came from.
    """

    label: str  # short: "R⁺ a·b"
    meaning: str  # completes "The totals of …": "sets within a and b that hold a"
    vertices: list[int]
    rules: list[list[int]]
    cells: list[int]
    origins: list[list[int]]
    why_not: str  # a sentence for a false cell; "{total}" stands for its column's label
    trimmed: NotRequired[list[int]]  # reachable, but dropped by the FPTAS


class Table(TypedDict):
    title: str
    scene: int
    columns: list[str]
    rows: list[Row]


class Series(TypedDict):
    name: str
    kind: Literal["points", "steps", "guide"]
    x: list[float]
    y: list[float]


class Plot(TypedDict):
    title: str
    x_title: str
    y_title: str
    series: list[Series]


class Listing(TypedDict):
    """A small text table beside the graph. `active` is the row to highlight."""

    title: str
    columns: list[str]
    rows: list[list[str]]
    active: int | None


class Gauge(TypedDict):
    label: str
    value: str
    limit: str  # "B = 8"
    share: float  # value / limit


class Question(TypedDict):
    """What predict mode asks before it reveals the step. Any of `answers` is right.

    With `choices`, answers are positions in that list; without, vertices of the last scene on show.
    A step that writes table rows needs no question: the stage asks for the row's true cells.
    """

    prompt: str
    answers: list[int]
    explanation: str
    choices: NotRequired[list[str]]


class Display(TypedDict, total=False):
    """What is on show. A step lists only the entries that it changes."""

    scenes: list[int]
    code: int
    gauge: Gauge | None
    listing: Listing | None
    table: int | None
    filled: int  # how many of the table's rows are written
    window: list[int] | None  # first and last column of the totals that count
    plot: int | None
    plotted: float  # the plot is revealed up to this x


class Step(TypedDict):
    line: int
    text: str
    phase: NotRequired[str]  # this step starts a phase
    improved: NotRequired[bool]
    # (scene, set, elements that join or leave). A toggle undoes itself, so it also plays backwards.
    toggles: NotRequired[list[tuple[int, str, list[int]]]]
    display: NotRequired[Display]
    written: NotRequired[list[int]]
    read: NotRequired[list[int]]
    cells: NotRequired[list[tuple[int, int]]]  # (row, column) cells to ring
    question: NotRequired[Question]


class Code(TypedDict):
    title: str
    lines: list[str]


class Trace(TypedDict):
    title: str
    notes: list[str]
    sets: dict[str, SetStyle]
    scenes: list[SceneRecord]
    counterparts: list[list[tuple[int, list[int]]]]  # (scene, elements) parts that light each other
    code: list[Code]
    tables: list[Table]
    plots: list[Plot]
    steps: list[Step]
