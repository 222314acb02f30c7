import pytest

from ssgviz.algorithms.running.control import Control
from ssgviz.api import Request
from ssgviz.examples import GALLERY
from ssgviz.experiments.comparisons import compare_accuracy, compare_algorithms, sweep_budget
from ssgviz.experiments.families import run_family, search_worst
from ssgviz.model.instance import with_budget
from tests.exhaustive import optimum

HALF = GALLERY["greedy-half"].instance


def test_algorithms_that_apply_are_compared_with_the_optimum():
    trials = {trial.request.algorithm: trial for trial in compare_algorithms(HALF, Request(k=0), Control())}
    assert set(trials) == {"auto", "tree-dp", "sweep-dp", "ptas", "fptas", "cp-sat", "brute-force"}
    assert (trials["ptas"].ratio, trials["ptas"].guarantee, trials["cp-sat"].ratio) == (0.51, 0.5, 1)


def test_accuracy_rises_with_k():
    trials = compare_accuracy(HALF, "ssg", Control())
    assert [trial.ratio for trial in trials if trial.request.algorithm == "ptas"] == [0.51, 1, 1, 1, 1]
    assert all(trial.ratio >= trial.guarantee for trial in trials)


def test_the_sweep_gives_the_optimum_for_every_budget():
    instance = GALLERY["four-answers"].instance
    points = sweep_budget(instance, Control())
    assert len(points) == 4 * (sum(instance.weights.values()) + 1)
    for point in points:
        assert point.weight == optimum(with_budget(instance, point.budget), point.problem)


def test_a_family_is_seeded():
    samples = run_family("DAG", 7, 5, 1, "ssg", Control())
    assert samples == run_family("DAG", 7, 5, 1, "ssg", Control())
    assert [sample.optimum for sample in samples] == [optimum(sample.instance, "ssg") for sample in samples]
    assert len(samples) == 15


@pytest.mark.parametrize(("problem", "low", "high"), [("ssg", 0.5, 0.6), ("maximal-ssg", 1.7, 2)])
def test_the_search_comes_near_the_worst_ratio(problem, low, high):
    worst = search_worst(5, 0, 2000, 1, problem, Control())[-1]
    assert low <= worst.ratio <= high
    assert worst.optimum == optimum(worst.instance, problem)
