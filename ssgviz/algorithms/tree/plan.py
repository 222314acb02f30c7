"""The order in which a forest's tables are built."""

from itertools import chain
from typing import Literal, NamedTuple

from ssgviz.algorithms.running.control import Control
from ssgviz.model.graph import Graph


class Operation(NamedTuple):
    """One group of rows. `left` and `right` are the earlier operations that it reads, or -1.

    start: `vertex` alone.
    merge: `vertex` and its children so far (left) with the finished subtree of `child` (right).
    join:  the finished trees so far (left) with the finished tree of the root `child` (right).

    `in_arcs` and `out_arcs` count the arcs of `vertex` that are still to be crossed afterwards.
    """

    kind: Literal["start", "merge", "join"]
    vertex: int
    child: int = -1
    left: int = -1
    right: int = -1
    needs_child: bool = False
    in_arcs: int = 0
    out_arcs: int = 0


def plan_forest(graph: Graph, control: Control | None = None, root: int = 0) -> list[Operation]:
    """Children before fathers, the largest child first, so that only O(log n) results wait at a time."""
    roots, children, needed_by_father = _root(graph, root)
    in_arcs, out_arcs = list(map(len, graph.predecessors)), list(map(len, graph.successors))
    plan: list[Operation] = []
    latest = [-1] * graph.n
    joined = -1

    def start(v: int) -> None:
        if control and v % 4096 == 4095:
            control.check()
        latest[v] = len(plan)
        plan.append(Operation("start", v, in_arcs=in_arcs[v], out_arcs=out_arcs[v]))

    for top in roots:
        path = [top]
        while path:
            if children[path[-1]]:
                path.append(children[path[-1]].pop())
                continue
            child = path.pop()
            if latest[child] < 0:
                start(child)
            if path:
                v, needs = path[-1], needed_by_father[child]
                if latest[v] < 0:
                    start(v)
                (out_arcs if needs else in_arcs)[v] -= 1
                plan.append(
                    Operation("merge", v, child, latest[v], latest[child], needs, in_arcs[v], out_arcs[v])
                )
                latest[v] = len(plan) - 1
        plan.append(Operation("join", top, top, joined, latest[top]))
        joined = len(plan) - 1
    return plan


def merge_depths(plan: list[Operation]) -> list[int]:
    """For each operation, the most merges and joins that one of its totals has passed through."""
    depth: list[int] = []
    for op in plan:
        depth.append(0 if op.kind == "start" else 1 + max(depth[op.right], depth[op.left] * (op.left >= 0)))
    return depth


def _root(graph: Graph, chosen: int) -> tuple[list[int], list[list[int]], list[bool]]:
    """Root one tree at the chosen vertex, and each other at its first. Children are listed last to first."""
    children: list[list[int]] = [[] for _ in range(graph.n)]
    needed_by_father = [False] * graph.n
    seen, size, roots = bytearray(graph.n), [1] * graph.n, []
    for root in chain([chosen][: graph.n], range(graph.n)):
        if seen[root]:
            continue
        roots.append(root)
        seen[root] = 1
        order = [root]
        for v in order:
            for needed, neighbours in ((True, graph.successors[v]), (False, graph.predecessors[v])):
                for child in neighbours:
                    if not seen[child]:
                        seen[child] = 1
                        needed_by_father[child] = needed
                        children[v].append(child)
                        order.append(child)
        for v in reversed(order):
            size[v] += sum(size[child] for child in children[v])
            children[v].sort(key=lambda child: (size[child], -child))
    return roots, children, needed_by_father
