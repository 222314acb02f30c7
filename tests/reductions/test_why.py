import re
from itertools import combinations, pairwise

import networkx as nx
import pytest

from ssgviz.algorithms.running.control import Control
from ssgviz.reductions.arguments.density import fewest_vertices
from ssgviz.reductions.examples import EXAMPLES
from ssgviz.reductions.narration import proof_trace
from ssgviz.reductions.proof import prove
from ssgviz.reductions.registry import build
from ssgviz.trace.replay import pictures
from tests.claims import argument, checked_claims
from tests.exhaustive import subsets
from tests.reductions.test_reductions import undirected


def traced(reduction, control=None):
    control = control or Control()
    return proof_trace(reduction, prove(reduction, control), control)


def reachable_counts(graph):
    """Every (edges, vertices) such that so many vertices hold so many edges."""
    held = {(graph.subgraph(s).number_of_edges(), len(s)) for s in subsets(list(graph))}
    return {(edges, size) for most, size in held for edges in range(most + 1)}


def cells(trace):
    """The grid's weights, each with the state of the box under it."""
    shapes = trace["figures"][-1]["shapes"]
    return {
        int(text["text"]): box["key"]
        for box, text in pairwise(shapes)
        if box.get("key") in ("reached", "impossible", "unknown")
    }


@pytest.mark.parametrize("seed", range(14))
def test_the_grid_and_the_nearest_misses_are_those_of_the_graph(seed):
    regular = seed % 3 == 0
    graph = (
        nx.random_regular_graph(3, 8, seed)
        if regular
        else nx.gnp_random_graph(3 + seed // 2, seed % 5 / 5, seed)
    )
    n = len(graph)
    long, short = (18 * n, 3) if regular else (6 * n, 1)
    weights = {edges * long + size * short for edges, size in reachable_counts(graph)}
    for k in {2, 3, min(5, n), n}:
        reduction = build("clique-ssg" if regular else "clique-dag", undirected(graph), k)
        trace, budget = traced(reduction), reduction.target.budget
        shown = cells(trace)
        assert budget in shown
        assert shown == {weight: "reached" if weight in weights else "impossible" for weight in shown}
        blocks, misses = checked_claims(trace)
        pairs = k * (k - 1) // 2
        assert blocks == [(pairs - 1) * long + n * short, budget, (pairs + 1) * long]
        below, above = [w for w in weights if w < budget], sorted(w for w in weights if w > budget)
        assert misses == ([budget, budget] if budget in weights else [max(below), budget, *above[:1]])
        assert set(misses) <= set(shown)


def test_fewest_vertices_improves_on_a_poor_start():
    graph = nx.disjoint_union(nx.star_graph(6), nx.complete_graph(4))
    source = build("clique-dag", undirected(graph), 2).source
    for edges in range(13):
        fewest = fewest_vertices(source, edges, range(7), 0, Control())
        assert fewest.proved
        assert fewest.least == min(size for held, size in reachable_counts(graph) if held == edges)
        assert sum(graph.has_edge(*pair) for pair in combinations(fewest.vertices, 2)) >= edges


def test_a_grid_that_had_no_time_says_so():
    trace = traced(build("clique-dag", undirected(nx.petersen_graph()), 3), Control(deadline=0))
    checked_claims(trace)
    assert cells(trace)[183] == "unknown"
    assert all(re.search("not (proved|settled)", argument(trace)[i].text) for i in (-3, -1))


def test_the_square_marks_as_many_edges_as_gadgets():
    square = EXAMPLES["clique-ssg"][-1]
    reduction = build("clique-ssg", square.source, square.k)
    *_, last = pictures(traced(reduction))
    assert last.sets[0, "picked"] == {0, 1, 2, 3}
    assert len(last.sets[1, "picked"]) == 4 * 2 + 2 * 6
    assert len(last.sets[0, "spare"]) == 2
