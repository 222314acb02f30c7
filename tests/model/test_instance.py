from decimal import Decimal

import networkx as nx
import pytest

from ssgviz import InputError, Instance
from ssgviz.model.classes import describe
from ssgviz.model.condensation import condense
from ssgviz.model.generators import FAMILIES, generate
from ssgviz.model.instance import graph_of
from tests.exhaustive import random_instance


def test_from_networkx_keeps_numbers_exact_and_the_graph_unchanged():
    graph = nx.MultiDiGraph([(1, 2), (1, 2), (2, 2)])
    nx.set_node_attributes(graph, {1: 0.1, 2: 3}, "weight")
    instance = Instance.from_networkx(graph, 0.3)
    assert instance == Instance({"1": Decimal("0.1"), "2": 3}, (("1", "2"),), Decimal("0.3"))
    assert (list(graph), graph.number_of_edges()) == ([1, 2], 3)


@pytest.mark.parametrize(
    ("nodes", "words"),
    [
        ([(1, {}), ("1", {})], 'the id "1"'),
        ([("a", {"weight": 1}), ("b", {})], '"b" has no "weight"'),
        ([("a", {"weight": -1})], "negative"),
        ([("a", {"weight": float("nan")})], "not a number"),
        ([("a", {"weight": True})], "not a number"),
        ([("a", {"weight": 2**60})], r"2\^60"),
    ],
)
def test_from_networkx_names_the_fault(nodes, words):
    graph = nx.DiGraph()
    graph.add_nodes_from(nodes)
    with pytest.raises(InputError, match=words):
        Instance.from_networkx(graph, 1)


def test_components_and_classes_agree_with_networkx():
    for seed in range(200):
        graph = graph_of(random_instance(seed, ["digraph", "forest"][seed % 2]))
        reference = nx.DiGraph(list(graph.arcs))
        reference.add_nodes_from(range(graph.n))
        assert condense(graph).members == sorted(map(sorted, nx.strongly_connected_components(reference)))
        assert describe(graph).startswith("oriented") == (graph.n > 0 and nx.is_forest(reference))


@pytest.mark.parametrize("family", list(FAMILIES))
def test_generators_are_seeded(family):
    assert generate(family, 9, 3) == generate(family, 9, 3) != generate(family, 9, 4)
