"""Why a set cannot grow (Lemma 3), and what the threshold t and its window are for."""

from collections.abc import Sequence, Set
from fractions import Fraction

from ssgviz.algorithms.arguments.guesses import Guesses, show_guesses
from ssgviz.model.closure import ClosedSet
from ssgviz.model.graph import Graph
from ssgviz.model.problems import Problem
from ssgviz.trace.bars import BAR_HEIGHT, Block, Scale, vertex_blocks
from ssgviz.trace.chips import set_chip, shape_chip, with_short_names
from ssgviz.trace.figure import LEFT, RIGHT, Figure, Term, text_width
from ssgviz.trace.recorder import Pseudocode, Recorder

_MOST_SHOWN = 3
_TOP, _ROW = 24, 27

THRESHOLD = Pseudocode(
    "Why a threshold finds the maximal sets",
    room="S is maximal if all that could join is too heavy for the room left",
    guess="the room is not known until the end, so guess t, the lightest weight that could join",
    window="then S is maximal if the room is less than t: its total lies in the window",
    every="try each weight as t, and keep the least total caught",
)


def additions(graph: Graph, problem: Problem, chosen: Set[int]) -> list[list[int]]:
    """The smallest groups that the arcs would let join, lightest first; on a DAG, single vertices."""
    closed = ClosedSet(graph, problem.weak, chosen)
    groups = {v: frozenset(closed.forced_by(v)) for v in range(graph.n) if v not in chosen}
    smallest = {group for group in groups.values() if all(groups[v] == group for v in group)}
    return sorted(map(sorted, smallest), key=lambda group: (graph.weight(group), group))


class Room:
    """An allowed set on the budget bar and, beneath it, the lightest additions laid after it."""

    def __init__(self, figure: Figure, graph: Graph, problem: Problem, chosen: Set[int]) -> None:
        self.additions = additions(graph, problem, chosen)
        self.weight = weight = graph.weight(chosen)
        self.left = graph.budget - weight
        self.lightest = graph.weight(self.additions[0]) if self.additions else None
        shown = self.additions[:_MOST_SHOWN]
        tempting, brought = _tempting(graph, problem, chosen, self.left)
        laid = [*shown, [tempting, *brought]] if brought else shown
        reach = max([graph.budget, *(weight + graph.weight(group) for group in laid)])
        self.scale = scale = Scale(
            figure, graph, max(Fraction(min(reach, 2 * graph.budget + 1)), Fraction(8, 7) * graph.budget)
        )
        scale.budget(_TOP)
        scale.blocks(_TOP, vertex_blocks(graph, chosen, key="set"))
        scale.heading(10, f"S weighs {graph.text(weight)}")
        y: float = _TOP + BAR_HEIGHT + 10
        scale.span(y, weight, graph.budget, f"room left: {graph.text(self.left)}", tone="green", key="room")
        y += 30
        for group in shown:
            fits = graph.weight(group) <= self.left
            block = Block(graph.weight(group), "", "green" if fits else "red", group, "addition")
            names = graph.names[group[0]] if len(group) == 1 else graph.set_text(group, 2)
            verdict = "fits" if fits else "is too much"
            y = self._lay(y, [block], f"adding {names} ({graph.text(graph.weight(group))}) {verdict}")
        if more := len(self.additions) - len(shown):
            figure.text(
                LEFT, y + 8, f"and {more} more, none of them lighter", tone="muted", align="start", size=14
            )
            y += 22
        if brought:
            own, rest = graph.weights[tempting], graph.weight(brought)
            blocks = [Block(own, "", "amber", [tempting]), Block(rest, "", "red", brought)]
            verb = "would force" if problem.weak else "needs"
            words = f"{graph.names[tempting]} ({graph.text(own)}) {verb} {graph.set_text(brought, 2)}"
            y = self._lay(y, blocks, f"{words} ({graph.text(rest)})")
        self.bottom = y
        x = scale.x(graph.budget)
        scale.wall(10, _TOP + BAR_HEIGHT + 4)
        figure.line([(x, _TOP + BAR_HEIGHT + 36), (x, y)], dashed=True)

    def _lay(self, y: float, blocks: list[Block], words: str) -> float:
        """Blocks after the set, with words beside them. Returns the y below."""
        figure, start, tone = self.scale.figure, self.weight, blocks[-1].tone
        for block in blocks:
            self.scale.bare(y, block, start, _ROW - 4, slide=(0, 40))
            start += int(block.amount)
        if (x := self.scale.x(self.weight)) < 170:
            figure.text(x, y + _ROW + 4, words, tone=tone, align="start", size=14)
            return y + _ROW + 16
        figure.text(x - 6, y + 11, words, x - 12, tone=tone, align="end", size=14)
        return y + _ROW


def _tempting(graph: Graph, problem: Problem, chosen: Set[int], room: int) -> tuple[int, list[int]]:
    """A vertex that would fit by itself, and what it brings along, if that is too much."""
    v = min(set(range(graph.n)) - chosen, key=lambda v: (graph.weights[v], v), default=None)
    if v is None or graph.weights[v] > room:
        return 0, []
    group = set(ClosedSet(graph, problem.weak, chosen).forced_by(v))
    return v, sorted(group - {v}) if graph.weight(group) > room else []


def show_room(trace: Recorder, figure: Figure, problem: Problem, chosen: Set[int], line: str) -> Room:
    """One step: why this maximal set cannot grow."""
    said = trace.scene.spoken
    room = Room(figure, said, problem, chosen)
    trace.legend(kept=("the set S", "chosen"), addable=("too heavy to join", "barred"))
    addable = sorted({v for group in room.additions for v in group})
    trace.paint(kept=chosen, addable=addable)
    text = f"{set_chip('kept', 'S')} holds every vertex, so nothing is left that could join it."
    if room.lightest is not None:
        others, several = "would force" if problem.weak else "needs", len(room.additions) > 1
        text = (
            f"{set_chip('kept', 'S')} leaves {shape_chip('room', f'room for {said.text(room.left)}')}. The "
            f"arcs would let {said.set_text(addable, 4)} join, but "
            f"{'even the lightest choice' if several else 'that'} weighs "
            f"{shape_chip('addition', said.text(room.lightest))}."
        )
        if said.n > len(chosen) + len(addable):
            text += f" Any other vertex {others} {'one of these' if several else 'it too'}"
            text += (
                ", so S cannot grow (the paper's Lemma 3)."
                if said.sinks_first is not None
                else ", so S cannot grow."
            )
        else:
            text += " So S cannot grow."
    figure.tell(trace, line, text)
    return room


def explain_threshold(
    trace: Recorder,
    problem: Problem,
    chosen: Set[int],
    threshold: int,
    totals: Sequence[int],
    guesses: Guesses,
) -> None:
    """The argument of a DP for a maximal problem. `totals` are those of the winning table's last row."""
    said = trace.scene.spoken
    trace.argue(THRESHOLD)
    figure = Figure("The room left, the threshold t and its window")
    room = show_room(trace, figure, problem, chosen, "room")
    if room.lightest is None:
        return
    scale, budget, y = room.scale, said.budget, room.bottom + 14
    # Thresholds above B all have the same table, and the least weight among them names it.
    threshold = min(w for w in said.weights if w >= threshold)
    t, floor = said.text(threshold), budget - threshold
    light = [v for v in range(said.n) if said.weights[v] < threshold and v not in chosen]
    trace.legend(barred=("under t, but barred", "candidate"))
    trace.paint(barred=light)
    closed, verb = ClosedSet(said, problem.weak, chosen), "would force" if problem.weak else "needs"
    lacking = {v: u for v in light[:_MOST_SHOWN] for u in set(said.successors[v]) & set(closed.forced_by(v))}
    trace.tag({v: f"{verb} {with_short_names(said.names[u], 12)}" for v, u in lacking.items()})
    scale.span(y, floor, budget, f"t = {t}", tone="amber", key="t")
    barred = f", like {said.set_text(light, 3)} here" * bool(light)
    figure.tell(
        trace,
        "guess",
        "A table cannot know the room until its sets are complete. So it guesses a threshold, here "
        f"{shape_chip('t', f't = {t}')}, and keeps only sets in which every lighter vertex is in S or "
        f"barred: {'it would force' if problem.weak else 'it needs'} a vertex that is out{barred}.",
    )
    y += 30
    figure.box(scale.x(floor), y, scale.x(budget) - scale.x(floor), 36, tone="green", key="window")
    y += 12
    figure.line([(LEFT, y + 12), (scale.x(budget), y + 12)], tone="muted", stroke=1)
    for total in totals[:: len(totals) // 150 + 1]:
        figure.dot(
            scale.x(total), y + 12, 4, tone="green" if total > floor else "muted", fill="solid", stroke=0
        )
    for before, total in zip([None, *totals], totals, strict=False):
        words, x = said.text(total), scale.x(total)
        if before is None or text_width(words, 12) + 6 < x - scale.x(before):
            figure.text(x, y - 2, words, size=12, tone="muted" if total <= floor else "green")
    figure.text(scale.x(budget) + 10, y + 12, "window", tone="green", align="start", size=14, bold=True)
    figure.dot(scale.x(room.weight), y + 12, 7, tone="accent", fill="solid")
    y += 30
    if below := [total for total in totals if total <= floor]:
        _draw_outside(scale, y, max(below), threshold)
        y += 26
    window = f"above B − t = {said.text(floor)}" if floor >= 0 else f"up to {said.budget_text}"
    y = figure.caption(y + 8, "A dot for each total that this table reaches; the large one is S.", size=13.5)
    y = figure.caption(y, f"The window has the totals {window}.", size=13.5)
    figure.claim(
        y + 12,
        Term(said.text(room.left), "room left", "green"),
        "<",
        Term(t, "threshold t", "amber"),
        "≤",
        Term(said.text(room.lightest), "lightest that could join", "red"),
    )
    figure.tell(
        trace,
        "window",
        f"Whatever could still join weighs at least t = {t}, so a total in "
        f"{shape_chip('window', 'the window')} leaves too little room: its set is maximal. The least "
        f"there is {said.text(room.weight)}.",
    )
    show_guesses(trace, guesses, "every")


def _draw_outside(scale: Scale, y: float, total: int, threshold: int) -> None:
    """Why a total below the window does not count: a block of weight t still fits after it."""
    figure, x, end = scale.figure, scale.x(total), scale.x(total + threshold)
    figure.line([(x, y - 14), (x, y)], tone="muted", stroke=1)
    scale.blocks(y, [Block(threshold, "t", "amber")], total, 20, dashed=True)
    words = f"after {scale.graph.text(total)}, t still fits: it may grow"
    if x - LEFT > RIGHT - end:
        figure.text(x - 6, y + 10, words, x - LEFT, tone="amber", align="end", size=13.5)
    else:
        figure.text(end + 6, y + 10, words, RIGHT - end, tone="amber", align="start", size=13.5)
