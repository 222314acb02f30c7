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
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "koi8_r", "cp866"]
# The bytes of the everyday characters of each East Asian code page.
_EAST_ASIAN = {
    "cp949": rb"[\xa1\xa3\xb0-\xc8][\xa1-\xfe]",
    "gbk": rb"[\xa1\xa3\xb0-\xd7][\xa1-\xfe]",
    "cp950": rb"[\xa1\xa4-\xc6][\x40-\x7e\xa1-\xfe]",
    "cp932": rb"[\x81-\x83\x88-\x98][\x40-\xfc]",
}
# A symbol within a word, or a capital after a small letter, is a letter of some other code page.
_GARBLED = re.compile(
    r"[^\x00-\x7f]{5}|\b[À-ÿ]{3,}\b|\ufffd|[\x80-\x9f\u2500-\u259f]|[a-z][À-ÖØ-ÞŒŠŽŸ]"
    r"|[a-z][^\w\x00-\x7f’´\xa0\xad·][a-z]|[¼¾±¯¥¤¦¨¬¶¸÷ˆ˜ƒ†‡‰£³¹§][a-z]|[a-z][¼¾±¯¦¸¹¿§†‡ˆ‚„]|[a-z]{2}³"
    r"|[¢-¨ª¬-´¶-º¼-¾×÷][À-ÿ]|[À-ÿ][¢-¨ª¬-±´¶-º¼-¾×÷]|[a-zA-Z][„”][a-z]|[A-Z][ŠŽŤ][a-z]"
)
# Letters where Western languages seldom put them. Such bytes are more often Baltic, Central or Turkish.
_UNWESTERN = re.compile(
    r"(?i)[ðþýšžÿ]|ç[^\Waouãõúâû]|õ(?!e)|ã(?![oe])|(?<![n0-9])[ºª]|(?<![or])û(?![rm])|î(?![tnlcm])|â(?![tcgmnbpl])"
    r"|[ùòìà]\w|[^\Wtrjli]à|ñ(?![aeiouáéíóú])|œ(?![ui])|ê\b|\w{3}[^\Wj][æø]\b|æ[aiu]|ø[eí]|[b-df-hj-np-tv-z]ë"
    r"|[^\x00-\x7f]{3}(?<=\w{3})|[^\w\x00-\x7f][\[\]]|[”³]\w"
)
# Icelandic has the bytes of Turkish, but its þ starts a word and its ý seldom ends one.
_TURKISH_SHAPES = re.compile(rb"\w\xfe|\xfd\xfe|\xfd(?![a-z\xe0-\xff])|[\xe7\xfc\xc7\xdc]")
# Polish Ł and ź, Czech ř and ě, Croatian č and ć, where no Western language has £, Ÿ, ø, ì, è and æ.
_CENTRAL_SHAPES = re.compile(
    rb"\xa3[a-z\xf3]|[aeiouyd\xea]\x9f|\xf8[\xed\xe1]|[a-z]\xec[a-z]|[Pp]\xf8e|\xe8[aeiouk]|\b\xc8[a-z]|i\xe6\b"
)
_SLAVIC_WORD = re.compile(r"[А-ЯЁІЇЄ]?[а-яёіїєґў]*|[А-ЯЁІЇЄ]+")
_GREEK_WORD = re.compile("([ΆΈΉΊΌΎΏ]|[Α-Ω]?[α-ρσ-ωϊϋ]*[άέήίόύώΐ])[α-ρσ-ωϊϋ]*ς?")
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
        return ["cp1251", *pages], not pages and not evidence.decode("cp1251", "replace").isupper()
    if _is_greek(evidence):
        return ["cp1253"], True
    western = evidence.decode("cp1252", "replace")
    # A file may mix its languages.
    is_western = _is_one_language(western, ("".join(_WESTERN) + "šžÿ", "áðéíóúýþæö"))
    if not pages and not is_western:
        if not _is_one_language(evidence.decode("cp1250", "replace"), ("".join(_CENTRAL),)):
            return _detected(evidence)
        pages = ["cp1250"]
    is_central = bool(_CENTRAL_SHAPES.search(evidence))
    if is_western and not (_UNWESTERN.search(western) or is_central or pages[:1] == ["mac_roman"]):
        return list(dict.fromkeys(["cp1252", *pages])), True
    is_sure = not re.search(rb"[\x80-\xff]{4}|[\x80-\xff][A-Z][\x80-\xff]", evidence) and {
        "cp1250": is_central or not (is_western or {"cp1254", "cp1257", "mac_roman", "cp850"} & set(pages)),
        "cp1254": b"\xfd" in evidence and bool(_TURKISH_SHAPES.search(evidence)),
        "mac_roman": old_mac,
    }.get((pages or ["cp1252"])[0], False)
    return list(dict.fromkeys([*pages[:3], *_everyday(evidence)[:1], "cp1252"])), is_sure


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


def _is_greek(evidence: bytes) -> bool:
    """A longer Greek word has exactly one accent."""
    words = re.findall(r"\w*[^\x00-\x7f]\w*", evidence.decode("cp1253", "replace"))
    long = [word for word in words if len(word) > 4]
    return bool(long) and all(_GREEK_WORD.fullmatch(word) for word in long)


def _everyday(evidence: bytes) -> list[str]:
    forms = {page: rb"(?:[\0-\x7f]|%b)*+" % pair for page, pair in _EAST_ASIAN.items()}
    is_dense = re.search(rb"[\x80-\xff].?[\x80-\xff]", evidence)
    return [page for page, form in forms.items() if is_dense and re.fullmatch(form, evidence)]


def _detected(evidence: bytes) -> tuple[list[str], bool]:
    from charset_normalizer import from_bytes

    everyday = _everyday(evidence)
    matches = list(from_bytes(evidence, cp_isolation=_OTHER_SCRIPTS + list(_EAST_ASIAN)))
    pages = list(dict.fromkeys(everyday + [match.encoding for match in matches]))
    odd = len(re.findall(rb"[\x80-\xff]", evidence))
    if not pages or not (everyday or re.search(rb"[\x80-\xff].?[\x80-\xff].?[\x80-\xff]", evidence)):
        return ["cp1252", "cp1250", "mac_roman", "cp850"], False
    if everyday:
        # Korean always passes for Chinese, but a long Chinese text does not pass for Korean.
        is_dense = 3 * odd > len(evidence)
        return pages, is_dense and (odd >= 12 or (odd >= 6 and len(everyday) == 1))
    best, *others = matches
    is_clear = best.coherence > 0.3 and all(other.coherence < best.coherence / 2 for other in others)
    return pages, is_clear and odd >= 6
