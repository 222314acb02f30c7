"""What pages ask of the workers. Each takes hashable arguments, and then a control."""

from dataclasses import dataclass

from ssgviz.algorithms.registry import ALGORITHMS, why_not
from ssgviz.algorithms.running.base import Run
from ssgviz.algorithms.running.control import Control
from ssgviz.api import Request, Solution, solve_traced
from ssgviz.debugger.forcing import Best, best_of_all, best_with, best_without
from ssgviz.model.classes import describe
from ssgviz.model.instance import Instance, graph_of
from ssgviz.model.limits import drawable
from ssgviz.model.numbers import Number
from ssgviz.model.problems import PROBLEMS
from ssgviz.reductions.base import Variant
from ssgviz.reductions.narration import can_draw, proof_trace
from ssgviz.reductions.proof import prove
from ssgviz.reductions.registry import build
from ssgviz.trace.packed import PackedTrace, pack
from ssgviz.trace.recorder import Recorder


@dataclass(frozen=True)
class Solved:
    solution: Solution
    trace: PackedTrace | None


@dataclass(frozen=True)
class Reduced:
    answer: str
    conclusion: str
    chosen: frozenset[int]  # the best set found in the target
    trace: PackedTrace | None


@dataclass(frozen=True)
class Survey:
    """The graph's class, and for each algorithm why it does not apply, or None if it does."""

    graph_class: str
    obstacles: dict[str, str | None]


def solve(instance: Instance, request: Request, control: Control) -> Solved:
    solution, trace = solve_traced(instance, request, control)
    return Solved(solution, pack(trace) if trace else None)


def survey(instance: Instance, request: Request, control: Control) -> Survey:
    graph = graph_of(instance)
    # A run that is shown step by step has tighter limits.
    trace = Recorder("") if drawable(graph.n, len(graph.arcs)) else None
    run = Run(PROBLEMS[request.problem], request.k, request.epsilon, trace=trace)
    return Survey(
        describe(graph), {name: why_not(algorithm, graph, run) for name, algorithm in ALGORITHMS.items()}
    )


def reduce(
    name: str, source: Instance, k: Number, variant: Variant, seconds: float, control: Control
) -> Reduced:
    reduction = build(name, source, k, *variant)
    proof = prove(reduction, control.within(seconds))
    trace = pack(proof_trace(reduction, proof, control)) if can_draw(reduction) else None
    return Reduced(proof.finding.answer, proof.conclusion(reduction), frozenset(proof.finding.chosen), trace)


def optimum(instance: Instance, problem: str, seconds: float, control: Control) -> Best:
    return best_of_all(graph_of(instance), PROBLEMS[problem], control.within(seconds))


def forced(
    instance: Instance, problem: str, vertex: int, seconds: float, control: Control
) -> tuple[Best, Best]:
    """The best sets with the vertex and without it."""
    graph, definition = graph_of(instance), PROBLEMS[problem]
    inside = best_with(graph, definition, vertex, control.within(seconds / 2))
    return inside, best_without(graph, definition, vertex, control.within(seconds / 2))
