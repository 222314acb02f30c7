from fractions import Fraction

import pytest

import ssgviz
from tests.algorithms.ratios import assert_within
from tests.exhaustive import feasible_sets, optimum, random_instance
from tests.literal_ptas import literal_ptas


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
