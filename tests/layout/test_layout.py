import random
from itertools import pairwise

import pytest

from ssgviz import Instance
from ssgviz.layout.springs import crossings
from ssgviz.layout.tidy import tidy_layout
from ssgviz.model.generators import FAMILIES, generate
from ssgviz.model.instance import graph_of


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize("family", list(FAMILIES))
def test_every_vertex_gets_a_place_of_its_own_and_the_same_one_each_time(family, directed):
    for seed in range(30):
        rng = random.Random(seed)
        n = rng.choice([1, 2, 5, 9, 20, 30] if family == "tournament" else [1, 2, 5, 9, 20, 40, 90])
        graph = graph_of(generate(family, n, seed, density=rng.choice([0.3, 0.8, 1.2, 2])))
        layout = tidy_layout(graph, directed)
        assert layout == tidy_layout(graph, directed)
        points = [complex(*point) for point in layout]
        assert len(points) == n
        assert all(abs(p - q) > 44 for i, p in enumerate(points) for q in points[:i]), seed


def test_a_long_chain_is_folded_with_short_arcs():
    ids = [str(v) for v in range(100)]
    points = [
        complex(*p) for p in tidy_layout(graph_of(Instance(dict.fromkeys(ids, 1), tuple(pairwise(ids)), 1)))
    ]
    assert max(abs(p - q) for p in points for q in points) < 1500
    assert max(abs(p - q) for p, q in pairwise(points)) < 110


def test_trees_are_drawn_with_next_to_no_crossing():
    for seed in range(30):
        graph = graph_of(generate("tree", [12, 30, 120][seed % 3], seed))
        points = [complex(*point) for point in tidy_layout(graph)]
        assert len(list(crossings(points, graph.arcs))) <= graph.n // 30, seed
