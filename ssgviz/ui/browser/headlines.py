"""The line that sums up a result, above the stage."""

from ssgviz.api import Solution
from ssgviz.model.numbers import number_text


def solution_headline(solution: Solution) -> str:
    if solution.optimal:
        return f"Optimum {number_text(solution.weight)}"
    bound = f"optimum {'≥' if solution.bound < solution.weight else '≤'} {number_text(solution.bound)}"
    return f"Weight {number_text(solution.weight)}, not proved optimal by this run ({bound})"
