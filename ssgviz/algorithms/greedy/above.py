"""Why Algorithm 1 may drop all that needs its seed: the optimum as it is, beside what it cannot be."""

from collections.abc import Sequence, Set

from ssgviz.algorithms.greedy.slices import Slice
from ssgviz.model.closure import reachable
from ssgviz.model.graph import Graph
from ssgviz.model.wording import count
from ssgviz.trace.chips import set_chip, shape_chip
from ssgviz.trace.figure import LEFT, RIGHT, Figure, text_width
from ssgviz.trace.recorder import Recorder

_HALF = (RIGHT - LEFT) / 2
_ROOF, _UPPER, _BORDER, _LOWER, _FLOOR = 24, 86, 118, 166, 238


def show_nothing_above(trace: Recorder, slices: Sequence[Slice], seed: Sequence[int], name: str) -> None:
    """One step, about the optimum that is called `name`."""
    said = trace.scene.spoken
    above = {s.top: reachable(said.predecessors, said.predecessors[s.top]) for s in slices}
    top = min(above, key=lambda v: (not above[v], v not in seed))
    # Where the theorem's seed drops nothing, another top makes the point.
    guess = seed if top in seed else [top]
    dropped = set().union(*(above[v] for v in guess))
    optimum = {v for s in slices for v in s.members}
    needy = min(said.predecessors[top], default=None)
    upper, lower = "u" if needy is None else said.names[needy], said.names[top]

    figure = Figure("Why the seed's ascendants, all that need it, may be dropped")
    _draw_truth(figure, said, top, needy, dropped, optimum, name)
    x = LEFT + 1.5 * _HALF
    figure.text(x, 10, f"suppose that it held {upper}", _HALF - 10, bold=True)
    figure.box(LEFT + _HALF + 6, _ROOF, _HALF - 6, _FLOOR - _ROOF, tone="accent", dashed=True, key="supposed")
    _draw_pair(figure, said, x - 76, top, needy, held=True)
    figure.caption(_UPPER - 8, f"a member now needs {lower}", x - 48, 166, size=14)
    figure.caption(_LOWER - 8, f"✗ so {lower} would be no top", x - 48, 166, size=14, tone="red", bold=True)
    figure.caption(_FLOOR + 16, "That is another set, with other tops.", x - _HALF / 2 + 10, size=14)
    figure.caption(
        _FLOOR + 16,
        f"✓ All {said.text(said.weight(optimum - dropped))} of it is still there after the drop.",
        LEFT + 4,
        _HALF - 14,
        size=14,
        tone="green",
        bold=True,
    )

    shown = "the seed" if top in seed else "one of the seeds tried"
    trace.legend(above=("needs the seed: dropped", "removed"), seed=(shown, "seed"))
    trace.paint(above=dropped, seed=guess)
    here = "Here nothing needs a top, so there is nothing to drop."
    if dropped:
        here = (
            f"So a seed made of tops, such as {said.set_text(guess, 3)}, can drop "
            f"{set_chip('above', said.set_text(dropped, 3))} and lose no member."
        )
    closing = "Other seeds may drop too much, but only the best one counts."
    if top not in seed:
        closing = f"{lower} is only an example: which tops to guess comes next."
    figure.tell(
        trace,
        "above",
        f"If {name} {shape_chip('supposed', 'held')} a vertex that needs {lower}, then {lower} would be "
        f"no top. {here} {closing}",
    )
    trace.paint(above=())


def _draw_truth(
    figure: Figure, said: Graph, top: int, needy: int | None, dropped: Set[int], optimum: Set[int], name: str
) -> None:
    width, x = _HALF - 6, LEFT + 48
    figure.text(LEFT + width / 2, 10, f"{name} as it is", width, bold=True)
    figure.box(LEFT, _ROOF, width, _BORDER - _ROOF - 3, tone="red", vertices=sorted(dropped))
    figure.box(LEFT, _BORDER + 3, width, _FLOOR - _BORDER - 3, tone="accent", vertices=sorted(optimum))
    figure.text(
        LEFT + 8,
        _ROOF + 14,
        f"dropped: {_briefly(said, dropped)}",
        width - 16,
        align="start",
        tone="red",
        bold=True,
    )
    figure.box(x - 21, _LOWER - 21, 42, 42, tone="violet", fill="none", stroke=2.5)
    _draw_pair(figure, said, x, top, needy, held=False)
    who = "say that some u" if needy is None else said.names[needy]
    figure.caption(_UPPER - 8, f"{who} needs {said.names[top]}", x + 28, 160, size=14)
    figure.caption(_LOWER - 8, "guessed to be a top: needed by no member", x + 28, 160, size=14)
    members = f"its members: {_briefly(said, optimum)}"
    figure.text(LEFT + 8, _FLOOR - 14, members, width - 16, align="start", tone="accent", bold=True)


def _briefly(said: Graph, vertices: Set[int]) -> str:
    listed = said.set_text(vertices, 5)
    if vertices and text_width(listed) < _HALF - 110:
        return listed
    return count(len(vertices), "vertex", "vertices")


def _draw_pair(figure: Figure, said: Graph, x: float, top: int, needy: int | None, held: bool) -> None:
    """The top under a vertex that needs it; under an imagined one, if there is none."""
    if needy is None:
        figure.dot(x, _UPPER, 16, tone="accent" if held else "ink", fill="solid" if held else "none")
        figure.text(x, _UPPER, "u", tone="paper" if held else "ink", bold=True)
    else:
        figure.vertex(said, needy, x, _UPPER, chosen=held)
    figure.line([(x, _UPPER + 17), (x, _LOWER - 22)], arrow=True, tone="red" if held else "ink", stroke=2.5)
    figure.vertex(said, top, x, _LOWER, chosen=True, named_at=32)
