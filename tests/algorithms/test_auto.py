"""auto as a whole: against CP-SAT and the plain tree DP on mid-sized inputs, and its reasons and traces."""

import json
import random
from fractions import Fraction

import pytest

import ssgviz
from ssgviz import Instance
from ssgviz.algorithms.running.control import Control
from ssgviz.api import Request, solve_request, solve_traced
from ssgviz.trace.replay import pictures
from tests.exhaustive import FIXTURES, PROBLEM_IDS
from tests.solver_families import (
    arcs_of,
    clique_target,
    family,
    hard_family,
    independent_set_target,
    numbered,
    parity_trap,
    random_edges,
)

SMALL_WEIGHTS = ["1..10", "1..100", "half zeros", "1000..1010", "tens and strays", "three values"]
SHARES = [0.03, 0.15, 1 / 3, 0.6, 0.9]
PATIENT = 120


def proved_weight(instance, problem, algorithm="auto"):
    solution = ssgviz.solve(instance, problem, algorithm, time_limit=PATIENT)
    assert solution.optimal
    return solution.weight


@pytest.mark.parametrize("problem", PROBLEM_IDS)
@pytest.mark.slow
def test_against_cp_sat(problem):
    for seed in range(18):
        rng = random.Random(seed)
        shape, weights = ["DAG", "digraph", "tree"][seed % 3], [*SMALL_WEIGHTS[:3], "1..1000"][seed % 4]
        instance = family(shape, rng.randint(25, 55), weights, rng.choice(SHARES), seed, rng.choice([1.2, 2]))
        assert proved_weight(instance, problem) == proved_weight(instance, problem, "cp-sat"), seed


@pytest.mark.parametrize("problem", PROBLEM_IDS)
def test_against_the_plain_tree_dp(problem):
    for seed in range(30):
        rng = random.Random(seed)
        shape = rng.choice(["tree", "in-tree", "out-tree", "path", "chain", "star"])
        instance = family(shape, rng.randint(30, 90), SMALL_WEIGHTS[seed % 6], rng.choice(SHARES), seed)
        assert proved_weight(instance, problem) == proved_weight(instance, problem, "tree-dp"), seed


@pytest.mark.parametrize("problem", PROBLEM_IDS)
def test_huge_weights_against_brute_force(problem):
    for seed in range(9):
        instance = family(["tree", "DAG", "digraph"][seed % 3], 13, "1..10^12", SHARES[seed % 5], seed)
        assert proved_weight(instance, problem) == proved_weight(instance, problem, "brute-force"), seed


@pytest.mark.parametrize(("name", "best"), json.loads((FIXTURES / "hard-optima.json").read_text()).items())
def test_the_classic_hard_families_are_proved(name, best):
    path = FIXTURES / "hard" / f"{name}.json"
    assert proved_weight(ssgviz.load(path), json.loads(path.read_text())["problem"]) == best


@pytest.mark.parametrize(
    "algorithm", ["auto", "cp-sat", "tree-dp", "sweep-dp", "fptas", "ptas", "brute-force"]
)
def test_only_an_answer_without_proof_is_called_cut_short(algorithm):
    seen = set()
    for budget in (6, 7):
        instance = numbered([2, 4, 5, 7, 9, 9, 9, 9, 9, 9, 9, 9], [(4, 0)], budget)
        for polls in (0, 1, 2, 5):
            answers = iter([False] * polls)
            control = Control(stopped=lambda a=answers: next(a, True))
            solution = solve_request(instance, Request("ssg", algorithm), control)
            assert not (solution.optimal and "cut short" in solution.reason)
            seen.add(solution.optimal)
    assert True in seen


@pytest.mark.parametrize("problem", ["maximal-ssg", "maximal-ssgw"])
def test_nearly_equal_weights_on_a_forest_need_no_run_of_tables(problem, monkeypatch):
    monkeypatch.setattr("ssgviz.algorithms.fast.stages.lean_seconds", lambda graph: PATIENT)
    solution = ssgviz.solve(hard_family("AVIS", "tree", 50, 1), problem, time_limit=PATIENT)
    assert solution.optimal
    assert "linear bounds" in solution.reason


@pytest.mark.parametrize("problem", PROBLEM_IDS)
def test_todds_weights_have_one_optimum_by_counting_and_by_matching(problem, monkeypatch):
    instances = [hard_family("TODD", shape, 32, seed) for shape in ("tree", "DAG") for seed in range(2)]
    counted = [proved_weight(instance, problem) for instance in instances]
    monkeypatch.setattr("ssgviz.algorithms.fast.stages.try_linear_bounds", lambda known: None)
    assert [proved_weight(instance, problem) for instance in instances] == counted


def test_a_band_widened_for_part_of_the_forest_keeps_the_optimum(monkeypatch):
    instances = [family("tree", 450, "1..100", share, seed) for seed, share in enumerate(SHARES)]
    whole = [proved_weight(instance, "maximal-ssgw") for instance in instances]
    monkeypatch.setattr("ssgviz.algorithms.fast.banded_tables._WIDE", 100)
    monkeypatch.setattr("ssgviz.algorithms.fast.banded_tables._SPARE_OPERATIONS", 40)
    assert [proved_weight(instance, "maximal-ssgw") for instance in instances] == whole


@pytest.mark.parametrize("shape", ["tree", "in-tree", "DAG", "digraph"])
@pytest.mark.parametrize("weights", ["1..1000", "1..10^12"])
def test_the_budget_is_reached_without_a_general_solver(shape, weights):
    instance = family(shape, 2000, weights, density=1.2)
    for problem in ("ssg", "ssgw"):
        solution = ssgviz.solve(instance, problem, time_limit=PATIENT)
        assert (solution.weight, solution.algorithm) == (instance.budget, "auto")
        assert "no set may exceed the budget" in solution.reason


def test_a_parity_trap_is_seen_through_by_dropping_and_dividing():
    instance = parity_trap("DAG", 800)
    solution = ssgviz.solve(instance, "ssg", time_limit=PATIENT)
    assert (solution.weight, solution.optimal) == (instance.budget - 1, True)
    assert "multiple of 2" in solution.reason


@pytest.mark.parametrize(
    ("instance", "algorithm"),
    [
        (Instance({"a": 1, "b": 2}, (("a", "b"), ("b", "a")), 2), "eulerian"),
        (Instance({"a": 1, "b": 2}, (("a", "b"),), 2), "tournament"),
        (Instance({"a": 2, "b": 2, "c": 2}, (("a", "b"),), 5), "uniform"),
        (family("tree", 12, "1..10"), "tree-dp"),
        (family("tree", 200, "1..100"), "auto"),
    ],
)
def test_a_trace_shows_the_papers_algorithm_where_one_is_teachable(instance, algorithm):
    assert solve_traced(instance, Request("ssg"), Control())[0].algorithm == algorithm


def test_every_stage_is_narrated_and_ends_in_the_untraced_optimum(monkeypatch):
    monkeypatch.setattr("ssgviz.algorithms.sweep.size.MOST_VERTICES", 0)  # or the sweep would take some
    runs = [
        (family(shape, 45, "1..1000", share), problem)
        for shape, share in (("tree", 0.8), ("DAG", 0.2))
        for problem in PROBLEM_IDS
    ]
    runs += [
        (family("tree", 60, "1000..1010", 0.31), "ssg"),
        (family("tree", 140, "1000..1010", 0.31), "ssg"),
        (family("DAG", 140, "1..100", 0.2), "maximal-ssgw"),
        (hard_family("Chvátal", "DAG", 30, 1), "ssgw"),
        (family("digraph", 60, "1..10", 0.9), "maximal-ssg"),
        (clique_target(14, random_edges(14, 0.4, 1), 5), "ssg"),
        (independent_set_target(30, random_edges(30, 0.15, 1)), "ssgw"),
    ]
    visited = set()
    for instance, problem in runs:
        solution, trace = solve_traced(instance, Request(problem, time_limit=PATIENT), Control())
        assert solution.weight == proved_weight(instance, problem)
        for picture in pictures(trace):
            code = trace["code"][picture.display["code"]]
            assert picture.step["text"].endswith(".")
            if code["title"] in ("Auto", "CP-SAT"):
                assert max(map(len, code["lines"])) <= 45
                assert code["lines"][-1].startswith("return")
                visited.add(code["lines"][picture.step["line"]])
    for words in (
        "drop",
        "divisor",
        "threshold",
        "greedily",
        "fills the gap",
        "list",
        "two halves",
        "tree DP",
        "cases",
        "hand the rest",
    ):
        assert any(words in line for line in visited), words


@pytest.mark.parametrize("problem", PROBLEM_IDS)
@pytest.mark.parametrize("shape", ["tree", "DAG"])
def test_a_stop_at_any_moment_leaves_a_true_bound(shape, problem):
    instance = family(shape, 50, "1000..1010", 0.31)
    best = proved_weight(instance, problem)
    for polls in (1, 2, 4, 9, 40, 200):
        answers = iter([False] * polls)
        solution = solve_request(instance, Request(problem), Control(stopped=lambda a=answers: next(a, True)))
        assert min(solution.weight, solution.bound) <= best <= max(solution.weight, solution.bound)


@pytest.mark.parametrize("problem", PROBLEM_IDS)
@pytest.mark.parametrize("epsilon", [0.02, 0.3])
def test_fptas_keeps_its_ratio_on_trees_large_enough_for_its_shortcuts(problem, epsilon):
    for seed in range(3):
        rng = random.Random(seed)
        weights = [rng.randint(1, 600) if v % 25 else rng.randint(20_000, 40_000) for v in range(70)]
        instance = numbered(weights, arcs_of("tree", 70, rng), rng.randint(30_000, 70_000))
        best, solution = (
            proved_weight(instance, problem),
            ssgviz.solve(instance, problem, "fptas", epsilon=epsilon),
        )
        low, high = sorted((solution.weight, solution.bound))
        assert low <= best <= high <= low * (1 + Fraction(str(epsilon)))
