"""Which code page a text is in. On a few short names a detector is often wrong, so alphabets come first."""

import re

_WESTERN = ("àâæçéèêëîïôœùûü", "äöüßé", "áéíñóúüçàèòï", "áàâãçéêíóôõúü", "àèéìòù", "åäöé", "æøåé", "ëïéöüè")
_CENTRAL = ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ")
_TURKISH = ("çğıİöşüâî",)
# The letters beyond a–z that the languages of each code page use.
_ALPHABETS = {
    "cp1252": _WESTERN,
    "cp1250": _CENTRAL,
    "cp1254": _TURKISH,
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"),
    "mac_roman": _WESTERN,
    "cp850": _WESTERN,
    "iso8859_2": _CENTRAL,
    "cp852": _CENTRAL,
}
_USUAL = ("cp1252", "cp1250", "cp1254")
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "koi8_r", "cp866"]
_EAST_ASIAN = ["cp932", "gbk", "cp949", "cp950"]
# A symbol within a word, or a capital after a small letter, is a letter of some other code page.
_GARBLED = re.compile(
    r"[^\x00-\x7f]{5}|\b[À-ÿ]{3,}\b|\ufffd|[\x80-\x9f\u2500-\u259f]|[a-z][À-ÖØ-ÞŒŠŽŸ]"
    r"|[a-z][^\w\x00-\x7f’´\xa0\xad·][a-z]|[¼¾±¯¥¤¦¨¬¶¸÷ˆ˜ƒ†‡‰£³¹§][a-z]|[a-z][¼¾±¯¦¸¹¿§†‡ˆ‚„]|[a-z]{2}³"
)
# Polish Ł and ź, Czech ř and ě, Croatian č and ć, where no Western language has £, Ÿ, ø, ì, è and æ.
_CENTRAL_SHAPES = re.compile(
    rb"\xa3[a-z\xf3]|[a-z]\x9f|\xf8[\xed\xe1]|[a-z]\xec[a-z]|[Pp]\xf8e|\xe8[aeiouk]|\b\xc8[a-z]|i\xe6\b"
)
_SLAVIC_WORD = re.compile(r"[А-ЯЁІЇЄ]?[а-яёіїєґў]*|[А-ЯЁІЇЄ]+")
_NOT_SLAVIC = re.compile(r"^[ъьы]|ъ$|[^аеёиоуыэюяіїє]й|[аеиоуыэюя][ъьы]|^[^аеёиоуыэюяіїєъ]{4,}$")


def likely_code_pages(evidence: bytes, old_mac: bool) -> tuple[list[str], bool]:
    """Code pages that read differently, the likeliest first; and whether that one is safe to go on with."""
    order = list(_ALPHABETS)
    if _CENTRAL_SHAPES.search(evidence):
        order.insert(0, "cp1250")
    if old_mac:
        order.insert(0, "mac_roman")
    readings: dict[str, str] = {}
    for page in order:
        if _is_one_language(text := evidence.decode(page, "replace"), _ALPHABETS[page]):
            readings.setdefault(text, page)
    pages = list(readings.values())
    if _is_slavic(evidence):
        return ["cp1251", *pages], not pages
    if pages:
        # A Western file may mix its languages, and Icelandic has the bytes of Turkish.
        is_rivalled = pages[0] not in (order[0], "cp1252") and _is_one_language(
            evidence.decode("cp1252", "replace"), ("".join(_WESTERN), "áðéíóúýþæö")
        )
        is_icelandic = re.search(rb"[\xe1\xe9\xed\xf3\xfa\xe6]", evidence) or pages[0] != "cp1254"
        is_sure = pages[0] in (*_USUAL, order[0]) and not (is_rivalled and is_icelandic)
        # Turkish without ı may be Latvian, and in the West ë follows a vowel; in Lithuanian ė need not.
        is_doubtful = {
            "cp1254": b"\xfd" not in evidence,
            "cp1252": re.search(rb"[b-df-hj-np-tv-zS]\xeb", evidence),
        }
        return list(dict.fromkeys([*pages[:3], "cp1252"])), is_sure and not is_doubtful.get(pages[0])
    western = evidence.decode("cp1252", "replace")
    if _is_one_language(western, ("".join(_WESTERN) + "šžÿ", "áðéíóúýþæö")):
        return ["cp1252"], True
    if _is_one_language(evidence.decode("cp1250", "replace"), ("".join(_CENTRAL),)):
        return ["cp1250", "cp1252"], bool(_CENTRAL_SHAPES.search(evidence))
    return _detected(evidence)


def _is_one_language(text: str, alphabets: tuple[str, ...]) -> bool:
    letters = {c if c == "İ" else c.lower() for c in set(text) if c.isalpha() and not c.isascii()} - set(
        "ºªµ"
    )
    return not _GARBLED.search(text) and any(letters <= set(alphabet) for alphabet in alphabets)


def _is_slavic(evidence: bytes) -> bool:
    words = [
        word for word in re.findall(r"[^\W\d_]+", evidence.decode("cp1251", "replace")) if not word.isascii()
    ]
    sound = [
        w for w in words if _SLAVIC_WORD.fullmatch(w) and (w.isupper() or not _NOT_SLAVIC.search(w.lower()))
    ]
    return any(len(word) > 2 for word in sound) and 10 * len(sound) >= 9 * len(words)


def _detected(evidence: bytes) -> tuple[list[str], bool]:
    from charset_normalizer import from_bytes

    matches = list(from_bytes(evidence, cp_isolation=_OTHER_SCRIPTS + _EAST_ASIAN))
    if not matches or not re.search(rb"[\x80-\xff].?[\x80-\xff].?[\x80-\xff]", evidence):
        return ["cp1252", "cp1250", "mac_roman", "cp850"], False
    best, *others = matches
    if best.multi_byte_usage:
        # Dense double-byte text is valid in several of the East Asian code pages.
        is_rivalled = any(other.multi_byte_usage and other.chaos <= best.chaos for other in others)
        is_sure = not re.search("[\uff61-\uff9f\u3130-\u318f]", str(best)) and (
            not is_rivalled or (best.coherence > 0.1 and len(evidence) > 60)
        )
    else:
        is_sure = best.coherence > 0.3 and all(other.coherence < best.coherence / 2 for other in others)
    is_enough = len(re.findall(rb"[\x80-\xff]", evidence)) >= 6
    return [match.encoding for match in matches], is_sure and is_enough
