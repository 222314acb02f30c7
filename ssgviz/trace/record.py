"""The shape of a trace. It is plain JSON; ui/static/types.d.ts mirrors it for the stage.

Sentences, listings and the meanings of rows may hold chips; see chips.py.
"""

from typing import Literal, NotRequired, TypedDict

# Each style has a colour and a cue that needs no colour; ui/static/graph/glyphs.js draws them.
Style = Literal[
    "chosen",  # solid fill and a tick: the solution in hand
    "candidate",  # dashed ring
    "focus",  # heavy ring: what this step is about
    "lit",  # soft halo: a subtree, or the graph that remains
    "shaded",  # a second region, with a dotted rim
    "removed",  # greyed and struck through
    "bad",  # "!" badge: a fault; arcs turn heavy and dashed
    "barred",  # no-entry badge: cannot join, which is no fault
    "extra",  # "+" badge: forced, or could be added
    "best",  # star badge
    "seed",  # square frame
    "kernel",  # "T" badge: a top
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
    caption: NotRequired[str]  # shown in place of the name; "" for none, and line breaks where it wraps


class Group(TypedDict):
    """Vertices drawn on one tinted patch, such as a gadget."""

    label: str
    members: list[int]


class Turned(TypedDict):
    """The same layers with the arcs running the other way, for a pane of another shape."""

    points: list[int]  # x, y of each vertex
    bends: list[list[int]]
    beside: bool


class SceneRecord(TypedDict):
    """A drawn graph. Its *elements* are numbered: vertices first, then arcs."""

    title: str
    directed: bool
    nodes: list[Node]
    arcs: list[list[int]]
    groups: list[Group]
    rule: NotRequired[Literal["strong", "weak"]]  # what an arc means
    aside: NotRequired[bool]  # built for an argument, so the headline is not about it
    bends: NotRequired[list[list[int]]]  # arc, x, y, x, y, …; the stage routes the other arcs itself
    beside: NotRequired[bool]  # whether captions go right or beneath; if absent, the stage chooses for each
    turned: NotRequired[Turned]


class Copy(TypedDict):
    """An earlier row, moved to the right on its way into a new one."""

    row: int
    label: str  # "sort in, + 8"
    moves: list[tuple[int, int]]  # from column, to column
    lost: list[tuple[int, str]]  # from column, and the total past the budget that it would reach


class Row(TypedDict):
    """One row of a table of reachable totals. Cells are column numbers.

    `origins[i]` explains `cells[i]`: `[r, c1, c2, …]` says that it came from column c1 of row
    `rules[r][0]`, column c2 of row `rules[r][1]`, and so on; `[]` marks a base cell. The set behind a
    cell is `vertices`, or else `adds[r]`, together with the sets behind the cells that it came from.
    """

    group: str  # the heading over a run of rows: "a with its child b"
    words: str  # the row's name under that heading: "a in"
    symbol: str  # the paper's name for it, or ""
    label: str  # its name in full, unique in the table: "a in (with b)"
    kind: Literal["in", "out", "all"]  # which sets the row is about; it gives the colour
    meaning: str  # completes "The totals of …": "sets within a and b that hold a"
    vertices: list[int]
    rules: list[list[int]]
    cells: list[int]
    origins: list[list[int]]
    why_not: str  # a sentence for a false cell; "{total}" stands for its column's label
    adds: NotRequired[list[list[int]]]  # in place of `vertices`, where that differs from rule to rule
    trimmed: NotRequired[list[int]]  # reachable, but dropped by the FPTAS
    copies: NotRequired[list[Copy]]  # the first few of those that make up the row
    more_copies: NotRequired[int]
    marks: NotRequired[dict[str, list[int]]]  # named sets that are shown with a cell of this row


class Table(TypedDict):
    title: str
    scene: int
    columns: list[str]
    rows: list[Row]
    symbols: NotRequired[str]  # what its rows' symbols or colours mean


Tone = Literal["ink", "muted", "line", "paper", "panel", "accent", "amber", "red", "green", "violet"]


class Look(TypedDict, total=False):
    """How and when a shape is drawn."""

    tone: Tone  # ink if absent
    fill: Literal["solid", "soft", "none"]  # of a box or a dot; soft if absent
    stroke: float  # its width; 0 for none
    dashed: bool
    arrow: bool  # a line ends in a head
    size: float  # of a text
    bold: bool
    align: Literal["start", "middle", "end"]
    since: float  # shown from this beat
    until: float  # and before this one
    slide: tuple[float, float]  # it comes in from this far away
    key: str  # for chips
    vertices: list[int]  # of the last scene on show; pointing at either lights both


class Shape(Look):
    """`at` is x, y, width, height for a box; x, y, radius for a dot; x, y, … for a line; x, y for a text."""

    kind: Literal["box", "dot", "line", "text"]
    at: list[float]
    text: NotRequired[str]


class FigureRecord(TypedDict):
    """A picture beside the graph. `claims` repeats the comparisons that it displays, numbers only."""

    title: str
    proof: bool
    width: float
    height: float
    shapes: list[Shape]
    claims: list[str]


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
    figure: int | None
    beat: float  # which of the figure's shapes are shown
    tags: list[tuple[int, int, str]] | None  # scene, vertex, words


class Step(TypedDict):
    line: int
    text: str
    phase: NotRequired[str]  # this step starts a phase
    why: NotRequired[bool]  # this step starts an argument
    improved: NotRequired[bool]
    # (scene, set, elements that join or leave). A toggle undoes itself, so it also plays backwards.
    toggles: NotRequired[list[tuple[int, str, list[int]]]]
    display: NotRequired[Display]
    written: NotRequired[list[int]]  # the step is about the first of these rows
    read: NotRequired[list[int]]
    cells: NotRequired[list[tuple[int, int]]]  # (row, column) cells to ring
    question: NotRequired[Question]


class Code(TypedDict):
    title: str
    lines: list[str]
    numbers: list[int] | None


class Trace(TypedDict):
    title: str
    about: str  # what the title's short names stand for, in a page that has nothing else to say so
    notes: list[str]
    sets: dict[str, SetStyle]
    scenes: list[SceneRecord]
    counterparts: list[list[tuple[int, list[int]]]]  # (scene, elements) parts that light each other
    code: list[Code]
    tables: list[Table]
    figures: list[FigureRecord]
    steps: list[Step]
