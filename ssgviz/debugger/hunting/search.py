"""The hunt: find a failure, shrink it, and then look for a smaller one elsewhere."""

import math
import time
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from random import Random

from ssgviz.debugger.hunting.cases import HEAVIEST_LISTED, MOST_LISTED, listed_cases, random_case, varied
from ssgviz.debugger.hunting.claim import Claim
from ssgviz.debugger.hunting.shrinking import fewer_arcs, fewer_vertices, simpler, size
from ssgviz.debugger.hunting.trial import FEW_VERTICES, HEAVIEST, LIGHT, MOST_VERTICES, Failure, Trial
from ssgviz.debugger.solvers.base import Case, Solver
from ssgviz.model.wording import count

DEFAULT_SECONDS = 10.0
_GROWTH = 4  # vertices a round
# How many cases of each size a round has, in units of the solver's pace. Most mistakes show by 4 vertices.
_LISTED_SHARES = {1: 2, 2: 8, 3: 24}
_RANDOM_SHARES = {1: 1, 2: 6, 3: 12, 4: 20, 5: 10, 6: 5, 7: 3, 8: 1, 9: 0.25, 10: 0.25, 11: 0.1, 12: 0.1}
# The effort to beat a failure of each size. Large cases are too many to sample with much hope.
_BELOW_SHARES = {1: 0, 2: 0.5, 3: 1.5, 4: 2.5, 5: 3, 6: 2, 7: 1}


class Hunt:
    """One search of `seconds`. Shrinking may take as long again, and each case a tenth, but at least 1 s."""

    def __init__(
        self, solver: Solver, claim: Claim, seed: int, seconds: float, report: Callable[[str], None]
    ) -> None:
        self.solver, self.claim, self.seed, self._seconds = solver, claim, seed, seconds
        self.trial = Trial(solver, claim, max(1.0, seconds / 10), lambda: report(self._progress()))
        self.shrunk = True  # False if time ran out first
        self.repeats = True  # False if the failing case passes when it is tried afresh
        self._rng = Random(seed)
        self._listed = {n: listed_cases(claim.graphs, n, self._rng) for n in range(1, MOST_LISTED + 1)}
        self._all_passed = 0  # every listed case passes, up to this many vertices
        self._smallest: Failure | None = None
        self._deadline = math.inf

    def run(self) -> Failure | None:
        self.solver.forget()
        self._deadline = time.monotonic() + self._seconds
        largest = FEW_VERTICES
        while self.trial.has_time(self._deadline):
            if (found := self._round(largest)) and (failure := self._settle(found)):
                return failure
            largest += _GROWTH
        return None

    def coverage(self) -> list[str]:
        """What a hunt that found nothing has covered, a sentence each."""
        trial, graphs = self.trial, self.claim.graphs.name
        largest, lines = max(trial.passed_by_size, default=0), []
        if self._all_passed > 1:
            lines.append(
                f"Every {graphs} of up to {self._all_passed} vertices, with weights from "
                f"0 to {HEAVIEST_LISTED} and every budget."
            )
        lines.append(
            f"Random {graphs}s of up to {count(largest, 'vertex', 'vertices')}, with weights from 0 to "
            f"{trial.heaviest_passed:,}."
        )
        if trial.most_vertices < MOST_VERTICES or trial.heaviest < HEAVIEST:
            lines.append(
                "The solver grew slow, so larger cases were left out; a longer time limit admits more."
            )
        return lines

    def _round(self, largest: int) -> Failure | None:
        """Some cases of each size, smallest first."""
        trial, pace, n = self.trial, self.solver.pace, 0
        while (n := n + 1) <= min(largest, trial.most_vertices):
            if n in self._listed:
                listed = list(islice(self._listed[n], pace * _LISTED_SHARES[n]))
                if failure := trial.first_failure(listed, self._deadline):
                    self._listed[n] = chain(listed, self._listed[n])  # some have not been tried
                    return failure
                if not listed and self._all_passed == n - 1 and time.monotonic() < self._deadline:
                    self._all_passed = n
            fresh = (self._fresh(n) for _ in range(max(1, round(pace * _RANDOM_SHARES.get(n, 0)))))
            if failure := trial.first_failure(fresh, self._deadline):
                return failure
        return None

    def _fresh(self, n: int) -> Case:
        """A random case or, to press an approximation toward its ratio, a variant of its worst so far."""
        heaviest, rng = self._heaviest(n), self._rng
        if n in self.trial.worst and rng.random() < 0.4:
            return varied(self.trial.worst[n][1], heaviest, rng)
        return random_case(self.claim.graphs, n, heaviest, rng)

    def _heaviest(self, n: int) -> int:
        return self.trial.heaviest if n <= FEW_VERTICES else LIGHT

    def _settle(self, found: Failure) -> Failure | None:
        """The smallest failure within reach of this one; None if the solver was merely slow."""
        trial, deadline = self.trial, self._deadline + max(self._seconds, DEFAULT_SECONDS)
        shrunk = self._shrink(found, deadline)
        confirmed = trial.afresh(shrunk.case)
        if not confirmed and shrunk.kind == "timeout":
            # An endless loop is as endless on the shrunk case, where a slow solver now gets to its end.
            self._smallest, self.shrunk = None, False
            return (
                None if found.kind == "timeout" and trial.stay_below(found.case) else trial.afresh(found.case)
            )
        smallest = self._look_below(shrunk, deadline)
        if smallest is not shrunk:
            confirmed = trial.afresh(smallest.case) or confirmed
        self.repeats = confirmed is not None
        return confirmed or smallest

    def _shrink(self, failure: Failure, deadline: float) -> Failure:
        """Take steps that still fail, until there is none."""
        while better := self._first_smaller(failure, simpler(failure.case), deadline):
            failure = better
        self.shrunk = time.monotonic() < deadline
        return failure

    def _look_below(self, failure: Failure, deadline: float) -> Failure:
        """Shrinking ends at a case with no failing neighbour, but one of another shape may be smaller."""
        give_up = self._deadline + self._seconds
        while True:
            n = failure.case.n
            cases = islice(self._below(), round((200 + 120 * self.solver.pace) * _BELOW_SHARES.get(n, 0.2)))
            self._smallest = failure
            while failure.case.n == n and (better := self._first_smaller(failure, cases, give_up)):
                failure = self._shrink(better, deadline)
            if failure.case.n == n:
                return failure

    def _below(self) -> Iterator[Case]:
        """Cases with a vertex fewer than the smallest failure, mixed with others of its own size."""
        rng = self._rng
        while self._smallest:
            case = self._smallest.case
            smaller, alike = list(fewer_vertices(case)), [case, *fewer_arcs(case)]
            for _ in range(8):
                for n in range(1, min(case.n, MOST_LISTED + 1)):
                    yield from islice(self._listed[n], 2)
                yield self._fresh(case.n)
                yield varied(rng.choice(alike), self._heaviest(case.n), rng)
                if smaller:
                    yield self._fresh(case.n - 1)
                    yield self._fresh(case.n - 1)
                    yield self._fresh(rng.randrange(1, case.n))
                    yield varied(rng.choice(smaller), self._heaviest(case.n - 1), rng)

    def _first_smaller(self, failure: Failure, cases: Iterable[Case], deadline: float) -> Failure | None:
        trial, bar, self._smallest = self.trial, size(failure.case), failure
        # Each timeout costs the whole wait, so the wait is short until the last one is confirmed.
        quick = trial.limit / 10 + (4 * trial.fastest if trial.passed_by_size else 0)
        limit = min(trial.limit, quick) if failure.kind == "timeout" else None
        smaller = (case for case in cases if size(case) < bar and self.claim.graphs.has(case))
        return trial.first_failure(smaller, deadline, limit)

    def _progress(self) -> str:
        tried = f"{count(self.trial.tried, 'case')} tried"
        if self._smallest:
            return f"{tried}; shrinking a failure of {count(self._smallest.case.n, 'vertex', 'vertices')}"
        return f"{tried}; {max(0, self._deadline - time.monotonic()):.0f} s to go"
