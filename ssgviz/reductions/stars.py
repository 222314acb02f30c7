"""Subset Sum and the lazy bureaucrat's problem to a star with a zero-weight centre (Proposition 1)."""

from collections.abc import Iterator, Set
from dataclasses import replace

from ssgviz.algorithms.best import best_set
from ssgviz.algorithms.running.control import Control
from ssgviz.layout.tidy import ring
from ssgviz.model.checker import Fault, faults
from ssgviz.model.errors import InputError
from ssgviz.model.graph import Graph
from ssgviz.model.numbers import Number, number_text, scale_up
from ssgviz.model.problems import MAXIMAL_SSG, SSG
from ssgviz.reductions.base import Piece, Reduction, Variant, check_target_size, distinct, whole_budget


class SubsetSumToStar(Reduction):
    """The weak problem has the same optimum on this target."""

    id = "subset-sum-tree"
    name = "Subset Sum → SSG on a tree"
    citation = "Proposition 1.1"
    kind = "numbers"
    problem = SSG
    construction = {
        "centre": "a centre of weight 0",
        "leaf": "each number: a leaf of that weight, joined to the centre",
        "budget": "keep B",
    }

    def __init__(self, source: Graph, k: Number | None, variant: Variant) -> None:
        n = source.n
        if source.arcs:
            raise InputError("This reduction starts from a plain list of numbers, and this input has arcs.")
        check_target_size(n + 1, n, source.total)
        self._away = away = variant.away
        self.source = replace(source, positions=ring(n, 84))
        self.target = replace(
            source,
            names=distinct([*source.names, "r"]),
            weights=[*source.weights, 0],
            arcs=[(n, v) if away else (v, n) for v in range(n)],
            positions=[*ring(max(n, 7), 100)[:n], (0, 0)] if n < 3 else [*ring(n, max(100, 700 / n)), (0, 0)],
        )
        self.formula = f"B = {source.budget_text} stays as it is, for the centre weighs nothing"
        self.terms = ""
        self._ask(k)

    def _ask(self, k: Number | None) -> None:
        source = self.source
        self.goal = whole_budget(source)
        self.question = f"Do some of the numbers add up to exactly {source.budget_text}?"
        self.target_question = f"Is the optimum of SSG {source.budget_text}?"

    def pieces(self) -> Iterator[Piece]:
        source, centre = self.source, self.target.names[-1]
        direction = "away from" if self._away else "toward"
        yield Piece(
            "centre", f"The centre {centre} weighs 0, and all arcs will point {direction} it.", [source.n]
        )
        for v, weight in enumerate(source.weights):
            text = f"The number {source.text(weight)} becomes the leaf {source.names[v]} of that weight."
            yield Piece("leaf", text, [v], source_vertices=[v])

    def forward(self, chosen: Set[int]) -> set[int]:
        # A centre that needs every leaf can join only when they all have.
        return set(chosen) if self._away and len(chosen) < self.source.n else {*chosen, self.source.n}

    def backward(self, chosen: Set[int]) -> set[int]:
        return set(chosen) - {self.source.n}

    def source_faults(self, chosen: Set[int]) -> list[Fault]:
        found, total = faults(self.source, self.problem, chosen), self.source.weight(chosen)
        if not found and self.problem.better(self.goal, total):
            excess = "too much" if self.problem.maximal else "too little"
            found.append(
                Fault("goal", f"Its numbers add up to {self.source.text(total)}, which is {excess}.")
            )
        return found

    def solve_source(self, control: Control) -> Set[int]:
        return best_set(self.source, self.problem, control).chosen


class LazyBureaucratToStar(SubsetSumToStar):
    id = "lazy-tree"
    name = "Lazy Bureaucrat → Maximal SSG on a tree"
    citation = "Proposition 1.2"
    parameter = "most work k"
    problem = MAXIMAL_SSG

    def _ask(self, k: Number | None) -> None:
        source = self.source
        self.goal = source.budget if k is None else scale_up(k, source.places)
        most = source.budget_text if k is None else number_text(k)
        self.question = (
            f"Can numbers adding up to at most {most} leave no room for another within {source.budget_text}?"
        )
        self.target_question = f"Is the optimum of Maximal SSG at most {most}?"
