"""What the user of one tab has chosen."""

from dataclasses import dataclass, field, replace
from decimal import Decimal

from playwright.sync_api import Page

from ssgviz import Instance
from ssgviz.examples import GALLERY
from ssgviz.model.instance import display_names


def _first_values():
    return {"example": "Scheduling a processor", "problem": "SSG", "budget": "13", "algorithm": "Tree DP"}


@dataclass
class Model:
    """`values` holds what controls should show, as text.

    Keys that start with "graph:" go with the graph; those with "tab:" or "graph:tab:" stay in their tab.
    """

    page: str = "Solve"
    graph: Instance | None = GALLERY["scheduling"].instance  # None until the editor has shown it
    values: dict = field(default_factory=_first_values)
    steps: dict = field(default_factory=dict)  # for each stage, its run and its step
    link: str | None = None  # the content of the link that was opened last

    def forget(self, *keys):
        """Let the app decide these. A key that ends in ":" stands for all that start with it."""
        for key in list(self.values):
            if key in keys or key.startswith(tuple(k for k in keys if k.endswith(":"))):
                del self.values[key]

    def open(self, graph, title=None):
        """Another graph becomes the current one. It may bring its own problem, and need another algorithm."""
        self.graph = graph
        self.forget("example", "budget", "algorithm", "graph:")
        if graph is None or graph.problem:
            self.forget("problem")
        if graph is not None and graph.budget is not None:
            self.values["budget"] = str(graph.budget)
        if title:
            self.values["example"] = title

    def copy(self, **changes):
        return replace(self, **{"values": dict(self.values), "steps": dict(self.steps)} | changes)


@dataclass(eq=False)
class Tab:
    page: Page
    model: Model


def shape(graph):
    """A graph as it is drawn: weights by name, and arcs between names."""
    names = dict(zip(graph.weights, display_names(graph), strict=True))
    return {names[v]: Decimal(w) for v, w in graph.weights.items()}, {
        (names[u], names[v]) for u, v in graph.arcs
    }


def same(shown, expected):
    """Whether two texts agree, as numbers if they are numbers."""
    try:
        return shown == expected or Decimal(shown) == Decimal(expected)
    except (ArithmeticError, TypeError):
        return False
