"""Graphviz DOT. pydot is too slow for large files, and networkx drops its subgraphs and keeps its quotes."""

import re
from collections.abc import Collection

from ssgviz.formats.draft import FORMAT_TAG, Draft, too_deep
from ssgviz.formats.graphs.dot_tokens import END, HTML, NAME, Tokens
from ssgviz.formats.options import ReadOptions
from ssgviz.formats.scanning import without_references
from ssgviz.formats.tables.attributes import note_edge_attributes, take_attributes
from ssgviz.model.errors import InputError
from ssgviz.model.instance import Instance
from ssgviz.model.limits import MAX_NESTING
from ssgviz.model.numbers import number_text

_SPECIAL = re.compile(r'[\x00-\x1f&"\\]')
_ESCAPES = {"&": "&amp;", '"': '\\"', "\\": "\\\\", "\n": "\\n"}
_BACKSLASHED = re.compile(r"\\(.)")
# Defaults and lists of nodes multiply attributes, so that a small file could set billions.
_MOST_ATTRIBUTES = 5_000_000


def read(text: str, draft: Draft, options: ReadOptions) -> None:
    parser = _Parser(text, draft)
    parser.graph()
    attributes = parser.attributes
    shapes, labels = attributes.get("shape", {}), attributes.get("label", {})
    if draft.exact:
        for vertex, point in attributes.pop("pos", {}).items():
            x, _, y = str(point).rstrip("!").partition(",")
            draft.place(vertex, x, _negated(y))
    else:
        for vertex, label in labels.items():
            labels[vertex] = _shown(str(label), vertex, "record" in str(shapes.get(vertex)))
    take_attributes(draft, attributes, options)
    note_edge_attributes(draft, parser.on_edges)


class _Parser:
    def __init__(self, text: str, draft: Draft) -> None:
        self.tokens, self.draft = Tokens(text), draft
        self.attributes: dict[str, dict[str, object]] = {}
        self.on_edges: dict[str, str] = {}
        self._node_defaults: dict[str, str] = {}
        self._attributes_set = 0
        self._subgraphs: dict[str, dict[str, None]] = {}

    def graph(self) -> None:
        tokens = self.tokens
        tokens.accept("strict")
        self.draft.undirected = tokens.accept("graph")
        if not self.draft.undirected:
            tokens.expect("digraph")
        if tokens.kind != "{":
            tokens.name()
        self._block({}, 1)
        tokens.accept(";")
        if tokens.kind in ("strict", "graph", "digraph"):
            raise InputError(f"Line {tokens.line}: A second graph starts here; keep one graph in a file.")
        if tokens.kind != END:
            raise tokens.unexpected(END)

    def _block(self, members: dict[str, None], depth: int) -> None:
        tokens = self.tokens
        if depth > MAX_NESTING:
            raise too_deep(tokens.line)
        tokens.expect("{")
        outer_defaults = self._node_defaults
        while not tokens.accept("}"):
            if tokens.kind == END:
                raise tokens.unexpected('"}"')
            if not tokens.accept(";"):
                self._statement(members, depth)
        self._node_defaults = outer_defaults

    def _statement(self, members: dict[str, None], depth: int) -> None:
        tokens, first = self.tokens, None
        if tokens.kind in (NAME, HTML):
            first = self._name()
            if tokens.accept("="):
                self._set_graph_attributes({first: self._name()}, depth)
                return
        elif tokens.accept("graph"):
            self._set_graph_attributes(self._attribute_lists(), depth)
            return
        elif tokens.accept("node"):
            self._node_defaults = self._node_defaults | self._attribute_lists()
            self._count_attributes(len(self._node_defaults))
            return
        elif tokens.accept("edge"):
            self.on_edges |= self._attribute_lists()
            return
        tails = self._ends(first, members, depth)
        if tokens.kind in ("->", "--"):
            self._chain(tails, members, depth)
        elif (values := self._attribute_lists()) and first is not None:
            for vertex in tails:
                self._set_node_attributes(vertex, values)

    def _chain(self, tails: Collection[str], members: dict[str, None], depth: int) -> None:
        tokens, draft = self.tokens, self.draft
        operator = "--" if draft.undirected else "->"
        while tokens.kind in ("->", "--"):
            tokens.expect(operator)
            heads = self._ends(None, members, depth)
            draft.add_arcs(tails, heads)
            tails = heads
        self.on_edges |= self._attribute_lists()

    def _ends(self, first: str | None, members: dict[str, None], depth: int) -> Collection[str]:
        """The vertices of a subgraph or of a list of nodes, whose `first` name may be taken already."""
        tokens = self.tokens
        if first is None and tokens.kind in ("subgraph", "{"):
            name = self._name() if tokens.accept("subgraph") and tokens.kind != "{" else None
            inside: dict[str, None] = {}
            if name is None or tokens.kind == "{":
                self._block(inside, depth + 1)
            members.update(inside)
            if name is None:
                return inside
            self._subgraphs.setdefault(name, {}).update(inside)
            return self._subgraphs[name]
        vertices = [self._node(self._name() if first is None else first, members)]
        while tokens.accept(","):
            vertices.append(self._node(self._name(), members))
        return vertices

    def _node(self, vertex: str, members: dict[str, None]) -> str:
        while self.tokens.accept(":"):
            self.tokens.name()
        members[vertex] = None
        if vertex not in self.draft.weights:
            self.draft.mention(vertex)
            self._set_node_attributes(vertex, self._node_defaults)
        return vertex

    def _name(self) -> str:
        name = self.tokens.name()
        if self.draft.exact and ("\\" in name or "&" in name):
            return without_references(_BACKSLASHED.sub(lambda m: "\n" if m[1] == "n" else m[1], name))
        return name

    def _attribute_lists(self) -> dict[str, str]:
        tokens, values = self.tokens, {}
        while tokens.accept("["):
            while not tokens.accept("]"):
                key = tokens.name()
                tokens.expect("=")
                is_html = tokens.kind == HTML
                value = self._name()
                values[key] = re.sub("<[^<>]*>", _space_for, value[1:-1]) if is_html else value
                if not tokens.accept(","):
                    tokens.accept(";")
        return values

    def _set_node_attributes(self, vertex: str, values: dict[str, str]) -> None:
        if values:
            self._count_attributes(len(values))
            self.draft.lines[vertex] = self.tokens.line
        for key, value in values.items():
            self.attributes.setdefault(key, {})[vertex] = value

    def _count_attributes(self, more: int) -> None:
        self._attributes_set += more
        if self._attributes_set > _MOST_ATTRIBUTES:
            raise InputError(f"The graph sets more than {_MOST_ATTRIBUTES:,} attributes, which is the limit.")

    def _set_graph_attributes(self, values: dict[str, str], depth: int) -> None:
        if depth == 1:
            for key, value in values.items():
                self.draft.set_graph_attribute(key, value)


def _space_for(tag: re.Match[str]) -> str:
    return "\n" if tag[0].lower().startswith(("<br", "</td")) else " "


def _shown(label: str, vertex: str, is_record: bool) -> str:
    """The words that Graphviz would draw for a label."""
    if is_record:
        label = re.sub(r"(?<!\\)(<[^<>]*>|[{}|])", "\n", label)
    escapes = {"N": vertex, "n": "\n", "l": "\n", "r": "\n"}
    return without_references(_BACKSLASHED.sub(lambda match: escapes.get(match[1], match[1]), label))


def write(instance: Instance) -> str:
    """The instance as DOT. The format comes first, since it tells the reader how names are escaped."""
    budget = None if instance.budget is None else number_text(instance.budget)
    settings = {
        "format": FORMAT_TAG,
        "label": instance.title or None,
        "problem": instance.problem,
        "budget": budget,
    }
    lines = [f"{key}={_quoted(value)}" for key, value in settings.items() if value is not None]
    ids = {vertex: _quoted(vertex) for vertex in instance.weights}
    for vertex, weight in instance.weights.items():
        values = [f"weight={number_text(weight)}"]
        if vertex in instance.labels:
            values.append(f"label={_quoted(instance.labels[vertex])}")
        if vertex in instance.positions:
            x, y = instance.positions[vertex]
            values.append(f'pos="{x},{_negated(str(y))}"')
        lines.append(f"{ids[vertex]} [{', '.join(values)}]")
    lines += (f"{ids[u]} -> {ids[v]}" for u, v in instance.arcs)
    return "digraph {\n" + "".join(f"  {line};\n" for line in lines) + "}\n"


def _quoted(text: str) -> str:
    return '"' + _SPECIAL.sub(lambda match: _ESCAPES.get(match[0], f"&#{ord(match[0])};"), text) + '"'


def _negated(y: str) -> str:
    """Graphviz's y grows upward, and a screen's downward."""
    return y[1:] if y.startswith("-") else "-" + y
