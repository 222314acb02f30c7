"""Deciding a few vertices makes the rest fall into parts that can be chosen independently of each other."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import prod

from ssgviz.algorithms.bits import members
from ssgviz.algorithms.fast.conditions import Condition, decide, independent_groups
from ssgviz.algorithms.fast.step_limits import StepLimit

_MOST_PARTS = 8_000


class OutOfSteps(Exception):
    """The allowance is spent."""


@dataclass(eq=False, slots=True)
class Choice:
    """The sets made of `taken`, which weighs `weight`, and one choice from each part."""

    taken: int
    weight: int
    parts: list["Part"]
    size: int = 0  # no fewer than their distinct totals
    least: int = 0
    most: int = 0

    def __post_init__(self) -> None:
        self.size = prod([part.size for part in self.parts])
        self.least = self.weight + sum([part.least for part in self.parts])
        self.most = self.weight + sum([part.most for part in self.parts])

    def split(self, part: "Part") -> list["Choice"]:
        """The same sets, by what they choose in one part."""
        others = [other for other in self.parts if other is not part]
        return [Choice(self.taken | c.taken, self.weight + c.weight, others + c.parts) for c in part.choices]


class Part:
    """Vertices that conditions tie together, with a choice for the `pivot` in and a choice for it out."""

    def __init__(self, scope: int, choices: list[Choice], pivot: int = 0) -> None:
        self.scope, self.choices, self.pivot = scope, choices, pivot or scope
        self.least, self.most = min([c.least for c in choices]), max([c.most for c in choices])
        self.size = 1 if self.least == self.most else sum([c.size for c in choices])


class Splitter:
    """Equal parts are built once, however they come about."""

    def __init__(self, weights: Sequence[int], steps: StepLimit) -> None:
        self._weights, self._steps = weights, steps
        self._lone = [Part(1 << v, [Choice(0, 0, []), Choice(1 << v, w, [])]) for v, w in enumerate(weights)]
        self._built: dict[tuple[Condition, ...], Part | None] = {}
        self._order: list[int] = []

    def all_sets(self, conditions: list[Condition], left: int) -> Choice | None:
        """The sets that satisfy the conditions and avoid `left`; None if there are none."""
        if (outcome := decide(conditions, 0, left)) is None:
            return None
        self._order = _separators_first(outcome[0])
        self._steps.spend(8 * len(self._weights))
        return self._choice((1 << len(self._weights)) - 1, *outcome)

    def _choice(self, scope: int, conditions: list[Condition], taken: int, left: int) -> Choice | None:
        parts, lone = [], scope & ~(taken | left)
        for tied, group in independent_groups(conditions):
            if (part := self._part(tied, group)) is None:
                return None
            parts.append(part)
            lone &= ~tied
        parts += [self._lone[v] for v in members(lone)]
        return Choice(taken, sum([self._weights[v] for v in members(taken)]), parts)

    def _part(self, scope: int, conditions: tuple[Condition, ...]) -> Part | None:
        if conditions not in self._built:
            self._steps.spend(20 + 3 * len(conditions))
            if self._steps.left <= 0 or len(self._built) > _MOST_PARTS:
                raise OutOfSteps
            vertex = next(bit for bit in self._order if bit & scope)
            outcomes = decide(conditions, vertex, 0), decide(conditions, 0, vertex)
            choices = [c for outcome in outcomes if outcome and (c := self._choice(scope, *outcome))]
            self._built[conditions] = Part(scope, choices, vertex) if choices else None
        return self._built[conditions]


def _separators_first(conditions: list[Condition]) -> list[int]:
    """Peel off the vertex with the fewest ties, and tie its neighbours. The last hold the rest together."""
    ties: dict[int, int] = {}
    for scope, *_ in conditions:
        for v in members(scope):
            ties[v] = ties.get(v, 0) | scope
    # One that has half of the rest peeled off behind it must wait, so that the last lie in the middle.
    behind, order = dict.fromkeys(ties, 0), []
    rank = {v: (False, tied.bit_count(), 0) for v, tied in ties.items()}
    while rank:
        v = min(rank, key=rank.__getitem__)
        del rank[v]
        order.append(1 << v)
        for u in members(ties[v] ^ 1 << v):
            ties[u] = (ties[u] | ties[v]) ^ 1 << v
            behind[u] |= behind[v] | 1 << v
            carried = behind[u].bit_count()
            rank[u] = 2 * carried > len(ties) - ties[u].bit_count(), ties[u].bit_count(), carried
    return order[::-1]
