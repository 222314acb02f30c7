"""The pseudocode of the tree DP, and words for its rows."""

from collections.abc import Sequence
from functools import cache

from ssgviz.algorithms.tree.plan import Operation
from ssgviz.algorithms.tree.states import FOREST, IN, State
from ssgviz.model.graph import Graph
from ssgviz.model.problems import Problem
from ssgviz.model.wording import as_name, shortened
from ssgviz.trace.recorder import Pseudocode

_CROSSING = {
    "ssg": "what a chosen vertex needs is in",
    "ssgw": "note whether a vertex has a feeder that is out",
    "maximal-ssg": "what a chosen vertex needs is in; a vertex is barred if something that it needs is out",
    "maximal-ssgw": "count the feeders that are out; the only one is barred, as it would force its vertex",
}
_ACCEPTING = {
    "ssgw": "the child may be out only if it has no feeder, or one that is out",
    "maximal-ssg": "the child may be out only if it is barred or weighs t or more",
    "maximal-ssgw": "the child may be out only if unforced, and barred or weighing t or more",
}
# By a state's label, and how many feeders are out so far.
_FEEDERS_OUT = {
    "out": ("no feeder out yet", "some feeder out"),
    "one": ("1 feeder to be out", "just 1 feeder is out"),
    "many": ("2+ feeders to be out", "1 feeder out, more to come", "2+ feeders are out"),
}
_MOST_NAME = 12


@cache
def pseudocode(problem: Problem, trimming: bool) -> Pseudocode:
    indent = "  " if problem.maximal else ""
    lines = {"root": "hang each tree from a root"}
    if problem.maximal:
        lines |= {
            "thresholds": "for each threshold t, largest first:",
            "stop": "  stop if its window cannot beat the best",
        }
    body = {
        "start": "for each vertex, from the leaves up: start a row for it in, and one for it out",
        "children": "  merge each child, obeying the arc:",
        "cross": f"    {_CROSSING[problem.id]}",
        **({"accept": f"    {_ACCEPTING[problem.id]}"} if problem.id in _ACCEPTING else {}),
        "merge": "    add each total of the vertex to each total of the child, up to B",
        **({"trim": "    keep one total in each bucket"} if trimming else {}),
        "join": "gather the roots' rows in a last row",
        "read": "take its least total in the window" if problem.maximal else "take its largest total",
    }
    lines |= {key: indent + text for key, text in body.items()}
    lines |= {"back": "trace that total back to its vertices", "answer": "return them"}
    return Pseudocode(f"{'FPTAS' if trimming else 'Tree DP'} for {problem.name}", **lines)


def group_heading(graph: Graph, op: Operation, children: Sequence[int], last: bool) -> str:
    """What a run of rows covers. `children` are those of the vertex that are merged so far."""
    vertex = shortened(as_name(graph.names[op.vertex]), 2 * _MOST_NAME)
    if op.kind == "join":
        return "the whole graph" if last else f"the trees up to that of {vertex}"
    if op.kind == "start":
        return f"{vertex} alone"
    latest = [shortened(as_name(graph.names[child]), _MOST_NAME) for child in children[-2:]]
    if len(children) > 2:
        return f"{vertex} with {len(children)} subtrees, lastly that of {latest[-1]}"
    return f"{vertex} with the subtree{'s' * (len(children) > 1)} of {' and '.join(latest)}"


def row_facts(problem: Problem, graph: Graph, v: int, state: State, light: bool) -> str:
    """What tells the rows of a vertex that is out apart. A `light` vertex weighs less than the threshold."""
    if state in (FOREST, IN):
        return ""
    facts = [_FEEDERS_OUT[state.label][state.missing]] if problem.weak and graph.predecessors[v] else []
    return ", ".join(facts + ["barred" if state.blocked else "not barred yet"] * light)


def row_name(graph: Graph, v: int, state: State, facts: str) -> str:
    if state == FOREST:
        return "any allowed set"
    name = shortened(as_name(graph.names[v]), _MOST_NAME)
    return f"{name} in" if state == IN else f"{name} out{', ' * bool(facts)}{facts}"


def row_meaning(
    problem: Problem, said: Graph, v: int, state: State, scope: str, threshold: str | None
) -> str:
    """Completes "The total weights of …". There is a `threshold` if the problem is a maximal one."""
    rest = f"; no other vertex lighter than t = {threshold} can be added" if threshold else ""
    if state == FOREST:
        return f"the allowed sets within {scope}{rest.replace(' other', '')}"
    if state == IN:
        return f"the allowed sets within {scope} that hold {said.names[v]}{rest.replace(' other', '')}"
    facts = []
    if problem.weak and said.predecessors[v]:
        seen = ("no feeder", "one feeder", "two or more feeders")[state.missing]
        if state.label == "out":
            facts.append("a feeder of it out too" if state.missing else "no feeder of it out so far")
        else:
            facts.append(
                f"{seen} out so far, of {'exactly one' if state.label == 'one' else 'several'} in the end"
            )
    if not state.blocked:
        facts.append("no arc barring it yet")
    return (
        f"the allowed sets within {scope} without "
        f"{said.names[v]}{', with ' * bool(facts)}{' and '.join(facts)}{rest}"
    )


def crossing_reason(problem: Problem, said: Graph, op: Operation, state: State) -> str:
    """What the arc between a vertex and its child allows in this row."""
    vertex, child = said.names[op.vertex], said.names[op.child]
    if problem.weak:
        if op.needs_child and state == IN:
            if len(said.predecessors[op.child]) == 1:
                return f"{vertex} is the only feeder of {child} and is in, so {child} is forced"
            return f"{vertex} feeds {child} and is in, so {child} may be out only with another feeder out"
        if op.needs_child:
            barring = f"; if no other feeder of {child} is out, that bars {vertex}" * problem.maximal
            return f"{vertex} is out, so {child} now has a feeder out and is not forced{barring}"
        if state == IN:
            return f"{child} feeds {vertex}, which is in anyway, so {child} may be in or out"
        if not state.missing:
            return f"{child} feeds {vertex}, and this row has no feeder out, so {child} is in"
        return f"{child} feeds {vertex}, and this row has some feeder out: {child}, or one merged before"
    if state == IN and op.needs_child:
        return f"{vertex} needs {child}, so with {vertex} in, {child} must be in"
    if state == IN:
        return f"{child} needs {vertex}, which is in, so {child} may be in or out"
    if not op.needs_child:
        return f"{child} needs {vertex}, so with {vertex} out, {child} must be out"
    if not state.blocked:
        return f"{vertex} could still join only if {child}, which it needs, is in"
    barring = f", and {child} out bars {vertex} from joining" * problem.maximal
    return f"{vertex} is out and so needs nothing: {child} may be in or out{barring}"
