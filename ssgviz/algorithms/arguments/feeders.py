"""Why the weak rule needs more rows: two partial sets that look alike, of which only one can be completed."""

from ssgviz.model.closure import closure
from ssgviz.model.graph import Graph
from ssgviz.model.problems import Problem
from ssgviz.trace.chips import shape_chip
from ssgviz.trace.figure import LEFT, RIGHT, Figure
from ssgviz.trace.record import Tone
from ssgviz.trace.recorder import Recorder

_MOST_FEEDERS_DRAWN = 2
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
    name, drawn = said.names[v], [*decided[-_MOST_FEEDERS_DRAWN:], last]
    figure = Figure(f"Two partial sets that both leave {name} out")
    width = (RIGHT - LEFT) / 2

    def draw(side: int, top: float, held: set[int], last_decided: bool) -> None:
        middle = LEFT + (side + 0.5) * width
        for i, u in enumerate(drawn):
            x = middle + 76 * (i - (len(drawn) - 1) / 2)
            undecided = u == last and not last_decided
            figure.vertex(said, u, x, top + 34, u in held, dashed=undecided)
            end = (middle + (x - middle) * 0.25, top + 72)
            figure.line(
                [(x - (x - middle) * 0.2, top + 50), end], arrow=True, tone="accent" if u in held else "muted"
            )
        forced = held.issuperset(feeders)
        figure.dot(
            middle,
            top + 88,
            16,
            tone="red" if forced else "ink",
            fill="soft" if forced else "none",
            vertices=[v],
        )
        figure.text(middle, top + 88, said.text(said.weights[v]), 30, bold=True)
        figure.text(middle - 22, top + 88, f"{name} out", width / 2 - 24, align="end", size=14)
        figure.text(
            middle + 22, top + 88, f"{len(held)} of {len(feeders)} in", align="start", size=14, tone="accent"
        )

    sides: list[tuple[set[int], str, Tone]] = [
        (set(decided), "no feeder is out so far", "red"),
        (set(decided[:-1]), "one of its feeders is out", "green"),
    ]
    for side, (held, words, tone) in enumerate(sides):
        title = (
            words
            if problem.maximal
            else f"row “{name} out, {('no feeder out yet', 'some feeder out')[side]}”"
        )
        figure.box(LEFT + side * width + 3, 2, width - 6, 134, tone=tone, fill="none", key=f"side{side}")
        figure.text(LEFT + (side + 0.5) * width, 16, title, width - 14, tone=tone, bold=True)
        draw(side, 22, held, last_decided=False)
    trace.legend(
        subject=("left out in both", "focus"),
        decided=("feeders decided so far", "lit"),
        later=("decided later", "candidate"),
    )
    trace.scene.clear()
    trace.paint(subject=[v], decided=decided, later=[last])
    trace.tag({})
    figure.tell(
        trace,
        line,
        f"{lead}{shape_chip('side0', 'This partial set')} and {shape_chip('side1', 'this one')} both leave "
        f"{name} out, so one row “{name} out” would mix them up. Its feeder {said.names[last]} is still to "
        "be decided.",
    )
    figure.text((LEFT + RIGHT) / 2, 154, f"now {said.names[last]} joins both", bold=True)
    verdicts = f"✗ {name} is forced, yet it is out", f"✓ {name} may stay out"
    for side, (held, _, tone) in enumerate(sides):
        figure.line(
            [(LEFT + (side + 0.5) * width + 70 * (2 * side - 1), y) for y in (138, 170)],
            arrow=True,
            tone=tone,
        )
        figure.box(LEFT + side * width + 3, 172, width - 6, 140, tone=tone, fill="none")
        draw(side, 174, held | {last}, last_decided=True)
        figure.text(LEFT + (side + 0.5) * width, 297, verdicts[side], width - 12, tone=tone, bold=True)
    extra = (
        " It also tells one feeder out from several, for adding the only one would force the vertex."
        * problem.maximal
    )
    figure.tell(
        trace,
        line,
        f"If {said.names[last]} joins, only {shape_chip('side1', 'the second')} is still allowed. So “out” "
        f"needs separate rows, by whether a feeder is out too.{extra}",
    )
