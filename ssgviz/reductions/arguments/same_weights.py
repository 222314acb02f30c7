"""Why a tree of numbers, or a graph with its circuits merged, has the same answer as its source."""

from collections.abc import Set
from fractions import Fraction

from ssgviz.algorithms.arguments.circuits import show_circuit
from ssgviz.model.checker import faults
from ssgviz.model.wording import count
from ssgviz.reductions.arguments.case import Case, Limit, labelled_row, question, repeated
from ssgviz.reductions.arguments.totals import SOME_ONLY, Totals, allowed_totals, claim_exact, draw_totals
from ssgviz.reductions.base import Reduction
from ssgviz.reductions.condensation import DigraphToDag
from ssgviz.reductions.trees import SubsetSumToTree
from ssgviz.trace.bars import Block, Scale, vertex_blocks
from ssgviz.trace.chips import shape_chip
from ssgviz.trace.figure import Figure, Term
from ssgviz.trace.recorder import Pseudocode

_TREE = Pseudocode(
    "Why the tree changes nothing",
    same="any choice of numbers is allowed in the tree",
    light="the helpers are too light to change what fits",
    totals="so both sides reach their goals with the same numbers",
)
_MERGING = Pseudocode(
    "Why merging is safe",
    same="an allowed set holds all of a group or none of it",
    totals="so both graphs reach the same totals",
)


def explain_tree(reduction: SubsetSumToTree, case: Case) -> None:
    trace, source, target, chosen = case.trace, reduction.source, reduction.target, case.proof.finding.chosen
    numbers, factor, spare, text = reduction.backward(chosen), reduction.factor, reduction.spare, source.text
    trace.argue(_TREE)
    trace.show(case.target)
    case.paint(target=chosen)
    figure = Figure("The same numbers, in the list and in the tree")
    total, helpers = source.weight(numbers), chosen - numbers
    words = f"in the source: {text(total)}, of a budget of {source.budget_text}"
    blocks = [block._replace(vertices=()) for block in vertex_blocks(source, numbers)]
    y = labelled_row(
        Scale(figure, source, source.budget + Fraction(spare, factor)),
        10,
        words,
        blocks,
        Limit(source.budget, "B"),
    )
    words = (
        f"in the target, with {count(len(helpers), 'helper')}: {text(target.weight(chosen))}, of "
        f"{target.budget_text}"
    )
    blocks = vertex_blocks(target, numbers) + vertex_blocks(target, helpers, "violet", "helpers")
    y = labelled_row(Scale(figure, target, target.budget), y, words, blocks, Limit(target.budget, "budget"))
    reason = (
        "No number needs anything"
        if reduction.away
        else "A number needs only helpers, and never another number"
    )
    figure.tell(
        trace,
        "same",
        f"{reason}, so every choice of numbers is allowed in the tree. Here {target.set_text(numbers, 5)} "
        f"adds up to {text(total)} in the list, and weighs {text(target.weight(chosen))} in the tree.",
        question=question(
            "Which choices of numbers does the tree allow?",
            "every choice",
            ["only neighbours", "only all or none"],
            f"{reason}.",
        ),
    )

    trace.legend(helper=("a helper", "shaded"))
    trace.paint(helper=reduction.helpers)
    if spare:
        zoom = Scale(figure, target, factor)
        y = labelled_row(
            zoom,
            y,
            f"magnified: what a step of {text(1)} in the source weighs in the target",
            [Block(factor)],
        )
        zoom.blocks(y - 14, repeated(Block(1, "", "violet", key="helpers"), spare), height=20)
        y = figure.claim(
            y + 26,
            Term(text(spare), "all the helpers", "violet"),
            "<",
            Term(text(factor), f"a step of {text(1)} in the source", "accent"),
        )
        sentence = (
            f"{shape_chip('helpers', 'All the helpers together')} weigh {text(spare)}, less than the "
            f"{text(factor)} by which two totals of numbers differ at least. So they never stand in for a "
            "number, and the budget has room for them all: the same numbers fit on both sides."
        )
    else:
        y = figure.claim(
            y + 4,
            Term(text(total), "in the source", "accent"),
            "=",
            Term(text(target.weight(chosen)), "in the target", "accent"),
        )
        sentence = (
            "A helper weighs 0, so it takes no room. The same numbers fit on both sides, and weigh the same."
        )
    figure.tell(
        trace,
        "light",
        sentence
        + " So a set can grow on one side exactly if it can on the other." * reduction.problem.maximal,
    )

    figure = Figure("The totals on both sides")
    if not reduction.problem.maximal:
        _exact_totals(
            reduction, case, figure, 10, reduction.source_goal, factor, spare * (not reduction.away)
        )
        return
    totals = allowed_totals(
        source, [numbers], case.control, lambda numbers: not faults(source, reduction.problem, numbers)
    )
    words = "totals that leave no room for another number"
    goal = min(reduction.source_goal, source.budget)
    y = _both_lines(
        reduction, figure, 10, totals, words, goal, source.budget, factor, spare * (not reduction.away)
    )
    least = min(totals.sets)
    found = "" if totals.complete else " found"
    reached = least <= reduction.source_goal
    figure.claim(
        y + 4,
        Term(text(least), f"the least{found}", "accent"),
        "≤" if reached else ">",
        Term(reduction.goal_text, "most work k"),
    )
    case.paint(target=reduction.forward(totals.sets[least]))
    figure.tell(
        trace,
        "totals",
        f"Each of {shape_chip('totals', 'the dots')} is a set that cannot grow, on both sides alike. The "
        f"lightest{found}, {target.set_text(totals.sets[least], 5)}, adds up to {text(least)}, which is "
        f"{'within' if reached else 'past'} {shape_chip('goal', f'k = {reduction.goal_text}')}."
        + SOME_ONLY
        * (not totals.complete),
    )


def explain_merging(reduction: DigraphToDag, case: Case) -> None:
    trace, source, target = case.trace, reduction.source, reduction.target
    chosen = reduction.condensation.with_a_group(case.proof.finding.chosen)
    trace.argue(_MERGING)
    trace.show(case.source)
    group: Set[int] = max((reduction.backward({c}) for c in range(target.n)), key=len, default=set())
    if len(group) > 1:
        figure, text = show_circuit(trace, group)
        prompt = (
            f"An allowed set holds {source.names[min(group)]}. "
            f"How many of {source.set_text(group, 4)} must it hold?"
        )
        asked = question(prompt, f"all {len(group)}", ["just that one", "any number"], text)
        figure.tell(trace, "same", text, question=asked)
    case.paint(source=reduction.backward(chosen))
    figure = Figure("An allowed set, before and after merging")
    scale, order = Scale(figure, source, max(source.budget, target.weight(chosen))), sorted(chosen)
    blocks = [block for c in order for block in vertex_blocks(source, reduction.backward({c}))]
    y = labelled_row(
        scale,
        10,
        f"in the source: {source.set_text(reduction.backward(chosen))}",
        blocks,
        Limit(source.budget, "B"),
    )
    blocks = [
        Block(target.weights[c], target.names[c], "violet", sorted(reduction.backward({c}))) for c in order
    ]
    y = labelled_row(scale, y, f"in the target: {target.set_text(chosen)}", blocks, Limit(source.budget, "B"))
    y = figure.claim(
        y + 4,
        Term(source.text(source.weight(reduction.backward(chosen))), "weight of the vertices", "accent"),
        "=",
        Term(target.text(target.weight(chosen)), "weight of the groups", "violet"),
    )
    if len(group) < 2:
        figure.tell(
            trace,
            "same",
            "This graph has no circuit, so nothing was merged and the target is a copy of it. To see groups "
            "merge, choose the source “Two circuits”.",
        )
    _exact_totals(reduction, case, figure, y + 8, reduction.goal)


def _exact_totals(
    reduction: Reduction, case: Case, figure: Figure, y: float, goal: int, factor: int = 1, extra: int = 0
) -> None:
    source = reduction.source
    totals = allowed_totals(source, [reduction.backward(case.proof.finding.chosen)], case.control)
    high = max(goal, min(totals.around(source.budget)[1] or 0, 2 * goal))
    y = _both_lines(
        reduction,
        figure,
        y,
        totals,
        f"the totals that it can reach, up to {source.text(high)}",
        goal,
        high,
        factor,
        extra,
    )
    verdict = claim_exact(figure, y + 4, source, totals, goal)
    figure.tell(
        case.trace,
        "totals",
        f"Each of {shape_chip('totals', 'the dots')} is a total that some set reaches, and the two lines "
        f"have their dots in the same places, so the answers agree. {verdict}"
        + SOME_ONLY
        * (not totals.complete),
    )


def _both_lines(
    reduction: Reduction,
    figure: Figure,
    y: float,
    totals: Totals,
    words: str,
    goal: int,
    high: int,
    factor: int,
    extra: int,
) -> float:
    """The source's totals and, under each, its set's weight in the target: `factor` times it + `extra`."""
    source, target = reduction.source, reduction.target
    end = high * Fraction(21, 20) + Fraction(1, 2)
    scale = Scale(figure, source, end)
    y = draw_totals(
        scale,
        y,
        f"source: {words}",
        totals.sets,
        Limit(goal, "k" if reduction.problem.maximal else "B"),
        "accent",
    )
    carried = {
        target.weight(reduction.forward(chosen)) for total, chosen in totals.sets.items() if total <= end
    }
    scale = Scale(figure, target, factor * end + extra, extra)
    return draw_totals(
        scale, y, "target: what the same sets weigh", carried, Limit(factor * goal + extra, "goal"), "violet"
    )
