import random

import pytest

from ssgviz import Instance
from ssgviz.algorithms.running.control import Control
from ssgviz.debugger.forcing import best_with, best_without
from ssgviz.debugger.repairs import close, extend, trim
from ssgviz.debugger.report import cost_text, split_names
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


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("a,b", ["a,b"]),
        ('"a,b", a', ["a,b", "a"]),
        ("{a, b}", ["a", "b"]),
        ("['a', 'Floor plan']", ["a", "Floor plan"]),
        ("a b", ["a", "b"]),
        ("a\r\nFloor plan\tb; (x)", ["a", "Floor plan", "b", "(x)"]),
        ("Flor plan", ["Flor plan"]),
        (" ", []),
        ("∅", []),
    ],
)
def test_pasted_names(text, names):
    assert split_names(text, Instance(dict.fromkeys(["a", "b", "a,b", "Floor plan", "(x)"], 1))) == names


def test_what_a_vertex_drags_in():
    graph = graph_of(Instance({"a": 1, "b": 5, "c": 2}, (("a", "b"),), 7))
    assert cost_text(graph, SSG, {2}, 0) == (
        "On its own, a drags in {b}, for a weight of 6. Adding it to S brings {a, b}, for a total of 8 > 7."
    )
