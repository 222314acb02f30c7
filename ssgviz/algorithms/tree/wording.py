"""The pseudocode of the tree DP, and words for its rows."""

from functools import cache

from ssgviz.algorithms.tree.plan import Operation
from ssgviz.algorithms.tree.states import FOREST, IN, State
from ssgviz.model.graph import Graph
from ssgviz.model.problems import Problem
from ssgviz.model.wording import shortened
from ssgviz.trace.recorder import Pseudocode

_CROSSING = {
    "ssg": ("forbid u in with x out",),
    "ssgw": ("u and x out: x misses one",),
    "maximal-ssg": ("forbid u in with x out;", "u and x out: u is blocked"),
    "maximal-ssgw": ("u and x out: x misses one more,", "and blocks u if u is its only one"),
}
_ACCEPTING = {
    "ssgw": "c out must be a source or miss one",
    "maximal-ssg": "c out must be blocked or weigh ≥ t",
    "maximal-ssgw": "c out must miss what its label says, and be blocked or weigh ≥ t",
}


@cache
def pseudocode(problem: Problem, trimming: bool) -> Pseudocode:
    indent = "  " if problem.maximal else ""
    lines = {"root": "root each tree at its first vertex"}
    if problem.maximal:
        lines |= {
            "thresholds": "for each threshold t, from the largest that has a set within B:",
            "stop": "  stop if B − t + 1 ≥ best",
        }
    body = {
        "vertices": "for each vertex v, children first:",
        "start": "  R⁺(v) ← {w(v)};  R⁻(v) ← {0}",
        "children": "  for each child c, by the arc (u, x):",
        **{f"cross{i}": f"    {text}" for i, text in enumerate(_CROSSING[problem.id])},
        **({"accept": f"    {_ACCEPTING[problem.id]}"} if problem.id in _ACCEPTING else {}),
        "merge": "    row of v ← row of v + row of c, ≤ B",
        **({"trim": "    keep one total in each bucket"} if trimming else {}),
        "join": "R ← the roots' rows, added up",
        "read": "best ← least total of R in (B − t, B]" if problem.maximal else "best ← largest total of R",
    }
    lines |= {key: indent + text for key, text in body.items()}
    lines |= {"back": "trace best back to its vertices", "answer": "return that set"}
    return Pseudocode(f"{'FPTAS' if trimming else 'Tree DP'} for {problem.name}", **lines)


def row_label(problem: Problem, op: Operation, state: State, graph: Graph, last: bool) -> str:
    """A short name, such as "R⁺ a·b" for a once its child b is merged."""
    vertex, child = (shortened(graph.names[v], 14) for v in (op.vertex, op.child))
    if state == FOREST:
        return "R" if last else f"R ‥{vertex}"
    subject = vertex if op.kind == "start" else f"{vertex}·{child}"
    if state == IN:
        return f"R⁺ {subject}"
    tags = []
    if problem.weak and graph.predecessors[op.vertex]:
        out_of = "1" if state.label == "one" else "2+"
        tags.append(f"{state.missing} of {out_of} out" if problem.maximal else ("due", "free")[state.missing])
    if not state.blocked:
        tags.append("open")
    return f"R⁻ {subject}" + (f" ({', '.join(tags)})" if tags else "")


def row_meaning(problem: Problem, state: State, vertex: str, scope: str, source: bool) -> str:
    """Completes "The totals of …"."""
    if state == FOREST:
        return f"the allowed sets within {scope}"
    if state == IN:
        return f"sets within {scope} that hold {vertex}"
    facts = []
    if problem.weak and not source:
        seen = ("no in-neighbour", "one in-neighbour", "two or more in-neighbours")[state.missing]
        if state.label == "out":
            facts.append("an in-neighbour out too" if state.missing else "no in-neighbour out yet")
        else:
            facts.append(f"{seen} out so far, of {'exactly one' if state.label == 'one' else 'several'}")
    if not state.blocked:
        facts.append(f"nothing yet that blocks adding {vertex}")
    return f"sets within {scope} that leave {vertex} out" + (f", with {' and '.join(facts)}" if facts else "")


def crossing_reason(problem: Problem, op: Operation, state: State, vertex: str, child: str) -> str:
    """What the arc between a vertex and its child allows in this row."""
    arc = f"{vertex} → {child}" if op.needs_child else f"{child} → {vertex}"
    if problem.weak:
        return f"Across {arc}"
    if state == IN and op.needs_child:
        return f"{vertex} needs {child}, so with {vertex} in, {child} is in"
    if state != IN and not op.needs_child:
        return f"{child} needs {vertex}, so with {vertex} out, {child} is out"
    if problem.maximal:
        return f"Across {arc}"
    return f"With {vertex} {'in' if state == IN else 'out'}, the arc {arc} leaves {child} free"
