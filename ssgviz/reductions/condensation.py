"""Any digraph to a DAG, with the solutions of SSG and Maximal SSG in bijection (Lemma 2)."""

from collections.abc import Iterator, Set
from dataclasses import replace

from ssgviz.algorithms.running.control import Control, TimeUp
from ssgviz.algorithms.sat.model import ZeroOneModel
from ssgviz.algorithms.sat.session import run_model
from ssgviz.model.checker import Fault, faults
from ssgviz.model.condensation import condense
from ssgviz.model.graph import Graph
from ssgviz.model.numbers import Number
from ssgviz.model.problems import SSG
from ssgviz.reductions.base import ALLOWED, Piece, Reduction, Variant, distinct, whole_budget


class DigraphToDag(Reduction):
    id = "condensation"
    name = "Digraph → DAG"
    citation = "Lemma 2"
    kind = "digraph"
    problem = SSG
    terms = ALLOWED
    construction = {
        "component": "each group of vertices that all need each other: one vertex, as heavy as the group",
        "budget": "keep B, and the arcs between groups",
    }

    def __init__(self, source: Graph, k: Number | None, variant: Variant) -> None:
        self.source, self.condensation = source, condense(source)
        self.target = replace(self.condensation.dag, names=distinct(self.condensation.dag.names))
        self.goal = whole_budget(source)
        self.formula = f"The budget B = {source.budget_text} stays as it is, for merging keeps every total"
        self.question = f"Does an allowed set weigh exactly {source.budget_text}?"
        self.target_question = self.question

    def pieces(self) -> Iterator[Piece]:
        source = self.source
        for c, members in enumerate(self.condensation.members):
            weight = source.text(self.target.weights[c])
            text = f"{source.names[members[0]]} lies on no circuit, so it is copied with its weight {weight}."
            if len(members) > 1:
                text = (
                    f"{source.set_text(members)} all need each other, so a set holds all or none. They "
                    f"become one vertex of weight {weight}."
                )
            yield Piece("component", text, [c], source_vertices=members)

    def forward(self, chosen: Set[int]) -> set[int]:
        return {self.condensation.component[v] for v in chosen}

    def backward(self, chosen: Set[int]) -> set[int]:
        return self.condensation.expand(chosen)

    def source_faults(self, chosen: Set[int]) -> list[Fault]:
        source = self.source
        found, weight = faults(source, SSG, chosen), source.weight(chosen)
        if not found and weight < self.goal:
            found.append(
                Fault("goal", f"It is allowed, but weighs {source.text(weight)}, not {source.budget_text}.")
            )
        return found

    def solve_source(self, control: Control) -> Set[int]:
        # Every solver here condenses first, so the source gets the plain 0/1 model instead.
        try:
            model = ZeroOneModel(self.source, SSG, control)
        except TimeUp:
            return set()
        values = run_model(model.model, control, repeatable=True, largest_coefficient=model.budget).values
        return model.members(values) if values else set()
