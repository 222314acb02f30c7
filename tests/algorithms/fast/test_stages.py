"""Each stage of auto on its own, against exhaustive search."""

import math
import random
from contextlib import suppress
from itertools import combinations, count

import pytest

import ssgviz
from ssgviz.algorithms.fast import banded_tables, ladder, sat_by_cases, stages
from ssgviz.algorithms.fast.banded_tables import WeakTree
from ssgviz.algorithms.fast.best_and_bound import BestAndBound, Proved
from ssgviz.algorithms.fast.core import core_of, in_every_maximal_set
from ssgviz.algorithms.fast.fill_and_sum import fill_and_sum
from ssgviz.algorithms.fast.halves import meet_in_the_middle
from ssgviz.algorithms.fast.listing import Listing, list_sets
from ssgviz.algorithms.fast.outer_layers import within_outer_layers
from ssgviz.algorithms.fast.sat_by_cases import solve_by_thresholds
from ssgviz.algorithms.running.base import Run
from ssgviz.algorithms.running.control import Control
from ssgviz.algorithms.sat.session import Outcome, run_model
from ssgviz.algorithms.tree.bitsets import BandRows
from ssgviz.algorithms.tree.search import prepare
from ssgviz.algorithms.tree.table import Table
from ssgviz.model.instance import graph_of, instance_of
from ssgviz.model.problems import MAXIMAL_SSGW, PROBLEMS
from tests.exhaustive import PROBLEM_IDS, feasible_sets, optimum, random_instance, weight
from tests.solver_families import (
    arcs_of,
    clique_target,
    family,
    hard_family,
    maximal_clique_target,
    numbered,
    random_edges,
)


class Audit(BestAndBound):
    """Holds every set offered and every bound claimed to exhaustive search, even past a proof."""

    def __init__(self, instance, problem):
        graph, definition = graph_of(instance), PROBLEMS[problem]
        super().__init__(graph, core_of(graph, definition.weak), definition, Run(definition))
        self.instance, self.feasible = instance, feasible_sets(instance, problem)
        self.optimum = (min if definition.maximal else max)(weight(instance, s) for s in self.feasible)

    def offer(self, vertices, amount, found_by):
        chosen = {self.instance.vertices[v] for v in self.core.expand(vertices)}
        assert chosen in self.feasible
        assert weight(self.instance, chosen) == amount * self.core.unit
        with suppress(Proved):
            super().offer(vertices, amount, found_by)

    def tighten(self, *claim):
        with suppress(Proved):
            super().tighten(*claim)
        assert not self.problem.better(self.optimum, self.bound * self.core.unit)


def audits(problem, shapes, seeds=150):
    for seed in range(seeds):
        heaviest_weight = [2, 9, 60, 10**12][seed // len(shapes) % 4]
        audit = Audit(random_instance(seed, shapes[seed % len(shapes)], 9, heaviest_weight), problem)
        if audit.graph.total > audit.graph.budget:
            yield audit


SHAPES = {"ssg": ["forest", "dag"], "ssgw": ["forest", "dag", "digraph"]}


@pytest.mark.parametrize("problem", PROBLEM_IDS)
def test_the_core_has_the_same_feasible_sets(problem):
    for seed in range(120):
        shapes = SHAPES[problem.removeprefix("maximal-")]
        drawn = random_instance(seed, shapes[seed % len(shapes)])
        scale = 1 + seed % 5
        instance = ssgviz.Instance(
            {v: w * scale for v, w in drawn.weights.items()}, drawn.arcs, drawn.budget * 2
        )
        core = core_of(graph_of(instance), PROBLEMS[problem].weak)
        assert set(feasible_sets(instance_of(core.graph), problem)) == set(feasible_sets(instance, problem))


@pytest.mark.parametrize("problem", SHAPES)
def test_fill_and_sum_offers_only_feasible_sets_and_often_the_best(problem):
    optimal = []
    for audit in audits(problem, SHAPES[problem]):
        growth, goal = stages.growth_and_goal(audit)
        for attempt in range(4):
            fill_and_sum(growth, goal, goal.bound, attempt)
        stages.bound_by_weights(audit)
        optimal.append(audit.weight * audit.core.unit == audit.optimum)
    assert sum(optimal) > 0.8 * len(optimal)


@pytest.mark.parametrize("problem", SHAPES)
def test_listing_alone_proves_the_heaviest(problem):
    for audit in audits(problem, SHAPES[problem], 250):
        list_sets(*stages.growth_and_goal(audit), math.inf)
        assert audit.proved


def test_listing_alone_proves_the_lightest_maximal_set():
    for audit in audits("maximal-ssg", ["forest", "dag"], 300):
        ladder.list_maximal_sets(ladder.open_ladder(audit), math.inf)
        assert audit.proved


def unaudited(instance, problem, control=None):
    graph, definition = graph_of(instance), PROBLEMS[problem]
    run = Run(definition, control=control or Control())
    return BestAndBound(graph, core_of(graph, definition.weak), definition, run)


def test_the_weak_listing_does_not_branch_on_weights_of_zero():
    known = unaudited(numbered([0] * 20 + [5, 7, 9, 30], [(0, 20), (1, 20), (2, 3), (4, 3)], 15), "ssgw")
    listing = Listing(*stages.growth_and_goal(known))
    assert listing.heaviest()
    assert (known.weight, listing.count < 10) == (14, True)


def test_the_listing_rules_out_what_no_longer_fits():
    known = unaudited(numbered([1000, 1001, 1002] + [1] * 18, [], 1500), "ssg")
    listing = Listing(*stages.growth_and_goal(known))
    assert listing.heaviest()
    assert (known.weight, listing.count < 100) == (1020, True)


def test_a_long_listing_leaves_time_for_later_stages(monkeypatch):
    ticks = count()
    monkeypatch.setattr("time.monotonic", lambda: next(ticks))
    control = Control(deadline=60)
    known = unaudited(family("star", 60, "1..10^12"), "ssg", control)
    list_sets(*stages.growth_and_goal(known), math.inf)
    assert not known.proved
    assert control.remaining() > 20


@pytest.mark.parametrize("problem", PROBLEM_IDS)
@pytest.mark.parametrize("longest_side", [2, 1 << 22])
def test_halves_alone_prove_the_optimum(problem, longest_side, monkeypatch):
    monkeypatch.setattr("ssgviz.algorithms.fast.matching._LONGEST_SIDE", longest_side)
    monkeypatch.setattr("ssgviz.algorithms.fast.matching._MATCHED_AT_ONCE", 3)
    monkeypatch.setattr("ssgviz.algorithms.fast.matching._SHORT_SIDE", 2)
    for audit in audits(problem, SHAPES[problem.removeprefix("maximal-")], 300):
        meet_in_the_middle(audit, math.inf)
        assert audit.proved


@pytest.mark.parametrize("shape", ["path", "tree"])
def test_a_long_thin_graph_is_cut_in_its_middle(shape):
    for seed in range(3):
        known = unaudited(hard_family("Chvátal", shape, 50, seed), "ssgw")
        with pytest.raises(Proved):
            meet_in_the_middle(known, 400_000)


@pytest.mark.parametrize("problem", PROBLEM_IDS)
def test_halves_that_run_out_of_steps_claim_nothing_false(problem):
    proved = []
    for number, audit in enumerate(audits(problem, SHAPES[problem.removeprefix("maximal-")])):
        meet_in_the_middle(audit, 4 * number)
        proved.append(audit.proved)
    assert 5 < sum(proved) < len(proved) - 5


@pytest.mark.parametrize("problem", SHAPES)
def test_a_set_from_the_outer_layers_is_optimal(problem):
    found = 0
    for seed in range(300):
        instance = random_instance(seed, ["forest", "dag", "digraph"][seed % 3])
        if result := within_outer_layers(graph_of(instance)):
            chosen = {instance.vertices[v] for v in result.chosen}
            assert chosen in feasible_sets(instance, problem)
            assert weight(instance, chosen) == result.bound == optimum(instance, problem)
            found += 1
    assert found > 60


def test_settling_thresholds_keeps_a_true_bound_and_often_proves():
    proved = []
    for audit in audits("maximal-ssg", ["forest", "dag"], 300):
        ladder.settle_thresholds(ladder.open_ladder(audit))
        proved.append(audit.proved)
    assert sum(proved) > 0.6 * len(proved)


def test_the_ladder_bounds_the_weak_problem_too():
    raised = 0
    for audit in audits("maximal-ssgw", ["dag"]):
        ladder.Ladder(audit).prove_bound()
        raised += audit.bound > 0
    assert raised > 30


def test_banded_tables_alone_prove_maximal_ssg_on_forests():
    for audit in audits("maximal-ssg", ["forest"], 250):
        banded_tables.solve_strong_forest(audit)
        assert audit.proved


def test_banded_tables_alone_prove_maximal_ssgw_on_forests():
    for audit in audits("maximal-ssgw", ["forest"], 300):
        banded_tables.solve_weak_forest(audit)
        assert audit.proved


@pytest.mark.slow
def test_cp_sat_by_thresholds_alone_proves_maximal_ssgw():
    for audit in audits("maximal-ssgw", ["dag", "digraph"], 240):
        solve_by_thresholds(audit)
        assert audit.proved


def test_thresholds_turn_to_cuts_when_the_lean_search_gives_up(monkeypatch):
    def give_up_if_lean(model, control, tuning, **options):
        lean.append("max_number_of_conflicts" in tuning)
        return Outcome(None, False) if lean[-1] else run_model(model, control, tuning=tuning, **options)

    monkeypatch.setattr(sat_by_cases, "run_model", give_up_if_lean)
    asked = 0
    for audit in audits("maximal-ssgw", ["dag", "digraph"], 60):
        lean = []
        solve_by_thresholds(audit)
        assert audit.proved
        assert not any(lean[1:])
        asked += len(lean) > 2
    assert asked > 3


@pytest.mark.parametrize("problem", PROBLEM_IDS)
def test_the_lean_search_and_its_size_range_prove_nearly_equal_weights(problem, monkeypatch):
    monkeypatch.setattr(stages, "lean_seconds", lambda graph: math.inf)
    for seed in range(30):
        shape = "digraph" if problem.endswith("w") and seed % 2 else "DAG"
        audit = Audit(family(shape, 9, "1000..1010", random.Random(seed).random(), seed), problem)
        stages.try_linear_bounds(audit)
        assert audit.proved


@pytest.mark.parametrize("problem", PROBLEM_IDS)
def test_the_lean_search_is_exact_on_steep_weights_past_the_precision_of_doubles(problem, monkeypatch):
    monkeypatch.setattr(stages, "lean_seconds", lambda graph: math.inf)
    for seed in range(20):
        rng = random.Random(seed)
        weights = rng.sample([2**56 + 2 ** (6 * j) for j in range(9)], 9)
        arcs = arcs_of(["DAG", "tree"][seed % 2], 9, rng)
        audit = Audit(numbered(weights, arcs, sum(rng.sample(weights, 6)) - seed % 3), problem)
        stages.try_linear_bounds(audit)
        assert audit.proved


def test_certain_vertices_are_in_every_maximal_set_and_keep_the_ladder_true():
    found = 0
    for audit in audits("maximal-ssg", ["dag"], 400):
        certain = in_every_maximal_set(audit.graph)
        names = {audit.instance.vertices[v] for v in audit.core.expand(certain)}
        assert all(names <= chosen for chosen in audit.feasible)
        ladder.list_maximal_sets(ladder.open_ladder(audit, certain), math.inf)
        assert audit.proved
        found += bool(certain)
    assert found > 30


def test_the_light_pass_agrees_with_the_general_table():
    for seed in range(40):
        graph = graph_of(family(["tree", "path", "in-tree"][seed % 3], 40, "1..10", share=1, seed=seed))
        prepared = prepare(graph, MAXIMAL_SSGW)
        tree = WeakTree(graph, prepared.plan, Control())
        for t in range(1, 12):
            rows = BandRows(graph.budget, 0, Control())
            assert tree.least_weight(t) == rows.least(Table(prepared, t, rows, Control()).fill())


@pytest.mark.parametrize("problem", ["ssg", "maximal-ssg"])
def test_counting_cuts_alone_prove_the_optimum(problem):
    solved = 0
    for seed in range(60):
        rng, edges = random.Random(seed), random_edges(4, 0.7, seed)
        end, pair, other = rng.sample(range(12), 3)
        weights = [end] * 4 + [pair] * len(edges) + [other] * (seed % 2)
        arcs = [(4 + number, v) for number, edge in enumerate(edges) for v in edge]
        arcs += [(0, len(weights) - 1)] * (seed % 2)
        audit = Audit(numbered(weights, arcs, rng.randint(0, sum(weights))), problem)
        if sat_by_cases.find_pairing(audit.graph):
            sat_by_cases.solve_by_counts(audit)
            assert audit.proved
            solved += 1
    assert solved > 20


@pytest.mark.parametrize("k", [3, 4, 5, 6])
def test_clique_targets_answer_the_clique_question(k):
    edges = random_edges(12, 0.5, 1)
    has_clique = any(set(combinations(group, 2)) <= set(edges) for group in combinations(range(12), k))
    target = clique_target(12, edges, k)
    solution = ssgviz.solve(target, "ssg", time_limit=300)
    assert (solution.optimal, solution.weight == target.budget) == (True, has_clique)
    size = k + k * (k - 1) // 2
    solution = ssgviz.solve(maximal_clique_target(12, edges, k), "maximal-ssg", time_limit=300)
    assert (solution.optimal, solution.weight <= (size**3 + 2 * size**2 + 1) * target.budget) == (
        True,
        has_clique,
    )
