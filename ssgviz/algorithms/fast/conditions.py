"""What a set must satisfy, as conditions on masks of vertices, and what a decision leaves of them."""

from collections.abc import Collection, Iterable

from ssgviz.algorithms.bits import mask_of
from ssgviz.model.graph import Graph

# (scope, ins, outs, patterns). It holds if S has a vertex of `ins`, lacks one of `outs`, or matches a
# pattern: has all of its first mask and none of its second. `scope` is every vertex that it speaks of.
Pattern = tuple[int, int]
Condition = tuple[int, int, int, tuple[Pattern, ...]]


def closedness(graph: Graph, weak: bool) -> list[Condition]:
    if weak:
        return [_either(1 << v, mask_of(feeders)) for v, feeders in enumerate(graph.predecessors) if feeders]
    return [_either(1 << v, 1 << u) for u, needed in enumerate(graph.successors) for v in needed]


def cannot_join(graph: Graph, weak: bool, group: Collection[int]) -> Condition:
    """S holds the whole group already, or the group would bring a further vertex along."""
    own = mask_of(group)
    beyond = sorted({v for u in group for v in graph.successors[u]}.difference(group))
    brings = [(mask_of(graph.predecessors[v]) & ~own if weak else 0, 1 << v) for v in beyond]
    return _either(0, 0, [(own, 0), *brings])


def _either(ins: int, outs: int, patterns: Iterable[Pattern] = ()) -> Condition:
    scope, longer = 0, []
    for has, lacks in patterns:
        if (has | lacks).bit_count() == 1:
            ins, outs = ins | has, outs | lacks
        else:
            scope |= has | lacks
            longer.append((has, lacks))
    return scope | ins | outs, ins, outs, tuple(longer)


def decide(conditions: Iterable[Condition], taken: int, left: int) -> tuple[list[Condition], int, int] | None:
    """The conditions still open, and all that must then be taken and left out; None on a clash."""
    while True:
        decided, still_open = taken | left, []
        for condition in conditions:
            scope, ins, outs, patterns = condition
            if scope & decided:
                if ins & taken or outs & left:
                    continue
                ins, outs = ins & ~decided, outs & ~decided
                if patterns:
                    live = [(a & ~taken, b & ~left) for a, b in patterns if not (a & left or b & taken)]
                    if (0, 0) in live:
                        continue
                    scope, ins, outs, patterns = condition = _either(ins, outs, live)
                else:
                    condition = (scope := ins | outs, ins, outs, ())
                if not scope:
                    return None
            if ins & outs:
                continue
            if not scope & scope - 1:
                taken, left = taken | ins, left | outs
            elif len(patterns) == 1 and not ins | outs:
                taken, left = taken | patterns[0][0], left | patterns[0][1]
            else:
                still_open.append(condition)
        if taken & left:
            return None
        if taken | left == decided:
            return still_open, taken, left
        conditions = still_open


def independent_groups(conditions: list[Condition]) -> list[tuple[int, tuple[Condition, ...]]]:
    """The conditions in groups that share no vertex, each with the mask of its vertices."""
    scopes: list[int] = []
    for condition in conditions:
        joined, apart = condition[0], []
        for scope in scopes:
            if scope & joined:
                joined |= scope
            else:
                apart.append(scope)
        apart.append(joined)
        scopes = apart
    return [(scope, tuple([c for c in conditions if c[0] & scope])) for scope in scopes]
