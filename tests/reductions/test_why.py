import random
import re
from decimal import Decimal
from fractions import Fraction
from itertools import combinations, pairwise

import networkx as nx
import pytest

from ssgviz import Instance
from ssgviz.algorithms.running.control import Control
from ssgviz.model.instance import with_budget
from ssgviz.reductions.arguments.density import fewest_vertices
from ssgviz.reductions.examples import EXAMPLES, numbers_instance
from ssgviz.reductions.narration import proof_trace
from ssgviz.reductions.proof import prove
from ssgviz.reductions.registry import REDUCTIONS, build, target_instance
from ssgviz.reductions.trees import TREES
from ssgviz.trace.replay import pictures
from tests.claims import argument, checked_claims
from tests.exhaustive import feasible_sets, optimum, random_instance, subsets, weight
from tests.reductions.test_reductions import undirected


def traced(reduction, control=None):
    control = control or Control()
    return proof_trace(reduction, prove(reduction, control), control)


def reachable_counts(graph):
    """Every (edges, vertices) such that so many vertices hold so many edges."""
    held = {(graph.subgraph(s).number_of_edges(), len(s)) for s in subsets(list(graph))}
    return {(edges, size) for most, size in held for edges in range(most + 1)}


def cells(trace):
    """The grid's weights, each with the state of the box under it."""
    shapes = trace["figures"][-1]["shapes"]
    return {
        int(text["text"]): box["key"]
        for box, text in pairwise(shapes)
        if box.get("key") in ("reached", "impossible", "unknown") and text["text"].isdigit()
    }


@pytest.mark.parametrize("seed", range(14))
def test_the_grid_and_the_nearest_misses_are_those_of_the_graph(seed):
    regular = seed % 3 == 0
    graph = (
        nx.random_regular_graph(3, 8, seed)
        if regular
        else nx.gnp_random_graph(3 + seed // 2, seed % 5 / 5, seed)
    )
    n = len(graph)
    long, short = (18 * n, 3) if regular else (6 * n, 1)
    weights = {edges * long + size * short for edges, size in reachable_counts(graph)}
    for k in {2, 3, min(5, n), n}:
        reduction = build("clique-ssg" if regular else "clique-dag", undirected(graph), k)
        trace, budget = traced(reduction), reduction.target.budget
        shown = cells(trace)
        assert budget in shown
        assert shown == {weight: "reached" if weight in weights else "impossible" for weight in shown}
        blocks, misses = checked_claims(trace)
        pairs = k * (k - 1) // 2
        assert blocks == [(pairs - 1) * long + n * short, budget, (pairs + 1) * long]
        below, above = [w for w in weights if w < budget], sorted(w for w in weights if w > budget)
        assert misses == ([budget, budget] if budget in weights else [max(below), budget, *above[:1]])
        assert set(misses) <= set(shown)


def test_fewest_vertices_improves_on_a_poor_start():
    graph = nx.disjoint_union(nx.star_graph(6), nx.complete_graph(4))
    source = build("clique-dag", undirected(graph), 2).source
    for edges in range(13):
        fewest = fewest_vertices(source, edges, range(7), 0, Control())
        assert fewest.proved
        assert fewest.least == min(size for held, size in reachable_counts(graph) if held == edges)
        assert sum(graph.has_edge(*pair) for pair in combinations(fewest.vertices, 2)) >= edges


def test_a_grid_that_had_no_time_says_so():
    trace = traced(build("clique-dag", undirected(nx.petersen_graph()), 3), Control(deadline=0))
    checked_claims(trace)
    assert cells(trace)[183] == "unknown"
    assert all(re.search("not (proved|settled)", argument(trace)[i].text) for i in (-3, -1))


def test_the_square_marks_as_many_edges_as_gadgets():
    square = EXAMPLES["clique-ssg"][-1]
    reduction = build("clique-ssg", square.source, square.k)
    *_, last = pictures(traced(reduction))
    assert last.sets[0, "picked"] == {0, 1, 2, 3}
    assert len(last.sets[1, "picked"]) == 4 * 2 + 2 * 6
    assert len(last.sets[0, "spare"]) == 2


def around(totals, budget):
    """The chain that shows how near these totals come to the budget."""
    if budget in totals:
        return [budget, budget]
    below, above = sorted(t for t in totals if t < budget), sorted(t for t in totals if t > budget)
    return [*below[-1:], budget, *above[:1]]


def closed_sets(instance):
    return feasible_sets(with_budget(instance, sum(instance.weights.values())), "ssg")


@pytest.mark.parametrize("seed", range(20))
def test_theorem_2_leaves_one_form_of_set(seed):
    rng, shape = random.Random(seed), random_instance(seed, "dag", most=5)
    weights = {v: rng.randint(1, 3) for v in shape.weights or "a"}
    p = rng.randint(1, len(weights))
    source = Instance(weights, shape.arcs, max(weights.values()) + p + rng.randint(0, 2))
    reduction = build("cardinality-maximal", source, p)
    (most, goal, least), misses = checked_claims(traced(reduction))
    target = target_instance(reduction)
    assert goal == reduction.goal
    for chosen in closed_sets(target):
        if len(chosen) > p + 1:
            assert weight(target, chosen) >= least
        elif len(set(chosen) & set(weights)) < p:
            assert weight(target, chosen) <= most
    assert misses == around({weight(source, s) for s in closed_sets(source) if len(s) == p}, source.budget)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize(("name", "best"), [("is-ssgw", max), ("isds-maximal-ssgw", min)])
def test_theorem_3_shows_the_true_size(name, best, seed):
    graph = nx.gnp_random_graph(1 + seed, seed % 4 / 4, seed)
    n, k = len(graph), 1 + seed // 3
    *forcing, sizes = checked_claims(traced(build(name, undirected(graph), k)))
    assert forcing == [[n, n + 1]] * bool(graph.edges)
    assert sizes == [best(map(len, nx.find_cliques(nx.complement(graph)))), k]


@pytest.mark.parametrize("seed", range(25))
def test_merging_shows_the_totals_of_the_source(seed):
    source = random_instance(seed, most=7)
    same, misses = checked_claims(traced(build("condensation", source)))
    digraph = nx.DiGraph(source.arcs)
    group = max(nx.strongly_connected_components(digraph), key=len, default=set())
    if len(group) > 1:
        assert same[0] == same[1] in {weight(source, s) for s in closed_sets(source) if group <= set(s)}
    else:
        assert same == [optimum(source, "ssg")] * 2
    assert misses == around({weight(source, s) for s in closed_sets(source)}, source.budget)


@pytest.mark.parametrize("positive", [False, True])
@pytest.mark.parametrize(("tree", "away"), [("star", True), *((tree, False) for tree in TREES)])
def test_trees_show_the_totals_of_the_numbers(tree, away, positive):
    for seed in range(8):
        rng = random.Random(seed)
        numbers = [Decimal(rng.randint(1, 9)) / (1 + (seed == 3)) for _ in range(seed % 6)]
        budget = rng.randint(0, 16) + Decimal(seed % 4 == 1) / 4
        source = numbers_instance(" ".join(map(str, numbers)), budget)
        totals = {Fraction(weight(source, s)) for s in closed_sets(source)}
        exact = build("subset-sum-tree", source, None, away, tree, positive)
        assert checked_claims(traced(exact))[-1] == around(totals, Fraction(budget))
        lazy = build("lazy-tree", source, seed, away, tree, positive)
        assert checked_claims(traced(lazy))[-1] == [optimum(source, "maximal-ssg"), seed]


@pytest.mark.parametrize("name", REDUCTIONS)
def test_a_search_with_no_time_still_has_a_true_argument(name):
    for example in EXAMPLES[name]:
        trace = traced(build(name, example.source, example.k), Control(deadline=0))
        assert checked_claims(trace)
        assert trace["steps"][-1]["phase"] == "Answer"


@pytest.mark.parametrize("name", REDUCTIONS)
def test_examples_speak_plainly_and_ask_fair_questions(name):
    places = []
    for example in EXAMPLES[name]:
        trace = traced(build(name, example.source, example.k))
        words = [picture.text for picture in pictures(trace)] + [
            line for code in trace["code"] for line in code["lines"]
        ]
        assert not re.search(
            r"closed|witness|image|feasible|\bsinks?\b|Δ" + "|need" * name.endswith("ssgw"), " ".join(words)
        )
        questions = [step["question"] for step in trace["steps"] if "question" in step]
        assert len(questions) >= 3
        assert all(len(set(each["choices"])) == len(each["choices"]) > 1 for each in questions)
        places += [each["answers"] for each in questions]
    assert [0] in places
    assert [1] in places
