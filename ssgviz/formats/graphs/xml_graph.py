"""What GraphML and GEXF share: a streaming walk over XML, with the limits applied on the way.

networkx builds the whole tree first, skips GraphML's key defaults, and names no line in its errors.
"""

import re
from xml.parsers import expat

from ssgviz.formats.draft import Draft, too_deep
from ssgviz.formats.options import ReadOptions
from ssgviz.formats.tables.attributes import note_edge_attributes, take_attributes
from ssgviz.model.errors import InputError
from ssgviz.model.limits import MAX_NESTING
from ssgviz.model.wording import count

_DECLARATION = re.compile(r"\A\s*<\?xml\s[^>]*>")
_CHUNK = 1 << 20


class XmlGraph:
    """Subclasses handle elements in `start` and `end`. `path` holds the open elements, without prefixes."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.path: list[str] = []
        self.open_nodes: list[str] = []
        # Attributes are declared under a key, and may be declared after their use.
        self.names: dict[str, str] = {}
        self.defaults: dict[str, str] = {}
        self.values: dict[str, dict[str, object]] = {}
        self.on_edges: dict[str, str] = {}
        self._edges = self._undirected_edges = 0
        self._graphs = 0
        self._text: list[str] = []
        self._parser = expat.ParserCreate()

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        """Handle an opening tag, whose parent is the last of `path`."""

    def end(self, tag: str, text: str) -> None:
        """Handle a closing tag; `text` is what came since the tag before it."""

    def read(self, text: str, options: ReadOptions) -> None:
        parser = self._parser
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._open, self._close
        parser.CharacterDataHandler = self._text.append
        parser.EntityDeclHandler = parser.AttlistDeclHandler = parser.SkippedEntityHandler = self._refuse
        try:
            # The text is already decoded, and blank lines before the declaration are harmless.
            text = _DECLARATION.sub(lambda match: "\n" * match[0].count("\n"), text)
            for start in range(0, len(text), _CHUNK):
                self.draft.watch(start / len(text))
                parser.Parse(text[start : start + _CHUNK], False)
            parser.Parse("", True)
        except expat.ExpatError as error:
            raise InputError(f"Line {error.lineno}: Invalid XML ({expat.ErrorString(error.code)}).") from None
        if not self._graphs:
            raise InputError("The file has no <graph> element.")
        take_attributes(self.draft, self._by_name(), options, self._named_defaults())
        note_edge_attributes(self.draft, {self.names.get(k, k): v for k, v in self.on_edges.items()})
        self._note_directions()

    def recent_text(self) -> str:
        """The text since the last tag."""
        return "".join(self._text)

    def fault(self, message: str) -> InputError:
        return InputError(f"Line {self._parser.CurrentLineNumber}: {message}")

    def required(self, tag: str, attributes: dict[str, str], name: str) -> str:
        if name not in attributes:
            raise self.fault(f'A <{tag}> has no "{name}".')
        return self.unescaped(attributes[name])

    def unescaped(self, text: str) -> str:
        """A name as its writer meant it."""
        return text

    def open_node(self, attributes: dict[str, str]) -> None:
        vertex = self.required("node", attributes, "id")
        self.draft.declare(vertex, None, self._parser.CurrentLineNumber)
        self.open_nodes.append(vertex)
        for name, value in attributes.items():
            if name != "id":
                self.values.setdefault(name, {})[vertex] = value

    def add_edge(self, attributes: dict[str, str], directed: bool) -> None:
        source = self.required("edge", attributes, "source")
        self.on_edges |= attributes
        self._edges += 1
        self._undirected_edges += not directed
        self.draft.undirected = self._undirected_edges == self._edges
        self.draft.add_arc(source, self.required("edge", attributes, "target"))

    def set_value(self, key: str, value: str) -> None:
        """Give the open node a value. Two that differ are kept as a list, which no weight may be."""
        column, vertex = self.values.setdefault(key, {}), self.open_nodes[-1]
        column[vertex] = value if column.get(vertex, value) == value else [value]

    def _open(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        if len(self.path) >= MAX_NESTING:
            raise too_deep(self._parser.CurrentLineNumber)
        if tag == "graph" and len(self.path) == 1:
            self._graphs += 1
            if self._graphs > 1:
                raise self.fault("A second graph starts here; keep one graph in a file.")
        if self.path:
            self.start(tag, attributes)
        self.path.append(tag)
        self._text.clear()

    def _close(self, name: str) -> None:
        tag = self.path.pop()
        if self.path and tag != "edge":
            self.end(tag, self.recent_text())
        self._text.clear()

    def _refuse(self, *details: object) -> None:
        raise self.fault("XML entity and attribute-list definitions are not allowed; remove the DOCTYPE.")

    def _by_name(self) -> dict[str, dict[str, object]]:
        # networkx declares one key for an attribute's integers and another for its floats.
        merged: dict[str, dict[str, object]] = {name: {} for name in self._named_defaults()}
        for key, column in self.values.items():
            merged.setdefault(self.names.get(key, key), {}).update(column)
        return merged

    def _named_defaults(self) -> dict[str, str]:
        return {self.names.get(key, key): value for key, value in self.defaults.items() if value.strip()}

    def _note_directions(self) -> None:
        draft, undirected = self.draft, self._undirected_edges
        if 0 < undirected < self._edges:
            draft.notices.append(
                f"Among the arcs, {count(undirected, 'undirected edge')} will be read in the order listed."
            )
