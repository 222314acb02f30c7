"""The tasks that a cell lists: "A, B", "2.1;2.2", "DF", "3FS+2 days", "1-4", "#11", "['a', 'b']"."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Mapping
from functools import cached_property
from itertools import pairwise

from ssgviz.formats.amounts import StoredNumber, is_amount, is_blank
from ssgviz.formats.draft import MAX_LISTED_ARCS, Draft, too_many_arcs
from ssgviz.formats.tables.headings import names_exactly
from ssgviz.formats.tables.table import Listed
from ssgviz.model.errors import InputError
from ssgviz.model.wording import did_you_mean, quoted

# The comma in a lag such as "+1,5 days" separates nothing.
_LAG_COMMA = re.compile(r"([^\W\d_] ?[+-] ?[0-9]{1,6}),(?=[0-9]{1,3}(?: ?[a-zа-я%]| [^\W\d_]{3}))")
_SEPARATOR = re.compile("[,;|\n，、；]")
_AND = re.compile(r"\s(?:and|und|et|y|e|en|i|ve|и)\s|[&/]")
# These may also lead a lag, so they are tried last.
_JOINER = re.compile(rf"{_AND.pattern}|\+|\s-\s")
_WRAPPING = "[](){}'\"“”‘’ "
# Every language makes a link's type of two initials, those of its words for "start" and "finish".
_TYPE = r"(?:[^\W\d_a-zа-я]{2}|(?<=[0-9])[a-z]{2}(?![a-z])|"
_TYPE += r"(?i:[fs]{2}|(?:finish|start|end)[ -]to[ -](?:finish|start|end)))"
_LAG = r"(?:[+-] ?[0-9][0-9.]* ?[^\W\d_]*+(?: [^\W\d_]{4,}+|(?: [0-9]++[dhm])++)?[.%?]*|[=>]-?P[-\w.]+)"
_TYPED = rf"[ :-]*[(\[]?{_TYPE}(?:[ :]*{_LAG}| [0-9.]+[a-z]?)?[)\]]?(?: ?\({_LAG}\))?"
_LINKS = (
    re.compile(rf"(.+?){_TYPED}"),
    # An id such as "PRJ-7" has the shape of a type and a lag itself.
    re.compile(rf"(.+[0-9]){_TYPED}"),
    re.compile(rf"(.+?) ?[(\[]?(?![+-] ?[0-9.]+$){_LAG}[)\]]?"),
)
_RANGE = re.compile(r"\.\.\.?|…|[-–—~]| (?:to|through|thru|bis|à|a|al|tot|t/m) ")
_NOTHING = re.compile(
    r"0|0\.0|-1|no|\(none\)|nothing|(no|sin|sem) (pre|dep)\w+|keine?|ningun[ao]|aucune?|nenhuma?|nessun[ao]"
    "|geen|brak|yok|ingen|нет|[ø∅/无]|なし"
)
# What people and programs put round a name: "and 2", "after #11", "Dig (https://…)".
_TRIMMINGS = re.compile(
    r"(?i)^(?:and|after|needs|requires|depends on|n[or]\.|tasks|activities|steps|rows?) | \(https?://[^ ]*\)$"
    r"| (?:is |are )?(?:done|completed?|finished)$| ?(?:[<>~=]=|@[~^]?) ?[0-9]+\.[0-9.*]+$"
)
_REMARK = re.compile(r" \(([^()]{1,80})\)")
_NUMBERED = re.compile(r"([0-9]+(?:\.[0-9]+)*)[.)]? (?=\w)")
_MOST_NAMES_COMPARED = 20_000


class Names:
    """Finds the ids in a cell. An exact id always wins over any looser reading."""

    def __init__(self, ids: Collection[str], labels: Mapping[str, str] | None = None) -> None:
        self._ids, self._labels = ids, labels or {}
        self.notices: dict[str, str] = {}

    def find(self, cell: str) -> tuple[list[str], list[str]]:
        """The ids that `cell` lists, and the names in it that are not known."""
        if isinstance(cell, Listed):
            parts = cell.items
        elif cell in self._ids:
            return [cell], []
        elif isinstance(cell, StoredNumber) and self._is_pair(cell):
            self.notices.setdefault("pair", f"Ids are whole, so a number such as {cell} names two tasks.")
            return cell.split("."), []
        else:
            # A name may hold one separator if the list uses another.
            for separator in ";\n|,":
                if separator in cell:
                    parts = list(map(str.strip, cell.split(separator)))
                    if all(map(self._ids.__contains__, parts)):
                        return parts, []
            if (whole := self.loosely(cell)) is not None:
                return whole, []
            parts = [part.strip() for part in _SEPARATOR.split(_LAG_COMMA.sub(r"\1.", cell))]
        found, unknown = list[str](), []
        for name in parts:
            ids = self._one_or_more(name)
            if ids is None:
                ids = self._one_or_more(_TRIMMINGS.sub("", name).strip(_WRAPPING))
            if ids is None:
                unknown.append(name)
            found += ids or ()
            # A cell of ranges can list every task any number of times.
            if len(found) > MAX_LISTED_ARCS:
                raise too_many_arcs()
        return (self._without_remarks(cell) if unknown and "(" in cell else None) or (found, unknown)

    def _without_remarks(self, cell: str) -> tuple[list[str], list[str]] | None:
        """Brackets that name no task, as in "A (FF, lag 1)" or "CH2 (C or better)", add no link."""
        words = re.findall(r"[^\s,;]+", " ".join(_REMARK.findall(cell)))
        # Among numbered tasks, "lag 1" names none.
        named = [w for before, w in pairwise(["", *words]) if self.loosely(w) and before.lower() != "lag"]
        if named or isinstance(cell, Listed) or "(" in (bare := _REMARK.sub("", cell)):
            return None
        found, unknown = self.find(bare)
        if unknown or not found:
            return None
        self.notices.setdefault("remark", f"Remarks in brackets, as in {quoted(cell)}, are not used.")
        return found, []

    def share_known(self, cells: list[str]) -> float:
        """The share of a column's names that are ids."""
        known = strange = 0
        for cell in cells:
            found, unknown = self.find(cell if isinstance(cell, Listed) or len(cell) < 2000 else cell[:200])
            known, strange = known + min(len(found), 20), strange + min(len(unknown), 20)
        return known / (known + strange) if known else 0

    def loosely(self, name: str) -> list[str] | None:
        """One task under a slightly different spelling, or none at all; None if the name is unknown."""
        if name in self._ids:
            return [name]
        # pandas writes a column of integers with gaps as 0.0, 1.0.
        twin = name.removesuffix(".0") if name.endswith(".0") else f"{name}.0"
        if twin in self._ids and self._all_whole_numbers:
            return [twin]
        if is_blank(name) or _NOTHING.fullmatch(name.casefold()):
            return []
        if name[0] == "#" and name[1:].strip() in self._ids:
            return [name[1:].strip()]
        if vertex := self._other_spellings.get(relaxed_name(name)):
            return [vertex]
        return [] if name.casefold() in ("start", "end", "finish", "ende", "fin") else None

    def _is_pair(self, number: str) -> bool:
        """Where the comma is decimal, a spreadsheet stores the list "2,3" as 2.3, but "2,30" too."""
        first, _, second = number.partition(".")
        are_ids = first in self._ids and second.lstrip("0") == second and second in self._ids
        return are_ids and f"{second}0" not in self._ids and self._all_whole_numbers

    def _one_or_more(self, name: str) -> list[str] | None:
        if (ids := self._one_link(name)) is not None:
            return ids
        if ids := self._range(name):
            self.notices.setdefault(
                "range", f"Ranges, as in {quoted(name)}, name every task from first to last."
            )
            return ids
        spaced = (name, _AND.sub(" ", name), _JOINER.sub(" ", name))
        # In "c & e & g" the e is a task, and no word for "and".
        joined = (re.split(joiner, name) for joiner in ("[&/]", _AND, _JOINER))
        for parts in (*joined, *map(str.split, spaced)):
            if len(parts) > 1 and all(each := [self._one_link(part.strip()) for part in parts]):
                return [vertex for ids in each for vertex in ids or ()]
        if self._all_single_letters and all(letter in self._ids for letter in name):
            self.notices.setdefault(
                "letters", f"Each id is one letter, so {quoted(name)} is read as {', '.join(name[:30])}."
            )
            return list(name)
        return None

    def _one_link(self, name: str) -> list[str] | None:
        if (ids := self.loosely(name)) is not None or len(name) > 100:
            return ids
        # Trackers print a name beside the id: "3 (Dig)", "3 - Dig", "Task 3".
        if match := re.fullmatch(r"(\S+?)[.:]? +[-–(]? ?(.+?)\)?", name):
            first, second = self.loosely(match[1]), self.loosely(match[2])
            if second and (first == second or (not first and names_exactly(match[1], "label"))):
                return second
        for form in _LINKS:
            if (link := form.fullmatch(name)) and (ids := self.loosely(link[1])):
                # Among letters, "ABC" and "A BC" are tasks and no type, and so is the end of "T1 QA".
                tail = name[len(link[1]) :].strip(" -")
                if self.loosely(tail) or (name.isalpha() and self._all_single_letters):
                    return None
                if tail.isalpha() and not link[1][-1].isdigit() and len(tail) == 2 and tail.strip("FS"):
                    return None
                self.notices.setdefault(
                    "link", f"Link types and lags, as in {quoted(name)}, are not used: each is a plain need."
                )
                return ids
        return None

    def _range(self, name: str) -> list[str] | None:
        for mark in _RANGE.finditer(name) if len(name) < 60 else ():
            first, last = self.loosely(name[: mark.start()].strip()), self.loosely(name[mark.end() :].strip())
            # Only serial ids make a range: "Dig - Sow" names two tasks.
            if first and last and all(len(end) == 1 or end[-1:].isdigit() for end in first + last):
                start, stop = self._places[first[0]], self._places[last[0]]
                return self._order[start : stop + 1] or None
        return None

    @cached_property
    def _order(self) -> list[str]:
        """The ids as they count up, whatever the order of their rows."""
        return sorted(self._ids, key=lambda v: re.sub("[0-9]+", lambda digits: digits[0].zfill(20), v))

    @cached_property
    def _places(self) -> dict[str, int]:
        return {vertex: place for place, vertex in enumerate(self._order)}

    @cached_property
    def _other_spellings(self) -> dict[str, str]:
        pairs = {(relaxed_name(v), v) for v in self._ids} | {(v[1:], v) for v in self._ids if v[:1] == "#"}
        pairs |= {(relaxed_name(label), v) for v, label in self._labels.items()}
        pairs |= {(v.lstrip("0"), v) for v in self._ids if v[:1] == "0" and v.isdigit()}
        pairs |= {(match[1], v) for v in self._ids if (match := _NUMBERED.match(v)) and not is_amount(v)}
        uses = Counter(spelling for spelling, _ in pairs)
        return {spelling: vertex for spelling, vertex in pairs if uses[spelling] == 1}

    @cached_property
    def _all_single_letters(self) -> bool:
        return all(len(vertex) == 1 and vertex.isalpha() for vertex in self._ids)

    @cached_property
    def _all_whole_numbers(self) -> bool:
        return all(map(str.isdigit, self._ids)) or all(vertex.endswith(".0") for vertex in self._ids)


def resolved(names: Names, cell: str, draft: Draft, row: int, noun: str) -> list[str]:
    """The ids that `cell` lists, all of which must be known. `noun` is what they are, for the error."""
    found, unknown = names.find(cell)
    for name in unknown:
        if not draft.partial:
            hint = (
                did_you_mean(name[:100], draft.weights) if len(draft.weights) <= _MOST_NAMES_COMPARED else ""
            )
            raise InputError(f"{draft.at(row)}The {noun} {quoted(name)} is not in the table.{hint}")
        draft.mention(name)
    return found + unknown


def relaxed_name(name: str) -> str:
    """A name without what typing it again may change: case, spacing, letter width and a full stop."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split()).removesuffix(".")
