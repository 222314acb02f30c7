"""Why the weak rule needs more rows: two partial sets that look alike, of which only one can be completed."""

from dataclasses import dataclass

from ssgviz.model.closure import closure
from ssgviz.model.graph import Graph
from ssgviz.model.problems import Problem
from ssgviz.trace.chips import shape_chip
from ssgviz.trace.figure import LEFT, RIGHT, Figure
from ssgviz.trace.record import Tone
from ssgviz.trace.recorder import Recorder

_MOST_FEEDERS_DRAWN = 3
_WIDTH = (RIGHT - LEFT) / 2
_TONES: tuple[Tone, Tone] = ("red", "green")
_BUILT = Graph("abc", [2, 3, 4], [(0, 2), (1, 2)], 6, positions=[(0, 0), (130, 0), (65, 110)])


def show_look_alikes(trace: Recorder, problem: Problem, feeders: dict[int, list[int]], line: str) -> None:
    """`feeders` lists each vertex's feeders in the order in which the table decides them."""
    graph = trace.scene.graph
    shared = [v for v, those in feeders.items() if len(those) > 1]
    if shared:
        v = min(shared, key=lambda v: graph.weight(closure(graph, feeders[v][:-1], weak=True)))
        _show(trace, problem, v, feeders[v], line, "")
        return
    lead = "No vertex of your graph has two feeders, which is the easy case; so here is another graph. "
    with trace.aside(_BUILT, problem):
        _show(trace, problem, 2, [0, 1], line, lead)


def _show(trace: Recorder, problem: Problem, v: int, feeders: list[int], line: str, lead: str) -> None:
    said = trace.scene.spoken
    *decided, last = feeders
    name, joiner = said.names[v], said.names[last]
    trace.legend(
        subject=("left out in both", "focus"),
        decided=("feeders decided so far", "lit"),
        later=("decided later", "candidate"),
    )
    trace.scene.clear()
    trace.paint(subject=[v], decided=decided, later=[last])
    trace.tag({})
    pair = _Pair(Figure(f"Two partial sets that both leave {name} out"), said, v, feeders)
    titles = ("no feeder out yet", "some feeder out")
    pair.before([words if problem.maximal else f"row “{name} out, {words}”" for words in titles], dashed=True)
    pair.figure.tell(
        trace,
        line,
        f"{lead}{shape_chip('side0', 'This partial set')} and {shape_chip('side1', 'this one')} both leave "
        f"{name} out, so one row “{name} out” would mix them up. Its feeder {joiner} is still to be decided.",
    )
    pair.after(f"now {joiner} joins both", [f"✗ {name} is forced, yet it is out", f"✓ {name} may stay out"])
    pair.figure.caption(
        328, f"Only {name} and its feeders are drawn, and the budget is left aside.", size=13, tone="muted"
    )
    pair.figure.tell(
        trace,
        line,
        f"If {joiner} joins, only {shape_chip('side1', 'the second')} is still allowed. So “out” "
        "needs separate rows, by whether a feeder is out too.",
    )
    if not problem.maximal:
        return
    trace.legend(later=("could it join?", "candidate"))
    pair = _Pair(Figure("Why the number of feeders that are out matters too"), said, v, feeders)
    pair.before(["just 1 feeder is out", "2+ feeders are out"], dashed=False)
    verdicts = [f"it would force {name}: it is barred", f"{name} stays out, and does not bar it"]
    pair.after(f"could {joiner} join alone?", verdicts)
    pair.figure.tell(
        trace,
        line,
        f"{joiner} is barred {shape_chip('side0', 'as the only feeder out')}, but not "
        f"{shape_chip('side1', 'as one of several')}. The table meets feeders one by one, so it keeps rows "
        "for both guesses, “1 feeder to be out” and “2+ feeders to be out”, and drops a guess once it fails.",
    )


@dataclass(frozen=True)
class _Pair:
    """Two sets side by side. The left holds all feeders of v but the last, and the right one fewer."""

    figure: Figure
    said: Graph
    v: int
    feeders: list[int]

    def before(self, titles: list[str], dashed: bool) -> None:
        for side, tone in enumerate(_TONES):
            left = LEFT + side * _WIDTH
            self.figure.box(left + 3, 2, _WIDTH - 6, 134, tone=tone, fill="none", key=f"side{side}")
            self.figure.text(left + _WIDTH / 2, 16, titles[side], _WIDTH - 14, tone=tone, bold=True)
            self._draw(left + _WIDTH / 2, 22, set(self.feeders[: -1 - side]), dashed)

    def after(self, event: str, verdicts: list[str]) -> None:
        """Both again, with the last feeder."""
        self.figure.text((LEFT + RIGHT) / 2, 154, event, bold=True)
        for side, tone in enumerate(_TONES):
            left, middle = LEFT + side * _WIDTH, LEFT + (side + 0.5) * _WIDTH
            self.figure.line([(middle + 70 * (2 * side - 1), y) for y in (138, 170)], arrow=True, tone=tone)
            self.figure.box(left + 3, 172, _WIDTH - 6, 140, tone=tone, fill="none")
            self._draw(middle, 174, {*self.feeders[: -1 - side], self.feeders[-1]}, dashed=False)
            self.figure.text(middle, 297, verdicts[side], _WIDTH - 12, tone=tone, bold=True)

    def _draw(self, middle: float, top: float, held: set[int], dashed: bool) -> None:
        figure, said, v, y = self.figure, self.said, self.v, top + 88
        drawn = self.feeders[-_MOST_FEEDERS_DRAWN:]
        for i, u in enumerate(drawn):
            x = middle + 76 * (i - (len(drawn) - 1) / 2)
            figure.vertex(said, u, x, top + 34, u in held, dashed=dashed and u == drawn[-1])
            ends = [(x - (x - middle) * 0.2, top + 50), (middle + (x - middle) * 0.25, top + 72)]
            figure.line(ends, arrow=True, tone="accent" if u in held else "muted")
        forced = held.issuperset(self.feeders)
        figure.dot(
            middle, y, 16, tone="red" if forced else "ink", fill="soft" if forced else "none", vertices=[v]
        )
        figure.text(middle, y, said.text(said.weights[v]), 30, bold=True)
        figure.text(middle - 22, y, f"{said.names[v]} out", _WIDTH / 2 - 24, align="end", size=14)
        dial = f"{len(held)} of {len(self.feeders)} in"
        figure.text(middle + 22, y, dial, align="start", size=14, tone="accent")
