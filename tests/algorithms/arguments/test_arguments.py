"""Every comparison that an argument displays, on random instances."""

import re
from dataclasses import replace
from decimal import Decimal
from itertools import combinations, pairwise, product

import networkx as nx
import pytest

import ssgviz
from ssgviz.algorithms.fast import ladder
from ssgviz.algorithms.fast.halves_argument import halves_round
from ssgviz.algorithms.fast.halves_cases import best_totals
from ssgviz.algorithms.registry import ALGORITHMS
from ssgviz.algorithms.runner import run_checked
from ssgviz.algorithms.running.base import Result, Run
from ssgviz.algorithms.running.control import Control
from ssgviz.api import Request, solve_traced
from ssgviz.model.generators import generate
from ssgviz.model.instance import graph_of
from ssgviz.model.problems import PROBLEMS, SSG
from ssgviz.trace.recorder import Recorder
from ssgviz.trace.replay import pictures
from tests.claims import argument, checked_claims
from tests.exhaustive import PROBLEM_IDS, feasible_sets, optimum, random_instance


def traced(instance, problem, algorithm, **options):
    return solve_traced(instance, Request(problem, algorithm, **options), Control())[1]


def legend(trace, picture):
    shown = {key for scene, key in picture.sets if scene in picture.display["scenes"]}
    return [key for key in shown if trace["sets"][key]["style"] != "hidden"]


def in_tenths(instance):
    weights = {v: Decimal(w) / 10 for v, w in instance.weights.items()}
    return replace(instance, weights=weights, budget=Decimal(instance.budget) / 10 + Decimal("0.05"))


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_every_run_has_an_argument_whose_comparisons_hold(algorithm):
    claims = 0
    for seed in range(12 if algorithm == "cp-sat" else 60):
        shape = ["forest", "dag", "tournament", "digraph"][seed % 4]
        instance = random_instance(seed, shape, most=8, heaviest=[1, 9, 10**12][seed % 3])
        for problem in PROBLEM_IDS:
            try:
                trace = traced(
                    in_tenths(instance) if seed % 5 == 0 else instance, problem, algorithm, epsilon=0.7
                )
            except ssgviz.InputError:
                continue
            claims += len(checked_claims(trace))
            assert all(len(legend(trace, picture)) <= 5 for picture in pictures(trace))
    assert claims > 5


def test_the_drawn_circuit_is_one_of_the_graph():
    drawn = 0
    for seed in range(40):
        instance = generate("digraph", 9, seed, density=1.4)
        for figure in traced(instance, "ssg", "sweep-dp")["figures"]:
            if figure["title"].startswith("A circuit"):
                marked = [[instance.vertices[v] for v in s.get("vertices", ())] for s in figure["shapes"]]
                shown = nx.DiGraph(ends for ends in marked if len(ends) == 2)
                assert set(shown.edges) <= set(instance.arcs)
                assert set(shown) == {ends[0] for ends in marked if len(ends) == 1}
                is_cut = any(shape.get("dashed") for shape in figure["shapes"])
                assert nx.is_semiconnected(shown) if is_cut else nx.is_strongly_connected(shown)
                drawn += 1
    assert drawn > 20


@pytest.mark.parametrize("problem", ["ssg", "maximal-ssg"])
@pytest.mark.parametrize("k", [0, 1, 2])
def test_the_schemes_slice_a_true_optimum_and_show_both_branches(problem, k):
    hard = 0
    for seed in range(25):
        instance = generate("DAG", 10, seed, max_weight=30, density=0.3, budget_share=0.7)
        trace = traced(instance, problem, "ptas", k=k)
        shown, chains = argument(trace), checked_claims(trace)
        sliced = {instance.vertices[v] for v in shown[0].sets[0, "optimum"]}
        assert ssgviz.check(instance, problem, sliced).feasible
        assert sum(map(instance.weights.get, sliced)) == optimum(instance, problem)
        easy = any("easy branch" in picture.text for picture in shown)
        assert (shown[-1].display["scenes"] == [1]) == easy
        assert [len(chain) for chain in chains[-2:]] == ([4, 3] if problem == "ssg" else [4 if k else 3, 4])
        hard += not easy
    assert 0 < hard < 25


def test_an_optimum_that_was_not_proved_is_not_called_one():
    graph, trace = graph_of(generate("DAG", 9, 1)), Recorder("")
    trace.add_scene(graph, "Graph")
    run = Run(SSG, trace=trace, exact=lambda graph, run: Result({graph.sinks_first[0]}, graph.budget, ""))
    ALGORITHMS["ptas"].solve(graph, run)
    assert argument(trace.finish())[0].text.startswith("No optimum was proved in time")

    run = Run(SSG, control=Control(stopped=lambda: True), trace=Recorder(""))
    run_checked(ALGORITHMS["cp-sat"], graph_of(generate("DAG", 30, 1, max_weight=10**6)), run)
    assert "not proved in time" in argument(run.trace.finish())[-1].text


@pytest.mark.parametrize("problem", PROBLEM_IDS)
def test_the_fptas_measures_its_error_against_the_true_optimum(problem):
    trimmed = 0
    for seed in range(12):
        instance = generate("tree", 10, seed, max_weight=10**6, budget_share=0.5)
        trace = traced(instance, problem, "fptas", epsilon=1)
        chains = checked_claims(trace)
        if "dropped no total" not in argument(trace)[0].text:
            assert optimum(instance, problem) in chains[-1]
            trimmed += 1
    assert trimmed


@pytest.mark.parametrize("problem", PROBLEM_IDS)
def test_the_sets_drawn_under_a_row_have_exactly_its_totals(problem):
    for seed in range(40):
        trace = traced(random_instance(seed, "forest", most=6, heaviest=9), problem, "tree-dp")
        shown = [picture for picture in argument(trace) if "ways to choose" in picture.text]
        if not trace["scenes"][0]["nodes"]:
            continue
        figure = trace["figures"][shown[0].display["figure"]]
        cells = [
            (box["tone"], number["text"])
            for box, number in pairwise(figure["shapes"])
            if box["kind"] == "box" and box.get("fill") == "solid"
        ]
        table = trace["tables"][list(pictures(trace))[-1].display["table"]]
        assert set(cells) == {
            ("accent" if row["kind"] == "in" else "muted", table["columns"][cell])
            for row in table["rows"]
            if f"“{row['group']}”" in figure["title"]
            for cell in row["cells"]
        }


def test_what_a_seed_of_tops_drops_is_outside_the_optimum():
    dropped = 0
    for seed in range(30):
        shown = argument(traced(generate("DAG", 8, seed, budget_share=0.5), "ssg", "ptas", k=1))[1]
        above = shown.sets.get((0, "above"), frozenset())
        assert above.isdisjoint(shown.sets[0, "optimum"])
        assert shown.sets[0, "seed"] <= shown.sets[0, "tops"]
        dropped += bool(above)
    assert dropped


def test_the_look_alike_sets_differ_in_whether_they_can_be_completed():
    instance = ssgviz.Instance({"v": 1, "a": 1, "b": 1, "c": 1}, (("a", "v"), ("b", "v"), ("c", "v")), 3)
    *_, last = argument(traced(instance, "ssgw", "tree-dp"))
    decided, later = ({instance.vertices[v] for v in last.sets[0, key]} for key in ("decided", "later"))
    assert [each.kind for each in ssgviz.check(instance, "ssgw", decided | later).violations] == ["forced"]
    assert ssgviz.check(instance, "ssgw", {min(decided)} | later).feasible


@pytest.mark.parametrize("problem", ["ssg", "maximal-ssg"])
@pytest.mark.parametrize("k", range(4))
def test_the_graph_built_for_the_hard_branch_is_sliced_at_its_optimum(problem, k):
    trace = traced(ssgviz.Instance({"a": 1}, (), 1), problem, "ptas", k=k)
    scene, last = trace["scenes"][1], argument(trace)[-1]
    weights = {v: int(node["weight"]) for v, node in enumerate(scene["nodes"])}
    budget = int(re.search(r"B = (\d+)", scene["title"])[1])
    built = ssgviz.Instance(weights, tuple(map(tuple, scene["arcs"])), budget)
    best, result = (sum(map(weights.get, last.sets[1, key])) for key in ("optimum", "result"))
    assert best == optimum(built, problem) != result
    assert checked_claims(trace)


@pytest.mark.parametrize("problem", PROBLEM_IDS)
def test_the_halves_on_show_are_independent_and_list_all_their_totals(problem):
    shown = 0
    for seed in range(60):
        instance = random_instance(seed, ["forest", "dag"][seed % 2], most=9, heaviest=10**6)
        graph, rule = graph_of(instance), PROBLEMS[problem]
        best = {instance.vertices.index(v) for v in ssgviz.solve(instance, problem).vertices}
        if (halves := halves_round(graph, rule, best)) is None:
            continue
        free = [v for half in halves.vertices for v in half]
        sets = ({*best.difference(free), *some} for size in range(10) for some in combinations(free, size))
        feasible = {
            graph.weight(each)
            for each in sets
            if ssgviz.check(instance, problem, [instance.vertices[v] for v in each]).feasible
        }
        sums = {halves.decided_weight + a + b for a, b in product(*map(list, halves.totals))}
        low = halves.aim if rule.maximal else 0
        within = {total for total in sums if low <= total <= graph.budget}
        # A maximal set with another threshold belongs to another case.
        assert within <= feasible if rule.maximal else within == feasible
        assert graph.weight(best) == (min if rule.maximal else max)(within)
        shown += 1
    assert shown > 5


@pytest.mark.parametrize("problem", ["ssg", "ssgw"])
def test_each_other_case_of_the_halves_shows_its_true_best_total(problem):
    shown = 0
    for seed in range(40):
        instance = generate("DAG", 9, seed, max_weight=10**6, density=1, budget_share=0.5)
        graph = graph_of(instance)
        best = {instance.vertices.index(v) for v in ssgviz.solve(instance, problem).vertices}
        forks = getattr(halves_round(graph, PROBLEMS[problem], best), "forks", [])
        sets = [set(map(instance.vertices.index, each)) for each in feasible_sets(instance, problem)]
        for fork, total in zip(forks, best_totals(forks, 0, graph.budget, False), strict=True):
            assert fork.taken == (fork.vertex in best)
            others = [each for each in sets if (fork.vertex in each) != fork.taken]
            assert total == max(map(graph.weight, others), default=None)
            sets = [each for each in sets if each not in others]
            shown += 1
    assert shown > 10


@pytest.mark.parametrize("problem", PROBLEM_IDS)
def test_a_proof_by_halves_is_drawn_as_one(problem, monkeypatch):
    monkeypatch.setattr(ladder, "list_maximal_sets", lambda *_: None)  # it would come first
    drawn = 0
    for seed in range(8):
        instance = generate("DAG", 30, seed, max_weight=10**9, density=1.2, budget_share=0.45)
        solution, trace = solve_traced(instance, Request(problem, "auto"), Control())
        chains = checked_claims(trace)
        if any("partner" in picture.text for picture in argument(trace)):
            assert chains[-1][0] == solution.weight
            drawn += 1
    assert drawn


def texts_of(trace, title):
    figures = [figure for figure in trace["figures"] if figure["title"].startswith(title)]
    return [shape["text"] for figure in figures for shape in figure["shapes"] if "text" in shape]


@pytest.mark.parametrize("algorithm", ["tree-dp", "sweep-dp"])
@pytest.mark.parametrize("problem", ["maximal-ssg", "maximal-ssgw"])
def test_each_guess_shows_a_total_of_a_maximal_set_in_its_window(problem, algorithm):
    kinds = set()
    for seed in range(40):
        instance = generate("tree", 7, seed, budget_share=0.5)
        if seed % 2:
            weights = {v: 3 * w for v, w in instance.weights.items()}
            instance = replace(instance, weights=weights, budget=3 * instance.budget + 2)
        maximal = {sum(map(instance.weights.get, s)) for s in feasible_sets(instance, problem)}
        texts, caught = texts_of(traced(instance, problem, algorithm), "Every guess"), []
        for name, words in pairwise(texts):
            if not (t := re.match(r"t = (\d+)", name)):
                continue
            floor = instance.budget - int(t[1])
            if read := re.match(r"totals above (\d+): .* is (\d+)", words):
                assert int(read[1]) == floor < int(read[2]) and int(read[2]) in maximal
                caught.append(int(read[2]))
            if words.startswith("not tried"):
                assert floor + 1 + 2 * (seed % 2) >= min(maximal) == int(words.split()[-1])
            kinds.add(words.split()[0])
        assert not caught or "t > B" in texts or min(caught) == min(maximal)
    assert kinds == {"totals", "not", "no"}


@pytest.mark.parametrize("problem", ["ssg", "ssgw"])
def test_the_two_sets_that_share_a_cell_can_stand_in_for_each_other(problem):
    drawn = 0
    for seed in range(40):
        instance = generate("tree", 8, seed, max_weight=3, budget_share=1)
        trace = traced(instance, problem, "tree-dp")
        cut = next(picture for picture in argument(trace) if (0, "rest") in picture.sets)
        shapes = trace["figures"][cut.display["figure"]]["shapes"]
        twins = {}
        for shape in (shape for shape in shapes if shape.get("key") == "twins"):
            twins.setdefault(shape["at"][1], set()).add(instance.vertices[shape["vertices"][0]])
        assert bool(twins) == ("these two" in cut.text)
        if twins:
            first, second = twins.values()
            assert first != second
            assert sum(map(instance.weights.get, first)) == sum(map(instance.weights.get, second))
            rest = {instance.vertices[v] for v in cut.sets[0, "rest"]}
            allowed = feasible_sets(instance, problem)
            assert {frozenset(s & rest) for s in allowed if s - rest == first} == {
                frozenset(s & rest) for s in allowed if s - rest == second
            }
            drawn += 1
    assert drawn > 5


@pytest.mark.parametrize("problem", PROBLEM_IDS)
def test_a_sweep_whose_keys_never_differ_goes_on_to_a_graph_where_they_do(problem):
    trace = traced(ssgviz.Instance({"a": 2, "b": 3, "c": 4}, (), 6), problem, "sweep-dp")
    built = [picture.text for picture in argument(trace) if picture.display["scenes"] == [1]]
    assert "easy case" in built[0] and "both have the key" in built[0] and "another key" in built[-1]
    assert list(pictures(trace))[-1].display["scenes"] == [0]
    assert checked_claims(trace)
