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


def run(
    label: str, example: str, problem: str | None = None, algorithm: str | None = None, k: int | None = None
) -> Demo:
    """A gallery example, by default with its own problem and algorithm."""
    own = GALLERY[example]
    settings = {
        "problem": problem or own.instance.problem,
        "algorithm": algorithm or own.algorithm,
        "k": own.k if k is None else k,
        "epsilon": own.epsilon,
    }
    return Demo(label, "solve", "instance", own.instance, settings)


def reduce(label: str, reduction: str, example: int = 0) -> Demo:
    own = EXAMPLES[reduction][example]
    settings = {"reduction": reduction, "reduction_k": str(own.k or 1), "reduction_view": "steps"}
    return Demo(label, "reductions", REDUCTIONS[reduction].kind, own.source, settings)


def check(label: str, example: str, problem: str, *vertices: str) -> Demo:
    return Demo(
        label, "check", "instance", GALLERY[example].instance, {"problem": problem, "checked": vertices}
    )
