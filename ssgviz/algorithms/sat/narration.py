"""The steps of a CP-SAT run: the model in words, then each incumbent and bound as it arrives."""

from collections.abc import Sequence, Set

from ssgviz.algorithms.arguments.bounds import gap_figure
from ssgviz.model.graph import Graph
from ssgviz.model.problems import Problem
from ssgviz.model.wording import count
from ssgviz.trace.recorder import Pseudocode, Recorder

_MOST_BOUND_STEPS = 200


def _pseudocode(problem: Problem, cuts: bool) -> Pseudocode:
    lines = {
        "variables": "make a yes/no variable for each vertex",
        "arcs": "require a vertex if all its feeders are in"
        if problem.weak
        else "require all that a chosen vertex needs",
        "budget": "require a total of at most B",
    }
    if problem.maximal:
        lines["maximal"] = "require that no single vertex can join"
    lines["search"] = "search until the bound meets the best:"
    if cuts:
        lines["cut"] = "  cut off a set that can still grow"
    lines |= {
        "incumbent": f"  keep each {'lighter' if problem.maximal else 'heavier'} set found",
        "bound": f"  {'raise' if problem.maximal else 'lower'} the proved bound",
        "answer": "return the best",
    }
    return Pseudocode("CP-SAT", **lines)


class Narrator:
    def __init__(self, trace: Recorder, graph: Graph, problem: Problem) -> None:
        self.trace, self.graph, self.problem = trace, trace.scene.spoken, problem
        self._bound_steps = 0
        self._side = "least" if problem.maximal else "most"

    def model(self) -> None:
        trace, graph, problem = self.trace, self.graph, self.problem
        trace.code(_pseudocode(problem, cuts=problem.maximal and graph.sinks_first is None))
        trace.legend(
            incumbent=("best so far", "chosen"), stated=("constrained", "focus"), grows=("can join", "extra")
        )
        trace.scene.clear()
        trace.gauge(0)
        self._plot(None, 0 if problem.maximal else graph.budget)
        variables = count(graph.n, "yes/no variable")
        trace.step(
            "variables",
            f"CP-SAT is a general solver, so the problem must be spelled out for it. It gets {variables}, "
            "one for each vertex, to say whether it is in the set S.",
            phase="Model",
        )
        self._arcs()
        trace.paint(stated=())
        aim = "small" if problem.maximal else "large"
        trace.step(
            "budget",
            f"One rule keeps the total of S within B = {graph.budget_text}, and the goal is to make it as "
            f"{aim} as possible.",
        )
        if problem.maximal:
            blocked = "force another vertex" if problem.weak else "need a vertex outside S"
            trace.step(
                "maximal",
                f"So that S cannot grow, each vertex must be in S, or {blocked}, or weigh more than the "
                "room left.",
            )

    def start(self, best: Set[int] | None, bound: int) -> None:
        graph = self.graph
        known = ""
        if best is not None:
            self._show(best)
            known = f", and a set of weight {graph.text(graph.weight(best))} to beat"
        self._plot(best, bound)
        text = (
            f"A bound is a total that no set can beat. The search starts with a simple one, that the optimum "
            f"is at {self._side} {graph.text(bound)}{known}."
        )
        self.trace.step("search", text, phase="Search")

    def incumbent(self, best: Set[int], bound: int) -> None:
        graph = self.graph
        self._show(best)
        self._plot(best, bound)
        text = f"{graph.set_text(best)} weighs {graph.text(graph.weight(best))}, the best so far."
        self.trace.step("incumbent", text, improved=True)

    def bound(self, best: Set[int] | None, bound: int) -> None:
        met = best is not None and self.graph.weight(best) == bound
        self._bound_steps += 1
        if self._bound_steps > _MOST_BOUND_STEPS and not met:
            self.trace.note("The bound moved many times, so its later moves have no step of their own.")
            return
        self._show(best or set())
        self._plot(best, bound)
        ending = ", which the best set meets" if met else ""
        self.trace.step(
            "bound", f"CP-SAT proves that the optimum is at {self._side} {self.graph.text(bound)}{ending}."
        )

    def cut(self, candidate: Set[int], extension: Sequence[int]) -> None:
        graph = self.graph
        self._show(candidate)
        self.trace.paint(grows=extension)
        self.trace.step(
            "cut",
            f"No single vertex can join {graph.set_text(candidate)}, but {graph.set_text(extension)} can "
            "together, so a new rule cuts this set off.",
        )

    def _arcs(self) -> None:
        trace, graph, names = self.trace, self.graph, self.graph.names
        if not graph.arcs:
            trace.step("arcs", "There are no arcs, so no variable constrains another.")
            return
        u, v = graph.arcs[0]
        forcers = graph.predecessors[v] if self.problem.weak else [u]
        trace.paint(stated=[v, *forcers, *trace.scene.arc_elements((each, v) for each in forcers)])
        if self.problem.weak:
            clauses = count(sum(map(bool, graph.predecessors)), "rule")
            text = f"The arcs give {clauses}, such as: if S holds {graph.set_text(forcers)}, it holds"
        else:
            text = f"The arcs give {count(len(graph.arcs), 'rule')}, such as: if S holds {names[u]}, it holds"
        trace.step("arcs", f"{text} {names[v]}.")

    def _show(self, chosen: Set[int]) -> None:
        self.trace.paint(incumbent=chosen, grows=())
        self.trace.gauge(self.graph.weight(chosen))

    def _plot(self, best: Set[int] | None, bound: int) -> None:
        self.trace.figure(gap_figure(self.graph, self.problem, best, bound).record)
