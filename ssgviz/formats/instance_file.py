"""The instance file, format ssgviz/1: node-link JSON that networkx also reads."""

from typing import Any

from ssgviz.formats.draft import FORMAT_TAG, Draft
from ssgviz.formats.finishing import assemble
from ssgviz.formats.graphs.node_link import read_document
from ssgviz.formats.options import ReadOptions
from ssgviz.model.instance import Instance
from ssgviz.model.numbers import exact_json

# Past this many arcs, spaces and line ends could push the file over the size limit.
_MOST_ARCS_LAID_OUT = 100_000


def to_document(instance: Instance) -> dict[str, Any]:
    """The instance as JSON values. Weights and the budget are int or Decimal: write them with exact_json."""
    document: dict[str, Any] = {"format": FORMAT_TAG, "directed": True, "multigraph": False}
    optional = {"label": instance.title or None, "problem": instance.problem, "budget": instance.budget}
    document |= {key: value for key, value in optional.items() if value is not None}
    document["nodes"] = [_node(instance, vertex) for vertex in instance.weights]
    document["edges"] = [{"source": u, "target": v} for u, v in instance.arcs]
    return document


def from_document(document: object) -> Instance:
    """The instance in parsed JSON of any origin. Loops and repeated arcs are dropped."""
    draft, options = Draft("json", exact=True), ReadOptions()
    read_document(document, draft, options)
    return assemble(draft, options).instance


def write_json(instance: Instance) -> str:
    """The instance file, with one node or edge a line."""
    document = to_document(instance)
    nodes, _ = document.pop("nodes"), document.pop("edges")
    ids = {vertex: exact_json(vertex) for vertex in instance.weights}
    space = " " if len(instance.arcs) <= _MOST_ARCS_LAID_OUT else ""
    edges = [f'{{"source":{space}{ids[u]},{space}"target":{space}{ids[v]}}}' for u, v in instance.arcs]
    between = ",\n  " if space else ","

    def block(items: list[str]) -> str:
        return f"[\n  {between.join(items)}\n ]" if items else "[]"

    settings = exact_json(document)[:-1]
    return f'{settings},\n "nodes": {block(list(map(exact_json, nodes)))},\n "edges": {block(edges)}}}\n'


def _node(instance: Instance, vertex: str) -> dict[str, Any]:
    node: dict[str, Any] = {"id": vertex, "weight": instance.weights[vertex]}
    if vertex in instance.labels:
        node["label"] = instance.labels[vertex]
    if vertex in instance.positions:
        node["x"], node["y"] = instance.positions[vertex]
    return node
