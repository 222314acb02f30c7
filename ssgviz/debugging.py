"""The public functions that run a user's solver, or put a run on the stage outside the app."""

import html
import numbers
import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

from ssgviz.algorithms.running.control import Control
from ssgviz.api import Request, Solution, positive, problem_id_of, solve_traced
from ssgviz.debugger.forcing import Best, best_of_all
from ssgviz.debugger.hunting.claim import claim_of
from ssgviz.debugger.hunting.counterexample import Counterexample, counterexample_of, graph_and_best
from ssgviz.debugger.hunting.search import DEFAULT_SECONDS, Hunt
from ssgviz.debugger.hunting.trial import Failure
from ssgviz.debugger.solvers.base import Solver
from ssgviz.debugger.solvers.function import Function, FunctionSolver
from ssgviz.debugger.verdict import Showing, title_of, verdict_of
from ssgviz.model.errors import InputError
from ssgviz.model.instance import Instance, graph_of, indices_of
from ssgviz.model.limits import DEFAULT_TIME_LIMIT, MAX_DRAWN_ARCS, MAX_DRAWN_VERTICES, drawable
from ssgviz.model.problems import problem_named
from ssgviz.model.wording import quoted
from ssgviz.trace.packed import pack

_FRAME_HEIGHT = 620


@dataclass(frozen=True, repr=False)
class Run:
    """A run on the stage. A notebook displays it, and `save` writes it as one page that works offline."""

    _showing: Showing

    def __repr__(self) -> str:
        return f"<Run: {self._showing.headline}>"

    def __str__(self) -> str:
        return self._showing.report

    def save(self, path: str | os.PathLike[str]) -> None:
        try:
            Path(path).write_text(self._page(), "utf-8")
        except OSError as error:
            raise InputError(f"Cannot write {path}: {error.strerror}.") from None

    def _page(self) -> str:
        from ssgviz.ui.browser.export import html_page

        return html_page(pack(self._showing.trace), self._showing.headline, self._showing.detail)

    def _repr_html_(self) -> str:
        return (
            f'<iframe title="{html.escape(self._showing.trace["title"])}" allowfullscreen '
            f'style="width: 100%; height: {_FRAME_HEIGHT}px; border: 0" srcdoc="{html.escape(self._page())}">'
            "</iframe>"
        )


def hunt(
    solve: Function,
    problem: str = "ssg",
    graphs: str = "dag",
    ratio: float = 1,
    seed: int = 0,
    time_limit: float = DEFAULT_SECONDS,
) -> Counterexample | None:
    """The smallest instance found on which `solve(graph, budget)` fails, or None after `time_limit` seconds.

    `solve` gets a networkx DiGraph with a `weight` on each node, and returns the chosen nodes. `graphs` is
    "dag", "tree" or "digraph", and `ratio` the guarantee claimed. None is evidence, not proof.

    >>> print(hunt(lambda graph, budget: set(graph)))
      weights     w(a) = 1
      arcs        none
      budget      0
      your set S  {a}, weight 1
      a best set  ∅, weight 0
      infeasible  w(S) = 1 is 1 over the budget 0.
    """
    search = hunt_for(FunctionSolver(solve), problem, graphs, ratio, seed, time_limit)
    return (failure := search.run()) and counterexample_of(search, failure)


def hunt_for(
    solver: Solver,
    problem: str,
    graphs: str,
    ratio: object,
    seed: int,
    time_limit: float,
    report: Callable[[str], None] = lambda progress: None,
) -> Hunt:
    """A hunt that is ready to run, from users' arguments."""
    if isinstance(seed, bool) or not isinstance(seed, numbers.Integral):
        raise InputError(f"The seed is {quoted(str(seed))}; it must be a whole number.")
    return Hunt(
        solver, claim_of(problem, graphs, ratio), int(seed), positive(time_limit, "The time limit"), report
    )


def show(
    instance: Instance,
    problem: str | None = None,
    algorithm: str | Function | Iterable[object] = "auto",
    k: int = 1,
    epsilon: float = 0.1,
    time_limit: float | None = None,
) -> Run:
    """Put a run on the stage: of one of our algorithms, or of your function `solve(graph, budget)`.

    In place of either, a set of ids shows its verdict. The other arguments are those of `solve`, except
    that your function has 10 seconds by default.

    >>> show(Instance({"a": 1, "b": 2}, (("a", "b"),), budget=3), "ssg", {"b"})
    <Run: Weight 2, optimum 3>
    """
    problem = problem_id_of(instance, problem)
    if callable(algorithm):
        return watched(FunctionSolver(algorithm), instance, problem, time_limit)
    seconds = DEFAULT_TIME_LIMIT if time_limit is None else positive(time_limit, "The time limit")
    if isinstance(algorithm, str):
        return solved(instance, Request(problem, algorithm, k, epsilon, seconds))[1]
    if not isinstance(algorithm, Iterable):
        raise InputError(
            'Pass an algorithm such as "ptas", a function solve(graph, budget), or a set of ids.'
        )
    _check_drawable(instance)
    graph, definition, chosen = graph_of(instance), problem_named(problem), indices_of(instance, algorithm)
    best = best_of_all(graph, definition, Control().within(seconds))
    return Run(verdict_of(graph, definition, chosen, best, title_of(instance, definition)))


def solved(instance: Instance, request: Request) -> tuple[Solution, Run]:
    from ssgviz.ui.browser.headlines import solution_headline

    _check_drawable(instance)
    solution, trace = solve_traced(instance, request, Control())
    assert trace
    headline = solution_headline(solution)
    return solution, Run(Showing(trace, headline, solution.reason, f"{headline}. {solution.reason}"))


def watched(solver: Solver, instance: Instance, problem: str, time_limit: float | None) -> Run:
    from ssgviz.debugger.watching.watch import watch

    _check_drawable(instance)
    seconds = DEFAULT_SECONDS if time_limit is None else positive(time_limit, "The time limit")
    return Run(watch(solver, instance, problem_named(problem), seconds))


def failure_run(search: Hunt, failure: Failure) -> Run:
    """The solver's answer, as it was given during the hunt, beside the best set of the report."""
    graph, best = graph_and_best(search, failure)
    title = f"Counterexample · {search.claim.problem.name} · {search.solver.name}"
    return Run(verdict_of(graph, search.claim.problem, failure.outcome, Best(best, proved=True), title))


def _check_drawable(instance: Instance) -> None:
    if not drawable(len(instance.weights), len(instance.arcs)):
        raise InputError(
            f"The stage draws {MAX_DRAWN_VERTICES} vertices and {MAX_DRAWN_ARCS:,} arcs at most; this graph "
            f"has {len(instance.weights):,} and {len(instance.arcs):,}. It can still be solved and checked."
        )
