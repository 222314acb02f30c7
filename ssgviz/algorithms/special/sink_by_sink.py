"""The loop that the tournament and uniform cases share: take sinks until one does not fit."""

from ssgviz.algorithms.running.base import Run
from ssgviz.algorithms.special.arguments import explain_chain
from ssgviz.model.graph import Graph
from ssgviz.trace.recorder import Pseudocode


def pseudocode(title: str, observe: str) -> Pseudocode:
    return Pseudocode(
        title,
        observe=observe,
        loop="for each vertex, after all that it needs:",
        accept="  if it fits: add it to the set S",
        reject="  else: stop",
        answer="return S",
    )


def take_sinks(dag: Graph, run: Run, code: Pseudocode, observation: str, why: str) -> set[int]:
    """The longest start of a sinks-first order that is within budget. `why` says why no other set matters."""
    assert dag.sinks_first is not None
    if trace := run.trace:
        trace.code(code)
        trace.legend(
            taken=("in S", "chosen"), current=("next in line", "focus"), refused=("too heavy", "barred")
        )
        trace.step("observe", observation, phase="Take in order")
    taken: set[int] = set()
    weight = 0
    for v in dag.sinks_first:
        grown = weight + dag.weights[v]
        fits = grown <= dag.budget
        if fits:
            taken.add(v)
        if trace:
            name = trace.scene.spoken.names[v]
            total = f"{dag.text(weight)} + {dag.text(dag.weights[v])} = {dag.text(grown)}"
            text = (
                f"All that {name} needs is in S already, and {total} is {'within' if fits else 'past'} B = "
                f"{dag.budget_text}, so {'it joins S' if fits else 'the search stops'}."
            )
            trace.paint(taken=taken, current=[v], refused=() if fits else [v])
            trace.gauge(grown if fits else weight)
            trace.step(
                "accept" if fits else "reject",
                text,
                question={
                    "prompt": f"Next in line is {name}. Does it fit?",
                    "choices": ["It fits", "Too heavy"],
                    "answers": [int(not fits)],
                    "explanation": text,
                },
            )
        if not fits:
            break
        weight = grown
    if trace:
        explain_chain(
            trace, run.problem, dag.sinks_first, list(range(dag.n + 1)), f"Why it is exact: {code.title}", why
        )
    return taken
