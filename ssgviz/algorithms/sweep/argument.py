"""Why two partial sets may share a row, and why a third may not, shown at one line of the run."""

from collections.abc import Set

from ssgviz.algorithms.running.control import Control
from ssgviz.algorithms.sweep.demands import demands_of, key_words
from ssgviz.algorithms.sweep.example import Example, broken_arc, find_example
from ssgviz.algorithms.sweep.exhibit import short_names
from ssgviz.algorithms.sweep.plan import Plan, plan_sweep
from ssgviz.algorithms.sweep.strip import Strip, paint_line
from ssgviz.algorithms.sweep.table import Key, Table, fill
from ssgviz.model.graph import Graph
from ssgviz.trace.chips import set_chip, shape_chip
from ssgviz.trace.figure import LEFT, RIGHT, Figure, Relation, Term
from ssgviz.trace.record import Look
from ssgviz.trace.recorder import Pseudocode, Recorder

CODE = Pseudocode(
    "Why these rows are enough",
    key="later vertices feel a partial set only through the arcs that cross the line; its key records how",
    share="so sets with one key can be completed in the same ways, and only their totals need be kept",
    apart="sets with different keys cannot, so they get different rows",
)
_TOP, _PITCH = 68, 70
_BUILT = Graph("wxyz", [2, 3, 4, 1], [(0, 2), (1, 2), (1, 3)], 10)


def explain_keys(trace: Recorder, table: Table) -> None:
    """The argument on this run's table and, if no two keys differ there, on a graph built so that they do."""
    trace.argue(CODE)
    _show_example(trace, table)
    if all(len(layer) == 1 for layer in table.layers):
        problem = table.plan.problem
        lead = "Your table has only one key at each line, which is the easy case; here is another graph. "
        trace.clear()
        with trace.aside(_BUILT, problem, f"B = {_BUILT.budget}"):
            _show_example(trace, fill(plan_sweep(_BUILT, problem), 0, Control(), lambda _: None), lead)


def _show_example(trace: Recorder, table: Table, lead: str = "") -> None:
    plan, said = table.plan, trace.scene.spoken
    example = find_example(table, said)
    first, second, shared = example.sets[0], example.sets[-1], len(example.sets) > 1
    trace.legend(first=("set 1", "chosen"), second=("set 2", "best"), added=("added later", "extra"))
    figure = Figure(
        "Partial sets share a row if their keys are equal"
        if shared
        else "All that a row keeps of a partial set"
    )
    strips = [
        _begin_strip(figure, trace.scene.graph, plan, example, example.key, slot, chosen)
        for slot, chosen in enumerate(example.sets)
    ]
    for strip, chosen in zip(strips, example.sets, strict=True):
        strip.vertices(chosen, until=1)
    demands = demands_of(plan, example.key)
    paint_line(trace, plan, example.line, demands)
    trace.paint(first=first, second=second if shared else (), hopeless=plan.dropped)
    if plan.dropped and demands:
        trace.paint(crossing=())  # the figure has them, and the legend is full
    sets = set_chip("first", "set 1") + (
        f" and {set_chip('second', 'set 2')} differ. Yet both have" if shared else " has"
    )
    figure.tell(
        trace,
        "key",
        f"{lead}Behind {shape_chip('line', 'the line')}, {sets} the key "
        f"“{key_words(plan, demands, said.names, 60)}”, and that is all that the later vertices can tell.",
    )

    timing: Look = {"until": 2} if example.contrast else {}
    for strip, chosen in zip(strips, example.sets, strict=True):
        _complete(strip, chosen | example.later, True, timing)
    totals = [said.weight(chosen | example.later) for chosen in example.sets]
    _compare(figure, said, totals, timing)
    paint_line(trace, plan, example.line, () if plan.dropped else demands)
    trace.paint(added=example.later, crossing=())
    kept = "They weigh the same too, so one cell serves for both."
    if len(set(totals)) == len(totals):
        kept = "So the row keeps only totals."
        if shared:
            kept = "Only their totals so far differ. Those decide what still fits B, so the row keeps both."
    figure.tell(
        trace,
        "share",
        f"Any later choice that respects the key, such as {_adding(said, example.later)}, obeys the arcs "
        f"after {'both' if shared else 'every set of the row'}. {kept}",
    )
    if example.contrast:
        _show_contrast(trace, figure, plan, example, strips)


def _show_contrast(
    trace: Recorder, figure: Figure, plan: Plan, example: Example, strips: list[Strip]
) -> None:
    assert example.contrast
    key, rival, later, fails_itself, fault = example.contrast
    name = f"set {len(strips) + 1}"
    for strip, chosen in zip(strips, example.sets, strict=True):
        # Under promises the second set need not behave like the first for a choice that ignores their key.
        if (broken_arc(plan, trace.scene.graph, chosen | later) is None) == fails_itself:
            _complete(strip, chosen | later, fails_itself, {})
        else:
            strip.vertices(chosen)
    strip = _begin_strip(figure, trace.scene.graph, plan, example, key, len(strips), rival)
    _complete(strip, rival | later, not fails_itself, {})
    allowed, failing = ("set 1", name) if fails_itself else (name, "set 1")
    trace.legend(failing=(f"S: {failing}, completed", "chosen"), broken=("breaks the rule", "bad"))
    paint_line(trace, plan, example.line, ())
    trace.paint(first=(), second=(), added=(), failing=(rival if fails_itself else example.sets[0]) | later)
    trace.paint(broken=[*fault.vertices, *trace.scene.arc_elements(fault.arcs)])
    figure.tell(
        trace,
        "apart",
        f"But {name} has another key, and so another row: {_adding(trace.scene.spoken, later)} obeys "
        f"the arcs after {allowed}, and not after {set_chip('failing', failing)}. There, {fault.message}",
    )


def _adding(said: Graph, later: Set[int]) -> str:
    return f"adding just {said.set_text(later, 3)}" if later else "adding nothing"


def _telling(example: Example) -> list[int]:
    """The vertices in which the sets differ, and those that the sentences name; most needed first."""
    first, second = example.sets[0], example.sets[-1]
    groups = [first - second, second - first, example.later]
    if contrast := example.contrast:
        ends = {end for arc in contrast.fault.arcs for end in arc}
        groups += [set(contrast.fault.vertices), ends & (first ^ contrast.chosen), contrast.later]
    return [v for place in range(2) for group in groups for v in sorted(group)[place : place + 1]]


def _begin_strip(
    figure: Figure, graph: Graph, plan: Plan, example: Example, key: Key, slot: int, chosen: Set[int]
) -> Strip:
    """All of one set's strip but its vertices. The first has the names and the arcs above it."""
    strip = Strip(figure, graph, plan, example.line, _TOP + _PITCH * slot, _telling(example))
    demands = demands_of(plan, key)
    strip.divide(18 if slot else 44, 17, slide=(0, 0))
    if not slot:
        strip.arcs()
        strip.names(-56)
    strip.key(demands)
    words = f"set {slot + 1} weighs {graph.text(graph.weight(chosen))} so far; key: "
    words += key_words(plan, demands, short_names(graph), 36)
    figure.text(LEFT, strip.y + 28, words, RIGHT - LEFT - 125, align="start", size=14, bold=True)
    return strip


def _complete(strip: Strip, chosen: Set[int], allowed: bool, timing: Look) -> None:
    strip.vertices(chosen, **timing)
    look: Look = {"align": "end", "size": 14, "bold": True, "tone": "green" if allowed else "red"}
    strip.figure.text(
        RIGHT, strip.y + 28, "✓ obeys the arcs" if allowed else "✗ breaks an arc", **(look | timing)
    )


def _compare(figure: Figure, said: Graph, totals: list[int], timing: Look) -> None:
    named = [(total, f"set {slot + 1}, completed") for slot, total in enumerate(totals)]
    ranked = sorted([*named, (said.budget, "the budget B")], key=lambda pair: pair[0])
    first, *terms = (Term(said.text(amount), meaning) for amount, meaning in ranked)
    chain: list[Relation | Term] = []
    for before, term in zip([first, *terms], terms, strict=False):
        chain += ["=" if before.number == term.number else "<", term]
    figure.claim(_TOP + _PITCH * len(totals), first, *chain, **timing)
