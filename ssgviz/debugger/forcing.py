"""The best solution with one vertex forced in or out."""

from collections.abc import Set
from dataclasses import dataclass, replace

from ssgviz.algorithms.best import best_set
from ssgviz.algorithms.running.control import Control, TimeUp
from ssgviz.algorithms.sat.model import ZeroOneModel
from ssgviz.algorithms.sat.session import run_model
from ssgviz.model.checker import faults
from ssgviz.model.closure import closure
from ssgviz.model.condensation import condense
from ssgviz.model.graph import Graph
from ssgviz.model.problems import Problem
from ssgviz.model.subgraph import induced


@dataclass(frozen=True)
class Best:
    """`chosen` is None if no set was found. If `proved`, there is no better set, or none at all."""

    chosen: Set[int] | None
    proved: bool


def best_of_all(graph: Graph, problem: Problem, control: Control) -> Best:
    result = best_set(graph, problem, control)
    return Best(result.chosen, graph.weight(result.chosen) == result.bound)


def best_with(graph: Graph, problem: Problem, vertex: int, control: Control) -> Best:
    """Take the vertex with all that it forces, and solve what remains."""
    forced = closure(graph, [vertex], problem.weak)
    if (room := graph.budget - graph.weight(forced)) < 0:
        return Best(None, True)
    others = [v for v in range(graph.n) if v not in forced]
    best = best_of_all(induced(graph, others, room), problem, control.quietly())
    return _checked(graph, problem, Best(forced | {others[i] for i in best.chosen or ()}, best.proved))


def best_without(graph: Graph, problem: Problem, vertex: int, control: Control) -> Best:
    if problem.maximal:
        # A maximal set must leave no room for the vertex, so it cannot just be made too heavy.
        return _checked(graph, problem, _maximal_without(graph, problem, vertex, control))
    budget, weights = min(graph.budget, graph.total), list(graph.weights)
    weights[vertex] = budget + 1
    priced_out = replace(graph, weights=weights, budget=budget, stated_budget=None)
    return _checked(graph, problem, best_of_all(priced_out, problem, control.quietly()))


def _maximal_without(graph: Graph, problem: Problem, vertex: int, control: Control) -> Best:
    if not problem.weak and graph.sinks_first is None:
        condensation = condense(graph)
        best = _maximal_without(condensation.dag, problem, condensation.component[vertex], control)
        return best if best.chosen is None else Best(condensation.expand(best.chosen), best.proved)
    try:
        model = ZeroOneModel(graph, problem, control)
    except TimeUp:
        return Best(None, False)
    model.model.add(model.chosen[vertex] == 0)
    while True:
        outcome = run_model(model.model, control, repeatable=graph.n <= 100, largest_coefficient=model.budget)
        if outcome.values is None:
            return Best(None, outcome.proved)
        chosen = model.members(outcome.values)
        if not (broken := faults(graph, problem, chosen)):
            return Best(chosen, outcome.proved)
        model.forbid_room_for(broken[0].vertices)


def _checked(graph: Graph, problem: Problem, best: Best) -> Best:
    assert best.chosen is None or not faults(graph, problem, best.chosen)
    return best
