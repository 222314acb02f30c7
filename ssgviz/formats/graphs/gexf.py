"""GEXF, Gephi's format."""

from ssgviz.formats.draft import Draft
from ssgviz.formats.graphs.xml_graph import XmlGraph
from ssgviz.formats.options import ReadOptions


def read(text: str, draft: Draft, options: ReadOptions) -> None:
    _Gexf(draft).read(text, options)


class _Gexf(XmlGraph):
    def __init__(self, draft: Draft) -> None:
        super().__init__(draft)
        self._edge_type = "undirected"
        self._declaring_for_nodes = False
        self._key = ""

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "edge":
            edge_type = attributes.get("type", self._edge_type)
            self.add_edge(attributes, edge_type != "undirected")
            if edge_type == "mutual":
                self.draft.add_arc(attributes["target"], attributes["source"])
        elif tag == "node":
            self.open_node(attributes)
        elif tag == "attvalue" and self.path[-2:-1] == ["node"] and self.open_nodes:
            key = attributes.get("for") or attributes.get("id", "")
            self.set_value(key, self.required(tag, attributes, "value"))
        elif tag == "attributes":
            self._declaring_for_nodes = attributes.get("class", "node") == "node"
        elif tag == "attribute" and self._declaring_for_nodes:
            self._key = self.required(tag, attributes, "id")
            self.names[self._key] = attributes.get("title", self._key)
        elif tag == "attribute":
            self.on_edges[attributes.get("title", "")] = ""
        elif tag == "graph":
            self._edge_type = attributes.get("defaultedgetype", "undirected")

    def end(self, tag: str, text: str) -> None:
        if tag == "node":
            self.open_nodes.pop()
        elif tag == "default" and self._declaring_for_nodes:
            self.defaults[self._key] = text
