"""What a row remembers about its vertex, and how crossing an arc changes that, for each problem."""

from functools import cache
from typing import Literal, NamedTuple


class State(NamedTuple):
    """`missing` counts in-neighbours known to be out. A `blocked` vertex is no threat to maximality.

    For Maximal SSGW an out vertex is labelled "one" or "many" by how many of its in-neighbours are out.
    A vertex that is at least as heavy as the threshold starts as blocked, and so does every vertex
    when the problem is not a maximal one. A source starts with all the missing in-neighbours it needs.
    """

    label: Literal["in", "out", "one", "many", "forest"]
    missing: int = 0
    blocked: bool = True


IN = State("in")
FOREST = State("forest")

# (new state, state on the left, states on the right that lead to it)
Move = tuple[State, State, tuple[State, ...]]


def _missing_wanted(label: str, weak: bool) -> int:
    return 0 if not weak else 2 if label == "many" else 1


def _viable(state: State, weak: bool, in_arcs: int, out_arcs: int) -> bool:
    """Whether the vertex can still be accepted; with no arcs left, whether it is."""
    if state == IN:
        return True
    return state.missing + in_arcs >= _missing_wanted(state.label, weak) and (state.blocked or out_arcs > 0)


def _cross(u: State, v: State, weak: bool) -> tuple[State, State] | None:
    """The states of both ends once the arc (u, v) is crossed, or None if it forbids them."""
    if v == IN:
        return u, v
    if u == IN:
        return (u, v) if weak else None
    if not weak:
        return u._replace(blocked=True), v
    if v.label == "one":
        return None if v.missing else (u._replace(blocked=True), v._replace(missing=1))
    return u, v._replace(missing=min(v.missing + 1, _missing_wanted(v.label, weak)))


@cache
def out_states(weak: bool, maximal: bool, heavy: bool, in_arcs: int, out_arcs: int) -> tuple[State, ...]:
    """The states in which a vertex can start outside the set."""
    labels: tuple[Literal["out", "one", "many"], ...] = ("out",)
    if weak and maximal:
        labels = ("one", "many") if in_arcs else ("many",)
    states = (State(label, 0 if in_arcs else _missing_wanted(label, weak), heavy) for label in labels)
    return tuple(state for state in states if _viable(state, weak, in_arcs, out_arcs))


@cache
def merge_moves(
    weak: bool,
    needs_child: bool,
    fathers: tuple[State, ...],
    children: tuple[State, ...],
    in_arcs: int,
    out_arcs: int,
) -> tuple[Move, ...]:
    """Every way to cross the arc between a father and a child, whose last arc it is."""
    moves: dict[tuple[State, State], list[State]] = {}
    for father in fathers:
        for child in children:
            crossed = _cross(father, child, weak) if needs_child else _cross(child, father, weak)
            if crossed is None:
                continue
            new_father, new_child = crossed if needs_child else crossed[::-1]
            if _viable(new_child, weak, 0, 0) and _viable(new_father, weak, in_arcs, out_arcs):
                moves.setdefault((new_father, father), []).append(child)
    return tuple((new, father, tuple(allowed)) for (new, father), allowed in moves.items())
