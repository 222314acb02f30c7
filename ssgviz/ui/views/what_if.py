"""Numbers that the user changes on the stage, and how the answer changed with them."""

import math
from collections.abc import Callable, Mapping, Set
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from ssgviz.algorithms.registry import ALGORITHMS
from ssgviz.api import Request, Solution
from ssgviz.model.errors import InputError
from ssgviz.model.instance import Instance, graph_of, with_budget
from ssgviz.model.numbers import Number, number_text, scale_up
from ssgviz.model.wording import quoted
from ssgviz.storage.choices import Choices, updated
from ssgviz.ui.session import session, workspace
from ssgviz.ui.widgets.controls import typed_amount

_MOST_STOPS = 400
_HANGING = ("tree-dp", "fptas")


@dataclass
class _Memory:
    """The run that is on the stage, and the answer before it if only a number has changed since."""

    place: str = ""
    instance: Instance | None = None
    request: Request | None = None
    answer: Set[str] = frozenset()
    earlier_answer: Set[str] | None = None
    rerooted: bool = False
    reach: Number = 0  # of the budget's slider; it stays, so that the thumb does


def _memory(place: str) -> _Memory:
    """Solve, whose place is "", has a memory of its own. Each beat of a lesson starts afresh."""
    key = "what-if-lesson" if place else "what-if"
    if key not in st.session_state or st.session_state[key].place != place:
        st.session_state[key] = _Memory(place)
    memory: _Memory = st.session_state[key]
    return memory


def what_if(
    instance: Instance, request: Request, solution: Solution, place: str = ""
) -> tuple[dict[str, object], str]:
    """What the stage offers to change, and a sentence on what the last change did to the answer, if any."""
    memory, graph = _memory(place), graph_of(instance)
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
        "seen": st.session_state.get("what-if-seen", 0),
        "change": change,
        "rerooted": memory.rerooted,
    }
    return offer, sentence


def _slider(name: str, label: str, least: str, most: str, step: str, value: str) -> dict[str, str]:
    return {"name": name, "label": label, "min": least, "max": most, "step": step, "value": value}


def turned(
    instance: Instance, choices: Choices, name: str, vertex: int, value: str
) -> tuple[Instance, Choices]:
    """A run with one of its numbers, or its root, changed."""
    if name == "budget":
        return with_budget(instance, typed_amount(value, "The budget")), choices
    if name in ("k", "epsilon"):
        return instance, updated(choices, {name: typed_amount(value, name)})
    if (own := dict(enumerate(instance.vertices)).get(vertex)) is None:
        return instance, choices
    if name == "root":
        return instance, replace(choices, root=own)
    weight = typed_amount(value, f"The weight of {quoted(instance.labels.get(own) or own)}")
    return replace(instance, weights={**instance.weights, own: weight}), choices


def receive(message: Mapping[str, Any], make: Callable[[str, int, str], None]) -> None:
    """Have a change that comes from the stage made, or say why it cannot be."""
    st.session_state["what-if-seen"] = message.get("number", 0)
    try:
        make(message["name"], message.get("vertex", -1), message.get("value", ""))
    except InputError as error:
        session().complaint = str(error)
    else:
        session().complaint = None


def turn(message: Mapping[str, Any]) -> None:
    """Change the explorer's run."""

    def make(name: str, vertex: int, value: str) -> None:
        space = workspace()
        instance, space.choices = turned(space.instance, space.choices, name, vertex, value)
        if instance is not space.instance:
            space.edit("instance", instance)

    receive(message, make)
