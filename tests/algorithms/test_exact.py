import pytest

import ssgviz
from ssgviz import Instance
from ssgviz.algorithms.registry import ALGORITHMS, why_not
from ssgviz.algorithms.running.base import Run
from ssgviz.model.instance import graph_of
from ssgviz.model.problems import PROBLEMS
from tests.exhaustive import PROBLEM_IDS, feasible_sets, known_cases, optimum, random_instance

EXACT = [algorithm.id for algorithm in ALGORITHMS.values() if algorithm.parameter is None]


def applies(algorithm, instance, problem):
    return not why_not(ALGORITHMS[algorithm], graph_of(instance), Run(PROBLEMS[problem]))


# None of the known cases has a single weight; the property test below covers that algorithm.
@pytest.mark.parametrize("algorithm", [algorithm for algorithm in EXACT if algorithm != "uniform"])
def test_known_optima(algorithm):
    solved = 0
    for name, instance, optima in known_cases():
        for problem, value in optima.items():
            if applies(algorithm, instance, problem):
                solution = ssgviz.solve(instance, problem, algorithm)
                assert (solution.weight, solution.bound, solution.optimal) == (value, value, True), name
                solved += 1
    assert solved


@pytest.mark.parametrize("problem", PROBLEM_IDS)
@pytest.mark.parametrize("shape", ["forest", "dag", "tournament", "digraph"])
def test_against_exhaustive_search(shape, problem):
    for seed in range(60):
        instance = random_instance(seed, shape, heaviest=[1, 6, 30][seed % 3])
        feasible, best = feasible_sets(instance, problem), optimum(instance, problem)
        for algorithm in EXACT:
            if applies(algorithm, instance, problem):
                solution = ssgviz.solve(instance, problem, algorithm)
                assert solution.vertices in feasible, (seed, algorithm)
                assert (solution.weight, solution.optimal) == (best, True), (seed, algorithm)


@pytest.mark.parametrize(
    ("algorithm", "weight", "options", "words"),
    [
        ("brute-force", 1, {}, r"2\^500 subsets.*years"),
        ("tree-dp", 10**10, {}, "GB; the FPTAS"),
        ("ptas", 1, {"k": 10}, "seeds.*k = [12] would be quick"),
        ("tournament", 1, {}, "needs a tournament"),
    ],
)
def test_impossible_requests_are_refused_with_advice(algorithm, weight, options, words):
    instance = Instance({str(v): weight + v for v in range(500)}, (), 100 * weight)
    with pytest.raises(ssgviz.InputError, match=words):
        ssgviz.solve(instance, "ssg", algorithm, **options)


@pytest.mark.parametrize("problem", PROBLEM_IDS)
@pytest.mark.parametrize("algorithm", list(ALGORITHMS))
def test_a_run_with_no_time_returns_a_feasible_set_and_a_true_bound(algorithm, problem):
    for seed in range(25):
        instance = random_instance(seed, ["forest", "digraph"][seed % 2], most=9)
        if applies(algorithm, instance, problem):
            solution = ssgviz.solve(instance, problem, algorithm, time_limit=1e-9)
            low, high = sorted((solution.weight, solution.bound))
            assert low <= optimum(instance, problem) <= high
            assert solution.vertices in feasible_sets(instance, problem)
        else:
            with pytest.raises(ssgviz.InputError, match="Use auto"):
                ssgviz.solve(instance, problem, algorithm)
