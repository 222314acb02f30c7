"""Cardinality SSG to Maximal SSG in a DAG with a unique sink (Theorem 2)."""

from collections.abc import Iterator, Set

from ssgviz.algorithms.best import best_set
from ssgviz.algorithms.running.control import Control
from ssgviz.model.checker import Fault, faults
from ssgviz.model.errors import InputError
from ssgviz.model.graph import Graph
from ssgviz.model.numbers import Number
from ssgviz.model.problems import MAXIMAL_SSG, SSG
from ssgviz.model.wording import count
from ssgviz.reductions.base import (
    ALLOWED,
    CARDINALITY,
    Piece,
    Reduction,
    Unsuitable,
    Variant,
    check_target_size,
    distinct,
    whole_between,
)
from ssgviz.reductions.exact_weight import closed_set_of_weight
from ssgviz.reductions.undirected import size_fault


class CardinalityToMaximal(Reduction):
    id = "cardinality-maximal"
    name = "Cardinality SSG → Maximal SSG"
    citation = "Theorem 2"
    kind = "digraph"
    parameter = "set size p"
    problem = MAXIMAL_SSG
    terms = f"{ALLOWED} {CARDINALITY}"
    construction = {
        "chain": "a chain of p + 1 links, each of weight p²B",
        "vertex": "copy each vertex, heavier by one link and pB; all need the first link",
        "budget": (
            "goal q ← the first link and p copies of a set of weight B; the new budget is just under one "
            "link more"
        ),
    }

    def __init__(self, source: Graph, k: Number | None, variant: Variant) -> None:
        n, budget = source.n, source.budget
        self.p = p = whole_between(k, 1, n, "p")
        _check_source(source, p)
        self.link = p * p * budget
        self.surcharge = self.link + p * budget
        weights = [w + self.surcharge for w in source.weights] + [self.link] * (p + 1)
        arcs = [*source.arcs, *((v, n) for v in range(n) if not source.successors[v])]
        arcs += [(n + i + 1, n + i) for i in range(p)]
        check_target_size(len(weights), len(arcs), sum(weights), "Use a smaller budget or p.")
        self.source = source
        self.goal = (p**3 + 2 * p**2 + 1) * budget
        self.target = Graph(
            distinct([*source.names, *(f"d{i + 1}" for i in range(p + 1))]),
            weights,
            arcs,
            self.goal + self.link - 1,
        )
        self.formula = (
            f"The first link and {count(p, 'copy', 'copies')} of a set of weight {budget} weigh q = "
            f"{self.link} + {p}·{self.surcharge} + {budget} = {self.goal}. The target's budget is "
            f"{self.target.budget}, so that q leaves just too little room for another link"
        )
        self.question = (
            f"Is there an allowed set of exactly {count(p, 'vertex', 'vertices')} and weight {budget}?"
        )
        self.target_question = f"Does a maximal set weigh at most q = {self.goal}?"

    def pieces(self) -> Iterator[Piece]:
        source, names = self.source, self.target.names
        first = names[source.n]
        text = (
            f"A chain of {self.p + 1} links of weight {self.link} starts at {first}, and each link needs "
            "the one before. It is a filler: a set that is too light can always take the next link."
        )
        yield Piece("chain", text, range(source.n, self.target.n))
        for v in source.sinks_first or ():
            sink = "" if source.successors[v] else f" It needed nothing, and now needs {first}."
            text = (
                f"{names[v]} is copied with weight {self.surcharge} + {source.weights[v]} = "
                f"{self.target.weights[v]}. Every copy gains the same, so a set's weight also counts its "
                "copies."
            )
            yield Piece("vertex", text + sink, [v], source_vertices=[v])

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
            "Theorem 2 needs a graph with no circuit, and this one has some, which must be merged first.",
            "condensation",
        )
    if source.places or "." in source.budget_text:
        raise InputError("Theorem 2 needs whole numbers; scale the weights and the budget up.")
    for name, weight in zip(source.names, source.weights, strict=True):
        if not 1 <= weight <= source.budget - p:
            advice = (
                f"Raise B to {weight + p} or more, or lower p; for a target built from Clique, take k ≥ 3."
            )
            raise InputError(
                f"Theorem 2 needs every weight to be from 1 to B − p = {source.budget - p}, and {name} "
                f"weighs {weight}. " + (advice if weight else "Give it a weight of 1 or more.")
            )
