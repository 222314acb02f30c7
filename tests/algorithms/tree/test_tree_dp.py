import random
import sys
from decimal import Decimal
from itertools import pairwise

import pytest

import ssgviz
from ssgviz import Instance
from tests.exhaustive import PROBLEM_IDS, optimum, random_instance
from tests.solver_families import numbered


@pytest.mark.parametrize("problem", PROBLEM_IDS)
def test_tree_dp_on_many_forests_with_refilled_segments(problem, monkeypatch):
    monkeypatch.setattr("ssgviz.algorithms.tree.table._SEGMENT_BYTES", 200)
    for seed in range(100, 500):
        instance = random_instance(seed, "forest", most=9)
        assert ssgviz.solve(instance, problem, "tree-dp").weight == optimum(instance, problem), seed


@pytest.mark.parametrize("problem", ["ssg", "maximal-ssgw"])
@pytest.mark.slow
def test_tree_dp_on_a_chain_of_50000(problem):
    ids = [str(v) for v in range(50_000)]
    chain = Instance(dict.fromkeys(ids, 3), tuple(pairwise(ids)), 1000)
    solution = ssgviz.solve(chain, problem, "tree-dp", time_limit=600)
    assert solution.vertices == set(ids[-333:])
    assert solution.optimal


def test_a_deep_tree_of_many_branches_needs_no_deep_recursion():
    spine = 3 * sys.getrecursionlimit()
    arcs = [(v + 2, v) for v in range(0, 2 * spine - 2, 2)] + [(v + 1, v) for v in range(0, 2 * spine, 2)]
    comb = numbered([2, 5] * spine, sorted(arcs), 3)
    assert ssgviz.solve(comb, "ssg", "tree-dp", time_limit=600).vertices == {"v0"}


def test_bitset_sumsets_agree_with_sets():
    from ssgviz.algorithms.running.control import Control
    from ssgviz.algorithms.tree.bitsets import BitsetRows

    rng = random.Random(1)
    for size, many in [(40, 0), (40, 1), (40, 30), (3000, 2800), (3000, 20), (1_000_000, 1600)]:
        rows = BitsetRows(size, Control())
        first, second = (rng.sample(range(size), many) for _ in range(2))
        a, b = (sum(1 << total for total in totals) for totals in (first, second))
        expected = 0
        for total in first:
            expected |= b << total
        assert rows.sumset(a, b) == expected & ((1 << size + 1) - 1)


def test_decimal_weights_are_exact():
    solution = ssgviz.solve(Instance({"a": 0.1, "b": 0.2, "c": 0.25}, (), 0.3), "ssg", "tree-dp")
    assert (solution.vertices, solution.weight) == ({"a", "b"}, Decimal("0.3"))
