"""The text pane: a drawing as typed text, and the drawing that an edit of that text makes."""

import re
from collections import defaultdict

from ssgviz.formats.graphs.arrow_signs import WORDED
from ssgviz.model.instance import Instance, display_names
from ssgviz.model.numbers import number_text

_PLAIN_NAME = re.compile(r"\w(?:[\w.'+/&]| (?=\w)|-(?=\w))*")


def write(instance: Instance) -> str:
    """The graph in this notation, under the names that it is drawn with."""
    names = {v: _written(name) for v, name in zip(instance.weights, display_names(instance), strict=True)}
    needs = defaultdict(list)
    for u, v in instance.arcs:
        needs[u].append(names[v])
    weights = [f"{names[v]} {number_text(weight)}" for v, weight in instance.weights.items()]
    arcs = [f"{names[v]} -> {', '.join(needs[v])}" for v in instance.weights if v in needs]
    budget = [] if instance.budget is None else [f"budget {number_text(instance.budget)}"]
    return "\n\n".join("\n".join(block) for block in (weights, arcs, budget) if block) + "\n" * bool(
        weights or budget
    )


def _written(name: str) -> str:
    is_clear = (
        not re.search(r" [0-9]|^[0-9]+\.? ", name)
        and not WORDED.search(f" {name} ")
        and name.lower() != "budget"
    )
    if _PLAIN_NAME.fullmatch(name) and is_clear:
        return name
    return '"' + re.sub(r'["\\]', r"\\\g<0>", name).replace("\n", "\\n") + '"'
