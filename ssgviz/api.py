"""Solving and checking in the user's terms: ids and exact numbers in, ids and exact numbers out."""

import math
import numbers
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from ssgviz.algorithms.registry import algorithm_named
from ssgviz.algorithms.runner import run_checked
from ssgviz.algorithms.running.base import Run
from ssgviz.algorithms.running.control import Control
from ssgviz.model.checker import faults
from ssgviz.model.errors import InputError
from ssgviz.model.instance import Instance, graph_of, indices_of
from ssgviz.model.limits import DEFAULT_TIME_LIMIT, drawable
from ssgviz.model.numbers import Number
from ssgviz.model.problems import problem_named
from ssgviz.model.wording import quoted
from ssgviz.trace.record import Trace
from ssgviz.trace.recorder import Recorder


@dataclass(frozen=True)
class Solution:
    """A feasible set. `optimal` is true only when proved; `bound` is the best proved bound on the optimum."""

    vertices: frozenset[str]
    weight: Number
    optimal: bool
    bound: Number
    algorithm: str
    reason: str


@dataclass(frozen=True)
class Violation:
    """A broken constraint. `kind` is "arc", "forced", "budget" or "not-maximal"."""

    kind: str
    message: str
    vertices: tuple[str, ...]
    arcs: tuple[tuple[str, str], ...]

    def __str__(self) -> str:
        return self.message


@dataclass(frozen=True)
class Verdict:
    """Whether a set is feasible, and if not, why."""

    feasible: bool
    violations: list[Violation]
    weight: Number


@dataclass(frozen=True)
class Request:
    """The choices for one solve, checked."""

    problem: str = "ssg"
    algorithm: str = "auto"
    k: int = 1
    epsilon: float = 0.1
    time_limit: float = DEFAULT_TIME_LIMIT
    root: str = ""  # the id of the vertex to hang a tree from; else the first

    def __post_init__(self) -> None:
        problem_named(self.problem)
        algorithm_named(self.algorithm)
        if isinstance(self.k, bool) or not isinstance(self.k, numbers.Integral) or self.k < 0:
            raise InputError(f"k is {quoted(str(self.k))}; it must be a whole number, 0 or more.")
        object.__setattr__(self, "k", int(self.k))
        object.__setattr__(self, "epsilon", positive(self.epsilon, "epsilon"))
        object.__setattr__(self, "time_limit", positive(self.time_limit, "The time limit"))


def positive(value: object, what: str) -> float:
    if isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool):
        try:
            if 0 < float(value) < math.inf:
                return float(value)
        except (OverflowError, ValueError):
            pass
    raise InputError(f"{what} is {quoted(str(value))}; it must be a finite number above 0.")


def solve(
    instance: Instance,
    problem: str | None = None,
    algorithm: str = "auto",
    k: int = 1,
    epsilon: float = 0.1,
    time_limit: float = DEFAULT_TIME_LIMIT,
) -> Solution:
    """Solve one of the four problems: by default the instance's own, or else "ssg".

    `k` is the seed size of "ptas", and `epsilon` the accuracy of "fptas". After `time_limit` seconds
    the best set so far is returned with its bound. Every result has passed the checker.

    >>> solve(Instance({"a": 1, "b": 2, "c": 4}, (("a", "b"),), budget=3), "ssg").weight
    3
    """
    request = Request(problem_id_of(instance, problem), algorithm, k, epsilon, time_limit)
    return solve_request(instance, request, Control())


def solve_request(
    instance: Instance, request: Request, control: Control, trace: Recorder | None = None
) -> Solution:
    """`solve`, for callers that watch, stop or record the work."""
    limited = control.within(request.time_limit)
    graph = graph_of(instance)
    root = instance.vertices.index(request.root) if request.root in instance.weights else 0
    run = Run(problem_named(request.problem), request.k, request.epsilon, limited, trace, root)
    result = run_checked(algorithm_named(request.algorithm), graph, run)
    weight, ids = graph.weight(result.chosen), instance.vertices
    return Solution(
        vertices=frozenset(map(ids.__getitem__, result.chosen)),
        weight=graph.value(weight),
        optimal=weight == result.bound,
        bound=graph.value(result.bound),
        algorithm=result.algorithm or request.algorithm,
        reason=result.reason,
    )


def solve_traced(instance: Instance, request: Request, control: Control) -> tuple[Solution, Trace | None]:
    """Solve and record the steps. A graph too large to draw has no trace."""
    if not drawable(len(instance.weights), len(instance.arcs)):
        return solve_request(instance, request, control), None
    problem = problem_named(request.problem)
    names = [instance.title, problem.name, algorithm_named(request.algorithm).name]
    recorder = Recorder(" · ".join(filter(None, names)), f"{problem.name} is {problem.spelled_out}.")
    limited = control.within(request.time_limit)
    return solve_request(instance, request, limited, recorder), recorder.finish(limited.expired)


def check(instance: Instance, problem: str | None, vertices: Iterable[object]) -> Verdict:
    """Test a set of vertex ids against a problem's definition.

    >>> print(*check(Instance({"a": 1, "b": 2}, (("a", "b"),), budget=3), "ssg", {"a"}).violations)
    a is in S and needs b, which is not.
    """
    definition = problem_named(problem_id_of(instance, problem))
    if isinstance(vertices, str | bytes) or not isinstance(vertices, Iterable):
        raise InputError('Pass the set as a collection of ids, such as {"a", "b"}.')
    graph, ids = graph_of(instance), instance.vertices
    chosen = indices_of(instance, vertices)
    violations = [
        Violation(
            fault.kind,
            fault.message,
            tuple(ids[v] for v in fault.vertices),
            tuple((ids[u], ids[v]) for u, v in fault.arcs),
        )
        for fault in faults(graph, definition, chosen)
    ]
    return Verdict(not violations, violations, graph.value(graph.weight(chosen)))


def problem_id_of(instance: object, problem: str | None) -> str:
    if not isinstance(instance, Instance):
        raise InputError("Pass an Instance, from ssgviz.load(path) or Instance.from_networkx(G, budget).")
    return (instance.problem or "ssg") if problem is None else problem
