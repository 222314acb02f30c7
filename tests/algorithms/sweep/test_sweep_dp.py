"""The sweep's answers, its row counts and its refusals."""

import warnings
from decimal import Decimal

import pytest

import ssgviz
from ssgviz import Instance
from ssgviz.algorithms.running.control import Control
from ssgviz.api import Request, solve_traced
from ssgviz.examples import GALLERY
from ssgviz.model.generators import generate
from ssgviz.trace.replay import pictures
from tests.exhaustive import PROBLEM_IDS, SAMPLES, feasible_sets, random_instance, weight


@pytest.mark.parametrize("problem", PROBLEM_IDS)
@pytest.mark.parametrize("first_seed", [100, 300])
def test_against_exhaustive_search(problem, first_seed):
    for seed in range(first_seed, first_seed + 200):
        shape = "dag" if problem.endswith("w") or seed % 3 else "digraph"
        instance = random_instance(seed, shape, most=8, heaviest=[2, 6, 40][seed // 3 % 3])
        feasible, solution = feasible_sets(instance, problem), ssgviz.solve(instance, problem, "sweep-dp")
        best = (min if problem.startswith("maximal") else max)(weight(instance, s) for s in feasible)
        assert solution.vertices in feasible, seed
        assert (solution.weight, solution.optimal) == (best, True), seed


def test_decimal_weights_and_a_vertex_far_over_the_budget():
    instance = Instance({"a": 0.1, "b": 0.2, "c": 0.25, "d": 10**13}, (("a", "d"), ("c", "d")), 0.3)
    assert ssgviz.solve(instance, "ssgw", "sweep-dp").weight == Decimal("0.3")
    assert ssgviz.solve(instance, "ssg", "sweep-dp").vertices == {"b"}


@pytest.mark.skipif(not SAMPLES.exists(), reason="the sample files are not here")
@pytest.mark.parametrize(
    ("path", "budget", "most_rows"),
    [
        ("salbp/P21_14_MITCHELL.alb", 14, [5, 80, 3, 317]),
        ("tasks/wbs_gantt.csv", 97, [95, 202, 61, 220]),
        ("tasks/construction_tasks.csv", 71, [73, 200, 71, 600]),
        ("psplib/j301_1.sm", 52, [109, 1205, 55, 400]),
        ("salbp/P297_1394_SCHOLL.alb", 1394, [140, None, 136, None]),
    ],
)
def test_real_files_get_a_small_table(path, budget, most_rows):
    with warnings.catch_warnings(action="ignore"):
        instance = ssgviz.load(SAMPLES / path, budget, keep_summaries=True)
    for problem, most in zip(PROBLEM_IDS, most_rows, strict=True):
        if most:
            solution, trace = solve_traced(
                instance, Request(problem, "auto" if most < 1000 else "sweep-dp"), Control()
            )
            assert (solution.algorithm, solution.weight) == (
                "sweep-dp",
                ssgviz.solve(instance, problem).weight,
            )
            *_, answer = pictures(trace)
            _start, *rows = trace["tables"][answer.display["table"]]["rows"]
            assert len(rows) <= most, problem


@pytest.mark.parametrize(
    ("instance", "problem", "words"),
    [
        (Instance({"a": 1, "b": 1}, (("a", "b"), ("b", "a")), 1), "ssgw", "no circuit"),
        (Instance({"a": 10**12, "b": 10**12 + 1}, (), 10**13), "ssg", "2,000,000,000,002 columns"),
        (Instance(dict.fromkeys(map(str, range(2001)), 1), (), 5), "ssg", "up to 2,000 vertices"),
        (generate("DAG", 150, 1), "ssgw", "more than [0-9,]+ rows"),
        (generate("DAG", 150, 1), "maximal-ssgw", "more than [0-9,]+ rows"),
    ],
)
def test_a_refusal_names_its_cause_and_what_to_use(instance, problem, words):
    with pytest.raises(ssgviz.InputError, match=f"(?i){words}.*Use auto"):
        ssgviz.solve(instance, problem, "sweep-dp")


def test_a_table_too_large_to_show_is_refused_only_on_the_stage():
    instance = Instance({str(i): 2**i for i in range(14)}, (), 2**14 - 2)
    assert ssgviz.solve(instance, "ssg", "sweep-dp").weight == 2**14 - 2
    with pytest.raises(ssgviz.InputError, match=r"16,383 columns, and 6,000 can be shown.*ssgviz solve"):
        solve_traced(instance, Request("ssg", "sweep-dp"), Control())
    assert solve_traced(instance, Request("ssg"), Control())[0].algorithm != "sweep-dp"


def test_auto_sweeps_only_for_a_trace():
    diamond = GALLERY["diamond"].instance
    assert solve_traced(diamond, Request("ssg"), Control())[0].algorithm == "sweep-dp"
    assert ssgviz.solve(diamond).algorithm == "auto"
