"""The pseudocode, sentences and plot of the two greedy schemes."""

from fractions import Fraction

from ssgviz.algorithms.greedy.masks import Descendants, VertexSet, members
from ssgviz.algorithms.greedy.seeds import Seed, seed_count
from ssgviz.algorithms.running.base import Run
from ssgviz.model.closure import reachable
from ssgviz.model.graph import Graph
from ssgviz.model.wording import count
from ssgviz.trace.record import Series
from ssgviz.trace.recorder import Pseudocode

ALGORITHM_1 = Pseudocode(
    "Algorithm 1 (SSG)",
    start="best ← ∅",
    seed="for each seed S with |S| ≤ k:",
    skip="  skip S if w(desc(S)) > B",
    remove="  Sol ← desc(S); drop Sol and the ascendants of the kernel κ(S) from G′",
    loop="  while G′ has a vertex:",
    pick="    z ← the source of G′ whose descendants weigh most",
    accept="    if they fit: move them to Sol",
    reject="    else: drop z alone from G′",
    compare="  if w(Sol) > w(best): best ← Sol",
    answer="return best",
)
ALGORITHM_2 = Pseudocode(
    "Algorithm 2 (Maximal SSG)",
    start="best ← V",
    seed="for each seed S with |S| ≤ k:",
    skip="  skip S if w(desc(S)) > B",
    remove="  Sol ← desc(S); drop Sol from G′",
    loop="  while G′ has a vertex:",
    pick="    z ← the lightest sink of G′",
    accept="    if z fits: move it to Sol",
    reject="    else: stop, for Sol is maximal",
    compare="  if w(Sol) < w(best): best ← Sol",
    answer="return best",
)

_DETAILED_STEPS = 4_000
_IMPROVEMENT_STEPS = 12_000
_MOST_POINTS = 3_000
_MOST_CANDIDATES = 8


class Narrator:
    """Tells a seed's story once it has ended, because later seeds are shown only if they improve."""

    def __init__(self, graph: Graph, run: Run, reach: Descendants, ratio: Fraction) -> None:
        assert run.trace
        self.graph, self.run, self.reach, self.trace = graph, run, reach, run.trace
        self.seeds = seeds = seed_count(graph.n, run.k)
        self._picks: list[tuple[int, bool]] = []
        self.maximal = run.problem.maximal
        self._remaining: set[int] = set()
        self._rejected: set[int] = set()
        self._last_shown = self._last_tried = 0
        trace = self.trace
        trace.code(ALGORITHM_2 if self.maximal else ALGORITHM_1)
        trace.legend(
            seed=("seed S", "seed"),
            kernel=("kernel κ(S)", "kernel"),
            solution=("Sol", "chosen"),
            remaining=("remaining G′", "lit"),
            candidates=("sinks" if self.maximal else "sources", "candidate"),
            pick=("pick z", "focus"),
            best=("best so far", "best"),
            rejected=("too heavy", "bad"),
        )
        if not self.maximal:
            trace.legend(dragged=("needed by z", "extra"), ascendants=("removed ascendants", "removed"))
        self._values: Series = {"name": "w(Sol)", "kind": "points", "x": [], "y": []}
        self._bests: Series = {"name": "best", "kind": "steps", "x": [], "y": []}
        plot = trace.add_plot("Value of each seed", "seed", "weight")
        plot["series"] += [self._values, self._bests, *self._guides(ratio)]
        trace.display(plotted=0.5)
        self._list([], None)
        trace.step(
            "start",
            f"With k = {run.k} there {'is' if seeds == 1 else 'are'} {count(seeds, 'seed')} to try, and the "
            f"best completion is sure to weigh at {'most' if self.maximal else 'least'} {ratio} times "
            "the optimum.",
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
        number, seed, kernel, descendants = tried
        graph, trace, start, weight = self.graph, self.trace, descendants.mask, descendants.weight
        self._pass_over(number)
        self._clear()
        trace.paint(seed=seed, kernel=kernel, solution=members(start))
        trace.gauge(weight, "w(Sol)")
        text = f"Seed {number:,} of {self.seeds:,} is {graph.set_text(seed)}"
        if seed:
            text += (
                f", with kernel {graph.set_text(kernel)}; its descendants "
                f"{graph.set_text(members(start), 6)} weigh {graph.text(weight)}"
            )
        over = weight > graph.budget
        text += f", more than B = {graph.budget_text}, so it is skipped." if over else "."
        trace.step("skip" if over else "seed", text, phase=f"Seed {graph.set_text(seed, 3)}")

    def _remove(self, seed: Seed) -> None:
        kernel = () if self.maximal else seed.kernel
        ascendants = reachable(self.graph.predecessors, kernel).difference(kernel)
        self._remaining = set(range(self.graph.n)).difference(members(seed.descendants.mask), ascendants)
        self._rejected = set()
        self.trace.paint(remaining=self._remaining, ascendants=ascendants)
        removed = f" and the kernel's ascendants {self.graph.set_text(ascendants, 6)}" if ascendants else ""
        left = count(len(self._remaining), "vertex", "vertices")
        self.trace.step("remove", f"Without Sol{removed}, the remaining graph G′ has {left}.")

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
            prompt = "Click the vertex that greedy takes next: the lightest sink of G′."
            text = f"Of {count(len(ranked), 'sink')} of G′, {name} is the lightest, at {gain}"
        else:
            prompt = "Click the vertex that greedy tries next: the source of G′ that brings the most weight."
            text = (
                f"Of {count(len(ranked), 'source')} of G′, {name} brings the most: "
                f"{graph.set_text(added, 6)} of weight {gain}"
            )
        text += f" (the first of {len(ties)} that tie)." if len(ties) > 1 else "."
        trace.paint(candidates=ranked, pick=[z], dragged=set(added) - {z})
        self._list([(graph.names[v], graph.text(gains[v])) for v in ranked], 0)
        trace.step("pick", text, question={"prompt": prompt, "answers": ties, "explanation": text})

        total = f"{graph.text(weight)} + {gain} = {graph.text(weight + gains[z])}"
        if fits:
            text = f"{total} ≤ {graph.budget_text}, so {graph.set_text(added, 6)} joins Sol."
            self._remaining.difference_update(added)
            trace.paint(solution=[*members(solution), *added])
            trace.gauge(weight + gains[z], "w(Sol)")
        else:
            outcome = (
                "no sink fits and Sol is maximal" if self.maximal else f"{name} alone is dropped from G′"
            )
            text = f"{total} > {graph.budget_text}, so {outcome}."
            self._remaining.discard(z)
            self._rejected.add(z)
        trace.paint(candidates=(), pick=(), dragged=(), remaining=self._remaining, rejected=self._rejected)
        self._list([], None)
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
        if improved or detailed or not number % (self.seeds // _MOST_POINTS + 1):
            self._add(self._values, number, weight)
        if improved or not self._bests["x"]:
            self._add(self._bests, number, best_weight)
        if not improved and not detailed:
            return
        self._last_shown = number
        self.trace.paint(solution=members(solution), best=members(best), remaining=())
        self.trace.gauge(weight, "w(Sol)")
        self.trace.display(plotted=number + 0.5)
        outcome = "the best so far" if improved else f"which does not beat {graph.text(best_weight)}"
        self.trace.step(
            "compare",
            f"Seed {number:,} ends in {graph.set_text(members(solution), 6)} of weight "
            f"{graph.text(weight)}, {outcome}.",
            improved=improved,
        )

    def finish(self, best: VertexSet) -> None:
        self._pass_over(self._last_tried + 1)
        self._add(self._bests, self.seeds + 0.5, best.weight)
        self._clear()
        self.trace.display(plotted=self.seeds + 0.5)

    def _pass_over(self, number: int) -> None:
        """Account in one step for the seeds before `number` that were not shown."""
        if number > self._last_shown + 1:
            self.trace.note("There are many seeds, so later ones that improve nothing are grouped.")
            self._clear()
            self.trace.display(plotted=number - 0.5)
            self.trace.step("compare", f"Seeds {self._last_shown + 1:,} to {number - 1:,} improve nothing.")
        self._last_shown = number

    def _clear(self) -> None:
        self.trace.paint(seed=(), kernel=(), solution=(), remaining=(), ascendants=(), rejected=())

    def _list(self, rows: list[tuple[str, str]], active: int | None) -> None:
        if len(rows) > _MOST_CANDIDATES:
            rows = [*rows[: _MOST_CANDIDATES - 1], (f"and {len(rows) - _MOST_CANDIDATES + 1} more", "")]
        columns = ("sink", "weight") if self.maximal else ("source", "with its descendants in G′")
        self.trace.listing("Candidates", columns, rows, active)

    def _add(self, series: Series, x: float, weight: int) -> None:
        series["x"].append(x)
        series["y"].append(float(self.graph.value(weight)))

    def _guides(self, ratio: Fraction) -> list[Series]:
        exact = self.run.optimum(self.graph)
        weight = self.graph.weight(exact.chosen)
        # The guarantee holds against any feasible set, so also against one that is not proved best.
        name = "optimum" if weight == exact.bound else "best known"
        value = float(self.graph.value(weight))
        return [
            {"name": label, "kind": "guide", "x": [0.5, self.seeds + 0.5], "y": [y, y]}
            for label, y in ((name, value), (f"guarantee ({ratio})", value * float(ratio)))
        ]
