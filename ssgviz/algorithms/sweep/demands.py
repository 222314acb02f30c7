"""A key in the reader's terms: which later vertices it speaks of, and what it says of them."""

from collections.abc import Sequence
from typing import NamedTuple

from ssgviz.algorithms.bits import members
from ssgviz.algorithms.sweep.keys import Open, RuledOut
from ssgviz.algorithms.sweep.plan import Plan
from ssgviz.algorithms.sweep.table import Key
from ssgviz.trace.chips import without_chips
from ssgviz.trace.record import Style, Tone


class Kind(NamedTuple):
    legend: str
    style: Style
    tone: Tone
    several: str  # with the vertices' names for {}
    single: str


KINDS = {
    "ruled_out": Kind("ruled out", "barred", "red", "{} ruled out", "{} ruled out"),
    "excused": Kind("excused: a feeder is out", "shaded", "violet", "{} excused", "{} excused"),
    "held": Kind("promised in", "extra", "green", "{} in", "{} in"),
    "some": Kind("promised: some stay out", "shaded", "violet", "some of {} out", "{} out"),
    "one": Kind("promised: just one stays out", "seed", "red", "just one of {} out", "{} out, barred"),
}
_MOST_NAMES = 6
_NO_DEMANDS = {"ssg": "none ruled out", "maximal-ssg": "none ruled out", "ssgw": "none excused"}


class Demand(NamedTuple):
    kind: str
    vertices: list[int]


def demands_of(plan: Plan, key: Key) -> list[Demand]:
    groups: list[tuple[str, list[int]]]
    if isinstance(key, Open):
        groups = [("one", members(group)) for group in sorted(key.one)]
        groups += [("some", members(group)) for group in sorted(key.some)]
        groups += [("held", members(key.held))]
    elif isinstance(plan.rule, RuledOut):
        assert isinstance(key, int)
        # The rest follow from the lowest ones, so it is those that tell two keys apart in a short list.
        places, above = members(key), 0
        for i in places:
            above |= plan.rule.ascendants[i]
        groups = [("ruled_out", sorted(places, key=lambda i: above >> i & 1))]
    else:
        assert isinstance(key, int)
        groups = [("excused", members(key))]
    return [Demand(kind, [plan.order[i] for i in places]) for kind, places in groups if places]


def key_words(plan: Plan, demands: Sequence[Demand], names: Sequence[str], room: int) -> str:
    """As in "c, d +2 ruled out": as many names as fit in `room` letters, and at least one for each demand."""
    longest = max((len(demand.vertices) for demand in demands), default=1)
    for most in range(min(longest, _MOST_NAMES), 0, -1):
        parts = []
        for kind, vertices in demands:
            listed = ", ".join(names[v] for v in vertices[:most]) + f" +{len(vertices) - most}" * (
                len(vertices) > most
            )
            parts.append((KINDS[kind].several if vertices[1:] else KINDS[kind].single).format(listed))
        words = "; ".join(parts) or _NO_DEMANDS.get(plan.problem.id, "no promise")
        if len(without_chips(words)) <= room:
            break
    return words


def marks_of(demands: Sequence[Demand]) -> dict[str, list[int]]:
    """The vertices of each kind that occurs."""
    marks: dict[str, set[int]] = {}
    for kind, vertices in demands:
        marks.setdefault(kind, set()).update(vertices)
    return {kind: sorted(vertices) for kind, vertices in marks.items()}
