"""The steps of the tree DP, told from the very tables that the search fills."""

from typing import Generic

from ssgviz.algorithms.tree.exhibit import Entry, Exhibit
from ssgviz.algorithms.tree.rows import FullRows, R
from ssgviz.algorithms.tree.states import FOREST, IN, State
from ssgviz.algorithms.tree.table import Choice, Forest, Table
from ssgviz.algorithms.tree.wording import crossing_reason, pseudocode
from ssgviz.model.graph import Graph
from ssgviz.model.wording import count, listing
from ssgviz.trace.record import Question
from ssgviz.trace.recorder import Recorder

_MOST_TRUE_CELLS = 400_000
_MOST_ROWS = 40_000
_TOO_LARGE = "Tables too large to draw are left out; the list shows each row's range in their place."


class Narrator(Generic[R]):
    """`trimming` is the FPTAS's sentence about its buckets, and None for the exact DP."""

    def __init__(
        self, trace: Recorder, graph: Graph, forest: Forest, rows: FullRows[R], trimming: str | None = None
    ) -> None:
        self.trace, self.graph, self.forest, self.rows = trace, graph, forest, rows
        self._trimming = trimming is not None
        self._exhibits: dict[int, Exhibit[R]] = {}
        self._cell_allowance = _MOST_TRUE_CELLS
        self._table_count = 0
        trace.code(pseudocode(forest.problem, self._trimming))
        trace.legend(
            taken=("in S", "chosen"),
            current=("this vertex", "focus"),
            subtree=("subtree", "lit"),
            left_out=("left out", "removed"),
        )
        if forest.problem.maximal:
            trace.legend(light=("lighter than t", "candidate"))
        roots = [op.child for op in forest.plan if op.kind == "join"]
        trace.paint(current=roots)
        if forest.problem.maximal:
            trace.listing("Thresholds", ("t", "totals that count"), ())
        unit = f" Every total is a multiple of {graph.text(forest.unit)}." if forest.unit > 1 else ""
        trace.step(
            "root",
            f"Rooted at {graph.set_text(roots, 4)}, each row will hold the totals up to B = "
            f"{graph.budget_text} that a subtree can reach with its root in (R⁺) or out (R⁻).{unit}"
            f"{trimming or ''}",
            phase="Start",
        )

    def thresholds(self, thresholds: list[int], usable: int) -> None:
        tried = listing([self._threshold_text(t) for t in reversed(thresholds[:usable])], 6)
        self.trace.paint(current=())
        listed = thresholds[max(0, usable - 8) : usable + 3]
        rows = [
            (
                self._threshold_text(t),
                self._window_text(t) if t in thresholds[:usable] else "no set within budget",
            )
            for t in reversed(listed)
        ]
        self.trace.listing("Thresholds", ("t", "totals that count"), rows)
        self.trace.step(
            "thresholds",
            f"A set is maximal if every vertex that could join weighs at least some t and w(S) > B − t; "
            f"the thresholds that have a set within budget are {tried}.",
        )

    def begin(self, table: Table[R]) -> None:
        self._filling = Exhibit(self.graph, table, self.rows, self._cell_allowance, self._trimming)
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
            title = "Reachable totals" + (f", {threshold}" if self.forest.problem.maximal else "")
            trace.add_table(title, columns)["rows"].extend(map(exhibit.record, exhibit.entries))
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
        trace.paint(current=(), subtree=())

    def largest_total(self, total: int) -> None:
        exhibit = self._exhibits[0]
        self.trace.gauge(total * self.forest.unit, "best")
        self.trace.step(
            "read",
            f"The largest total in the last row is {exhibit.text(total)}.",
            phase="Read off",
            improved=True,
            cells=self._cells(exhibit, (exhibit.entries[-1], total)),
        )

    def window(self, threshold: int, total: int | None, improved: bool) -> None:
        exhibit = self._exhibits[threshold]
        window = self._window_text(threshold)
        if total is None:
            self.trace.step("read", f"No total of the last row lies in the window {window}.")
            return
        if improved:
            self.trace.gauge(total * self.forest.unit, "best")
        self.trace.step(
            "read",
            f"The least total in the window {window} is {exhibit.text(total)}, "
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
        trace, exhibit, names = self.trace, self._exhibits[table.threshold], self.graph.names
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
            cell = f"{exhibit.text(choice.total)} in {entry.label}"
            origin = " plus ".join(f"{exhibit.text(total)} in {source.label}" for source, total in parts)
            text = f"{cell} comes from {origin}, so {names[op.child]} is {'in S' if inside else 'left out'}."
            question: Question = {
                "prompt": f"The traceback is at {cell}. Does {names[op.child]} go into S?",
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

    def _open_threshold(self, exhibit: Exhibit[R], threshold: str) -> None:
        t = exhibit.table.threshold
        light = [v for v, weight in enumerate(self.forest.weights) if weight < t]
        self.trace.paint(light=light)
        self._show_window(exhibit)
        self.trace.step(
            "thresholds",
            f"With {threshold}, the lighter vertices {self.graph.set_text(light, 6)} must each be in S or "
            f"blocked, and the totals that count are {self._window_text(t)}.",
            phase=threshold,
        )

    def _show_window(self, exhibit: Exhibit[R]) -> None:
        floor = self.forest.budget - exhibit.table.threshold
        inside = [column for total, column in exhibit.column.items() if total > floor]
        self.trace.display(window=[inside[0], inside[-1]] if inside else None)

    def _show_row(self, exhibit: Exhibit[R], entry: Entry[R]) -> None:
        trace, names, problem = self.trace, self.graph.names, self.forest.problem
        op = self.forest.plan[entry.operation]
        vertex = names[op.vertex]
        if op.kind == "start":
            lead = f"{vertex} alone weighs {self.graph.text(self.graph.weights[op.vertex])}"
            text = f"{lead if entry.state == IN else f'Leaving {vertex} out weighs 0'}: {entry.label} holds"
        else:
            lead = "The tree is finished"
            if entry.state != FOREST:
                lead = crossing_reason(problem, op, entry.state, vertex, names[op.child])
            text = f"{lead}: {entry.label} = {_formula(entry)}, which is"
        dropped = f", once trimming has dropped {count(entry.dropped, 'near total')}" if entry.dropped else ""
        arc = [(op.vertex, op.child) if op.needs_child else (op.child, op.vertex)] * (op.kind == "merge")
        trace.paint(
            subtree=exhibit.scopes[entry.operation], current=[op.vertex, *trace.scene.arc_elements(arc)]
        )
        trace.gauge(entry.greatest * self.forest.unit, "row's largest")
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

    def _cells(self, exhibit: Exhibit[R], *cells: tuple[Entry[R], int]) -> list[tuple[int, int]]:
        return [] if exhibit.index is None else [(e.number, exhibit.column[total]) for e, total in cells]

    def _text(self, total: int) -> str:
        return self.graph.text(total * self.forest.unit)

    def _threshold_text(self, threshold: int) -> str:
        at_least = [weight for weight in self.forest.weights if weight >= threshold]
        return self._text(min(at_least)) if at_least else "∞"

    def _window_text(self, threshold: int) -> str:
        return f"{self._text(self.forest.budget - threshold + 1)} to {self._text(self.forest.budget)}"


def _formula(entry: Entry[R]) -> str:
    """The row as sums of earlier rows, such as "R⁻ a + (R⁺ b ∪ R⁻ b)"."""
    rights: dict[str, list[str]] = {}
    for *left, right in entry.sources:
        rights.setdefault("".join(f"{source.label} + " for source in left), []).append(right.label)
    if len(entry.sources) > 3:
        return f"the sums of the {len(entry.sources)} marked pairs of rows"
    return " or ".join(
        left + (f"({' ∪ '.join(labels)})" if left and len(labels) > 1 else " ∪ ".join(labels))
        for left, labels in rights.items()
    )
