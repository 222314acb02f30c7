"""A failure in the user's terms."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ssgviz.debugger.hunting.claim import Claim, Kind
from ssgviz.debugger.hunting.search import Hunt
from ssgviz.debugger.hunting.trial import Failure
from ssgviz.debugger.solvers.base import Mishap
from ssgviz.model.checker import faults
from ssgviz.model.graph import Graph
from ssgviz.model.instance import Instance, instance_of
from ssgviz.model.wording import count


@dataclass(frozen=True, repr=False)
class Counterexample:
    """An instance on which a solver fails. Printing it gives the whole report.

    `kind` is "infeasible", "suboptimal", "crash" or "timeout". `vertices` and `weight` are the solver's
    answer, or None if it gave none. `best` is an optimal set, and `detail` the solver's own traceback.
    """

    kind: Kind
    instance: Instance
    vertices: frozenset[str] | None
    weight: int | None
    best: frozenset[str]
    optimum: int
    message: str
    detail: str
    tried: int

    def __repr__(self) -> str:
        """All on one line, which is what pytest shows of a failed assertion."""
        return f"<{self.kind}: {self.message} {'; '.join(' '.join(row) for row in self._rows())}>"

    def __str__(self) -> str:
        rows = [*self._rows(), (self.kind, self.message)]
        return "\n".join([*(f"  {name:<11} {text}" for name, text in rows), *self.detail.splitlines()])

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """A notebook shows the whole report."""
        printer.text(str(self))

    def _rows(self) -> list[tuple[str, str]]:
        instance = self.instance

        def weighed(chosen: frozenset[str], weight: int | None) -> str:
            names = ", ".join(v for v in instance.weights if v in chosen)
            return f"{'{' + names + '}' if names else '∅'}, weight {weight}"

        return [
            ("weights", ", ".join(f"w({v}) = {weight}" for v, weight in instance.weights.items())),
            ("arcs", ", ".join(f"{u} → {v}" for u, v in instance.arcs) or "none"),
            ("budget", str(instance.budget)),
            *([] if self.vertices is None else [("your set S", weighed(self.vertices, self.weight))]),
            ("a best set", weighed(self.best, self.optimum)),
        ]


def graph_and_best(hunt: Hunt, failure: Failure) -> tuple[Graph, frozenset[int]]:
    """The case under the names that the solver saw, and an optimal set near its answer."""
    case, _, outcome = failure
    graph = Graph(list(hunt.solver.ids(case)), case.weights, case.arcs, case.budget)
    return graph, hunt.claim.best_near(case, frozenset() if isinstance(outcome, Mishap) else outcome)


def counterexample_of(hunt: Hunt, failure: Failure) -> Counterexample:
    _, kind, outcome = failure
    graph, best = graph_and_best(hunt, failure)
    chosen = None if isinstance(outcome, Mishap) else outcome
    if isinstance(outcome, Mishap):
        message, detail = outcome.message, outcome.detail
    elif kind == "infeasible":
        message, detail = " ".join(fault.message for fault in faults(graph, hunt.claim.problem, outcome)), ""
    else:
        message, detail = _shortfall(hunt.claim, graph.weight(outcome), graph.weight(best)), ""
    if not hunt.repeats:
        message += " Tried afresh, this case passes: the solver keeps state between calls, or is random."
    if not hunt.shrunk:
        message += " Time ran out before the case was fully shrunk."
    return Counterexample(
        kind=kind,
        instance=instance_of(graph, hunt.claim.problem.id, "Counterexample"),
        vertices=None if chosen is None else frozenset(graph.names[v] for v in chosen),
        weight=None if chosen is None else graph.weight(chosen),
        best=frozenset(graph.names[v] for v in best),
        optimum=graph.weight(best),
        message=message,
        detail=detail,
        tried=hunt.trial.tried,
    )


def size_text(instance: Instance) -> str:
    return f"{count(len(instance.weights), 'vertex', 'vertices')} and {count(len(instance.arcs), 'arc')}"


def ratio_text(ratio: Fraction) -> str:
    """
    >>> ratio_text(Fraction(3, 5)), ratio_text(Fraction(2, 3))
    ('0.6', '2/3')
    """
    return str(ratio) if 10**6 % ratio.denominator else f"{float(ratio):.12g}"


def _shortfall(claim: Claim, weight: int, optimum: int) -> str:
    side = "more" if claim.problem.maximal else "less"
    if claim.ratio == 1:
        return f"The set is feasible, but weighs {abs(weight - optimum)} {side} than the optimum."
    return (
        f"The set is feasible, but {weight} is {side} than the {ratio_text(claim.ratio)} × {optimum} claimed."
    )
