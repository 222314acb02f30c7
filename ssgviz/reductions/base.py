"""What every construction provides."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence, Set
from dataclasses import dataclass
from typing import ClassVar, Literal, NamedTuple

from ssgviz.algorithms.best import best_set
from ssgviz.algorithms.running.control import Control
from ssgviz.model.checker import Fault, faults
from ssgviz.model.errors import InputError
from ssgviz.model.graph import Arc, Graph
from ssgviz.model.limits import MAX_ARCS, MAX_TOTAL_WEIGHT, MAX_VERTICES
from ssgviz.model.numbers import Number, number_text
from ssgviz.model.problems import Problem
from ssgviz.trace.record import SceneRecord

SourceKind = Literal["undirected", "numbers", "digraph"]
Answer = Literal["yes", "no", "undecided"]

ALLOWED = "A set is allowed if no member needs a vertex outside it."
CARDINALITY = "Cardinality SSG is SSG that also asks for an exact number of vertices, p."


class Unsuitable(InputError):
    """A source that this reduction does not take, though the one with the id `instead` does.

    The message ends by naming that id, for the command line; `reason` is the rest of it.
    """

    def __init__(self, reason: str, instead: str = "") -> None:
        super().__init__(f"{reason} Use {instead}." if instead else reason)
        self.reason, self.instead = reason, instead


class Variant(NamedTuple):
    """The form of a tree built from numbers (Remark 4). The other reductions have one form only."""

    away: bool = False  # a star's arcs leave its centre
    tree: str = "star"
    positive: bool = False  # no vertex weighs 0


@dataclass(frozen=True)
class Piece:
    """One step of a construction: the target vertices that it adds, and what they stand for."""

    line: str
    text: str
    vertices: Sequence[int]
    source_vertices: Sequence[int] = ()
    source_arcs: Sequence[Arc] = ()


@dataclass(frozen=True)
class Finding:
    """The outcome of a search: the best set that it found, and a clause on what that proves."""

    answer: Answer
    chosen: Set[int]
    proof: str


class Reduction(ABC):
    """A source instance and the target built from it. Building raises InputError on an unmet precondition.

    Both sides ask a yes-or-no question, and a set is a *witness* if it shows that the answer is yes.
    """

    id: ClassVar[str]
    name: ClassVar[str]
    citation: ClassVar[str]
    kind: ClassVar[SourceKind]
    parameter: ClassVar[str | None] = None  # what k means, if there is one
    construction: ClassVar[dict[str, str]]  # pseudocode lines
    problem: ClassVar[Problem]

    source: Graph
    target: Graph
    goal: int  # the target weight that a witness reaches
    terms: str  # a sentence that defines the words of the question
    question: str
    target_question: str
    formula: str  # the budget, with this input's numbers

    @abstractmethod
    def __init__(self, source: Graph, k: Number | None, variant: Variant) -> None: ...

    @abstractmethod
    def pieces(self) -> Iterator[Piece]: ...

    @abstractmethod
    def forward(self, chosen: Set[int]) -> set[int]:
        """The image of any set of source vertices."""

    @abstractmethod
    def backward(self, chosen: Set[int]) -> set[int]:
        """The source vertices behind a feasible set of the target."""

    @abstractmethod
    def source_faults(self, chosen: Set[int]) -> list[Fault]:
        """Why a source set is no witness; nothing if it is one."""

    @abstractmethod
    def solve_source(self, control: Control) -> Set[int]:
        """A witness, or else the set that comes nearest, found without the target."""

    def target_faults(self, chosen: Set[int]) -> list[Fault]:
        """Why a target set is no witness; nothing if it is one."""
        broken, weight, text = (
            faults(self.target, self.problem, chosen),
            self.target.weight(chosen),
            self.target.text,
        )
        if not broken and self.problem.better(self.goal, weight):
            side = "above" if self.problem.maximal else "short of"
            return [
                Fault(
                    "goal", f"It breaks no rule, but its weight {text(weight)} is {side} {text(self.goal)}."
                )
            ]
        return broken

    def solve_target(self, control: Control) -> Finding:
        result = best_set(self.target, self.problem, control)
        weight, text = self.target.weight(result.chosen), self.target.text
        side = "least" if self.problem.maximal else "most"
        best = (
            "the lightest maximal set" if self.problem.maximal else "the heaviest allowed set within budget"
        )
        proof = f"{best} weighs {text(weight)}"
        if weight != result.bound:
            proof = f"the best set found weighs {text(weight)}, and {best} at {side} {text(result.bound)}"
        if not self.problem.better(self.goal, weight):
            return Finding("yes", result.chosen, proof)
        return Finding(
            "no" if self.problem.better(self.goal, result.bound) else "undecided", result.chosen, proof
        )

    def edges_left_out(self, chosen: Set[int]) -> list[Arc]:
        """The source's edges with both ends behind this set of the target, which lacks their own parts."""
        ends = self.backward(chosen)
        return [
            edge
            for piece in self.pieces()
            for edge in piece.source_arcs
            if ends.issuperset(edge) and piece.vertices[0] not in chosen
        ]

    def decorate(self, scene: SceneRecord) -> None:  # noqa: B027
        """Adjust the sizes, captions and groups of the drawn target."""


def whole_between(k: Number | None, low: int, high: int, name: str = "k") -> int:
    """k as a whole number in a range."""
    if high < low:
        raise InputError(f"The source needs at least {low} {'vertex' if low == 1 else 'vertices'}; add some.")
    if k is None:
        raise InputError(f"This reduction needs {name}, from {low} to {high}; give it with --k.")
    if not isinstance(k, int) or not low <= k <= high:
        raise InputError(f"{name} is {number_text(k)}; choose a whole number from {low} to {high}.")
    return k


def whole_budget(graph: Graph) -> int:
    """The weight of a set that meets B exactly. Where rounding changed B, no set within budget has it."""
    return graph.budget + (graph.budget_value != graph.value(graph.budget))


def check_target_size(
    vertices: int, arcs: int, weight: int, advice: str = "Use a smaller source.", instead: str = ""
) -> None:
    """Refuse a target past the limits before it is built."""
    if vertices > MAX_VERTICES or arcs > MAX_ARCS:
        raise Unsuitable(
            f"The target would have {vertices:,} vertices and {arcs:,} arcs; the limits are "
            f"{MAX_VERTICES:,} and {MAX_ARCS:,}. {advice}",
            instead,
        )
    if weight >= MAX_TOTAL_WEIGHT:
        raise InputError(f"The target would weigh {weight:.1e} in all; the limit is 2^60. {advice}")


def distinct(names: Iterable[str]) -> list[str]:
    """The names, with primes added to any that is taken already."""
    taken: dict[str, None] = {}
    for name in names:
        while name in taken:
            name += "′"
        taken[name] = None
    return list(taken)
