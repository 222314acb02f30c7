"""What a heading says about its column."""

import re
import unicodedata
from collections.abc import Sequence
from functools import cache, lru_cache

from ssgviz.formats.options import NO_COLUMN
from ssgviz.formats.tables import vocabulary
from ssgviz.model.errors import InputError
from ssgviz.model.wording import listing, quoted

OPPOSITE = {"predecessors": "successors", "successors": "predecessors"}
_PARTIAL_FIT = 1000
# In a longer heading these say too little.
_WEAK_WORDS = {"no", "key", "from", "to", "head", "work", "value", "van", "para", "tid"}
# "Blocked by" and "Prerequisite for" hold the word of one direction and mean the other.
_TURNING = re.compile(
    r"\w(ed|ed on|d[oa]|ee?|t) (by|por|par|durch|von|door)$|prior to$|dependent (?!on|upon)|dependent$"
    r"|(predec|prer|requi|need|succes|suces|dependenc|vorgang|nachfolg|voraussetz|benotig|blocker)\w*"
    r" (for|of|to|de|para|pour|per|voor|fur|von)$|^reverse | (it|this)$|^abhangige |"
    r"\bfollow (up|on)|\bused (in|for)$|\b(inward|eingehend|entrant).* blo[cq]"
)
_ABOUT_LINKS = {"count", "type", "lag", "anzahl", "date", "time"}


@lru_cache(maxsize=4096)
def words_of(heading: str) -> tuple[str, ...]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:100]).replace("(s)", "s").replace("°", "o")
    letters = unicodedata.normalize("NFKD", spaced.casefold().replace("ı", "i"))
    return tuple(re.findall(r"[^\W_]+|^#$", "".join(c for c in letters if not unicodedata.combining(c))))


def folded(heading: str) -> str:
    """A heading without case, accents, spaces or punctuation.

    >>> folded(" Durée_(s) ")
    'durees'
    """
    return "".join(words_of(heading))


@cache
def ranked(names: str) -> dict[str, int]:
    """One of the vocabulary's lists, folded, with each name's place in it."""
    return {folded(name): rank for rank, name in reversed(list(enumerate(names.split())))}


def is_among(heading: str, names: str) -> bool:
    return folded(heading) in ranked(names)


def has_word(heading: str, names: str) -> bool:
    return any(word in ranked(names) for word in words_of(heading))


@lru_cache(maxsize=4096)
def fit(heading: str, role: str) -> int | None:
    """How well a heading names a role: lower is better, and None is not at all."""
    ranks, words = ranked(vocabulary.ROLES[role]), words_of(heading)
    wholes = [folded(heading), folded(re.sub(r"[(\[].*", "", heading[:100]))]
    if role in OPPOSITE:
        wholes.append(re.sub("(task|activity)?(ids?|keys?|codes?)$", "", wholes[0]))
    for whole in wholes:
        if whole in ranks:
            return ranks[whole]
        if role in OPPOSITE and is_among(whole, vocabulary.ROLES[OPPOSITE[role]]):
            return None
    if role in OPPOSITE:
        return _PARTIAL_FIT if _direction(words) == role else None
    if len(words) > 4 or has_word(heading, vocabulary.NOT_WEIGHTS if role == "weight" else "type status"):
        return None
    telling = [w for w in (*words, "".join(words[:2])) if w not in _WEAK_WORDS and (len(w) > 2 or w == "id")]
    return min((_PARTIAL_FIT + ranks[word] for word in telling if word in ranks), default=None)


def _direction(words: tuple[str, ...]) -> str | None:
    """The role that a heading such as "Must follow" or "Unlocked by" suggests, if its words agree."""
    if len(words) > 6 or _ABOUT_LINKS.intersection(words):
        return None
    found = set()
    for word in words:
        stems = [
            (len(stem), role)
            for role, names in (("predecessors", vocabulary.EARLIER), ("successors", vocabulary.LATER))
            for stem in ranked(names)
            if word.startswith(stem)
        ]
        if word in ("follow", "followed", "used"):
            found.add("predecessors")
        elif stems and word not in ("priority", "lead", "leader"):
            found.add(max(stems)[1])
    if len(found) != 1:
        return None
    role = found.pop()
    return OPPOSITE[role] if _TURNING.search(" ".join(words)) else role


def names_exactly(heading: str, role: str) -> bool:
    """Whether the whole heading, not just one of its words, names the role."""
    rank = fit(heading, role)
    return rank is not None and rank < _PARTIAL_FIT


def names_parent(heading: str) -> bool:
    return is_among(heading, vocabulary.PARENTS) or has_word(heading, "parent epic")


def roles_named(cells: Sequence[str]) -> int:
    """How many of a row's cells read as headings."""
    return sum(_names_a_role(cell) for cell in cells[:50] if len(cell) < 60)


@lru_cache(maxsize=4096)
def _names_a_role(cell: str) -> bool:
    # Many a task is called "Prior art" or "Feed hens", so a hint of direction is not enough here.
    return any(
        names_exactly(cell, role) if role in OPPOSITE else fit(cell, role) is not None
        for role in vocabulary.ROLES
    ) or any(word.startswith(("predec", "successor", "prereq", "dependenc")) for word in words_of(cell))


def column_named(wanted: str, columns: Sequence[str]) -> int | None:
    """The column that a user asks for, by heading or by number; None for `NO_COLUMN`."""
    if wanted in columns:
        return columns.index(wanted)
    if wanted == NO_COLUMN:
        return None
    for index, column in enumerate(columns):
        if folded(wanted) and folded(column) == folded(wanted):
            return index
    if re.fullmatch("[0-9]{1,6}", wanted) and 1 <= int(wanted) <= len(columns):
        return int(wanted) - 1
    known = listing([quoted(column, 30) for column in columns]) or "none"
    raise InputError(f"There is no column or attribute {quoted(wanted)}; the file has {known}.")
