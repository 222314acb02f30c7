import random
from itertools import combinations

import networkx as nx
import pytest

import ssgviz
from ssgviz import InputError, Instance
from ssgviz.algorithms.running.control import Control
from ssgviz.model.instance import graph_of
from ssgviz.reductions.base import Unsuitable
from ssgviz.reductions.exact_weight import closed_set_of_weight
from ssgviz.reductions.examples import EXAMPLES, OCTAHEDRON, numbers_instance
from ssgviz.reductions.narration import proof_trace, trial_trace
from ssgviz.reductions.proof import prove
from ssgviz.reductions.registry import REDUCTIONS, build, target_instance
from ssgviz.trace.replay import pictures
from tests.exhaustive import PROBLEM_IDS, SAMPLES, feasible_sets, optimum, random_instance, subsets, weight


def undirected(graph):
    return Instance(dict.fromkeys(map(str, graph), 1), tuple((str(u), str(v)) for u, v in graph.edges))


def digraph(reduction):
    return nx.DiGraph(target_instance(reduction).arcs)


def clique_number(graph):
    return max(map(len, nx.find_cliques(graph)))


def answer(reduction):
    """The target's answer; `prove` also carries every witness across and checks it."""
    return prove(reduction, Control()).finding.answer


def word(truth):
    return "yes" if truth else "no"


@pytest.mark.parametrize(("degree", "n"), [(2, 3), (2, 6), (3, 4), (3, 8), (4, 7), (5, 8)])
def test_clique_to_ssg(degree, n):
    graph = nx.random_regular_graph(degree, n, seed=n)
    for k in range(2, min(n, 5) + 1):
        reduction = build("clique-ssg", undirected(graph), k)
        assert reduction.target.budget == 3 * degree * n * k * (k - 1) + degree * k
        assert answer(reduction) == word(clique_number(graph) >= k)
    target = digraph(reduction)
    assert {(target.in_degree(v), target.out_degree(v)) for v in target} == {(1, 2), (2, 1)}
    assert sorted(map(len, nx.strongly_connected_components(target))) == [degree] * n + [6] * len(graph.edges)


def test_clique_to_dag_and_on_to_maximal_ssg():
    answers = set()
    for seed in range(12):
        graph = nx.gnp_random_graph(5, 0.55, seed=seed)
        for k in (2, 3, 4):
            reduction = build("clique-dag", undirected(graph), k)
            truth = word(clique_number(graph) >= k)
            assert answer(reduction) == truth
            if k > 2 and reduction.cardinality <= reduction.target.n:
                chained = build("cardinality-maximal", target_instance(reduction), reduction.cardinality)
                assert answer(chained) == truth
                assert len(set(chained.target.weights)) == 3
                answers.add(truth)
    assert answers == {"yes", "no"}


def test_cardinality_to_maximal_against_exhaustive_search():
    answers = set()
    for seed in range(120):
        rng, shape = random.Random(seed), random_instance(seed, "dag", most=5)
        if not shape.weights:
            continue
        p = rng.randint(1, len(shape.weights))
        weights = {v: rng.randint(1, 3) for v in shape.weights}
        source = Instance(weights, shape.arcs, max(weights.values()) + p + rng.randint(0, 2))
        truth = any(len(s) == p and weight(source, s) == source.budget for s in feasible_sets(source, "ssg"))
        reduction = build("cardinality-maximal", source, p)
        assert (optimum(target_instance(reduction), "maximal-ssg") <= reduction.goal) == truth
        assert closed_set_of_weight(graph_of(source), source.budget, Control(), p)[0] == word(truth)
        assert answer(reduction) == word(truth)
        target = digraph(reduction)
        assert nx.is_directed_acyclic_graph(target)
        assert sum(not target.out_degree(v) for v in target) == 1
        answers.add(truth)
    assert answers == {True, False}


@pytest.mark.parametrize("name", ["is-ssgw", "isds-maximal-ssgw"])
def test_independent_sets(name):
    for seed in range(12):
        graph = nx.gnp_random_graph(7, 0.4, seed=seed)
        sizes = [len(s) for s in nx.find_cliques(nx.complement(graph))]
        best, beyond = (max(sizes), max(sizes) + 1) if name == "is-ssgw" else (min(sizes), min(sizes) - 1)
        reduction = build(name, undirected(graph), best)
        assert ssgviz.solve(target_instance(reduction)).weight == best
        assert answer(reduction) == "yes"
        assert max(degree for _, degree in digraph(reduction).in_degree) == 2
        if 1 <= beyond <= 7:
            assert answer(build(name, undirected(graph), beyond)) == "no"


@pytest.mark.parametrize("away", [False, True])
def test_stars(away):
    for seed in range(60):
        rng = random.Random(seed)
        source = numbers_instance(
            " ".join(str(rng.randint(0, 9)) for _ in range(rng.randint(0, 5))), rng.randint(0, 20)
        )
        heaviest, laziest = optimum(source, "ssg"), optimum(source, "maximal-ssg")
        reduction = build("subset-sum-tree", source, None, away)
        star = target_instance(reduction)
        assert {arc[not away] for arc in star.arcs} <= {"r"}
        assert optimum(star, "ssg") == optimum(star, "ssgw") == heaviest
        assert optimum(star, "maximal-ssg") == optimum(star, "maximal-ssgw") == laziest
        assert answer(reduction) == word(heaviest == source.budget)
        for k in {laziest, max(0, laziest - 1)}:
            assert answer(build("lazy-tree", source, k, away)) == word(laziest <= k)


@pytest.mark.parametrize("positive", [False, True])
@pytest.mark.parametrize("tree", ["star", "chain", "binary"])
def test_remark_4_keeps_all_four_optima(tree, positive):
    for seed in range(25):
        rng, n = random.Random(seed), 1 + seed % 5
        source = numbers_instance(
            " ".join(str(rng.randint(positive, 9)) for _ in range(n)), rng.randint(0, 20)
        )
        reduction = build("subset-sum-tree", source, tree=tree, positive=positive)
        target, helpers = target_instance(reduction), 1 if tree == "star" else n - 1
        factor, extra = (helpers + 1, helpers) if positive else (1, 0)
        assert target.budget == factor * source.budget + extra
        assert not positive or min(target.weights.values()) > 0
        for problem in PROBLEM_IDS:
            assert optimum(target, problem) == factor * optimum(source, problem) + extra
        drawn = digraph(reduction)
        drawn.add_nodes_from(target.weights)
        assert nx.is_tree(drawn)
        assert len(drawn) == n + helpers
        if tree == "chain":
            assert max(degree for _, degree in drawn.degree) <= 2
        if tree == "binary":
            assert nx.is_arborescence(drawn.reverse())
            assert all(degree == 2 * (v not in source.weights) for v, degree in drawn.in_degree)
        assert answer(reduction) == word(optimum(source, "ssg") == source.budget)
        laziest = optimum(source, "maximal-ssg")
        for k in {laziest, max(0, laziest - 1)}:
            assert answer(build("lazy-tree", source, k, tree=tree, positive=positive)) == word(laziest <= k)


def test_condensation_is_a_bijection():
    for seed in range(50):
        source = random_instance(seed, most=7)
        reduction = build("condensation", source)
        target = target_instance(reduction)
        assert nx.is_directed_acyclic_graph(digraph(reduction))
        for problem in ("ssg", "maximal-ssg"):
            back = [
                reduction.backward({target.vertices.index(v) for v in s})
                for s in feasible_sets(target, problem)
            ]
            expected = [sorted(map(source.vertices.index, s)) for s in feasible_sets(source, problem)]
            assert sorted(map(sorted, back)) == sorted(expected)
        assert answer(reduction) == word(optimum(source, "ssg") == source.budget)


@pytest.mark.parametrize("name", list(REDUCTIONS))
def test_examples_answer_as_named_and_replay_to_it(name):
    assert {example.answer for example in EXAMPLES[name]} == {"yes", "no"}
    for example in EXAMPLES[name]:
        reduction = build(name, example.source, example.k)
        proof = prove(reduction, Control())
        assert proof.finding.answer == example.answer
        first, *_, last = pictures(proof_trace(reduction, proof))
        assert len(first.sets[1, "unbuilt"]) == reduction.target.n
        assert (1, "unbuilt") not in last.sets
        assert last.sets[1, "picked"] == proof.finding.chosen


@pytest.mark.parametrize("name", [name for name in REDUCTIONS if name != "condensation"])
def test_any_set_is_a_witness_exactly_when_its_image_is(name):
    example = EXAMPLES[name][0]
    reduction = build(name, example.source, example.k)
    for chosen in subsets(range(reduction.source.n)):
        assert bool(reduction.source_faults(chosen)) == bool(
            reduction.target_faults(reduction.forward(chosen))
        )
    assert "does not answer yes" in trial_trace(reduction, set(range(reduction.source.n)))["steps"][0]["text"]


def test_the_octahedron_has_96_vertices_that_do_not_overlap():
    points = [complex(*point) for point in build("clique-ssg", OCTAHEDRON, 3).target.positions]
    assert len(points) == 96
    assert min(abs(p - q) for p, q in combinations(points, 2)) > 20


def test_a_search_with_no_time_is_undecided():
    reduction = build("clique-dag", undirected(nx.petersen_graph()), 3)
    assert prove(reduction, Control(deadline=0)).finding.answer == "undecided"


def test_preconditions_say_what_to_change():
    path = undirected(nx.path_graph(3))
    with pytest.raises(Unsuitable, match=r"not regular: 0 has degree 1 and 1 has degree 2. Use clique-dag"):
        build("clique-ssg", path, 2)
    with pytest.raises(InputError, match="from 2 to 3"):
        build("clique-dag", path, 4)
    with pytest.raises(InputError, match="take k ≥ 3"):
        build("cardinality-maximal", target_instance(build("clique-dag", path, 2)), 3)
    with pytest.raises(InputError, match=r"limits are 200,000.*Use clique-dag"):
        build("clique-ssg", undirected(nx.complete_graph(230)), 3)
    with pytest.raises(InputError, match=r"x2 is 0\. Leave it out"):
        build("subset-sum-tree", numbers_instance("3 0", 3), positive=True)


def test_typed_numbers():
    assert list(numbers_instance("3, 5;8\n2.5", 9).weights.values()) == [3, 5, 8, 2.5]
    assert list(numbers_instance("3,5,8", 9).weights.values()) == [3, 5, 8]
    with pytest.raises(InputError, match="one number or several"):
        numbers_instance("2,5 3", 9)


@pytest.mark.skipif(not SAMPLES.exists(), reason="the public samples are not here")
@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    ("file", "alpha", "omega"), [("queen5_5.col", 5, 5), ("johnson8-2-4.weighted.clq", 7, 4)]
)
def test_dimacs_samples(file, alpha, omega):
    source = ssgviz.load(SAMPLES / "dimacs" / file)
    solution = ssgviz.solve(target_instance(build("is-ssgw", source)))
    assert (solution.weight, solution.optimal) == (alpha, True)
    for name in ["clique-dag", "clique-ssg"] if file.startswith("johnson") else ["clique-dag"]:
        assert [answer(build(name, source, k)) for k in (omega, omega + 1)] == ["yes", "no"]
