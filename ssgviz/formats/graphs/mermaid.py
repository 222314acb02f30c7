"""Mermaid flowcharts. Labels such as "Dig (3)" carry the weights, and a subgraph is a summary."""

import json
import re
from contextlib import suppress
from itertools import islice
from typing import Any

from ssgviz.formats.draft import FORMAT_TAG, Draft, too_deep
from ssgviz.formats.graphs.node_link import check_values
from ssgviz.formats.options import ReadOptions
from ssgviz.formats.scanning import numbered_lines, without_references
from ssgviz.formats.tables.attributes import take_attributes
from ssgviz.model.errors import InputError
from ssgviz.model.instance import Instance
from ssgviz.model.limits import MAX_NESTING
from ssgviz.model.numbers import number_text
from ssgviz.model.wording import quoted

_START = re.compile(r"^[ \t]*(?:flowchart(?:-elk)?|graph)(?: +(?:TD|TB|BT|LR|RL)\b| *(?=;|$))", re.MULTILINE)
_STYLING = re.compile(
    r"(?:classDef|class|style|linkStyle|click|direction|accTitle|accDescr)(?: +\w|:| *\{)[^;]*"
)
_ID = r"\w++(?:[-.]\w++)*+"
_QUOTED = r'"[^"]*+"'
_NODE = re.compile(
    rf"({_ID}) ?(?:(?:\[[\[(/\\]?|\(+\[?|\{{\{{?|>) *({_QUOTED}) *[/\\\])}}]++"
    r"|(\[[^\]]*+\]++|\([^)]*+\)++|\{[^}]*+\}++|>[^\]]*+\]|@\{[^}]*+\}))?(?::::[\w-]++)?\s*+"
)
_LINK = re.compile(
    r"(?:\w++@)?(?P<back><|[ox](?=[-=]))?"
    r"(?:(?:--|==|-\.)(?![-=.>]|[ox]\b)[^|]{1,200}?(?=--|==|\.-))?"
    r"(?P<line>-{2,}+|={2,}+|-?\.++-|~{3,}+)(?P<head>>|[ox](?!\w)|(?<=--)[ox])?\s*+(?P<text>\|[^|]*+\|)?\s*+"
)
_SUBGRAPH = re.compile(rf"subgraph\b\s*(?:({_ID})\s*\[[^\]]*\]|([^;]*))")
_END = re.compile(r"end\s*(?:;|$)")
_SPACE = re.compile(r"[\s;]*+(?:%%.*)?")
_OPEN_LABEL = re.compile(r'^[^%]*[\[({]"[^"]*$')
_AND = re.compile(r"&\s*+")
_SAFE_ID = re.compile(r"[A-Za-np-wyz0-9][A-Za-z0-9]*")
_KEYWORDS = {"end", "graph", "flowchart", "subgraph", "style", "class", "classdef", "click", "default"}
_KEYWORDS |= {"direction", "linkstyle", "call", "href", "interpolate", "acctitle", "accdescr"}


def read(text: str, draft: Draft, options: ReadOptions) -> None:
    if not (start := _START.search(text)):
        raise InputError('A Mermaid flowchart starts with a line such as "flowchart TD".')
    parser, lines_above = _Parser(draft), text.count("\n", 0, start.end())
    lines = numbered_lines(text[start.end() :])
    for number, line in lines:
        if line.startswith("```"):
            break
        # A quoted label may run over several lines.
        for _, more in islice(lines, 20) if line.count('"') % 2 and _OPEN_LABEL.search(line) else ():
            if not (line := f"{line}\n{more}").count('"') % 2:
                break
        parser.line(line, number + lines_above)
    parser.finish(options)


class _Parser:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.labels: dict[str, object] = {}
        self.notes: dict[str, dict[str, Any]] = {}
        self.open: list[tuple[str, int]] = []
        self.groups: set[str] = set()
        self.lines = self.arrows = self.worded = 0

    def line(self, line: str, number: int) -> None:
        if note := re.fullmatch(r"%% (\S+) (\{.*\})", line):
            with suppress(ValueError, RecursionError):
                self.notes[note[1]] = json.loads(note[2])
        at = 0
        while (at := _SPACE.match(line, at).end()) < len(line):  # type: ignore[union-attr]
            if group := _SUBGRAPH.match(line, at):
                self._open(group[1] or group[2].strip(' "'), number)
                at = group.end()
            elif self.open and (end := _END.match(line, at)):
                self.open.pop()
                at = end.end()
            elif styling := _STYLING.match(line, at):
                at = len(line) if styling[0].startswith(("click", "acc")) else styling.end()
            else:
                at = self._chain(line, at, number)

    def _open(self, name: str, number: int) -> None:
        if len(self.open) >= MAX_NESTING:
            raise too_deep(number)
        self._mention(name, number)
        self.groups.add(name)
        self.open.append((name, number))

    def _mention(self, vertex: str, number: int) -> None:
        self.draft.mention(vertex)
        self.draft.lines.setdefault(vertex, number)
        if self.open and all(vertex != name for name, _ in self.open):
            self.draft.parents.setdefault(vertex, self.open[-1][0])

    def _chain(self, line: str, at: int, number: int) -> int:
        tails, at = self._nodes(line, at, number)
        while link := _LINK.match(line, at):
            heads, at = self._nodes(line, link.end(), number)
            # "~~~" only moves the nodes about.
            if link["line"][0] != "~":
                self.lines += not link["head"]
                self.arrows += bool(link["head"])
                self.worded += bool(link["text"]) or link.start("line") > link.start() + 1
                if link["head"] or not link["back"]:
                    self.draft.add_arcs(tails, heads)
                if link["back"]:
                    self.draft.add_arcs(heads, tails)
            tails = heads
        if line[at : at + 1] not in ("", ";", "%"):
            raise InputError(f'Line {number}: Expected a link such as "-->", not {quoted(line[at:], 30)}.')
        return at

    def _nodes(self, line: str, at: int, number: int) -> tuple[list[str], int]:
        found = []
        while True:
            if not (node := _NODE.match(line, at)):
                rest = quoted(line[at:], 30) if line[at:] else "the end of the line"
                raise InputError(f'Line {number}: Expected a node such as "A[Dig]", not {rest}.')
            vertex, label = node[1], node[2] or node[3]
            self._mention(vertex, number)
            found.append(vertex)
            if label and (shown := _shown(label)):
                self.labels[vertex], self.draft.lines[vertex] = shown, number
            if not (more := _AND.match(line, node.end())):
                return found, node.end()
            at = more.end()

    def finish(self, options: ReadOptions) -> None:
        draft = self.draft
        if self.open:
            raise InputError(f'Line {self.open[-1][1]}: This subgraph has no "end".')
        draft.outline = "the subgraphs"
        draft.undirected = self.lines > 0 == self.arrows
        if self.lines and self.arrows:
            draft.notices.append("Links with no arrowhead are read in the order listed.")
        if self.worded:
            draft.notices.append("Weights belong to vertices, so the text on links is not used.")
        said = len(draft.notices)
        take_attributes(draft, {"label": self.labels}, options)
        check_values(self.notes)
        if FORMAT_TAG in self.notes:
            del draft.notices[said:]
            self._restore()

    def _restore(self) -> None:
        """What our own files keep in comments, since a flowchart has no place for it."""
        draft, ids = self.draft, {}
        for name, value in self.notes[FORMAT_TAG].items():
            draft.exact = True
            draft.set_graph_attribute(name, str(value))
        draft.exact = False
        for vertex in draft.weights:
            note = self.notes.get(vertex, {})
            ids[vertex] = str(note.get("id", vertex))
            draft.place(vertex, note.get("x"), note.get("y"))
            shown = draft.labels.pop(vertex, "")
            # A label that was edited since wins over the comment.
            if "label" in note and _plain(str(note["label"]) or ids[vertex]) == shown:
                draft.labels[vertex] = str(note["label"])
            elif shown not in ("", _plain(ids[vertex])):
                draft.labels[vertex] = shown
        if len(set(ids.values())) == len(ids):
            draft.rename(ids)
        draft.exact = all(
            re.fullmatch(r"[0-9]+(\.[0-9]+)?", str(weight)) for weight in draft.weights.values()
        )


def _shown(label: str) -> str:
    """The words that Mermaid would draw."""
    if label.startswith("@"):
        label = match[1] if (match := re.search(r'label: *("[^"]*"|[^,}]*)', label)) else ""
    elif not label.startswith('"'):
        label = label[1:-1]
        if label[:1] + label[-1:] in ("()", "[]", "{}", "//", "\\\\", "/\\", "\\/"):
            label = label[1:-1]
    label = re.sub(r"<br ?/?>|\\n", "\n", label.strip(' "').strip("`"))
    label = re.sub(r"</?[a-zA-Z][^<>]{0,200}>|\bfa[bsr]?:fa-[\w-]+|\*\*", " ", label)
    return without_references(re.sub(r"#([0-9]{1,7};)|#(\w{1,10};)", lambda m: f"&{m[2] or m[0]}", label))


def _plain(name: str) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in name[:150]).split())


def write(instance: Instance) -> str:
    """The instance as a flowchart. Comments keep what it cannot show, so that it reads back equal."""
    budget = None if instance.budget is None else number_text(instance.budget)
    settings = {"label": instance.title or None, "problem": instance.problem, "budget": budget}
    lines = [_note(FORMAT_TAG, {key: value for key, value in settings.items() if value is not None})]
    ids, notes = {}, []
    for index, (vertex, weight) in enumerate(instance.weights.items(), 1):
        is_safe = _SAFE_ID.fullmatch(vertex) and vertex.lower() not in _KEYWORDS
        ids[vertex] = vertex if is_safe else f"v_{index}"
        shown = _plain(instance.labels.get(vertex) or vertex)
        escaped = re.sub(r"[^\w .,+'!?/=-]|_", lambda match: f"#{ord(match[0])};", shown)
        lines.append(f'{ids[vertex]}["{escaped} ({number_text(weight)})"]')
        note: dict[str, object] = {} if is_safe else {"id": vertex}
        if vertex in instance.labels and (instance.labels[vertex] != shown or shown in ("", _plain(vertex))):
            note["label"] = instance.labels[vertex]
        if vertex in instance.positions:
            note["x"], note["y"] = instance.positions[vertex]
        notes += [_note(ids[vertex], note)] * bool(note)
    lines += (f"{ids[u]} --> {ids[v]}" for u, v in instance.arcs)
    return "flowchart TD\n" + "".join(f"  {line}\n" for line in lines + notes)


def _note(name: str, values: dict[str, Any]) -> str:
    # Mermaid would obey a "%%{init: …}%%" even inside a comment, and a fence would end a Markdown block.
    text = re.sub("[%`<]", lambda match: f"\\u{ord(match[0]):04x}", json.dumps(values))
    return f"%% {name} {text}"
