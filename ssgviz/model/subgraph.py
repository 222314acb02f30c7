"""Induced subgraphs."""

from collections.abc import Sequence

from ssgviz.model.graph import Graph


def induced(graph: Graph, members: Sequence[int], budget: int | None = None) -> Graph:
    """The graph on `members`, whose vertex i is `members[i]`."""
    index = {v: i for i, v in enumerate(members)}
    return Graph(
        [graph.names[v] for v in members],
        [graph.weights[v] for v in members],
        [(index[u], index[v]) for u in members for v in graph.successors[u] if v in index],
        graph.budget if budget is None else budget,
        graph.places,
    )
