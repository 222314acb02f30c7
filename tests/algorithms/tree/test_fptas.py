from fractions import Fraction

import pytest

import ssgviz
from ssgviz.model.generators import generate
from tests.algorithms.ratios import assert_within
from tests.exhaustive import PROBLEM_IDS, feasible_sets, optimum, random_instance


@pytest.mark.parametrize("problem", PROBLEM_IDS)
@pytest.mark.parametrize("epsilon", [0.01, 0.5, 3])
def test_fptas_keeps_its_ratio(problem, epsilon):
    for seed in range(120):
        instance = random_instance(seed, "forest", most=9, heaviest=[30, 10**12][seed % 2])
        solution = ssgviz.solve(instance, problem, "fptas", epsilon=epsilon)
        assert solution.vertices in feasible_sets(instance, problem)
        assert_within(solution, optimum(instance, problem), 1 + Fraction(str(epsilon)), "max" in problem)


@pytest.mark.parametrize("problem", PROBLEM_IDS)
def test_fptas_against_the_exact_table_on_larger_trees(problem):
    for seed in range(4):
        instance = generate("tree", 40, seed, max_weight=500)
        best = ssgviz.solve(instance, problem, "tree-dp").weight
        assert_within(ssgviz.solve(instance, problem, "fptas", epsilon=0.5), best, 1.5, "max" in problem)
