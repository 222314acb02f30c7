"""Contest text: the counts "n m" or "n m B", perhaps n weights, then m pairs "u v", where u needs v."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from ssgviz.formats.draft import Draft, too_many_arcs
from ssgviz.formats.options import ChoiceNeeded, ReadOptions
from ssgviz.formats.scanning import numbered_lines
from ssgviz.formats.tables.table import Row
from ssgviz.model.errors import InputError
from ssgviz.model.limits import MAX_ARCS, MAX_VERTICES, check_size
from ssgviz.model.wording import count

_NUMBER = re.compile(r"-?[0-9]{1,40}(\.[0-9]+)?")
_COUNT = re.compile(r"[0-9]{1,12}")


@dataclass
class _Layout:
    vertices: int
    arcs: int | None
    budget: str | None
    # Each weight with its line, and its vertex if that is written beside it.
    weights: list[tuple[int, str | None, str]]
    pairs: list[Row]

    def names(self) -> list[str] | None:
        """The vertices, if the pairs name no others."""
        n = self.vertices
        named = [name for _, name, _ in self.weights if name is not None]
        used = dict.fromkeys(word for _, words in self.pairs for word in words[:2])
        if named:
            return named if len(set(named)) == n and used.keys() <= set(named) else None
        if not all(map(_COUNT.fullmatch, used)):
            is_named = len(used) <= n and not self.weights and not any(map(_NUMBER.fullmatch, used))
            return list(used) if is_named else None
        first = 0 if "0" in used else 1
        fits = all(word == str(int(word)) and int(word) < first + n for word in used)
        return [str(first + index) for index in range(n)] if fits else None


def is_contest(text: str) -> bool:
    """Whether the first line counts the rest exactly, or is followed by what no table has."""
    # A table has empty cells, and a matrix may be led by its size.
    rows = (
        []
        if re.search(r"[,;]\s*([,;]|$)", text[:2000].rpartition("\n")[0], re.MULTILINE)
        else _first_rows(text)
    )
    if (
        rows
        and rows[0][1] == [str(len(rows) - 1)]
        and all(len(words) == len(rows) - 1 for _, words in rows[1:])
    ):
        return False
    if any(layout.arcs == len(layout.pairs) and layout.names() for layout in _layouts(rows)):
        return True
    widths = [len(words) for _, words in rows[:6]]
    is_counted = len(widths) > 3 and all(_COUNT.fullmatch(word) for _, words in rows[:6] for word in words)
    has_weights = is_counted and widths[1] == int(rows[0][1][0]) > 3 and set(widths[2:]) == {2}
    return has_weights and widths[0] < 4


def read(text: str, draft: Draft, options: ReadOptions) -> None:
    rows = _first_rows(text, all_of_them=True)
    if rows:
        check_size(int(rows[0][1][0]), 0)
    layouts = list(_layouts(rows))
    if not layouts:
        raise InputError(
            'Expected the counts "n m", perhaps a line of n weights, and then a pair on each line.'
        )
    layout = max(layouts, key=lambda each: (each.arcs == len(each.pairs), bool(each.names())))
    n, stated = layout.vertices, f"Line {rows[0][0]}"
    check_size(n, layout.arcs or 0)
    if layout.arcs not in (None, len(layout.pairs)):
        found = "more" if len(layout.pairs) > (layout.arcs or 0) else f"{len(layout.pairs):,}"
        raise InputError(f"{stated} announces {count(layout.arcs or 0, 'pair')}, but {found} follow.")
    if not (names := layout.names()):
        line = next((k for k, words in layout.pairs if not all(_is_below(w, n) for w in words[:2])), 0)
        raise InputError(
            f"{draft.at(line)}The pairs name more than the {count(n, 'vertex', 'vertices')} announced, which "
            f"run from 0 to {n - 1} or from 1 to {n}."
        )
    used = {word for _, words in layout.pairs for word in words[:2]}
    is_bare = len(rows[0][1]) == 2 and not layout.weights and names[0].isdigit()
    if is_bare and not options.format and (layout.arcs == 1 or 2 * len(used) <= n):
        reason = (
            f'{stated} could count the vertices and edges ("contest") or be an edge ("edges"). Say which.'
        )
        raise ChoiceNeeded(reason, "format", "contest", ("format", "edges"))
    for index, name in enumerate(names):
        line, _, weight = layout.weights[index] if layout.weights else (0, None, None)
        draft.declare(name, weight, line)
    for _, words in layout.pairs:
        draft.add_arc(words[0], words[1])
    draft.budget = layout.budget
    budget = "" if layout.budget is None else f" and a budget of {layout.budget}"
    numbered = f", numbered from {names[0]}" if names[0] in ("0", "1") else ""
    draft.notices.append(
        f"{stated} is read as counts: {count(n, 'vertex', 'vertices')}{numbered}, "
        f"{count(len(layout.pairs), 'pair')}{budget}. In each pair, the first needs the second."
    )
    if len(names) < n:
        draft.notices.append(f"Only {len(names):,} of the vertices are named; the others are left out.")
    if any(len(words) > 2 for _, words in layout.pairs):
        draft.notices.append("Weights belong to vertices, so the third number of each pair is not used.")


def _is_below(word: str, most: int) -> bool:
    return bool(_COUNT.fullmatch(word)) and int(word) <= most


def _first_rows(text: str, *, all_of_them: bool = False) -> list[Row]:
    """The lines as words: as many as the counts at the top could call for, and a few more."""
    lines = (
        (number, re.split("#|//", line)[0] if "#" in line or "/" in line else line)
        for number, line in numbered_lines(text)
    )
    rows = (
        (number, words)
        for number, line in lines
        if (words := line.replace(",", " ").replace(";", " ").replace("->", " ").split())
    )
    top = list(islice(rows, 3))
    if top and "".join(top[0][1]).lower() in ("nm", "nmb", "ve"):
        top = top[1:] + list(islice(rows, 1))
    # Judges put the number of test cases first.
    if len(top) > 2 and top[0][1] == ["1"] and len(top[1][1]) > 1:
        del top[0]
    if len(top) < 2 - all_of_them or len(top[0][1]) > 3 or not all(map(_COUNT.fullmatch, top[0][1][:2])):
        return []
    n, m = int(top[0][1][0]), int(top[0][1][1]) if top[0][1][1:] else 0
    # An edge list also starts with two numbers, but seldom with the number of its lines.
    spare = text.count("\n") + 1 - m
    if m > MAX_ARCS and 0 < spare < 10:
        raise too_many_arcs()
    is_open = all_of_them or len(top[0][1]) == 1
    return top + list(
        islice(rows, 2 * min(n, MAX_VERTICES) + 9 + (MAX_ARCS if is_open else min(m, MAX_ARCS) * (spare > 0)))
    )


def _layouts(rows: list[Row]) -> Iterator[_Layout]:
    """Each way to take the rows as counts, weights and pairs, the likeliest first."""
    if not rows or not 0 < (n := int(rows[0][1][0])) <= MAX_VERTICES:
        return
    (_, (_, *counts)), body = rows[0], rows[1:]
    if len(body) > 1 and body[-1][1] == ["0", "0"]:
        body = body[:-1]
    starts = [(counts, body)]
    if not counts and body and len(body[0][1]) == 1:
        starts.insert(0, (body[0][1], body[1:]))
    for stated, rest in starts:
        for weights, pairs in _splits(n, rest):
            numbers = list(stated)
            # The number of pairs may stand just above them.
            if len(numbers) < 2 and weights and pairs and len(pairs[0][1]) == 1:
                numbers, pairs = pairs[0][1] + numbers, pairs[1:]
            widths = {len(words) for _, words in pairs}
            if widths - {2} and (widths != {3} or not all(_NUMBER.fullmatch(words[2]) for _, words in pairs)):
                continue
            if all(map(_NUMBER.fullmatch, numbers)):
                yield from _counted(n, numbers, weights, pairs, widths == {3})


def _counted(
    n: int, numbers: list[str], weights: list[tuple[int, str | None, str]], pairs: list[Row], has_thirds: bool
) -> Iterator[_Layout]:
    is_listed = len({line for line, _, _ in weights}) == 1 and n > 1
    # With no pairs, or with rows as wide as the first, this could as well be any table of numbers.
    if not (pairs or is_listed) or (has_thirds and not weights and len(numbers) != 1):
        return
    if not numbers:
        yield _Layout(n, len(pairs), None, weights, pairs)
        return
    if _COUNT.fullmatch(numbers[0]):
        yield _Layout(n, int(numbers[0]), numbers[1] if numbers[1:] else None, weights, pairs)
    if is_listed and n > 2 and len(numbers) == 1 and len(pairs) in (0, n - 1):
        yield _Layout(n, len(pairs), numbers[0], weights, pairs)
    if is_listed and len(numbers) == 2 and numbers[1] == str(len(pairs)):
        yield _Layout(n, len(pairs), numbers[0], weights, pairs)


def _splits(n: int, rows: list[Row]) -> Iterator[tuple[list[tuple[int, str | None, str]], list[Row]]]:
    """The ways to find n weights before the pairs or after them: on one line, or one on each."""
    yield [], rows
    for size in dict.fromkeys((1, n)):
        for block, pairs in (
            ((rows[:size], rows[size:]), (rows[-size:], rows[:-size])) if size <= len(rows) else ()
        ):
            widths = {len(words) for _, words in block}
            if not all(_NUMBER.fullmatch(words[-1]) for _, words in block):
                continue
            if widths == {n // size}:
                yield [(line, None, word) for line, words in block for word in words], pairs
            elif widths == {2} and size == n and _are_ids([words[0] for _, words in block]):
                yield [(line, words[0], words[1]) for line, words in block], pairs


def _are_ids(names: list[str]) -> bool:
    counts_up = any(names == [str(first + i) for i in range(len(names))] for first in (0, 1))
    return counts_up or not any(map(_NUMBER.fullmatch, names))
