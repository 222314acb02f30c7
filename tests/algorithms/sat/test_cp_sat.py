import json
import random
import subprocess
import sys

import pytest

import ssgviz
from ssgviz import Instance
from ssgviz.algorithms.running.control import Control
from ssgviz.algorithms.sat.session import run_model
from ssgviz.api import Request, solve_request, solve_traced
from ssgviz.model.generators import generate
from tests.exhaustive import PROBLEM_IDS, SAMPLES, optimum, random_instance

ASSEMBLY_LINES = {
    "P111_5755_ARC": (4410, 5755, 4410, 5260),
    "P11_10_JACKSON": (10, 10, 9, 9),
    "P21_14_MITCHELL": (13, 14, 7, 12),
    "P297_1394_SCHOLL": (1394, 1394, 1305, 1305),
    "otto_n1000_525": (993, 1000, 856, 965),
    "otto_n100_1": (1000, 1000, 860, 916),
    "otto_n20_1": (999, 1000, 898, 862),
}


def near_ties(seed, scale):
    """Weights that doubles cannot tell apart, and a budget within a unit or two of some set's weight."""
    rng, shape = random.Random(seed), random_instance(seed, ["dag", "digraph"][seed % 2], most=7)
    weights = {v: rng.randint(1, 3) * scale + rng.randint(0, 3) for v in shape.weights}
    budget = sum(w for w in weights.values() if rng.random() < 0.6) + rng.randint(-2, 2)
    return Instance(weights, shape.arcs, max(0, budget))


@pytest.mark.skipif(not SAMPLES.exists(), reason="the sample files are absent")
@pytest.mark.parametrize("algorithm", ["cp-sat", "auto"])
@pytest.mark.parametrize("name", ASSEMBLY_LINES)
def test_assembly_line_optima(name, algorithm):
    instance = ssgviz.load(SAMPLES / "salbp" / f"{name}.alb")
    for problem, value in zip(PROBLEM_IDS, ASSEMBLY_LINES[name], strict=True):
        solution = ssgviz.solve(instance, problem, algorithm, time_limit=300)
        assert (solution.weight, solution.optimal) == (value, True), problem


@pytest.mark.parametrize("problem", PROBLEM_IDS)
@pytest.mark.parametrize("scale", [10**12, 2**60 // 22])
def test_huge_weights_are_exact(problem, scale):
    for seed in range(40):
        instance = near_ties(seed, scale)
        solution = ssgviz.solve(instance, problem, "cp-sat")
        assert (solution.weight, solution.optimal) == (optimum(instance, problem), True), seed


def test_a_set_that_only_a_whole_circuit_can_join_is_cut_off():
    instance = Instance({"a": 1, "b": 1, "c": 5}, (("a", "b"), ("b", "a")), 2)
    solution, trace = solve_traced(instance, Request("maximal-ssgw", "cp-sat"), Control())
    assert (solution.vertices, solution.optimal) == ({"a", "b"}, True)
    assert any("cuts this set off" in step["text"] for step in trace["steps"])


@pytest.mark.parametrize("problem", PROBLEM_IDS)
def test_the_trace_is_the_same_each_time_and_its_gap_closes(problem):
    instance = generate("DAG", 25, 3, max_weight=100)
    (solution, first), (_, second) = (
        solve_traced(instance, Request(problem, "cp-sat"), Control()) for _ in range(2)
    )
    assert json.dumps(first) == json.dumps(second)
    last = [figure for figure in first["figures"] if not figure["proof"]][-2]
    amounts = [
        shape["text"].split()[-1]
        for shape in last["shapes"]
        if shape.get("text", "").startswith(("best", "proved"))
    ]
    assert amounts == [str(solution.weight)] * 2


def test_stop_ends_a_hard_search_with_a_feasible_set_and_a_bound():
    instance, reports = generate("DAG", 300, 1, max_weight=10**12), []
    control = Control(stopped=lambda: len(reports) > 1, report=reports.append)
    solution = solve_request(instance, Request("ssg", "cp-sat", time_limit=3600), control)
    assert solution.weight < solution.bound <= instance.budget
    assert not solution.optimal


def test_run_model_tells_a_solution_from_a_refutation_from_a_stop():
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    x = model.new_int_var(0, 9, "x")
    model.add(3 * x == 12)
    assert run_model(model, Control()).values[x.index] == 4
    assert not run_model(model, Control(stopped=lambda: True)).proved
    model.add(x >= 5)
    refuted = run_model(model, Control())
    assert (refuted.values, refuted.proved) == (None, True)


def test_importing_the_package_loads_neither_numpy_nor_ortools():
    code = "import sys, ssgviz; print({'numpy', 'ortools'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
