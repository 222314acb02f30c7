"""The ways in which contest text lays out its weights and its pairs."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, product

from ssgviz.formats.tables.table import Row, counts_up
from ssgviz.model.limits import MAX_VERTICES

# Each weight with its line, and its vertex if that is written beside it.
_Weights = list[tuple[int, str | None, str]]

_NUMBER = re.compile(r"-?[0-9]{1,40}(\.[0-9]+)?")
COUNT = re.compile(r"[0-9]{1,12}")


@dataclass
class Layout:
    vertices: int
    arcs: int | None
    budget: str | None
    weights: _Weights
    pairs: list[Row]

    @property
    def is_simple(self) -> bool:
        return len({(words[0], words[1]) for _, words in self.pairs if words[0] != words[1]}) == len(
            self.pairs
        )

    def names(self) -> list[str] | None:
        """The vertices, if the pairs name no others."""
        n = self.vertices
        named = [name for _, name, _ in self.weights if name is not None]
        used = dict.fromkeys(word for _, words in self.pairs for word in words[:2])
        if named:
            return named if len(set(named)) == n and used.keys() <= set(named) else None
        if not all(map(COUNT.fullmatch, used)):
            is_named = len(used) <= n and not self.weights and not any(map(_NUMBER.fullmatch, used))
            return list(used) if is_named else None
        first = 0 if "0" in used else 1
        fits = all(word == str(int(word)) and int(word) < first + n for word in used)
        return [str(first + index) for index in range(n)] if fits else None


def layouts_of(rows: list[Row]) -> Iterator[Layout]:
    """Each way to take the rows as counts, weights and pairs, the likeliest first."""
    if not rows or not 0 < (n := int(rows[0][1][0])) <= MAX_VERTICES:
        return
    (_, (_, *counts)), body = rows[0], rows[1:]
    if len(body) > 1 and body[-1][1] in (["0", "0"], ["-1", "-1"]) and len(body[-2][1]) == 2:
        body = body[:-1]
    starts = [(counts, body)]
    if not counts and body and len(body[0][1]) == 1:
        starts.insert(0, (body[0][1], body[1:]))
    # The budget may have a line of its own, above the rest or below it.
    if len(counts) == 1 and len(body) > 2:
        for (_, words), rest in ((body[0], body[1:]), (body[-1], body[:-1])):
            starts += [(counts + words, rest)] * (len(words) == 1)
    for stated, rest in starts:
        for weights, pairs in _splits(n, rest):
            numbers = list(stated)
            # The number of pairs may stand just above them.
            if len(numbers) < 2 and weights and pairs and len(pairs[0][1]) == 1:
                numbers, pairs = pairs[0][1] + numbers, pairs[1:]
            widths = {len(words) for _, words in pairs}
            # Three numbers below four weights are the parents in a tree.
            if n == 4 and weights and widths == {3} and len(pairs) == 1 and numbers[:1] != ["1"]:
                continue
            if n == 3 <= len(rest) and widths == {3} and _are_marks(rest[-3:]):
                continue
            if widths - {2} and (widths != {3} or not all(_NUMBER.fullmatch(words[2]) for _, words in pairs)):
                continue
            if all(map(_NUMBER.fullmatch, numbers)):
                yield from _counted(n, numbers, weights, pairs, widths == {3})
    yield from _rewrapped(n, counts, body)
    if len(counts) < 2 and (found := _needs_by_vertex(n, body)):
        weights, pairs = found
        if counts in ([], [str(len(pairs))]):
            yield Layout(n, len(pairs), None, weights, pairs)
        elif weights:
            yield Layout(n, len(pairs), counts[0], weights, pairs)


def _rewrapped(n: int, counts: list[str], body: list[Row]) -> Iterator[Layout]:
    """A program reads numbers wherever the lines break, so only their count shows where the pairs start."""
    widths = [len(words) for _, words in body]
    if n < 3 or not counts or not COUNT.fullmatch(counts[0]) or set(widths) <= {len(counts) + 1}:
        return
    if sum(widths) == n + 2 * int(counts[0]) and n in accumulate(widths) and _are_numbers(body):
        numbers: _Weights = [(line, None, word) for line, words in body for word in words]
        ends = zip(numbers[n::2], numbers[n + 1 :: 2], strict=True)
        pairs = [(line, [u, v]) for (line, _, u), (_, _, v) in ends]
        yield Layout(n, len(pairs), counts[1] if counts[1:] else None, numbers[:n], pairs)


def _are_marks(rows: list[Row]) -> bool:
    return all({*words} <= {"0", "1"} for _, words in rows)


def _are_numbers(rows: list[Row]) -> bool:
    return all(_NUMBER.fullmatch(word) for _, words in rows for word in words)


def _needs_by_vertex(n: int, body: list[Row]) -> tuple[_Weights, list[Row]] | None:
    """The weights and pairs, if the needs are given as parents, as a matrix, or in a line for each vertex."""
    if n < 3 or len(body) not in (2, n, n + 1, 2 * n) or not _are_numbers(body):
        return None
    size = n if len(body) > n and all(len(words) == 1 for _, words in body[:n]) else 1
    weights: _Weights = [(line, None, word) for line, words in body[:size] for word in words]
    first, below = [word for _, _, word in weights], body[size:]
    widths, (line, parents) = {len(first), *(len(words) for _, words in below)}, below[0]
    if len(below) == 1 and len(first) == n and max(n - 1, 3) <= len(parents) <= n:
        start = 0 if "-1" in parents or (len(parents) < n and "0" in parents) else 1
        children = enumerate(parents, start + n - len(parents))
        return weights, [(line, [str(v), parent]) for v, parent in children if parent != str(start - 1)]
    if len(below) == n and widths == {n} and _are_marks(below):
        lists = [[str(v) for v, mark in enumerate(words, 1) if mark == "1"] for _, words in below]
        return weights, _pairs(below, lists, 1)
    if len(below) == n == len(first) and all(words[0] == str(len(words) - 1) for _, words in below):
        lists = [words[1:] for _, words in below]
        return weights, _pairs(below, lists, 0 if any("0" in each for each in lists) else 1)
    return _lists(body) if len(body) == n and len(widths) > 1 else None


def _lists(body: list[Row]) -> tuple[_Weights, list[Row]] | None:
    """A line may start with its vertex and weight. Its list is led by its length or closed by 0 or -1."""
    is_numbered = counts_up([words[0] for _, words in body])
    for skipped, has_weight in product(dict.fromkeys((int(is_numbered), 0)), (1, 0)):
        rests = [words[skipped + has_weight :] for _, words in body]
        is_led = all(rest[:1] == [str(len(rest) - 1)] for rest in rests)
        is_closed = not is_led and {tuple(rest[-1:]) for rest in rests} in ({("0",)}, {("-1",)})
        if is_led or is_closed or (skipped and not has_weight and body[0][1][0] == "1"):
            lists = [rest[is_led : len(rest) - is_closed] for rest in rests]
            start = int(body[0][1][0]) if skipped else 0 if any("0" in each for each in lists) else 1
            weights: _Weights = [(line, None, words[skipped]) for line, words in body if has_weight]
            return weights, _pairs(body, lists, start)
    return None


def _pairs(rows: list[Row], lists: list[list[str]], start: int) -> list[Row]:
    return [(rows[u][0], [str(u + start), v]) for u, needs in enumerate(lists) for v in needs]


def _counted(
    n: int, numbers: list[str], weights: _Weights, pairs: list[Row], has_thirds: bool
) -> Iterator[Layout]:
    is_listed = len({line for line, _, _ in weights}) == 1 and n > 1
    # With no pairs, or with rows as wide as the first, this could as well be any table of numbers.
    if not (pairs or is_listed) or (has_thirds and not weights and len(numbers) != 1):
        return
    if not numbers:
        yield Layout(n, len(pairs), None, weights, pairs)
        return
    if COUNT.fullmatch(numbers[0]):
        yield Layout(n, int(numbers[0]), numbers[1] if numbers[1:] else None, weights, pairs)
    if is_listed and n > 2 and len(numbers) == 1 and len(pairs) in (0, n - 1):
        yield Layout(n, len(pairs), numbers[0], weights, pairs)
    if is_listed and len(numbers) == 2 and numbers[1] == str(len(pairs)):
        yield Layout(n, len(pairs), numbers[0], weights, pairs)


def _splits(n: int, rows: list[Row]) -> Iterator[tuple[_Weights, list[Row]]]:
    """The ways to find n weights before the pairs or after them: on one line, or one on each."""
    yield [], rows
    # A line of names may stand above the line of weights.
    if len(rows) > 2 and len(rows[0][1]) == len(rows[1][1]) == n > 2 and are_ids(rows[0][1]):
        yield [(rows[1][0], *pair) for pair in zip(rows[0][1], rows[1][1], strict=True)], rows[2:]
    for size in dict.fromkeys((1, n)):
        for block, pairs in (
            ((rows[:size], rows[size:]), (rows[-size:], rows[:-size])) if size <= len(rows) else ()
        ):
            widths = {len(words) for _, words in block}
            if not all(_NUMBER.fullmatch(words[-1]) for _, words in block):
                continue
            if widths == {n // size}:
                yield [(line, None, word) for line, words in block for word in words], pairs
            elif widths == {2} and size == n and _are_ids_in_any_order(block):
                yield [(line, words[0], words[1]) for line, words in block], pairs


def _are_ids_in_any_order(block: list[Row]) -> bool:
    return are_ids(sorted((words[0] for _, words in block), key=lambda name: (len(name), name)))


def are_ids(names: list[str]) -> bool:
    return counts_up(names) or not any(map(_NUMBER.fullmatch, names))
