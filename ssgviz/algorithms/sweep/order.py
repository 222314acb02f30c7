"""The order in which the sweep decides the vertices: the fewer arcs cross its line, the fewer keys."""

from collections.abc import Mapping, Sequence

Neighbours = Mapping[int, Sequence[int]]

_MOST_WEIGHED = 40  # ready vertices, the latest ones, that are compared for each place


def narrow_order(earlier: Neighbours, later: Neighbours) -> list[int]:
    """The narrowest of a few greedy orders that put each vertex after its `earlier` neighbours."""
    orders = []
    for closing in (False, True):
        orders += [_greedy(earlier, later, closing), _greedy(later, earlier, closing)[::-1]]
    narrowest = min(orders, key=lambda order: _breadth(order, earlier, later))
    # A vertex without arcs adds no key. At the end it costs one row, and the rows before it stay short.
    return sorted(narrowest, key=lambda v: not (earlier[v] or later[v]))


def _greedy(earlier: Neighbours, later: Neighbours, closing: bool) -> list[int]:
    """Each time, the ready vertex that opens the fewest new neighbours; of equals, the latest to get ready.

    With `closing`, a vertex that was itself open counts one fewer.
    """
    waiting = {v: len(those) for v, those in earlier.items()}
    ready = [v for v in reversed(list(earlier)) if not waiting[v]]
    opened: set[int] = set()
    order = []

    def cost(v: int) -> int:
        return sum(u not in opened for u in later[v]) - closing * (v in opened)

    while ready:
        v = min(reversed(ready[-_MOST_WEIGHED:]), key=cost)
        ready.remove(v)
        order.append(v)
        opened.update(later[v])
        for u in reversed(later[v]):
            waiting[u] -= 1
            if not waiting[u]:
                ready.append(u)
    return order


def _breadth(order: Sequence[int], earlier: Neighbours, later: Neighbours) -> int:
    """A guess at the rows: for each line, 2 to the ends of its crossing arcs, on the side that has fewer."""
    pending = {v: len(those) for v, those in later.items()}
    behind, ahead, rows = 0, set(), 0
    for v in order:
        for u in earlier[v]:
            pending[u] -= 1
            behind -= not pending[u]
        behind += bool(later[v])
        ahead.discard(v)
        ahead.update(later[v])
        rows += 1 << min(behind, len(ahead))
    return rows
