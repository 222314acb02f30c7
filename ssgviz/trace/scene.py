"""One drawn graph of a trace, and its named sets."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from ssgviz.layout.clock import Expired
from ssgviz.layout.footprints import RADIUS, footprint, wrapped
from ssgviz.layout.spacing import roomy
from ssgviz.layout.tidy import Drawing, drawings, hung
from ssgviz.model.graph import Arc, Graph, Point
from ssgviz.model.problems import Problem
from ssgviz.model.wording import as_name
from ssgviz.trace.chips import vertex_chip
from ssgviz.trace.record import SceneRecord


class Scene:
    """A drawn graph and its named sets. `record` may be adjusted: sizes, captions, groups."""

    def __init__(self, index: int, graph: Graph, title: str, directed: bool, weighted: bool) -> None:
        self.index = index
        self.graph = graph
        self.record: SceneRecord = {
            "title": title,
            "directed": directed,
            "nodes": [
                {"name": name, "weight": graph.text(w) if weighted else None, "x": 0, "y": 0}
                for name, w in zip(graph.names, graph.weights, strict=True)
            ],
            "arcs": [list(arc) for arc in graph.arcs],
            "groups": [],
        }
        self._arc_elements = {arc: graph.n + i for i, arc in enumerate(graph.arcs)}
        self._roots: list[int] | None = None
        self._shown: dict[str, set[int]] = {}
        self._painted: dict[str, set[int]] = {}

    @cached_property
    def spoken(self) -> Graph:
        """The graph to write sentences with: its names are chips."""
        names = [vertex_chip(self.index, v, as_name(name)) for v, name in enumerate(self.graph.names)]
        return replace(self.graph, names=names)

    def explain_arcs(self, problem: Problem) -> None:
        """Say under the drawing what an arc means. The weak rule also gives vertices their dials."""
        self.record["rule"] = "weak" if problem.weak else "strong"

    def hang(self, roots: Iterable[int]) -> None:
        """Draw this forest hung from its roots, unless it has positions of its own."""
        self._roots = list(roots)

    def place(self, expired: Expired) -> None:
        """Lay the graph out, once its sizes and captions are known. Its own positions keep their shape."""
        graph, record, footprints = self.graph, self.record, []
        for node in record["nodes"]:
            caption = wrapped(node.get("caption", node["name"]))
            if caption != node["name"]:
                node["caption"] = caption
            footprints.append(footprint(caption, node.get("size", RADIUS), node["weight"] is not None))
        if graph.positions is not None:
            ways = [Drawing(roomy(graph.positions, footprints))]
        elif self._roots:
            ways = [hung(graph, self._roots, footprints, expired)]
        else:
            ways = drawings(graph, footprints, record["directed"], expired)
        first, others = ways[0], ways[1:]
        for node, (x, y) in zip(record["nodes"], first.points, strict=True):
            node["x"], node["y"] = round(x), round(y)
        if first.beside is not None:
            record["bends"], record["beside"] = _bends(first), first.beside
        for other in others:
            record["turned"] = {
                "points": _flat(other.points),
                "bends": _bends(other),
                "beside": bool(other.beside),
            }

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


def _flat(points: Iterable[Point]) -> list[int]:
    return [round(coordinate) for point in points for coordinate in point]


def _bends(drawing: Drawing) -> list[list[int]]:
    return [[arc, *_flat(points)] for arc, points in drawing.bends.items()]
