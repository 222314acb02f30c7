"""Clique in any graph to SSG and Cardinality SSG in a DAG (Corollaries 1 and 2)."""

from collections.abc import Iterable, Iterator, Set

from ssgviz.model.graph import Graph
from ssgviz.model.numbers import Number
from ssgviz.reductions.base import CARDINALITY, Piece, Variant, whole_between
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
        "vertex": "copy each of the n vertices, with weight 1",
        "edge": "each edge: a vertex of weight 6n that needs both its ends",
        "budget": "B ← the weight of k vertices and k(k − 1)/2 edges",
    }

    def __init__(self, source: Graph, k: Number | None, variant: Variant) -> None:
        self.source = source = as_undirected(source)
        self.k = k = whole_between(k, 2, source.n)
        self.long, self.short = 6 * source.n, 1
        self.cardinality = k + self.pairs
        self.target = incidence_graph(source, self.long, self.budget, edges_need_ends=True)
        self.ask()
        self.formula += f". {CARDINALITY} Here p = {k} + {self.pairs} = {self.cardinality}"

    def pieces(self) -> Iterator[Piece]:
        return incidence_pieces(
            self.source,
            "so that the weight of a set counts its vertices",
            lambda u, v: (
                f"that needs {u} and {v}, so it can be chosen only with both. It weighs {self.long}, more "
                f"than all {self.source.n} copied vertices together"
            ),
        )

    def parts(self, vertices: Iterable[int], edges: Iterable[int]) -> set[int]:
        return {*vertices, *(self.source.n + e for e in edges)}

    def backward(self, chosen: Set[int]) -> set[int]:
        return {v for v in chosen if v < self.source.n}

    def decorate(self, scene: SceneRecord) -> None:
        shrink_edge_vertices(scene, self.source)
