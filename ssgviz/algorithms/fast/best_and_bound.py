"""The best set and the proved bound so far, which every stage reads and improves."""

import math
from collections.abc import Collection
from dataclasses import replace
from importlib import import_module

from ssgviz.algorithms.fast.core import Core
from ssgviz.algorithms.fast.growth import Growth
from ssgviz.algorithms.fast.narration import Narrator
from ssgviz.algorithms.running.base import Run, silent
from ssgviz.algorithms.running.control import TimeUp
from ssgviz.algorithms.sat import cp_sat
from ssgviz.model.closure import extend_to_maximal
from ssgviz.model.graph import Graph
from ssgviz.model.problems import Problem


class Proved(Exception):
    """The best set has met the bound, which ends the search from whichever stage it is in."""


class BestAndBound:
    """Sets and amounts are those of the core. Until there is a `best`, `weight` is worse than any total."""

    def __init__(self, original: Graph, core: Core, problem: Problem, run: Run) -> None:
        self.original, self.core, self.graph = original, core, core.graph
        self.problem, self.run = problem, run
        self.narrator = Narrator(run.trace, original, core, problem) if run.trace else silent(Narrator)
        self.best: Collection[int] | None = None
        self.weight = self.graph.budget + 1 if problem.maximal else -1
        self.bound = 0 if problem.maximal else self.graph.budget
        self.proved = self.used_cp_sat = False
        self.proved_by, self._found_by = "bound", ""  # the line of pseudocode, and the method in words
        self._proof = (
            "no set weighs less than nothing" if problem.maximal else budget_proof(original, core.unit)
        )
        if not problem.maximal:
            self.narrator.bound("bound", self.bound, self._proof)

    @property
    def reason(self) -> str:
        """What proves the result, once it is proved."""
        if self.proved_by != "bound":
            return f"No quick bound was met, but {self._proof}."
        return f"{self._found_by} met a bound before any slower method was needed: {self._proof}."

    def offer(self, vertices: Collection[int], weight: int, found_by: str) -> None:
        """Keep a feasible set if it is the best so far."""
        if self.problem.better(weight, self.weight):
            self.best, self.weight, self._found_by = vertices, weight, found_by
            self.narrator.best(vertices, weight, self.bound)
            self._update()

    def tighten(self, bound: int, proof: str, line: str = "bound") -> None:
        """Record that no set but the best is better than `bound`. `proof` is a clause that says why."""
        bound = self.weight if self.problem.better(self.weight, bound) else bound
        if self.problem.better(self.bound, bound):
            self.bound, self._proof, self.proved_by = bound, proof, line
            self.narrator.bound(line, bound, proof)
            self._update()

    def secure_a_set(self) -> None:
        if self.best is None:
            greedy = extend_to_maximal(self.graph, (), self.problem.weak)
            self.offer(greedy, self.graph.weight(greedy), "A greedy fill")

    def settle_case(self, promise: int, case: cp_sat.Case, seconds: float = math.inf) -> bool:
        """Have CP-SAT find the best set of a case that cannot beat `promise`.

        Returns False if `seconds` were too few, and raises TimeUp if the whole run is out of time.
        """
        import_module("ortools.sat.python.cp_model")  # the first time, this alone outlasts a short trial
        control = self.run.control.within(seconds).quietly()
        graph, run = self.graph, replace(self.run, control=control, trace=None)
        self.secure_a_set()
        result = cp_sat.solve(graph, run, set(self.best or ()), promise, case)
        settled = not self.problem.better(result.bound, graph.weight(result.chosen))
        self.used_cp_sat |= settled
        self.offer(result.chosen, graph.weight(result.chosen), "CP-SAT")
        if not settled and (seconds == math.inf or self.run.control.expired()):
            raise TimeUp
        return settled

    def text(self, amount: int) -> str:
        """An amount of the core in the user's units."""
        return self.original.text(amount * self.core.unit)

    def _update(self) -> None:
        self.proved = self.best is not None and self.weight == self.bound
        if self.proved:
            raise Proved
        weight = None if self.best is None else self.weight * self.core.unit
        self.run.report(self.original, "Closing in on the bound", weight, self.bound * self.core.unit)


def budget_proof(graph: Graph, unit: int) -> str:
    """Why no total exceeds the largest multiple of `unit` within budget."""
    if not graph.budget % unit:
        return "no set may exceed the budget"
    return f"every total is a multiple of {graph.text(unit)} within the budget"


class Goal:
    """The best set and bound as a growth sees it. A `mirrored` growth builds what the set leaves out."""

    def __init__(self, known: BestAndBound, mirrored: bool = False) -> None:
        self.known, self.mirrored, self.narrator = known, mirrored, known.narrator
        self.upward = mirrored or known.problem.maximal

    @property
    def best(self) -> int:
        return self.reflect(self.known.weight)

    @property
    def bound(self) -> int:
        return self.reflect(self.known.bound)

    def reflect(self, amount: int) -> int:
        return self.known.graph.total - amount if self.mirrored else amount

    def offer(self, growth: Growth, found_by: str) -> None:
        """Offer the growth's set, which must be feasible if it is within budget."""
        known, weight = self.known, self.reflect(growth.total)
        if weight <= known.graph.budget and known.problem.better(weight, known.weight):
            growth.steps.spend(len(growth.inside if self.mirrored else growth.members) >> 6)
            if self.mirrored:
                known.offer([v for v, gone in enumerate(growth.inside) if not gone], weight, found_by)
            else:
                known.offer(growth.members.copy(), weight, found_by)
