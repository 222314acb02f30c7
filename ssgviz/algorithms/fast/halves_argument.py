"""Why matching two halves misses no set, shown on the case of the search that holds the answer."""

import math
from collections.abc import Set
from typing import NamedTuple

import numpy as np

from ssgviz.algorithms.arguments.room import additions, show_room
from ssgviz.algorithms.bits import mask_of, members
from ssgviz.algorithms.fast.conditions import cannot_join, closedness
from ssgviz.algorithms.fast.core import Core
from ssgviz.algorithms.fast.halves_cases import Fork, best_totals, show_cases
from ssgviz.algorithms.fast.matching import Matcher, Totals, deal, is_even
from ssgviz.algorithms.fast.parts import OutOfSteps, Splitter
from ssgviz.algorithms.fast.step_limits import StepLimit
from ssgviz.algorithms.running.control import Control
from ssgviz.model.graph import Graph
from ssgviz.model.problems import Problem
from ssgviz.model.wording import count
from ssgviz.trace.bars import BAR_HEIGHT, Block, Scale
from ssgviz.trace.chips import set_chip, shape_chip
from ssgviz.trace.figure import LEFT, RIGHT, Figure, Relation, Term
from ssgviz.trace.record import Look, Tone
from ssgviz.trace.recorder import Pseudocode, Recorder

_MOST_PAIRS = 5
_MOST_SETS = 1 << 34  # in the case that is shown, so that drawing it takes no time beside the search
_TONES: tuple[Tone, ...] = ("accent", "violet", "amber", "red")  # decided, the two halves, a miss


class Halves(NamedTuple):
    """One way to decide some vertices, in the core's units. `aim` is B, or the floor of a maximal set."""

    vertices: list[list[int]]  # of each half
    totals: list[Totals]
    decided_weight: int
    aim: int
    forks: list[Fork]  # the vertices that were decided by choice


def halves_round(graph: Graph, problem: Problem, best: Set[int]) -> Halves | None:
    """Split as the search does, always deciding as `best` does. None if that leaves no two halves."""
    conditions, aim = closedness(graph, problem.weak), graph.budget
    if problem.maximal:
        t = min([graph.budget + 1, *map(graph.weight, additions(graph, problem, best))])
        conditions += [cannot_join(graph, problem.weak, [v]) for v, w in enumerate(graph.weights) if w < t]
        aim = graph.budget - t + 1
    steps, held = StepLimit(math.inf, Control()), mask_of(best)
    too_heavy = mask_of(v for v, w in enumerate(graph.weights) if w > graph.budget)
    try:
        case = Splitter(graph.weights, steps).all_sets(conditions, too_heavy)
    except OutOfSteps:
        return None
    forks: list[Fork] = []
    while case and case.parts:
        sides = deal(case.parts)
        if all(sides) and is_even(sides, slack=0) and case.size <= _MOST_SETS:
            vertices = [list(members(sum(part.scope for part in side))) for side in sides]
            return Halves(vertices, list(map(Matcher(steps).all_totals, sides)), case.weight, aim, forks)
        part = max(case.parts, key=lambda p: p.size)
        case, *others = sorted(case.split(part), key=lambda c: (c.taken ^ held) & part.pivot)
        forks += [Fork(part.pivot.bit_length() - 1, bool(held & part.pivot), other) for other in others]
    return None


def explain_halves(trace: Recorder, core: Core, problem: Problem, best: Set[int]) -> None:
    """Records nothing if the picture would not settle its case, as can happen with weak circuits."""
    if (halves := halves_round(core.graph, problem, best)) is None:
        return
    own = core.graph.weight(best & set(halves.vertices[0]))
    pairs = _best_pairs(halves, problem.maximal, own)
    if halves.decided_weight + sum(pairs[0][:2]) != core.graph.weight(best):
        return
    lines = {"room": "S cannot grow: all that could join is too heavy"} if problem.maximal else {}
    once = "once some vertices are decided, " * (sum(map(len, halves.vertices)) < trace.scene.graph.n)
    lines |= {
        "split": f"{once}any choice in one half goes with any in the other",
        "match": "so each total of the first half has one best partner, found by sorting the second's",
    }
    weight, maximal = core.graph.weight(best), problem.maximal
    totals = best_totals(halves.forks, halves.aim * maximal, core.graph.budget, maximal)
    # With weak circuits, a lighter total may be that of a set which a whole circuit can join.
    if totals and all(total is None or total >= weight or not maximal for total in totals):
        lines["cases"] = "do the same for each other way to decide those vertices"
    trace.argue(Pseudocode("Why no set is better", **lines))
    chosen = core.expand(best)
    if problem.maximal:
        show_room(trace, Figure("S cannot grow"), problem, chosen, "room")
        trace.scene.clear()
    figure = Figure("Two halves that do not affect each other")
    first, second = map(core.expand, halves.vertices)
    decided = set(range(trace.scene.graph.n)) - first - second
    y = _show_split(trace, figure, problem, halves, chosen, (decided, first, second))
    _show_pairs(trace, figure, y, core.unit, problem, halves, pairs)
    if totals and "cases" in lines:
        show_cases(trace, core, halves.forks, totals, weight, maximal)


def _best_pairs(halves: Halves, maximal: bool, own: int) -> list[tuple[int, int, int | None]]:
    """A first total, its best partner, and the next partner, which misses the aim. The best come first."""
    first, second = halves.totals
    # Negated, the least partner that reaches a floor is the greatest that stays under a ceiling.
    sign = -1 if maximal else 1
    partners, rooms = sign * second[::sign], sign * (halves.aim - halves.decided_weight - first)
    places = partners.searchsorted(rooms, "right") - 1
    ranked = np.lexsort((first != own, rooms - partners[places], places < 0))[:_MOST_PAIRS]
    return [
        (int(first[i]), sign * int(partners[j]), sign * int(partners[j + 1]) if j + 1 < len(second) else None)
        for i, j in zip(ranked, places[ranked], strict=True)
        if j >= 0
    ]


def _show_split(
    trace: Recorder,
    figure: Figure,
    problem: Problem,
    halves: Halves,
    chosen: Set[int],
    shares: tuple[Set[int], Set[int], Set[int]],
) -> float:
    said, (decided, first, second) = trace.scene.spoken, shares
    groups = list(zip(("decided", "first half", "second half"), _TONES, shares, strict=False))
    scale = Scale(figure, said, said.budget)
    scale.budget(24)
    scale.wall(10, 24 + BAR_HEIGHT)
    scale.heading(10, f"S weighs {said.text(said.weight(chosen))}")
    scale.blocks(24, [Block(said.weight(vs & chosen), name, tone, sorted(vs)) for name, tone, vs in groups])
    y = 24 + BAR_HEIGHT + 16.0
    held = decided & chosen
    facts = [f"{len(decided - chosen)} out and {len(held)} in, which add {said.text(said.weight(held))}"]
    facts += [
        f"{count(len(vs), 'vertex', 'vertices')}, with {len(totals):,} possible totals"
        for vs, totals in zip((first, second), halves.totals, strict=True)
    ]
    for (name, tone, vertices), fact in list(zip(groups, facts, strict=True))[not decided :]:
        figure.text(LEFT, y, f"{name}: {fact}", align="start", size=14, tone=tone, vertices=sorted(vertices))
        y += 19
    trace.legend(kept=("the set S", "chosen"), first=("first half", "shaded"), second=("second half", "lit"))
    trace.paint(kept=chosen, first=first, second=second)
    lead = "Decide the vertices outside the two halves as S does. No arc then" if decided else "No arc"
    sets = "allowed sets that nothing lighter can join" if problem.maximal else "allowed sets"
    figure.tell(
        trace,
        "split",
        f"{lead} ties {set_chip('first', 'the first half')} to {set_chip('second', 'the second')}"
        f", so the {sets} are just the pairs of one choice from each: "
        f"{math.prod(map(len, halves.totals)):,} sums, from only {sum(map(len, halves.totals)):,} totals.",
    )
    return y


def _show_pairs(
    trace: Recorder,
    figure: Figure,
    y: float,
    unit: int,
    problem: Problem,
    halves: Halves,
    pairs: list[tuple[int, int, int | None]],
) -> None:
    said, width = trace.scene.spoken, (RIGHT - LEFT) / 4
    miss = "could still grow" if problem.maximal else "is over B"

    def text(amount: int | None) -> str:
        return "none" if amount is None else said.text(amount * unit)

    rows = [
        (
            "sum with decided" if halves.decided_weight else "sum",
            "first half",
            "best partner",
            "sum with next",
        )
    ]
    for total, partner, beyond in pairs:
        base = halves.decided_weight + total
        missed = None if beyond is None else base + beyond
        rows.append((text(base + partner), text(total), text(partner), text(missed)))
    if len(pairs) < len(halves.totals[0]):
        words = f"of the {len(halves.totals[0]):,} totals of the first half, those with the best sums:"
        figure.text(LEFT, y + 4, words, align="start", size=14, tone="muted")
        y += 12
    figure.box(LEFT, y + 22, RIGHT - LEFT, 22, tone="accent", stroke=0, key="best")
    for i, row in enumerate(rows):
        for j, (cell, tone) in enumerate(zip(row, _TONES, strict=True)):
            look: Look = {"align": "end", "size": 13, "tone": tone, "bold": i < 2}
            figure.text(LEFT + width * (j + 1) - 4, y + 11 + 22 * i, cell, width - 2, **look)
    best = Term(rows[1][0], "the best sum: S", "accent")
    aim = Term(text(halves.aim), "the least total with no room to grow" if problem.maximal else "B")
    chain: list[Relation | Term] = ["≥" if problem.maximal else "≤", aim]
    if pairs[0][2] is not None:
        chain += [
            ">" if problem.maximal else "<",
            Term(rows[1][3], f"with the next partner, it {miss}", "red"),
        ]
    figure.claim(y + 22 * len(rows) + 24, best, *chain)
    others = ["each other way to decide the vertices outside the halves"] * bool(halves.forks)
    others += ["each other threshold"] * problem.maximal
    rest = f"This is one case: the search did the same for {' and '.join(others)}."
    figure.tell(
        trace,
        "match",
        f"Each first total takes the {'lightest' if problem.maximal else 'heaviest'} partner that will do: "
        f"with the next in sorted order, the set {miss}. Of all these sums {shape_chip('best', 'the best')} "
        f"is S. {rest if others else 'Every allowed set is such a pair, so none is better.'}",
    )
