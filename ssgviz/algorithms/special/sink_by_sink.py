"""The loop that the tournament and uniform cases share: take sinks until one does not fit."""

from ssgviz.algorithms.running.base import Run
from ssgviz.model.graph import Graph
from ssgviz.trace.recorder import Pseudocode


def pseudocode(title: str, observe: str) -> Pseudocode:
    return Pseudocode(
        title,
        observe=observe,
        loop="for each vertex v, sinks first:",
        accept="  if v fits: add it to S",
        reject="  else: stop",
        answer="return S",
    )


def take_sinks(dag: Graph, run: Run, code: Pseudocode, observation: str) -> set[int]:
    """The longest start of a sinks-first order that is within budget."""
    assert dag.sinks_first is not None
    if trace := run.trace:
        trace.code(code)
        trace.legend(taken=("in S", "chosen"), current=("next sink", "focus"), refused=("too heavy", "bad"))
        trace.step("observe", observation, phase="Take sinks")
    taken: set[int] = set()
    weight = 0
    for v in dag.sinks_first:
        grown = weight + dag.weights[v]
        fits = grown <= dag.budget
        if fits:
            taken.add(v)
        if trace:
            total = f"{dag.text(weight)} + {dag.text(dag.weights[v])} = {dag.text(grown)}"
            text = (
                f"{dag.names[v]} needs only vertices of S, and {total} {'≤' if fits else '>'} "
                f"{dag.budget_text}, so {'it joins S' if fits else 'the search stops'}."
            )
            trace.paint(taken=taken, current=[v], refused=() if fits else [v])
            trace.gauge(grown if fits else weight)
            trace.step(
                "accept" if fits else "reject",
                text,
                question={
                    "prompt": f"The next sink is {dag.names[v]}. Does it fit?",
                    "choices": ["It fits", "Too heavy"],
                    "answers": [int(not fits)],
                    "explanation": text,
                },
            )
        if not fits:
            break
        weight = grown
    return taken
