"""From bytes to text, and from text to lines."""

import codecs
import re
from collections.abc import Iterator

from ssgviz.formats.options import ChoiceNeeded
from ssgviz.model.errors import InputError
from ssgviz.model.wording import quoted

# UTF-32 comes first because its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DECLARED = re.compile(rb"""<\?xml[^>]{0,80}?encoding\s*=\s*["']([\w.-]+)|\bcharset\s*=\s*"?([\w-]+)""")
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")
_LINE = re.compile("^.*$", re.MULTILINE)


def decode(data: bytes, encoding: str | None, notices: list[str]) -> str:
    """The text, with no byte-order mark and with line feeds for line ends."""
    marked = next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
    if known := encoding or marked or _unmarked_utf16(data):
        text = _decode_as(data, known)
    else:
        try:
            text = data.decode()
        except UnicodeDecodeError as error:
            text = _decode_legacy(data, error.start, notices)
    # DOS programs end a file with Ctrl-Z.
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, stripped, each with its number."""
    for number, match in enumerate(_LINE.finditer(text), 1):
        if line := match[0].strip():
            yield number, line


def whole_number(text: str, what: str) -> int:
    """A count or an index. `what` names it in the error."""
    if not (text.isascii() and text.isdigit() and len(text) < 19):
        raise InputError(f"{what} is {quoted(text)}, which is not a whole number.")
    return int(text)


def _unmarked_utf16(data: bytes) -> str | None:
    head = data[:2000]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 5 and min(even, odd) <= max(even, odd) / 10:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        text = data.decode(encoding)
        text.encode()
    except UnicodeError as error:
        where = f" at byte {error.start + 1:,}" if isinstance(error, UnicodeDecodeError) else ""
        raise InputError(f"The file is not valid {encoding}{where}; name its real encoding.") from None
    except (LookupError, ValueError):
        raise InputError(f"There is no text encoding {quoted(encoding)}; try utf-8 or cp1252.") from None
    return text


def _decode_legacy(data: bytes, first_odd_byte: int, notices: list[str]) -> str:
    if _CONTROL.search(data[:2000].decode("latin-1")):
        raise InputError("The file holds binary data in a format that is not supported.")
    declared = _DECLARED.search(data[:2000])
    if declared and not (name := (declared[1] or declared[2]).decode()).lower().startswith("utf"):
        return _decode_as(data, name)
    line = len(data[: first_odd_byte + 1].splitlines())
    try:
        text = data.decode("cp1252")
    except UnicodeDecodeError:
        reason = f"Line {line}: The text is neither UTF-8 nor Windows-1252. Name its encoding."
        raise ChoiceNeeded(reason, "encoding", "cp1250") from None
    around = text[max(0, first_odd_byte - 15) : first_odd_byte + 15]
    word = next(word for word in re.split("[ \t\r\n,;\"']", around) if not word.isascii())
    notices.append(
        f"The file is not UTF-8, so it is read as Windows-1252 (Western European). If {quoted(word)} in "
        f"line {line} looks wrong, name the file's encoding."
    )
    return text
