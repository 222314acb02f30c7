"""Cardinality SSG to Maximal SSG in a DAG with a unique sink (Theorem 2)."""

from collections.abc import Iterator, Set

from ssgviz.algorithms.best import best_set
from ssgviz.algorithms.running.control import Control
from ssgviz.model.checker import Fault, faults
from ssgviz.model.errors import InputError
from ssgviz.model.graph import Graph
from ssgviz.model.numbers import Number
from ssgviz.model.problems import MAXIMAL_SSG, SSG
from ssgviz.reductions.base import Piece, Reduction, Unsuitable, check_target_size, distinct, whole_between
from ssgviz.reductions.exact_weight import closed_set_of_weight
from ssgviz.reductions.undirected import size_fault


class CardinalityToMaximal(Reduction):
    id = "cardinality-maximal"
    name = "Cardinality SSG → Maximal SSG"
    citation = "Theorem 2"
    kind = "digraph"
    parameter = "set size p"
    problem = MAXIMAL_SSG
    construction = {
        "chain": "a chain of p + 1 vertices of weight p²B",
        "vertex": "copy each vertex, adding p²B + pB to its weight; sinks need the chain's end",
        "budget": "B′ ← p³B + 3p²B + B − 1;  q ← p³B + 2p²B + B",
    }

    def __init__(self, source: Graph, k: Number | None, away: bool = False) -> None:
        n, budget = source.n, source.budget
        self.p = p = whole_between(k, 1, n, "p")
        _check_source(source, p)
        self._link = p * p * budget
        self._raise = self._link + p * budget
        weights = [w + self._raise for w in source.weights] + [self._link] * (p + 1)
        arcs = [*source.arcs, *((v, n) for v in range(n) if not source.successors[v])]
        arcs += [(n + i + 1, n + i) for i in range(p)]
        check_target_size(len(weights), len(arcs), sum(weights), "Use a smaller budget or p.")
        self.source = source
        self.goal = (p**3 + 2 * p**2 + 1) * budget
        self.target = Graph(
            distinct([*source.names, *(f"d{i + 1}" for i in range(p + 1))]),
            weights,
            arcs,
            self.goal + self._link - 1,
        )
        self.formula = (
            f"q = p³B + 2p²B + B = {p**3}·{budget} + 2·{p**2}·{budget} + {budget} = {self.goal}, and "
            f"B′ = q + p²B − 1 = {self.target.budget}: below q there is always room for a chain vertex"
        )
        self.question = f"Is there a closed set of exactly {p} vertices and weight {budget}?"
        self.target_question = f"Is there a maximal set of weight at most q = {self.goal}?"

    def pieces(self) -> Iterator[Piece]:
        source, names = self.source, self.target.names
        end = names[source.n]
        text = (
            f"A chain of p + 1 = {self.p + 1} vertices of weight p²B = {self._link} ends "
            f"in {end}, the only sink."
        )
        yield Piece("chain", text, range(source.n, self.target.n))
        for v in source.sinks_first or ():
            sink = "" if source.successors[v] else f"; as a sink, it now needs {end}"
            text = (
                f"{names[v]} is copied with weight {self._raise} + {source.weights[v]} = "
                f"{self.target.weights[v]}"
            )
            yield Piece("vertex", f"{text}{sink}.", [v], source_vertices=[v])

    def forward(self, chosen: Set[int]) -> set[int]:
        return {*chosen, self.source.n}

    def backward(self, chosen: Set[int]) -> set[int]:
        return {v for v in chosen if v < self.source.n}

    def source_faults(self, chosen: Set[int]) -> list[Fault]:
        found, weight = faults(self.source, SSG, chosen), self.source.weight(chosen)
        if weight < self.source.budget:
            found.append(Fault("goal", f"It weighs {weight}, not {self.source.budget}."))
        return found + ([] if len(chosen) == self.p else [size_fault(len(chosen), str(self.p))])

    def solve_source(self, control: Control) -> Set[int]:
        answer, chosen = closed_set_of_weight(self.source, self.source.budget, control, size=self.p)
        return chosen if answer == "yes" else best_set(self.source, SSG, control.within(0.5)).chosen


def _check_source(source: Graph, p: int) -> None:
    if source.sinks_first is None:
        raise Unsuitable(
            "Theorem 2 needs a DAG, and this graph has a circuit. Condense it first.", "condensation"
        )
    if source.places or "." in source.budget_text:
        raise InputError("Theorem 2 needs whole numbers; scale the weights and the budget up.")
    for name, weight in zip(source.names, source.weights, strict=True):
        if not 1 <= weight <= source.budget - p:
            advice = f"Raise B to {weight + p} or more, or lower p; after clique-dag, take k ≥ 3."
            raise InputError(
                f"Theorem 2 needs 1 ≤ w(v) ≤ B − p = {source.budget - p}, and {name} weighs {weight}. "
                + (advice if weight else "Give it a weight of 1 or more.")
            )
