"""Reads typed text line by line, for a file and for the text pane."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ssgviz.formats.amounts import WrittenBudget, is_amount, is_blank
from ssgviz.formats.draft import Draft
from ssgviz.formats.scanning import numbered_lines
from ssgviz.formats.tables.headings import is_among
from ssgviz.formats.tables.vocabulary import BUDGETS, LINK_TABLES
from ssgviz.formats.typed.signs import (
    ARROW,
    BACKWARD,
    COMMENT,
    PAIR,
    QUOTED,
    TIGHT_PAIRS,
    TITLES,
    WEIGHING,
    WEIGHT_OF,
    WORDED,
    WORDS,
    are_weights,
    are_weights_and_links,
    cells_in,
    is_unknown_link,
    sampled,
    unbulleted,
)
from ssgviz.model.errors import InputError
from ssgviz.model.wording import quoted

_SIMPLE = re.compile(r"(\w+) ?-> ?(\w+)")
# Quoted names are set aside while a line is split, and marks stand in their places.
_MARK = re.compile("\0([0-9]+)\0")
_LABELLED = re.compile(r"(?: --?[\w.]{1,30}|--?[\[(][^\[\]()]{1,30}[\])])--?>")
_LISTED = re.compile(r">[^;]*(; *+[\w\0]++)++ *$")
_SECTION = re.compile(
    r"(?i)\A(?:(?:weights|nodes|vertices|tasks): *(?=[^=:]+[=:].*,)|(?:edges|arcs): *(?=.+->))"
)
_SETTING = re.compile(r"([^\W\d]+) *([=:]) *[0-9][^,;]*")
_CARRIED = "Weights belong to vertices, so the text on arrows is not used."
SAMPLE_LINES = 2000


class _Item(NamedTuple):
    name: str
    weight: str | None = None
    is_quoted: bool = False


class _Statement(NamedTuple):
    """Groups of vertices, with an arrow between each and the next."""

    groups: list[list[_Item]]
    arrows: list[str]


class Reader:
    """`is_strict` is for the text pane, where a half-written line is a fault and not a title or a blank."""

    def __init__(self, text: str, draft: Draft, *, is_strict: bool = False) -> None:
        self._text, self._draft, self._is_strict = text, draft, is_strict
        self.lone: list[str] = []
        sample = list(map(unbulleted, sampled(text, SAMPLE_LINES)))
        self._has_arrows = is_strict or any(ARROW.search(line) for line in sample)
        has_links = self._has_arrows or any(WORDS.search(line) or PAIR.match(line) for line in sample)
        # Beside other links, "1 - 20" and "1, 20" give weights. In the pane they may be half written.
        self._are_links_apart = has_links and not is_strict
        self._has_titles = has_links or any(map(WORDED.search, sample))
        has_signs = self._has_titles or any(":" in line for line in sample)
        self._tight = not has_signs and all(map(TIGHT_PAIRS.fullmatch, sample))
        is_bare = bool(sample) and not has_signs and not self._tight
        self._bare_lists = is_bare and not (are_weights(sample) or are_weights_and_links(sample))
        # Among numbered vertices, "1: 2" lists a need where "1: 20" gives a weight.
        listings = [line.partition(":")[::2] for line in sample if ":" in line]
        heads = {head.partition("(")[0].strip() for head, _ in listings}
        self._numbers_are_names = (
            not has_links
            and all(map(str.isdigit, heads))
            and (
                not all(is_amount(rest.strip()) for _, rest in listings)
                or sum(rest.strip() not in heads for _, rest in listings) <= (len(listings) > 1)
            )
        )
        # In "Running costs 3" the verb is part of the name, unless Running is named elsewhere.
        joined = "\n".join(line[:500] for line in sample)
        subjects = re.findall(rf"\b(\w+){WEIGHING} \W?[0-9]", joined)[:20]
        self._has_verbs = any(re.search(rf"\b{name}\b(?!{WEIGHING})", joined) for name in subjects)
        self._known: set[str] = set()
        self._are_single_words = False
        self._known = self._names_in(sample)
        self._are_single_words = bool(self._known) and not any(" " in name for name in self._known)
        self._directions: set[bool] = set()
        # Names such as "b (why)" that have stood only at the end of one line of arrows.
        self._remarked: dict[str, int] = {}
        self._settings = [match.groups() for line in sample if (match := _SETTING.fullmatch(line))]

    def faults(self) -> Iterator[tuple[int, InputError]]:
        """Read into the draft, and yield what is wrong with each line that cannot be read."""
        draft = self._draft
        for number, line in draft.paced(numbered_lines(self._text), self._text.count("\n")):
            if not self._is_strict and (simple := _SIMPLE.fullmatch(line)):
                draft.mention(simple[1])
                draft.mention(simple[2])
                draft.add_arc(simple[1], simple[2])
                self._directions.add(True)
                continue
            try:
                for statement in self._statements(line):
                    self._apply(statement, number)
            except InputError as error:
                yield number, InputError(f"Line {number}: {error}")
        yield from self._remarks()
        draft.undirected = self._directions == {False}
        self._take_budget()

    def _remarks(self) -> Iterator[tuple[int, InputError]]:
        """Brackets are part of a name only where nothing suggests that the name ends before them."""
        names = self._draft.weights
        are_bracketed = any(name.endswith(")") and name not in self._remarked for name in names)
        for name, number in self._remarked.items():
            stem = name.partition("(")[0].strip()
            if stem in names or not are_bracketed:
                doubt = f"{quoted(name)} could be a name, or {quoted(stem)} and a remark"
                yield number, InputError(f"Line {number}: {doubt}. Quote a name, or put # before a remark.")

    def _take_budget(self) -> None:
        """A line "B = 9" is the budget, unless B is on an arc or has neighbours named like it."""
        draft = self._draft
        signs = [sign for _, sign in self._settings]
        for name, sign in self._settings if draft.budget is None and draft.arcs else ():
            is_b = name == "B" and draft.weights.keys().isdisjoint("AC")
            # Among weights that are all written so, a word such as "Capacity" may well be a task.
            is_limit = signs.count(sign) == 1 and is_among(name, BUDGETS)
            weight = draft.weights.get(name)
            if (is_b or is_limit) and weight is not None and not any(name in arc for arc in draft.arcs):
                draft.notices.append(f"Line {draft.lines[name]} is read as the budget, and not as a vertex.")
                draft.budget = WrittenBudget(draft.weights.pop(name))
                return

    def _names_in(self, sample: list[str]) -> set[str]:
        """The names that are beyond doubt. They settle whether "b c" is one vertex or two."""
        names = set()
        for line in sample:
            try:
                statements = list(self._statements(line))
            except InputError:
                continue
            for groups, arrows in statements:
                for place, items in enumerate(groups):
                    is_sure = len(items) > 1 or (arrows and place < len(arrows))
                    # The name "a 3" must not take the weight from a.
                    items = [i for i in items if not (i.is_quoted and re.search(" [0-9]", i.name))]
                    names |= {
                        i.name for i in items if is_sure or i.weight or i.is_quoted or " " not in i.name
                    }
        return names

    def _statements(self, line: str) -> Iterator[_Statement]:
        names: list[str] = []

        def marked(match: re.Match[str]) -> str:
            text = match[match.lastindex or 0]
            names.append(
                re.sub(r"\\(.)", lambda m: "\n" if m[1] == "n" else m[1], text) if match[1] else text
            )
            return f"\0{len(names) - 1}\0"

        line = COMMENT.sub("", QUOTED.sub(marked, unbulleted(line.replace("\0", ""))))
        line = WEIGHT_OF.sub(r"\1", _SECTION.sub("", line.replace("\xa0", " ")))
        line = re.sub(r"\s{2,}", lambda match: "\t" if "\t" in match[0] else " ", line)
        if re.search(r'(?<!\w)"', line):
            raise InputError('A quote (") opens here and is not closed.')
        if line.startswith("(") and not ARROW.search(line) and not PAIR.sub("", line).strip(" ,;"):
            line = ", ".join(f"{tail} -> {head}" for tail, head in PAIR.findall(line))
        line, labelled = _LABELLED.subn(" -> ", line)
        if labelled and _CARRIED not in self._draft.notices:
            self._draft.notices.append(_CARRIED)
        # In "a -> b; c" the semicolon lists what a needs, and in "a -> b; c 3" it ends the statement.
        is_list = _LISTED.search(line[-300:]) if ";" in line else True
        is_split = (self._has_arrows or self._tight or len(WORDS.findall(line)) > 1) and not is_list
        for part in filter(None, (part.strip(" \t,") for part in line.split(";" if is_split else "\n"))):
            if self._tight:
                part = part.replace("-", " -- ")
            pieces = part.split(",")
            is_each_an_arc = all(ARROW.search(piece) or WORDED.search(piece) for piece in pieces)
            for piece in pieces if is_each_an_arc else [part]:
                yield self._statement(piece.strip().removesuffix(";"), names)

    def _statement(self, text: str, names: list[str]) -> _Statement:
        if ARROW.search(text):
            # A full stop ends the line, and brackets may wrap it.
            text = re.sub(r"^\(([^()]*)\)$|(?<=[^\W\d])\.$", r"\1", text)
        pieces = ARROW.split(text)
        if len(pieces) == 1 and not (WORDED.search(text) and text in self._known):
            pieces = (WORDS if self._joins_vertices(text) else WORDED).split(text.removesuffix("."), 1)
            is_named = self._are_links_apart or not pieces[0].isdigit()
            if len(pieces) > 1 and is_amount(pieces[2]) and is_named and len(pieces[1]) == 1:
                return _Statement([[self._item(f"{pieces[0]}:{pieces[2]}", names)]], [])
            pieces[1:2] = ["<-" if BACKWARD.fullmatch(word) else word for word in pieces[1:2]]
            pieces[2:] = [piece.replace(" and ", ", ") for piece in pieces[2:]]
        if len(pieces) > 1:
            if not all(piece.strip() for piece in pieces[:-1]) or not (
                pieces[-1].strip() or self._may_end_bare(pieces)
            ):
                raise InputError('An arrow must stand between two names, as in "a -> b".')
            groups = [
                self._group(piece, names, is_last=i == len(pieces) // 2)
                for i, piece in enumerate(pieces[::2])
            ]
            return _Statement(groups, [arrow.strip() for arrow in pieces[1::2]])
        if is_unknown_link(text, self._known):
            raise InputError(f'The direction of {quoted(text)} is unclear. If a needs b, write "a -> b".')
        if self._bare_lists and text:
            items = [self._item(word, names) for word in cells_in(text) or [text]]
            return _Statement([items[:1], items[1:]], ["->"])
        head, colon, rest = text.partition(":")
        is_weight = is_amount(rest.strip()) or (self._has_arrows and rest[:1].strip())
        if colon and (self._numbers_are_names or not (is_weight or is_amount(rest.split(",")[0].strip()))):
            return _Statement([[self._item(head, names)], self._group(rest, names, is_listing=True)], [":"])
        if is_amount(rest.strip()) or re.fullmatch(r"[^,]* [0-9]+,[0-9]+", text):
            return _Statement([[self._lone(re.sub(r"(?<=[^\W\d]), *", " ", text), names)]], [])
        weighed = re.fullmatch(r"([^,]*[^\W\d]|\w+), *([0-9.]+)", text)
        if weighed and (self._are_links_apart or not weighed[1].isdigit()):
            return _Statement([[self._lone(f"{weighed[1]} {weighed[2]}", names)]], [])
        return _Statement([[self._lone(piece, names) for piece in text.split(",") if piece.strip()]], [])

    def _joins_vertices(self, text: str) -> bool:
        """The words in "Wash up after lunch" or "Lay blocks 3" link only what is known to be a vertex."""
        tail, *rest = WORDS.split(text, 1)
        if not rest or text in self._known or tail not in self._known:
            return False
        return re.split("[,;]| and | & ", rest[1])[0].strip("[]{}. ") in self._known

    def _may_end_bare(self, pieces: list[str]) -> bool:
        """A printed adjacency list ends the line of a vertex that needs nothing with its arrow."""
        return len(pieces) == 3 and not self._is_strict

    def _group(
        self, text: str, names: list[str], *, is_last: bool = False, is_listing: bool = False
    ) -> list[_Item]:
        text = text.strip()
        is_wrapped = text[:1] + text[-1:] in ("[]", "{}", "()")
        text = text[1:-1].strip() if is_wrapped else text
        if (
            (is_last or is_listing)
            and text not in self._known
            and (not text or (is_blank(text) and not self._is_strict))
        ):
            return []
        pieces = [piece.strip() for piece in re.split("[,;]", text) if piece.strip()]
        joined = re.split(" & | and ", text)
        if joined[1:] and text not in self._known and all(e in self._known or ":" in e for e in joined):
            pieces = joined
        if (
            len(pieces) == 1
            and text not in self._known
            and len(words := re.sub(r"\s*:\s*", ":", text).split()) > 1
        ):
            bare = [word.partition(":")[0] for word in words]
            if (
                is_last
                and bare[0] in self._known
                and is_amount(weight := " ".join(words[1:]))
                and not bare[0].isdigit()
            ):
                return [self._item(f"{words[0]}:{weight}", names)]
            are_names = all(
                word in self._known or word.isdigit() or len(word) == 1 or _MARK.fullmatch(word)
                for word in bare
            )
            is_spaced = (is_listing or is_wrapped) and self._are_single_words
            if (
                are_names
                and (is_last or is_listing)
                and (bool(self._known) or text.replace(" ", "").isdigit())
            ) or is_spaced:
                pieces = words
        return [self._item(piece, names) for piece in pieces]

    def _lone(self, text: str, names: list[str]) -> _Item:
        """A name by itself, which its weight may follow after a space."""
        text = text.strip()
        if text and text not in self._known and ":" not in text:
            for size in (4, 2, 1):
                name, *weight = text.rsplit(maxsplit=size)
                # In "Step 2 300" the space parts no thousands.
                is_whole = len(weight) == size and not re.match("[0-9]+ [0-9]", " ".join(weight))
                if is_whole and is_amount(" ".join(weight)):
                    name = name.rstrip(" =")
                    name = re.sub(f"{WEIGHING}$", "", name) if self._has_verbs else name
                    return self._item(f"{name}:{' '.join(weight)}", names)
        return self._item(re.sub(r" *= *(?=[-0-9.])", ":", text), names)

    def _item(self, text: str, names: list[str]) -> _Item:
        name, colon, weight = (part.strip() for part in text.rpartition(":"))
        if not colon or name.endswith(":"):
            name, weight = text.strip(), ""
            if (match := re.fullmatch(r"([^()\[\]]+)[(\[]([^()\[\]]+)[)\]]", name)) and is_amount(match[2]):
                name, weight = match[1].strip(), match[2]
        elif not is_amount(weight):
            shown = quoted(_MARK.sub(lambda m: names[int(m[1])], weight)) if weight else "nothing"
            raise InputError(f'A colon is followed by a weight, as in "a:3", but here by {shown}.')
        if mark := _MARK.fullmatch(name):
            return _Item(names[int(mark[1])], weight or None, is_quoted=True)
        name = " ".join(_MARK.sub(lambda m: names[int(m[1])], name).split())
        if (
            not name
            or re.search(r"[{}\[\]<>|]|^[-=]|[-=]$|^\\$|^[^(]*\)", name)
            or name.count("(") != name.count(")")
        ):
            raise InputError(
                f'{quoted(name)} is not one name. Write "a -> b", and quote a name with signs in it.'
            )
        return _Item(name, weight or None)

    def _apply(self, statement: _Statement, number: int) -> None:
        draft, (groups, arrows) = self._draft, statement
        first = groups[0][0] if groups[0] else _Item("")
        if not arrows and first.name.lower() == "budget" and first.weight and not first.is_quoted:
            draft.budget = WrittenBudget(first.weight)
            return
        is_title = self._has_titles or (
            not draft.weights and is_among(first.name, f"{LINK_TABLES} graph adjacencylist")
        )
        if arrows == [":"] and not groups[1] and is_title and not self._is_strict:
            draft.notices += [f"Line {number} ({quoted(first.name, 30)}) is read as a title."][
                : len(draft.notices) < 5
            ]
            return
        last = groups[-1][-1] if arrows and groups[-1] else first._replace(is_quoted=True)
        is_remarked = last.name.endswith(")") and " (" in last.name and last.name not in draft.weights
        for name, weight, _ in (item for items in groups for item in items):
            draft.mention(name)
            self._remarked.pop(name, None)
            if weight is not None:
                if draft.weights[name] not in (None, weight):
                    raise InputError(
                        f"{quoted(name)} already weighs {draft.weights[name]}, in line {draft.lines[name]}."
                    )
                draft.weights[name], draft.lines[name] = weight, number
            elif (not arrows or (not groups[-1] and is_among(name, TITLES))) and len(self.lone) < 100:
                self.lone.append(name)
        if is_remarked and not (last.is_quoted or last.weight):
            self._remarked[last.name] = number
        for arrow, (left, right) in zip(arrows, pairwise(groups), strict=True):
            tails, heads = [item.name for item in left], [item.name for item in right]
            if self._is_strict and (both := set(tails) & set(heads)):
                raise InputError(f"{quoted(min(both))} cannot need itself.")
            self._directions.add(bool(arrow.strip("-–—")))
            if arrow[0] in "<←⟵↔":
                draft.add_arcs(heads, tails)
            if arrow[0] not in "<←⟵" or arrow[-1] == ">":
                draft.add_arcs(tails, heads)
