"""The 0/1 model of each problem."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence, Set
from itertools import accumulate, pairwise
from typing import TYPE_CHECKING

from ssgviz.algorithms.running.control import Control
from ssgviz.model.graph import Graph
from ssgviz.model.problems import Problem

if TYPE_CHECKING:
    from ortools.sat.python.cp_model import LiteralT


class ZeroOneModel:
    """`chosen[v]` says that v is in S, and `total` is w(S) in `unit`s. Building may raise TimeUp.

    Maximality is stated for one vertex at a time, which is all of it on a DAG. With circuits,
    `forbid_room_for` adds the rest as it is needed. Given a `threshold`, only lighter vertices are
    kept from joining, and it is for the caller to leave no room for the rest.
    """

    def __init__(
        self, graph: Graph, problem: Problem, control: Control, threshold: int | None = None
    ) -> None:
        from ortools.sat.python import cp_model

        self.graph, self.problem, self._polled = graph, problem, control.polled
        self.unit = math.gcd(*graph.weights) or 1
        self.budget = min(graph.budget, graph.total) // self.unit
        self.weights = [w // self.unit for w in graph.weights]
        self.model = model = cp_model.CpModel()
        self.chosen = [model.new_int_var(0, int(w <= self.budget), "") for w in self._polled(self.weights)]
        self._fitting = [v for v, w in enumerate(self.weights) if 0 < w <= self.budget]
        self.total = cp_model.LinearExpr.weighted_sum(
            self.chosen, [w if w <= self.budget else 0 for w in self.weights]
        )
        model.add(self.total <= self.budget)
        self._state_arcs()
        if not problem.maximal:
            # `maximize` appends term by term, for half a second on a large graph, and cannot be stopped.
            objective = model.proto.objective
            objective.vars.extend(self._fitting)
            objective.coeffs.extend([-self.weights[v] for v in self._fitting])
            objective.scaling_factor = -1
            return
        if threshold is None:
            total = model.new_int_var(0, self.budget, "")
            model.add(total == self.total)
            self.total = total
        self._state_maximality(threshold)
        model.minimize(self.total)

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
        low, high = -(-low // self.unit), high // self.unit
        self.model.add_linear_constraint(self.total, low, high)
        # With nearly equal weights this all but fixes the size of S, which the linear bound then exploits.
        rising = sorted(w for w in self.weights if w <= self.budget)
        fewest = bisect_left([0, *accumulate(reversed(rising))], low)
        most = bisect_right(list(accumulate(rising)), high)
        if rising and rising[0] < rising[-1] and 0 <= most - fewest <= 1 + most // 50:
            self.model.add_linear_constraint(sum(self.chosen), fewest, most)

    def count_first(self) -> None:
        """For nearly equal weights: state the total by the size of S, and advise deciding that first.

        With the size fixed, only the small excesses over the least weight are left to add up.
        """
        from ortools.sat.python import cp_model

        model, weights = self.model, self.weights
        falling = sorted(self._fitting, key=lambda v: -weights[v])
        chosen, least = [self.chosen[v] for v in falling], weights[falling[-1]]
        size = model.new_int_var(0, len(chosen), "")
        model.add(size == sum(chosen))
        total = least * size + cp_model.LinearExpr.weighted_sum(chosen, [weights[v] - least for v in falling])
        if self.problem.maximal:
            model.add(self.total == total)
        else:
            self.total = total
            model.maximize(total)
        better = cp_model.SELECT_MIN_VALUE if self.problem.maximal else cp_model.SELECT_MAX_VALUE
        model.add_decision_strategy([size, *chosen], cp_model.CHOOSE_FIRST, better)

    def suggest(self, vertices: Set[int]) -> None:
        """Let the search start from this set."""
        self.model.clear_hints()  # type: ignore[no-untyped-call]
        for v, variable in enumerate(self._polled(self.chosen)):
            self.model.add_hint(variable, v in vertices)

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

    def _state_maximality(self, threshold: int | None) -> None:
        """Each vertex is in S, or would force a successor, or is too heavy for the room that is left."""
        graph, chosen = self.graph, self.chosen
        no_room = self._room_literals() if threshold is None else {}
        limit = graph.budget + 1 if threshold is None else threshold
        excuses: dict[int, list[LiteralT]] = {
            v: [chosen[v]] for v, w in enumerate(graph.weights) if w < limit
        }
        for u, forcers in enumerate(self._polled(graph.predecessors)):
            exposed = [v for v in forcers if v in excuses]
            several = self.problem.weak and len(forcers) > 1
            blocks = (
                self._last_missing(u, exposed) if several and exposed else dict.fromkeys(exposed, ~chosen[u])
            )
            for v, literal in blocks.items():
                excuses[v].append(literal)
        for v, literals in self._polled(excuses.items()):
            full = no_room.get(self.weights[v])
            self.model.add_bool_or(literals if full is None else [*literals, full])

    def _room_literals(self) -> "dict[int, LiteralT]":
        """For each weight t, a literal that says w(S) > B − t."""
        from ortools.sat.python import cp_model

        model, levels = self.model, sorted({w for w in self.weights if 0 < w <= self.budget})
        literals = [model.new_bool_var("") for _ in self._polled(levels)]
        for level, literal in self._polled(zip(levels, literals, strict=True)):
            model.add(self.total > self.budget - level).only_enforce_if(literal)
            model.add(self.total <= self.budget - level).only_enforce_if(~literal)
        for lighter, heavier in self._polled(pairwise(literals)):
            model.add_implication(lighter, heavier)
        # The steps of the true literals add up to B + 1 − t for the least true t: one tight inequality.
        steps = [above - level for level, above in pairwise([*levels, self.budget + 1])]
        model.add(self.total >= cp_model.LinearExpr.weighted_sum(literals, steps))
        return dict(zip(levels, literals, strict=True))

    def _last_missing(self, u: int, exposed: list[int]) -> "dict[int, LiteralT]":
        """For each of `exposed`, a literal that implies that u is out and its other in-neighbours are in."""
        model, chosen, forcers = self.model, self.chosen, self.graph.predecessors[u]
        if len(forcers) == 2 and self.weights[u] > self.budget:
            return {v: chosen[other] for v, other in (forcers, forcers[::-1]) if v in exposed}
        literals: dict[int, LiteralT] = {v: model.new_bool_var("") for v in exposed}
        none = model.new_bool_var("")
        model.add_exactly_one([none, *literals.values()])
        model.add_implication(chosen[u], none)
        for v in forcers:
            model.add_bool_or([none, chosen[v], *([literals[v]] if v in literals else [])])
            if v in literals:
                model.add_implication(literals[v], ~chosen[v])
        return literals
