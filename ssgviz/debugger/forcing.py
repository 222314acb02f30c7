"""The best solution with some vertices forced in or out."""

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
    return best_between(graph, problem, {vertex}, set(), control)


def best_without(graph: Graph, problem: Problem, vertex: int, control: Control) -> Best:
    return best_between(graph, problem, set(), {vertex}, control)


def best_between(
    graph: Graph, problem: Problem, inside: Set[int], outside: Set[int], control: Control
) -> Best:
    """The best set with all of `inside` and none of `outside`: take what is forced, and solve the rest."""
    forced = closure(graph, inside, problem.weak)
    if (room := graph.budget - graph.weight(forced)) < 0 or forced & outside:
        return Best(None, True)
    others = [v for v in range(graph.n) if v not in forced]
    barred = {i for i, v in enumerate(others) if v in outside}
    best = _best_avoiding(induced(graph, others, room), problem, barred, control)
    if best.chosen is None:
        return best
    chosen = forced | {others[i] for i in best.chosen}
    assert not faults(graph, problem, chosen)
    return Best(chosen, best.proved)


def _best_avoiding(graph: Graph, problem: Problem, barred: Set[int], control: Control) -> Best:
    if problem.maximal and barred:
        # A maximal set must leave no room for a barred vertex, so it cannot just be made too heavy.
        return _maximal_without(graph, problem, barred, control)
    budget = min(graph.budget, graph.total)
    weights = [budget + 1 if v in barred else weight for v, weight in enumerate(graph.weights)]
    priced_out = replace(graph, weights=weights, budget=budget, stated_budget=None)
    return best_of_all(priced_out, problem, control.quietly())


def _maximal_without(graph: Graph, problem: Problem, barred: Set[int], control: Control) -> Best:
    if not problem.weak and graph.sinks_first is None:
        condensation = condense(graph)
        components = {condensation.component[v] for v in barred}
        best = _maximal_without(condensation.dag, problem, components, control)
        return best if best.chosen is None else Best(condensation.expand(best.chosen), best.proved)
    try:
        model = ZeroOneModel(graph, problem, control)
    except TimeUp:
        return Best(None, False)
    for v in barred:
        model.model.add(model.chosen[v] == 0)
    while True:
        outcome = run_model(model.model, control, repeatable=graph.n <= 100, largest_coefficient=model.budget)
        if outcome.values is None:
            return Best(None, outcome.proved)
        chosen = model.members(outcome.values)
        if not (broken := faults(graph, problem, chosen)):
            return Best(chosen, outcome.proved)
        model.forbid_room_for(broken[0].vertices)
