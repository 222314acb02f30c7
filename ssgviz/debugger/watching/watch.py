"""Runs a solver on one instance, and records how it went."""

from ssgviz.algorithms.running.control import Control
from ssgviz.debugger.forcing import best_of_all
from ssgviz.debugger.solvers.base import Case, Mishap, Solver
from ssgviz.debugger.solvers.function import FunctionSolver
from ssgviz.debugger.solvers.script import ScriptSolver
from ssgviz.debugger.verdict import Showing, title_of, verdict_of, verdict_step
from ssgviz.debugger.watching.film import Film, film_of
from ssgviz.debugger.watching.mistake import mistake_in
from ssgviz.debugger.watching.narration import narrate
from ssgviz.model.graph import Graph
from ssgviz.model.instance import Instance, graph_of
from ssgviz.model.problems import Problem
from ssgviz.trace.chips import without_chips
from ssgviz.trace.recorder import Recorder


def watch(solver: Solver, instance: Instance, problem: Problem, limit: float) -> Showing:
    """The solver has `limit` seconds, and so has the search for the optimum."""
    graph = graph_of(instance)
    film = _film(solver, Case.of(graph, instance.vertices), graph, limit)
    control = Control().within(limit)
    best = best_of_all(graph, problem, control)
    title = title_of(instance, problem, solver.name)
    if not film.moments:
        return verdict_of(graph, problem, film.outcome, best, title)
    trace = Recorder(title)
    trace.add_scene(graph, "Your solver").explain_arcs(problem)
    mistake = mistake_in(film, trace.scene.spoken, problem, best, control)
    showing = verdict_step(trace, narrate(trace, film, mistake), problem, film.outcome, best)
    if mistake is None:
        return showing._replace(report="\n".join([showing.report, *showing.trace["notes"]]))
    place = film.moments[mistake.moment].place
    where = f"It goes wrong at step {mistake.moment + 1:,}, line {place[1]}: {film.source[place].strip()}"
    return showing._replace(detail=where, report=f"{showing.report}\n{where}\n{without_chips(mistake.text)}")


def _film(solver: Solver, case: Case, graph: Graph, limit: float) -> Film:
    """Only Python can be watched; any other program just gives its answer."""
    if isinstance(solver, FunctionSolver):
        return film_of(solver, case, graph.names, limit)
    if isinstance(solver, ScriptSolver):
        film = solver.perform(film_of, limit, case, graph.names, limit)
        return Film(solver.name, film, {}, []) if isinstance(film, Mishap) else film
    return Film(solver.name, solver.answers([case], limit)[0].outcome, {}, [])
