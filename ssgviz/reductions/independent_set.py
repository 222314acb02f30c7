"""Independent Set to SSGW, and Independent Dominating Set to Maximal SSGW (Theorem 3)."""

from collections.abc import Iterator, Set

from ssgviz.algorithms.running.control import Control
from ssgviz.model.checker import Fault
from ssgviz.model.graph import Graph
from ssgviz.model.numbers import Number
from ssgviz.model.problems import MAXIMAL_SSGW, SSGW
from ssgviz.reductions.base import Piece, Reduction, Variant, whole_between
from ssgviz.reductions.incidence import incidence_graph, incidence_pieces, shrink_edge_vertices
from ssgviz.reductions.undirected import as_undirected, best_source_set, neighbours, size_fault
from ssgviz.trace.record import SceneRecord


class IndependentSetToSsgw(Reduction):
    """The target does not depend on k, which only phrases the question."""

    id = "is-ssgw"
    name = "Independent Set → SSGW"
    citation = "Theorem 3.1"
    kind = "undirected"
    parameter = "set size k"
    problem = SSGW
    terms = "A set is independent if no edge joins two of its vertices."
    construction = {
        "vertex": "copy each of the n vertices, with weight 1",
        "edge": "each edge: a vertex of weight n + 1, fed by both its ends",
        "budget": "B ← n, so that no edge's vertex fits",
    }

    def __init__(self, source: Graph, k: Number | None, variant: Variant) -> None:
        self.source = source = as_undirected(source)
        n = source.n
        self.goal = min(1, n) if k is None else whole_between(k, 1, n)
        self.target = incidence_graph(source, n + 1, n, edges_need_ends=False)
        self.formula = (
            f"The budget is B = {n}, so that all the copied vertices fit together, but no edge's vertex of "
            f"weight {n + 1} does"
        )
        self._wanted = f"at {'most' if self.problem.maximal else 'least'} {self.goal}"
        kind = "independent dominating" if self.problem.maximal else "independent"
        self.question = f"Is there an {kind} set of size {self._wanted}?"
        sought = "a maximal set" if self.problem.maximal else "an allowed set within budget"
        self.target_question = f"Does {sought} weigh {self._wanted}?"

    def pieces(self) -> Iterator[Piece]:
        weight = self.source.n + 1
        return incidence_pieces(
            self.source,
            "so that the weight of a set is its size",
            lambda u, v: (
                f"of weight {weight}. Only {u} and {v} feed it, so a set with both is forced to take it"
            ),
        )

    def forward(self, chosen: Set[int]) -> set[int]:
        return set(chosen)

    def backward(self, chosen: Set[int]) -> set[int]:
        return set(chosen)

    def source_faults(self, chosen: Set[int]) -> list[Fault]:
        names = self.source.names
        found = [
            Fault("arc", f"{names[u]} and {names[v]} are joined by an edge.", (), ((u, v),))
            for u, v in self.source.arcs
            if u in chosen and v in chosen
        ]
        if self.problem.maximal:
            found += [
                Fault("not-maximal", f"{names[v]} has no neighbour in the set.", (v,))
                for v, near in enumerate(neighbours(self.source))
                if v not in chosen and near.isdisjoint(chosen)
            ]
        if not found and self.problem.better(self.goal, len(chosen)):
            found.append(size_fault(len(chosen), self._wanted))
        return found

    def solve_source(self, control: Control) -> Set[int]:
        return best_source_set(self.source, "dominating" if self.problem.maximal else "independent", control)

    def decorate(self, scene: SceneRecord) -> None:
        shrink_edge_vertices(scene, self.source)


class DominatingSetToMaximalSsgw(IndependentSetToSsgw):
    id = "isds-maximal-ssgw"
    name = "Independent Dominating Set → Maximal SSGW"
    citation = "Theorem 3.2"
    problem = MAXIMAL_SSGW
    terms = (
        "A set is independent if no edge joins two of its vertices, and dominating if every other vertex "
        "has a neighbour in it."
    )
