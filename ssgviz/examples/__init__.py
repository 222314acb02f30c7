"""The gallery: small instance files, each with a line on what it teaches."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from ssgviz.formats.reading import read_bytes
from ssgviz.model.instance import Instance


@dataclass(frozen=True)
class Example:
    id: str
    algorithm: str
    teaches: str
    k: int = 1
    epsilon: float = 0.1

    @property
    def instance(self) -> Instance:
        return _read(self.id)


@cache
def _read(name: str) -> Instance:
    return read_bytes((Path(__file__).parent / f"{name}.json").read_bytes(), f"{name}.json").instance


_GALLERY = (
    Example("scheduling", "tree-dp", "Keep a processor as busy as possible, when tasks need other tasks."),
    Example(
        "lazy-bureaucrat", "tree-dp", "Work as little as possible, yet leave no task that would still fit."
    ),
    Example("module-update", "tree-dp", "Updating all that feeds a module forces its own update."),
    Example("four-answers", "tree-dp", "One graph on which the four problems have four different optima."),
    Example("diamond", "sweep-dp", "Two paths to one need stop the tree DP; a sweep still fills a table."),
    Example("release-plan", "ptas", "Shared needs make a DAG; a good seed repairs greedy's first choice."),
    Example("greedy-half", "ptas", "Greedy grabs 51 and misses 100: close to its worst ratio, 1/2.", k=0),
    Example("greedy-double", "ptas", "Greedy works 100 where 51 would do: close to its worst ratio, 2.", k=0),
    Example("circuits", "tree-dp", "Circuits are chosen whole, so they are merged first."),
    Example(
        "huge-weights",
        "fptas",
        "Weights near 10¹² rule out a full table; trimming keeps rows short.",
        epsilon=0.5,
    ),
    Example("tournament", "tournament", "In a tournament, the closed sets are the tails of one path."),
    Example("round-trip", "eulerian", "When everything needs everything, it is all or nothing."),
    Example("equal-weights", "uniform", "With a single weight, any order of sinks is optimal."),
    Example("feedback", "cp-sat", "Weak constraints with circuits: a case for the general solver."),
)
GALLERY = {example.id: example for example in _GALLERY}


def example_of(instance: Instance) -> Example | None:
    """The example whose graph this is, whatever the budget."""
    for example in _GALLERY:
        own = example.instance
        if (own.title, own.weights, own.arcs) == (instance.title, instance.weights, instance.arcs):
            return example
    return None
