"""Why the tree DP misses nothing, shown at one arc of the user's tree."""

from collections.abc import Set
from itertools import pairwise
from typing import Any

from ssgviz.algorithms.arguments.feeders import show_look_alikes
from ssgviz.algorithms.tree.exhibit import Exhibit
from ssgviz.algorithms.tree.plan import Operation
from ssgviz.algorithms.tree.subsets import show_subsets
from ssgviz.model.wording import count
from ssgviz.trace.bars import BAR_HEIGHT, Block, Scale
from ssgviz.trace.chips import set_chip
from ssgviz.trace.figure import LEFT, RIGHT, Figure
from ssgviz.trace.recorder import Pseudocode, Recorder

_MOST_DOTS = 120


def explain_rows(trace: Recorder, exhibit: Exhibit[Any], chosen: Set[int]) -> None:
    forest, graph = exhibit.table.forest, trace.scene.graph
    lines = {
        "row": "a row lists the totals of the sets within a subtree, with its top vertex in or out",
        "cut": "one arc joins a subtree to the rest, so only a set's total and its row matter",
    }
    if forest.problem.weak:
        lines["weak"] = "under the weak rule a row also records whether a feeder is out"
    trace.argue(Pseudocode("Why these rows are enough", **lines))
    show_subsets(trace, exhibit, "row")
    _show_cut(trace, exhibit, chosen)
    if forest.problem.weak:
        # A vertex meets its children in the order of the plan, and its father after them.
        feeders: dict[int, list[int]] = {v: [] for v in range(graph.n)}
        for u, v in (arc for op in forest.plan for arc in op.arcs):
            feeders[v].append(u)
        show_look_alikes(trace, forest.problem, feeders, "weak")


def _show_cut(trace: Recorder, exhibit: Exhibit[Any], chosen: Set[int]) -> None:
    said, forest = trace.scene.spoken, exhibit.table.forest
    cuts = [op for op in forest.plan if op.kind == "merge"] or [op for op in forest.plan if op.kind == "join"]

    def dullness(op: Operation) -> tuple[bool, float]:
        """An even cut is best, with some of the best set on each side."""
        scope = exhibit.scopes[op.right]
        return chosen <= scope or chosen.isdisjoint(scope) or len(scope) < 2, abs(
            2 * len(scope) - said.n - 0.5
        )

    op = min(cuts, key=dullness)
    inside, top = exhibit.scopes[op.right], said.names[op.child]
    rest = set(range(said.n)) - inside
    arc = op.arcs
    figure = Figure(f"All that the rest must know about the subtree of {top}")
    middle = (LEFT + RIGHT) / 2
    for left, part, name in ((LEFT, inside, f"subtree of {top}"), (middle + 24, rest, "the rest")):
        figure.box(
            left,
            4,
            middle - LEFT - 24,
            62,
            tone="violet" if part is inside else "amber",
            vertices=sorted(part),
        )
        figure.text(left + 112, 22, name, 214, bold=True)
        figure.text(left + 112, 46, said.set_text(part, 3), 214, size=14)
    if arc:
        figure.line(
            [(middle + 24, 40), (middle - 24, 40)][:: 1 if op.needs_child else -1], arrow=True, stroke=2.5
        )
    figure.text(middle, 24, "one arc" if arc else "no arc", size=12.5)
    subsets = f"{2 ** len(inside):,}" if len(inside) < 40 else f"2^{len(inside)}"
    entries = list(exhibit.by_operation[op.right].values())
    only_in = f" (no set that counts here leaves {top} out)" * (len(entries) == 1)
    y = figure.caption(
        88, f"Of its {subsets} subsets, the allowed ones come down to {count(len(entries), 'row')}{only_in}:"
    )
    scale = Scale(figure, said, said.budget, left=LEFT + 168)
    for entry in entries:
        figure.text(scale.left - 16, y + 10, entry.words, 166, align="end", size=14)
        totals = [] if entry.row is None else exhibit.rows.totals(entry.row)
        if len(totals):
            figure.line([(scale.left, y + 10), (RIGHT, y + 10)], tone="line")
        xs = {total: scale.x(total * forest.unit) for total in totals[:: len(totals) // _MOST_DOTS + 1]}
        spaced = all(right - left > 17 for left, right in pairwise(xs.values()))
        numbered = bool(xs) and spaced and len(said.budget_text) <= 2 and not said.places
        for total, x in xs.items():
            figure.dot(
                x, y + 10, 9 if numbered else 3, tone="violet", fill="soft" if numbered else "solid", stroke=1
            )
            if numbered:
                figure.text(x, y + 10, exhibit.text(total), size=12)
        if not xs:
            figure.text(scale.left - 8, y + 10, entry.summary, 320, align="start", size=13, tone="muted")
        elif not numbered:
            figure.text(RIGHT, y + 22, entry.summary, 320, align="end", size=13, tone="violet")
        y += 32 if xs and not numbered else 24
    parts = [
        Block(said.weight(chosen & inside), "in the subtree", "violet", sorted(chosen & inside)),
        Block(said.weight(chosen & rest), "in the rest", "amber", sorted(chosen & rest)),
    ]
    bar = Scale(figure, said, said.budget)
    within, beyond = (said.text(said.weight(part.vertices)) for part in parts)
    bar.heading(y + 20, f"The best set: one of those totals, {within}, plus {beyond} from the rest")
    bar.budget(y + 34)
    bar.blocks(y + 34, parts)
    bar.wall(y + 20, y + 34 + BAR_HEIGHT)
    trace.legend(
        inside=("the subtree", "shaded"),
        rest=("the rest", "lit"),
        link=("the only arc between them", "focus"),
        best_set=("the best set", "chosen"),
    )
    trace.paint(inside=inside, rest=rest, link=trace.scene.arc_elements(arc), best_set=chosen)
    figure.tell(
        trace,
        "cut",
        f"{'Only one' if arc else 'No'} arc joins {set_chip('inside', 'this subtree')} to "
        f"{set_chip('rest', 'the rest')}. Two choices inside it with the same total and the same row of "
        f"{top} can stand in for each other, so one cell serves for both, and no total is missed.",
    )
