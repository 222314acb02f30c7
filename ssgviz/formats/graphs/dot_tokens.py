"""The tokens of Graphviz's DOT language."""

import re
from collections.abc import Iterator

from ssgviz.model.errors import InputError
from ssgviz.model.wording import quoted

NAME, HTML, END = "a name", "an HTML label", "the end of the file"

_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
_TOKEN = re.compile(
    r"(?:\s++|(?://|#)[^\n]*+|/\*.*?\*/)*+"
    r"(?:(->|--|[{}\[\];,=:+])"
    r'|"((?:[^"\\]++|\\.)*+)"'
    r"|(-?[0-9.]++[eE][+-][0-9]++|(?:-(?=[0-9.]))?[\w.\x80-\x9f\xa1-\U0010ffff]++)"
    r"|(.)|\Z)",
    re.DOTALL,
)
_QUOTED_ESCAPE = re.compile(r'\\\\|\\(")|\\\n')
_ANGLE = re.compile("[<>]")


class Tokens:
    """One token of lookahead. `kind` is the punctuation or keyword itself, or NAME, HTML or END."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._position = self._counted = 0
        self._line = 1
        self._stream = self._scan()
        self.kind, self.value = next(self._stream)

    @property
    def line(self) -> int:
        self._line += self._text.count("\n", self._counted, self._position)
        self._counted = self._position
        return self._line

    def accept(self, kind: str) -> bool:
        """Step past the token if it is of this kind."""
        if self.kind != kind:
            return False
        self.kind, self.value = next(self._stream)
        return True

    def expect(self, kind: str) -> None:
        if not self.accept(kind):
            raise self.unexpected(f'"{kind}"')

    def name(self) -> str:
        """Take a name, joining "a" + "b". An HTML label keeps its outer angle brackets."""
        if self.kind not in (NAME, HTML):
            raise self.unexpected(NAME)
        parts = [self.value]
        self.kind, self.value = next(self._stream)
        while self.kind == "+":
            self.accept("+")
            parts.append(self.value)
            if not self.accept(NAME):
                raise self.unexpected(NAME)
        return "".join(parts)

    def unexpected(self, wanted: str) -> InputError:
        found = END if self.kind == END else quoted(self.value)
        return InputError(f"Line {self.line}: Expected {wanted} in the DOT, but found {found}.")

    def _scan(self) -> Iterator[tuple[str, str]]:
        while match := _TOKEN.match(self._text, self._position):
            self._position = match.end()
            mark, string, word, other = match.groups()
            if mark:
                yield mark, mark
            elif word:
                yield word.lower() if word.lower() in _KEYWORDS else NAME, word
            elif string is not None:
                yield NAME, _QUOTED_ESCAPE.sub(_unescaped, string) if "\\" in string else string
            elif other == "<":
                yield HTML, self._html()
            elif other:
                hint = "is never closed" if other == '"' else "is allowed only inside a quoted name"
                raise InputError(f"Line {self.line}: In DOT, this {other!r} {hint}.")
            else:
                yield END, ""

    def _html(self) -> str:
        depth, start = 1, self._position - 1
        for angle in _ANGLE.finditer(self._text, self._position):
            depth += 1 if angle[0] == "<" else -1
            if not depth:
                self._position = angle.end()
                return self._text[start : angle.end()]
        raise InputError(f"Line {self.line}: In DOT, this '<' is never closed.")


def _unescaped(match: re.Match[str]) -> str:
    # DOT leaves a doubled backslash for the label's own escapes.
    return match[0] if match[0] == "\\\\" else match[1] or ""
