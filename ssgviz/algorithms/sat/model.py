"""The 0/1 model of each problem."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, TypeVar

from ssgviz.algorithms.control import Control, TimeUp
from ssgviz.model.graph import Graph
from ssgviz.model.problems import Problem

if TYPE_CHECKING:
    from ortools.sat.python.cp_model import LiteralT

T = TypeVar("T")


class ZeroOneModel:
    """`chosen[v]` says that v is in S, and `total` is w(S) in `unit`s. Building may raise TimeUp.

    Maximality is stated for one vertex at a time, which is all of it on a DAG. With circuits,
    `forbid_room_for` adds the rest as it is needed.
    """

    def __init__(self, graph: Graph, problem: Problem, control: Control) -> None:
        from ortools.sat.python import cp_model

        self.graph, self.problem, self._control = graph, problem, control
        self.unit = math.gcd(*graph.weights) or 1
        self.budget = min(graph.budget, graph.total) // self.unit
        self.weights = [w // self.unit for w in graph.weights]
        self.model = model = cp_model.CpModel()
        self.chosen = [model.new_int_var(0, int(w <= self.budget), "") for w in self._polled(self.weights)]
        self.total = cp_model.LinearExpr.weighted_sum(
            self.chosen, [w if w <= self.budget else 0 for w in self.weights]
        )
        model.add(self.total <= self.budget)
        self._state_arcs()
        if problem.maximal:
            self._state_maximality()
            model.minimize(self.total)
        else:
            model.maximize(self.total)

    def members(self, values: Sequence[int]) -> set[int]:
        """The set that a solution stands for."""
        return {v for v in range(self.graph.n) if values[v]}

    def proved_bound(self, reported: float) -> int:
        """A bound that CP-SAT reports as a double, moved outward by more than its rounding error."""
        margin = abs(reported) * 2.0**-50 + 1e-6
        units = math.ceil(reported - margin) if self.problem.maximal else math.floor(reported + margin)
        return units * self.unit

    def demand_between(self, low: int, high: int) -> None:
        """Admit only sets that weigh from `low` to `high`."""
        self.model.add_linear_constraint(self.total, -(-low // self.unit), high // self.unit)

    def forbid_room_for(self, extension: Sequence[int]) -> None:
        """For Maximal SSGW: S holds all of `extension`, or adding it forces more, or it does not fit."""
        model, chosen, graph, added = self.model, self.chosen, self.graph, set(extension)
        held, full = model.new_bool_var(""), model.new_bool_var("")
        model.add_bool_and(chosen[v] for v in extension).only_enforce_if(held)
        model.add(self.total > self.budget - graph.weight(extension) // self.unit).only_enforce_if(full)
        excuses = [held, full]
        for u in sorted({u for v in extension for u in graph.successors[v]} - added):
            excuses.append(forced := model.new_bool_var(""))
            others = [chosen[v] for v in graph.predecessors[u] if v not in added]
            model.add_bool_and([~chosen[u], *others]).only_enforce_if(forced)
        model.add_bool_or(excuses)

    def _state_arcs(self) -> None:
        model, chosen = self.model, self.chosen
        if self.problem.weak:
            for v, forcers in enumerate(self._polled(self.graph.predecessors)):
                if forcers:
                    model.add_bool_or([chosen[v], *(~chosen[u] for u in forcers)])
        else:
            for u, v in self._polled(self.graph.arcs):
                model.add_implication(chosen[u], chosen[v])

    def _state_maximality(self) -> None:
        """Each vertex is in S, or would force a successor, or is too heavy for the room that is left."""
        no_room = self._room_literals()
        blocks = self._nearly_forced() if self.problem.weak else [~x for x in self.chosen]
        for v, weight in enumerate(self._polled(self.weights)):
            if weight <= self.budget:
                excuses = [self.chosen[v], *(blocks[u] for u in self.graph.successors[v])]
                self.model.add_bool_or([*excuses, no_room[weight]] if weight else excuses)

    def _room_literals(self) -> "dict[int, LiteralT]":
        """For each weight t, a literal that implies w(S) > B − t."""
        from ortools.sat.python import cp_model

        model, levels = self.model, sorted({w for w in self.weights if 0 < w <= self.budget})
        literals = [model.new_bool_var("") for _ in self._polled(levels)]
        for lighter, heavier in self._polled(pairwise(literals)):
            model.add_implication(lighter, heavier)
        # The steps of the true literals add up to B + 1 − t for the least true t: one tight inequality.
        steps = [above - level for level, above in pairwise([*levels, self.budget + 1])]
        model.add(self.total >= cp_model.LinearExpr.weighted_sum(literals, steps))
        return dict(zip(levels, literals, strict=True))

    def _nearly_forced(self) -> "list[LiteralT]":
        """For each vertex, a literal that implies that it is out and at most one in-neighbour is."""
        model, chosen = self.model, self.chosen
        literals: list[LiteralT] = []
        for v, forcers in enumerate(self._polled(self.graph.predecessors)):
            if len(forcers) < 2:
                literals.append(~chosen[v])
                continue
            literals.append(nearly := model.new_bool_var(""))
            model.add_implication(nearly, ~chosen[v])
            model.add(sum(chosen[u] for u in forcers) >= (len(forcers) - 1) * nearly)
        return literals

    def _polled(self, items: Iterable[T]) -> Iterator[T]:
        for number, item in enumerate(items):
            if not number % 256 and self._control.expired():
                raise TimeUp
            yield item
