import random
import re
import shlex
import shutil
import subprocess
import sys
import threading
import time
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, count, permutations, product
from pathlib import Path

import networkx as nx
import pytest

import ssgviz
from ssgviz import InputError, Instance
from ssgviz.debugger.hunting.cases import GRAPH_CLASSES, listed_cases, random_case
from ssgviz.debugger.hunting.claim import claim_of
from ssgviz.debugger.hunting.counterexample import counterexample_of
from ssgviz.debugger.hunting.trial import Failure
from ssgviz.debugger.solvers.base import Case, overdue
from ssgviz.debugger.solvers.command import CommandSolver
from ssgviz.debugger.solvers.function import FunctionSolver
from ssgviz.debugging import hunt_for
from ssgviz.model.instance import graph_of
from tests.debugger import solvers
from tests.exhaustive import PROBLEM_IDS, feasible_sets, optimum, random_instance, subsets, weight

ADMITS = {"dag": nx.is_directed_acyclic_graph, "tree": nx.is_tree, "digraph": lambda graph: True}
AWK = ["awk", "-f", Path(__file__).with_name("one_pass.awk").as_posix()]


def digraph(instance):
    graph = nx.DiGraph()
    graph.add_nodes_from((v, {"weight": w}) for v, w in instance.weights.items())
    graph.add_edges_from(instance.arcs)
    return graph


def fails(solve, instance, problem):
    try:
        chosen = frozenset(solve(digraph(instance), instance.budget))
    except Exception:
        return True
    return chosen not in feasible_sets(instance, problem) or weight(instance, chosen) != optimum(
        instance, problem
    )


def instances(graphs, n, arc_counts, heaviest):
    names = "abcd"[:n]
    for arcs in (arcs for m in arc_counts for arcs in combinations(permutations(names, 2), m)):
        if ADMITS[graphs](digraph(Instance(dict.fromkeys(names, 0), arcs))):
            for weights in product(range(heaviest + 1), repeat=n):
                for budget in range(sum(weights) + 1):
                    yield Instance(dict(zip(names, weights, strict=True)), arcs, budget)


def smaller_than(instance, graphs):
    """Every instance with fewer vertices, or as many and fewer arcs, up to a small weight."""
    n = len(instance.weights)
    for fewer in range(1, n):
        yield from instances(graphs, fewer, range(7), 5 if fewer < 3 else 2)
    yield from instances(graphs, n, range(len(instance.arcs)), 2)


def with_a_lower_number(instance):
    yield from (replace(instance, budget=budget) for budget in range(instance.budget))
    for v, w in instance.weights.items():
        yield from (replace(instance, weights=instance.weights | {v: lower}) for lower in range(w))


@pytest.mark.parametrize(("solve", "problem", "graphs", "kind", "n", "m"), solvers.WRONG)
def test_a_usual_mistake_is_found_at_its_smallest(solve, problem, graphs, kind, n, m):
    found = ssgviz.hunt(solve, problem, graphs, time_limit=60)
    instance = found.instance
    assert (found.kind, len(instance.weights), len(instance.arcs)) == (kind or found.kind, n, m)
    assert ADMITS[graphs](digraph(instance))
    assert fails(solve, instance, problem)
    assert found.optimum == optimum(instance, problem) == weight(instance, found.best)
    assert found.best in feasible_sets(instance, problem)
    if found.kind != "crash":
        assert found.vertices == solve(digraph(instance), instance.budget)
        assert (found.vertices in feasible_sets(instance, problem)) == (found.kind == "suboptimal")
    assert not any(fails(solve, each, problem) for each in smaller_than(instance, graphs))
    assert not any(fails(solve, each, problem) for each in with_a_lower_number(instance))


@pytest.mark.skipif(not shutil.which("awk"), reason="needs awk")
def test_a_mistake_in_another_language_is_found_at_its_smallest():
    def solve(graph, budget):
        number = {v: i + 1 for i, v in enumerate(graph)}
        words = [len(graph), graph.number_of_edges(), budget, *(w for _, w in graph.nodes(data="weight"))]
        words += [number[v] for arc in graph.edges for v in arc]
        printed = subprocess.check_output(AWK, input=" ".join(map(str, words)), text=True).split()
        return {v for v in graph if str(number[v]) in printed}

    search = hunt_for(CommandSolver(shlex.join(AWK)), "ssg", "dag", 1, 0, 60)
    found = counterexample_of(search, search.run())
    assert (found.kind, len(found.instance.weights), len(found.instance.arcs)) == ("infeasible", 3, 2)
    assert found.vertices not in feasible_sets(found.instance, "ssg")
    smaller = (each for n in (1, 2) for each in instances("dag", n, range(2), 3))
    assert not any(fails(solve, each, "ssg") for each in smaller)


@pytest.mark.parametrize(
    ("problem", "graphs"), [*zip(PROBLEM_IDS, ["digraph", "dag", "tree", "digraph"], strict=True)]
)
def test_a_right_solver_passes(problem, graphs):
    right = getattr(solvers, f"right_{problem.replace('-', '_')}")
    assert ssgviz.hunt(right, problem, graphs, time_limit=1) is None


def algorithm_1(graph, budget):
    return ssgviz.solve(Instance.from_networkx(graph, budget), "ssg", "ptas", k=0).vertices


def test_algorithm_1_keeps_a_half_but_not_three_fifths():
    assert ssgviz.hunt(algorithm_1, "ssg", ratio=0.5, time_limit=2) is None
    found = ssgviz.hunt(algorithm_1, "ssg", ratio=0.6, time_limit=60)
    assert (sorted(found.instance.weights.values()), found.instance.budget) == ([6, 6, 7], 12)
    assert (found.kind, found.weight, found.optimum) == ("suboptimal", 7, 12)


def test_a_ratio_is_met_exactly():
    case = Case((3, 4), (), 4)
    assert claim_of("maximal-ssg", "dag", 4 / 3).judge(case, frozenset({1})).kind is None
    assert claim_of("maximal-ssg", "dag", "1.33").judge(case, frozenset({1})).kind == "suboptimal"
    assert claim_of("ssg", "dag", Fraction(3, 4)).judge(case, frozenset({0})).kind is None
    assert claim_of("ssg", "dag", 0.751).judge(case, frozenset({0})).kind == "suboptimal"


@pytest.mark.parametrize("problem", PROBLEM_IDS)
def test_the_judge_agrees_with_exhaustive_search(problem):
    claim = claim_of(problem, "digraph", 1)
    for seed in range(60):
        instance = random_instance(seed, most=6)
        case, feasible = Case.of(graph_of(instance), instance.vertices), feasible_sets(instance, problem)
        best = optimum(instance, problem)
        for chosen in subsets(instance.vertices):
            kind = (
                "infeasible" if chosen not in feasible else "suboptimal" * (weight(instance, chosen) != best)
            )
            assert claim.judge(case, frozenset(map(instance.vertices.index, chosen))).kind == (kind or None)


@pytest.mark.parametrize(("graphs", "shapes"), [("dag", 25), ("tree", 12), ("digraph", 64)])
def test_the_cases_are_of_their_class_and_the_list_is_whole(graphs, shapes):
    rng, kind = random.Random(0), GRAPH_CLASSES[graphs]
    listed = set(listed_cases(kind, 3, rng))
    assert len(listed) == shapes * sum(sum(weights) + 2 for weights in product(range(4), repeat=3))
    for n in [1, 2, 3, 4, 7, 24] * 30:
        case = random_case(kind, n, 30, rng)
        instance = Instance(dict(enumerate(case.weights)), case.arcs, case.budget)
        assert ADMITS[graphs](digraph(instance))


def test_a_mistake_past_the_small_cases_is_found_and_shrunk():
    def gives_up_at_fourteen(graph, budget):
        return ssgviz.solve(Instance.from_networkx(graph, budget)).vertices if len(graph) < 14 else ()

    found = ssgviz.hunt(gives_up_at_fourteen, time_limit=60)
    assert (sorted(found.instance.weights.values()), found.instance.arcs) == ([0] * 13 + [1], ())


def test_even_the_shortest_hunt_tries_something():
    assert ssgviz.hunt(lambda graph, budget: None, time_limit=1e-9).kind == "crash"


def test_a_seed_repeats_a_hunt_even_of_a_random_solver():
    def cases_seen(seed):
        seen = []

        def solve(graph, budget):
            seen.append((dict(graph.nodes(data="weight")), list(graph.edges), budget))
            return solvers.right_ssg(graph, budget) if random.random() < 0.98 else []

        found = ssgviz.hunt(solve, seed=seed, time_limit=60)
        return found, seen[:20]

    state = random.getstate()
    assert cases_seen(1) == cases_seen(1) != cases_seen(2)
    assert random.getstate() == state


def test_a_crash_has_only_the_users_frames():
    found = ssgviz.hunt(solvers.divides_by_weight)
    assert (found.vertices, found.weight) == (None, None)
    assert found.message == "It raised ZeroDivisionError: division by zero."
    assert [Path(line.split('"')[1]).name for line in found.detail.splitlines() if "File" in line] == [
        "solvers.py"
    ] * 2
    assert "ZeroDivisionError" in repr(found) and "\n" not in repr(found)


def test_an_endless_loop_is_stopped_and_placed():
    found = ssgviz.hunt(solvers.waits_for_a_circuit, graphs="digraph")
    assert (found.kind, found.instance.arcs, found.instance.budget) == (
        "timeout",
        (("a", "b"), ("b", "a")),
        0,
    )
    assert "in waits_for_a_circuit" in found.detail
    assert not [thread for thread in threading.enumerate() if "ssgviz solver" in thread.name]


def test_a_loop_is_placed_even_at_its_jump_back():
    def spin(graph, budget):
        for i in count():
            if i:
                graph.graph["turn"] = i

    [(outcome, _)] = FunctionSolver(spin).answers([Case((1,), (), 1)], 0.1)
    assert re.search(r"line \d+, in spin", outcome.detail)


def test_a_slow_solver_is_not_wrong():
    def slow_from_seven(graph, budget):
        time.sleep(0 if len(graph) < 7 or not budget else 0.15 if len(graph) == 7 else 1.5)
        return solvers.right_ssg(graph, budget)

    search = hunt_for(FunctionSolver(slow_from_seven), "ssg", "dag", 1, 0, 10)
    slow = Failure(Case((1,) * 9, (), 1), "timeout", overdue(1))
    assert search._settle(slow) is None
    assert search.trial.most_vertices == 8
    assert "grew slow" in search.coverage()[-1]


@pytest.mark.parametrize(
    ("solve", "words"),
    [
        (lambda graph, budget: None, "returned None"),
        (lambda graph, budget: dict.fromkeys(graph, False), "returned {'a': False}, not a set"),
        (lambda graph, budget: [0], "0 is not a vertex; the vertices are 'a'"),
        (lambda graph, budget: (set(), 0), "set() is not a vertex"),
        (lambda graph, budget: sys.exit(3), "sys.exit(3)"),
    ],
)
def test_what_is_not_a_set_is_quoted(solve, words):
    found = ssgviz.hunt(solve)
    assert found.kind == "crash"
    assert words in found.message


def test_printing_and_changing_the_graph_harm_nothing(capsys):
    def messy(graph, budget):
        chosen = solvers.right_ssg(graph, budget)
        print("debug")
        graph.remove_nodes_from(set(graph) - chosen)
        return graph.nodes

    assert ssgviz.hunt(messy, time_limit=0.3) is None
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"solve": "my.py"}, "Pass a function"),
        ({"solve": lambda graph: ()}, "(graph, budget)"),
        ({"problem": "knapsack"}, "no problem"),
        ({"graphs": "forest"}, "dag, tree, digraph"),
        ({"ratio": 2}, "at most 1"),
        ({"ratio": float("nan")}, "ratio"),
        ({"problem": "maximal-ssg", "ratio": 0.5}, "1 or more"),
        ({"seed": 0.5}, "whole number"),
        ({"time_limit": 0}, "time limit"),
    ],
)
def test_bad_arguments(arguments, words):
    with pytest.raises(InputError) as refusal:
        ssgviz.hunt(**{"solve": solvers.right_ssg} | arguments)
    assert words in str(refusal.value)
