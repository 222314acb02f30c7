"""Algorithms, accuracies and budgets compared on one instance."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TypeVar

from ssgviz.algorithms.registry import ALGORITHMS, why_not
from ssgviz.algorithms.running.base import Run
from ssgviz.algorithms.running.control import Control, Progress
from ssgviz.api import Request, Solution, solve_request
from ssgviz.model.errors import InputError
from ssgviz.model.instance import Instance, graph_of, with_budget
from ssgviz.model.numbers import Number
from ssgviz.model.problems import PROBLEMS

T = TypeVar("T")

SECONDS_A_RUN = 5.0
_SECONDS_A_BUDGET = 1.0
_MOST_BUDGETS = 60
_PARAMETERS: dict[str, Sequence[float]] = {
    "k": (0, 1, 2, 3, 4),
    "epsilon": (2.0, 1.0, 0.5, 0.25, 0.1, 0.05, 0.01),
}


@dataclass(frozen=True)
class Trial:
    """One run. `ratio` is to the best value known, which `against_optimum` says is proved."""

    request: Request
    solution: Solution
    seconds: float
    guarantee: Fraction
    ratio: float = 1.0
    against_optimum: bool = True


@dataclass(frozen=True)
class SweepPoint:
    problem: str
    budget: Number
    weight: Number
    optimal: bool


def counted(items: Sequence[T], what: str, control: Control) -> Iterator[T]:
    """The items, with progress reports, until the control expires."""
    for number, item in enumerate(items):
        if number and control.expired():
            return
        control.report(Progress(f"{what} {number + 1} of {len(items)}", share=number / len(items)))
        yield item


def ratio_of(weight: Number, best: Number) -> float:
    return float(weight) / float(best) if best else 1.0


def compare_algorithms(instance: Instance, request: Request, control: Control) -> list[Trial]:
    """Every algorithm that applies."""
    return _trials(instance, [replace(request, algorithm=name) for name in ALGORITHMS], control)


def compare_accuracy(instance: Instance, problem: str, control: Control) -> list[Trial]:
    """The exact solver first, then each approximation scheme over a range of its parameter."""
    requests = [Request(problem, "auto")]
    for algorithm in ALGORITHMS.values():
        for value in _PARAMETERS.get(algorithm.parameter or "", ()):
            k, epsilon = (int(value), 0.1) if algorithm.parameter == "k" else (1, value)
            requests.append(Request(problem, algorithm.id, k, epsilon))
    return _trials(instance, requests, control)


def sweep_budget(instance: Instance, control: Control) -> list[SweepPoint]:
    """The four optima, for budgets from 0 to the total weight."""
    graph = graph_of(instance)
    budgets = sorted({graph.total * i // _MOST_BUDGETS for i in range(_MOST_BUDGETS + 1)})
    points = []
    for budget in counted([graph.value(amount) for amount in budgets], "Budget", control):
        changed = with_budget(instance, budget)
        for problem in PROBLEMS:
            solution = solve_request(
                changed, Request(problem, time_limit=_SECONDS_A_BUDGET), control.quietly()
            )
            points.append(SweepPoint(problem, budget, solution.weight, solution.optimal))
    return points


def _trials(instance: Instance, requests: Sequence[Request], control: Control) -> list[Trial]:
    graph, problem, trials = graph_of(instance), PROBLEMS[requests[0].problem], []
    for request in counted(requests, "Run", control):
        algorithm, run = ALGORITHMS[request.algorithm], Run(problem, request.k, request.epsilon)
        if why_not(algorithm, graph, run):
            continue
        _warm_up(request)
        began = time.perf_counter()
        solution = solve_request(instance, replace(request, time_limit=SECONDS_A_RUN), control.quietly())
        trials.append(Trial(request, solution, time.perf_counter() - began, algorithm.guarantee(run)))
    best = (min if problem.maximal else max)(trial.solution.weight for trial in trials)
    proved = any(trial.solution.optimal for trial in trials)
    return [replace(t, ratio=ratio_of(t.solution.weight, best), against_optimum=proved) for t in trials]


def _warm_up(request: Request) -> None:
    """Keep the import of a library out of the time of the first run that needs it."""
    try:
        solve_request(Instance({"a": 2, "b": 3}, (("a", "b"),), 4), request, Control())
    except InputError:
        return
