"""Why the polynomial cases have so few sets to choose from."""

from itertools import accumulate

from ssgviz.model.problems import Problem
from ssgviz.trace.bars import Block, Scale
from ssgviz.trace.figure import LEFT, Figure, Term
from ssgviz.trace.recorder import Pseudocode, Recorder

_MOST_ROWS = 8


def explain_chain(
    trace: Recorder, problem: Problem, order: list[int], sizes: list[int], title: str, why: str
) -> None:
    """The starts of `order` with these sizes, as bars against B. `why` says why no other set matters."""
    said = trace.scene.spoken
    trace.argue(
        Pseudocode(title, chain="only a chain of sets matters, each inside the next; take the last that fits")
    )
    totals = [0, *accumulate(said.weights[v] for v in order)]
    best = max(i for i, size in enumerate(sizes) if totals[size] <= said.budget)
    shown = sizes[max(0, min(best + 3, len(sizes)) - _MOST_ROWS) :][:_MOST_ROWS]
    figure = Figure("The sets that matter, each inside the next")
    scale = Scale(figure, said, max(said.budget, totals[shown[-1]]), left=LEFT + 84)
    y = 24
    for size in shown:
        fits, chosen = totals[size] <= said.budget, size == sizes[best]
        blocks = [
            Block(said.weights[v], said.names[v], "accent" if chosen else "muted" if fits else "red", [v])
            for v in order[:size]
        ]
        scale.blocks(y, blocks, height=26)
        figure.text(
            scale.left - 8,
            y + 13,
            f"{'best: ' * chosen}{said.text(totals[size])}",
            86,
            align="end",
            bold=chosen,
            tone="ink" if fits else "red",
        )
        if not size:
            figure.text(scale.left + 4, y + 13, "the empty set", align="start", size=14, tone="muted")
        y += 32
    scale.wall(10, y)
    own, budget = (
        Term(said.text(totals[sizes[best]]), "the last that fits", "accent"),
        Term(said.budget_text, "the budget B"),
    )
    if best + 1 < len(sizes):
        figure.claim(
            y + 20, own, "≤", budget, "<", Term(said.text(totals[sizes[best + 1]]), "the next", "red")
        )
    else:
        figure.claim(y + 20, own, "≤", budget)
    trace.legend(last=("the last that fits", "chosen"))
    trace.paint(last=set(order[: sizes[best]]))
    goal = "the first that cannot grow" if problem.maximal else "the heaviest within budget"
    figure.tell(trace, "chain", f"{why} The last that fits is {goal}.")
