"""Small tools for readers of text."""

import re
from collections.abc import Iterator

from ssgviz.model.errors import InputError
from ssgviz.model.wording import quoted

_REFERENCE = re.compile(r"&(?:#([0-9]{1,7})|#x([0-9a-fA-F]{1,6})|(\w{1,10}));")
_BLOCK = 1 << 16


def numbered_lines(text: str, *, strip: bool = True) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, each with its number."""
    number, start = 0, 0
    # Splitting a block at a time is as quick as splitting all, and lets a refusal come early.
    while start < len(text):
        end = text.find("\n", start + _BLOCK) + 1 or len(text) + 1
        for line in text[start : end - 1].split("\n"):
            number += 1
            if stripped := line.strip():
                yield number, stripped if strip else line
        start = end


def without_references(text: str) -> str:
    """Text with references such as &amp; and &#233; replaced by their characters."""
    return _REFERENCE.sub(_referenced, text) if "&" in text else text


def _referenced(match: re.Match[str]) -> str:
    decimal, hexadecimal, name = match.groups()
    if name:
        from html.entities import name2codepoint

        return chr(name2codepoint[name]) if name in name2codepoint else match[0]
    code = int(decimal) if decimal else int(hexadecimal, 16)
    return chr(code) if code < 0xD800 or 0xDFFF < code <= 0x10FFFF else match[0]


def whole_number(text: str, what: str) -> int:
    """A count or an index. `what` names it in the error."""
    if not (text.isascii() and text.isdigit() and len(text) < 19):
        raise InputError(f"{what} is {quoted(text)}, which is not a whole number.")
    return int(text)
