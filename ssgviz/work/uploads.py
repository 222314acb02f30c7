"""Reading an upload: its preview, or its error, or each way in which it could be read."""

from dataclasses import dataclass, replace

from ssgviz.algorithms.running.control import Control, Progress, TimeUp
from ssgviz.debugger.neighbourhood import neighbourhood
from ssgviz.formats.draft import Draft
from ssgviz.formats.options import ChoiceNeeded, ReadOptions
from ssgviz.formats.reading import Reading, read_into
from ssgviz.model.errors import InputError
from ssgviz.model.graph import Graph
from ssgviz.model.instance import graph_of
from ssgviz.model.numbers import Number
from ssgviz.model.wording import count
from ssgviz.trace.packed import PackedTrace, pack
from ssgviz.trace.recorder import Pseudocode, Recorder

_MOST_VERTICES_SHOWN, _MOST_ARCS_SHOWN = 120, 400
_MOST_BYTES_READ_EACH_WAY = 1 << 20
_SAMPLED = 4


@dataclass(frozen=True)
class Glimpse:
    """A little of an instance, in the names that are shown: its first weights and its first arcs."""

    vertices: int
    arcs: int
    total: Number
    third: Number
    weights: list[tuple[str, str]]
    needs: list[tuple[str, str]]

    @property
    def is_drawn_whole(self) -> bool:
        return self.vertices <= _MOST_VERTICES_SHOWN and self.arcs <= _MOST_ARCS_SHOWN


@dataclass(frozen=True)
class Candidate:
    """One answer to a question. `result` is how the file then reads or why it does not, if tried."""

    option: str
    value: str
    result: Glimpse | str | None


@dataclass(frozen=True)
class Attempt:
    """The draft has no graph in it. It says what could be chosen, even if the reading failed."""

    draft: Draft
    outcome: Reading | InputError
    glimpse: Glimpse | None = None
    picture: PackedTrace | None = None
    candidates: tuple[Candidate, ...] = ()


def attempt(
    data: bytes, table: bytes | None, name: str, options: ReadOptions, control: Control
) -> Attempt | None:
    """Read `data`, with any second `table` of weights. None if the control expires first."""
    options = replace(options, weights_table=table)
    try:
        draft, outcome = _read(data, name, options, control)
        if isinstance(outcome, Reading):
            graph = graph_of(outcome.instance, needs_budget=False)
            return Attempt(draft, outcome, _glimpse(graph), _picture(graph, not options.ignore_weights))
        # A missing weight is not a toss-up between readings: only the user can supply it.
        is_toss_up = isinstance(outcome, ChoiceNeeded) and outcome.option != "default_weight"
        pairs = outcome.candidates if isinstance(outcome, ChoiceNeeded) and is_toss_up else []
        tried = (_tried(data, name, options.choosing({option: value}), control) for option, value in pairs)
        return Attempt(
            draft, outcome, candidates=tuple(Candidate(*p, t) for p, t in zip(pairs, tried, strict=True))
        )
    except TimeUp:
        return None


def _read(
    data: bytes, name: str, options: ReadOptions, control: Control
) -> tuple[Draft, Reading | InputError]:
    last_share = 0.0

    def watch(share: float | None) -> None:
        nonlocal last_share
        control.check()
        last_share = last_share if share is None else share
        found = f": {count(len(draft.weights), 'vertex', 'vertices')}, {count(len(draft.arcs), 'arc')}"
        control.report(Progress(f"Reading{found if draft.weights else ' the rows'}", share=last_share))

    draft = Draft(watch=watch)
    outcome: Reading | InputError
    control.report(Progress("Opening the file"))
    try:
        outcome = read_into(draft, data, name, options)
    except InputError as error:
        outcome = error.with_traceback(None)
    control.check()
    return draft.choices(), outcome


def _tried(data: bytes, name: str, options: ReadOptions, control: Control) -> Glimpse | str | None:
    if len(data) > _MOST_BYTES_READ_EACH_WAY:
        return None
    _, outcome = _read(data, name, options, control)
    if isinstance(outcome, Reading):
        return _glimpse(graph_of(outcome.instance, needs_budget=False))
    return outcome.reason if isinstance(outcome, ChoiceNeeded) else str(outcome)


def _glimpse(graph: Graph) -> Glimpse:
    names, total = graph.names, sum(graph.weights)
    # Encodings differ only in the names that are not ASCII.
    first = sorted(range(min(graph.n, 500)), key=lambda v: names[v].isascii())[:_SAMPLED]
    return Glimpse(
        graph.n,
        len(graph.arcs),
        graph.value(total),
        graph.value((total + 1) // 3),
        [(names[v], graph.text(graph.weights[v])) for v in sorted(first)],
        [(names[u], names[v]) for u, v in graph.arcs[:2]],
    )


def _picture(graph: Graph, directed: bool) -> PackedTrace | None:
    if not graph.n:
        return None
    if not _glimpse(graph).is_drawn_whole:
        return pack(neighbourhood(graph, graph.arcs[0][0] if graph.arcs else 0, set()))
    trace = Recorder("Preview")
    trace.add_scene(graph, "Preview", directed=directed, weighted=directed)
    trace.code(Pseudocode("", show=""))
    trace.step(
        "show", "An arrow points from a vertex to one that it needs." if directed else "The graph as read."
    )
    return pack(trace.finish())
