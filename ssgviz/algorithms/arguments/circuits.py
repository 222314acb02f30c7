"""Why an allowed set holds all of a circuit or none of it (Lemma 2)."""

from collections.abc import Set
from itertools import pairwise

from ssgviz.model.graph import Graph
from ssgviz.trace.figure import LEFT, RIGHT, Figure
from ssgviz.trace.record import Tone
from ssgviz.trace.recorder import Recorder

_MOST_SHOWN, _MOST_TRIED = 4, 8
_PITCH, _ROW = 76, 104


def show_circuit(trace: Recorder, group: Set[int]) -> tuple[Figure, str]:
    """Mark a strongly connected group on the scene. Returns its picture, and the sentence to tell."""
    scene, said = trace.scene, trace.scene.spoken
    # The longest of a few leaves the least of the group unseen.
    circuit = max((_shortest_circuit(said, v) for v in sorted(group)[:_MOST_TRIED]), key=len)
    is_part = len(circuit) < len(group)
    first, second = (said.names[v] for v in circuit[:2])
    weight = said.text(said.weight(group))
    figure = Figure("A circuit is taken whole or not at all")
    cases = (
        ({circuit[0]}, "a part of it", f"✗ {first} is in and needs {second}, which is out"),
        (
            group,
            "all of it",
            f"✓ {'with the rest of its group, ' * is_part}like one vertex of weight {weight}",
        ),
        (set(), "none of it", "✓ like leaving that vertex out"),
    )
    for row, (chosen, name, verdict) in enumerate(cases):
        y = 44 + _ROW * row
        x = _draw_circuit(figure, said, circuit, chosen, y) + 44
        figure.text(x, y - 22, name, RIGHT - x, align="start", bold=True)
        figure.caption(y, verdict, x, size=14, tone="green" if row else "red")
    inner = scene.arc_elements(arc for arc in said.arcs if group >= set(arc))
    trace.legend(group=("all need each other", "focus"))
    trace.paint(group=[*group, *inner])
    rest = f" Such circuits tie all of {said.set_text(group, 4)} together." * is_part
    return figure, (
        f"{first} needs {second}, and so on round {said.set_text(circuit, 4)}, so a set that stops part of "
        f"the way breaks an arc.{rest} The group therefore acts as one vertex of weight {weight}."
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


def _draw_circuit(figure: Figure, said: Graph, circuit: list[int], chosen: Set[int], y: float) -> float:
    """In a row, with the closing arc beneath. Returns the x of its last vertex."""
    shown = circuit[:_MOST_SHOWN]
    xs = [LEFT + 30 + _PITCH * slot for slot in range(len(shown))]
    for v, x in zip(shown, xs, strict=True):
        figure.vertex(said, v, x, y, v in chosen)
    for (u, x), (v, to) in pairwise(zip(shown, xs, strict=True)):
        tone: Tone = "red" if u in chosen and v not in chosen else "muted"
        figure.line([(x + 17, y), (to - 18, y)], arrow=True, tone=tone, stroke=2)
    middle, unseen = (xs[0] + xs[-1]) / 2, len(circuit) - len(shown)
    back = [(xs[-1] - 8, y + 15), (middle, y + 50), (xs[0] + 8, y + 16)]
    figure.line(back, arrow=True, tone="muted", stroke=2, dashed=unseen > 0)
    if unseen:
        figure.text(middle, y + 46, f"through {unseen} more", size=13, tone="muted")
    return xs[-1]
