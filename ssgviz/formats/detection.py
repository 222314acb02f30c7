"""Which format a file is in: by its content, and by its name only where the content does not tell."""

import re
from itertools import islice
from pathlib import PurePath

from ssgviz.formats.benchmarks import contest
from ssgviz.formats.graphs.literals import DECLARATION
from ssgviz.formats.scanning import numbered_lines
from ssgviz.formats.sheets.comments import starts_with_links
from ssgviz.formats.sheets.delimited import has_headings
from ssgviz.formats.typed.signs import is_arrows, is_prose
from ssgviz.model.errors import InputError
from ssgviz.model.wording import quoted

_BINARY = {
    b"%PDF": "a PDF document",
    b"\xd0\xcf\x11\xe0": "an old or password-protected Office file (.xls, .mpp, .doc)",
    b"\x1f\x8b": "a gzip archive",
    b"BZh91AY": "a bzip2 archive",
    b"\xfd7zXZ": "an xz archive",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!\x1a": "a RAR archive",
    b"\x89PNG": "a PNG image",
    b"\xff\xd8\xff": "a JPEG image",
    b"GIF89a": "a GIF image",
    b"PAR1\x15": "a Parquet file",
    b"SQLite format": "an SQLite database",
    b"\x93NUMPY": "a NumPy array",
    b"\x80\x04\x95": "a Python pickle",
    b"\x80\x05\x95": "a Python pickle",
}
_UNSUPPORTED_TEXT = {
    r"(?i)\A%%MatrixMarket": "a Matrix Market file",
    r"^p +w?cnf +[0-9]": "a DIMACS CNF formula",
    r"\A(gantt|sequenceDiagram|(class|state|er)Diagram\S*|mindmap) *$": "a Mermaid diagram but no flowchart",
    r"\A@start(uml|gantt)": "a PlantUML diagram",
    r"^[^\s:]+ [1-9][0-9]*\n[^\s:]+ \{.*\}$": "a multi-line adjacency list",
    r"^LEDA\.GRAPH": "a LEDA graph",
    r"\A\(tlp ": "a Tulip graph",
    r"(?i)\Anodedef>": "a GDF graph",
    r"(?i)\Adl\s+n *=": "a UCINET DL file",
    r"\A>>(graph6|sparse6|digraph6)<<": "a graph6 file",
    r"\A\{\\rtf": "an RTF document",
    r"\AERMHDR\t": "a Primavera export",
    r"^(NODE_COORD|EDGE_WEIGHT)_SECTION": "a TSPLIB file",
    r"\A33D32945": "a SteinLib file",
    r"^\\(documentclass|begin)[\[{]": "a LaTeX document",
    r"\A#!/|^(from [\w.]+ import \w|def \w+\(|#include *<)|\Aimport \w+( as \w+)?$": "program code",
    r"^\[\[?[A-Za-z][\w. -]*\]\]?\n+[\w-]+ *=": "a TOML or INI file",
    r"^[\w-]+: *\n+( *- (?!.*(->|→))| +[\w\"'-]+:( |$))|\A- [\w-]+: .*\n +[\w-]+:": "a YAML file",
}
_UNSUPPORTED_ENDINGS = {
    "yaml yml": "a YAML file",
    "toml ini": "a TOML or INI file",
    "graph metis": "a METIS graph",
    "rcp sch": "a Patterson or ProGen/max project",
    "g6 s6": "a graph6 file",
    "sif": "a Cytoscape SIF network",
    "lp mps": "a linear program",
    "py js r c cpp java sql": "program code",
}
_BY_ENDING = {
    "json": "json",
    "graphml": "graphml",
    "gexf": "gexf",
    "gml": "gml",
    "dot": "dot",
    "gv": "dot",
    "col": "dimacs",
    "clq": "dimacs",
    "dimacs": "dimacs",
    "alb": "alb",
    "in2": "in2",
    "sm": "psplib",
    "edgelist": "edges",
    "edges": "edges",
    "tgf": "tgf",
    "adjlist": "arrows",
    "mmd": "mermaid",
}
_COMMENTS = r"(?:\s++|(?://|#)[^\n]*+|/\*(?s:.*?)\*/)*+"
_WORD = r'("(?:[^"\\]|\\.)*+"|[\w.]++)'
_SIGNS = {
    "json": r"""\A(\{\s*["}]|\[\s*[\[{])""",
    "alb": r"(?im)^ *<(number of tasks|task times)>",
    "psplib": r"(?m)^PRECEDENCE RELATIONS *:",
    "dot": rf"(?i)\A{_COMMENTS}(strict\s+)?(di)?graph\b{_COMMENTS}{_WORD}?{_COMMENTS}\{{",
    "gml": rf"\A({_COMMENTS}(?!graph\b)\w++\s++{_WORD}){{0,10}}{_COMMENTS}graph{_COMMENTS}\[",
    "mermaid": r"(?m)(\A|^```mermaid *+\n)(---\n(?s:.{0,2000}?)\n---\n)?(\s*+%%.*+)*+\s*+"
    r"(flowchart(-elk)?|graph)( +(TD|TB|BT|LR|RL)\b| *(;|$))",
    "pajek": r"(?im)^\*vertices\s+[0-9]",
    "tgf": r"\A([^\s#,;]++([ \t][^\n]*+)?\n++)++# *(\n++[^\s#,;]+[ \t]+\S|\s*\Z)",
    "literal": rf"\A{_COMMENTS}(\"{{3}}[^\"]*+\"{{3}}\s*+|Input: *+|(import|from) [\w., ]++\n++)*+"
    r"(\w++(, *\w++)*+ *= *([0-9][0-9., ]*+|'[^'\n]*+'|\"[^\"\n]*+\")[\s;]*+)*+"
    rf"({DECLARATION})?\w+(: *[\w\[\], ]+)? *= *([\w.]*\(|[\[{{]|new )"
    r"|\A(defaultdict|\w*Edge(Data)?View|edge|arc|(np\.)?array)\(|(?m:^\w+\.add(_edge|_weighted_edge|Edge))",
}
_BRACKETS = re.compile(
    rf"{_COMMENTS}(?:(?:[-*•]|[0-9]+[.)]) +)?(?:"
    r"""[\[({]\s*[\[({'"]|\{\s*[\w.]+\s*:"""
    # A pair, which the end of its line, another pair or a number follows.
    r"|[\[({<⟨] *[\w.-]++(?: [\w.-]++(?=.[\s,;]*[\[({<⟨])|(?: [\w.-]++)*+ *[,;][^\n()\[\]{}<>]++)[\])}>⟩]"
    r"(?: *[,;]? *(?:[\[({<⟨\n]|\Z)| *[:=] *[0-9])"
    r")"
)
_XML_ROOT = re.compile(
    r"(?:\s++|<\?.*?\?>|<!--.*?-->)*+<(?:!DOCTYPE\s+)?(?:[\w.-]+:)?([\w.-]+)[\s>/\[]", re.DOTALL
)
_XML_KINDS = {
    "html": "an HTML page",
    "svg": "an SVG image",
    "Project": "Microsoft Project XML",
    "mxfile": "a draw.io diagram",
    "Workbook": "an Excel 2003 XML workbook",
}
_HEAD = 100_000


def refuse_binary(data: bytes) -> None:
    """Name the well-known binary formats that we do not read."""
    for signature, kind in _BINARY.items():
        if data.startswith(signature):
            raise _unsupported(kind)


def detect(text: str, name: str) -> str | None:
    """A format's id, or None for a table, whose kind is told from its rows."""
    head = text.lstrip()[:_HEAD]
    ending = PurePath(name).suffix[1:].lower()
    if root := _xml_root(head, text):
        if root not in ("graphml", "gexf"):
            raise _unsupported(_XML_KINDS.get(root, f"XML with the root {quoted(root, 30)}"))
        return root
    for format_id, sign in _SIGNS.items():
        # In TGF, the telling line comes only after all the vertices.
        if re.search(sign, text.lstrip() if format_id == "tgf" and "\n#" in text else head):
            return format_id
    for sign, kind in _UNSUPPORTED_TEXT.items():
        if re.search(sign, head[:10_000], re.MULTILINE) and not ("YAML" in kind and re.search("->|→", head)):
            raise _unsupported(kind)
    if _is_dimacs(head):
        return "dimacs"
    if _is_in2(text):
        return "in2"
    for endings, kind in _UNSUPPORTED_ENDINGS.items():
        if ending in endings.split() and not (kind == "program code" and _BRACKETS.match(head)):
            raise _unsupported(kind)
    if re.fullmatch(r"\[[-0-9.,\s]*\]?\s*", head) and head.count("[") == 1:
        return "json"
    if _BRACKETS.match(head) and (head[0] not in "[(<" or head[1] in "([" or not has_headings(head)):
        return "literal"
    if head.startswith("{") and not re.match(r"\{ *\w+ *->", head):
        return "json"
    if contest.is_contest(text) and not starts_with_links(head):
        return "contest"
    if is_prose(head):
        raise InputError(
            "The format is not recognised: the text is written in sentences. Write a table with "
            'headings like "name,weight,predecessors", or lines such as "a 3" and "b -> a".'
        )
    if is_arrows(text) and not has_headings(head):
        return "arrows"
    if re.fullmatch(r"(---\n)?([\w-]+: [^,;\t\n]+(\n+|\Z)){2,}", head[:10_000]):
        raise _unsupported("a YAML file")
    return _BY_ENDING.get(ending)


def _xml_root(head: str, text: str) -> str | None:
    """The root element, if this is XML and not a table whose first name is, say, "<b>x</b>"."""
    if not (match := _XML_ROOT.match(head)):
        return None
    root = match[1]
    is_closed = head.count(f"</{root}>") <= 1 and text[-200:].rstrip().endswith(f"</{root}>")
    return root if head[1] in "?!" or is_closed or root in ("graphml", "gexf", *_XML_KINDS) else None


def _is_dimacs(head: str) -> bool:
    lines = [line for _, line in numbered_lines(head) if not re.match(r"c\b|[#%]", line)][:20]
    if lines and re.fullmatch(r"p\s+[a-z]+\s+[0-9]+\s+[0-9]+", lines[0]):
        return True
    edges = [line for line in lines if re.fullmatch(r"e\s+[0-9]+\s+[0-9]+", line)]
    return len(edges) >= max(2, len(lines) - 2)


def _is_in2(text: str) -> bool:
    """Whether a count n comes first, then n numbers, then a pair."""
    lines = (line for _, line in numbered_lines(text))
    first = next(lines, "")
    if not re.fullmatch("[0-9]{1,7}", first):
        return False
    times = sum(bool(re.fullmatch("[0-9.]+", line)) for line in islice(lines, int(first)))
    pair = re.fullmatch(r"-?[0-9]+ *, *-?[0-9]+", next(lines, ""))
    return (times == int(first) and pair is not None) or "\n-1,-1" in text


def _unsupported(kind: str) -> InputError:
    return InputError(f"The file is {kind}, which is not supported. Use CSV, xlsx, JSON, GraphML or DOT.")
