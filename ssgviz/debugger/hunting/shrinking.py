"""The cases that are one step simpler than a given one."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from ssgviz.debugger.solvers.base import Case


def size(case: Case) -> tuple[object, ...]:
    """Simpler means fewer vertices, then fewer arcs, then smaller numbers, then a tidier order."""
    return case.n, len(case.arcs), sum(case.weights), case.budget, case.arcs, case.weights


def simpler(case: Case) -> Iterator[Case]:
    """The boldest steps come first. The cases may repeat, and may leave the class of graphs."""
    yield from fewer_vertices(case)
    yield from fewer_arcs(case)
    yield from _smaller_numbers(case)
    yield case._replace(arcs=tuple(sorted(case.arcs)))
    for u, v in combinations(range(case.n), 2):
        order = list(range(case.n))
        order[u], order[v] = v, u
        if size(swapped := _on(case, order)) < size(case):
            yield swapped


def fewer_vertices(case: Case) -> Iterator[Case]:
    """Drop a vertex, with or without its share of the budget, or merge it into a neighbour."""
    if case.n == 1:
        return
    for v, weight in enumerate(case.weights):
        rest = _on(case, [u for u in range(case.n) if u != v])
        yield rest
        yield rest._replace(budget=max(0, case.budget - weight))
    for arc in case.arcs:
        for gone, kept in (arc, arc[::-1]):
            moved = ((kept if u == gone else u, kept if v == gone else v) for u, v in case.arcs)
            merged = case._replace(arcs=tuple(dict.fromkeys((u, v) for u, v in moved if u != v)))
            others = [u for u in range(case.n) if u != gone]
            yield _on(merged, others)
            yield _on(_changed(merged, [kept], case.weights[gone], 0), others)


def fewer_arcs(case: Case) -> Iterator[Case]:
    for arc in case.arcs:
        yield case._replace(arcs=tuple(other for other in case.arcs if other != arc))


def _smaller_numbers(case: Case) -> Iterator[Case]:
    """Numbers often matter only in relation to each other, so they also fall together."""
    weights, everyone = case.weights, range(case.n)
    heaviest = max(weights)
    for top in sorted({*range(1, min(heaviest, 12)), *_halves(heaviest // 2)}):
        scaled = tuple(round(weight * top / heaviest) for weight in weights)
        for change in (0, -1, 1):
            yield Case(scaled, case.arcs, max(0, round(case.budget * top / heaviest) + change))
    positive = [v for v in everyone if weights[v]]
    counts = (1, 2, 3) if len(positive) <= 6 else (1, 2)
    for group in [positive, *(group for count in counts for group in combinations(positive, count))]:
        for fall in _halves(min((weights[v] for v in group), default=0)):
            for times in range(min(len(group), case.budget // fall) + 1):
                yield _changed(case, group, -fall, -fall * times)
    for budget in range(case.budget):
        yield case._replace(budget=budget)
    for v in everyone:
        for fall in range(weights[v], 0, -1):
            yield _changed(case, [v], -fall, 0)


def _halves(amount: int) -> Iterator[int]:
    while amount:
        yield amount
        amount //= 2


def _changed(case: Case, group: Sequence[int], each: int, budget: int) -> Case:
    weights = tuple(weight + each * (v in group) for v, weight in enumerate(case.weights))
    return Case(weights, case.arcs, case.budget + budget)


def _on(case: Case, members: Sequence[int]) -> Case:
    """The case on these vertices, in this order."""
    index = {v: i for i, v in enumerate(members)}
    arcs = tuple((index[u], index[v]) for u, v in case.arcs if u in index and v in index)
    return Case(tuple(case.weights[v] for v in members), arcs, case.budget)
