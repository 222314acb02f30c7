"""One drawn graph of a trace, and its named sets."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from ssgviz.layout.footprints import footprint_anywhere
from ssgviz.layout.tidy import hung, tidy_layout
from ssgviz.model.graph import Arc, Graph
from ssgviz.model.problems import Problem
from ssgviz.trace.chips import vertex_chip
from ssgviz.trace.record import SceneRecord


class Scene:
    """A drawn graph and its named sets. `record` may be adjusted: sizes, captions, groups."""

    def __init__(self, index: int, graph: Graph, title: str, directed: bool, weighted: bool) -> None:
        self.index = index
        self.graph = graph
        positions = graph.positions or tidy_layout(graph, directed)
        self.record: SceneRecord = {
            "title": title,
            "directed": directed,
            "nodes": [
                {"name": name, "weight": graph.text(w) if weighted else None, "x": round(x), "y": round(y)}
                for name, w, (x, y) in zip(graph.names, graph.weights, positions, strict=True)
            ],
            "arcs": [list(arc) for arc in graph.arcs],
            "groups": [],
        }
        self._arc_elements = {arc: graph.n + i for i, arc in enumerate(graph.arcs)}
        self._shown: dict[str, set[int]] = {}
        self._painted: dict[str, set[int]] = {}

    @cached_property
    def spoken(self) -> Graph:
        """The graph to write sentences with: its names are chips."""
        return replace(
            self.graph, names=[vertex_chip(self.index, *named) for named in enumerate(self.graph.names)]
        )

    def explain_arcs(self, problem: Problem) -> None:
        """Say under the drawing what an arc means. The weak rule also gives vertices their dials."""
        self.record["rule"] = "weak" if problem.weak else "strong"

    def hang(self, roots: Iterable[int]) -> None:
        """Draw a forest with each child below its father."""
        footprints = [footprint_anywhere(name, True) for name in self.graph.names]
        for node, (x, y) in zip(
            self.record["nodes"], hung(self.graph, roots, footprints).points, strict=True
        ):
            node["x"], node["y"] = round(x), round(y)

    def arc_elements(self, arcs: Iterable[Arc]) -> list[int]:
        """The element numbers of these arcs, to paint like vertices."""
        return [self._arc_elements[arc] for arc in arcs]

    def paint(self, **sets: Iterable[int]) -> None:
        """Give named sets their whole new contents, from the next step on."""
        self._painted.update({key: set(elements) for key, elements in sets.items()})

    def clear(self) -> None:
        """Empty every set."""
        self._painted = {key: set() for key in self._shown}

    def take_toggles(self) -> list[tuple[int, str, list[int]]]:
        changes = {key: now ^ self._shown.get(key, set()) for key, now in self._painted.items()}
        self._shown.update(self._painted)
        self._painted = {}
        return [(self.index, key, sorted(changed)) for key, changed in changes.items() if changed]
