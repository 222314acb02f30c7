"""The graph classes that decide which algorithms apply."""

from ssgviz.model.condensation import condense
from ssgviz.model.graph import Graph


def piece_count(graph: Graph) -> int:
    """How many connected pieces there are when directions are ignored."""
    leader = list(range(graph.n))
    pieces = graph.n
    for u, v in graph.arcs:
        while leader[u] != u:
            leader[u] = leader[leader[u]]
            u = leader[u]
        while leader[v] != v:
            leader[v] = leader[leader[v]]
            v = leader[v]
        if u != v:
            leader[u] = v
            pieces -= 1
    return pieces


def is_dag(graph: Graph) -> bool:
    return graph.sinks_first is not None


def is_forest(graph: Graph) -> bool:
    """Whether there is no cycle when directions are ignored. Opposite arcs count as a cycle."""
    return len(graph.arcs) <= graph.n and len(graph.arcs) == graph.n - piece_count(graph)


def is_tournament(graph: Graph) -> bool:
    """Whether exactly one arc joins every two vertices."""
    pairs = graph.n * (graph.n - 1) // 2
    return len(graph.arcs) == pairs and len({(min(arc), max(arc)) for arc in graph.arcs}) == pairs


def is_strongly_connected(graph: Graph) -> bool:
    return condense(graph).dag.n <= 1


def describe(graph: Graph) -> str:
    """The narrowest class of the graph, in words."""
    if not graph.n:
        return "empty graph"
    if is_forest(graph):
        if len(graph.arcs) < graph.n - 1:
            return "oriented forest"
        if graph.n > 2 and max(map(len, graph.successors)) == 1:
            return "oriented tree, arcs toward the root"
        if graph.n > 2 and max(map(len, graph.predecessors)) == 1:
            return "oriented tree, arcs away from the root"
        return "oriented tree"
    if is_tournament(graph):
        return "acyclic tournament" if is_dag(graph) else "tournament with circuits"
    if is_dag(graph):
        return "DAG"
    dag = condense(graph).dag
    if dag.n == 1:
        return "strongly connected digraph"
    return "digraph with circuits" + (", whose condensation is a forest" if is_forest(dag) else "")
