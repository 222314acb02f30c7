"""What a row means: every subset of one small subtree, and the cell that it fills or why it fills none."""

from collections.abc import Set
from itertools import combinations
from typing import Any

from ssgviz.algorithms.tree.exhibit import Entry, Exhibit
from ssgviz.algorithms.tree.states import IN
from ssgviz.model.graph import Point
from ssgviz.model.wording import as_name, count, shortened
from ssgviz.trace.chips import set_chip, shape_chip
from ssgviz.trace.figure import LEFT, RIGHT, Figure, text_width
from ssgviz.trace.record import Tone
from ssgviz.trace.recorder import Recorder

_MOST_VERTICES = 3
_RADIUS, _LEVEL, _SIDEWAYS = 11, 36, 22
_CELL_HEIGHT = 22


def show_subsets(trace: Recorder, exhibit: Exhibit[Any], line: str) -> None:
    """One step."""
    said, plan = trace.scene.spoken, exhibit.table.forest.plan
    small = [i for i, op in enumerate(plan) if op.kind != "join" and len(exhibit.scopes[i]) <= _MOST_VERTICES]
    index = max(
        small, key=lambda i: (len(exhibit.scopes[i]), len(_entries(exhibit, i)) > 2, _variety(exhibit, i))
    )
    scope, top = exhibit.scopes[index], said.names[plan[index].vertex]
    figure = Figure(f"What the rows of “{_entries(exhibit, index)[0].group}” mean")
    y = _draw_side(figure, exhibit, index, True, 2)
    _draw_side(figure, exhibit, index, False, y + 6)
    trace.legend(covered=("what these rows cover", "shaded"))
    trace.paint(covered=scope)
    figure.tell(
        trace,
        line,
        f"These are all the ways to choose within {set_chip('covered', said.set_text(scope))}. Each one that "
        f"is not ruled out puts its total in a row: with {shape_chip('in', f'{top} in')}, or with "
        f"{shape_chip('out', f'{top} out')}. A row keeps only those totals, and forgets the sets.",
    )
    trace.scene.clear()


def _entries(exhibit: Exhibit[Any], index: int) -> list[Entry[Any]]:
    return list(exhibit.by_operation[index].values())


def _variety(exhibit: Exhibit[Any], index: int) -> int:
    return sum(exhibit.rows.count(entry.row) for entry in _entries(exhibit, index) if entry.row is not None)


def _belongs(exhibit: Exhibit[Any], entry: Entry[Any], chosen: Set[int]) -> bool:
    """Whether a row stands for this set, were there no budget."""
    if not entry.sources:
        return (exhibit.table.forest.plan[entry.operation].vertex in chosen) == (entry.state == IN)
    return any(all(_belongs(exhibit, each, chosen) for each in sources) for sources in entry.sources)


def _broken_rule(exhibit: Exhibit[Any], scope: Set[int], chosen: Set[int]) -> str:
    graph = exhibit.graph
    for v in sorted(scope - chosen):
        feeders = graph.predecessors[v]
        if not exhibit.table.forest.problem.weak:
            if needy := [u for u in feeders if u in chosen]:
                return f"{_short(graph.names[needy[0]])} needs {_short(graph.names[v])}"
        elif feeders and chosen >= set(feeders):
            return f"{_short(graph.names[v])} is forced"
    return ""


def _objection(exhibit: Exhibit[Any], scope: Set[int], top: int, chosen: Set[int]) -> str:
    """Why no row stands for this set."""
    if broken := _broken_rule(exhibit, scope, chosen):
        return broken
    if (weight := exhibit.graph.weight(chosen)) > exhibit.graph.budget:
        return f"{exhibit.graph.text(weight)} is past B"
    light = [v for v in scope - chosen if exhibit.table.forest.weights[v] < exhibit.table.threshold]
    # An arc from outside the subtree may yet bar its top vertex, so the others are named first.
    v = min(light, key=lambda v: (bool(_broken_rule(exhibit, scope, {*chosen, v})), v == top, v))
    return f"can grow by {_short(exhibit.graph.names[v])}, under t\xa0=\xa0{exhibit.threshold}"


def _short(name: str) -> str:
    return shortened(as_name(name), 12)


def _draw_side(figure: Figure, exhibit: Exhibit[Any], index: int, inside: bool, y: float) -> float:
    """The sets that hold the top vertex, or those that do not. Returns the y below them."""
    graph, scope = exhibit.graph, exhibit.scopes[index]
    top = exhibit.table.forest.plan[index].vertex
    rows = [entry for entry in _entries(exhibit, index) if (entry.state == IN) == inside]
    tone: Tone = "accent" if inside else "muted"
    key, symbol = ("in", "R⁺") if inside else ("out", "R⁻")
    heading = f"{count(len(rows), 'row') if rows else 'no row'} for {_short(graph.names[top])} out"
    if len(rows) == 1:
        heading = f"row “{rows[0].name}”: {rows[0].summary}"
    figure.text(LEFT + 6, y + 13, heading, 364, align="start", bold=True, tone="accent" if inside else "ink")
    figure.text(RIGHT - 6, y + 13, f"the paper's {symbol}", align="end", size=14, tone="muted")
    others = sorted(scope - {top})
    sets = [{*some, *[top] * inside} for size in range(len(scope)) for some in combinations(others, size)]
    width, bottom = (RIGHT - LEFT) / len(sets), y
    for i, chosen in enumerate(sorted(sets, key=graph.weight)):
        x, weight = LEFT + (i + 0.5) * width, graph.weight(chosen)
        foot = _draw_set(figure, exhibit, index, chosen, (x, y + 40)) + _RADIUS + 6
        own = [entry for entry in rows if _belongs(exhibit, entry, chosen)]
        total, middle = graph.text(weight), foot + _CELL_HEIGHT / 2
        if own and weight <= graph.budget:
            cell = min(width - 10, text_width(total) * 1.15 + 18)
            figure.box(x - cell / 2, foot, cell, _CELL_HEIGHT, tone=tone, fill="solid")
            figure.text(x, middle, total, cell - 12, tone="paper", bold=True)
            below = foot + _CELL_HEIGHT + 10
            if len(rows) > 1:
                facts = "; or ".join(entry.facts for entry in own)
                below = figure.caption(below, facts, x, width - 4, size=13, align="middle")
        else:
            why = _objection(exhibit, scope, top, chosen)
            below = figure.caption(middle, f"✗ {why}", x, width - 4, size=14, align="middle", tone="red")
        bottom = max(bottom, below - 4)
    figure.box(LEFT, y, RIGHT - LEFT, bottom - y, tone=tone, fill="none", key=key)
    return bottom


def _draw_set(figure: Figure, exhibit: Exhibit[Any], index: int, chosen: Set[int], at: Point) -> float:
    """The subtree in miniature, hung from `at`. Returns the y of its lowest vertex."""
    graph, scope = exhibit.graph, exhibit.scopes[index]
    hung = [(exhibit.table.forest.plan[index].vertex, at)]
    for v, (x, y) in hung:
        children = [child for child in exhibit.children[v] if child in scope]
        for i, child in enumerate(children):
            dx = _SIDEWAYS * (2 * i + 1 - len(children))
            hung.append((child, (x + dx, y + _LEVEL)))
            rim = _RADIUS / abs(complex(dx, _LEVEL))
            ends = [(x + dx * share, y + _LEVEL * share) for share in (rim, 1 - rim)]
            figure.line(ends if child in graph.successors[v] else ends[::-1], arrow=True, tone="muted")
    for v, (x, y) in hung:
        inside, weight = v in chosen, graph.text(graph.weights[v])
        tone: Tone = "accent" if inside else "ink"
        figure.dot(x, y, _RADIUS, tone=tone, fill="solid" if inside else "none", vertices=[v])
        if len(weight) <= 4:
            figure.text(x, y, weight, 21, tone="paper" if inside else "ink", bold=True, size=14)
        if x < at[0]:
            figure.text(x - _RADIUS - 3, y, as_name(graph.names[v]), 24, align="end", size=13)
        else:
            figure.text(
                x + _RADIUS + 3, y, as_name(graph.names[v]), 24 if x > at[0] else 46, align="start", size=13
            )
    return max(y for _, (_, y) in hung)
