"""What is settled before any table: the vertices that can fit, their order, and the rule for keys."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from ssgviz.algorithms.bits import mask_of
from ssgviz.algorithms.greedy.masks import Descendants
from ssgviz.algorithms.running.control import Control
from ssgviz.algorithms.sweep.keys import Excused, Promises, Rule, RuledOut
from ssgviz.algorithms.sweep.order import narrow_order
from ssgviz.model.graph import Arc, Graph
from ssgviz.model.problems import Problem


@dataclass(frozen=True)
class Plan:
    """Lists go by place in `order`. Weights and the budget count `unit`s, the weights' common divisor."""

    problem: Problem
    order: list[int]
    dropped: frozenset[int]
    later: list[list[int]]  # the places of each vertex's neighbours that come after it
    weights: list[int]
    budget: int
    unit: int
    rule: Rule[Any]

    @cached_property
    def width(self) -> int:
        """The largest total that a row could hold."""
        return min(self.budget, sum(self.weights))

    @cached_property
    def shifts(self) -> list[int]:
        """The weights, but none longer than it takes to push a whole row past the budget."""
        return [min(weight, self.width + 1) for weight in self.weights]

    def lighter_than(self, threshold: int) -> int:
        return mask_of(i for i, weight in enumerate(self.weights) if weight < threshold)

    def crossing(self, line: int) -> list[tuple[int, int]]:
        """The arcs between the first `line` vertices and the rest, as (earlier place, later place)."""
        return [(i, j) for i in range(line) for j in self.later[i] if j >= line]

    def arc(self, earlier: int, later: int) -> Arc:
        """The graph's arc between two places."""
        u, v = self.order[earlier], self.order[later]
        return (u, v) if _feeders_first(self.problem) else (v, u)


@lru_cache(maxsize=4)
def plan_sweep(dag: Graph, problem: Problem) -> Plan:
    with_needs = () if problem.weak else Descendants(dag, Control()).weights
    dropped = frozenset(v for v, weight in enumerate(with_needs) if weight > dag.budget)
    needs, needed_by = (
        {v: [u for u in lists[v] if u not in dropped] for v in range(dag.n) if v not in dropped}
        for lists in (dag.successors, dag.predecessors)
    )
    before, after = (needed_by, needs) if _feeders_first(problem) else (needs, needed_by)
    order = narrow_order(before, after)
    place = {v: i for i, v in enumerate(order)}
    later = [sorted(place[u] for u in after[v]) for v in order]
    masks = [mask_of(places) for places in later]
    rule: Rule[Any]
    if _feeders_first(problem):
        rule = Excused(masks, mask_of(place[v] for v in order if not before[v]))
    elif problem.weak:
        rule = Promises(masks)
    else:
        for i in reversed(range(len(order))):
            for j in later[i]:
                masks[i] |= masks[j]
        rule = RuledOut(masks)
    unit = math.gcd(*(dag.weights[v] for v in order)) or 1
    weights = [dag.weights[v] // unit for v in order]
    return Plan(problem, order, dropped, later, weights, dag.budget // unit, unit, rule)


def _feeders_first(problem: Problem) -> bool:
    return problem.weak and not problem.maximal
