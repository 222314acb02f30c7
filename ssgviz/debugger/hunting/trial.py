"""Puts cases to a solver, and keeps account of those that it passes."""

import time
from collections import Counter
from collections.abc import Callable, Iterable
from itertools import islice
from typing import NamedTuple

from ssgviz.debugger.hunting.claim import Claim, Kind
from ssgviz.debugger.solvers.base import Case, Mishap, Solver

MOST_VERTICES = 24
HEAVIEST = 1000
# A case is large in its vertices or in its weights, never both, so a slow solver shows which it minds.
FEW_VERTICES = 6
LIGHT = 30
_MOST_REMEMBERED = 1_000_000


class Failure(NamedTuple):
    case: Case
    kind: Kind
    outcome: frozenset[int] | Mishap


class Trial:
    """`limit` is the time for one case. What is tried, and in what order, does not depend on batches."""

    def __init__(self, solver: Solver, claim: Claim, limit: float, report: Callable[[], None]) -> None:
        self.solver, self.claim, self.limit, self._report = solver, claim, limit, report
        self.tried = 0
        self.passed_by_size: Counter[int] = Counter()
        self.heaviest_passed = 0
        self.worst: dict[int, tuple[float, Case]] = {}  # by size, the pass that was furthest from optimal
        self.most_vertices, self.heaviest = MOST_VERTICES, HEAVIEST
        self.fastest = limit
        self._slow_cases = 0
        self._passed: set[int] = set()

    def has_time(self, deadline: float) -> bool:
        """However short the limit, some case is tried."""
        return not self.tried or time.monotonic() < deadline

    def first_failure(
        self, cases: Iterable[Case], deadline: float, limit: float | None = None
    ) -> Failure | None:
        """Try new cases in order, until one fails or the deadline passes."""
        stream = iter(cases)
        while self.has_time(deadline) and (drawn := list(islice(stream, 4 * self.solver.pace))):
            batch = [case for case in dict.fromkeys(drawn) if hash(case) not in self._passed]
            while batch and self.has_time(deadline):
                answers = self.solver.answers(batch, limit or self.limit)
                for case, (outcome, seconds) in zip(batch, answers, strict=False):
                    self.tried += 1
                    kind, loss = self.claim.judge(case, outcome)
                    if kind:
                        return Failure(case, kind, outcome)
                    self._note_pass(case, loss, seconds)
                del batch[: len(answers)]
                self._report()
        return None

    def afresh(self, case: Case) -> Failure | None:
        """Try a case again, with the whole limit and with nothing left over from the others."""
        self.solver.forget()
        [(outcome, _)] = self.solver.answers([case], self.limit)
        kind = self.claim.judge(case, outcome).kind
        return Failure(case, kind, outcome) if kind else None

    def stay_below(self, case: Case) -> bool:
        """Spare a slow solver such large cases, since slow is not wrong. False for a small case."""
        if case.n > FEW_VERTICES:
            self.most_vertices = min(self.most_vertices, case.n - 1)
        elif max(case.weights) > LIGHT:
            self.heaviest = min(self.heaviest, max(LIGHT, max(case.weights) // 2))
        else:
            return False
        return True

    def _note_pass(self, case: Case, loss: float, seconds: float) -> None:
        if len(self._passed) >= _MOST_REMEMBERED:
            self._passed.clear()
        self._passed.add(hash(case))
        self.passed_by_size[case.n] += 1
        self.heaviest_passed = max(self.heaviest_passed, *case.weights)
        if loss and loss >= self.worst.get(case.n, (0.0,))[0]:
            self.worst[case.n] = loss, case
        self.fastest = min(self.fastest, seconds)
        if seconds > self.limit / 12 + 3 * self.fastest:
            self._slow_cases += 1
            if self._slow_cases > 1:  # the first may have paid for an import
                self.stay_below(case)
