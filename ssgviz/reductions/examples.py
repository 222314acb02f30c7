"""A yes instance and a no instance, at least, for each reduction."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ssgviz.layout.tidy import ring
from ssgviz.model.errors import InputError
from ssgviz.model.graph import Point
from ssgviz.model.instance import Instance
from ssgviz.model.numbers import Number, to_number
from ssgviz.model.wording import quoted


@dataclass(frozen=True)
class Example:
    source: Instance
    k: int | None
    answer: str

    @property
    def name(self) -> str:
        return f"{self.source.title}{'' if self.k is None else f', {self.symbol} = {self.k}'}: {self.answer}"

    @property
    def symbol(self) -> str:
        return "p" if self.source.arcs and self.source.budget is not None else "k"


def numbers_instance(text: str, budget: Number | None, title: str = "Numbers") -> Instance:
    """Typed numbers, apart by spaces, semicolons or commas, as an instance with no arcs."""
    words = [word.strip(",") for word in re.split(r"[\s;]+", text)]
    if sum(map(bool, words)) > 1 and (mixed := next((word for word in words if "," in word), None)):
        raise InputError(f"{quoted(mixed)} could be one number or several. Write 2.5, or 2, 5 with a space.")
    items = [item for word in words for item in word.split(",") if item]
    weights = {f"x{i}": to_number(item, f"Number {i}") for i, item in enumerate(items, 1)}
    return Instance(weights, (), budget, title=title)


def _graph(title: str, edges: str, points: Sequence[Point]) -> Instance:
    names = sorted(set(edges) - {" "})
    return Instance(
        dict.fromkeys(names, 1),
        tuple((edge[0], edge[1]) for edge in edges.split()),
        title=title,
        positions={name: (round(x), round(y)) for name, (x, y) in zip(names, points, strict=True)},
    )


def _digraph(title: str, weights: Sequence[int], arcs: str, budget: int) -> Instance:
    names = dict(zip("abcdefgh", weights, strict=False))
    return Instance(names, tuple((arc[0], arc[1]) for arc in arcs.split()), budget, title=title)


_HEXAGON = [(-y * 1.5, x) for x, y in ring(6, 115)]
OCTAHEDRON = _graph("Octahedron", "ab bc cd de ef fa ac ce ea bd df fb", _HEXAGON)
_SQUARE = _graph("Square", "ab bc cd da", [(0, 0), (130, 0), (130, 110), (0, 110)])
_TRIANGLE = _graph("Triangle", "ab bc ca", ring(3, 130))
_HOUSE = _graph("House", "ab ac bc bd ce de", [(65, 0), (0, 90), (130, 90), (0, 200), (130, 200)])
ARROWHEAD = _graph("Arrowhead", "ab cd bc ad ce de", [(0, 0), (0, 130), (130, 130), (130, 0), (240, 65)])
_PETERSEN = _graph(
    "Petersen graph", "ab bc cd de ea af bg ch di ej fh hj jg gi if", [*ring(5, 215), *ring(5, 110)]
)
_TASKS = _digraph("Five tasks", [2, 2, 2, 3, 3], "da db eb ec", 7)
_CIRCUITS = _digraph("Two circuits", [2, 1, 3, 2, 2, 4], "ab bc ca cd de ed fd", 8)
_NUMBERS = numbers_instance("3 5 8 12 14", 20, "Five numbers, B = 20")
_CHORES = numbers_instance("2 4 5 7 9", 12, "Five chores")

EXAMPLES: dict[str, list[Example]] = {
    "clique-ssg": [
        Example(OCTAHEDRON, 3, "yes"),
        Example(OCTAHEDRON, 4, "no"),
        Example(_TRIANGLE, 3, "yes"),
        Example(_SQUARE, 3, "no"),
    ],
    "is-ssgw": [Example(_HOUSE, 2, "yes"), Example(_HOUSE, 3, "no"), Example(_PETERSEN, 4, "yes")],
    "isds-maximal-ssgw": [Example(_HOUSE, 2, "yes"), Example(_HOUSE, 1, "no"), Example(_PETERSEN, 2, "no")],
    "clique-dag": [Example(_HOUSE, 3, "yes"), Example(_SQUARE, 3, "no"), Example(ARROWHEAD, 3, "yes")],
    "cardinality-maximal": [Example(_TASKS, 3, "yes"), Example(_TASKS, 4, "no")],
    "subset-sum-tree": [
        Example(_NUMBERS, None, "yes"),
        Example(replace(_NUMBERS, budget=21, title="Five numbers, B = 21"), None, "no"),
    ],
    "lazy-tree": [Example(_CHORES, 9, "yes"), Example(_CHORES, 8, "no")],
    "condensation": [
        Example(replace(_CIRCUITS, title="Two circuits, B = 8"), None, "yes"),
        Example(replace(_CIRCUITS, budget=9, title="Two circuits, B = 9"), None, "no"),
    ],
}
