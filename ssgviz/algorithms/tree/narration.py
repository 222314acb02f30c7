"""The steps of the tree DP, told from the very tables that the search fills."""

from dataclasses import replace
from typing import Generic

from ssgviz.algorithms.arguments.guesses import Guesses
from ssgviz.algorithms.arguments.room import explain_threshold
from ssgviz.algorithms.tree.argument import explain_rows
from ssgviz.algorithms.tree.exhibit import Entry, Exhibit
from ssgviz.algorithms.tree.rows import FullRows, R
from ssgviz.algorithms.tree.states import IN, State
from ssgviz.algorithms.tree.table import Choice, Forest, Table
from ssgviz.algorithms.tree.wording import crossing_reason, pseudocode
from ssgviz.model.graph import Graph
from ssgviz.model.wording import count, listing
from ssgviz.trace.record import Question
from ssgviz.trace.recorder import Recorder

_MOST_TRUE_CELLS = 400_000
_MOST_ROWS = 40_000
_MOST_ROOTS_TAGGED = 6
_OWED = {"one": "exactly one of its feeders is", "many": "two or more of its feeders are"}
_TOO_LARGE = "Tables too large to draw are left out; the list shows each row's range in their place."


class Narrator(Generic[R]):
    """`trimming` is the FPTAS's sentence about its buckets, and None for the exact DP."""

    def __init__(
        self, trace: Recorder, graph: Graph, forest: Forest, rows: FullRows[R], trimming: str | None = None
    ) -> None:
        self.trace, self.graph, self.forest, self.rows = trace, graph, forest, rows
        self._exhibits: dict[int, Exhibit[R]] = {}
        self._cell_allowance = _MOST_TRUE_CELLS
        self._table_count = 0
        self._thresholds: list[int] = []
        self._least: dict[int, int | None] = {}
        self._winner: tuple[Exhibit[R], set[int]] | None = None
        trace.code(pseudocode(forest.problem, trimming is not None))
        roots = [op.child for op in forest.plan if op.kind == "join"]
        _hang(trace, forest, roots)
        self.said = said = trace.scene.spoken
        trace.legend(
            taken=("in the set S", "chosen"),
            current=("this vertex", "focus"),
            subtree=("covered so far", "lit"),
            child=("the child's subtree", "shaded"),
            left_out=("left out", "removed"),
            light=("lighter than t", "candidate"),
        )
        self._roots = dict.fromkeys(roots[:_MOST_ROOTS_TAGGED], "root")
        children = [op.child for op in forest.plan if op.kind == "merge" and op.vertex == roots[0]]
        trace.paint(current=roots)
        trace.tag(dict.fromkeys(children[:_MOST_ROOTS_TAGGED], "child") | self._roots)
        text = "There is no vertex, so there is nothing to fill."
        if roots:
            hangs = "The tree hangs from its root" if len(roots) == 1 else "Each tree hangs from a root, here"
            below = f", so for {said.names[roots[0]]} that is {said.set_text(children, 3)}" * bool(children)
            text = (
                f"{hangs} {listing([said.names[v] for v in roots], 3)}. A vertex's children hang just below "
                f"it, whichever way the arcs point{below}. "
                "From the leaves up, rows list the totals that each subtree can reach."
            )
        trace.step("root", text, phase="Start")
        if trimming:
            trace.step("trim", trimming)

    def thresholds(self, thresholds: list[int], usable: int) -> None:
        self._thresholds = thresholds
        tried = listing([self._threshold_text(t) for t in reversed(thresholds[:usable])], 6)
        self.trace.paint(current=())
        self.trace.tag(self._roots)
        listed = thresholds[max(0, usable - 8) : usable + 3]
        rows = [
            (
                self._threshold_text(t),
                self._window_text(t) if t in thresholds[:usable] else "none: too much must be in",
            )
            for t in reversed(listed)
        ]
        self.trace.listing("Thresholds", ("t", "its window of totals"), rows)
        self.trace.step(
            "thresholds",
            "A set cannot grow if all that could join weighs at least some threshold t, and less room than "
            f"t is left. So each weight is tried as t. For {tried}, the "
            "lighter vertices that must then be in fit the budget.",
        )

    def begin(self, table: Table[R]) -> None:
        threshold = self._threshold_text(table.threshold) if self.forest.problem.maximal else None
        self._filling = Exhibit(self.graph, self.said, table, self.rows, self._cell_allowance, threshold)
        self._exhibits[table.threshold] = self._filling

    def observe(self, index: int, untrimmed: dict[State, R], result: dict[State, R]) -> None:
        self._filling.observe(index, untrimmed, result)

    def filled(self, table: Table[R]) -> None:
        trace, exhibit = self.trace, self._filling
        threshold = f"t = {self._threshold_text(table.threshold)}"
        columns = exhibit.choose_columns() if trace.step_count < _MOST_ROWS else None
        if columns is None:
            trace.note(_TOO_LARGE)
            trace.display(table=None)
        else:
            title = (
                "Reachable totals" if len(columns) > self.forest.budget else "Only totals that occur"
            ) + (f", {threshold}" if self.forest.problem.maximal else "")
            shown = trace.add_table(title, columns)
            shown["rows"] = list(map(exhibit.record, exhibit.entries))
            shown["symbols"] = "R⁺, R⁻: the paper's in, out"
            trace.display(listing=None)
            self._cell_allowance = exhibit.cell_allowance
            exhibit.index, self._table_count = self._table_count, self._table_count + 1
        if self.forest.problem.maximal:
            self._open_threshold(exhibit, threshold)
        else:
            trace.amend_last_step()
        if trace.step_count < _MOST_ROWS:
            for entry in exhibit.entries:
                self._show_row(exhibit, entry)
        else:
            trace.note("The later thresholds are shown without their rows.")
        trace.paint(current=(), subtree=(), child=())

    def largest_total(self, total: int) -> None:
        exhibit = self._exhibits[0]
        self.trace.gauge(total * self.forest.unit, "best")
        self.trace.step(
            "read",
            f"The largest total in the last row is {exhibit.text(total)}. That row covers the whole graph, "
            "so no set in the table is heavier.",
            phase="Read off",
            improved=True,
            cells=self._cells(exhibit, (exhibit.entries[-1], total)),
        )

    def window(self, threshold: int, total: int | None, improved: bool) -> None:
        exhibit = self._exhibits[threshold]
        window = self._window_text(threshold)
        self._least[threshold] = total
        if total is None:
            self.trace.step(
                "read",
                f"No total of the last row lies in the green window, {window}, so this threshold gives no "
                "maximal set.",
            )
            return
        if improved:
            self.trace.gauge(total * self.forest.unit, "best")
        self.trace.step(
            "read",
            f"Nothing lighter than t = {self._threshold_text(threshold)} can join this table's sets. A total "
            f"in the green window, {window}, leaves less room than t, so its set cannot grow. The "
            f"least is {exhibit.text(total)}, "
            f"{'the best so far' if improved else 'no better than the best so far'}.",
            improved=improved,
            cells=self._cells(exhibit, (exhibit.entries[-1], total)),
        )

    def stop_early(self, threshold: int, best: int) -> None:
        self.trace.step(
            "stop",
            f"The next threshold, {self._threshold_text(threshold)}, counts only totals in "
            f"{self._window_text(threshold)}, so it cannot beat {self._text(best)}; nor can a smaller one.",
        )

    def traceback(self, table: Table[R], choices: list[Choice]) -> None:
        trace, exhibit, names = self.trace, self._exhibits[table.threshold], self.said.names
        trace.display(table=exhibit.index, filled=len(exhibit.entries), listing=None)
        if self.forest.problem.maximal:
            self._show_window(exhibit)
            trace.paint(light=())
        taken: set[int] = set()
        left_out: set[int] = set()
        for choice in choices:
            op = self.forest.plan[choice.operation]
            entry = exhibit.by_operation[choice.operation][choice.state]
            parts = [(exhibit.by_operation[op.right][choice.right_state], choice.total - choice.left_total)]
            if op.left >= 0:
                parts.insert(0, (exhibit.by_operation[op.left][choice.left_state], choice.left_total))
            inside = choice.right_state == IN
            (taken if inside else left_out).add(op.child)
            cell = f"{exhibit.text(choice.total)} of the row {self._name(exhibit, entry)}"
            origin = " plus ".join(
                f"{exhibit.text(total)} of {'the earlier ' * (source.name == entry.name)}"
                + self._name(exhibit, source)
                for source, total in parts
            )
            fate = "joins the set S" if inside else "is left out"
            text = f"The {cell} came from {origin}, so {names[op.child]} {fate}."
            question: Question = {
                "prompt": f"Tracing back has reached the {cell}. Does {names[op.child]} go into S?",
                "choices": ["In S", "Left out"],
                "answers": [0, 1] if choice.could_differ else [int(not inside)],
                "explanation": text + (" The other choice reaches it too." if choice.could_differ else ""),
            }
            trace.paint(taken=taken, left_out=left_out, current=[op.child])
            trace.gauge(self.graph.weight(taken))
            trace.step(
                "back",
                text,
                phase="Traceback" if choice is choices[0] else None,
                read=[source.number for source, _ in parts] if exhibit.index is not None else (),
                cells=self._cells(exhibit, (entry, choice.total), *parts),
                question=question,
            )
        self._winner = exhibit, taken

    def explain(self) -> None:
        """The argument of the exact DP, for the set that was traced back."""
        if self._winner:
            (exhibit, chosen), forest = self._winner, self.forest
            if forest.problem.maximal:
                last = exhibit.entries[-1].row
                totals = [] if last is None else [total * forest.unit for total in self.rows.totals(last)]
                threshold = exhibit.table.threshold * forest.unit
                guesses = Guesses(self._thresholds, self._least, forest.unit)
                explain_threshold(self.trace, forest.problem, chosen, threshold, totals, guesses)
            explain_rows(self.trace, exhibit, chosen)

    @property
    def threshold(self) -> int:
        """That of the table that gave the answer, or else of the last one."""
        return self._winner[0].table.threshold if self._winner else next(reversed(self._exhibits), 0)

    def _name(self, exhibit: Exhibit[R], entry: Entry[R]) -> str:
        return f"“{entry.name}”" if exhibit.index is None else entry.chip

    def _open_threshold(self, exhibit: Exhibit[R], threshold: str) -> None:
        t = exhibit.table.threshold
        light = [v for v, weight in enumerate(self.forest.weights) if weight < t]
        self.trace.paint(light=light)
        self._show_window(exhibit)
        self.trace.step(
            "thresholds",
            f"Guess {threshold}: keep only sets to which no vertex lighter than that can be added. "
            + (
                f"So each of {self.said.set_text(light, 4)} must be in the set, or be barred: kept out by "
                "an arc. "
            )
            * bool(light)
            + f"Then a total in the green window, {self._window_text(t)}, leaves no room to grow.",
            phase=threshold,
        )

    def _show_window(self, exhibit: Exhibit[R]) -> None:
        floor = self.forest.budget - exhibit.table.threshold
        inside = [column for total, column in exhibit.column.items() if total > floor]
        self.trace.display(window=[inside[0], inside[-1]] if inside else None)

    def _show_row(self, exhibit: Exhibit[R], entry: Entry[R]) -> None:
        trace, names, problem = self.trace, self.said.names, self.forest.problem
        op = self.forest.plan[entry.operation]
        vertex, row = names[op.vertex], self._name(exhibit, entry)
        if op.kind == "start":
            lead = f"{vertex} alone weighs {self.graph.text(self.graph.weights[op.vertex])}"
            text = (
                f"{lead if entry.state == IN else f'Leaving {vertex} out adds no weight'}, so the row {row} "
                "starts as"
            )
        elif op.kind == "join":
            text = (
                f"The root {vertex} may be in or out, so its rows are "
                f"gathered{', and added to the earlier trees' * (op.left >= 0)}:"
            )
        else:
            reason = crossing_reason(problem, self.said, op, entry.state)
            text = (
                f"{reason}{self._light_child(exhibit, entry)}. Adding {self._formula(exhibit, entry)} gives"
            )
        dropped = f", once trimming has dropped {count(entry.dropped, 'near total')}" if entry.dropped else ""
        if op.kind == "merge" and entry.greatest and _overflows(entry, self.forest.budget):
            dropped += "; sums past B fall off the edge"
        if entry.state != IN and not entry.state.blocked and op.kind == "start":
            dropped += f". {vertex} is lighter than t, so this row lasts only if an arc bars it later"
        if op.kind == "start" and entry.state.label in _OWED and self.graph.predecessors[op.vertex]:
            dropped += f". It bets that in the end {_OWED[entry.state.label]} out"
        if op.kind == "start" and len(exhibit.by_operation[entry.operation]) == 1:
            dropped += ". It gets no row for being out: it is lighter than t, and no arc could bar it"
        arc = op.arcs
        merged = exhibit.scopes[op.right] if arc else frozenset()
        trace.paint(
            subtree=exhibit.scopes[entry.operation] - merged,
            child=merged,
            current=[op.vertex, *trace.scene.arc_elements(arc)],
        )
        tags = self._roots | {op.child: "child"} if arc else dict(self._roots)
        if op.kind != "join":
            side = "in" if entry.state == IN else "out"
            tags[op.vertex] = f"root, {side}" if op.vertex in self._roots else side
        trace.tag(tags)
        trace.display(gauge=None)
        shown = exhibit.index is not None
        if not shown:
            recent = exhibit.entries[max(0, entry.number - 5) : entry.number + 1]
            rows = [(each.label, each.summary) for each in recent]
            trace.listing("Latest rows", ("row", "totals"), rows, len(rows) - 1)
        trace.step(
            "trim" if entry.dropped else op.kind,
            f"{text} {entry.summary}{dropped}.",
            phase="Fill the table" if not entry.number and not problem.maximal else None,
            written=[entry.number] if shown else (),
            read=sorted({source.number for sources in entry.sources for source in sources}) if shown else (),
        )

    def _light_child(self, exhibit: Exhibit[R], entry: Entry[R]) -> str:
        """Why the child's being out, which the arc allows, is of no use to a row of a vertex that is in."""
        op = self.forest.plan[entry.operation]
        light = self.forest.weights[op.child] < exhibit.table.threshold
        if entry.state != IN or not light or (op.needs_child and not self.forest.problem.weak):
            return ""
        return "; but it is lighter than t, so out only if barred"

    def _formula(self, exhibit: Exhibit[R], entry: Entry[R]) -> str:
        """The pairs of rows that are added, as in "a out to b in or b out"."""
        rights: dict[str, list[str]] = {}
        for left, right in entry.sources:
            rights.setdefault(self._name(exhibit, left), []).append(self._name(exhibit, right))
        if len(entry.sources) > 3:
            return f"the totals of the {len(entry.sources)} marked pairs of rows"
        if len(rights) > 1:
            return ", and ".join(f"{left} to {' or '.join(those)}" for left, those in rights.items()) + ","
        return "".join(
            f"each total of {left} to each of {' or '.join(those)}" for left, those in rights.items()
        )

    def _cells(self, exhibit: Exhibit[R], *cells: tuple[Entry[R], int]) -> list[tuple[int, int]]:
        return [] if exhibit.index is None else [(e.number, exhibit.column[total]) for e, total in cells]

    def _text(self, total: int) -> str:
        return self.graph.text(total * self.forest.unit)

    def _threshold_text(self, threshold: int) -> str:
        at_least = [weight for weight in self.forest.weights if weight >= threshold]
        return self._text(min(at_least)) if at_least else "∞"

    def _window_text(self, threshold: int) -> str:
        return f"{self._text(self.forest.budget - threshold + 1)} to {self._text(self.forest.budget)}"


def _overflows(entry: Entry[R], budget: int) -> bool:
    return any(sum(source.greatest for source in sources) > budget for sources in entry.sources)


def _hang(trace: Recorder, forest: Forest, roots: list[int]) -> None:
    """A graph that the user has arranged stays as it is, and a copy is hung in its place."""
    own = trace.scene
    if own.graph.positions:
        copy = trace.add_scene(replace(own.graph, positions=None), "The graph, hung from its root")
        copy.explain_arcs(forest.problem)
        for v in range(own.graph.n):
            trace.link((own, [v]), (copy, [v]))
    if roots:
        trace.scene.hang(roots)
