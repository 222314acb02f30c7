"""Summary rows. They only add up the tasks below them, so they are left out and their links are passed on."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ssgviz.formats.amounts import is_amount, is_blank, magnitude
from ssgviz.formats.draft import Draft
from ssgviz.formats.tables import vocabulary
from ssgviz.formats.tables.casting import is_something_else
from ssgviz.formats.tables.headings import fit, has_word, is_among, names_parent, roles_named
from ssgviz.formats.tables.predecessors import Names
from ssgviz.formats.tables.table import MOST_COLUMNS_EXAMINED, Bold, Indented, Table, cell_at
from ssgviz.model.errors import InputError
from ssgviz.model.wording import count, listing, quoted

Tasks = list[tuple[str, list[str]]]

_DOTTED = re.compile(r"[A-Za-z]*[0-9]*(\.[0-9]+)*\.?")
_SUMMARY_HEADINGS = "summary issummary sammelvorgang recapitulative resumen resumo type hierarchy"
_SUMMARY_MARKS = "yes true ja oui si sim summary summarytask wbssummary phase group parent"
_NO_LEVELS = f"workers crew people staff resources team risk difficulty {vocabulary.QUANTITIES}"
_MOST_ROWS_TRIED = 5000
# How much an outline's weights must bear it out.
_STATED, _COVERING, _SPANNING, _SUMMING = range(4)


class _Outline(NamedTuple):
    column: int
    parents: dict[str, str]
    proof: int


def find_outline(table: Table, roles: dict[str, int | None], tasks: Tasks, draft: Draft) -> int | None:
    """Set `draft.parents` if the table is an outline, and return the column that shows it."""
    for outline in _outlines(table, roles, tasks, draft):
        if outline.parents and _is_borne_out(outline, draft):
            draft.parents = outline.parents
            draft.outline = quoted(table.column_names()[outline.column], 30)
            return outline.column
        if outline.parents and outline.proof == _SPANNING:
            draft.set_aside(
                'All rows are read as tasks. If some are summaries, write "Outline level" in place of',
                [table.headings[outline.column]],
            )
    if table.headings and len(tasks) <= _MOST_ROWS_TRIED:
        draft.set_aside(
            "Read as tasks, though each is the sum of the rows below it (indent those, if it is a summary)",
            [draft.labels.get(vertex) or vertex for vertex in _leading_sums(draft)],
        )
    return None


def _outlines(table: Table, roles: dict[str, int | None], tasks: Tasks, draft: Draft) -> Iterator[_Outline]:
    def column(index: int) -> dict[str, str]:
        return {vertex: cell_at(cells, index) for vertex, cells in reversed(tasks)}

    def headed(names: str) -> list[int]:
        short = [re.sub(r"(?i)^(task|activity)", "", name) for name in table.headings[:MOST_COLUMNS_EXAMINED]]
        return [i for i, name in enumerate(short) if is_among(name, names)]

    def by_parents(index: int) -> dict[str, str]:
        # A tracker names the parent by an id other than the key that its links use.
        others = [
            i for i, name in enumerate(table.headings[:MOST_COLUMNS_EXAMINED]) if fit(name, "id") is not None
        ]
        cells = column(index)
        ways = (
            Names(draft.weights, labels) for labels in [draft.labels, *map(column, set(others[:4]) - {index})]
        )
        parents = max(
            ({v: ids[0] for v, cell in cells.items() if (ids := names.loosely(cell))} for names in ways),
            key=len,
        )
        return {v: p for v, p in parents.items() if v != p}

    for index in (i for i, name in enumerate(table.headings[:MOST_COLUMNS_EXAMINED]) if names_parent(name)):
        # With no other links, a column of parents is more often a tree of needs.
        is_tree = index == roles["predecessors"] or table.declared
        yield _Outline(index, by_parents(index), _SUMMING if is_tree else _STATED)
    if table.declared:
        return
    for index in headed(vocabulary.OUTLINE_LEVELS):
        yield _Outline(index, _by_levels(_levels(column(index))), _STATED)
    for index in headed(vocabulary.OUTLINE_NUMBERS):
        codes = {v: re.sub("[-,_]", ".", cell) for v, cell in column(index).items()}
        parents = _by_numbers(codes, in_order=False)
        if codes.get(top := tasks[0][0] if tasks else "") in ("0", "0.0") and _may_span_all(top, draft):
            yield _Outline(index, {v: parents.get(v, top) for v in codes if v != top}, _COVERING)
        yield _Outline(index, parents, _STATED)
        # 110 is part of 100.
        if len(set(map(len, codes.values()))) == 1 and all(map(str.isdigit, codes.values())):
            codes = {v: ".".join(code) for v, code in codes.items()}
            yield _Outline(index, _by_numbers(codes, in_order=True), _SUMMING)
    for index in headed(_SUMMARY_HEADINGS):
        flags = {v: is_among(cell, _SUMMARY_MARKS) for v, cell in column(index).items()}
        yield _Outline(index, _by_flags(flags, draft), _STATED)
    for index in headed(vocabulary.LEVELS):
        yield _Outline(index, _by_steps(_levels(column(index))), _SPANNING)
    for index in headed(f"{vocabulary.SECTIONS} {vocabulary.GROUPS}"):
        # A task may share its name with the phase that it is in, or its id with a phase's number.
        cells = column(index)
        named = {v: p for v, p in by_parents(index).items() if not cells[p] and not is_amount(cells[v])}
        yield _Outline(index, named, _COVERING)
    for index in dict.fromkeys(i for i in (roles["id"], roles["label"], 0) if i is not None):
        sample = table.column(index)
        if index != roles["weight"] and any("." in cell for cell in sample):
            yield _Outline(index, _by_numbers(column(index), in_order=True), _COVERING)
        # A1 may be part of A, and 1a of 1.
        if len(sample) > 2 and len(sample[0]) == 1 and sample[1][:-1] == sample[0]:
            codes = {v: re.sub(r"(?<=\d)(?=\D)|(?<=\D)(?=\d)", ".", c) for v, c in column(index).items()}
            yield _Outline(index, _by_numbers(codes, in_order=False), _SUMMING)
        if any(isinstance(cells[index], Indented) for _, cells in tasks if index < len(cells)):
            depths = {v: cell.depth if isinstance(cell, Indented) else 0 for v, cell in column(index).items()}
            # One space may be a slip.
            yield _Outline(index, _by_levels(depths), _COVERING if max(depths.values()) > 1 else _SUMMING)
            # Excel puts a group's summary below it.
            yield _Outline(index, _by_levels(dict(reversed(depths.items()))), _SUMMING)
        # Summaries may be numbered in a way of their own: WP1 over T1.1, or II over 3.
        if index == roles["id"] and len(sample) > 3 and _shape(sample[0]) != _shape(sample[1]):
            flags = {v: _shape(cell) == _shape(sample[0]) for v, cell in column(index).items()}
            parents = _by_flags(flags, draft)
            if len({*parents.values()}) == sum(flags.values()) > 1 and not _links_own_tasks(parents, draft):
                is_serial = len({_shape(vertex) for vertex in parents}) == 1
                yield _Outline(index, parents if is_serial else {}, _SUMMING)
        # Where the summaries are bold, a task may be called "UI/UX" or "Phase 2 review".
        for is_title in (_is_bold, _is_title):
            if not (sample and is_title(sample[0])):
                continue
            flags = {v: is_title(cell) for v, cell in column(index).items()}
            parents = _by_flags(flags, draft)
            titles = sum(flags.values())
            # One title alone has a number, or heads the whole plan.
            is_whole = titles > 1 or sample[0][-1].isdigit() or len(parents) == len(flags) - 1
            is_whole = is_whole and len(set(parents.values())) == titles <= len(flags) / 2
            if is_whole and not _links_own_tasks(parents, draft):
                # A phase may last only as long as its longest path. It then shows by having no link.
                linked = {vertex for arc in draft.arcs for vertex in arc}
                is_apart = titles > 1 and linked and linked.isdisjoint(parents.values())
                yield _Outline(index, parents, _COVERING if is_apart else _SUMMING)
    # Under a heading that we do not know, only the weights can show an outline.
    for index, heading in enumerate(table.headings[:20] if len(tasks) <= _MOST_ROWS_TRIED else ()):
        is_known = roles_named([heading]) or is_something_else(heading) or has_word(heading, _NO_LEVELS)
        if index not in roles.values() and not is_known:
            cells = column(index)
            if len(set(cells.values())) == len(cells) and table.column(index)[:2] == ["1", "1.1"]:
                yield _Outline(index, _by_numbers(cells, in_order=True), _COVERING)
            for parents in (_by_steps(_levels(cells)), by_parents(index)):
                if not draft.arcs.keys().isdisjoint(parents.items()):
                    continue
                if len(parents) >= max(2, len(tasks) // 2) and all(
                    draft.weights[p] for p in parents.values()
                ):
                    yield _Outline(index, parents, _SUMMING)


def _shape(code: str) -> str:
    return re.sub("[0-9]+", "9", re.sub("^[IVX]+$", "I", code))


def _may_span_all(top: str, draft: Draft) -> bool:
    """A planner's row 0 is the whole project, which has no link and outlasts any two tasks in a row."""
    sizes = {vertex: magnitude(str(weight)) or 0 for vertex, weight in draft.weights.items()}
    is_longest = all(top not in arc and sizes[top] >= sizes[arc[0]] + sizes[arc[1]] for arc in draft.arcs)
    return is_longest and len(sizes) > 2 and sizes[top] > 0


def _leading_sums(draft: Draft) -> list[str]:
    """The unlinked rows that part a plan wholly into phases, each being the sum of several tasks."""
    parts, summary, left = Counter[str](), "", 0.0
    for vertex, weight in draft.weights.items():
        size = magnitude(str(weight)) or 0
        if left > 1e-6 or (summary and not size):
            parts[summary] += 1
            left -= size
        else:
            summary, left, parts[vertex] = vertex, size, 0
        if left < -1e-6 or (summary == vertex and not size):
            return []
    is_whole = left < 1e-6 and parts.total() > 2 and min(parts.values()) > 1
    return list(parts) if is_whole and not any(u in parts or v in parts for u, v in draft.arcs) else []


def _is_bold(name: str) -> bool:
    return isinstance(name, Bold) or name.startswith("**")


def _is_title(name: str) -> bool:
    """ "Phase 1", "FOUNDATIONS" or "**Walls**"."""
    is_shouted = name.isupper() and len(name) > 3 and not any(map(str.isdigit, name))
    # "Stage lights" and "Phase out" are tasks.
    is_phrase = re.fullmatch(r"\w+ (?!one|two|three|four|five)[a-z]{2,}", name) and has_word(
        name.split()[0], vocabulary.SECTIONS
    )
    return is_shouted or _is_bold(name) or (has_word(name, vocabulary.SECTIONS) and not is_phrase)


def _levels(cells: dict[str, str]) -> dict[str, int]:
    found = {
        v: re.fullmatch(r"\D{0,10}?([0-9]{1,3})([.,]0+)?(E\+0+)?", "0" if is_blank(cell) else cell)
        for v, cell in cells.items()
    }
    return {v: int(match[1]) for v, match in found.items() if match}


def _by_levels(levels: dict[str, int]) -> dict[str, str]:
    """`levels` runs from the last row to the first."""
    parents, above = {}, list[str]()
    if not levels or next(reversed(levels.values())) != min(levels.values()):
        return {}
    for vertex in reversed(levels):
        while above and levels[above[-1]] >= levels[vertex]:
            above.pop()
        if above:
            parents[vertex] = above[-1]
        above.append(vertex)
    return parents


def _by_steps(levels: dict[str, int]) -> dict[str, str]:
    """An outline goes down one level at a time, and a level of skill or of risk need not."""
    parents = _by_levels(levels)
    return parents if all(levels[v] == levels[parent] + 1 for v, parent in parents.items()) else {}


def _by_flags(flags: dict[str, bool], draft: Draft) -> dict[str, str]:
    """A row marked as a summary covers those below it, up to the next such row or one that needs it."""
    parents, summary, previous = {}, None, None
    for vertex, is_summary in reversed(flags.items()):
        if summary is not None and (vertex, summary) in draft.arcs:
            summary = None
        if summary is not None and (not is_summary or previous == summary):
            parents[vertex] = summary
        summary, previous = vertex if is_summary else summary, vertex
    return parents


def _by_numbers(cells: dict[str, str], *, in_order: bool) -> dict[str, str]:
    """1.2 is part of 1, and so is 1.2 of 1.0. A column that is not called WBS must be `in_order`."""
    if not any("." in cell for cell in cells.values()):
        return {}
    codes = {v: cell.partition(" ")[0] for v, cell in reversed(cells.items())}
    if in_order and not all(_DOTTED.fullmatch(code[:100]) for code in codes.values()):
        return {}
    codes = {v: re.sub(r"(\.0)*\.?$", "", code[:100]) for v, code in codes.items()}
    owners = {} if in_order else {code: v for v, code in codes.items()}
    parents = {}
    for vertex, code in codes.items():
        above = code.rpartition(".")[0]
        while above and above not in owners and not in_order:
            above = above.rpartition(".")[0]
        if above:
            if above not in owners:
                return {}
            parents[vertex] = owners[above]
        owners.setdefault(code, vertex)
    return parents


def _is_borne_out(outline: _Outline, draft: Draft) -> bool:
    """A summary is at least as long as its longest task, and none of its tasks needs it."""
    parts = defaultdict(list)
    for vertex, parent in outline.parents.items():
        parts[parent].append(magnitude(str(draft.weights[vertex])) or 0)
    sizes = {parent: magnitude(str(draft.weights[parent])) for parent in parts}
    if outline.proof == _SUMMING:
        sums = [size is None or math.isclose(size, sum(parts[p])) for p, size in sizes.items()]
        # Along a path of equal weights each parent is the sum of its one child.
        is_telling = any(size is None or sum(map(bool, parts[p])) > 1 for p, size in sizes.items())
        return all(sums) and is_telling and any(map(any, parts.values()))
    covers = all(not size or size >= max(parts[parent]) for parent, size in sizes.items())
    if outline.proof == _SPANNING:
        return covers and _are_spans(parts, sizes) and not _links_own_tasks(outline.parents, draft)
    is_needed = any(arc in draft.arcs for arc in outline.parents.items())
    return covers or not is_needed if outline.proof == _STATED else covers and not is_needed


def _links_own_tasks(parents: dict[str, str], draft: Draft) -> bool:
    return any((v, parent) in draft.arcs or (parent, v) in draft.arcs for v, parent in parents.items())


def _are_spans(parts: dict[str, list[float]], sizes: dict[str, float | None]) -> bool:
    """Whether a summary of one task weighs what that task does, and some other stands for several."""
    if any(size and len(parts[p]) == 1 and parts[p][0] not in (0, size) for p, size in sizes.items()):
        return False
    return any(size is None or sum(map(bool, parts[p])) > 1 for p, size in sizes.items())


def fold_summaries(draft: Draft) -> None:
    """Leave out the summary rows. An arc at one of them goes to each of its tasks."""
    if not draft.parents:
        return
    tasks, spans = _spans(draft)
    summaries = [v for v in draft.weights if v in spans]
    stated, draft.arcs, repeats = draft.arcs, {}, len(draft.repeats)
    places = {vertex: range(place, place + 1) for place, vertex in enumerate(tasks)} | spans
    inner = []
    for u, v in stated:
        tails, heads = places[u], places[v]
        # A link between a summary and its own task would tie all its tasks together.
        if tails.stop <= heads.start or heads.stop <= tails.start:
            draft.add_arcs(tasks[tails.start : tails.stop], tasks[heads.start : heads.stop])
        else:
            inner.append(draft.labels.get(u) or u)
    del draft.repeats[repeats:]
    draft.set_aside("Dropped the links between a summary and its own tasks, starting at", inner)
    names = listing([quoted(draft.labels.get(v) or v, 30) for v in summaries], 3)
    for vertex in summaries:
        for values in (draft.weights, draft.labels, draft.positions):
            values.pop(vertex, None)
    draft.notices.append(
        f"Going by {draft.outline}, {count(len(summaries), 'summary', 'summaries')} ({names}) only "
        f"{'groups' if len(summaries) == 1 else 'group'} other tasks. Summaries are left out, and "
        "their links pass to their tasks, unless you choose to keep them."
    )


def _spans(draft: Draft) -> tuple[list[str], dict[str, range]]:
    """The tasks in the order of the outline, and the run of them that each summary covers."""
    parts = defaultdict(list)
    for vertex, parent in draft.parents.items():
        parts[parent].append(vertex)
    tasks, spans, starts = list[str](), {}, dict[str, int]()
    pending = [vertex for vertex in reversed(draft.weights) if vertex not in draft.parents]
    while pending:
        vertex = pending.pop()
        if vertex in starts:
            spans[vertex] = range(starts[vertex], len(tasks))
        elif vertex in parts:
            starts[vertex] = len(tasks)
            pending += [vertex, *reversed(parts[vertex])]
        else:
            tasks.append(vertex)
    if (circular := next((vertex for vertex in parts if vertex not in spans), None)) is not None:
        raise InputError(
            f"{draft.at(draft.lines.get(circular, 0))}The parents of {quoted(circular)} form a circle."
        )
    return tasks, spans
