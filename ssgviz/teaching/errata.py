"""Three recurrences exactly as the preprint prints them, to show where they fail. They are not solvers."""

from collections.abc import Callable
from dataclasses import dataclass

from ssgviz.algorithms.runner import run_checked
from ssgviz.algorithms.running.base import Run
from ssgviz.algorithms.tree import tree_dp
from ssgviz.model.checker import faults
from ssgviz.model.closure import reachable
from ssgviz.model.graph import Graph
from ssgviz.model.instance import Instance, graph_of
from ssgviz.model.problems import PROBLEMS
from ssgviz.trace.record import Trace
from ssgviz.trace.recorder import Pseudocode, Recorder

# A row: for each total within budget, one set that the rule claims for it.
Row = dict[int, frozenset[int]]
_NOTHING: Row = {0: frozenset()}


@dataclass(frozen=True)
class Printed:
    """What a printed rule returns, and its working as (pseudocode line, sentence, vertices in view)."""

    chosen: frozenset[int]
    working: list[tuple[str, str, list[int]]]


def _add(graph: Graph, first: Row, second: Row) -> Row:
    return {a + b: s | t for a, s in first.items() for b, t in second.items() if a + b <= graph.budget}


def _alone(graph: Graph, v: int) -> Row:
    return _add(graph, _NOTHING, {graph.weights[v]: frozenset([v])})


def _totals(row: Row) -> str:
    return "{" + ", ".join(map(str, sorted(row))) + "}" if row else "∅"


def _ssg_rows(graph: Graph, v: int, within: set[int], swapped: bool) -> tuple[Row, Row]:
    """R⁺ and R⁻ of v's tree, which is taken out of `within`. `swapped` is the printed one-child rule."""
    within.discard(v)
    plus, minus = _alone(graph, v), _NOTHING
    children = [c for c in (*graph.successors[v], *graph.predecessors[v]) if c in within]
    for child in children:
        child_plus, child_minus = _ssg_rows(graph, child, within, swapped)
        needed, either = child in graph.successors[v], child_minus | child_plus
        plus = _add(graph, plus, child_plus if needed != (swapped and len(children) == 1) else either)
        minus = _add(graph, minus, either if needed else child_minus)
    return plus, minus


def proposition_2(graph: Graph) -> Printed:
    """The table's step for one child, rooted at the first vertex."""
    plus, minus = _ssg_rows(graph, 0, set(range(graph.n)), swapped=True)
    either, root = minus | plus, graph.names[0]
    text = (
        f"{root} needs its only child, yet the printed line lets R⁺ of {root} build "
        "on any row of that child, "
        f"so R⁺ = {_totals(plus)} and R⁻ = {_totals(minus)}."
    )
    return Printed(either[max(either)], [("rule", text, [0])])


def proposition_3(graph: Graph) -> Printed:
    """Take the lightest sink each time; for each k keep those before it, and refuse the k-th."""
    taken: list[int] = []
    found, working = [], []
    while len(taken) < graph.n and graph.weight(taken) <= graph.budget:
        sinks = [v for v in range(graph.n) if v not in taken and set(graph.successors[v]) <= set(taken)]
        refused = min(sinks, key=graph.weights.__getitem__)
        rest = set(range(graph.n)) - set(taken) - reachable(graph.predecessors, [refused])
        row: Row = {graph.weight(taken): frozenset(taken)}
        while rest:
            plus, minus = _ssg_rows(graph, min(rest), rest, swapped=False)
            row = _add(graph, row, minus | plus)
        floor = graph.budget - graph.weights[refused]
        counted = sorted(total for total in row if total > floor)
        found += [row[total] for total in counted[:1]]
        text = (
            f"With {graph.set_text(taken)} kept and {graph.names[refused]} refused, the "
            f"totals are {_totals(row)}; "
            f"{f'the least above {floor} is {counted[0]}' if counted else f'none is above {floor}'}."
        )
        working.append(("rule", text, [refused]))
        taken.append(refused)
    return Printed(min(found, key=graph.weight), working)


def proposition_4(graph: Graph) -> Printed:
    """Any totals of any children, with or without the root, on a tree whose arcs point to the root."""

    def totals(v: int) -> Row:
        row = _NOTHING | _alone(graph, v)
        for child in graph.predecessors[v]:
            row = _add(graph, row, totals(child))
        return row

    root = next(v for v in range(graph.n) if not graph.successors[v])
    row = totals(root)
    text = (
        f"The printed rule may leave the root {graph.names[root]} out even when all its children are in, "
        f"so P = {_totals(row)}."
    )
    return Printed(row[max(row)], [("rule", text, [root])])


@dataclass(frozen=True)
class Erratum:
    title: str
    witness: Instance
    printed: Callable[[Graph], Printed]
    rule: str


def _witness(title: str, problem: str, weights: list[int], arcs: str, budget: int) -> Instance:
    pairs = tuple((arc[0], arc[1]) for arc in arcs.split())
    return Instance(dict(zip("abcde", weights, strict=False)), pairs, budget, problem, f"Witness for {title}")


ERRATA = (
    Erratum(
        "Proposition 2",
        _witness("Proposition 2", "ssg", [1, 2], "ab", 1),
        proposition_2,
        "if v needs its only child: R⁺, the row for v in, is its weight plus any total of the child",
    ),
    Erratum(
        "Proposition 3",
        _witness("Proposition 3", "maximal-ssg", [1, 5, 2, 2, 2], "ab db eb dc", 8),
        proposition_3,
        "take vertices lightest first; for each in turn, keep those before it, refuse it, and find the "
        "least total that leaves it no room",
    ),
    Erratum(
        "Proposition 4",
        _witness("Proposition 4", "ssgw", [1, 2], "ab", 1),
        proposition_4,
        "P, the row of a vertex, holds any totals of its children, with or without the vertex",
    ),
)


def erratum_trace(erratum: Erratum) -> tuple[str, Trace]:
    """A headline, and one trace: the printed rule, the checker's objection, then the corrected rule."""
    graph, problem = graph_of(erratum.witness), PROBLEMS[erratum.witness.problem or ""]
    trace = Recorder(f"{erratum.title}, as printed and corrected")
    trace.add_scene(graph, "As printed").explain_arcs(problem)
    said = trace.scene.spoken
    trace.code(
        Pseudocode(
            f"{erratum.title} as printed",
            rule=erratum.rule,
            answer="return the best total's set",
            check="(run the checker on it)",
        )
    )
    trace.legend(
        current=("this vertex", "focus"),
        claimed=("the printed rule's set", "chosen"),
        fault=("violation", "bad"),
    )
    printed = erratum.printed(said)
    for number, (line, text, vertices) in enumerate(printed.working):
        trace.paint(current=vertices)
        trace.listing(
            "The printed rule's working",
            (),
            [(each,) for _, each, _ in printed.working[: number + 1]],
            number,
        )
        trace.step(line, text, phase=None if number else "As printed")
    weight = graph.weight(printed.chosen)
    trace.paint(current=(), claimed=printed.chosen)
    trace.gauge(weight)
    trace.step("answer", f"The printed rule answers {weight}, with the set {said.set_text(printed.chosen)}.")
    fault = faults(said, problem, printed.chosen)[0]
    trace.paint(fault=[*fault.vertices, *trace.scene.arc_elements(fault.arcs)])
    trace.step("check", f"The checker objects: {fault.message}", phase="Checker")
    trace.clear()
    corrected = run_checked(tree_dp.ALGORITHM, graph, Run(problem, trace=trace))
    trace.scene.record["title"] = "Corrected"
    return f"As printed {weight}, corrected {graph.weight(corrected.chosen)}", trace.finish()
