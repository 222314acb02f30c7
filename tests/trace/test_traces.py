import json

import pytest

import ssgviz
from ssgviz.algorithms.registry import ALGORITHMS
from ssgviz.algorithms.running.control import Control
from ssgviz.api import Request, solve_traced
from ssgviz.model.generators import generate
from ssgviz.model.instance import with_budget
from ssgviz.trace.replay import pictures, witness
from tests.exhaustive import PROBLEM_IDS, random_instance, satisfies_arcs, subsets, weight


def traced(instance, problem, algorithm, **options):
    return solve_traced(instance, Request(problem, algorithm, **options), Control())


def final_set(instance, trace):
    *_, last = pictures(trace)
    assert last.display["scenes"] == [0]
    return {instance.vertices[v] for v in last.sets.get((0, "answer"), ())}


@pytest.mark.parametrize("algorithm", list(ALGORITHMS))
def test_replay_ends_in_the_answer_and_recording_changes_nothing(algorithm):
    replayed = 0
    for seed in range(48):
        shape = ["forest", "dag", "tournament", "digraph"][seed % 4]
        instance = random_instance(seed, shape, most=7, heaviest=[1, 6, 200][seed % 3])
        for problem in PROBLEM_IDS:
            try:
                solution, trace = traced(instance, problem, algorithm, epsilon=1)
            except ssgviz.InputError:
                continue
            assert solution.weight == ssgviz.solve(instance, problem, algorithm, epsilon=1).weight
            trace = json.loads(json.dumps(trace, allow_nan=False))
            assert final_set(instance, trace) == solution.vertices
            for picture in pictures(trace):
                assert picture.step["line"] < len(trace["code"][picture.display["code"]]["lines"])
                assert picture.step["text"].endswith(".")
            replayed += 1
    assert replayed > 10


@pytest.mark.parametrize("algorithm", ["tree-dp", "fptas"])
@pytest.mark.parametrize("problem", PROBLEM_IDS)
def test_every_true_cell_has_a_set_of_that_weight(algorithm, problem):
    for seed in range(30):
        instance = random_instance(seed, "forest", heaviest=[6, 300][seed % 2])
        for table in traced(instance, problem, algorithm, epsilon=1)[1]["tables"]:
            for number, row in enumerate(table["rows"]):
                for column in row["cells"]:
                    chosen = {instance.vertices[v] for v in witness(table, number, column)}
                    assert str(weight(instance, chosen)) == table["columns"][column]


@pytest.mark.parametrize("problem", ["ssg", "ssgw"])
def test_the_last_row_holds_exactly_the_reachable_totals(problem):
    for seed in range(60):
        instance = random_instance(seed, "forest")
        closed = [s for s in subsets(instance.vertices) if satisfies_arcs(instance, s, problem == "ssgw")]
        for table in traced(instance, problem, "tree-dp")[1]["tables"]:
            totals = {int(table["columns"][column]) for column in table["rows"][-1]["cells"]}
            assert totals == {w for s in closed if (w := weight(instance, s)) <= instance.budget}


def test_a_trace_of_30_vertices_and_budget_100_is_under_a_megabyte():
    _, trace = traced(with_budget(generate("tree", 30, 1), 100), "ssg", "tree-dp")
    assert len(trace["tables"][0]["columns"]) == 101
    assert len(json.dumps(trace)) < 1_000_000


def test_long_runs_are_grouped_and_say_so(monkeypatch):
    instance = generate("tree", 30, 2)
    solution, whole = traced(instance, "maximal-ssg", "tree-dp")
    monkeypatch.setattr("ssgviz.trace.recorder.MAX_STEPS", 20)
    _, grouped = traced(instance, "maximal-ssg", "tree-dp")
    assert len(grouped["steps"]) <= 21 < len(whole["steps"])
    assert "stands for" in grouped["notes"][0]
    assert final_set(instance, grouped) == solution.vertices
    assert list(pictures(grouped))[-1].display == list(pictures(whole))[-1].display


def test_fptas_shows_what_it_trims():
    _, trace = traced(generate("tree", 8, 1, max_weight=10**12), "ssg", "fptas", epsilon=1)
    assert any(row.get("trimmed") for row in trace["tables"][0]["rows"])
