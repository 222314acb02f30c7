"""Clique in any graph to SSG and Cardinality SSG in a DAG (Corollaries 1 and 2)."""

from collections.abc import Iterator, Set

from ssgviz.model.graph import Graph
from ssgviz.model.numbers import Number
from ssgviz.reductions.base import Piece, whole_between
from ssgviz.reductions.clique import FromClique
from ssgviz.reductions.incidence import incidence_graph, incidence_pieces, shrink_edge_vertices
from ssgviz.reductions.undirected import as_undirected
from ssgviz.trace.record import SceneRecord


class CliqueToDag(FromClique):
    """`cardinality` is p: every closed set of weight B has exactly that many vertices."""

    id = "clique-dag"
    name = "Clique → Cardinality SSG"
    citation = "Corollaries 1 and 2"
    construction = {
        "vertex": "each vertex: a vertex of weight 1",
        "edge": "each edge: a vertex of weight 6n, which needs both ends",
        "budget": "B ← 3nk(k − 1) + k;  p ← k + k(k − 1)/2",
    }

    def __init__(self, source: Graph, k: Number | None, away: bool = False) -> None:
        self.source = source = as_undirected(source)
        n = source.n
        self.k = k = whole_between(k, 2, n)
        self.cardinality = k + k * (k - 1) // 2
        self.target = incidence_graph(source, 6 * n, 3 * n * k * (k - 1) + k, edges_need_ends=True)
        self.formula = (
            f"B = 3nk(k − 1) + k = 3·{n}·{k}·{k - 1} + {k} = {self.target.budget}: {k * (k - 1) // 2} of the "
            f"edges and {k} of the vertices, so p = {self.cardinality} in all"
        )
        self.ask()

    def pieces(self) -> Iterator[Piece]:
        return incidence_pieces(
            self.source, lambda u, v: f"of weight 6n = {6 * self.source.n} that needs {u} and {v}"
        )

    def forward(self, chosen: Set[int]) -> set[int]:
        source = self.source
        return {
            *chosen,
            *(source.n + e for e, (u, v) in enumerate(source.arcs) if u in chosen and v in chosen),
        }

    def backward(self, chosen: Set[int]) -> set[int]:
        return {v for v in chosen if v < self.source.n}

    def decorate(self, scene: SceneRecord) -> None:
        shrink_edge_vertices(scene, self.source)
