"""Timing auto and its peers on one case, and cross-checking their answers."""

import gc
import statistics
import time
from dataclasses import dataclass, replace

import ssgviz
from tests.benchmarks import solver_peers
from tests.benchmarks.solver_suite import Case
from tests.solver_families import HARD

_REPEATS = 5
_REPEAT_WITHIN_SECONDS = 0.5


@dataclass(frozen=True)
class Entry:
    """`seconds` is the time-out when there was no proof, however long the solver overran it."""

    seconds: float
    weight: int | None
    proved: bool
    wrong: bool = False


@dataclass(frozen=True)
class Race:
    case: Case
    auto: Entry
    cp_sat: Entry
    highs: Entry
    handed_to: str

    @property
    def peer_seconds(self):
        return min(self.cp_sat.seconds, self.highs.seconds)

    @property
    def speed_up(self):
        return self.peer_seconds / self.auto.seconds

    @property
    def too_slow(self):
        behind_cp_sat = self.case.group not in HARD and self.auto.seconds > 1.5 * self.cp_sat.seconds + 0.02
        return behind_cp_sat or self.auto.seconds > 1.5 * self.peer_seconds + 0.05


def median_run(work, instance):
    """The median time of up to five runs, each on a fresh Instance, and the last result."""
    times = []
    while len(times) < _REPEATS and sum(times) < _REPEAT_WITHIN_SECONDS:
        fresh = replace(instance)
        gc.collect()
        start = time.perf_counter()
        result = work(fresh)
        times.append(time.perf_counter() - start)
    return statistics.median(times), result


def race(case, time_out):
    seconds, solution = median_run(
        lambda i: ssgviz.solve(i, case.problem, time_limit=time_out), case.instance
    )
    auto = Entry(seconds if solution.optimal else time_out, solution.weight, solution.optimal)
    cp_sat = _peer(solver_peers.cp_sat, case, solution, time_out, time_out)
    # Only the faster peer's time counts, so HiGHS need not run on once it is well behind.
    highs = _peer(solver_peers.highs, case, solution, min(time_out, 2 * cp_sat.seconds + 0.1), time_out)
    return Race(case, auto, cp_sat, highs, solution.algorithm)


def _peer(solve, case, solution, limit, time_out):
    """A set that fails the checker, or is "optimal" and yet beaten, proves nothing."""
    instance, sign = case.for_peers(), -1 if case.problem.startswith("maximal") else 1
    seconds, (chosen, proved) = median_run(lambda i: solve(i, case.problem, limit), instance)
    if chosen is None:
        return Entry(time_out, None, False)
    verdict = ssgviz.check(instance, case.problem, chosen)
    if verdict.feasible and sign * verdict.weight > sign * solution.bound:
        raise AssertionError(f"{case.name}, {case.problem}: a peer's {verdict.weight} beats auto's bound")
    if not verdict.feasible or (proved and sign * verdict.weight < sign * solution.weight):
        return Entry(time_out, None, False, wrong=True)
    return Entry(seconds if proved else time_out, verdict.weight, proved)
