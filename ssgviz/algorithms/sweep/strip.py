"""The vertices in the sweep's order, in one strip, with the line between those decided and those to come."""

from collections.abc import Sequence, Set
from typing import Unpack

from ssgviz.algorithms.sweep.demands import KINDS, Demand, demands_of, marks_of
from ssgviz.algorithms.sweep.exhibit import short_names
from ssgviz.algorithms.sweep.plan import Plan
from ssgviz.algorithms.sweep.table import Key
from ssgviz.model.graph import Graph
from ssgviz.trace.figure import LEFT, RIGHT, Figure
from ssgviz.trace.record import Look
from ssgviz.trace.recorder import Recorder

_MOST_SHOWN, _MOST_WITH_LONG_NAMES = 9, 7
_RADIUS, _BOW = 12, 26


class Strip:
    """A long order is cut down to the `wanted` vertices, the ends of crossing arcs, and those by the line."""

    def __init__(
        self, figure: Figure, graph: Graph, plan: Plan, line: int, y: float, wanted: Sequence[int] = ()
    ) -> None:
        self.figure, self.graph, self.plan, self.line, self.y = figure, graph, plan, line, y
        ends = {end for arc in plan.crossing(line) for end in arc} | {line - 1, line}
        rank = {v: place for place, v in enumerate(dict.fromkeys(wanted))}
        ranked = sorted(
            range(len(plan.order)),
            key=lambda i: (rank.get(plan.order[i], len(rank)), i not in ends, abs(i - line + 0.5)),
        )
        long_names = any(len(graph.names[plan.order[i]]) > 8 for i in ranked[:_MOST_SHOWN])
        shown = sorted(ranked[: _MOST_WITH_LONG_NAMES if long_names else _MOST_SHOWN])
        self.pitch = (RIGHT - LEFT) / max(1, len(shown))
        self.x = {i: LEFT + (slot + 0.5) * self.pitch for slot, i in enumerate(shown)}
        self.line_x = LEFT + self.pitch * sum(i < line for i in shown)

    def arcs(self, **look: Unpack[Look]) -> None:
        for i, x in self.x.items():
            for j in filter(self.x.__contains__, self.plan.later[i]):
                crosses, top = i < self.line <= j, self.y - _RADIUS
                rise = min(2 * _BOW, 8 + (self.x[j] - x) / 5)
                points = [(x + 5, top), ((x + self.x[j]) / 2, top - rise), (self.x[j] - 5, top)]
                forward = self.plan.arc(i, j)[0] == self.plan.order[i]
                own: Look = {"tone": "amber", "stroke": 2} if crosses else {"tone": "muted", "stroke": 0.8}
                self.figure.line(points if forward else points[::-1], **(own | {"arrow": True} | look))

    def divide(self, above: float, below: float, **look: Unpack[Look]) -> None:
        """Shade what is decided, and draw the line."""
        top, figure = self.y - above, self.figure
        shade: Look = {"tone": "amber", "stroke": 0}
        figure.box(LEFT, self.y - _RADIUS - 3, self.line_x - LEFT, 2 * _RADIUS + 6, **(shade | look))
        line: Look = {"stroke": 2.5, "key": "line", "slide": (-self.pitch, 0)}
        figure.line([(self.line_x, top), (self.line_x, self.y + below)], **(line | look))

    def vertices(self, chosen: Set[int] = frozenset(), **look: Unpack[Look]) -> None:
        for i, x in self.x.items():
            v = self.plan.order[i]
            own: Look = (
                {"tone": "accent", "fill": "solid"} if v in chosen else {"fill": "none", "stroke": 1.2}
            )
            self.figure.dot(x, self.y, _RADIUS, **(own | {"vertices": [v]} | look))
            lettering: Look = {"tone": "paper" if v in chosen else "ink", "size": 13, "bold": True}
            self.figure.text(x, self.y, self.graph.text(self.graph.weights[v]), 26, **(lettering | look))
            if i and i - 1 not in self.x:
                self.figure.text(x - self.pitch / 2 + 7, self.y, "…", **(look | {"size": 11}))
        if self.x and len(self.plan.order) - 1 not in self.x:
            self.figure.text(RIGHT, self.y, "…", **(look | {"size": 11}))

    def names(self, below: float, **look: Unpack[Look]) -> None:
        names = short_names(self.graph)
        for i, x in self.x.items():
            name = names[self.plan.order[i]]
            self.figure.text(x, self.y + below, name, self.pitch - 10, **(look | {"size": 13}))

    def key(self, demands: Sequence[Demand], below: float = 0, **look: Unpack[Look]) -> None:
        """Ring the vertices that a key speaks of; with a word under each, if it is given a place `below`."""
        named = {v: demand for demand in reversed(demands) for v in demand.vertices}
        for i, x in self.x.items():
            if demand := named.get(self.plan.order[i]):
                kind = KINDS[demand.kind]
                tag = kind.several if demand.vertices[1:] else kind.single
                own = look | {"tone": kind.tone}
                self.figure.dot(x, self.y, _RADIUS + 3, **(own | {"fill": "none", "stroke": 2, "key": "key"}))
                if below:
                    self.figure.text(
                        x,
                        self.y + below,
                        tag.replace("of {} ", "").replace("{} ", ""),
                        self.pitch,
                        **(own | {"size": 12}),
                    )


def paint_line(trace: Recorder, plan: Plan, line: int, demands: Sequence[Demand]) -> None:
    """On the graph: what is decided, the arcs that cross the line, and the vertices of a key."""
    crossing = trace.scene.arc_elements(plan.arc(*ends) for ends in plan.crossing(line))
    marks = marks_of(demands)
    trace.paint(decided=plan.order[:line], crossing=crossing, **{kind: marks.get(kind, ()) for kind in KINDS})


class MovingLine:
    """Shows the line and a key, on the graph and in a figure over the table."""

    _STEP = 2**-16

    def __init__(self, trace: Recorder, plan: Plan) -> None:
        self.trace, self.graph, self.plan = trace, trace.scene.graph, plan
        self.figure = Figure("The order, the line, and the arcs that cross it", proof=False)
        self.figure.record["height"] = 100
        self._strips: dict[int, Strip] = {}
        self._keys = 0

    def show(self, line: int, key: Key = None) -> None:
        demands = [] if key is None else demands_of(self.plan, key)
        paint_line(self.trace, self.plan, line, demands)
        self.trace.figure(self.figure.record, self._beat(line, demands))

    def _beat(self, line: int, demands: Sequence[Demand]) -> float:
        """The number of vertices decided, plus a fraction for each key, so that keys can share a strip."""
        if line not in self._strips:
            strip = self._strips[line] = Strip(self.figure, self.graph, self.plan, line, 42)
            timing: Look = {"since": line, "until": line + 1}
            strip.divide(40, 52, **timing)
            strip.arcs(**timing)
            strip.vertices(**timing)
            strip.names(23, **timing)
        if not demands:
            return line
        self._keys += 1
        beat = line + self._keys * self._STEP
        self._strips[line].key(demands, 39, since=beat, until=beat + self._STEP)
        return beat
