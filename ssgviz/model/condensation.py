"""Strongly connected components, and the DAG that they form (Lemma 2)."""

from collections.abc import Iterable, Set
from dataclasses import dataclass

from ssgviz.model.closure import needed_first, reachable
from ssgviz.model.graph import Graph
from ssgviz.model.wording import listing


@dataclass(frozen=True)
class Condensation:
    """`members[c]` are the vertices behind vertex c of `dag`; `component[v]` is the inverse."""

    dag: Graph
    members: list[list[int]]
    component: list[int]

    def expand(self, components: Iterable[int]) -> set[int]:
        return {v for c in components for v in self.members[c]}

    def with_a_group(self, chosen: Set[int]) -> Set[int]:
        """An allowed set that shows merging: `chosen` if it holds a group, or else the lightest that does."""
        groups = {c for c, members in enumerate(self.members) if len(members) > 1}
        if not groups or groups & chosen:
            return chosen
        return min((reachable(self.dag.successors, [c]) for c in sorted(groups)), key=self.dag.weight)


def condense(graph: Graph) -> Condensation:
    """Merge each strongly connected component. Components keep the input order of their first vertices.

    A DAG is its own condensation: then `dag is graph`.
    """
    if graph.sinks_first is not None:
        return Condensation(graph, [[v] for v in range(graph.n)], list(range(graph.n)))
    members = sorted(_components(graph))
    component = [0] * graph.n
    for c, vertices in enumerate(members):
        for v in vertices:
            component[v] = c
    crossing = ((component[u], component[v]) for u, v in graph.arcs)
    dag = Graph(
        names=[listing([graph.names[v] for v in vertices], 3).replace(", ", "+") for vertices in members],
        weights=[graph.weight(vertices) for vertices in members],
        arcs=list(dict.fromkeys(arc for arc in crossing if arc[0] != arc[1])),
        budget=graph.budget,
        places=graph.places,
        stated_budget=graph.stated_budget,
    )
    return Condensation(dag, members, component)


def _components(graph: Graph) -> list[list[int]]:
    # Kosaraju's second pass on the adjacency lists at hand; copying them into networkx costs more.
    seen, components = bytearray(graph.n), []
    for root in reversed(needed_first(graph)):
        if seen[root]:
            continue
        seen[root] = 1
        found = [root]
        for v in found:
            for u in graph.predecessors[v]:
                if not seen[u]:
                    seen[u] = 1
                    found.append(u)
        components.append(sorted(found))
    return components
