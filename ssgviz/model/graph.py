"""The form that algorithms work on: vertices 0..n-1, integer weights and an integer budget."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from ssgviz.model.collector import collector_paused
from ssgviz.model.numbers import Number, number_text, scale_down
from ssgviz.model.wording import listing

Arc = tuple[int, int]
Point = tuple[float, float]


@dataclass(frozen=True, eq=False)
class Graph:
    """A simple digraph. The arc (u, v) reads "u needs v". Amounts count units of 10^-places."""

    names: Sequence[str]
    weights: Sequence[int]
    arcs: Sequence[Arc]
    budget: int
    places: int = 0
    positions: Sequence[Point] | None = None
    stated_budget: Number | None = None

    @property
    def n(self) -> int:
        return len(self.weights)

    @cached_property
    def total(self) -> int:
        return sum(self.weights)

    @cached_property
    def successors(self) -> list[list[int]]:
        """For each vertex, the vertices that it needs."""
        lists = _empty_lists(self.n)
        for u, v in self.arcs:
            lists[u].append(v)
        return lists

    @cached_property
    def predecessors(self) -> list[list[int]]:
        """For each vertex, its in-neighbours."""
        lists = _empty_lists(self.n)
        for u, v in self.arcs:
            lists[v].append(u)
        return lists

    @cached_property
    def sinks_first(self) -> list[int] | None:
        """An order with every vertex after all that it needs; None if there is a circuit."""
        waiting = list(map(len, self.successors))
        order = [v for v, needs in enumerate(waiting) if not needs]
        predecessors = self.predecessors
        for v in order:
            for u in predecessors[v]:
                waiting[u] -= 1
                if not waiting[u]:
                    order.append(u)
        return order if len(order) == self.n else None

    def reweighted(self, weights: Sequence[int], budget: int) -> "Graph":
        """The same arcs with other whole amounts. What is known of the structure is shared, not redone."""
        twin = Graph(self.names, weights, self.arcs, budget)
        structure = ("successors", "predecessors", "sinks_first")
        vars(twin).update({name: known for name, known in vars(self).items() if name in structure})
        return twin

    def neighbours(self, v: int) -> set[int]:
        """The vertices joined to v, directions ignored."""
        return {*self.successors[v], *self.predecessors[v]}

    def weight(self, vertices: Iterable[int]) -> int:
        return sum(map(self.weights.__getitem__, vertices))

    def value(self, amount: int) -> Number:
        """An amount in the user's units."""
        return scale_down(amount, self.places)

    def text(self, amount: int) -> str:
        """An amount in the user's units, for a sentence."""
        return number_text(self.value(amount))

    @property
    def budget_value(self) -> Number:
        """B as the user gave it, which may have more decimals than the weights."""
        return self.value(self.budget) if self.stated_budget is None else self.stated_budget

    @property
    def budget_text(self) -> str:
        return number_text(self.budget_value)

    def set_text(self, vertices: Iterable[int], most: int = 8) -> str:
        """A vertex set for a sentence, as in "{a, b}" or "∅"."""
        names = [self.names[v] for v in sorted(vertices)]
        return "{" + listing(names, most) + "}" if names else "∅"


@collector_paused()
def _empty_lists(count: int) -> list[list[int]]:
    return [[] for _ in range(count)]
