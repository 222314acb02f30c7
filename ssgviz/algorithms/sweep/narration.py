"""The steps of the sweep, told from the very tables that the search filled."""

from ssgviz.algorithms.arguments.bounds import explain_bound
from ssgviz.algorithms.arguments.guesses import Guesses
from ssgviz.algorithms.arguments.room import additions, explain_threshold
from ssgviz.algorithms.bits import members
from ssgviz.algorithms.sweep import wording
from ssgviz.algorithms.sweep.argument import explain_keys
from ssgviz.algorithms.sweep.demands import KINDS
from ssgviz.algorithms.sweep.exhibit import Exhibit
from ssgviz.algorithms.sweep.filling import Filling
from ssgviz.algorithms.sweep.plan import Plan
from ssgviz.algorithms.sweep.search import Found, Reading
from ssgviz.algorithms.sweep.size import Showing
from ssgviz.algorithms.sweep.strip import MovingLine
from ssgviz.model.wording import count, listing
from ssgviz.trace.chips import set_chip, shape_chip
from ssgviz.trace.record import Question
from ssgviz.trace.recorder import Recorder

# Only the threshold that wins is filled step by step. The first few others show their tables, if small.
_MOST_OTHER_TABLES, _OTHER_TABLE = 3, Showing(rows=150, columns=300, entries=3_000, bits=1 << 22)
_MOST_LISTED = 6


def narrate(trace: Recorder, found: Found) -> None:
    narrator = _Narrator(trace, found.table.plan)
    exhibit = narrator.try_thresholds(found) if found.table.plan.problem.maximal else narrator.fill(found)
    narrator.trace_back(exhibit, found.total)
    narrator.explain(found)


class _Narrator:
    def __init__(self, trace: Recorder, plan: Plan) -> None:
        self.trace, self.plan = trace, plan
        self.graph, self.said = trace.scene.graph, trace.scene.spoken
        self.moving = MovingLine(trace, plan)
        self._exhibits: list[Exhibit] = []

    def _begin(self) -> None:
        trace, plan = self.trace, self.plan
        trace.code(wording.pseudocode(plan.problem))
        trace.legend(
            taken=("in the set S", "chosen"),
            current=("this vertex", "focus"),
            decided=("decided", "lit"),
            crossing=("crosses the line", "candidate"),
            left_out=("left out", "removed"),
            hopeless=("can never fit", "removed"),
            light=("lighter than t", "candidate"),
            **{name: (kind.legend, kind.style) for name, kind in KINDS.items()},
        )
        trace.display(gauge=None)
        self.moving.show(0)
        if plan.dropped:
            trace.paint(hopeless=plan.dropped)
            trace.step(
                "drop",
                f"{set_chip('hopeless', count(len(plan.dropped), 'vertex', 'vertices'))} would exceed B = "
                f"{self.graph.budget_text} with all that "
                f"{'they need' if len(plan.dropped) > 1 else 'it needs'}, and so can be in no set. That "
                f"leaves {len(plan.order):,} to decide.",
                phase="Start",
            )
        order = listing([self.said.names[v] for v in plan.order], 4)
        trace.step(
            "order",
            f"{shape_chip('line', 'A line')} passes the vertices one at a time, "
            f"{wording.order_words(plan.problem)}: {order or 'here there are none'}. Only the arcs that "
            "cross it tie what is decided to what is to come, so the order is chosen to keep them few.",
            phase=None if plan.dropped else "Start",
        )

    def fill(self, found: Found) -> Exhibit:
        exhibit = self._exhibit(found.readings[0])
        self._begin()
        Filling(self.trace, exhibit, self.moving).tell()
        self.trace.gauge(found.total * self.plan.unit, "best")
        self.trace.step(
            "read",
            "No arc crosses the line now, so one row holds the total of every allowed set within budget. "
            f"The largest is {exhibit.text(found.total)}.",
            phase="Read off",
            improved=True,
            cells=[exhibit.place(found.table.last_cell(found.total))],
        )
        return exhibit

    def try_thresholds(self, found: Found) -> Exhibit:
        trace, usable = self.trace, [reading.table.threshold for reading in found.readings] + found.untried
        self._list(found, 0)
        self._begin()
        trace.step(
            "thresholds",
            "A set cannot grow if all that could join weighs at least some threshold t, and less room than "
            "t is left. So each weight is tried as t; those that have a set within budget are "
            f"{listing([self._threshold(t) for t in usable], 5)}.",
            phase="Thresholds",
        )
        best = self.plan.budget + 1
        for number, reading in enumerate(found.readings):
            table, total = reading
            exhibit, lead = (
                None,
                f"With t = {self._threshold(table.threshold)}, only the end of the sweep is shown. ",
            )
            if table is found.table:
                winner = exhibit = self._fill_threshold(reading)
                lead = ""
            elif number <= _MOST_OTHER_TABLES and not _OTHER_TABLE.why_not(table):
                exhibit = self._exhibit(reading)
                trace.display(filled=len(exhibit.rows))
            else:
                trace.display(table=None, window=None)
            self.moving.show(len(self.plan.order))
            self._list(found, number + 1)
            self._read(reading, exhibit, lead, improved=total is not None and total < best)
            best = best if total is None else min(best, total)
        for t in found.untried[:1]:
            trace.step(
                "stop",
                f"The next threshold, {self._threshold(t)}, counts only the totals {self._window(t)}, so "
                f"neither it nor a smaller one can beat {self._text(best)}.",
            )
        return winner

    def trace_back(self, exhibit: Exhibit, total: int) -> None:
        trace, table = self.trace, exhibit.table
        trace.display(table=self._exhibits.index(exhibit), filled=len(exhibit.rows), listing=None)
        self._show_window(exhibit)
        taken: set[int] = set()
        left_out: set[int] = set()
        for cell, source, inside, other in table.trace_back(table.last_cell(total)):
            v = self.plan.order[source.line]
            name, now = self.said.names[v], f"{self._text(cell.total)} in the row {exhibit.chip(*cell[:2])}"
            before = f"{self._text(source.total)} in the row {exhibit.chip(*source[:2])}"
            text = f"The {now} was copied from the {before}, so {name} is left out."
            if inside:
                text = f"The {now} was shifted from the {before}, so {name} joins the set S."
            question: Question = {
                "prompt": f"Tracing back has reached the {now}. Does {name} go into S?",
                "choices": ["In S", "Left out"],
                "answers": [0, 1] if other else [int(not inside)],
                "explanation": text + " The other choice reaches it too." * bool(other),
            }
            (taken if inside else left_out).add(v)
            self.moving.show(source.line)
            trace.paint(taken=taken, left_out=left_out, current=[v], decided=(), crossing=())
            trace.gauge(self.graph.weight(taken))
            trace.step(
                "back",
                text,
                phase="Traceback" if cell.line == len(self.plan.order) else None,
                read=[exhibit.place(source)[0]],
                cells=[exhibit.place(cell), exhibit.place(source)],
                question=question,
            )

    def explain(self, found: Found) -> None:
        plan, table, total = self.plan, found.table, found.total
        if not plan.order:
            return
        explain_keys(self.trace, table)
        if not plan.problem.maximal:
            return
        chosen, threshold = table.witness(table.last_cell(total)), table.threshold * plan.unit
        # A dropped vertex is not held to the threshold, so it would belie that picture if it were lighter.
        if any(self.graph.weight(group) < threshold for group in additions(self.graph, plan.problem, chosen)):
            reason = "The sweep tried every threshold that could give less."
            explain_bound(self.trace, plan.problem, chosen, total * plan.unit, reason)
        else:
            totals = [each * plan.unit for each in members(table.last_row)]
            least = {reading.table.threshold: reading.total for reading in found.readings}
            guesses = Guesses([w for w in plan.weights if w], least, plan.unit)
            explain_threshold(self.trace, plan.problem, chosen, threshold, totals, guesses)

    def _exhibit(self, reading: Reading) -> Exhibit:
        self._exhibits.append(exhibit := Exhibit(self.trace, reading.table))
        self._show_window(exhibit)
        return exhibit

    def _fill_threshold(self, reading: Reading) -> Exhibit:
        exhibit, t = self._exhibit(reading), reading.table.threshold
        light = [v for v, weight in zip(self.plan.order, self.plan.weights, strict=True) if weight < t]
        self.moving.show(0)
        self.trace.paint(light=light)
        self.trace.display(listing=None, gauge=None)
        must = f" So each of {self.said.set_text(light, 3)} must be in the set, or barred from it by an arc."
        self.trace.step(
            "thresholds",
            f"Guess t = {self._threshold(t)}: nothing lighter may be able to join.{must * bool(light)} Then "
            f"a total in the green window, {self._window(t)}, leaves no room to grow.",
            phase=f"t = {self._threshold(t)}",
        )
        self.trace.paint(light=())
        Filling(self.trace, exhibit, self.moving).tell()
        return exhibit

    def _read(self, reading: Reading, exhibit: Exhibit | None, lead: str, improved: bool) -> None:
        table, total = reading
        window = f"its window, {self._window(table.threshold)},"
        text = f"No total of the last row lies in {window} so it gives no maximal set."
        if total is not None:
            text = (
                f"A total of the last row in {window} leaves less room than t, so its set cannot grow. The "
                f"least is {self._text(total)}, {'no better than ' * (not improved)}the best so far."
            )
            if improved:
                self.trace.gauge(total * self.plan.unit, "best")
        self.trace.step(
            "read",
            lead + text,
            phase=None if lead else "Read off",
            improved=improved,
            cells=[exhibit.place(table.last_cell(total))] if exhibit and total is not None else (),
        )

    def _list(self, found: Found, read: int) -> None:
        """The latest thresholds and the next, once so many have been `read`."""
        rows = [
            (table.threshold, "" if i >= read else "none" if total is None else self._text(total))
            for i, (table, total) in enumerate(found.readings)
        ] + [(t, "") for t in found.untried]
        first = max(0, read + 1 - _MOST_LISTED)
        self.trace.listing(
            "Thresholds",
            ("t", "its window", "least total"),
            [(self._threshold(t), self._window(t), total) for t, total in rows[first:][:_MOST_LISTED]],
            read - 1 - first if read else None,
        )

    def _show_window(self, exhibit: Exhibit) -> None:
        floor = self.plan.budget - exhibit.table.threshold
        inside = [column for total, column in exhibit.column.items() if total > floor]
        self.trace.display(window=[inside[0], inside[-1]] if inside else None)

    def _threshold(self, threshold: int) -> str:
        return wording.threshold_text(self.plan, self.graph, threshold)

    def _window(self, threshold: int) -> str:
        return f"{self._text(self.plan.budget - threshold + 1)} to {self._text(self.plan.budget)}"

    def _text(self, total: int) -> str:
        return self.graph.text(total * self.plan.unit)
