"""Why two partial sets may share a row, and why a third may not, shown at one line of the run."""

from collections.abc import Set
from dataclasses import dataclass
from itertools import islice

from ssgviz.algorithms.sweep.demands import demands_of, key_words
from ssgviz.algorithms.sweep.exhibit import short_names
from ssgviz.algorithms.sweep.strip import Strip, paint_line
from ssgviz.algorithms.sweep.table import Cell, Choice, Key, Table
from ssgviz.model.checker import Fault, faults
from ssgviz.model.graph import Graph
from ssgviz.model.problems import SSG, SSGW
from ssgviz.trace.chips import set_chip, shape_chip
from ssgviz.trace.figure import LEFT, RIGHT, Figure, Term
from ssgviz.trace.record import Look, Tone
from ssgviz.trace.recorder import Pseudocode, Recorder

CODE = Pseudocode(
    "Why these rows are enough",
    key=(
        "the later vertices meet a partial set only through the arcs that cross the line; its key sums "
        "them up"
    ),
    share="so sets with one key can be completed in the same ways, and only their totals need be kept",
    apart="sets with different keys cannot, so they get different rows",
)
_MOST_LINES, _MOST_RIVALS = 12, 6  # that are searched for a picture


@dataclass(frozen=True)
class Partial:
    key: Key
    chosen: Set[int]


Rival = tuple[Partial, Fault]


def explain_keys(trace: Recorder, table: Table, total: int) -> None:
    plan, graph, said = table.plan, trace.scene.graph, trace.scene.spoken
    best = table.witness(table.last_cell(total))
    choice, rival = _telling_line(table, said, total, best)
    line, key, _ = choice.cell
    rest = best.difference(plan.order[:line])
    first, twin = Partial(key, best - rest), _twin(table, choice)
    shown = [first, twin] if twin else [first]

    trace.argue(CODE)
    trace.legend(
        first=("set 1", "chosen"),
        second=("set 2", "best"),
        third=(f"set {len(shown) + 1}", "chosen"),
        rest=("added later", "extra"),
        broken=("breaks the rule", "bad"),
    )
    figure = Figure("Two partial sets that share a row" if twin else "All that a row keeps of a partial set")
    for slot, partial in enumerate(shown):
        _draw(figure, graph, table, line, slot, partial, rest)
    demands = demands_of(plan, key)
    paint_line(trace, plan, line, demands)
    trace.paint(dropped=plan.dropped, first=first.chosen, second=twin.chosen if twin else ())
    words, behind = key_words(plan, demands, said.names, 3), f"Behind {shape_chip('line', 'the line')},"
    text = f"{behind} {set_chip('first', 'set 1')} is alone in its row in this run. Its key is “{words}”"
    if twin:
        text = (
            f"{behind} {set_chip('first', 'set 1')} and {set_chip('second', 'set 2')} differ. Yet both have "
            f"the key “{words}”"
        )
    figure.tell(trace, "key", f"{text}, and that is all that the later vertices can tell.")

    totals = [said.weight(partial.chosen | rest) for partial in shown]
    _compare(figure, said, _y(len(shown) + bool(rival)) - 6, totals)
    trace.paint(rest=rest)
    later = f"adding {said.set_text(rest, 3)}" if rest else "adding nothing"
    text = f"So the key alone says which later choices are allowed, such as {later}. The row keeps the total."
    if twin:
        text = (
            f"So a later choice that is allowed after one is allowed after the other, such as {later}. "
            + (
                "They weigh the same too, so one cell serves for both."
                if totals[0] == totals[1]
                else "Only their totals differ, and the row keeps both."
            )
        )
    figure.tell(trace, "share", text)

    if rival:
        other, fault = rival
        _draw(figure, graph, table, line, len(shown), other, rest, fault)
        paint_line(trace, plan, line, ())
        broken = [*fault.vertices, *trace.scene.arc_elements(fault.arcs)]
        trace.paint(first=(), second=(), rest=(), third=other.chosen | rest, broken=broken)
        figure.tell(
            trace,
            "apart",
            f"But {set_chip('third', f'set {len(shown) + 1}')} has another key, and after it the same choice "
            f"fails, so it gets another row. {fault.message}",
        )


def _telling_line(table: Table, said: Graph, total: int, best: Set[int]) -> tuple[Choice, Rival | None]:
    """A line on the way to the answer: if there is one, with both a twin and a rival."""
    path = sorted(table.trace_back(table.last_cell(total)), key=lambda c: _interest(table, c), reverse=True)
    for choice in path[:_MOST_LINES]:
        rest = set(best).difference(table.plan.order[: choice.cell.line])
        if _is_shared(table, choice) == _is_shared(table, path[0]) and (
            rival := _rival(table, said, choice.cell, rest)
        ):
            return choice, rival
    return path[0], None


def _is_shared(table: Table, choice: Choice) -> bool:
    return bool(choice.other) or table.layers[choice.cell.line][choice.cell.key].bit_count() > 1


def _interest(table: Table, choice: Choice) -> tuple[bool, bool, bool, bool, int]:
    line, key, _ = choice.cell
    others, has_key = len(table.layers[line]) > 1, key != table.plan.rule.no_demands
    middle = -abs(2 * line - len(table.plan.order))
    return _is_shared(table, choice), others, has_key, bool(choice.other), middle


def _twin(table: Table, choice: Choice) -> Partial | None:
    """Another partial set in the same row, and if possible in the same cell."""
    line, key, total = choice.cell
    if choice.other:
        return Partial(
            key, table.witness(choice.other) | (set() if choice.taken else {table.plan.order[line - 1]})
        )
    others = table.layers[line][key] ^ 1 << total
    # A lighter one, if there is any, stays within the budget when it is completed.
    nearest = others & (1 << total) - 1 or others & -others
    return Partial(key, table.witness(Cell(line, key, nearest.bit_length() - 1))) if others else None


def _rival(table: Table, said: Graph, cell: Cell, rest: Set[int]) -> Rival | None:
    """A partial set of another row that `rest` cannot complete, with the checker's objection."""
    for key, row in islice(table.layers[cell.line].items(), _MOST_RIVALS):
        chosen = table.witness(Cell(cell.line, key, row.bit_length() - 1))
        for fault in faults(said, SSGW if table.plan.problem.weak else SSG, chosen | rest):
            if fault.kind in ("arc", "forced"):
                return Partial(key, chosen), fault
    return None


def _y(slot: int) -> float:
    """Of a set's strip. The first has the arcs above it."""
    return 66 + 70 * slot


def _draw(
    figure: Figure,
    graph: Graph,
    table: Table,
    line: int,
    slot: int,
    partial: Partial,
    rest: Set[int],
    fault: Fault | None = None,
) -> None:
    """One set's strip, which is completed by `rest` from the second beat on."""
    y, plan = _y(slot), table.plan
    strip, demands = Strip(figure, graph, plan, line, y), demands_of(plan, partial.key)
    strip.divide(18 if slot else 44, 17, slide=(0, 0))
    if not slot:
        strip.arcs()
        strip.names(-56)
    if not fault:
        strip.vertices(partial.chosen, until=1)
    strip.vertices(partial.chosen | rest, since=max(1, figure.beat))
    strip.key(demands)
    weight, words = graph.text(graph.weight(partial.chosen)), key_words(plan, demands, short_names(graph), 3)
    tone: Tone = "red" if fault else "green"
    label: Look = {"size": 14, "bold": True}
    room = (RIGHT - LEFT) / 2
    figure.text(LEFT, y + 27, f"set {slot + 1} weighs {weight}", room - 90, align="start", **label)
    figure.text(
        RIGHT, y + 27, f"{'✗ ' * bool(fault)}key: {words}", room + 80, align="end", tone=tone, **label
    )


def _compare(figure: Figure, said: Graph, y: float, totals: list[int]) -> None:
    first = Term(said.text(totals[0]), "set 1, completed", "accent")
    budget = Term(said.budget_text, "the budget B")
    if len(totals) == 1:
        figure.claim(y, first, "≤", budget)
        return
    second = Term(said.text(totals[1]), "set 2, completed", "green")
    if totals[1] <= totals[0]:
        figure.claim(y, second, "=" if totals[1] == totals[0] else "<", first, "≤", budget)
    else:
        figure.claim(y, first, "<", second, "≤" if totals[1] <= said.budget else ">", budget)
