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
_REFERENCE = re.compile(r"&(?:#([0-9]{1,7})|#x([0-9a-fA-F]{1,6})|(\w{1,10}));")
_BLOCK = 1 << 16
# Read as Windows-1252, other alphabets give runs of accented letters, or symbols inside words.
_NOT_WESTERN = re.compile(
    r"[^\x00-\x7f]{4}|[^\W\d_][³¹¿¾¼±¯£¥¤¦¨¬¶¸÷ˆ˜ƒ†‡‰‚„][^\W\d_]|\b[^\x00-\x7f]{2,}\b|\ufffd"
)
_CODE_PAGES = ["cp1250", "cp1251", "cp1253", "cp932", "gbk", "cp949", "cp950", "cp850", "mac_roman"]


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
    if _CONTROL.search(text[:2000].rstrip("\x00")):
        raise InputError("The file holds binary data in a format that is not supported.")
    # DOS programs end a file with Ctrl-Z.
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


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
    declared = _DECLARED.search(data[:2000])
    if declared and not (name := (declared[1] or declared[2]).decode()).lower().startswith("utf"):
        return _decode_as(data, name)
    if _CONTROL.search(head := data[:2000].decode("latin-1")):
        return head
    line = len(data[: first_odd_byte + 1].splitlines())
    start = max(data.rfind(end, 0, first_odd_byte) for end in (b"\n", b"\r", b",", b";", b"\t", b'"')) + 1
    evidence = b"\n".join(part for part in data[start : start + _BLOCK].splitlines() if not part.isascii())
    as_utf8 = re.sub("[\x00-\x7f]", "", data[: first_odd_byte + _BLOCK].decode(errors="replace"))
    if 2 * as_utf8.count("\ufffd") <= len(as_utf8) and re.search("[À-ÿ]", as_utf8):
        raise InputError(f"Line {line}: The text mixes UTF-8 with another encoding; save it all as UTF-8.")
    code_page = _likely_code_page(evidence)
    try:
        text = data.decode(code_page)
    except UnicodeDecodeError:
        reason = f"Line {line}: The text is not UTF-8, and its encoding is unclear. Name the encoding."
        raise ChoiceNeeded(reason, "encoding", "cp1250") from None
    words = re.split("[ \t\n,;\"']", evidence.decode(code_page, "replace"))
    word = next((word for word in words if not word.isascii()), "")
    notices.append(
        f"The file is not UTF-8, so it is read as {code_page}. If {quoted(word, 30)} in line {line} looks "
        "wrong, name the file's encoding."
    )
    return text


def _likely_code_page(evidence: bytes) -> str:
    # On a few short names a detector is less often right than Windows-1252, so that comes first.
    if not _NOT_WESTERN.search(evidence.decode("cp1252", "replace")):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(evidence, cp_isolation=["cp1252", *_CODE_PAGES]).best()
    return best.encoding if best else "cp1252"
