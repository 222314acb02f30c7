"""The pseudocode, sentences and chart of the two greedy schemes."""

import math
from fractions import Fraction

from ssgviz.algorithms.bits import members
from ssgviz.algorithms.greedy.argument import Completion, explain_ratio
from ssgviz.algorithms.greedy.chart import SeedChart
from ssgviz.algorithms.greedy.masks import Descendants, VertexSet
from ssgviz.algorithms.greedy.seeds import Seed, seed_count
from ssgviz.algorithms.running.base import Run
from ssgviz.model.closure import reachable
from ssgviz.model.graph import Graph
from ssgviz.model.wording import count
from ssgviz.trace.chips import set_chip, without_chips
from ssgviz.trace.recorder import Pseudocode

_SEEDS = {
    "seed": "for each seed, a set of up to k vertices:",
    "skip": "  skip it if, with all that it needs, it is over B",
}
ALGORITHM_1 = Pseudocode(
    "Algorithm 1 (SSG)",
    start="best ← the empty set",
    **_SEEDS,
    remove="  S ← the seed and all that it needs; remove S and all that needs the seed",
    loop="  while a vertex remains:",
    pick="    pick the top that brings the most",
    accept="    if that fits: move it all to S",
    reject="    else: remove the pick alone",
    compare="  if S is heavier than best: best ← S",
    answer="return best",
)
ALGORITHM_2 = Pseudocode(
    "Algorithm 2 (Maximal SSG)",
    start="best ← all the vertices",
    **_SEEDS,
    remove="  S ← the seed and all that it needs; the rest remains",
    loop="  while a vertex remains:",
    pick="    pick the lightest whose needs are in S",
    accept="    if it fits: move it to S",
    reject="    else: stop, for S cannot grow",
    compare="  if S is lighter than best: best ← S",
    answer="return best",
)

_DETAILED_STEPS = 4_000
_IMPROVEMENT_STEPS = 12_000
_MOST_CANDIDATES = 8


class Narrator:
    """Tells a seed's story once it has ended, because later seeds are shown only if they improve."""

    def __init__(self, graph: Graph, run: Run, reach: Descendants, ratio: Fraction) -> None:
        assert run.trace
        self.graph, self.run, self.reach, self.trace = run.trace.scene.spoken, run, reach, run.trace
        self.seeds = seeds = seed_count(graph.n, run.k)
        self._picks: list[tuple[int, bool]] = []
        self.maximal = run.problem.maximal
        self._remaining: set[int] = set()
        self._removed: set[int] = set()
        self._last_shown = self._last_tried = self._best_weight = 0
        trace = self.trace
        trace.code(ALGORITHM_2 if self.maximal else ALGORITHM_1)
        trace.legend(
            seed=("the seed", "seed"),
            solution=("the set S", "chosen"),
            remaining=("remaining", "lit"),
            pick=("the pick", "focus"),
            best=("best so far", "best"),
            rejected=("too heavy", "barred"),
            dragged=("needed by the pick", "extra"),
            removed=("removed", "removed"),
        )
        self.optimum = run.optimum(graph)
        optimum = graph.weight(self.optimum.chosen)
        self._promised = optimum * ratio
        self._chart = SeedChart(graph, optimum, optimum == self.optimum.bound, ratio)
        trace.figure(self._chart.figure.record)
        trace.step(
            "start",
            f"Greedy can go wrong at the start, so it is run from every seed: a set of vertices of size "
            f"up to k = {run.k}, here {seeds:,} in all. The best result is sure to weigh at "
            f"{f'most {ratio} times' if self.maximal else f'least {ratio} of'} the optimum.",
            phase="Start",
        )

    def has_room(self, for_improvement: bool = False) -> bool:
        """Whether another seed may be shown step by step."""
        return self.trace.step_count < (_IMPROVEMENT_STEPS if for_improvement else _DETAILED_STEPS)

    def skip(self, seed: Seed) -> None:
        self._last_tried = seed.number
        if self.has_room():
            self._seed(seed)

    def accept(self, z: int) -> None:
        self._picks.append((z, True))

    def reject(self, z: int) -> None:
        self._picks.append((z, False))

    def compare(self, seed: Seed, sol: VertexSet, best: VertexSet) -> None:
        """The seed has ended in `sol`, which has yet to replace `best`."""
        improved, detailed = self.run.problem.better(sol.weight, best.weight), self.has_room()
        if self.has_room(for_improvement=improved):
            self._seed(seed)
            self._remove(seed)
            solution = seed.descendants.mask
            for z, fits in self._picks:
                if self.run.control.expired():
                    break
                self._pick(z, solution, fits)
                solution |= self.reach.masks[z] if fits else 0
        self._picks, self._last_tried = [], seed.number
        self._completed(seed.number, sol.mask, (sol if improved else best).mask, improved, detailed)

    def _seed(self, tried: Seed) -> None:
        number, seed, _, descendants = tried
        graph, trace, start, weight = self.graph, self.trace, members(descendants.mask), descendants.weight
        self._pass_over(number)
        self._clear()
        trace.paint(seed=seed, solution=start)
        trace.gauge(weight)
        text = f"Seed {number:,} of {self.seeds:,} is the empty set, so greedy starts from nothing"
        if seed:
            text = (
                f"Seed {number:,} of {self.seeds:,} is {graph.set_text(seed)}. With all that it needs, that "
                f"starts {set_chip('solution', 'the set S')} as {graph.set_text(start, 5)}, of weight "
                f"{graph.text(weight)}"
            )
        over = weight > graph.budget
        text += f": more than B = {graph.budget_text}, so it is skipped." if over else "."
        trace.step(
            "skip" if over else "seed",
            text,
            phase=without_chips(f"Seed {graph.set_text(seed, 3)}") if seed else "Empty seed",
        )

    def _remove(self, seed: Seed) -> None:
        kernel = () if self.maximal else seed.kernel
        ascendants = reachable(self.graph.predecessors, kernel).difference(kernel)
        self._remaining = set(range(self.graph.n)).difference(members(seed.descendants.mask), ascendants)
        self._removed = set(ascendants)
        self.trace.paint(remaining=self._remaining, removed=ascendants)
        left = set_chip("remaining", count(len(self._remaining), "vertex", "vertices"))
        text = f"That leaves {left} for greedy to choose from."
        if ascendants:
            text = (
                "This seed is a bet that no member of the optimum needs it. So all that needs it, which we "
                f"say lies above it, is removed: {self.graph.set_text(ascendants, 4)}. If the bet is wrong, "
                f"another seed makes the right one. {text}"
            )
        self.trace.step("remove", text)

    def _pick(self, z: int, solution: int, fits: bool) -> None:
        graph, trace, name = self.graph, self.trace, self.graph.names[z]
        blockers = graph.successors if self.maximal else graph.predecessors
        candidates = [v for v in self._remaining if self._remaining.isdisjoint(blockers[v])]
        gains = {v: self.reach.weight(self.reach.masks[v] & ~solution) for v in candidates}
        ranked = sorted(gains, key=lambda v: (gains[v] if self.maximal else -gains[v], v))
        added = members(self.reach.masks[z] & ~solution)
        ties = [v for v in ranked if gains[v] == gains[z]]
        gain, weight = graph.text(gains[z]), self.reach.weight(solution)
        if self.maximal:
            prompt = (
                "Click the vertex that greedy picks next: the lightest of those whose needs are all in S."
            )
            text = (
                f"Greedy wants a light set, so of the {len(ranked)} whose needs are all in S it picks the "
                f"lightest: {name}, at {gain}"
            )
        else:
            prompt = (
                "Click the top that greedy picks next: the one that, with what it needs, brings the most."
            )
            text = (
                f"A top is a vertex that no remaining vertex needs. Greedy picks {name}, as no other top "
                f"brings more: {graph.set_text(added, 4)}, of weight {gain}"
            )
        text += f" (the first of {len(ties)} that tie)." if len(ties) > 1 else "."
        trace.paint(pick=[z], dragged=set(added) - {z}, remaining=(), rejected=(), removed=self._removed)
        rows = [(graph.names[v], graph.text(gains[v])) for v in ranked]
        self._list(rows, 0)
        trace.step("pick", text, question={"prompt": prompt, "answers": ties, "explanation": text})

        total = f"{graph.text(weight)} + {gain} = {graph.text(weight + gains[z])}"
        if fits:
            text = f"{total} is within B = {graph.budget_text}, so {graph.set_text(added, 6)} joins S."
            self._remaining.difference_update(added)
            trace.paint(solution=[*members(solution), *added])
            trace.gauge(weight + gains[z])
        else:
            outcome = (
                "not even the lightest fits, and S cannot grow"
                if self.maximal
                else f"{name} is removed; what it needs may still be taken"
            )
            text = f"{total} is past B = {graph.budget_text}, so {outcome}."
            self._remaining.discard(z)
            self._removed.add(z)
        trace.paint(pick=(), dragged=(), rejected=() if fits else [z])
        trace.step(
            "accept" if fits else "reject",
            text,
            question={
                "prompt": f"Does {name} fit{'' if self.maximal else ', with all that it needs'}?",
                "choices": ["It fits", "Too heavy"],
                "answers": [int(not fits)],
                "explanation": text,
            },
        )

    def _completed(self, number: int, solution: int, best: int, improved: bool, detailed: bool) -> None:
        graph, weight, best_weight = self.graph, self.reach.weight(solution), self.reach.weight(best)
        self._chart.add(number, weight, improved)
        self._best_weight = best_weight
        if not improved and not detailed:
            return
        self._last_shown = number
        self.trace.paint(
            solution=members(solution), best=members(best), remaining=(), rejected=(), removed=()
        )
        self.trace.gauge(weight)
        self.trace.display(beat=number, listing=None)
        outcome = "the best so far" if improved else f"which does not beat {graph.text(best_weight)}"
        if self.run.problem.better(
            math.floor(self._promised) if self.maximal else math.ceil(self._promised), weight
        ):
            outcome += ". It misses the dashed line, but only the best seed has to reach that"
        self.trace.step(
            "compare",
            f"Seed {number:,} ends in {graph.set_text(members(solution), 6)} of weight "
            f"{graph.text(weight)}, {outcome}.",
            improved=improved,
        )

    def finish(self, k: int, complete: Completion) -> None:
        """`k` is the largest size of which every seed was tried."""
        self._pass_over(self._last_tried + 1)
        self._chart.plot(self._last_tried)
        best = self.optimum
        proved = self.graph.weight(best.chosen) == best.bound
        explain_ratio(self.trace, self.maximal, k, best.chosen, proved, self._best_weight, complete)

    def _pass_over(self, number: int) -> None:
        """Account in one step for the seeds before `number` that were not shown."""
        if number > self._last_shown + 1:
            self.trace.note("There are many seeds, so later ones that improve nothing are grouped.")
            self._clear()
            self.trace.display(beat=number - 1)
            self.trace.step("compare", f"Seeds {self._last_shown + 1:,} to {number - 1:,} improve nothing.")
        self._last_shown = number

    def _clear(self) -> None:
        self.trace.paint(seed=(), solution=(), remaining=(), removed=(), rejected=(), best=())
        self.trace.display(listing=None)

    def _list(self, rows: list[tuple[str, str]], active: int | None) -> None:
        if len(rows) > _MOST_CANDIDATES:
            rows = [*rows[: _MOST_CANDIDATES - 1], (f"and {len(rows) - _MOST_CANDIDATES + 1} more", "")]
        columns = ("vertex", "its weight") if self.maximal else ("top", "weight that it brings")
        self.trace.listing("What greedy could pick", columns, rows, active)
