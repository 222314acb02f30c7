import pytest

import ssgviz
from ssgviz.model.closure import closure, extend_to_maximal
from ssgviz.model.instance import graph_of
from tests.exhaustive import PROBLEM_IDS, feasible_sets, random_instance, satisfies_arcs, subsets


@pytest.mark.parametrize("problem", PROBLEM_IDS)
@pytest.mark.parametrize("shape", ["forest", "dag", "digraph"])
def test_agrees_with_exhaustive_search_on_every_subset(problem, shape):
    for seed in range(80):
        instance = random_instance(seed, shape, most=7)
        accepted = {s for s in subsets(instance.vertices) if ssgviz.check(instance, problem, s).feasible}
        assert accepted == set(feasible_sets(instance, problem)), seed


@pytest.mark.parametrize("weak", [False, True])
def test_closure_is_the_smallest_closed_superset(weak):
    for seed in range(40):
        instance = random_instance(seed, most=6)
        ids, graph = instance.vertices, graph_of(instance)
        closed = [s for s in subsets(ids) if satisfies_arcs(instance, s, weak)]
        for start in subsets(ids):
            found = {ids[v] for v in closure(graph, map(ids.index, start), weak)}
            assert found == min((s for s in closed if s >= start), key=len)


@pytest.mark.parametrize("problem", ["maximal-ssg", "maximal-ssgw"])
def test_extension_ends_in_a_maximal_set(problem):
    for seed in range(200):
        instance = random_instance(seed)
        grown = extend_to_maximal(graph_of(instance), (), problem.endswith("w"))
        assert {instance.vertices[v] for v in grown} in feasible_sets(instance, problem)


def test_a_circuit_that_fits_makes_the_empty_set_not_maximal():
    instance = ssgviz.Instance({"a": 1, "b": 1}, (("a", "b"), ("b", "a")), 2)
    [violation] = ssgviz.check(instance, "maximal-ssg", []).violations
    assert (violation.kind, violation.vertices) == ("not-maximal", ("a", "b"))


def test_decimals_are_exact():
    instance = ssgviz.Instance({"a": 0.1, "b": 0.2}, (), 0.3)
    assert ssgviz.check(instance, "ssg", ["a", "b"]).feasible
    [violation] = ssgviz.check(ssgviz.Instance({"a": 0.1, "b": 0.2}, (), 0.25), "ssg", ["a", "b"]).violations
    assert "0.05 over" in violation.message


def test_unknown_name_offers_the_nearest():
    with pytest.raises(ssgviz.InputError, match='nearest is "Design"'):
        ssgviz.check(ssgviz.Instance({"Design": 1, "Build": 1}, (), 1), "ssg", ["desing"])
