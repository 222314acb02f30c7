"""What the two reductions from Clique share."""

from abc import abstractmethod
from collections.abc import Iterable, Set

from ssgviz.algorithms.best import best_set
from ssgviz.algorithms.running.control import Control
from ssgviz.model.checker import Fault
from ssgviz.model.problems import SSG
from ssgviz.model.wording import count
from ssgviz.reductions.base import Finding, Reduction
from ssgviz.reductions.exact_weight import closed_set_of_weight
from ssgviz.reductions.undirected import best_source_set, clique_faults, edges_within

_SECONDS_FOR_BEST_SET = 0.5


class FromClique(Reduction):
    kind = "undirected"
    parameter = "clique size k"
    problem = SSG
    terms = "A clique is a set of vertices in which every two are joined by an edge."
    k: int
    long: int  # what an edge of the source weighs in the target
    short: int  # and what a vertex does

    @property
    def pairs(self) -> int:
        """The number of edges in a clique of k vertices."""
        return self.k * (self.k - 1) // 2

    @property
    def budget(self) -> int:
        return self.pairs * self.long + self.k * self.short

    @abstractmethod
    def parts(self, vertices: Iterable[int], edges: Iterable[int]) -> set[int]:
        """What stands in the target for these vertices and edges, both given by number."""

    def forward(self, chosen: Set[int]) -> set[int]:
        return self.parts(chosen, edges_within(self.source, chosen))

    def ask(self) -> None:
        self.goal = self.budget
        self.formula = (
            f"A clique of {self.k} vertices has {count(self.pairs, 'edge')}, so the budget is what it would "
            f"weigh in the target: B = {self.pairs}·{self.long} + {self.k}·{self.short} = {self.budget}"
        )
        self.question = f"Is there a clique of {self.k} vertices?"
        self.target_question = f"Does an allowed set weigh exactly B = {self.goal}?"

    def source_faults(self, chosen: Set[int]) -> list[Fault]:
        return clique_faults(self.source, chosen, self.k)

    def solve_source(self, control: Control) -> Set[int]:
        return best_source_set(self.source, "clique", control, most=self.k)

    def solve_target(self, control: Control) -> Finding:
        # Proving the optimum of such a target is far harder than deciding whether it is B.
        answer, chosen = closed_set_of_weight(self.target, self.goal, control)
        if answer == "yes":
            return Finding(answer, chosen, f"an allowed set weighs exactly {self.goal}")
        best = best_set(self.target, SSG, control.within(_SECONDS_FOR_BEST_SET).quietly()).chosen
        if (weight := self.target.weight(best)) == self.goal:
            return Finding("yes", best, f"an allowed set weighs exactly {self.goal}")
        proof = f"the best set found, of any size, weighs {weight}"
        return Finding(
            answer, best, f"no allowed set weighs {self.goal}; {proof}" if answer == "no" else proof
        )
