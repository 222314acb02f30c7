"""Why an allowed set holds all of a circuit or none of it (Lemma 2)."""

from collections.abc import Set
from itertools import pairwise

from ssgviz.model.graph import Arc, Graph
from ssgviz.trace.figure import LEFT, RIGHT, Figure
from ssgviz.trace.record import Tone
from ssgviz.trace.recorder import Recorder

_MOST_SHOWN, _MOST_TRIED = 5, 8
_PITCH, _ROW = 66, 112


def show_circuit(trace: Recorder, group: Set[int]) -> tuple[Figure, str]:
    """Mark a strongly connected group on the scene. Returns its picture, and the sentence to tell."""
    scene, said = trace.scene, trace.scene.spoken
    inner = [arc for arc in said.arcs if group >= set(arc)]
    # The longest of a few leaves the least of the group unseen.
    circuit = max((_shortest_circuit(said, v) for v in sorted(group)[:_MOST_TRIED]), key=len)
    first, second = (said.names[v] for v in circuit[:2])
    weight = said.text(said.weight(group))
    shown, arcs, summed = circuit, list(pairwise([*circuit, circuit[0]])), weight
    if len(group) <= _MOST_SHOWN:
        shown, arcs = [*circuit, *sorted(group - set(circuit))], inner
        summed = f"{' + '.join(said.text(said.weights[v]) for v in shown)} = {weight}"
    whole = f"{'with the rest of its group, ' * (len(shown) < len(group))}like one vertex of weight {summed}"
    figure = Figure("A circuit is taken whole or not at all")
    cases: tuple[tuple[Set[int], str, str], ...] = (
        ({circuit[0]}, "a part of it", f"✗ {first} is in and needs {second}, which is out"),
        (group, "all of it", f"✓ {whole}"),
        (set(), "none of it", "✓ like leaving that vertex out"),
    )
    for row, (chosen, name, verdict) in enumerate(cases):
        y = 44 + _ROW * row
        x = _draw_group(figure, said, shown, arcs, chosen, y) + 40
        figure.text(x, y - 22, name, RIGHT - x, align="start", bold=True)
        figure.caption(y, verdict, x, size=14, tone="green" if row else "red")
    trace.legend(group=("all need each other", "focus"))
    trace.paint(group=[*group, *scene.arc_elements(inner)])
    rest = f" Such circuits tie all of {said.set_text(group, 4)} together." * (len(circuit) < len(group))
    return figure, (
        f"{first} needs {second}, and so on round {said.set_text(circuit, 4)}, so a set that stops part of "
        f"the way breaks an arc.{rest} The group therefore acts as one vertex of weight {weight}, which "
        "needs all that its members need."
    )


def _shortest_circuit(graph: Graph, start: int) -> list[int]:
    reached_from, queue = {start: start}, [start]
    for u in queue:
        if start in graph.successors[u]:
            break
        for v in graph.successors[u]:
            if v not in reached_from:
                reached_from[v] = u
                queue.append(v)
    circuit = [u]
    while circuit[-1] != start:
        circuit.append(reached_from[circuit[-1]])
    return circuit[::-1]


def _draw_group(
    figure: Figure, said: Graph, vertices: list[int], arcs: list[Arc], chosen: Set[int], y: float
) -> float:
    """In a row, with all arcs but those to the next vertex beneath. Returns the x of the last one."""
    xs = {v: LEFT + 26 + _PITCH * slot for slot, v in enumerate(vertices[:_MOST_SHOWN])}
    for v, x in xs.items():
        figure.vertex(said, v, x, y, v in chosen)
    for u, v in (arc for arc in arcs if xs.keys() >= set(arc)):
        tone: Tone = "red" if u in chosen and v not in chosen else "muted"
        is_next = xs[v] - xs[u] == _PITCH
        points = [(xs[u] + 17, y), (xs[v] - 18, y)] if is_next else _beneath(xs[u], xs[v], y)
        figure.line(points, arrow=True, tone=tone, stroke=2, vertices=[u, v])
    start, end = min(xs.values()), max(xs.values())
    if unseen := len(vertices) - len(xs):
        figure.line(_beneath(end, start, y), arrow=True, tone="muted", stroke=2, dashed=True)
        figure.text((start + end) / 2, y + 62, f"through {unseen} more", size=13, tone="muted")
    return end


def _beneath(x: float, to: float, y: float) -> list[tuple[float, float]]:
    """A longer arc hangs lower, and so does one that runs to the right, so that no two coincide."""
    slots, way = abs(to - x) / _PITCH, 1 if to > x else -1
    inset = way * (12 - 3 * slots)
    return [(x + inset, y + 16), ((x + to) / 2, y + 34 + 13 * slots + 8 * way), (to - inset, y + 17)]
