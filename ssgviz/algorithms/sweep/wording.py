"""The pseudocode of the sweep, and the reasons that its steps give."""

from functools import cache

from ssgviz.algorithms.sweep.demands import demands_of, marks_of
from ssgviz.algorithms.sweep.keys import Open
from ssgviz.algorithms.sweep.plan import Plan
from ssgviz.algorithms.sweep.table import Key, Move, Table
from ssgviz.model.graph import Graph
from ssgviz.model.problems import Problem
from ssgviz.trace.recorder import Pseudocode

_FIRST = {"ssgw": "each after its feeders", "maximal-ssgw": "each before its feeders"}
_LEAVE = {
    "ssg": "leave v out: copy the row, and rule out all that needs v",
    "maximal-ssg": (
        "leave v out if it is ruled out or weighs t or more: copy the row, rule out all that needs v"
    ),
    "ssgw": "leave v out if it is excused or has no feeder: copy the row, and excuse all that v feeds",
    "maximal-ssgw": "leave v out if it is barred or weighs t or more: copy the row, promise a feeder out",
}
_TAKE = {"ssgw": "take v", "maximal-ssgw": "take v unless that breaks a promise"}
_KEYED = {"ssgw": "what they excuse", "maximal-ssgw": "what they promise"}
_KEY = {
    "ssgw": "the later vertices that are excused: a feeder of theirs is out, so nothing forces them",
    "maximal-ssgw": (
        "their promises: a vertex left out promises that a later feeder stays out too, or it would be forced"
    ),
}


def order_words(problem: Problem) -> str:
    return _FIRST.get(problem.id, "each after all that it needs")


def key_definition(problem: Problem) -> str:
    return _KEY.get(problem.id, "the later vertices that are ruled out, because they need one that is out")


@cache
def pseudocode(problem: Problem) -> Pseudocode:
    lines = {} if problem.weak else {"drop": "drop each vertex that exceeds B with all that it needs"}
    lines["order"] = f"order the vertices, {order_words(problem)}"
    if problem.maximal:
        lines |= {
            "thresholds": "for each threshold t, largest first:",
            "stop": "  stop if its window cannot beat the best",
        }
    body = {
        "start": "start with the row {0}",
        "vertex": "for each vertex v in order, and each row:",
        "leave": f"  {_LEAVE[problem.id]}",
        "take": f"  {_TAKE.get(problem.id, 'take v unless it is ruled out')}: shift the row by its weight",
        "unite": f"  unite the new rows with the same key: {_KEYED.get(problem.id, 'what they rule out')}",
        "read": f"take the last row's {'least total in the window' if problem.maximal else 'largest total'}",
    }
    lines |= {key: "  " * problem.maximal + text for key, text in body.items()}
    lines |= {"back": "trace that total back to its vertices", "answer": "return them"}
    return Pseudocode(f"Sweep DP for {problem.name}", **lines)


def vertex_role(table: Table, said: Graph, i: int) -> str:
    """What the arcs and the threshold mean for vertex i, whatever the row."""
    plan, v = table.plan, table.plan.order[i]
    later = said.set_text([plan.order[j] for j in plan.later[i]], 2)
    one, light = len(plan.later[i]) == 1, table.light >> i & 1
    if not plan.problem.weak:
        if light:
            return "It is lighter than t, so it must be taken wherever it is not ruled out."
        if plan.later[i]:
            beyond = ", and all that needs those" * any(plan.later[j] for j in plan.later[i])
            return f"Leaving it out rules out {later}, which need{'s' * one} it{beyond}."
        return "No later vertex needs it, so neither choice adds to the key."
    if not plan.problem.maximal:
        may = (
            "It may stay out only where it is excused"
            if said.predecessors[v]
            else "It has no feeder to force it"
        )
        return f"{may}; " + (
            f"leaving it out excuses {later}, which it feeds." if plan.later[i] else "it feeds nothing."
        )
    if light:
        return (
            "It is lighter than t, so it may stay out only where it is barred: adding it would force a "
            "vertex that is out."
        )
    if plan.later[i]:
        return (
            "Left out, it must not be forced, so it promises that "
            f"{'its feeder' if one else 'one of its feeders'} {later} stays out."
        )
    return "It has no feeder to force it, so leaving it out promises nothing."


def options_in(table: Table, i: int, key: Key) -> set[bool]:
    """Whether vertex i may be taken, or left out, in a row; the budget aside."""
    return {taken for taken, _ in table.plan.rule.moves(i, key, table.light)}


def option_reason(table: Table, said: Graph, i: int, key: Key) -> str:
    """Why vertex i has those options in a row, as a clause."""
    plan, options = table.plan, options_in(table, i, key)
    v = plan.order[i]
    name, named = (
        said.names[v],
        {kind for kind, those in marks_of(demands_of(plan, key)).items() if v in those},
    )
    if isinstance(key, Open):
        if len(options) == 2:
            light = table.light >> i & 1
            return f"a promise bars {name}" if light else f"{name} weighs at least t and breaks no promise"
        if options != {True}:
            return f"{'taking' if options else 'either choice for'} {name} would break a promise"
        if table.light >> i & 1 and not named & {"one", "held"}:
            return f"{name} is lighter than t and no promise bars it"
        return f"leaving {name} out would break a promise"
    if plan.problem.weak:
        if named:
            return f"{name} is excused by a feeder that is out"
        return f"all feeders of {name} are in" if said.predecessors[v] else f"{name} has no feeder"
    if named:
        return f"{name} needs a vertex that is out"
    if options == {True}:
        return f"{name} is lighter than t and could join"
    return f"all that {name} needs is in" if said.successors[v] else f"{name} needs nothing"


def move_reason(table: Table, said: Graph, i: int, move: Move) -> str:
    """Why a row may make this move, and what that does to its key, as a clause."""
    plan, name = table.plan, said.names[table.plan.order[i]]
    free, reason = len(options_in(table, i, move.key)) == 2, option_reason(table, said, i, move.key)
    if move.taken:
        if free and plan.problem.weak:
            return (
                f"{name} may be taken, which "
                f"{'breaks no promise' if plan.problem.maximal else 'excuses nothing'}"
            )
        return f"{reason}, so it {'may' if free else 'must'} be taken"
    if plan.problem.weak:
        effect = "promises that a feeder does too" if plan.problem.maximal else "excuses all that it feeds"
        return f"{reason}, so it {'may' if free else 'must'} stay out" + f", which {effect}" * bool(
            plan.later[i]
        )
    if not free:
        return f"{reason}, so it must stay out"
    may = f"{name} weighs at least t, so it" if plan.problem.maximal else name
    return f"{may} may stay out" + ", which rules out all that needs it" * bool(plan.later[i])


def threshold_text(plan: Plan, graph: Graph, threshold: int) -> str:
    at_least = [weight for weight in graph.weights if weight >= threshold * plan.unit]
    return graph.text(min(at_least)) if at_least else "∞"
