"""Contest text: the counts "n m" or "n m B", perhaps n weights, then m pairs "u v", where u needs v."""

import re
from itertools import chain, islice

from ssgviz.formats.benchmarks.contest_layouts import COUNT, are_ids, layouts_of
from ssgviz.formats.draft import Draft, too_many_arcs
from ssgviz.formats.options import ChoiceNeeded, ReadOptions
from ssgviz.formats.scanning import numbered_lines
from ssgviz.formats.tables.table import Row
from ssgviz.model.errors import InputError
from ssgviz.model.limits import MAX_ARCS, MAX_VERTICES, check_size
from ssgviz.model.wording import count

_TITLE = re.compile(r"(?i)n m( b)?|v e|(sample |example )?input( #?[0-9])?:?")
_LIST_TITLE = re.compile("(?i)(edges|arcs|weights):?")
_WORDED_COUNTS = re.compile(
    r"(?i)(n|nodes|vertices) ?[=:] ?[0-9]+( (m|edges|arcs) ?[=:] ?[0-9]+)?( (b|budget) ?[=:] ?[0-9.]+)?"
    r"|[0-9]+ (vertices|nodes) [0-9]+ (edges|arcs)"
)


def is_contest(text: str) -> bool:
    """Whether the first line counts the rest exactly, or is followed by what no table has."""
    if _into_lines(text):
        return True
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
    if any(layout.arcs == len(layout.pairs) and layout.names() for layout in layouts_of(rows)):
        return True
    widths = [len(words) for _, words in rows[:6]]
    is_counted = len(widths) > 3 and all(COUNT.fullmatch(word) for _, words in rows[:6] for word in words)
    has_weights = is_counted and widths[1] == int(rows[0][1][0]) > 3 and set(widths[2:]) == {2}
    return has_weights and widths[0] < 4


def read(text: str, draft: Draft, options: ReadOptions) -> None:
    if broken := _into_lines(text):
        if not options.format:
            reason = 'The line could be counts, weights and pairs ("contest") or only weights. Say which.'
            raise ChoiceNeeded(reason, "format", "contest", ("format", "weights"))
        text = broken
    rows = _first_rows(text, all_of_them=True)
    if rows:
        check_size(int(rows[0][1][0]), 0)
    layouts = list(layouts_of(rows))
    if not layouts:
        raise InputError(
            'Expected the counts "n m", perhaps a line of n weights, and then a pair on each line.'
        )
    layout = max(layouts, key=lambda each: (each.arcs == len(each.pairs), bool(each.names()), each.is_simple))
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
    # One pair too few or too many is likelier than a budget that comes so close to their number.
    is_close = layout.budget in (str(len(layout.pairs) - 1), str(len(layout.pairs) + 1))
    if is_close and rows[0][1][1:] == [layout.budget] and len(layout.pairs) == n - 1 and not options.format:
        raise ChoiceNeeded(
            f"{stated} announces {layout.budget} pairs, but {n - 1} follow. Mend the count, or name the "
            f"format if {layout.budget} is the budget.",
            "format",
            "contest",
        )
    for index, name in enumerate(names):
        line, _, weight = layout.weights[index] if layout.weights else (0, None, None)
        draft.declare(name, weight, line)
    for _, words in layout.pairs:
        draft.add_arc(words[0], words[1])
    draft.budget = layout.budget
    budget = "" if layout.budget is None else f" and a budget of {layout.budget}"
    numbered = f", numbered from {names[0]}" if names[0] in ("0", "1") else ""
    top = f"{stated} is read as counts" if rows[0][0] else "The first line is read as weights"
    draft.notices.append(
        f"{top}: {count(n, 'vertex', 'vertices')}{numbered}, "
        f"{count(len(layout.pairs), 'pair')}{budget}. In each pair, the first needs the second."
    )
    if len(names) < n:
        draft.notices.append(f"Only {len(names):,} of the vertices are named; the others are left out.")
    if any(len(words) > 2 for _, words in layout.pairs):
        draft.notices.append("Weights belong to vertices, so the third number of each pair is not used.")


def _into_lines(text: str) -> str | None:
    """The usual lines, if the text is a single line whose numbers add up to counts, weights and pairs."""
    if not re.fullmatch(r"[0-9]{1,7}+(?: ++[0-9]{1,18}+){8,}+", text := text.strip()):
        return None
    words = text.split()
    n, m = int(words[0]), int(words[1])
    if m < 2 or (counts := len(words) - n - 2 * m) not in (2, 3):
        return None
    pairs = list(zip(words[counts + n :: 2], words[counts + n + 1 :: 2], strict=True))
    if len(set(pairs)) < m or not all(u != v and _is_below(u, n) and _is_below(v, n) for u, v in pairs):
        return None
    return "\n".join(map(" ".join, [words[:counts], words[counts : counts + n], *pairs]))


def _is_below(word: str, most: int) -> bool:
    return bool(COUNT.fullmatch(word)) and int(word) <= most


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
    if top and _TITLE.fullmatch(" ".join(top[0][1])):
        top = top[1:] + list(islice(rows, 1))
    while len(top) > 1 and _WORDED_COUNTS.fullmatch(" ".join(top[0][1] + top[1][1])):
        top = [(top[0][0], top[0][1] + top[1][1]), *top[2:], *islice(rows, 1)]
    top = [(number, words[words[0].lower() == "weights:" and len(words) > 1 :]) for number, words in top]
    if top and _WORDED_COUNTS.fullmatch(first := " ".join(top[0][1])):
        top[0] = top[0][0], re.findall("[0-9.]+", first)
        rows = (row for row in chain(top[1:], rows) if not _LIST_TITLE.fullmatch(" ".join(row[1])))
        top[1:] = islice(rows, 2)
    # With no counts at all, a line of weights shows itself by its length.
    if len(top) == 3 and len(top[0][1]) > 3 and len(top[1][1]) == len(top[2][1]) == 2:
        top.insert(0, (0, [str(len(top[0][1]))]))
    # Judges put the number of test cases first.
    if len(top) > 2 and top[0][1] == ["1"] and len(top[1][1]) > 1:
        del top[0]
    if len(top) < 2 - all_of_them or len(top[0][1]) > 3 or not all(map(COUNT.fullmatch, top[0][1][:2])):
        return []
    n, m = int(top[0][1][0]), int(top[0][1][1]) if top[0][1][1:] else 0
    # An edge list also starts with two numbers, but seldom with the number of its lines.
    spare = text.count("\n") + 1 - m
    if m > MAX_ARCS and (0 < spare < 10 or 0 < spare - n < 10):
        raise too_many_arcs()
    is_open = all_of_them or len(top[0][1]) == 1
    top += islice(
        rows, 2 * min(n, MAX_VERTICES) + 9 + (MAX_ARCS if is_open else min(m, MAX_ARCS) * (spare > 0))
    )
    # With no count of the pairs, only the lines tell that there are too many.
    if len(top[0][1]) == 1 and len(top) > MAX_ARCS + 1:
        widths = [len(words) for _, words in top]
        is_numbered = are_ids([words[0] for _, words in top[1 : n + 1]])
        if widths.count(2) + widths.count(3) - n * is_numbered > MAX_ARCS + (n in (2, 3)):
            raise too_many_arcs()
    return top
