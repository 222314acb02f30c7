"""Why no better set exists: the argument of every run that has none of its own."""

import math
from collections.abc import Set

from ssgviz.algorithms.arguments.census import show_census
from ssgviz.algorithms.arguments.room import show_room
from ssgviz.model.closure import closure
from ssgviz.model.graph import Graph
from ssgviz.model.problems import Problem
from ssgviz.trace.bars import BAR_HEIGHT, Block, Scale, vertex_blocks
from ssgviz.trace.chips import set_chip, shape_chip
from ssgviz.trace.figure import LEFT, RIGHT, Figure, Term
from ssgviz.trace.recorder import Pseudocode, Recorder

_MOST_TICKS = 60
_MOST_THRESHOLDS_SHOWN = 6


def gap_figure(
    graph: Graph, problem: Problem, best: Set[int] | None, bound: int, proof: bool = False
) -> Figure:
    """The best set so far, and the totals that are ruled out. A search is done when the two meet."""
    figure = Figure("The best set and the bound", proof=proof)
    scale = Scale(figure, graph, graph.budget)
    scale.budget(24)
    scale.wall(10, 24 + BAR_HEIGHT)
    weight = None if best is None else graph.weight(best)
    scale.blocks(24, vertex_blocks(graph, best or (), key="set"))
    found = "no finished set yet" if weight is None else f"best set found: {graph.text(weight)}"
    scale.heading(10, found, bold=True)
    low, high = (0, bound) if problem.maximal else (bound, graph.budget)
    y = 24 + BAR_HEIGHT + 8
    figure.box(scale.x(low), y, scale.x(high) - scale.x(low), 18, tone="red", key="bound")
    if weight is not None and weight != bound:
        start, end = sorted((scale.x(weight), scale.x(bound)))
        figure.box(start, y, end - start, 18, tone="amber", dashed=True, key="gap")
        figure.text(RIGHT, y + 52, "dashed: still open", tone="amber", align="end", size=14)
    ruled_out = f"no {'maximal set weighs less' if problem.maximal else 'allowed set within B weighs more'}"
    figure.text(RIGHT, y + 33, f"proved: {ruled_out} than {graph.text(bound)}", tone="red", align="end")
    figure.record["height"] = y + 66
    return figure


def explain_bound(trace: Recorder, problem: Problem, chosen: Set[int], bound: int, reason: str) -> None:
    """The simplest argument that settles this instance; failing one, the search's own `reason`."""
    said, weight = trace.scene.spoken, trace.scene.graph.weight(chosen)
    lines = {"room": "S cannot grow: all that could join is too heavy"} if problem.maximal else {}
    lines["bound"] = (
        f"no {'maximal set is lighter' if problem.maximal else 'allowed set is heavier'} than a bound"
    )
    lines["meet"] = "if S meets the bound, S is optimal"
    trace.argue(Pseudocode("Why no set is better", **lines))
    trace.legend(kept=("the set S", "chosen"))
    if problem.maximal:
        show_room(trace, Figure("S cannot grow"), problem, chosen, "room")
        trace.scene.clear()
    trace.paint(kept=chosen)
    if weight == bound and (_ladder(trace, problem, weight) or _all_that_fits(trace, problem, chosen)):
        return
    unit = math.gcd(*said.weights) or 1
    by_search = problem.maximal or weight + unit <= said.budget
    if weight == bound and by_search and show_census(trace, problem, weight, "meet"):
        return
    figure = gap_figure(said, problem, chosen, bound, proof=True)
    y = figure.record["height"]
    own = set_chip("kept", f"S weighs {said.text(weight)}")
    if weight != bound:
        text = (
            f"{own}, and the optimum was not proved in time: it may lie anywhere in "
            f"{shape_chip('gap', f'the gap to {said.text(bound)}')}. A longer time limit may close it."
        )
    elif by_search:
        text = (
            f"{own}. No simple count shows that this is best, and the sets are too many to draw. The proof "
            f"is the search, which has ruled out {shape_chip('bound', 'every better total')}. {reason}"
        )
    elif weight == said.budget:
        text = f"{own}, which fills the budget. No set may weigh more, so none is better."
    else:
        scale = Scale(figure, said, said.budget)
        for tick in range(unit, said.budget + 1, unit) if said.budget // unit <= _MOST_TICKS else ():
            figure.line([(scale.x(tick), 24 + BAR_HEIGHT), (scale.x(tick), 30 + BAR_HEIGHT)], stroke=1)
        next_total = Term(said.text(weight + unit), f"the next multiple of {said.text(unit)}", "red")
        y = figure.claim(y + 8, Term(said.budget_text, "the budget B"), "<", next_total)
        text = (
            f"{own}. Every weight is a multiple of {said.text(unit)}, so every total is, and the next is "
            "past B."
        )
    terms = Term(said.text(weight), "the set S", "accent"), Term(said.text(bound), "the proved bound", "red")
    figure.claim(y + 8, terms[0], "=" if weight == bound else ">" if problem.maximal else "<", terms[1])
    figure.tell(trace, "meet" if weight == bound else "bound", text)


def _all_that_fits(trace: Recorder, problem: Problem, chosen: Set[int]) -> bool:
    """The case in which each vertex outside S is over budget with what it brings along."""
    said = trace.scene.spoken
    costs = {v: closure(said, [v], problem.weak) for v in range(said.n) if v not in chosen}
    if any(said.weight(brought) <= said.budget for brought in costs.values()):
        return False
    figure = Figure("S holds all that can ever fit")
    cheapest = sorted(costs, key=lambda v: said.weight(costs[v]))[:4]
    scale = Scale(
        figure, said, min(2 * said.budget + 1, max([said.budget, *(said.weight(costs[v]) for v in cheapest)]))
    )
    scale.budget(24)
    scale.blocks(24, vertex_blocks(said, chosen))
    y = 24 + BAR_HEIGHT + 16
    for v in cheapest:
        words = f"{said.names[v]} with all that it {'forces' if problem.weak else 'needs'}"
        figure.text(LEFT, y, words, scale.x(said.budget) - LEFT, align="start", size=14, tone="red")
        scale.blocks(y + 10, [Block(said.weight(costs[v]), "", "red", sorted(costs[v]))], height=22)
        y += 48
    scale.wall(10, y - 12)
    text = (
        "All the vertices fit together, so S takes them all: nothing is heavier, and any smaller set could "
        "grow."
    )
    if cheapest:
        least = Term(
            said.text(said.weight(costs[cheapest[0]])), "the cheapest way to hold another vertex", "red"
        )
        figure.claim(y + 12, Term(said.budget_text, "the budget B"), "<", least)
        trace.legend(hopeless=("can never fit", "removed"))
        trace.paint(hopeless=costs)
        text = (
            f"Each {set_chip('hopeless', 'vertex outside S')} is over budget with all that it brings along, "
            "so every set within budget is a part of S. None is heavier than S, and any other could still "
            "grow."
        )
    figure.tell(trace, "meet", text)
    return True


def _ladder(trace: Recorder, problem: Problem, weight: int) -> bool:
    """Maximal SSG on a DAG: whatever the lightest addable weight is, two floors lie under the total."""
    said = trace.scene.spoken
    if not problem.maximal or problem.weak or said.sinks_first is None or said.total <= said.budget:
        return False
    # A vertex is held at threshold t exactly when all that it needs, itself included, is lighter than t.
    peak = list(said.weights)
    for v in said.sinks_first:
        peak[v] = max([peak[v], *(peak[u] for u in said.successors[v])])
    held = {t: [v for v in range(said.n) if peak[v] < t] for t in set(said.weights) - {0}}
    floors = {t: max(said.weight(vertices), said.budget - t + 1) for t, vertices in held.items()}
    if min(floors.values()) != weight:
        return False
    thresholds = sorted(floors)
    at = thresholds.index(min(thresholds, key=floors.__getitem__))
    shown = thresholds[max(0, at - _MOST_THRESHOLDS_SHOWN // 2) :][:_MOST_THRESHOLDS_SHOWN]
    figure = Figure("Two floors under every maximal set")
    figure.text(LEFT, 10, "Say that the lightest vertex that could still join weighs t. Then:", align="start")
    figure.text(
        LEFT,
        30,
        "the set holds all lighter vertices that need only such vertices,",
        tone="amber",
        align="start",
    )
    figure.text(
        LEFT, 50, "and it leaves less room than t, so its total is above B − t.", tone="violet", align="start"
    )
    scale = Scale(figure, said, said.budget, left=96)
    y = 70
    for t in shown:
        figure.text(88, y + 17, f"t = {said.text(t)}", 84, align="end", bold=floors[t] == weight)
        scale.blocks(y, [Block(said.weight(held[t]), "", "amber", held[t], "held")], height=17)
        scale.blocks(y + 17, [Block(max(0, said.budget - t + 1), "", "violet", (), "floor")], height=17)
        y += 40
    figure.line([(scale.x(weight), 64), (scale.x(weight), y)], tone="accent", stroke=2.5)
    least = Term(said.text(min(floors.values())), "the longer floor, at the best t", "red")
    figure.claim(y + 16, Term(said.text(weight), "the set S", "accent"), "=", least)
    figure.tell(
        trace,
        "meet",
        f"Let t be the lightest weight that could still join a maximal set. The set weighs at least "
        f"{shape_chip('held', 'the lighter vertices that it must hold')}, and "
        f"{shape_chip('floor', 'more than B − t')}. At no t do both stay under {said.text(weight)}, the "
        f"weight of {set_chip('kept', 'S')}, so no maximal set is lighter.",
    )
    return True
