"""From bytes to text."""

import codecs
import re
from dataclasses import dataclass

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
# Read as Windows-1252, other alphabets give words of accented letters, or symbols beside letters.
_NOT_WESTERN = re.compile(
    r"[^\x00-\x7f]{4}|\b[À-ÿ]{2,}\b|[¼¾±¯¥¤¦¨¬¶¸÷ˆ˜ƒ†‡‰þð][a-z]|[a-z][¼¾±¯¦¸ŽŸþð]|\ufffd"
)
# Polish ł, ą, ż, ś and ź beside letters, and Czech ř and ě where no Western language has ø and ì.
_CENTRAL_EUROPEAN = re.compile(
    rb"[a-z]{2}[\xb3\xb9\xbf\x9f]|[\xa3\xb3\xaf\x8f][a-z\xf3]|\x8c[cmnlrw]|\xf8[\xed\xe1]|[a-z]\xec[a-z]|[Pp]\xf8e"
)
_CYRILLIC_WORD = re.compile(rb"[\xc0-\xff\xa8\xaa\xaf\xb2][\xe0-\xff\xb8\xb3\xba\xbf]*|[\xa8\xc0-\xdf]+")
_CODE_PAGES = ["cp1250", "cp1251", "cp1252", "cp1253", "cp932", "gbk", "cp949", "cp950"]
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
    code_page, is_sure = _likely_code_page(evidence)
    text = data.decode(code_page, "replace")
    word = quoted(next((w for w in evidence.decode(code_page, "replace").split() if not w.isascii()), ""), 30)
    guess = f"The file is not UTF-8 and is read as {code_page}. If {word} looks wrong, name its encoding."
    reason = (
        f"Line {line}: The text is not UTF-8, and its encoding is unclear (as {code_page} it has {word}). "
        "Name the encoding."
    )
    question = None if is_sure and "\ufffd" not in text else ChoiceNeeded(reason, "encoding", code_page)
    return Decoded(_tidy(text), guess, question)


def _likely_code_page(evidence: bytes) -> tuple[str, bool]:
    """A code page, and whether it is likely enough to go on with."""
    # On a few short names the detector is often wrong, so the commonest cases are told by their shape.
    if _CENTRAL_EUROPEAN.search(evidence) and not re.search(
        rb"[\x80-\xff]{4}|[\xa1-\xff][@\[-`{-~]", evidence
    ):
        return "cp1250", True
    if not _NOT_WESTERN.search(evidence.decode("cp1252", "replace")):
        return "cp1252", True
    words = re.findall(rb"[a-zA-Z]*+[\x80-\xff][a-zA-Z\x80-\xff]*+|[a-zA-Z]++", evidence)
    foreign = [word for word in words if not word.isascii()]
    if 10 * sum(bool(_CYRILLIC_WORD.fullmatch(word)) for word in foreign) >= 9 * len(foreign):
        return "cp1251", True
    from charset_normalizer import from_bytes

    matches = list(from_bytes(evidence, cp_isolation=_CODE_PAGES))
    if not matches:
        return "cp1252", False
    best, *others = matches
    # Dense double-byte text is valid in several of the East Asian code pages.
    is_rivalled = best.multi_byte_usage and any(m.multi_byte_usage and m.chaos <= best.chaos for m in others)
    is_implausible = re.search("[\uff61-\uff9f]", str(best)) or len(re.findall(rb"[\x80-\xff]", evidence)) < 6
    return best.encoding, not is_implausible and (not is_rivalled or best.coherence > 0.1)
