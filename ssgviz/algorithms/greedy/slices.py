"""An optimum cut into slices, one for each of its tops: where the arguments of Theorems 4 and 5 begin."""

from collections.abc import Sequence, Set
from typing import NamedTuple

from ssgviz.model.closure import reachable
from ssgviz.model.graph import Graph
from ssgviz.trace.bars import BAR_HEIGHT, Block, Scale
from ssgviz.trace.figure import LEFT
from ssgviz.trace.recorder import Recorder

BAR_TOP = 24
_MOST_LISTED = 7


class Slice(NamedTuple):
    """A top, with those of the vertices that it needs which no earlier slice holds."""

    top: int
    members: list[int]
    weight: int


def slices_of(dag: Graph, allowed: Set[int], held: Set[int] = frozenset()) -> list[Slice]:
    """Each time the top that adds the most weight to `held`, so the slices only get lighter."""
    tops = [v for v in sorted(allowed - held) if allowed.isdisjoint(dag.predecessors[v])]
    below = {v: reachable(dag.successors, [v]) - held for v in tops}
    slices = []
    while below:
        top = max(below, key=lambda v: dag.weight(below[v]))
        members = below.pop(top)
        slices.append(Slice(top, sorted(members), dag.weight(members)))
        for others in below.values():
            others -= members
    return slices


def slice_name(said: Graph, piece: Slice) -> str:
    others = [said.names[v] for v in piece.members if v != piece.top]
    return " + ".join([said.names[piece.top], *(others if len(others) < 3 else [f"{len(others)} more"])])


def draw_slices(trace: Recorder, scale: Scale, slices: Sequence[Slice], name: str) -> None:
    """The optimum, called `name`, in slices on the budget bar, and its tops on the graph."""
    said = trace.scene.spoken
    scale.budget(BAR_TOP)
    scale.wall(10, BAR_TOP + BAR_HEIGHT)
    scale.blocks(
        BAR_TOP, [Block(s.weight, slice_name(said, s), "accent", s.members, "slices") for s in slices]
    )
    total = said.text(sum(s.weight for s in slices))
    scale.heading(10, f"{name}, {total}, in slices")
    y = BAR_TOP + BAR_HEIGHT + 24
    for s in slices[:_MOST_LISTED]:
        needed = set(s.members) - {s.top}
        words = f"itself and {said.set_text(needed, 4)}, which it needs" if needed else "only itself"
        words += ", as its needs are met" * bool(said.successors[s.top] and not needed)
        text = f"the top {said.names[s.top]} adds {words}: {said.text(s.weight)}"
        scale.figure.text(LEFT, y, text, align="start", until=scale.figure.beat + 1, vertices=s.members)
        y += 24
    if more := len(slices[_MOST_LISTED:]):
        scale.figure.text(
            LEFT, y, f"and {more} more", align="start", tone="muted", until=scale.figure.beat + 1
        )
    trace.paint(optimum=[v for s in slices for v in s.members], tops=[s.top for s in slices])
