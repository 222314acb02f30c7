"""GraphML, with key defaults and yEd's labels."""

import html
import re

from ssgviz.formats.draft import FORMAT_TAG, Draft
from ssgviz.formats.graphs.xml_graph import XmlGraph
from ssgviz.formats.options import ReadOptions
from ssgviz.model.instance import Instance
from ssgviz.model.numbers import number_text

# XML cannot hold these characters even as references, so our files spell them as Office does: _x0001_.
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]|_(?=x[0-9A-F]{4})")
_SPELLED = re.compile("_x(00[0-9A-F]{2}|FFF[EF])_")
_WHITESPACE = {ord(c): f"&#{ord(c)};" for c in "\t\n\r"}


def read(text: str, draft: Draft, options: ReadOptions) -> None:
    _GraphML(draft).read(text, options)


class _GraphML(XmlGraph):
    def __init__(self, draft: Draft) -> None:
        super().__init__(draft)
        self._key = self._key_domain = ""
        self._directed: list[bool] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        parent = self.path[-1]
        if tag == "edge" and parent == "graph" and self._directed:
            stated = attributes.get("directed")
            self.add_edge(attributes, self._directed[-1] if stated is None else stated in ("true", "1"))
        elif tag == "node" and parent == "graph":
            self.open_node(attributes)
        elif tag == "data":
            self._key = attributes.get("key", "")
        elif tag == "key":
            self._key, self._key_domain = attributes.get("id", ""), attributes.get("for", "all")
            self.names[self._key] = attributes.get("attr.name") or attributes.get("yfiles.type") or self._key
        elif tag == "graph":
            self._directed.append(attributes.get("edgedefault") != "undirected")
        elif parent == "NodeLabel":
            # yEd puts a label's layout after its text, inside the same element.
            self._add_drawn_label(self.recent_text())
        elif tag == "hyperedge":
            raise self.fault("Hyperedges are not supported; an arc joins two vertices.")
        elif tag in ("node", "edge") and "data" not in self.path:
            raise self.fault(f"A <{tag}> must be directly inside a <graph>.")

    def end(self, tag: str, text: str) -> None:
        parent = self.path[-1]
        if tag == "node" and parent == "graph":
            self.open_nodes.pop()
        elif tag == "graph":
            self._directed.pop()
        elif tag == "data" and parent == "node" and self.open_nodes:
            if self.draft.exact or text.strip():
                self.set_value(self._key, self.unescaped(text))
        elif tag == "data" and parent == "edge":
            self.on_edges[self._key] = text
        elif tag == "data" and len(self.path) <= 2:
            self.draft.set_graph_attribute(self.names.get(self._key, self._key), self.unescaped(text))
        elif tag == "default" and parent == "key" and self._key_domain in ("node", "all"):
            self.defaults[self._key] = text
        elif tag in ("NodeLabel", "Label.Text"):
            self._add_drawn_label(text)

    def unescaped(self, text: str) -> str:
        if self.draft.exact and "_x" in text:
            return _SPELLED.sub(lambda match: chr(int(match[1], 16)), text)
        return text

    def _add_drawn_label(self, text: str) -> None:
        if text.strip() and self.open_nodes and "edge" not in self.path:
            self.draft.labels.setdefault(self.open_nodes[-1], " ".join(text.split()))


def write(instance: Instance) -> str:
    """The instance as GraphML."""
    whole = all(isinstance(weight, int) for weight in instance.weights.values())
    keys = [
        ("graph", "format", "string"),
        ("graph", "title", "string"),
        ("graph", "problem", "string"),
        ("graph", "budget", "long" if isinstance(instance.budget, int) else "double"),
        ("node", "weight", "long" if whole else "double"),
        ("node", "label", "string"),
        ("node", "x", "double"),
        ("node", "y", "double"),
    ]
    budget = None if instance.budget is None else number_text(instance.budget)
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        *(
            f'  <key id="{name}" for="{owner}" attr.name="{name}" attr.type="{kind}"/>'
            for owner, name, kind in keys
        ),
        '  <graph edgedefault="directed">',
        "    "
        + _data(format=FORMAT_TAG, title=instance.title or None, problem=instance.problem, budget=budget),
    ]
    # Indenting these lines would push the largest instances over the size limit.
    ids = {vertex: _escaped(vertex) for vertex in instance.weights}
    for vertex, weight in instance.weights.items():
        x, y = map(str, instance.positions[vertex]) if vertex in instance.positions else (None, None)
        data = _data(weight=number_text(weight), label=instance.labels.get(vertex), x=x, y=y)
        lines.append(f'<node id="{ids[vertex]}">{data}</node>')
    lines += (f'<edge source="{ids[u]}" target="{ids[v]}"/>' for u, v in instance.arcs)
    return "\n".join([*lines, "  </graph>", "</graphml>", ""])


def _data(**values: str | None) -> str:
    return "".join(
        f'<data key="{key}">{_escaped(text)}</data>' for key, text in values.items() if text is not None
    )


def _escaped(text: str) -> str:
    return html.escape(_UNWRITABLE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)).translate(_WHITESPACE)
