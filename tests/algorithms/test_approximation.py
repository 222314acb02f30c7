from fractions import Fraction

import pytest

import ssgviz
from ssgviz.model.generators import generate
from tests.exhaustive import PROBLEM_IDS, feasible_sets, optimum, random_instance
from tests.literal_ptas import literal_ptas


def assert_within(solution, best, factor, maximal):
    if maximal:
        assert solution.bound <= best <= solution.weight <= best * factor
    else:
        assert best / factor <= solution.weight <= best <= solution.bound


@pytest.mark.parametrize("problem", ["ssg", "maximal-ssg"])
@pytest.mark.parametrize("k", [0, 1, 2, 3, 50])
def test_ptas_keeps_its_ratio(problem, k):
    for seed in range(150):
        instance = random_instance(seed, ["dag", "digraph"][seed % 2], heaviest=20)
        solution = ssgviz.solve(instance, problem, "ptas", k=k)
        assert solution.vertices in feasible_sets(instance, problem)
        assert_within(solution, optimum(instance, problem), 1 + Fraction(1, max(k, 1)), problem != "ssg")


@pytest.mark.parametrize("problem", ["ssg", "maximal-ssg"])
@pytest.mark.parametrize("k", [0, 1, 2])
def test_ptas_returns_the_very_set_of_the_literal_algorithm(problem, k):
    for seed in range(120):
        instance = random_instance(seed, "dag", most=10, heaviest=[3, 40][seed % 2])
        expected = literal_ptas(instance, k, problem != "ssg")
        assert ssgviz.solve(instance, problem, "ptas", k=k).vertices == expected, seed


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
