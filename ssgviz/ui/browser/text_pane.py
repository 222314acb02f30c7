"""The editor's text pane, from Python: what it shows, and where typed vertices go."""

import math
from collections import deque
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import count

from ssgviz.formats.typed import pane
from ssgviz.layout.tidy import tidy_layout
from ssgviz.model.graph import Point
from ssgviz.model.instance import Instance, graph_of

_ROOM = 90
_MOST_LAID_OUT_AT_EACH_KEY = 80


@dataclass
class TextPane:
    """The user's own wording lasts for as long as it says what is drawn."""

    text: str = ""
    faults: list[pane.Fault] = field(default_factory=list)
    # The graph that `text` was typed for, in standard wording.
    _meaning: str | None = None
    # Until a vertex is moved by hand, typing lays the graph out afresh. Undo brings back older layouts.
    _layouts: deque[Mapping[str, Point]] = field(default_factory=lambda: deque(maxlen=50))

    def tidied(self, graph: Instance) -> Instance:
        graph = laid_out(replace(graph, positions={}), directed=True)
        self._layouts.append(graph.positions)
        return graph

    def take(self, text: str, drawing: Instance) -> Instance:
        """The drawing that the text makes."""
        graph, self.faults = pane.retyped(text, drawing)
        self.text, graph = text, self._placed(graph, drawing)
        self._meaning = pane.write(graph)
        return graph

    def follow(self, drawing: Instance) -> None:
        """Catch up with an edit of the canvas. Remarks are kept."""
        if (meaning := pane.write(drawing)) != self._meaning:
            remarks = [line + "\n" for line in self.text.split("\n") if line.lstrip().startswith("#")]
            self.text, self.faults, self._meaning = "".join(remarks) + meaning, [], meaning

    def _placed(self, graph: Instance, before: Instance) -> Instance:
        if (graph.vertices, graph.arcs) == (before.vertices, before.arcs):
            return graph
        is_untouched = before.positions in self._layouts
        is_mostly_new = 2 * len(graph.positions) < len(graph.weights) or len(graph.positions) < 2
        if is_mostly_new or (is_untouched and len(graph.weights) <= _MOST_LAID_OUT_AT_EACH_KEY):
            return self.tidied(graph)
        positions = dict(graph.positions)
        for vertex in graph.weights:
            if vertex not in positions:
                near = [positions[w] for arc in graph.arcs if vertex in arc for w in arc if w in positions]
                positions[vertex] = _free_spot(near or list(positions.values()), list(positions.values()))
        return replace(graph, positions=positions)


def laid_out(instance: Instance, directed: bool) -> Instance:
    points = tidy_layout(graph_of(instance, needs_budget=False), directed)
    return replace(
        instance,
        positions={v: (round(x), round(y)) for v, (x, y) in zip(instance.weights, points, strict=True)},
    )


def _free_spot(near: list[Point], taken: list[Point]) -> Point:
    """The first place with room, on a spiral from the middle of the points that it should be near."""
    x, y = (sum(axis) / len(near) for axis in zip(*near, strict=True))
    spiral = ((30 * math.sqrt(turn), 2.4 * turn) for turn in count())
    spots = ((round(x + r * math.cos(angle)), round(y + r * math.sin(angle))) for r, angle in spiral)
    return next(spot for spot in spots if all(math.dist(spot, other) > _ROOM for other in taken))
