"""What an algorithm is given, what it returns, and how it describes itself."""

from collections.abc import Callable, Set
from dataclasses import dataclass, field, replace
from fractions import Fraction
from types import SimpleNamespace
from typing import TypeVar, cast

from ssgviz.algorithms.running.control import Control, Progress
from ssgviz.model.graph import Graph
from ssgviz.model.problems import Problem
from ssgviz.trace.recorder import Recorder

N = TypeVar("N")


def silent(narrator: type[N]) -> N:
    """That narrator for a run that records nothing: each method does nothing, and answers no."""
    nothing = "".format  # takes any arguments, and is quicker to call than a function of our own
    return cast(N, SimpleNamespace(**{name: nothing for name in dir(narrator) if name[0] != "_"}))


@dataclass(frozen=True)
class Run:
    """One request. `trace` is None unless steps are wanted; then the graph is its current scene."""

    problem: Problem
    k: int = 1
    epsilon: float = 0.1
    control: Control = field(default_factory=Control)
    trace: Recorder | None = None
    root: int = 0  # of its tree, for the algorithms that hang trees
    exact: "Solver | None" = None  # set by the runner

    def optimum(self, graph: Graph, seconds: float = 1.5) -> "Result":
        """For a narrator: the best set that `seconds` allow, which is optimal if it meets its bound."""
        assert self.exact
        return self.exact(graph, replace(self, trace=None, control=self.control.within(seconds).quietly()))

    def report(
        self, graph: Graph, message: str, incumbent: int | None, bound: int | None, share: float | None = None
    ) -> None:
        """Tell whoever is waiting where the work stands."""
        texts = [None if amount is None else graph.text(amount) for amount in (incumbent, bound)]
        self.control.report(Progress(message, texts[0], texts[1], share))


@dataclass(frozen=True)
class Result:
    """A feasible set and a *proved* bound on the optimum. It is optimal exactly when the two meet.

    `reason` says in a sentence or two how it was found and what proves it. `algorithm` is set by an
    algorithm that handed the work to another.
    """

    chosen: Set[int]
    bound: int
    reason: str
    algorithm: str | None = None


Solver = Callable[[Graph, Run], Result]


@dataclass(frozen=True)
class Algorithm:
    """A registry entry.

    `obstacle` returns None if the algorithm takes this graph and request, or else a sentence that says
    why not: the graph's class, or the estimated cost. `guarantee` gives the worst ratio of the result
    to the optimum. `parameter` names the option that the ratio depends on, "k" or "epsilon".
    """

    id: str
    name: str
    summary: str
    problems: tuple[Problem, ...]
    solve: Solver
    obstacle: Callable[[Graph, Run], str | None] = lambda graph, run: None
    guarantee: Callable[[Run], Fraction] = lambda run: Fraction(1)
    parameter: str | None = None
