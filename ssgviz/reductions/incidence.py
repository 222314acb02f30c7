"""Targets with one vertex for each vertex of an undirected graph, and then one for each edge."""

from collections.abc import Callable, Iterator

from ssgviz.model.graph import Graph
from ssgviz.reductions.base import Piece, check_target_size, distinct
from ssgviz.reductions.undirected import edge_name, incidence_positions
from ssgviz.trace.record import SceneRecord


def incidence_graph(source: Graph, edge_weight: int, budget: int, edges_need_ends: bool) -> Graph:
    n, m = source.n, len(source.arcs)
    check_target_size(n + m, 2 * m, n + m * edge_weight)
    arcs = [
        (n + e, end) if edges_need_ends else (end, n + e)
        for e, edge in enumerate(source.arcs)
        for end in edge
    ]
    names = distinct([*source.names, *(edge_name(source, edge) for edge in source.arcs)])
    return Graph(names, [1] * n + [edge_weight] * m, arcs, budget, positions=incidence_positions(source))


def incidence_pieces(source: Graph, why: str, edge_clause: Callable[[str, str], str]) -> Iterator[Piece]:
    """`why` is the reason for a vertex's weight; `edge_clause` describes an edge's vertex, given its ends."""
    for v, name in enumerate(source.names):
        yield Piece("vertex", f"Vertex {name} is copied with weight 1, {why}.", [v], source_vertices=[v])
    for e, (u, v) in enumerate(source.arcs):
        text = (
            f"Edge {edge_name(source, (u, v))} becomes a vertex "
            f"{edge_clause(source.names[u], source.names[v])}."
        )
        yield Piece("edge", text, [source.n + e], source_arcs=[(u, v)])


def shrink_edge_vertices(scene: SceneRecord, source: Graph) -> None:
    for node in scene["nodes"][source.n :]:
        node["size"], node["caption"] = (15 if len(source.arcs) <= 40 else 10), ""
