"""Runs both directions of a reduction's proof on the user's input."""

from collections.abc import Set
from dataclasses import dataclass

from ssgviz.algorithms.running.control import Control, Progress
from ssgviz.reductions.base import Finding, Reduction


@dataclass(frozen=True)
class Proof:
    """`source_set` was found in the source alone; `finding` in the target alone."""

    source_set: Set[int]
    finding: Finding

    def conclusion(self, reduction: Reduction) -> str:
        """One sentence on what the search of the target says about the source."""
        finding = self.finding
        if finding.answer == "undecided":
            return f"The search of the target was cut short, which proves nothing: {finding.proof}."
        if finding.answer == "no":
            return f"In the target it is proved that {finding.proof}."
        witness = reduction.source.set_text(reduction.backward(finding.chosen))
        return f"In the target {finding.proof}, and that set stands for {witness} in the source."


def prove(reduction: Reduction, control: Control) -> Proof:
    """Solve both sides, and check that each witness carries over to the other."""
    control.report(Progress("Solving the source"))
    source_set = reduction.solve_source(control.within(control.remaining() / 4).quietly())
    control.report(Progress("Solving the target"))
    finding = reduction.solve_target(control)
    if not reduction.source_faults(source_set):
        assert not reduction.target_faults(reduction.forward(source_set)), "a witness must carry forward"
        assert finding.answer != "no", "the two sides must agree"
    if finding.answer == "yes":
        assert not reduction.target_faults(finding.chosen), "the target's witness must pass the checker"
        assert not reduction.source_faults(reduction.backward(finding.chosen)), "a witness must carry back"
    return Proof(source_set, finding)
