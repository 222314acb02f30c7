"""The text pane: a drawing as typed text, and the drawing that an edit of that text makes."""

import re
from collections import defaultdict
from dataclasses import replace

from ssgviz.formats.draft import Draft
from ssgviz.formats.finishing import assemble
from ssgviz.formats.options import ChoiceNeeded, ReadOptions
from ssgviz.formats.typed.lines import Reader
from ssgviz.formats.typed.signs import WEIGHING, WORDED, WORDS
from ssgviz.model.errors import InputError
from ssgviz.model.instance import Instance, display_names
from ssgviz.model.limits import MAX_DRAWN_ARCS, MAX_DRAWN_VERTICES, drawable
from ssgviz.model.numbers import number_text

# A line, or 0 for the whole text, and what is wrong with it.
Fault = tuple[int, str]

_MOST_CHARACTERS = 300_000
_TOO_LARGE = (
    f"A drawing holds {MAX_DRAWN_VERTICES} vertices and {MAX_DRAWN_ARCS:,} arcs at most. "
    "Paste a larger graph under Open file."
)
_PLAIN_NAME = re.compile(r"\w(?:[\w.'+/&]| (?=\w)|-(?=\w))*")


def retyped(text: str, drawing: Instance) -> tuple[Instance, list[Fault]]:
    """The drawing as the text has it. A vertex that stays, or is only renamed, keeps its id and its place."""
    draft, faults = Draft("arrows"), list[Fault]()

    def check_size(_: object = None) -> None:
        if not drawable(len(draft.weights), len(draft.arcs)):
            raise OverflowError

    if len(text) > _MOST_CHARACTERS:
        return drawing, [(0, _TOO_LARGE)]
    draft.watch = check_size
    try:
        faults += (_fault(error, text) for _, error in Reader(text, draft, is_strict=True).faults())
        check_size()
        typed = assemble(draft, ReadOptions(default_weight=1)).instance
    except OverflowError:
        return drawing, [(0, _TOO_LARGE)]
    except InputError as error:
        return drawing, sorted([*faults, _fault(error, text)])
    graph = _in_place_of(typed, drawing)
    # The good lines may add to the drawing, but a line that is being mended takes nothing away.
    is_smaller = len(graph.weights) < len(drawing.weights) or len(graph.arcs) < len(drawing.arcs)
    is_reweighed = any(graph.weights.get(v, weight) != weight for v, weight in drawing.weights.items())
    return drawing if faults and (is_smaller or is_reweighed) else graph, faults


def _fault(error: InputError, text: str) -> Fault:
    message = str(error)
    if isinstance(error, ChoiceNeeded):
        message = error.reason.partition(" Say which")[0] + " Type it with a point, or with no mark."
    if message.startswith("The budget") and (found := re.search(r"(?im)^[ \t]*budget\b", text)):
        return text.count("\n", 0, found.end()) + 1, message
    at = re.match("Line ([0-9]+): ", message)
    return (int(at[1]), message[at.end() :]) if at else (0, message)


def _in_place_of(typed: Instance, drawing: Instance) -> Instance:
    old = dict(zip(display_names(drawing), drawing.weights, strict=True))
    ids = {name: old.get(name, name) for name in typed.weights}
    if len(set(ids.values())) < len(ids):
        ids = {name: name for name in ids}
    gone, new = [name for name in old if name not in ids], [name for name in ids if name not in old]
    sources = {name: old[name] for name in ids if name in old}
    if len(gone) == len(new) == 1:
        sources[new[0]] = old[gone[0]]
    arcs = {(ids[u], ids[v]): None for u, v in typed.arcs}
    return replace(
        drawing,
        weights={ids[name]: weight for name, weight in typed.weights.items()},
        # The text groups arcs by vertex, which is no reason to reorder them.
        arcs=tuple({arc: None for arc in drawing.arcs if arc in arcs} | arcs),
        budget=drawing.budget if typed.budget is None else typed.budget,
        labels={
            v: drawing.labels[v] for name, v in ids.items() if old.get(name) == v and v in drawing.labels
        },
        positions={ids[name]: drawing.positions[v] for name, v in sources.items() if v in drawing.positions},
    )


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
        not re.search(r" [0-9]|^[0-9]+\.? |\.$", name)
        and not any(re.search(words, f" {name} ") for words in (WORDED, WORDS, WEIGHING + " "))
        and name.lower() != "budget"
    )
    if _PLAIN_NAME.fullmatch(name) and is_clear:
        return name
    return '"' + re.sub(r'["\\]', r"\\\g<0>", name).replace("\n", "\\n") + '"'
