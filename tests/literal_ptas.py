"""Algorithms 1 and 2 line by line on networkx: the reference for the tests and the benchmark's baseline."""

from itertools import combinations

import networkx as nx


def literal_ptas(instance, k, maximal):
    """The best set, on a DAG. Ties go to the input order."""
    graph = nx.DiGraph()
    graph.add_nodes_from(instance.vertices)
    graph.add_edges_from(instance.arcs)
    position = {v: i for i, v in enumerate(instance.vertices)}

    def weight(vertices):
        return sum(instance.weights[v] for v in vertices)

    def desc(within, vertices):
        return set(vertices).union(*(nx.descendants(within, v) for v in vertices))

    best = set(graph) if maximal else set()
    for seed in (seed for size in range(k + 1) for seed in combinations(graph, size)):
        solution = desc(graph, seed)
        if weight(solution) > instance.budget:
            continue
        rest = graph.copy()
        rest.remove_nodes_from(solution)
        if maximal:
            while sinks := [v for v in rest if not rest.out_degree(v)]:
                z = min(sinks, key=lambda v: (instance.weights[v], position[v]))
                if weight(solution) + instance.weights[z] > instance.budget:
                    break
                solution.add(z)
                rest.remove_node(z)
        else:
            for v in seed:
                if not set(seed) & nx.ancestors(graph, v):
                    rest.remove_nodes_from(nx.ancestors(graph, v))
            while sources := [v for v in rest if not rest.in_degree(v)]:
                z = min(sources, key=lambda v: (-weight(desc(rest, [v])), position[v]))
                added = desc(rest, [z])
                if weight(solution) + weight(added) <= instance.budget:
                    solution |= added
                    rest.remove_nodes_from(added)
                else:
                    rest.remove_node(z)
        if weight(solution) < weight(best) if maximal else weight(solution) > weight(best):
            best = solution
    return best
