"""What the two reductions from Clique share."""

from collections.abc import Set

from ssgviz.algorithms.best import best_set
from ssgviz.algorithms.running.control import Control
from ssgviz.model.checker import Fault
from ssgviz.model.problems import SSG
from ssgviz.reductions.base import Finding, Reduction
from ssgviz.reductions.exact_weight import closed_set_of_weight
from ssgviz.reductions.undirected import best_source_set, clique_faults

_SECONDS_FOR_BEST_SET = 0.5


class FromClique(Reduction):
    kind = "undirected"
    parameter = "clique size k"
    problem = SSG
    k: int

    def ask(self) -> None:
        self.goal = self.target.budget
        self.question = f"Is there a clique of {self.k} vertices?"
        self.target_question = f"Is there a closed set of weight exactly B = {self.goal}?"

    def source_faults(self, chosen: Set[int]) -> list[Fault]:
        return clique_faults(self.source, chosen, self.k)

    def solve_source(self, control: Control) -> Set[int]:
        return best_source_set(self.source, "clique", control, most=self.k)

    def solve_target(self, control: Control) -> Finding:
        # Proving the optimum of such a target is far harder than deciding whether it is B.
        answer, chosen = closed_set_of_weight(self.target, self.goal, control)
        if answer == "yes":
            return Finding(answer, chosen, f"a closed set weighs exactly {self.goal}")
        best = best_set(self.target, SSG, control.within(_SECONDS_FOR_BEST_SET).quietly()).chosen
        if (weight := self.target.weight(best)) == self.goal:
            return Finding("yes", best, f"a closed set weighs exactly {self.goal}")
        proof = f"the best set found weighs {weight}"
        return Finding(
            answer, best, f"no closed set weighs {self.goal}, and {proof}" if answer == "no" else proof
        )
