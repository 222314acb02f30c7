"""What a user's solver is asked, and what comes back."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from fractions import Fraction
from string import ascii_lowercase
from typing import Literal, NamedTuple, Self

from ssgviz.model.graph import Arc, Graph

# A batch is cut short after this long, so that the caller can keep its clock and show progress.
BATCH_SECONDS = 0.2


class Case(NamedTuple):
    """An instance that is cheap to make, compare and send. Amounts count units of 10^-places."""

    weights: tuple[int, ...]
    arcs: tuple[Arc, ...]
    budget: int
    places: int = 0
    ids: tuple[str, ...] | None = None

    @classmethod
    def of(cls, graph: Graph, ids: tuple[str, ...]) -> "Case":
        return cls(tuple(graph.weights), tuple(graph.arcs), graph.budget, graph.places, ids)

    @property
    def n(self) -> int:
        return len(self.weights)

    def value(self, amount: int) -> int | Fraction:
        """An amount in the user's units. A Fraction is exact, yet mixes with floats as a Decimal does not."""
        return Fraction(amount, 10**self.places) if self.places else amount


class Mishap(NamedTuple):
    """Why there is no set. `detail` is the solver's own traceback or error output."""

    kind: Literal["crash", "timeout"]
    message: str
    detail: str = ""


class Answer(NamedTuple):
    """The chosen vertices or a mishap, with the processor time taken."""

    outcome: frozenset[int] | Mishap
    seconds: float = 0.0


def overdue(limit: float, detail: str = "") -> Mishap:
    return Mishap("timeout", f"It gave no answer within {limit:g} s.", detail)


class Solver(ABC):
    """`pace` is about how many cases are worth trying for each one that a program could be started on."""

    name: str
    pace = 32

    @abstractmethod
    def answers(self, cases: Sequence[Case], limit: float) -> list[Answer]:
        """Answers to the first few cases, and at least one. Each case has `limit` seconds."""

    def ids(self, case: Case) -> Sequence[str]:
        """What the solver calls the vertices."""
        return case.ids or ascii_lowercase[: case.n]

    def forget(self) -> None:  # noqa: B027
        """Drop whatever earlier cases have left behind, as far as that can be done."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:  # noqa: B027
        """Stop any process."""
