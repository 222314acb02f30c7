"""The tasks that a cell lists: "A, B", "2.1;2.2", "DF", "3FS+2 days", "['a', 'b']"."""

import re
import unicodedata
from collections import Counter
from functools import cached_property

from ssgviz.formats.amounts import is_blank
from ssgviz.formats.draft import Draft
from ssgviz.model.errors import InputError
from ssgviz.model.wording import did_you_mean, quoted

_SEPARATOR = re.compile("[,;|\n，、；]")
_JOINER = re.compile(r"\s(?:and|und|et|y)\s|[&+/]|\s-\s")
# Microsoft Project's link types, in its main languages, and a lag.
_LINK = re.compile(r"(.*?[0-9]) ?(?:FS|SS|FF|SF|EA|AA|EE|AE|FC|CC|CF|FD|DD|DF)(?: ?[+-] ?[0-9][\w .%?]*)?")
_NOTHING = {
    "0",
    "0.0",
    "no",
    "keine",
    "ninguna",
    "ninguno",
    "aucun",
    "aucune",
    "nenhuma",
    "ø",
    "∅",
    "/",
    "无",
}
_MOST_NAMES_COMPARED = 20_000


class Resolver:
    """Finds the ids in a cell. An exact id always wins over any looser reading."""

    def __init__(self, draft: Draft) -> None:
        self._draft, self._ids = draft, draft.weights
        self._noticed: set[str] = set()

    def resolve(self, cell: str, row: int, noun: str) -> list[str]:
        """The ids that `cell` lists. `noun` is what they are, for the error."""
        if cell in self._ids:
            return [cell]
        # A name may hold one separator if the list uses another.
        for separator in ";\n|,":
            if separator in cell:
                parts = [part.strip() for part in cell.split(separator)]
                if all(part in self._ids for part in parts):
                    return parts
        if not cell or self._loosely(cell) is not None:
            return self._loosely(cell) or []
        found = []
        for part in _SEPARATOR.split(cell):
            name = part.strip()
            ids = self._one_or_more(name)
            if ids is None:
                ids = self._one_or_more(name.strip("[](){}'\"“”‘’ "))
            if ids is None:
                hint = did_you_mean(name[:100], self._ids) if len(self._ids) <= _MOST_NAMES_COMPARED else ""
                raise InputError(f"Row {row}: The {noun} {quoted(name)} is not in the table.{hint}")
            found += ids
        return found

    def _one_or_more(self, name: str) -> list[str] | None:
        if (ids := self._loosely(name)) is not None:
            return ids
        for parts in (_JOINER.split(name), name.split(), _JOINER.sub(" ", name).split()):
            each = [self._loosely(part.strip()) for part in parts]
            if len(each) > 1 and all(each):
                return [vertex for ids in each for vertex in ids or ()]
        if len(name) < 100 and (link := _LINK.fullmatch(name)) and link[1] in self._ids:
            self._notice(
                "link", f"Link types and lags, as in {quoted(name)}, are not used: each is a plain need."
            )
            return [link[1]]
        if self._all_single_letters and all(letter in self._ids for letter in name):
            self._notice(
                "letters", f"Each id is one letter, so {quoted(name)} is read as {', '.join(name[:30])}."
            )
            return list(name)
        return None

    def _loosely(self, name: str) -> list[str] | None:
        """One task under a slightly different spelling, or none at all; None if the name is unknown."""
        if name in self._ids:
            return [name]
        if is_blank(name) or name.casefold() in _NOTHING:
            return []
        if vertex := self._other_spellings.get(_relaxed(name)):
            return [vertex]
        # pandas writes a column of integers with gaps as 1.0, 2.0.
        twin = name.removesuffix(".0") if name.endswith(".0") else f"{name}.0"
        return [twin] if twin in self._ids and self._all_whole_numbers else None

    @cached_property
    def _other_spellings(self) -> dict[str, str]:
        pairs = {(_relaxed(v), v) for v in self._ids}
        pairs |= {(_relaxed(label), v) for v, label in self._draft.labels.items()}
        uses = Counter(spelling for spelling, _ in pairs)
        return {spelling: vertex for spelling, vertex in pairs if uses[spelling] == 1}

    @cached_property
    def _all_single_letters(self) -> bool:
        return all(len(vertex) == 1 and vertex.isalpha() for vertex in self._ids)

    @cached_property
    def _all_whole_numbers(self) -> bool:
        return all(map(str.isdigit, self._ids)) or all(vertex.endswith(".0") for vertex in self._ids)

    def _notice(self, kind: str, message: str) -> None:
        if kind not in self._noticed:
            self._noticed.add(kind)
            self._draft.notices.append(message)


def _relaxed(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())
