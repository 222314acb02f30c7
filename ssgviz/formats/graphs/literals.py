"""Lists, tuples, sets and dictionaries as Python or JavaScript writes them. Nothing is ever run.

`ast` would take gigabytes on a long list, and refuses bare names such as (Buy seed, 007).
"""

import re
from decimal import Decimal
from typing import Any

from ssgviz.formats.draft import MAX_LISTED_NAMES, names_listed, too_deep, too_many_arcs
from ssgviz.model.errors import InputError
from ssgviz.model.limits import MAX_ARCS, MAX_NESTING
from ssgviz.model.wording import quoted

# What other languages put before a name: "const", "int[][]", "vector<pair<int, int>>".
DECLARATION = r"(?:(?:export|const|let|var|val|int|auto) |\w++(?:(?:\[\])++|<[\w<>, ]*>) )++(?=\w+ *=)"
_TOKEN = re.compile(
    r"(?:[\s,;]++|(?:#|//|^(?:import |from |print\(|nx\.draw|plt\.))[^\n]*+|/\*[^*]*+\*/|(?<=[)\]])\.(?!\S)"
    r'|^"""[^"]*+"""|^Input:|<class [^>\n]*+>|\bnew \w+(?:\[\])++|^(?:[-*•]|[0-9]++[.)]) '
    rf"|^{DECLARATION})*+"
    r"""(?:(?P<mark>[][(){}<>⟨⟩:=])|(?P<text>"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+')"""
    r"""|(?P<word>[^][(){}<>⟨⟩:=,;"'\s](?:[^][(){}<>⟨⟩:=,;\s]| ++(?=\w))*+)|(?P<stray>.)|\Z)""",
    re.MULTILINE,
)
_ANNOTATION = re.compile(r"^(\w+): *[\w\[\], .]+(?==)", re.MULTILINE)
_UNPACKING = re.compile(r"^(\w++(?:, *\w++)++) *= *([0-9.]++(?:, *[0-9.]++)++) *$", re.MULTILINE)
# Most of a large graph is such lists, and taking one whole is several times quicker.
_WHOLE_NUMBERS = re.compile(r"((?:0|[1-9][0-9]{0,17}+)(?:, ?(?:0|[1-9][0-9]{0,17}+))++)([])}])")
_VALUE_AT = re.compile(r"\([^(),\n]{1,200}\) *=")
_CLOSERS = dict(zip("[({<⟨", "])}>⟩", strict=True))
_CONSTANTS = {"None": None, "null": None, "True": True, "true": True, "False": False, "false": False}
_WRAPPERS = {"set", "frozenset", "list", "tuple", "dict", "array", "DiGraph", "Graph", "OrderedDict"}
_WRAPPERS |= {"defaultdict", "EdgeView", "OutEdgeView", "EdgeDataView", "OutEdgeDataView"}
_ADDERS = {"add_edge", "add_edges_from", "add_weighted_edges_from", "add_node", "add_nodes_from"}
_ADDERS |= {"addEdge", "edge", "arc", "set_node_attributes"}
_ESCAPE = re.compile(r"\\(?:u([0-9a-fA-F]{4})|x([0-9a-fA-F]{2})|(.))")


def parse(text: str) -> object:
    """The one value in the text; a list, if there are several; or a dictionary, if they are given names."""
    parser = _Parser(_UNPACKING.sub(_one_by_one, _ANNOTATION.sub(r"\1", text)))
    values, named = parser.items("", 0)
    values = [value for value in values if value is not None]
    named = {name: value for name, value in named.items() if value not in ([], {})} | parser.added
    if named and values:
        raise InputError(
            f"{quoted(str(values[0]), 30)} is no assignment. Only lists and dictionaries are read."
        )
    return named or (values[0] if len(values) == 1 and not parser.is_pair(values[0]) else values)


def _one_by_one(match: re.Match[str]) -> str:
    return "; ".join(map("=".join, zip(match[1].split(","), match[2].split(","), strict=False)))


class _Parser:
    def __init__(self, text: str) -> None:
        self.text, self.tokens = text, _TOKEN.finditer(text)
        self.added: dict[str, Any] = {}
        self.token, self.listed = next(self.tokens), 0

    def take(self) -> re.Match[str]:
        token, self.token = self.token, next(self.tokens, self.token)
        return token

    def fault(self, token: re.Match[str], message: str) -> InputError:
        line = self.text.count("\n", 0, token.end()) + 1
        return InputError(f"Line {line}: {message}")

    def is_pair(self, value: object) -> bool:
        return isinstance(value, list) and len(value) == 2 and not isinstance(value[0], list | dict)

    def items(self, closer: str, depth: int) -> tuple[list[Any], dict[str, Any]]:
        """What stands before the closer: plain values, and those with a key or a name."""
        values, named = [], dict[str, Any]()
        opener = self.token
        while (self.token["mark"] or "") != closer or (not closer and self.token.lastgroup):
            if not self.token.lastgroup:
                raise self.fault(opener, f'A bracket opens here, and no "{closer}" closes it.')
            token, value = self.token, self.value(depth)
            if self.token["mark"] not in (":", "="):
                values.append(value)
            elif self.take() and isinstance(value, list):
                values.append([*value, self.value(depth)])
            elif str(value) in named:
                raise self.fault(token, f"The key {quoted(str(value))} is used twice; keep one.")
            else:
                named[str(value)] = self.value(depth)
            if len(values) > MAX_ARCS:
                raise too_many_arcs()
        self.take()
        return values, named

    def value(self, depth: int) -> Any:
        token = self.take()
        if word := token["word"]:
            if self.token["mark"] in ("(", "[") and self.token.start("mark") == token.end():
                if not depth and (self.token["mark"] == "[" or _VALUE_AT.match(self.text, token.end())):
                    return self.entry(token)
                if self.token["mark"] == "(":
                    return self.call(token, depth)
            return _CONSTANTS[word] if word in _CONSTANTS else _number(word)
        if text := token["text"]:
            return _ESCAPE.sub(_unescaped, text[1:-1])
        if token["mark"] not in _CLOSERS:
            found = token["mark"] or token["stray"]
            raise self.fault(
                token, f"Expected a name, number or list, not {quoted(found) if found else 'the end'}."
            )
        if depth >= MAX_NESTING:
            raise too_deep()
        first = self.token["word"]
        numbers = _WHOLE_NUMBERS.match(self.text, token.end())
        if numbers and numbers[2] == _CLOSERS[token["mark"]]:
            values, named = list(map(int, numbers[1].split(","))), dict[str, Any]()
            self.tokens = _TOKEN.finditer(self.text, numbers.end())
            self.take()
        else:
            values, named = self.items(_CLOSERS[token["mark"]], depth + 1)
        self.listed += names_listed(values)
        if self.listed > MAX_LISTED_NAMES:
            raise too_many_arcs()
        if values and named and token["mark"] == "{":
            raise self.fault(token, f"In this dictionary, {quoted(str(values[0]), 30)} has no key.")
        is_spaced = first and (
            re.fullmatch("[0-9. ]+", first) or (token["mark"] != "[" and first.count(" ") == 1)
        )
        if is_spaced and len(values) == 1 and not named and " " in first:
            return [_number(word) for word in first.split()]
        if not values:
            return named if named or token["mark"] == "{" else values
        return [*values, named] if named else values

    def entry(self, token: re.Match[str]) -> None:
        """One entry of a dictionary that is filled line by line: graph["a"] = ["b"], or w(a) = 3."""
        key, entries = self.value(0), self.added.setdefault(token["word"], {})
        is_key = isinstance(key, list) and len(key) == 1
        if self.take()["mark"] != "=" or not is_key or not isinstance(entries, dict):
            raise self.fault(token, f"Expected an entry such as {token['word'][:30]}['a'] = ['b'].")
        entries[str(key[0])] = self.value(1)

    def call(self, token: re.Match[str], depth: int) -> Any:
        """The few calls that only wrap a literal, or add it to a networkx graph."""
        name = token["word"].rpartition(".")[2]
        # Within a list, Task("Dig", 3) is only a record.
        if depth and name[:1].isupper() and name not in _WRAPPERS:
            return self.value(depth)
        if name not in _WRAPPERS | _ADDERS:
            raise self.fault(
                token,
                f"{quoted(token['word'])} is code, which is never run. Give only lists and dictionaries.",
            )
        arguments = self.value(depth)
        if name in _WRAPPERS:
            inner = [each for each in arguments if each not in ("list", "set", "int")]
            return arguments if isinstance(arguments, dict) else inner[0] if inner else []
        if name == "set_node_attributes":
            if not isinstance(arguments, list) or list(map(type, arguments)) != [str, dict, str]:
                raise self.fault(token, "Expected the graph, a dictionary, and the name of the attribute.")
            self.added[arguments[2]] = arguments[1]
            return None
        # A variable is read where it is assigned.
        if name.endswith("_from") and isinstance(arguments, list) and list(map(type, arguments)) == [str]:
            return None
        items = (
            arguments[0]
            if name.endswith("_from") and isinstance(arguments, list) and arguments
            else [arguments]
        )
        if not isinstance(added := self.added.setdefault("nodes" if "node" in name else "edges", []), list):
            raise self.fault(token, "The graph is given twice; keep one.")
        added += items if isinstance(items, list) else [items]
        return None


def _number(word: str) -> object:
    if re.fullmatch(r"-?(0|[1-9][0-9]{0,40})\.?", word):
        return int(word.rstrip("."))
    return Decimal(word) if re.fullmatch(r"-?(0|[1-9][0-9]*)\.[0-9]+", word) else word


def _unescaped(match: re.Match[str]) -> str:
    return (
        chr(int(match[1] or match[2], 16))
        if match[3] is None
        else {"n": "\n", "t": "\t"}.get(match[3], match[3])
    )
