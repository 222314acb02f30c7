"""An optimum cut into slices, one for each of its tops: where the arguments of Theorems 4 and 5 begin."""

from collections.abc import Sequence, Set
from typing import NamedTuple

from ssgviz.model.closure import reachable
from ssgviz.model.graph import Graph
from ssgviz.trace.bars import BAR_HEIGHT, Block, Scale
from ssgviz.trace.chips import set_chip
from ssgviz.trace.figure import LEFT, RIGHT, Figure
from ssgviz.trace.recorder import Recorder

BAR_TOP = 24
_MOST_TOPS_DRAWN = 3


class Slice(NamedTuple):
    """A top, with those of the vertices that it needs which no earlier slice holds."""

    top: int
    members: list[int]
    weight: int


def slices_of(dag: Graph, allowed: Set[int]) -> list[Slice]:
    """Each time the top that adds the most weight, so the slices only get lighter."""
    below = {
        v: reachable(dag.successors, [v]) for v in sorted(allowed) if allowed.isdisjoint(dag.predecessors[v])
    }
    slices = []
    while below:
        top = max(below, key=lambda v: dag.weight(below[v]))
        members = below.pop(top)
        slices.append(Slice(top, sorted(members), dag.weight(members)))
        for others in below.values():
            others -= members
    return slices


def _slice_name(said: Graph, piece: Slice) -> str:
    below = len(piece.members) - 1
    return said.names[piece.top] + f" and {below} more" * bool(below)


def draw_slices(trace: Recorder, scale: Scale, slices: Sequence[Slice], name: str) -> None:
    """The optimum, called `name`, in slices on the budget bar, and its tops on the graph."""
    said = trace.scene.spoken
    scale.budget(BAR_TOP)
    scale.wall(10, BAR_TOP + BAR_HEIGHT)
    scale.blocks(
        BAR_TOP, [Block(s.weight, _slice_name(said, s), "accent", s.members, "slices") for s in slices]
    )
    total = said.text(sum(s.weight for s in slices))
    scale.figure.text(
        LEFT, 10, f"{name}, {total}, in slices", scale.x(said.budget) - 70, tone="accent", align="start"
    )
    trace.legend(optimum=(name, "chosen"), tops=("its tops", "kernel"))
    trace.paint(optimum=[v for s in slices for v in s.members], tops=[s.top for s in slices])


def show_nothing_above(trace: Recorder, slices: Sequence[Slice], seed: Sequence[int], name: str) -> None:
    """One step: why Algorithm 1 may drop all that needs its seed."""
    said = trace.scene.spoken
    above = {s.top: reachable(said.predecessors, said.predecessors[s.top]) for s in slices}
    tops = sorted(above, key=lambda v: (v not in seed, not above[v]))[:_MOST_TOPS_DRAWN]
    figure = Figure(f"Nothing above a top is in {name}")
    width = (RIGHT - LEFT) / len(tops)
    for i, top in enumerate(tops):
        left, x = LEFT + i * width + 4, LEFT + (i + 0.5) * width
        needed = reachable(said.successors, said.successors[top])
        figure.box(
            left,
            4,
            width - 8,
            70,
            tone="red" if above[top] else "line",
            vertices=sorted(above[top]),
            dashed=True,
        )
        figure.text(x, 20, "above: all that needs it", width - 14, size=13, tone="muted")
        figure.text(x, 40, said.set_text(above[top], 3) if above[top] else "nothing", width - 14, bold=True)
        if above[top]:
            figure.text(x, 60, f"none in {name}", width - 14, size=13, tone="red")
            figure.line([(x, 74), (x, 96)], arrow=True, tone="muted")
        figure.vertex(said, top, x, 132, chosen=True)
        figure.text(
            x + 22,
            132,
            "in the seed" if top in seed else "a top",
            width / 2 - 22,
            align="start",
            size=13,
            tone="violet",
        )
        if needed:
            figure.line([(x, 150), (x, 176)], arrow=True, tone="accent")
        figure.box(left, 178, width - 8, 70, tone="accent" if needed else "line", vertices=sorted(needed))
        figure.text(x, 194, "below: all that it needs", width - 14, size=13, tone="muted")
        figure.text(x, 214, said.set_text(needed, 3) if needed else "nothing", width - 14, bold=True)
        if needed:
            figure.text(x, 234, f"all in {name}", width - 14, size=13, tone="accent")
    figure.caption(
        272,
        "If a vertex above were in the set, the set would have a member that needs the top, and then that "
        "would be no top. So the seed made of true tops loses nothing when all above it is dropped.",
        size=14,
    )
    everything_above = set().union(*above.values())
    trace.legend(above=("above a top", "removed"), seed=("the seed", "seed"))
    dropped = set().union(*(above[v] for v in seed))
    trace.paint(above=dropped or everything_above, seed=seed)
    safe = "So a seed made of tops loses nothing when all above it is dropped."
    if seed:
        here = (
            f"drops only {said.set_text(dropped, 4)}, which is safe"
            if dropped
            else "has nothing above it to drop"
        )
        safe = f"The seed {said.set_text(seed, 3)} is made of tops, and {here}."
    figure.tell(
        trace,
        "above",
        f"No member of {name} needs {set_chip('tops', 'a top')}, so "
        f"{set_chip('above', 'whatever lies above a top')} is outside it. {safe} Other seeds may drop too "
        "much, but only the best one counts.",
    )
    trace.paint(above=())
