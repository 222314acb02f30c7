"""Numbers that the user changes on the stage, and how the answer changed with them."""

import math
from collections.abc import Mapping, Set
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from ssgviz.algorithms.registry import ALGORITHMS
from ssgviz.api import Request, Solution
from ssgviz.model.errors import InputError
from ssgviz.model.instance import Instance, graph_of, with_budget
from ssgviz.model.numbers import Number, number_text, scale_up
from ssgviz.model.wording import quoted
from ssgviz.storage.choices import updated
from ssgviz.ui.session import session, workspace
from ssgviz.ui.widgets.controls import typed_amount

_MOST_STOPS = 400
_HANGING = ("tree-dp", "fptas")


@dataclass
class _Memory:
    """The run that is on the stage, and the answer before it if only a number has changed since."""

    instance: Instance | None = None
    request: Request | None = None
    answer: Set[str] = frozenset()
    earlier_answer: Set[str] | None = None
    rerooted: bool = False
    reach: Number = 0  # of the budget's slider; it stays, so that the thumb does
    seen: int = 0


def _memory() -> _Memory:
    memory: _Memory = st.session_state.setdefault("what-if", _Memory())
    return memory


def what_if(instance: Instance, request: Request, solution: Solution) -> tuple[dict[str, object], str]:
    """What the stage offers to change, and a sentence on what the last change did to the answer, if any."""
    memory, graph = _memory(), graph_of(instance)
    if (memory.instance, memory.request) != (instance, request):
        before, asked = memory.instance, memory.request
        same_graph = before and (before.vertices, before.arcs) == (instance.vertices, instance.arcs)
        same_run = asked and replace(asked, k=request.k, epsilon=request.epsilon) == request
        if not same_graph or graph.budget_value > memory.reach:
            memory.reach = graph.value(
                max(graph.budget, min(graph.total, 3 * max(graph.budget, *graph.weights)))
            )
        memory.rerooted = bool(same_graph and asked and asked.root != request.root)
        memory.earlier_answer = memory.answer if same_graph and same_run else None
        memory.instance, memory.request, memory.answer = instance, request, solution.vertices

    def amounts(name: str, label: str, most: int, value: str) -> dict[str, str]:
        step = 10 ** max(0, math.ceil(math.log10(max(1, most) / _MOST_STOPS)))
        return _slider(name, label, "0", graph.text(-(-most // step) * step), graph.text(step), value)

    sliders = [amounts("budget", "budget B", scale_up(memory.reach, graph.places), graph.budget_text)]
    if ALGORITHMS[request.algorithm].parameter == "k":
        sliders.append(_slider("k", "seed size k", "0", str(max(3, request.k)), "1", str(request.k)))
    elif ALGORITHMS[request.algorithm].parameter == "epsilon":
        sliders.append(_slider("epsilon", "accuracy ε", "0.05", "2", "0.05", f"{request.epsilon:g}"))
    change, sentence = None, ""
    if (earlier := memory.earlier_answer) is not None:
        differences = {"entered": solution.vertices - earlier, "left": earlier - solution.vertices}
        change = {
            key: [i for i, v in enumerate(instance.vertices) if v in ids] for key, ids in differences.items()
        }
        moves = [f"{graph.set_text(vertices, 4)} {key}" for key, vertices in change.items() if vertices]
        sentence = f"{'; '.join(moves) or 'The set is the same as before'}."
    offer: dict[str, object] = {
        "sliders": sliders,
        "weight": amounts("weight", "weight", max(10, 2 * max(graph.weights)), ""),
        "weights": list(map(number_text, instance.weights.values())),
        "rooted": solution.algorithm in _HANGING,
        "seen": memory.seen,
        "change": change,
        "rerooted": memory.rerooted,
    }
    return offer, sentence


def _slider(name: str, label: str, least: str, most: str, step: str, value: str) -> dict[str, str]:
    return {"name": name, "label": label, "min": least, "max": most, "step": step, "value": value}


def turn(message: Mapping[str, Any]) -> None:
    """Make a change that comes from the stage."""
    space, name, value = workspace(), message.get("name"), message.get("value")
    instance, _memory().seen = space.instance, message.get("number", 0)
    vertex = dict(enumerate(instance.vertices)).get(message.get("vertex", -1))
    try:
        if name == "budget":
            space.edit("instance", with_budget(instance, typed_amount(value, "The budget")))
        elif name == "weight" and vertex is not None:
            weight = typed_amount(value, f"The weight of {quoted(instance.labels.get(vertex) or vertex)}")
            space.edit("instance", replace(instance, weights={**instance.weights, vertex: weight}))
        elif name == "root" and vertex is not None:
            space.choose(root=vertex)
        elif name in ("k", "epsilon"):
            space.choices = updated(space.choices, {name: typed_amount(value, name)})
    except InputError as error:
        session().complaint = str(error)
    else:
        session().complaint = None
