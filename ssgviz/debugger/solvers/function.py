"""A Python function as a solver, in this process."""

import inspect
import os
import random
import reprlib
import time
import traceback
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import TYPE_CHECKING, Any

from ssgviz.debugger.solvers.base import BATCH_SECONDS, Answer, Case, Mishap, Solver, overdue
from ssgviz.debugger.solvers.stopwatch import Stopwatch, own_frames
from ssgviz.model.errors import InputError
from ssgviz.model.wording import listing, shortened

if TYPE_CHECKING:
    import networkx as nx

Function = Callable[["nx.DiGraph[Any]", Any], Iterable[object]]


class FunctionSolver(Solver):
    """Each call gets a graph of its own, prints into nothing, and finds `random` seeded by the case."""

    def __init__(self, function: Function) -> None:
        import networkx as nx

        self.function, self._new_graph = function, nx.DiGraph
        self.name = getattr(function, "__name__", type(function).__name__)
        if not callable(function):
            raise InputError(f"Pass a function solve(graph, budget), not {reprlib.repr(function)}.")
        try:
            inspect.signature(function).bind("graph", "budget")
        except TypeError as error:
            raise InputError(
                f"{self.name} cannot be called as {self.name}(graph, budget): {error}."
            ) from None
        except ValueError:
            pass  # compiled functions may have no signature to check

    def answers(self, cases: Sequence[Case], limit: float) -> list[Answer]:
        answers: list[Answer] = []
        stopwatch = Stopwatch(limit)

        def work() -> None:
            end = time.monotonic() + BATCH_SECONDS
            for case in cases:
                stopwatch.restart()
                answer = self._answer(case)
                if stopwatch.expired:
                    return
                answers.append(answer)
                if isinstance(answer.outcome, Mishap) or time.monotonic() > end:
                    return

        with _undisturbed():
            stuck_at = stopwatch.run(work)
        if stuck_at is not None and len(answers) < len(cases):
            return [*answers, Answer(overdue(limit, stuck_at), limit)]
        return answers

    def _answer(self, case: Case) -> Answer:
        ids = self.ids(case)
        graph: nx.DiGraph[str] = self._new_graph()
        for name, weight in zip(ids, case.weights, strict=True):
            graph.add_node(name, weight=case.value(weight))
        for u, v in case.arcs:
            graph.add_edge(ids[u], ids[v])
        random.seed(hash(case[:3]))
        start = time.thread_time()
        try:
            outcome = _vertices_in(self.function(graph, case.value(case.budget)), ids)
        except BaseException as error:
            outcome = crash_of(error)
        return Answer(outcome, time.thread_time() - start)


def crash_of(error: BaseException) -> Mishap:
    """An exception, with the traceback from the user's code on."""
    report = traceback.TracebackException.from_exception(error, limit=-2000, lookup_lines=False)
    report.stack = own_frames(report.stack)
    summary = shortened(" ".join(f"{type(error).__name__}: {report}".split()).removesuffix(":"), 200)
    verb = f"called sys.exit({error.code!r})" if isinstance(error, SystemExit) else f"raised {summary}"
    return Mishap("crash", f"It {verb.rstrip('.')}.", "".join(report.format()).rstrip())


def _vertices_in(returned: object, ids: Sequence[str]) -> frozenset[int] | Mishap:
    # Iterating over a dict of flags would choose every vertex. A graph's `nodes` is also a Set.
    table = isinstance(returned, Mapping) and not isinstance(returned, Set)
    if table or isinstance(returned, str | bytes) or not isinstance(returned, Iterable):
        return Mishap("crash", f"It returned {reprlib.repr(returned)}, not a set or list of vertices.")
    index, chosen = {name: v for v, name in enumerate(ids)}, set()
    for item in returned:
        if not isinstance(item, str) or item not in index:
            return Mishap(
                "crash",
                f"It returned {reprlib.repr(returned)}, but {reprlib.repr(item)} is not a vertex; "
                f"the vertices are {listing(list(map(repr, ids)))}.",
            )
        chosen.add(index[item])
    return frozenset(chosen)


@contextmanager
def _undisturbed() -> Iterator[None]:
    """Keep the caller's output and random numbers as they were."""
    state = random.getstate()
    with open(os.devnull, "w", encoding="utf-8") as void, redirect_stdout(void), redirect_stderr(void):
        try:
            yield
        finally:
            random.setstate(state)
