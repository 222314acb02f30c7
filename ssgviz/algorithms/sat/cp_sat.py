"""The 0/1 model of each problem, solved by OR-Tools CP-SAT."""

from collections.abc import Callable, Mapping, Sequence, Set
from contextlib import suppress
from dataclasses import dataclass

from ssgviz.algorithms.running.base import Algorithm, Result, Run, silent
from ssgviz.algorithms.running.condensed import on_condensation
from ssgviz.algorithms.running.control import TimeUp
from ssgviz.algorithms.running.fallback import SLOW_FALLBACK, out_of_time, simple_bound, stopped_at
from ssgviz.algorithms.sat.model import ZeroOneModel
from ssgviz.algorithms.sat.narration import Narrator
from ssgviz.algorithms.sat.session import run_model
from ssgviz.model.closure import ClosedSet
from ssgviz.model.graph import Graph
from ssgviz.model.problems import PROBLEMS

_ALWAYS_REPEATABLE = 30  # vertices; on so few, a second worker costs more than it saves
_REPEATABLE_IF_TRACED = 150


@dataclass(frozen=True)
class Case:
    """A part of the search: the sets with a `threshold`, or those that `restrict` leaves in the model."""

    threshold: int | None = None
    restrict: Callable[[ZeroOneModel], None] | None = None
    tuning: Mapping[str, object] | None = None


def solve(
    graph: Graph, run: Run, best: Set[int] | None = None, bound: int | None = None, case: Case | None = None
) -> Result:
    """An optimal set, given a DAG or a weak problem. A feasible set and a proved bound may be known.

    With a `case`, which needs a `best`, both bounds speak only of that case and that set.
    """
    spare = out_of_time(graph, run).chosen if best is None and graph.n >= SLOW_FALLBACK else None
    search = _Search(graph, run, best, simple_bound(graph, run.problem) if bound is None else bound)
    with suppress(TimeUp):
        search.close_the_gap(case or Case())
    if search.best is not None and search.proved():
        return Result(search.best, search.bound, "CP-SAT proved that the 0/1 model has no better solution.")
    if spare is not None:
        found = search.best
        if found is None or run.problem.better(graph.weight(spare), graph.weight(found)):
            found = spare
        return stopped_at(graph, found, search.bound)
    if best is None or search.best is None:
        return stopped_at(graph, out_of_time(graph, run, search.best).chosen, search.bound)
    return stopped_at(graph, search.best, search.bound)


class _Search:
    def __init__(self, graph: Graph, run: Run, best: Set[int] | None, bound: int) -> None:
        self.graph, self.run, self.best, self.bound = graph, run, best, bound
        self._narrator = Narrator(run.trace, graph, run.problem) if run.trace else silent(Narrator)
        self._needs_cuts = run.problem.maximal and graph.sinks_first is None
        self._cuts: dict[frozenset[int], None] = {}

    def proved(self) -> bool:
        return self.best is not None and self.graph.weight(self.best) == self.bound

    def close_the_gap(self, case: Case) -> None:
        graph, run = self.graph, self.run
        self._narrator.model()
        self._narrator.start(self.best, self.bound)
        self._report()
        if self.best is not None and not run.problem.better(self.bound, graph.weight(self.best)):
            self.bound = graph.weight(self.best)
            return
        run.control.check()
        model = ZeroOneModel(graph, run.problem, run.control, case.threshold)
        if case.restrict:
            case.restrict(model)
        while not self.proved():
            self._narrow(model)
            outcome = run_model(
                model.model,
                run.control,
                repeatable=graph.n <= (_REPEATABLE_IF_TRACED if run.trace else _ALWAYS_REPEATABLE),
                largest_coefficient=model.budget,
                tuning=case.tuning,
                on_solution=lambda values: self._consider(model.members(values)),
                on_bound=lambda reported: self._tighten(model.proved_bound(reported)),
            )
            if not outcome.proved:
                return
            if outcome.values is None:
                assert self.best is not None, "every instance has a feasible set"
                self._tighten(graph.weight(self.best))
            else:
                self._consider(candidate := model.members(outcome.values))
                self._tighten(graph.weight(candidate))
            for extension in self._cuts:
                model.forbid_room_for(sorted(extension))
            self._cuts.clear()

    def _narrow(self, model: ZeroOneModel) -> None:
        """The best set stays admissible: CP-SAT does better with a solution to improve on."""
        worst = self.graph.budget if self.run.problem.maximal else 0
        if self.best is not None:
            worst = self.graph.weight(self.best)
            model.suggest(self.best)
        model.demand_between(*sorted((worst, self.bound)))

    def _consider(self, candidate: set[int]) -> None:
        if self._needs_cuts:
            candidate = self._grow(candidate)
        graph = self.graph
        if self.best is None or self.run.problem.better(graph.weight(candidate), graph.weight(self.best)):
            self.best = candidate
            self._report()
            self._narrator.incumbent(candidate, self.bound)

    def _grow(self, candidate: set[int]) -> set[int]:
        """A maximal superset. Whatever has to be added shows a constraint that the model lacks."""
        growing = ClosedSet(self.graph, True, candidate)
        for extension in growing.extensions():
            self._note_cut(growing.members, extension)
            growing.add(extension)
        return growing.members

    def _note_cut(self, candidate: Set[int], extension: Sequence[int]) -> None:
        if len(extension) > 1 and frozenset(extension) not in self._cuts:
            self._cuts[frozenset(extension)] = None
            self._narrator.cut(candidate, extension)

    def _tighten(self, bound: int) -> None:
        # The model admits no set worse than the best, so its bound says nothing past that set.
        if self.best is not None and self.run.problem.better(self.graph.weight(self.best), bound):
            bound = self.graph.weight(self.best)
        if self.run.problem.better(self.bound, bound):
            self.bound = bound
            self._report()
            self._narrator.bound(self.best, bound)

    def _report(self) -> None:
        weight = None if self.best is None else self.graph.weight(self.best)
        self.run.report(self.graph, "CP-SAT is searching", weight, self.bound)


ALGORITHM = Algorithm(
    id="cp-sat",
    name="CP-SAT",
    summary="Exact on any digraph: a 0/1 model, handed to the general solver of OR-Tools.",
    problems=tuple(PROBLEMS.values()),
    solve=lambda graph, run: on_condensation(graph, run, solve),
)
