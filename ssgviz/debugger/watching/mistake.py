"""The step at which the returned set went wrong for good."""

import operator
import re
from bisect import bisect_left
from collections.abc import Set
from itertools import accumulate, pairwise
from typing import NamedTuple

from ssgviz.algorithms.running.control import Control
from ssgviz.debugger.forcing import Best, best_between
from ssgviz.debugger.watching.film import Film
from ssgviz.model.checker import Fault, faults
from ssgviz.model.graph import Graph
from ssgviz.model.problems import Problem
from ssgviz.model.wording import count

History = list[tuple[int, frozenset[int]]]  # each value of a variable, with the moment that it got it

_MOST_FAULTS = 100
_MOST_NAMED = 8


class Mistake(NamedTuple):
    """`vertices` and `arcs` are the evidence to mark."""

    moment: int
    text: str
    vertices: Set[int] = frozenset()
    arcs: tuple[tuple[int, int], ...] = ()


def returned_variable(film: Film) -> str | None:
    """The variable that ends as the answer: the one named in a return line, or else the last alive."""
    last = {
        name: (i, value) for i, moment in enumerate(film.moments) for name, value in moment.variables.items()
    }
    leaving = (film.source[moment.place] for moment in film.moments[-3:] if moment.then is None)
    named = set(re.findall(r"\w+", " ".join(leaving)))
    alike = [name for name, (_, value) in last.items() if value.vertices == film.outcome and not value.single]
    return max(alike, key=lambda name: (name.split()[0] in named, last[name][0]), default=None)


def mistake_in(film: Film, graph: Graph, problem: Problem, best: Best, control: Control) -> Mistake | None:
    """None if the answer is right, or if no variable shows how it came about."""
    if film.cut or (name := returned_variable(film)) is None:
        return None
    history: History = []
    for i, moment in enumerate(film.moments):
        held = moment.variables[name].vertices if name in moment.variables else None
        if held is not None and (not history or held != history[-1][1]):
            history.append((i, held))
    chosen, end = history[-1][1], len(film.moments) - 1
    if broken := faults(graph, problem, chosen):
        return _lasting_fault(graph, name, history, broken, end)
    assert best.chosen is not None
    if best.proved and graph.weight(chosen) != graph.weight(best.chosen):
        return _lost_optimum(graph, problem, name, history, graph.weight(best.chosen), end, control)
    return None


def _only_grows(history: History) -> bool:
    return all(before <= after for (_, before), (_, after) in pairwise(history))


def _lasting_fault(graph: Graph, name: str, history: History, broken: list[Fault], end: int) -> Mistake:
    """The earliest of the answer's faults that was never mended."""

    def start_of(fault: Fault) -> int:
        for i in reversed(range(len(history))):
            held = history[i][1]
            unmet = all(u in held and v not in held for u, v in fault.arcs)
            if not (graph.weight(held) > graph.budget if fault.kind == "budget" else unmet):
                return i + 1
        return 0

    fault = min(broken[:_MOST_FAULTS], key=start_of)
    start = start_of(fault)
    # A set that starts too large and is whittled down was not wrong to start so, only to stop.
    if fault.kind == "not-maximal" or (start == 0 and not _only_grows(history)):
        return Mistake(end, f"It returns too soon. {fault.message}", {*fault.vertices}, fault.arcs)
    moment, held = history[start]
    if fault.kind == "budget":
        weight = graph.text(graph.weight(held))
        text = f"{name} now weighs {weight}, and stays over the budget {graph.budget_text}."
        return Mistake(moment, text, held - history[start - 1][1] if start else held)
    tails, missing = graph.set_text(u for u, _ in fault.arcs), graph.names[fault.vertices[0]]
    text = f"From here on {name} holds {tails}, which forces {missing}, but never {missing} itself."
    return Mistake(moment, text, {*fault.vertices}, fault.arcs)


def _lost_optimum(
    graph: Graph, problem: Problem, name: str, history: History, optimum: int, end: int, control: Control
) -> Mistake | None:
    """The first value whose lasting choices, to take or to drop, no optimal set shares."""
    values = [held for _, held in history]
    kept = list(accumulate(reversed(values), operator.and_))[::-1]
    to_come = list(accumulate(reversed(values), operator.or_))[::-1]
    seen = list(accumulate(values, operator.or_))
    never_chosen = frozenset() if _only_grows(history) else kept[0]
    choices = [(kept[i] - never_chosen, seen[i] - to_come[i]) for i in range(len(values))]
    bests: dict[int, Best] = {}

    def lost(i: int) -> bool:
        best = bests[i] = best_between(graph, problem, *choices[i], control)
        return best.chosen is None or graph.weight(best.chosen) != optimum

    first = bisect_left(range(len(values)), True, key=lost)
    if not all(best.proved for best in bests.values()):
        return None
    if first == len(values):
        return Mistake(
            end, f"It returns too soon: the optimum, {graph.text(optimum)}, was still within reach."
        )
    (taken, dropped), left = choices[first], bests[first].chosen
    fresh = (taken | dropped).difference(*choices[first - 1] if first else ())
    sides = {"holds": taken, "lacks": dropped}
    parts = [f"{verb} {_choices_text(graph, side, fresh)}" for verb, side in sides.items() if side]
    outlook = "No feasible set is like that"
    if left is not None:
        outlook = f"The best set like that weighs {graph.text(graph.weight(left))}"
    text = f"From here on {name} {' and '.join(parts)}. {outlook}, but the optimum is {graph.text(optimum)}."
    return Mistake(history[first][0], text, fresh)


def _choices_text(graph: Graph, vertices: frozenset[int], fresh: frozenset[int]) -> str:
    """Of many vertices, only those of this step are named."""
    if len(vertices) <= _MOST_NAMED or vertices <= fresh:
        return graph.set_text(vertices)
    earlier = count(len(vertices - fresh), "earlier vertex", "earlier vertices")
    return f"{graph.set_text(vertices & fresh)} with {earlier}" if vertices & fresh else earlier
