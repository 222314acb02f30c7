"""All four problems by meeting in the middle, in about the square root of the number of allowed sets."""

from bisect import bisect_right
from collections.abc import Collection

from ssgviz.algorithms.bits import mask_of, members
from ssgviz.algorithms.fast.best_and_bound import BestAndBound
from ssgviz.algorithms.fast.conditions import Condition, cannot_join, closedness
from ssgviz.algorithms.fast.parts import OutOfSteps, Splitter
from ssgviz.algorithms.fast.step_limits import StepLimit
from ssgviz.model.closure import ClosedSet, extend_to_maximal

_MOST_VERTICES = 128
_SHARE_OF_TIME = 0.75
_FOUND_BY = "Matching the totals of two halves"
_PROOF = "the graph falls into halves whose totals were all matched, and no pair does better"
_NONE_LIGHTER = "a search by two halves of the graph shows that every lighter allowed set can still grow"


def meet_in_the_middle(known: BestAndBound, steps: float) -> None:
    """Prove the optimum, if that takes no more than `steps`."""
    if not steps or known.graph.n > _MOST_VERTICES:
        return
    search = _Search(known, steps)
    try:
        with search.steps.within(steps, _SHARE_OF_TIME):
            if known.problem.maximal:
                search.lightest_maximal()
            else:
                search.offer_best(search.closed, known.weight + 1, known.bound)
    except OutOfSteps:
        if search.begun:
            known.narrator.halves_abandoned()
    else:
        known.tighten(known.weight, _PROOF, "halves")


class _Search:
    def __init__(self, known: BestAndBound, steps: float) -> None:
        from ssgviz.algorithms.fast.matching import Matcher  # imports numpy

        self.known, self.graph, self.weak = known, known.graph, known.problem.weak
        self.steps = StepLimit(steps, known.run.control)
        self.splitter = Splitter(self.graph.weights, self.steps)
        self.matcher = Matcher(self.steps)
        self.closed = closedness(self.graph, self.weak)
        self.begun = False

    def lightest_maximal(self) -> None:
        """From the bound up, a threshold at a time. With circuits, it learns which groups can join."""
        known, graph, budget = self.known, self.graph, self.graph.budget
        blocked = [(w, cannot_join(graph, self.weak, [v])) for v, w in enumerate(graph.weights)]
        while known.bound < known.weight:
            # A maximal set of at least the bound, but below the next floor, has room for all that is below t.
            weights = sorted({w for w, _ in blocked if w <= budget} | {budget + 1})
            t = weights[bisect_right(weights, budget - known.bound)]
            conditions = self.closed + [condition for w, condition in blocked if w < t]
            next_floor = budget + 1 - max((w for w in weights if w < t), default=0)
            group = self.offer_best(conditions, known.bound, min(next_floor, known.weight) - 1, t)
            if group:
                blocked.append((graph.weight(group), cannot_join(graph, self.weak, group)))
            else:
                known.tighten(next_floor, _NONE_LIGHTER, "halves")

    def offer_best(
        self, conditions: list[Condition], low: int, high: int, threshold: int | None = None
    ) -> Collection[int]:
        """Offer the best set from `low` to `high`. If one proves not maximal, return what can join it."""
        known, graph, maximal = self.known, self.graph, self.known.problem.maximal
        too_heavy = mask_of(v for v, w in enumerate(graph.weights) if w > high)
        sets = self.splitter.all_sets(conditions, too_heavy)
        if sets is None or sets.least > high or sets.most < low:
            return ()
        if not self.matcher.can_afford(sets):
            raise OutOfSteps
        self.begun = True
        known.narrator.halves(low, high, threshold)
        for match in self.matcher.improvements(sets, low, high, lightest=maximal):
            shares = [list(members(mask)) for mask in (match.decided, *match.sides)]
            chosen = [v for share in shares for v in share]
            if maximal and (group := next(ClosedSet(graph, self.weak, chosen).extensions(), None)):
                grown = extend_to_maximal(graph, chosen, self.weak)
                known.offer(grown, graph.weight(grown), _FOUND_BY)
                return group
            known.narrator.match(*shares)
            known.offer(chosen, match.total, _FOUND_BY)
        return ()
