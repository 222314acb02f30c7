"""Runs that lessons and the map point to."""

from dataclasses import dataclass, replace
from typing import Any

from ssgviz.examples import GALLERY
from ssgviz.model.instance import Instance
from ssgviz.reductions.examples import EXAMPLES
from ssgviz.reductions.registry import REDUCTIONS
from ssgviz.storage.choices import Choices


@dataclass(frozen=True)
class Demo:
    """A graph, the page that shows it, and the choices that differ from the defaults."""

    label: str
    page: str
    slot: str
    graph: Instance
    settings: dict[str, Any]

    @property
    def choices(self) -> Choices:
        return replace(Choices(), **self.settings)


def small(title: str, vertices: str, arcs: str, budget: int) -> Instance:
    """A graph with one-letter names.

    >>> small("Two", "a3 b12", "ab", 9).weights
    {'a': 3, 'b': 12}
    """
    weights = {vertex[0]: int(vertex[1:]) for vertex in vertices.split()}
    return Instance(weights, tuple((arc[0], arc[1]) for arc in arcs.split()), budget, title=title)


def run(
    label: str,
    graph: str | Instance,
    problem: str | None = None,
    algorithm: str | None = None,
    **options: float,
) -> Demo:
    """A run on a graph, or on a gallery example, which by default has its own problem and algorithm."""
    settings: dict[str, Any] = {"problem": problem, "algorithm": algorithm}
    if isinstance(graph, str):
        own, graph = GALLERY[graph], GALLERY[graph].instance
        settings = {"problem": problem or graph.problem, "algorithm": algorithm or own.algorithm}
        settings |= {"k": own.k, "epsilon": own.epsilon}
    return Demo(label, "solve", "instance", graph, settings | options)


def reduce(label: str, reduction: str, example: int = 0) -> Demo:
    own = EXAMPLES[reduction][example]
    settings = {"reduction": reduction, "reduction_k": str(own.k or 1), "reduction_view": "steps"}
    return Demo(label, "reductions", REDUCTIONS[reduction].kind, own.source, settings)


def check(label: str, graph: str | Instance, problem: str, *vertices: str) -> Demo:
    graph = GALLERY[graph].instance if isinstance(graph, str) else graph
    return Demo(label, "check", "instance", graph, {"problem": problem, "checked": vertices})


def lesson(label: str, name: str, beat: int) -> Demo:
    """A beat of a lesson, which brings its own graph."""
    return Demo(label, "learn", "", Instance({}), {"lesson": name, "beat": beat, "attempt": ()})
