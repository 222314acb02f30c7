"""The steps of auto's own stages. Vertices and amounts arrive as the core's, and are shown as the user's."""

from collections.abc import Collection, Iterable, Sequence

from ssgviz.algorithms.arguments.bounds import gap_figure
from ssgviz.algorithms.fast.core import Core
from ssgviz.model.graph import Graph
from ssgviz.model.problems import Problem
from ssgviz.model.wording import count
from ssgviz.trace.recorder import Pseudocode, Recorder

_MOST_FILL_STEPS = 30
_MOST_SHOWN_ATTEMPTS = 4
_MOST_LISTED_BUNDLES = 12


def _pseudocode(problem: Problem) -> Pseudocode:
    lines = {
        "drop": "drop each vertex that can never fit",
        "divide": "divide out any common divisor of the weights",
        "bound": "prove a bound on the optimum",
        "fill": "  fill the set S greedily",
        "free": "  set aside vertices that can join alone",
        "sums": "  find the mix of them that fills the gap",
        "list": "  list the allowed sets, if they are few",
        "halves": "  match the totals of two halves",
        "table": "  on a forest, run the tree DP",
        "cases": "  split into cases for the solver CP-SAT",
        "hand": "  hand the rest to CP-SAT",
        "best": "  keep the best; stop if it meets the bound",
        "answer": "return the best",
    }
    opening = {key: lines.pop(key) for key in ("drop", "divide", "bound")}
    opening["loop"] = "close the gap, cheapest method first:"
    if problem.maximal and problem.weak:
        lines = {key: lines[key] for key in ("list", "halves", "table", "cases", "hand", "best", "answer")}
    elif problem.maximal:
        opening["threshold"] = "  for a threshold t, take all that is lighter"
    return Pseudocode("Auto", **opening, **lines)


class Narrator:
    def __init__(self, trace: Recorder, graph: Graph, core: Core, problem: Problem) -> None:
        self.trace, self.graph, self.core, self.problem = trace, trace.scene.spoken, core, problem
        self._attempts = 0
        self._best: set[int] | None = None
        self._bound = 0 if problem.maximal else graph.budget
        trace.code(_pseudocode(problem))
        trace.legend(
            taken=("in the set S", "chosen"),
            current=("this step", "focus"),
            free=("can join on its own", "candidate"),
            dropped=("can never fit", "removed"),
            best=("best so far", "best"),
        )
        self._open()

    def _open(self) -> None:
        trace, graph, core = self.trace, self.graph, self.core
        trace.scene.clear()
        trace.paint(dropped=core.dropped)
        trace.gauge(0)
        self._show_gap()
        brings = "forces" if self.problem.weak else "needs"
        text = f"No vertex is found to exceed B = {graph.budget_text} with all that it {brings}, so all stay."
        if core.dropped:
            text = (
                f"With all that it {brings}, each vertex of {graph.set_text(core.dropped)} exceeds "
                f"B = {graph.budget_text}, so it is dropped."
            )
        trace.step("drop", text, phase="Simplify")
        text = "The weights have no common divisor, so they stay as they are."
        if core.unit > 1:
            text = (
                f"Every weight that can fit is a multiple of {graph.text(core.unit)}, so no total lies above "
                f"{self._text(core.graph.budget)} and within budget."
            )
        trace.step("divide", text)

    def bound(self, line: str, bound: int, proof: str) -> None:
        side = "least" if self.problem.maximal else "most"
        self._bound = bound * self.core.unit
        self._show_gap()
        self.trace.paint(current=(), free=())
        self.trace.step(line, f"The optimum is at {side} {self._text(bound)}: {proof}.", phase="Bound")

    def best(self, vertices: Collection[int], weight: int, bound: int) -> None:
        self._show(vertices)
        self._best = self.core.expand(vertices)
        self._show_gap()
        self.trace.paint(best=self._best)
        ending = "which meets the bound, so nothing is better" if weight == bound else "the best so far"
        self.trace.step(
            "best", f"{self._set(vertices)} weighs {self._text(weight)}, {ending}.", improved=True
        )

    def lightest_first(self, order: Sequence[int], certain: Sequence[int]) -> None:
        self._show(certain)
        if certain:
            self.trace.step(
                "loop",
                f"So much depends on {self._set(certain)} that every maximal set holds it, and greedy "
                "starts again from there.",
                phase="Greedy again",
            )
            return
        text = "Taking the lightest vertex that needs nothing outside S, while it fits, gives a maximal set."
        self.trace.step("loop", text, phase="Greedy")
        self._additions(order, range(len(order)), mirrored=False)

    def threshold(self, threshold: int, members: Sequence[int]) -> None:
        if self._attempts < _MOST_SHOWN_ATTEMPTS:
            self._show(members)
            t, floor = self._text(threshold), self._text(self.core.graph.budget - threshold + 1)
            self.trace.step(
                "threshold",
                f"A set that no vertex lighter than t = {t} can join must hold {self._set(members)}, and "
                f"is maximal once it weighs {floor}.",
                phase=f"t = {t}",
            )

    def fill(self, mirrored: bool, members: Sequence[int], sizes: Sequence[int], target: int) -> None:
        self._attempts += 1
        if self._attempts > _MOST_SHOWN_ATTEMPTS:
            self.trace.note("Later greedy attempts are shown only when they improve on the best.")
            return
        self._show(self._held(members[: sizes[0]] if sizes else members, mirrored))
        aim = self._text(self.core.graph.total - target if mirrored else target)
        how = "starts from every vertex and takes some out, down to" if mirrored else "adds vertices up to"
        phase = None if self.problem.maximal else f"Attempt {self._attempts}"
        self.trace.step("fill", f"Attempt {self._attempts} {how} {aim}.", phase=phase)
        self._additions(members, sizes if self._attempts == 1 else sizes[:1], mirrored)

    def subset_sum(
        self,
        mirrored: bool,
        members: Sequence[int],
        bundles: Sequence[Sequence[int]],
        positions: Sequence[int] | None,
        target: int,
    ) -> None:
        if self._attempts > _MOST_SHOWN_ATTEMPTS:
            return
        trace, weight = self.trace, self.core.graph.weight
        verb, gap = "leave" if mirrored else "join", self._text(target - weight(members))
        self._show(self._held(members, mirrored), free=[v for bundle in bundles for v in bundle])
        rows = [(self._set(bundle), self._text(weight(bundle))) for bundle in bundles[:_MOST_LISTED_BUNDLES]]
        trace.listing(f"Can {verb} in any combination", ("vertices", "weight"), rows)
        trace.step(
            "free",
            f"With the last moves undone the gap is {gap}, and {count(len(bundles), 'group')} of vertices "
            f"can {verb} S in any combination.",
        )
        picked = [v for position in positions or () for v in bundles[position]]
        text = f"No combination of them is found that fills the gap of {gap}."
        if positions is not None:
            self._show(self._held([*members, *picked], mirrored), current=picked)
            text = (
                f"Listing the totals of their combinations picks {self._set(picked)}, of weight "
                f"{self._text(weight(picked))}, for the gap of {gap}."
            )
        trace.step("sums", text)
        trace.display(listing=None)

    def listing(self) -> None:
        self._show(())
        self.trace.step(
            "list",
            "No quick set has met the bound, so the allowed sets that could do better are listed one by one.",
            phase="List",
        )

    def listing_abandoned(self, sets: int) -> None:
        self.trace.step("list", f"After {count(sets, 'set')} there is no end in sight, so the listing stops.")

    def halves(self, low: int, high: int, threshold: int | None) -> None:
        self._show(())
        sets = "allowed sets"
        if threshold is not None:
            sets = f"sets that nothing lighter than t = {self._text(threshold)} can join"
        self.trace.step(
            "halves",
            "Once a few vertices are decided, the rest falls into two halves that do not affect each other. "
            f"Matching their totals searches all {sets} for a total from {self._text(low)} to "
            f"{self._text(high)}.",
            phase="Two halves",
        )

    def match(self, decided: Sequence[int], first: Sequence[int], second: Sequence[int]) -> None:
        self._show([*decided, *first, *second], current=second)
        a, b, c = (self._text(self.core.graph.weight(share)) for share in (decided, first, second))
        self.trace.step(
            "halves",
            f"The decided vertices give {a} and one half gives {b}. The best partner in the other half's "
            f"sorted totals is {c}, from {self._set(second)}.",
        )

    def halves_abandoned(self) -> None:
        self.trace.step("halves", "The halves have too many totals to go through, so the matching stops.")

    def table(self, threshold: int, least: int, floor: int, ceiling: int) -> None:
        self._show(())
        self.trace.step(
            "table",
            f"With threshold t = {self._text(threshold)} the lightest set weighs {self._text(least)}, and "
            f"the tree DP looks for a total from {self._text(floor)} to {self._text(ceiling)}.",
        )

    def count_case(self, ends: Sequence[int], k: int, promise: int) -> None:
        self._show((), free=ends)
        self.trace.step(
            "cases",
            f"With exactly {k} of {self._set(ends)} in S the total could be {self._text(promise)}, so CP-SAT "
            "settles that case.",
        )

    def threshold_case(self, threshold: int, sought: str) -> None:
        light = [v for v, weight in enumerate(self.core.graph.weights) if weight < threshold]
        self._show((), current=light)
        self.trace.step(
            "cases",
            f"CP-SAT looks for {sought} that no vertex lighter than t = {self._text(threshold)} can join.",
        )

    def hand_over(self, line: str, text: str) -> None:
        self.trace.paint(current=(), free=())
        self.trace.step(line, text, phase="Hand over")
        self.trace.clear()

    def _show_gap(self) -> None:
        self.trace.figure(gap_figure(self.graph, self.problem, self._best, self._bound).record)

    def _additions(self, members: Sequence[int], sizes: Sequence[int], mirrored: bool) -> None:
        """`sizes` says where each addition starts in `members`. Many are shown a few at a time."""
        starts = sizes[:: -(-len(sizes) // _MOST_FILL_STEPS) or 1]
        for start, end in zip(starts, [*starts[1:], len(members)], strict=False):
            held = self._held(members[:end], mirrored)
            self._show(held, current=members[start:end])
            self.trace.step(
                "fill",
                f"{'Taking out' if mirrored else 'Adding'} {self._set(members[start:end])} breaks no arc "
                f"and brings S to {self._text(self.core.graph.weight(held))}.",
            )

    def _held(self, members: Sequence[int], mirrored: bool) -> Collection[int]:
        return set(range(self.core.graph.n)).difference(members) if mirrored else members

    def _show(self, held: Iterable[int], current: Iterable[int] = (), free: Iterable[int] = ()) -> None:
        taken = self.core.expand(held)
        self.trace.paint(taken=taken, current=self.core.expand(current), free=self.core.expand(free))
        self.trace.gauge(self.graph.weight(taken))

    def _set(self, vertices: Iterable[int]) -> str:
        return self.graph.set_text(self.core.expand(vertices))

    def _text(self, amount: int) -> str:
        return self.graph.text(amount * self.core.unit)
