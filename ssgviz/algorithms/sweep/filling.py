"""The steps in which the line passes the vertices and the rows are written."""

from collections.abc import Sequence

from ssgviz.algorithms.sweep import wording
from ssgviz.algorithms.sweep.exhibit import Exhibit
from ssgviz.algorithms.sweep.strip import MovingLine
from ssgviz.algorithms.sweep.table import Key
from ssgviz.model.wording import count
from ssgviz.trace.record import Question
from ssgviz.trace.recorder import Recorder

# Past either of these, a vertex gets one step in place of one for each of its rows.
_MOST_ROWS_OF_A_VERTEX, _MOST_ROWS_OF_A_TABLE = 4, 100
_ALWAYS_IN_VIEW = 3  # rows of a vertex, however many are folded away
_OPTIONS = {"Take it only": {True}, "Leave it out only": {False}, "Either": {True, False}, "Neither": set()}


class Filling:
    def __init__(self, trace: Recorder, exhibit: Exhibit, moving: MovingLine) -> None:
        self.trace, self.exhibit, self.moving = trace, exhibit, moving
        self.table, self.plan, self.said = exhibit.table, exhibit.plan, exhibit.said

    def tell(self) -> None:
        self.trace.step(
            "start",
            "The empty set weighs 0. From here on, sets share a row when they have the same key, namely "
            f"{wording.key_definition(self.plan.problem)}.",
            phase="Fill the table",
            written=[0],
        )
        for line in range(1, len(self.table.layers)):
            self._decide(line)
        self.trace.paint(current=())

    def _decide(self, line: int) -> None:
        table, said, v = self.table, self.said, self.plan.order[line - 1]
        before, keys = table.layers[line - 1], list(table.layers[line])
        passes = f"The line passes {said.names[v]}"
        weighed = f"{passes}, of weight {said.text(said.weights[v])}. "
        self.trace.paint(current=[v])
        if len(keys) == 1:
            self._write(line, keys, weighed)
        elif len(keys) > _MOST_ROWS_OF_A_VERTEX or len(self.exhibit.rows) > _MOST_ROWS_OF_A_TABLE:
            # The step is about a row in which several ways meet, if there is one.
            subject = max(keys, key=lambda key: min(2, len(table.moves_into(line, key))))
            keys.sort(key=lambda key: key != subject)
            lead = f"{passes}, which makes {len(keys):,} rows from {count(len(before), 'row')}. Here is one. "
            self._write(line, keys, lead, self._ask(line - 1))
        else:
            self.moving.show(line)
            self.trace.step(
                "vertex",
                weighed + wording.vertex_role(table, said, line - 1),
                read=list(self.exhibit.numbers[line - 1].values()),
                question=self._ask(line - 1),
            )
            for key in keys:
                self._write(line, [key])

    def _write(
        self, line: int, keys: Sequence[Key], lead: str = "", question: Question | None = None
    ) -> None:
        """A step that writes these rows, and explains the first."""
        exhibit, table, key = self.exhibit, self.table, keys[0]
        moves, name = table.moves_into(line, key), self.said.names[self.plan.order[line - 1]]
        sources = [exhibit.chip(line - 1, move.key) for move in moves]
        row = f"{exhibit.chip(line, key)}: {exhibit.summary(table.layers[line][key])}"
        if len(moves) == 1:
            reason = wording.move_reason(table, self.said, line - 1, moves[0])
            act = "shifted" if moves[0].taken else "copied"
            text = f"In the row {sources[0]}, {reason}. The totals are {act} into the row {row}."
        elif len(moves) == 2 and moves[0].key == moves[1].key and moves[0].taken != moves[1].taken:
            both = (
                "Both give the same key, so they" if any(self.plan.later) else "With no arc to obey, the two"
            )
            text = (
                f"Leaving {name} out copies the row {sources[0]}, and taking it shifts that row. {both} are "
                f"united in {row}."
            )
        elif len(moves) == 2:
            first, second = ("Taking" if move.taken else "Leaving out" for move in moves)
            ways = f"{first} {name} in the row {sources[0]} and {second.lower()} {name} in {sources[1]} give"
            if first == second:
                ways = f"{first} {name} in the rows {sources[0]} and {sources[1]} gives"
            text = f"{ways} the same key, so their totals are united in the row {row}."
        else:
            text = (
                f"Deciding {name} in the {len({move.key for move in moves})} marked rows gives the same key "
                f"in {len(moves)} ways, so their totals are united in the row {row}."
            )
        exhibit.add_copies(line, key)
        self.moving.show(line, key)
        self.trace.step(
            "unite" if moves[1:] else "take" if moves[0].taken else "leave",
            lead + text,
            written=[exhibit.numbers[line][each] for each in keys],
            read=sorted({exhibit.numbers[line - 1][move.key] for move in moves}),
            question=question,
        )

    def _ask(self, i: int) -> Question:
        """About one of the first rows: mostly one that restricts vertex i, if any does."""
        exhibit, table = self.exhibit, self.table
        first = list(table.layers[i])[:_ALWAYS_IN_VIEW]
        key = (max if i % 3 == 0 else min)(first, key=lambda key: len(wording.options_in(table, i, key)))
        choices = list(_OPTIONS)[: 4 if self.plan.problem.weak and self.plan.problem.maximal else 3]
        answer = list(_OPTIONS.values()).index(wording.options_in(table, i, key))
        row, name = exhibit.chip(i, key), self.said.names[self.plan.order[i]]
        return {
            "prompt": f"Next is {name}. The budget aside, what may the sets of the row {row} do with it?",
            "choices": choices,
            "answers": [answer],
            "explanation": (
                f"{choices[answer]}: in the row {row}, {wording.option_reason(table, self.said, i, key)}."
            ),
        }
