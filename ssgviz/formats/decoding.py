"""From bytes to text."""

import codecs
import re
from dataclasses import dataclass

from ssgviz.formats.code_pages import likely_code_pages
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
_FENCE = re.compile(r"\s*```[\w-]* *(?=\n)")
_EVIDENCE_BYTES = 1 << 16


@dataclass(frozen=True)
class Decoded:
    """`guess` is a notice that the encoding was guessed; `question` is set if the guess is too weak."""

    text: str
    guess: str = ""
    question: ChoiceNeeded | None = None


def decode(data: bytes, encoding: str | None) -> Decoded:
    """The text, with line feeds for line ends and without a byte-order mark or a Markdown fence."""
    marked = next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
    if known := marked or encoding or _unmarked_utf16(data):
        return Decoded(_tidy(_decode_as(data, known)))
    try:
        return Decoded(_tidy(data.decode()))
    except UnicodeDecodeError as error:
        return _decode_legacy(data, error.start)


def _tidy(text: str) -> str:
    # DOS programs end a file with Ctrl-Z.
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    _refuse_binary(text[:2000])
    if fence := _FENCE.match(text):
        return "\n" * fence[0].count("\n") + text[fence.end() :].rstrip().removesuffix("```")
    return text


def _refuse_binary(head: str) -> None:
    found = list(_CONTROL.finditer(head))
    if len(found) > 2:
        raise InputError("The file holds binary data in a format that is not supported.")
    if found:
        line = head.count("\n", 0, found[0].start()) + 1
        raise InputError(f"Line {line}: The text holds the control character {ord(found[0][0]):#04x}.")


def _unmarked_utf16(data: bytes) -> str | None:
    head = data[:2000]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 5 and min(even, odd) <= max(even, odd) / 10:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        text = data.decode(encoding)
        # Codecs such as UTF-7 can yield lone surrogates, which nothing could save again.
        text.encode()
    except UnicodeError as error:
        where = f"Line {_line_at(data, error.start)}: " if isinstance(error, UnicodeDecodeError) else ""
        raise InputError(
            f"{where}The text is not valid {quoted(encoding)}; save it again as UTF-8."
        ) from None
    except (LookupError, ValueError):
        raise InputError(f"There is no text encoding {quoted(encoding)}; try utf-8 or cp1252.") from None
    return text


def _line_at(data: bytes, offset: int) -> int:
    return max(data.count(b"\n", 0, offset), data.count(b"\r", 0, offset)) + 1


def _decode_legacy(data: bytes, first_odd_byte: int) -> Decoded:
    declared = _DECLARED.search(data[:2000])
    if declared and not (name := (declared[1] or declared[2]).decode()).lower().startswith("utf"):
        return Decoded(_tidy(_decode_as(data, name)))
    _refuse_binary(data[:2000].decode("latin-1"))
    line = _line_at(data, first_odd_byte)
    as_utf8 = re.sub("[\x00-\x7f]+", "", data[: first_odd_byte + _EVIDENCE_BYTES].decode(errors="replace"))
    if 3 * as_utf8.count("\ufffd") <= len(as_utf8) or re.search("[À-ÿ]", as_utf8[:1]):
        reason = (
            f"Line {line}: The text mixes UTF-8 with another encoding. Save it again, or name the encoding."
        )
        raise ChoiceNeeded(reason, "encoding", "cp1252")
    nearby = data[max(0, first_odd_byte - 40) : first_odd_byte + _EVIDENCE_BYTES]
    evidence = b" ".join(cell for cell in re.split(rb'[\t\r\n,;"]', nearby) if not cell.isascii())
    (code_page, *others), is_sure = likely_code_pages(evidence, old_mac=b"\r" in data and b"\n" not in data)
    text = data.decode(code_page, "replace")
    word = quoted(next((w for w in evidence.decode(code_page, "replace").split() if not w.isascii()), ""), 30)
    guess = f"The file is not UTF-8 and is read as {code_page}. If {word} looks wrong, name its encoding."
    reason = (
        f"Line {line}: The text is not UTF-8, and its encoding is unclear (as {code_page} it has {word}). "
        "Name the encoding."
    )
    question = ChoiceNeeded(reason, "encoding", code_page, *(("encoding", other) for other in others[:3]))
    return Decoded(_tidy(text), guess, None if is_sure and "\ufffd" not in text else question)
