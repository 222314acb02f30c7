"""Solvers as users write them: right ones, and ones with a usual mistake each."""

from itertools import combinations

import networkx as nx


def weight(graph, vertices):
    return sum(graph.nodes[v]["weight"] for v in vertices)


def subsets(graph):
    return [set(chosen) for size in range(len(graph) + 1) for chosen in combinations(graph, size)]


def closed(graph, chosen):
    return all(v in chosen for u, v in graph.edges if u in chosen)


def weakly_closed(graph, chosen):
    return not any(graph.pred[v] and set(graph.pred[v]) <= chosen for v in graph if v not in chosen)


def fitting(graph, budget, rule):
    return [chosen for chosen in subsets(graph) if weight(graph, chosen) <= budget and rule(graph, chosen)]


def heaviest(graph, sets):
    return max(sets, key=lambda chosen: weight(graph, chosen))


def lightest(graph, sets):
    return min(sets, key=lambda chosen: weight(graph, chosen))


def maximal(sets):
    return [chosen for chosen in sets if not any(chosen < other for other in sets)]


def right_ssg(graph, budget):
    return heaviest(graph, fitting(graph, budget, closed))


def right_ssgw(graph, budget):
    return heaviest(graph, fitting(graph, budget, weakly_closed))


def right_maximal_ssg(graph, budget):
    return lightest(graph, maximal(fitting(graph, budget, closed)))


def right_maximal_ssgw(graph, budget):
    return lightest(graph, maximal(fitting(graph, budget, weakly_closed)))


def heaviest_closure_first(graph, budget):
    chosen = set()
    for v in sorted(graph, key=lambda v: -weight(graph, {v} | nx.descendants(graph, v))):
        grown = chosen | {v} | nx.descendants(graph, v)
        if weight(graph, grown) <= budget:
            chosen = grown
    return chosen


def arcs_reversed(graph, budget):
    return right_ssg(graph.reverse(), budget)


def budget_excluded(graph, budget):
    return right_ssg(graph, max(0, budget - 1))


def one_level_of_needs(graph, budget):
    grown = [tops.union(*(graph.succ[v] for v in tops)) for tops in subsets(graph)]
    return heaviest(graph, [chosen for chosen in grown if weight(graph, chosen) <= budget])


def diamond_counted_twice(graph, budget):
    def cost(v):
        return graph.nodes[v]["weight"] + sum(map(cost, graph.succ[v]))

    return heaviest(graph, [s for s in fitting(graph, budget, closed) if all(cost(v) <= budget for v in s)])


def assumes_no_circuit(graph, budget):
    list(nx.topological_sort(graph))
    return right_ssg(graph, budget)


def divides_by_weight(graph, budget):
    sorted(graph, key=lambda v: graph.in_degree(v) / graph.nodes[v]["weight"])
    return right_ssg(graph, budget)


def strong_rule_for_weak(graph, budget):
    return right_ssg(graph, budget)


def forces_sources(graph, budget):
    def rule(graph, chosen):
        return all(v in chosen for v in graph if all(u in chosen for u in graph.pred[v]))

    return heaviest(graph, fitting(graph, budget, rule) or [set()])


def leaves_out_zero_weights(graph, budget):
    sets = fitting(graph, budget, closed)
    return lightest(graph, [s for s in sets if not any(s < t and weight(graph, t - s) for t in sets)])


def one_vertex_test(graph, budget):
    sets = fitting(graph, budget, closed)
    return lightest(graph, [s for s in sets if not any(s | {v} in sets for v in graph if v not in s)])


def lightest_sink_first(graph, budget):
    chosen = set()
    while ready := [v for v in graph if v not in chosen and set(graph.succ[v]) <= chosen]:
        v = min(ready, key=lambda v: graph.nodes[v]["weight"])
        if weight(graph, chosen | {v}) > budget:
            break
        chosen.add(v)
    return chosen


def heaviest_for_lightest(graph, budget):
    return heaviest(graph, maximal(fitting(graph, budget, weakly_closed)))


def strong_maximal_for_weak(graph, budget):
    return right_maximal_ssg(graph, budget)


def at_most_three_chosen(graph, budget):
    return heaviest(graph, [chosen for chosen in fitting(graph, budget, closed) if len(chosen) <= 3])


def waits_for_a_circuit(graph, budget):
    done = set()
    while len(done) < len(graph):
        done |= {v for v in graph if set(graph.succ[v]) <= done}
    return right_ssg(graph, budget)


# The solver, what it claims, how it fails, and the vertices and arcs of its smallest counterexample.
WRONG = [
    (heaviest_closure_first, "ssg", "dag", "suboptimal", 3, 0),
    (arcs_reversed, "ssg", "dag", None, 2, 1),
    (budget_excluded, "ssg", "dag", "suboptimal", 1, 0),
    (one_level_of_needs, "ssg", "tree", "infeasible", 3, 2),
    (diamond_counted_twice, "ssg", "dag", "suboptimal", 3, 3),
    (assumes_no_circuit, "ssg", "digraph", "crash", 2, 2),
    (divides_by_weight, "ssg", "dag", "crash", 1, 0),
    (at_most_three_chosen, "ssg", "dag", "suboptimal", 4, 0),
    (strong_rule_for_weak, "ssgw", "dag", "suboptimal", 3, 2),
    (forces_sources, "ssgw", "dag", "suboptimal", 2, 0),
    (leaves_out_zero_weights, "maximal-ssg", "dag", "infeasible", 1, 0),
    (one_vertex_test, "maximal-ssg", "digraph", "infeasible", 2, 2),
    (lightest_sink_first, "maximal-ssg", "dag", "suboptimal", 3, 0),
    (heaviest_for_lightest, "maximal-ssgw", "dag", "suboptimal", 2, 0),
    (strong_maximal_for_weak, "maximal-ssgw", "dag", None, 3, 2),
]
