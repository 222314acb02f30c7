"""Feasibility of a set, straight from the definitions."""

from collections.abc import Iterator, Set
from dataclasses import dataclass
from typing import Literal

from ssgviz.model.closure import ClosedSet
from ssgviz.model.graph import Arc, Graph
from ssgviz.model.numbers import exact_difference, number_text
from ssgviz.model.problems import Problem

# "goal" is for the questions that reductions ask: the set is allowed, but does not answer yes.
Kind = Literal["arc", "forced", "budget", "not-maximal", "goal"]


@dataclass(frozen=True)
class Fault:
    """One broken constraint. `vertices` are the outside vertices at fault, and `arcs` the evidence."""

    kind: Kind
    message: str
    vertices: tuple[int, ...] = ()
    arcs: tuple[Arc, ...] = ()


def faults(graph: Graph, problem: Problem, chosen: Set[int]) -> list[Fault]:
    """Every constraint that `chosen` breaks; none if it is feasible.

    Maximality is a question about otherwise feasible sets, so it is examined last, and only for those.
    """
    found = list(_forced_vertices(graph, chosen) if problem.weak else _leaving_arcs(graph, chosen))
    weight = graph.weight(chosen)
    if weight > graph.budget:
        over = number_text(exact_difference(graph.value(weight), graph.budget_value))
        found.append(
            Fault("budget", f"w(S) = {graph.text(weight)} is {over} over the budget {graph.budget_text}.")
        )
    if problem.maximal and not found:
        extension = next(ClosedSet(graph, problem.weak, chosen).extensions(), None)
        if extension:
            grown = graph.text(weight + graph.weight(extension))
            message = (
                f"S is not maximal: {graph.set_text(extension)} can be added, "
                f"for a total of {grown} ≤ {graph.budget_text}."
            )
            found.append(Fault("not-maximal", message, tuple(sorted(extension))))
    return found


def _leaving_arcs(graph: Graph, chosen: Set[int]) -> Iterator[Fault]:
    names = graph.names
    for u, v in graph.arcs:
        if u in chosen and v not in chosen:
            yield Fault("arc", f"{names[u]} is in S and needs {names[v]}, which is not.", (v,), ((u, v),))


def _forced_vertices(graph: Graph, chosen: Set[int]) -> Iterator[Fault]:
    for v, forcers in enumerate(graph.predecessors):
        if forcers and v not in chosen and all(map(chosen.__contains__, forcers)):
            message = (
                f"{graph.names[v]} is not in S, but is forced: S holds all its feeders, "
                f"{graph.set_text(forcers)}."
            )
            yield Fault("forced", message, (v,), tuple((u, v) for u in forcers))
