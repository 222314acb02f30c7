"""Every algorithm, stopped at each of its looks at the clock in turn."""

import json
from itertools import count

import pytest

from ssgviz.algorithms.fast import stages
from ssgviz.algorithms.registry import ALGORITHMS, why_not
from ssgviz.algorithms.runner import run_checked
from ssgviz.algorithms.running import fallback
from ssgviz.algorithms.running.base import Run
from ssgviz.algorithms.running.control import Control
from ssgviz.algorithms.sat import cp_sat
from ssgviz.model.closure import extend_to_maximal
from ssgviz.model.generators import generate
from ssgviz.model.instance import Instance, graph_of
from ssgviz.model.problems import PROBLEMS
from ssgviz.trace.recorder import Recorder
from ssgviz.trace.replay import pictures
from tests.exhaustive import feasible_sets, optimum, random_instance

SMALL = [
    Instance({}, (), 0),
    Instance({"a": 2, "b": 3, "c": 4, "d": 6}, (("a", "b"), ("b", "a"), ("c", "b"), ("c", "d")), 10),
    Instance({"a": 2, "b": 3, "c": 4}, (("a", "b"), ("b", "c"), ("c", "a")), 8),
    *(
        random_instance(seed, shape, most=7, heaviest=heaviest)
        for shape in ("forest", "dag", "digraph", "tournament")
        for seed, heaviest in ((5, 1), (6, 12), (9, 30))
    ),
]


def stopped_runs(algorithm, instance, problem, traced, polls):
    """The result with the control expiring at each of `polls`, until a run ends before that."""
    graph = graph_of(instance)
    for last in polls:
        looks = count()
        control = Control(stopped=lambda looks=looks, last=last: next(looks) >= last)
        run = Run(PROBLEMS[problem], control=control, trace=Recorder("") if traced else None)
        if why_not(ALGORITHMS[algorithm], graph, run):
            return
        result = run_checked(ALGORITHMS[algorithm], graph, run)
        if traced:
            trace = json.loads(json.dumps(run.trace.finish(), allow_nan=False))
            for picture in pictures(trace):
                assert picture.step["line"] < len(trace["code"][picture.display["code"]]["lines"])
            assert picture.sets.get((0, "answer"), set()) == result.chosen
        yield result
        if next(looks) <= last:
            return


@pytest.mark.parametrize("traced", [False, True])
@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_stop_at_any_poll_leaves_a_feasible_set_and_a_true_bound(algorithm, traced):
    runs = 0
    for instance in SMALL:
        for problem in PROBLEMS:
            feasible, best = feasible_sets(instance, problem), optimum(instance, problem)
            for result in stopped_runs(algorithm, instance, problem, traced, count()):
                assert {instance.vertices[v] for v in result.chosen} in feasible
                assert not PROBLEMS[problem].better(best, result.bound)
                runs += 1
    assert runs


@pytest.mark.parametrize("algorithm", ["auto", "ptas", "tree-dp", "fptas", "cp-sat"])
@pytest.mark.parametrize("size", [200, 600])
def test_a_larger_tree_is_recorded_though_time_ends_before_its_first_step(algorithm, size):
    tree = generate("tree", size, 1)
    assert [r for problem in PROBLEMS for r in stopped_runs(algorithm, tree, problem, True, [0])]


@pytest.mark.parametrize(("algorithm", "module"), [("auto", stages), ("cp-sat", cp_sat)])
@pytest.mark.parametrize("shape", ["tree", "DAG"])
def test_a_large_graph_has_its_greedy_set_before_the_stop(monkeypatch, algorithm, module, shape):
    monkeypatch.setattr(module, "SLOW_FALLBACK", 0)
    instance = generate(shape, 10, 3, max_weight=10**6)
    graph, looks, pressed = graph_of(instance), count(), []

    def stopped():
        if next(looks):
            pressed.append(True)
        return bool(pressed)

    def greedy(*arguments):
        assert not pressed
        return extend_to_maximal(*arguments)

    monkeypatch.setattr(fallback, "extend_to_maximal", greedy)
    run = Run(PROBLEMS["maximal-ssgw"], control=Control(stopped=stopped))
    result = run_checked(ALGORITHMS[algorithm], graph, run)
    assert result.reason == fallback.CUT_SHORT
    assert result.bound <= optimum(instance, "maximal-ssgw") <= graph.weight(result.chosen)
