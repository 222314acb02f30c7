"""What a solver claims to do, and the judgement of one answer."""

import numbers
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Literal, NamedTuple

from ssgviz.algorithms.best import best_set
from ssgviz.algorithms.running.control import Control
from ssgviz.debugger.hunting import subsets
from ssgviz.debugger.hunting.cases import GRAPH_CLASSES, GraphClass
from ssgviz.debugger.solvers.base import Case, Mishap
from ssgviz.model.checker import faults
from ssgviz.model.errors import InputError
from ssgviz.model.graph import Graph
from ssgviz.model.problems import Problem, problem_named
from ssgviz.model.wording import quoted

Kind = Literal["infeasible", "suboptimal", "crash", "timeout"]


class Judgement(NamedTuple):
    """`kind` is None for an answer that keeps the claim. `loss` is its gap to the optimum, as a share."""

    kind: Kind | None
    loss: float = 0.0


@dataclass(frozen=True)
class Claim:
    """On these graphs, the solver's set is feasible and within `ratio` of the optimum."""

    problem: Problem
    graphs: GraphClass
    ratio: Fraction

    def judge(self, case: Case, outcome: frozenset[int] | Mishap) -> Judgement:
        if isinstance(outcome, Mishap):
            return Judgement(outcome.kind)
        if case.n <= subsets.MOST_VERTICES:
            table = subsets.Subsets(case, self.problem)
            feasible, optimum = table.allows(outcome), table.optimum
        else:
            graph = _graph(case)
            feasible = not faults(graph, self.problem, outcome)
            optimum = best_set(graph, self.problem, Control()).bound
        if not feasible:
            return Judgement("infeasible")
        weight = sum(case.weights[v] for v in outcome)
        if weight == optimum:
            return Judgement(None)
        short = self.problem.better(optimum * self.ratio.numerator, weight * self.ratio.denominator)
        return Judgement("suboptimal" if short else None, abs(weight - optimum) / max(weight, optimum))

    def best_near(self, case: Case, chosen: frozenset[int]) -> frozenset[int]:
        """An optimal set; on a small case, the one that differs least from `chosen`."""
        if case.n <= subsets.MOST_VERTICES:
            return subsets.Subsets(case, self.problem).best_near(chosen)
        return frozenset(best_set(_graph(case), self.problem, Control()).chosen)


def claim_of(problem_id: object, graphs: object, ratio: object) -> Claim:
    """A claim from users' words."""
    problem = problem_named(problem_id)
    if not isinstance(graphs, str) or graphs not in GRAPH_CLASSES:
        raise InputError(
            f"There are no graphs {quoted(str(graphs))}; choose one of {', '.join(GRAPH_CLASSES)}."
        )
    exact = _fraction(ratio)
    if exact is None or not (exact >= 1 if problem.maximal else 0 < exact <= 1):
        wanted = "1 or more, as in 2" if problem.maximal else "above 0 and at most 1, as in 0.5 or 2/3"
        raise InputError(
            f"The ratio is {quoted(str(ratio))}. {problem.name} asks for the "
            f"{'lightest' if problem.maximal else 'heaviest'} set, so the ratio must be {wanted}."
        )
    return Claim(problem, GRAPH_CLASSES[graphs], exact)


def _fraction(ratio: object) -> Fraction | None:
    if isinstance(ratio, bool) or not isinstance(ratio, str | numbers.Real | Decimal):
        return None
    try:
        exact = Fraction(ratio) if "/" in str(ratio) else Fraction(float(ratio))  # type: ignore[arg-type]
    except (ValueError, ArithmeticError):
        return None
    # The float 4/3 is a little less than four thirds, which a right solver may reach.
    return exact.limit_denominator(10**6)


def _graph(case: Case) -> Graph:
    return Graph([str(v) for v in range(case.n)], case.weights, case.arcs, case.budget)
