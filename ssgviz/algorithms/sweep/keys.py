"""A row's key: all that a partial set demands of the vertices still to come.

Vertices are known by their places in the order, and a set of them is a mask with those bits.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol, TypeVar

K = TypeVar("K")
TAKEN, LEFT_OUT = True, False


class Rule(Protocol[K]):
    no_demands: K

    def moves(self, i: int, key: K, light: int) -> Iterator[tuple[bool, K]]:
        """Each way to decide vertex i: whether it is taken, and the key that follows.

        The `light` vertices weigh less than the threshold, so they may stay out only if they cannot join.
        """

    def effort(self, keys: Collection[K]) -> int:
        """The work of moving on from these keys, where a key that is one mask counts 1."""
        return len(keys)


@dataclass
class RuledOut(Rule[int]):
    """The strong rule, needed vertices first. The key is the later vertices that need one left out."""

    ascendants: Sequence[int]
    no_demands = 0

    def moves(self, i: int, key: int, light: int) -> Iterator[tuple[bool, int]]:
        v = 1 << i
        if key & v:
            yield LEFT_OUT, key ^ v
            return
        if not light & v:
            yield LEFT_OUT, key | self.ascendants[i]
        yield TAKEN, key


@dataclass
class Excused(Rule[int]):
    """SSGW, feeders first. The key is the later vertices with a feeder left out."""

    fed: Sequence[int]
    sources: int
    no_demands = 0

    def moves(self, i: int, key: int, light: int) -> Iterator[tuple[bool, int]]:
        v = 1 << i
        if (key | self.sources) & v:
            yield LEFT_OUT, key & ~v | self.fed[i]
        yield TAKEN, key & ~v


class Open(NamedTuple):
    """The promises that are open. It names only later vertices, not those that made the promises."""

    held: int  # all of these are taken
    some: frozenset[int]  # of each of these groups, at least one stays out
    one: frozenset[int]  # and of each of these, exactly one


@dataclass
class Promises(Rule[Open]):
    """Maximal SSGW, feeders last. A vertex left out promises that a feeder stays out too.

    It may promise that exactly one does. That one cannot join, for it would force the vertex.
    """

    feeders: Sequence[int]
    no_demands = Open(0, frozenset(), frozenset())

    def moves(self, i: int, key: Open, light: int) -> Iterator[tuple[bool, Open]]:
        v, (held, some, one) = 1 << i, key
        barring = [group for group in one if group & v]
        if not held & v and (barring or not light & v):
            rest = held
            for group in barring:
                rest |= group ^ v
            still_some, still_one = ([group for group in kind if not group & v] for kind in (some, one))
            feeders = self.feeders[i] & ~rest
            options = [] if self.feeders[i] else [_tidied(rest, still_some, still_one)]
            # "Exactly one" helps only a light feeder; of a lone feeder it says all that "some" does.
            if feeders & light:
                options.append(_tidied(rest | feeders & ~light, still_some, [*still_one, feeders]))
            if feeders & (feeders - 1) or feeders & ~light:
                options.append(_tidied(rest, [*still_some, feeders], still_one))
            yield from ((LEFT_OUT, option) for option in options if option)
        if after := _tidied(held | v, some, one):
            yield TAKEN, Open(after.held ^ v, after.some, after.one)

    def effort(self, keys: Collection[Open]) -> int:
        return sum(6 + (len(key.some) + len(key.one) + 1) ** 2 // 2 for key in keys)


def _tidied(held: int, some: Iterable[int], one: Iterable[int]) -> Open | None:
    """The same promises in their simplest form, so that more keys are equal; None if one cannot be kept."""
    one, some = frozenset([group & ~held for group in one]), {group & ~held for group in some}
    if 0 in one or 0 in some:
        return None
    for small in one | some:
        for large in one:
            if small != large and small & large == small:
                return _tidied(held | large ^ small, some, one)
    implied = [
        large
        for large in some
        if large in one or any(small != large and small & large == small for small in one | some)
    ]
    return Open(held, frozenset(some.difference(implied)), one)
