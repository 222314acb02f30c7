"""An optimum cut into slices, one for each of its tops: where the arguments of Theorems 4 and 5 begin."""

from collections.abc import Sequence, Set
from typing import NamedTuple

from ssgviz.model.closure import reachable
from ssgviz.model.graph import Graph
from ssgviz.trace.bars import BAR_HEIGHT, Block, Scale
from ssgviz.trace.figure import LEFT
from ssgviz.trace.recorder import Recorder

BAR_TOP = 24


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
