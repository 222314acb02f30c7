"""Subset Sum and the lazy bureaucrat's problem to a tree (Proposition 1 and Remark 4).

The numbers are joined by *helpers*: the centre of a star, or n − 1 of them in a chain or a binary tree.
"""

from collections import deque
from collections.abc import Iterator, Set
from dataclasses import replace

from ssgviz.algorithms.best import best_set
from ssgviz.algorithms.running.control import Control
from ssgviz.layout.tidy import ring
from ssgviz.model.checker import Fault, faults
from ssgviz.model.errors import InputError
from ssgviz.model.graph import Arc, Graph, Point
from ssgviz.model.numbers import Number, number_text, scale_up
from ssgviz.model.problems import MAXIMAL_SSG, SSG
from ssgviz.model.wording import count, quoted
from ssgviz.reductions.base import Piece, Reduction, Variant, check_target_size, distinct, whole_budget

TREES = {"star": "Star", "chain": "Chain", "binary": "Binary tree"}


def check_tree(name: str) -> None:
    if name not in TREES:
        raise InputError(f"There is no tree {quoted(name)}; choose one of {', '.join(TREES)}.")


class SubsetSumToTree(Reduction):
    """The weak problem has the same optimum on this target."""

    id = "subset-sum-tree"
    name = "Subset Sum → SSG on a tree"
    citation = "Proposition 1.1"
    kind = "numbers"
    problem = SSG
    terms = "Each number may be used once."
    construction = {
        "helpers": "make helper vertices, which weigh nothing or next to nothing",
        "number": "each number: a vertex, joined to helpers only",
        "budget": "a budget that lets the same numbers fit",
    }

    def __init__(self, source: Graph, k: Number | None, variant: Variant) -> None:
        n, star = source.n, variant.tree == "star"
        _check_source(source, variant)
        self.tree, self.away = variant.tree, variant.away and star
        self.helpers = range(n, n + (1 if star else max(0, n - 1)))
        # With positive weights, one unit of a number must outweigh all the helpers together.
        self.spare = len(self.helpers) * variant.positive
        self.factor = self.spare + 1
        arcs = _arcs(n, variant.tree)
        check_target_size(self.helpers.stop, len(arcs), self.factor * source.total + self.spare)
        self.source = replace(source, positions=ring(n, 84))
        self.target = Graph(
            distinct([*source.names, *(["r"] if star else (f"h{i}" for i in range(1, n)))]),
            [self.factor * w for w in source.weights] + [int(variant.positive)] * len(self.helpers),
            [(v, u) for u, v in arcs] if self.away else arcs,
            self.raised(source.budget),
            source.places,
            _star_positions(n) if star else None,
            None if self.spare else source.stated_budget,
        )
        self.formula = f"The budget B = {source.budget_text} stays as it is, for a helper weighs nothing"
        if self.spare:
            self.formula = (
                f"The budget grows as the numbers did, and leaves room for every helper: {self.factor}·"
                f"{source.text(source.budget)} + {source.text(self.spare)} = {self.target.budget_text}"
            )
        self._ask(k)

    def raised(self, total: int) -> int:
        """What numbers of this total weigh in the target, with all the helpers."""
        return self.factor * total + self.spare

    def _ask(self, k: Number | None) -> None:
        source = self.source
        self.source_goal, self.goal_text = whole_budget(source), source.budget_text
        self.goal = self.raised(self.source_goal) - self.spare * self.away
        self.question = f"Do some of the numbers add up to exactly {source.budget_text}?"
        goal = self.target.text(self.goal) if self.spare else source.budget_text
        self.target_question = f"Does an allowed set within budget reach the weight {goal}?"

    def pieces(self) -> Iterator[Piece]:
        source, target, text = self.source, self.target, self.source.text
        if self.helpers:
            weight = text(target.weights[-1])
            words = {
                "star": (
                    f"The centre {target.names[-1]} is a helper of weight {weight}. It is there only to join"
                ),
                "chain": (
                    f"A chain takes {count(len(self.helpers), 'helper')} of weight {weight}, one between "
                    "each two numbers. They are there only to join"
                ),
                "binary": (
                    f"A binary tree takes {count(len(self.helpers), 'helper')} of weight {weight}, each "
                    "with two children that need it. They are there only to join"
                ),
            }[self.tree]
            yield Piece("helpers", f"{words} the numbers into one tree.", self.helpers)
        for v, number in enumerate(source.weights):
            amount = f"weight {self.factor}·{text(number)} = {text(target.weights[v])}"
            needs = (
                f"needs {target.set_text(target.successors[v])}" if target.successors[v] else "needs nothing"
            )
            words = (
                f"The number {text(number)} becomes {target.names[v]}, of "
                f"{amount if self.spare else 'that weight'}. It {needs}, so no other number has to come "
                "with it."
            )
            yield Piece("number", words, [v], source_vertices=[v])

    def forward(self, chosen: Set[int]) -> set[int]:
        # A centre that needs every leaf can join only when they all have.
        return set(chosen) if self.away and len(chosen) < self.source.n else {*chosen, *self.helpers}

    def backward(self, chosen: Set[int]) -> set[int]:
        return set(chosen).difference(self.helpers)

    def source_faults(self, chosen: Set[int]) -> list[Fault]:
        found, total = faults(self.source, self.problem, chosen), self.source.weight(chosen)
        if not found and self.problem.better(self.source_goal, total):
            excess = "too much" if self.problem.maximal else "too little"
            found.append(
                Fault("goal", f"Its numbers add up to {self.source.text(total)}, which is {excess}.")
            )
        return found

    def solve_source(self, control: Control) -> Set[int]:
        return best_set(self.source, self.problem, control).chosen


class LazyBureaucratToTree(SubsetSumToTree):
    id = "lazy-tree"
    name = "Lazy Bureaucrat → Maximal SSG on a tree"
    citation = "Proposition 1.2"
    parameter = "most work k"
    problem = MAXIMAL_SSG
    terms = "The numbers are chores, and a lazy worker may stop once no other chore fits into the day."

    def _ask(self, k: Number | None) -> None:
        source = self.source
        self.source_goal = source.budget if k is None else scale_up(k, source.places)
        self.goal = self.raised(self.source_goal)
        self.goal_text = most = source.budget_text if k is None else number_text(k)
        self.question = (
            f"Can numbers adding up to at most {most} leave no room for another within {source.budget_text}?"
        )
        self.target_question = (
            f"Does a maximal set weigh at most {self.target.text(self.goal) if self.spare else most}?"
        )


def _check_source(source: Graph, variant: Variant) -> None:
    check_tree(variant.tree)
    if source.arcs:
        raise InputError("This reduction starts from a plain list of numbers, and this input has arcs.")
    if variant.positive and 0 in source.weights:
        name = source.names[source.weights.index(0)]
        raise InputError(
            f"Positive weights need numbers above 0, and {name} is 0. Leave it out: it changes no total."
        )


def _arcs(n: int, tree: str) -> list[Arc]:
    """From the numbers 0..n−1 toward the helpers, which follow them."""
    if tree == "star":
        return [(v, n) for v in range(n)]
    if tree == "chain":
        return [(v + side, n + v) for v in range(n - 1) for side in (0, 1)]
    roots, arcs = deque(range(n)), []
    for helper in range(n, 2 * n - 1):
        arcs += [(roots.popleft(), helper), (roots.popleft(), helper)]
        roots.append(helper)
    return arcs


def _star_positions(n: int) -> list[Point]:
    return [*(ring(7, 100)[:n] if n < 3 else ring(n, max(100, 700 / n))), (0, 0)]
