import random

import pytest

from ssgviz import Instance
from ssgviz.algorithms.running.control import Control
from ssgviz.debugger.forcing import best_between, best_with, best_without
from ssgviz.debugger.repairs import close, extend, trim
from ssgviz.debugger.report import cost_text, difference_text
from ssgviz.model.instance import graph_of
from ssgviz.model.problems import PROBLEMS, SSG
from tests.exhaustive import PROBLEM_IDS, feasible_sets, random_instance, satisfies_arcs, weight


def named(instance, vertices):
    return {instance.vertices[v] for v in vertices}


@pytest.mark.parametrize("problem", PROBLEM_IDS)
def test_forcing_a_vertex_in_or_out(problem):
    best = min if "maximal" in problem else max
    for seed in range(40):
        instance = random_instance(seed, most=7)
        feasible = feasible_sets(instance, problem)
        for v, name in list(enumerate(instance.vertices))[:3]:
            for search, inside in ((best_with, True), (best_without, False)):
                allowed = [s for s in feasible if (name in s) == inside]
                found = search(graph_of(instance), PROBLEMS[problem], v, Control())
                assert found.proved
                assert (found.chosen is None) == (not allowed)
                if allowed:
                    assert named(instance, found.chosen) in allowed
                    assert weight(instance, named(instance, found.chosen)) == best(
                        weight(instance, s) for s in allowed
                    )


@pytest.mark.parametrize("problem", PROBLEM_IDS)
def test_forcing_several_vertices_each_way(problem):
    best = min if "maximal" in problem else max
    for seed in range(60):
        instance, rng = random_instance(seed, most=7), random.Random(seed)
        graph = graph_of(instance)
        sides = rng.choices(["in", "out", "free", "free"], k=graph.n)
        inside, outside = ({v for v, side in enumerate(sides) if side == way} for way in ("in", "out"))
        weights = [
            weight(instance, s)
            for s in feasible_sets(instance, problem)
            if named(instance, inside) <= s and not named(instance, outside) & s
        ]
        found = best_between(graph, PROBLEMS[problem], inside, outside, Control())
        assert found.proved
        assert (None if found.chosen is None else graph.weight(found.chosen)) == best(weights, default=None)


@pytest.mark.parametrize("problem", ["ssg", "ssgw"])
def test_repairs(problem):
    for seed in range(100):
        instance, rng = random_instance(seed), random.Random(seed)
        graph, definition = graph_of(instance), PROBLEMS[problem]
        chosen = {v for v in range(graph.n) if rng.random() < 0.5}
        closed = close(graph, definition, chosen)
        assert closed >= chosen
        assert satisfies_arcs(instance, named(instance, closed), definition.weak)
        inside = [s for s in feasible_sets(instance, problem) if s <= named(instance, closed)]
        trimmed = trim(graph, definition, closed)
        assert named(instance, trimmed) in inside
        assert graph.weight(trimmed) == max(weight(instance, s) for s in inside)
        assert graph.weight(trim(graph, definition, chosen)) <= graph.budget
        extended = extend(graph, definition, trimmed)
        assert extended >= trimmed
        assert named(instance, extended) in feasible_sets(instance, f"maximal-{problem}")


def test_what_a_vertex_drags_in():
    graph = graph_of(Instance({"a": 1, "b": 5, "c": 2}, (("a", "b"),), 7))
    assert cost_text(graph, SSG, {2}, 0) == (
        "On its own, a drags in {b}, for a weight of 6. Adding it to S brings {a, b}, for a total of 8 > 7."
    )


def test_a_difference_names_no_empty_set():
    graph = graph_of(Instance({"a": 1, "b": 5}, (), 7))
    assert [difference_text(graph, {0}, other, "T") for other in ({0}, {0, 1}, set(), {1})] == [
        "S is T, of weight 1.",
        "To reach T, of weight 6, add {b}.",
        "To reach T, of weight 0, drop {a}.",
        "To reach T, of weight 5, add {b} and drop {a}.",
    ]
