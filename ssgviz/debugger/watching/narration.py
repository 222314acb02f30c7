"""A film as steps on the stage: the source as pseudocode, and the variables as marks."""

import re
from collections import Counter
from textwrap import dedent

from ssgviz.debugger.watching.film import Film, Moment, Place
from ssgviz.debugger.watching.mistake import Mistake, returned_variable
from ssgviz.debugger.watching.values import Value
from ssgviz.model.graph import Graph
from ssgviz.model.wording import shortened
from ssgviz.trace.chips import set_chip
from ssgviz.trace.record import Style
from ssgviz.trace.recorder import Pseudocode, Recorder

_MOST_ROWS = 12
_MOST_CHANGES = 3
_OPENER = re.compile(r"\s*(if|elif|while|for)\b.*:\s*(#.*)?")
_RINGS: list[Style] = ["focus", "candidate"]
_BADGES: list[Style] = ["seed", "lit", "best", "extra", "kernel"]


def narrate(trace: Recorder, film: Film, mistake: Mistake | None) -> str:
    """Record a step for each moment. Returns the key of the line on which the run ended."""
    graph, keys = trace.scene.spoken, {place: f"line{i}" for i, place in enumerate(film.source)}
    lines = dedent("\n".join(film.source.values())).split("\n")
    code = Pseudocode(film.title, **dict(zip(keys.values(), lines, strict=True)))
    code.numbers = [number for _, number in film.source]
    trace.code(code)
    answer = returned_variable(film)
    marks = _declare_marks(trace, film, answer)
    if film.stride > 1:
        trace.note(f"This run is long, so each step here stands for up to {film.stride:,} of its lines.")
    if film.cut:
        trace.note(
            "Watching slows a function down, so the end of this run went unwatched. A longer time limit "
            "shows more."
        )
    phases = {0: "Run"} | ({mistake.moment: "Gone wrong"} if mistake else {})
    before: dict[str, Value] = {}
    for i, moment in enumerate(film.moments):
        variables = moment.variables
        changed = [name for name, value in variables.items() if before.get(name) != value]
        for name in marks.keys() & {*changed, *(before.keys() - variables.keys())}:
            trace.paint(**{marks[name]: (variables[name].vertices if name in variables else None) or ()})
        if answer in changed:
            trace.gauge(graph.weight(variables[answer].vertices or ()), f"w({answer})")
        _list_variables(trace, variables, changed)
        changes = [
            _change(
                graph,
                set_chip(marks[name], name) if name in marks else name,
                before.get(name),
                variables[name],
            )
            for name in changed[:_MOST_CHANGES]
        ]
        text = _sentence(film, moment, changes) if i else _opening(graph, film)
        if mistake and i == mistake.moment:
            text = f"{text} {mistake.text}"
            trace.paint(mistake=[*mistake.vertices, *trace.scene.arc_elements(mistake.arcs)])
        trace.step(keys[moment.place], text, phase=phases.get(i))
        trace.paint(mistake=())
        before = variables
    trace.scene.clear()
    return keys[film.last_place or film.moments[-1].place]


def _declare_marks(trace: Recorder, film: Film, answer: str | None) -> dict[str, str]:
    """A named set for each variable that ever holds a vertex. Returns their keys."""
    held: dict[str, set[frozenset[int]]] = {}
    single = set()
    for moment in film.moments:
        for name, value in moment.variables.items():
            if value.vertices:
                held.setdefault(name, set()).add(value.vertices)
            if value.single:
                single.add(name)
    everything = {frozenset(range(trace.scene.graph.n))}
    # The graph that was handed in would mark every vertex, all the time.
    names = [name for name in held if held[name] != everything or name not in film.moments[0].variables]
    uses: Counter[Style] = Counter()
    for i, name in enumerate(names):
        suited = _RINGS + _BADGES if name in single else _BADGES + _RINGS[::-1]
        if held[name] == everything and name not in single:
            suited = ["lit"]  # a quiet halo, for an order of all the vertices
        style: Style = "chosen" if name == answer else min(suited, key=uses.__getitem__)
        uses[style] += 1
        trace.legend(**{f"variable{i}": (name, style)})
    trace.legend(mistake=("the mistake", "bad"))
    return {name: f"variable{i}" for i, name in enumerate(names)}


def _list_variables(trace: Recorder, variables: dict[str, Value], changed: list[str]) -> None:
    wanted = {*[*changed, *reversed(variables)][:_MOST_ROWS]} if len(variables) > _MOST_ROWS else variables
    names = [name for name in variables if name in wanted]
    active = names.index(changed[0]) if changed else None
    trace.listing("Variables", ["name", "value"], [(name, variables[name].text) for name in names], active)


def _opening(graph: Graph, film: Film) -> str:
    return f"{film.title} is called with this graph and the budget {graph.budget_text}."


def _sentence(film: Film, moment: Moment, changes: list[str]) -> str:
    parts = list(changes)
    line = film.source[moment.place]
    if opener := _OPENER.fullmatch(line):
        entered = _enters(film, moment.place, moment.then)
        if opener[1] != "for":
            parts.insert(0, f"The condition is {'true' if entered else 'false'}")
        elif not entered:
            parts.insert(0, "The loop has no more items")
    return "; ".join(parts) + "." if parts else f"It runs “{shortened(line.strip(), 80)}”."


def _change(graph: Graph, name: str, old: Value | None, new: Value) -> str:
    if old and old.vertices is not None and new.vertices is not None and not new.single:
        if old.vertices and old.vertices.isdisjoint(new.vertices):
            return f"{name} is now {graph.set_text(new.vertices, 5)}"
        moves = {"gains": new.vertices - old.vertices, "loses": old.vertices - new.vertices}
        if told := [f"{verb} {graph.set_text(moved, 5)}" for verb, moved in moves.items() if moved]:
            return f"{name} {' and '.join(told)}"
    return f"{name} is now {graph.names[min(new.vertices)] if new.single and new.vertices else new.text}"


def _enters(film: Film, place: Place, then: int | None) -> bool:
    """Whether the next line is in the block that this line opens."""
    file, number = place
    if then is None or then <= number:
        return False
    lines = (film.source.get((file, i), "#") for i in range(number, then + 1))
    depths = [len(line) - len(line.lstrip()) for line in lines if not line.lstrip().startswith("#")]
    return all(depth > depths[0] for depth in depths[1:])
