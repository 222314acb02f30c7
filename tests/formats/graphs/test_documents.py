"""Documents as libraries write them, and documents of any shape."""

import json
import random
from contextlib import suppress

import networkx as nx
import pytest

from ssgviz import InputError
from ssgviz.formats.reading import read_bytes

KEYS = """nodes edges links tasks weights hours deps data elements graph adjacency id name weight source
    target children budget n A B 0 1"""


@pytest.mark.parametrize("dump", [json.dumps, repr])
@pytest.mark.parametrize(
    "export",
    [nx.cytoscape_data, nx.node_link_data, nx.adjacency_data, nx.to_dict_of_dicts, nx.to_dict_of_lists],
)
def test_what_networkx_writes(export, dump):
    graph = nx.DiGraph(["BA", "CA", "CB"], name="Plan")
    instance = read_bytes(dump(export(graph)).encode(), "graph.py").instance
    assert (sorted(instance.weights), sorted(instance.arcs)) == (sorted(graph), sorted(graph.edges))


def any_value(chance, depth):
    kind, size = chance.randrange(4 if depth else 2), chance.randrange(4)
    if kind < 2:
        return chance.choice([0, 1, 2, 2.5, None, True, "A", "B", "B->A", ""])
    if kind == 2:
        # Real lists hold items of one shape.
        item = any_value(chance, depth - 1)
        return [item if chance.random() < 0.5 else any_value(chance, depth - 1) for _ in range(size)]
    return {chance.choice(KEYS.split()): any_value(chance, depth - 1) for _ in range(size)}


def any_document(seed):
    chance = random.Random(seed)
    return {chance.choice(KEYS.split()): any_value(chance, 3) for _ in range(chance.randint(1, 4))}


def test_a_document_of_any_shape_is_read_or_refused():
    read = 0
    for seed in range(4000):
        with suppress(InputError):
            read_bytes((repr if seed % 2 else json.dumps)(any_document(seed)).encode())
            read += 1
    assert 100 < read < 3900
