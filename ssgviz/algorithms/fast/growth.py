"""A closed set that grows and shrinks like a stack. One rule of counting serves every problem."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from ssgviz.algorithms.fast.step_limits import StepLimit
from ssgviz.model.graph import Graph


@dataclass
class Growth:
    """Adding u lowers `waiting[v]` for each v in `unlocks[u]`; `awaits` is the inverse of `unlocks`.

    At zero, v follows by itself if it is lighter than `follows_below`, and otherwise becomes free to join.
    Unless the growth is `gated`, any vertex may join at any time.
    """

    weights: Sequence[int]
    unlocks: Sequence[Sequence[int]]
    awaits: Sequence[Sequence[int]]
    waiting: list[int]
    gated: bool
    follows_below: float
    steps: StepLimit
    awaits_all: bool = True  # whether a vertex is out of reach as soon as one that it awaits is
    members: list[int] = field(default_factory=list)
    total: int = 0

    def __post_init__(self) -> None:
        self.inside = bytearray(len(self.weights))
        # A free vertex of weight 0 costs nothing and only frees others, so it may as well join.
        for v in self.free() if self.gated and 0 in self.weights else ():
            if not self.weights[v]:
                self.add(v, 0)

    def add(self, vertex: int, ceiling: float) -> list[int] | None:
        """Add a vertex with all that follows, and return those set free; None if it passes the ceiling."""
        weights, waiting, inside, members = self.weights, self.waiting, self.inside, self.members
        size, total, stack, freed = len(members), self.total, [vertex], []
        while stack:
            u = stack.pop()
            if inside[u]:
                continue
            if total + weights[u] > ceiling:
                self.steps.spend(1 + len(members) - size)
                self.total = total
                self.shrink_to(size)
                return None
            total += weights[u]
            inside[u] = 1
            members.append(u)
            for v in self.unlocks[u]:
                waiting[v] -= 1
                if not waiting[v]:
                    if weights[v] < self.follows_below:
                        stack.append(v)
                    else:
                        freed.append(v)
        self.total = total
        self.steps.spend(len(members) - size + (len(self.unlocks[vertex]) >> 3))
        return freed

    def shrink_to(self, size: int) -> None:
        """Take out all but the first `size` members."""
        members, waiting = self.members, self.waiting
        while len(members) > size:
            u = members.pop()
            self.inside[u] = 0
            self.total -= self.weights[u]
            for v in self.unlocks[u]:
                waiting[v] += 1

    def free(self) -> list[int]:
        """The outside vertices that may join."""
        inside = self.inside
        self.steps.spend(len(inside) >> 4)
        if self.gated:
            return [v for v, left in enumerate(self.waiting) if left <= 0 and not inside[v]]
        return [v for v, held in enumerate(inside) if not held]


def strong_growth(dag: Graph, steps: StepLimit) -> Growth:
    """The closed sets of a DAG: a vertex may join once all that it needs is in."""
    waiting = list(map(len, dag.successors))
    return Growth(dag.weights, dag.predecessors, dag.successors, waiting, True, 1, steps)


def weak_growth(graph: Graph, steps: StepLimit) -> Growth:
    """The weakly closed sets: any vertex may join, and one whose in-neighbours are all in follows."""
    waiting = list(map(len, graph.predecessors))
    return Growth(graph.weights, graph.successors, graph.predecessors, waiting, False, math.inf, steps, False)


def complement_growth(dag: Graph, weak: bool, steps: StepLimit) -> Growth:
    """What a closed set leaves out: a vertex may go once all its in-neighbours have, or if `weak`, one."""
    waiting = [min(len(forcers), 1) if weak else len(forcers) for forcers in dag.predecessors]
    return Growth(dag.weights, dag.successors, dag.predecessors, waiting, True, 1, steps, not weak)
