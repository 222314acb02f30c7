"""Running one CpModel under a Control."""

import math
import os
import threading
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from queue import Empty, SimpleQueue
from typing import TYPE_CHECKING

from ssgviz.algorithms.running.control import Control

if TYPE_CHECKING:
    from ortools.sat.python.cp_model import CpModel

_POLL_SECONDS = 0.02
_GRACE_SECONDS = 0.1
_LONGEST_SECONDS = 1e7
_MOST_WORKERS = 8
# The presolve of OR-Tools 9.15 misbehaves from coefficients of about 10^7; near 10^9 it proves wrong optima.
_PRESOLVE_BELOW = 1 << 22

# A tuning: every clause goes into the linear relaxation at once, and little else is tried.
BY_LINEAR_BOUNDS: dict[str, object] = {
    "num_workers": 1,
    "linearization_level": 2,
    "cut_level": 0,
    "add_lp_constraints_lazily": False,
    "max_presolve_iterations": 1,
    "cp_model_probing_level": 0,
    "symmetry_level": 0,
}
# For dense graphs, whose relaxation is some way off until many rounds of cuts have tightened it.
BY_CUTS = BY_LINEAR_BOUNDS | {
    "cut_level": 1,
    "max_cut_rounds_at_level_zero": 20,
    "cp_model_probing_level": 2,
    "max_presolve_iterations": 3,
}


@dataclass(frozen=True)
class Outcome:
    """`values[variable.index]` is the best solution, if one was found.

    If `proved`, that solution is optimal, or there is none. Otherwise the control expired first.
    """

    values: Sequence[int] | None
    proved: bool


def run_model(
    model: "CpModel",
    control: Control,
    *,
    repeatable: bool = False,
    largest_coefficient: int = 1,
    tuning: Mapping[str, object] | None = None,
    on_solution: Callable[[Sequence[int]], None] = lambda values: None,
    on_bound: Callable[[float], None] = lambda bound: None,
) -> Outcome:
    """Solve `model` until the control expires. A `repeatable` search has one worker, so no races.

    Pass the `largest_coefficient` of any linear constraint if it may be in the millions.
    `tuning` sets further parameters of the solver by name.
    The solver gets a thread of its own while the caller's thread watches the control and runs the callbacks.
    """
    from ortools.sat.python import cp_model

    if control.expired():
        return Outcome(None, False)
    events: SimpleQueue[list[int] | float | None] = SimpleQueue()
    solver, statuses = cp_model.CpSolver(), []
    parameters = {
        "max_time_in_seconds": min(control.remaining(), _LONGEST_SECONDS),
        "num_workers": 1 if repeatable else min(os.cpu_count() or 1, _MOST_WORKERS),
        "cp_model_presolve": largest_coefficient < _PRESOLVE_BELOW,
        "catch_sigint_signal": False,
        # The gap is measured in doubles, which past 2^53 would call a near miss optimal.
        "absolute_gap_limit": 0,
    }
    for name, value in {**parameters, **(tuning or {})}.items():
        setattr(solver.parameters, name, value)
    solver.best_bound_callback = events.put

    class Listener(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self) -> None:
            events.put(list(self.response_proto.solution))

    def work() -> None:
        try:
            statuses.append(solver.solve(model, Listener()))
        finally:
            events.put(None)

    threading.Thread(target=work, name="cp-sat").start()
    values, give_up_at = None, math.inf
    try:
        # Presolve can ignore a stop for seconds on a huge model; the thread is then left to wind down.
        while time.monotonic() < give_up_at:
            if control.expired():
                solver.stop_search()  # repeated, because a stop that comes before the start is lost
                give_up_at = min(give_up_at, time.monotonic() + _GRACE_SECONDS)
            try:
                event = events.get(timeout=_POLL_SECONDS)
            except Empty:
                continue
            if event is None:
                break
            if isinstance(event, list):
                values = event
                on_solution(event)
            else:
                on_bound(event)
        else:
            return Outcome(values, False)
    finally:
        solver.parameters.max_time_in_seconds = 0
        solver.stop_search()
    if not statuses or statuses[0] == cp_model.MODEL_INVALID:
        raise AssertionError(f"CP-SAT refused the model: {model.validate()}")
    if statuses[0] in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        values = list(solver.response_proto.solution)
    return Outcome(values, statuses[0] in (cp_model.OPTIMAL, cp_model.INFEASIBLE))
