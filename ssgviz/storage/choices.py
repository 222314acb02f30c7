"""Everything that the user has chosen, apart from the graphs."""

from dataclasses import dataclass, fields, replace
from typing import Any

from ssgviz.api import Request
from ssgviz.model.errors import InputError
from ssgviz.model.limits import DEFAULT_TIME_LIMIT
from ssgviz.model.numbers import to_number
from ssgviz.reductions.base import Variant
from ssgviz.reductions.registry import reduction_named
from ssgviz.reductions.trees import check_tree

MOST_K = 1000
MOST_SECONDS = 3600.0
EPSILON_RANGE = (1e-6, 100.0)


@dataclass(frozen=True)
class Choices:
    """The field names are part of the link and autosave formats."""

    problem: str = "ssg"
    algorithm: str = "tree-dp"
    k: int = 1
    epsilon: float = 0.1
    time_limit: float = DEFAULT_TIME_LIMIT
    checked: tuple[str, ...] = ()
    reduction: str = "clique-ssg"
    reduction_k: str = "3"
    away: bool = False
    reduction_view: str = "steps"
    tried: tuple[str, ...] = ()
    lesson: str = "problems"
    attempt: tuple[str, ...] = ()
    compared: str = ""  # the set beside it on Check: "best", "with" or "without"
    asked: str = ""  # the vertex that Check explains
    beat: int = 0  # the place in the lesson
    root: str = ""  # the vertex that the tree DP hangs the graph from
    tree: str = "star"  # what the reductions from numbers build
    positive: bool = False  # and whether it has no weight of 0
    turned: tuple[str, ...] = ()  # the numbers that the reader has changed in a beat

    @property
    def variant(self) -> Variant:
        return Variant(self.away, self.tree, self.positive)

    @property
    def request(self) -> Request:
        return Request(self.problem, self.algorithm, self.k, self.epsilon, self.time_limit, self.root)


def updated(choices: Choices, stored: object) -> Choices:
    """`choices` with the entries of a stored mapping, which may come from anywhere."""
    if not isinstance(stored, dict):
        raise InputError("Its settings are not a JSON object.")
    changes: dict[str, Any] = {}
    for name in (field.name for field in fields(Choices) if field.name in stored):
        value, kind = stored[name], type(getattr(choices, name))
        if kind is tuple and isinstance(value, list) and all(isinstance(item, str) for item in value):
            value = tuple(value)
        elif kind is float and not isinstance(value, str):
            value = float(to_number(value, f"Its setting {name}"))
        if type(value) is not kind:
            raise InputError(f"Its setting {name} has the wrong type.")
        changes[name] = value
    result = replace(choices, **changes)
    request = result.request
    reduction_named(result.reduction)
    check_tree(result.tree)
    to_number(result.reduction_k, "Its k")
    low, high = EPSILON_RANGE
    if (
        request.k > MOST_K
        or not 1 <= request.time_limit <= MOST_SECONDS
        or not low <= request.epsilon <= high
    ):
        raise InputError("Its k, ε or time limit is out of range.")
    return result
