"""The order in which a forest's tables are built."""

from collections.abc import Sequence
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
    A start lists the `merges` of its vertex. `path` holds the starts of the vertices from a leaf up to
    `child`, each the largest child of the next. It is empty for a largest child, which is on its father's.
    """

    number: int
    kind: Literal["start", "merge", "join"]
    vertex: int
    child: int = -1
    left: int = -1
    right: int = -1
    needs_child: bool = False
    in_arcs: int = 0
    out_arcs: int = 0
    merges: Sequence["Operation"] = ()
    path: Sequence["Operation"] = ()

    @property
    def arcs(self) -> list[tuple[int, int]]:
        """The one that a merge crosses."""
        arc = (self.vertex, self.child) if self.needs_child else (self.child, self.vertex)
        return [arc] * (self.kind == "merge")


def plan_forest(graph: Graph, control: Control, root: int = 0) -> list[Operation]:
    """Children before fathers, the largest child first, so that only O(log n) results wait at a time."""
    roots, children, needed_by_father = _root(graph, root, control)
    plan: list[Operation] = []

    def path_up_to(top: int) -> list[Operation]:
        path, starts = [top], []
        while children[path[-1]]:
            path.append(children[path[-1]][0])
        for v in reversed(path):
            if v % 1024 == 1023:
                control.check()
            ins, outs, left = len(graph.predecessors[v]), len(graph.successors[v]), len(plan)
            merges: list[Operation] = []
            starts.append(Operation(left, "start", v, in_arcs=ins, out_arcs=outs, merges=merges))
            plan.append(starts[-1])
            for child in children[v]:
                below, needs = path_up_to(child) if merges else (), needed_by_father[child]
                ins, outs, right = ins - (not needs), outs - needs, len(plan) - 1 if merges else left - 1
                merge = Operation(len(plan), "merge", v, child, left, right, needs, ins, outs, path=below)
                plan.append(merge)
                merges.append(merge)
                left = merge.number
        return starts

    for top in roots:
        joined, below = len(plan) - 1, path_up_to(top)
        plan.append(Operation(len(plan), "join", top, top, joined, len(plan) - 1, path=below))
    return plan


def merge_depths(plan: list[Operation]) -> list[int]:
    """For each operation, the most merges and joins that one of its totals has passed through."""
    depth: list[int] = []
    for op in plan:
        depth.append(0 if op.kind == "start" else 1 + max(depth[op.right], depth[op.left] * (op.left >= 0)))
    return depth


def _root(graph: Graph, chosen: int, control: Control) -> tuple[list[int], list[list[int]], list[bool]]:
    """Root one tree at the chosen vertex, and each other at its first. The largest child comes first."""
    children: list[list[int]] = [[] for _ in range(graph.n)]
    needed_by_father = [False] * graph.n
    seen, size, roots = bytearray(graph.n), [1] * graph.n, []
    for root in control.polled(chain([chosen][: graph.n], range(graph.n))):
        if seen[root]:
            continue
        roots.append(root)
        seen[root] = 1
        order = [root]
        for v in control.polled(order):
            for needed, neighbours in ((True, graph.successors[v]), (False, graph.predecessors[v])):
                for child in neighbours:
                    if not seen[child]:
                        seen[child] = 1
                        needed_by_father[child] = needed
                        children[v].append(child)
                        order.append(child)
        for v in control.polled(reversed(order)):
            size[v] += sum(size[child] for child in children[v])
            children[v].sort(key=lambda child: (-size[child], child))
    return roots, children, needed_by_father
