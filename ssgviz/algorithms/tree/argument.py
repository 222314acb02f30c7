"""Why the tree DP misses nothing, shown at one arc of the user's tree."""

from collections.abc import Set
from itertools import pairwise, product
from typing import Any

from ssgviz.algorithms.arguments.feeders import show_look_alikes
from ssgviz.algorithms.bits import members
from ssgviz.algorithms.tree.exhibit import Entry, Exhibit
from ssgviz.algorithms.tree.plan import Operation
from ssgviz.algorithms.tree.states import IN
from ssgviz.algorithms.tree.subsets import show_subsets
from ssgviz.model.wording import count
from ssgviz.trace.bars import BAR_HEIGHT, Block, Scale, vertex_blocks
from ssgviz.trace.chips import set_chip, shape_chip
from ssgviz.trace.figure import LEFT, RIGHT, Figure
from ssgviz.trace.recorder import Pseudocode, Recorder

_MOST_DOTS = 120
_MOST_SEARCHED = 10  # vertices, for two sets that share a cell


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
    twins = _twin_sets(exhibit, op.right)
    for i, twin in enumerate(twins):
        words = f"{'and ' * i}{said.set_text(twin, 3)}: {said.text(said.weight(twin))}"
        figure.text(scale.left - 16, y + 15, words, 166, align="end", size=14, tone="violet")
        scale.blocks(y + 4, vertex_blocks(said, twin, "violet", "twins"), height=22)
        y += 26
    parts = [
        Block(said.weight(chosen & inside), "in the subtree", "violet", sorted(chosen & inside)),
        Block(said.weight(chosen & rest), "in the rest", "amber", sorted(chosen & rest)),
    ]
    within, beyond = (said.text(said.weight(part.vertices)) for part in parts)
    scale.heading(y + 20, f"The best set: one of those totals, {within}, plus {beyond} from the rest")
    scale.budget(y + 34)
    scale.blocks(y + 34, parts)
    scale.wall(y + 20, y + 34 + BAR_HEIGHT)
    trace.legend(
        inside=("the subtree", "shaded"),
        rest=("the rest", "lit"),
        link=("the only arc between them", "focus"),
        best_set=("the best set", "chosen"),
    )
    trace.paint(inside=inside, rest=rest, link=trace.scene.arc_elements(arc), best_set=chosen)
    example = f", such as {shape_chip('twins', 'these two')}," * bool(twins)
    figure.tell(
        trace,
        "cut",
        f"{'Only one' if arc else 'No'} arc joins {set_chip('inside', 'this subtree')} to "
        f"{set_chip('rest', 'the rest')}. So choices inside it with the same total and the same row"
        f"{example} can stand in for each other: one cell serves for all, and no total is missed.",
    )


def _twin_sets(exhibit: Exhibit[Any], operation: int) -> list[set[int]]:
    """Two sets that share a cell of this operation's rows; none if there are no two, or it is too large."""
    graph, plan, scope = exhibit.graph, exhibit.table.forest.plan, exhibit.scopes[operation]
    if len(scope) > _MOST_SEARCHED:
        return []
    masks: dict[int, set[int]] = {}

    def sets_of(entry: Entry[Any]) -> set[int]:
        if entry.number not in masks:
            alone = {(entry.state == IN) << plan[entry.operation].vertex}
            joined = {sum(parts) for sources in entry.sources for parts in product(*map(sets_of, sources))}
            masks[entry.number] = joined or alone
        return masks[entry.number]

    for entry in exhibit.by_operation[operation].values():
        first: dict[int, int] = {}
        for mask in sorted(sets_of(entry), key=lambda mask: (mask.bit_count(), mask)):
            total = graph.weight(members(mask))
            if total <= graph.budget and first.setdefault(total, mask) != mask:
                return [set(members(first[total])), set(members(mask))]
    return []
