"""The instances on which auto meets its peers."""

from dataclasses import dataclass

import ssgviz
from ssgviz.model.condensation import condense
from ssgviz.model.instance import graph_of, instance_of
from tests.exhaustive import PROBLEM_IDS, SAMPLES
from tests.solver_families import (
    HARD,
    clique_target,
    family,
    hard_family,
    independent_set_target,
    maximal_clique_target,
    parity_trap,
    random_edges,
)

TREES, DAGS = "Random trees", "Random DAGs"

# Each row is there for a stage of auto that the random rows do not need.
_PATTERNED = [
    ("tree", 300, "round prices", 0.31, 1, "ssg"),  # the bound by remainders
    ("star", 300, "near 10^6", 0.905, 1, "ssg"),  # the bound by the number of vertices that fit
    ("in-tree", 400, "tens and strays", 0.05, 1, "ssg"),  # freeing the strays
    ("tree", 1000, "three values", 1 / 3, 1, "ssg"),  # shuffled attempts, and listing
    ("tree", 150, "three values", 0.31, 82, "ssg"),  # the plain tree DP
    ("star", 70, "round prices", 0.06, 33, "ssgw"),  # a subset sum in which few numbers fit
    ("tree", 1000, "three values", 1 / 3, 1, "maximal-ssg"),  # raising the floors
    ("tree", 400, "three values", 0.31, 1, "maximal-ssg"),  # banded tables
    ("in-tree", 400, "1..10^12", 0.6, 254, "maximal-ssg"),  # certain vertices
]


@dataclass(frozen=True)
class Case:
    group: str
    name: str
    instance: ssgviz.Instance
    problem: str

    def for_peers(self):
        """The peers' Maximal SSG model needs a DAG, so they are given the condensation, free of charge."""
        if self.problem != "maximal-ssg":
            return self.instance
        graph = graph_of(self.instance)
        return self.instance if graph.sinks_first is not None else instance_of(condense(graph).dag)


def _instances(quick):
    for n in (100, 1000) if quick else (100, 1000, 10_000):
        yield TREES, f"{n:,} vertices, weights 1..100", family("tree", n, "1..100"), PROBLEM_IDS
        problems = PROBLEM_IDS[:3] if quick else PROBLEM_IDS
        yield DAGS, f"{n:,} vertices, weights 1..1000", family("DAG", n, "1..1000"), problems
    n = 100 if quick else 1000
    for shape in ("chain", "path", "star"):
        yield "Chains and stars", f"{shape}, {n:,}", family(shape, n, "1..100"), PROBLEM_IDS
    group = "Other budgets and densities"
    yield group, f"tree, {n:,}, B = 0.4%", family("tree", n, "1..1000", 0.004), PROBLEM_IDS
    yield group, f"DAG, {n:,}, B = 0.4%", family("DAG", n, "1..1000", 0.004), PROBLEM_IDS
    yield group, f"DAG, {n:,}, B = 90%", family("DAG", n, "1..1000", 0.9), PROBLEM_IDS[:3]
    yield group, f"DAG, {n:,}, 6 arcs a vertex", family("DAG", n, "1..1000", density=6), PROBLEM_IDS[:3]
    yield group, f"DAG, {n:,}, half the weights 0", family("DAG", n, "half zeros"), PROBLEM_IDS[:3]
    yield group, f"circuits, {n:,}", family("digraph", n, "1..1000"), PROBLEM_IDS[:3]
    group = "Optimum short of the simple bound"
    yield group, f"tree, {n:,}, parity trap", parity_trap("tree", n), PROBLEM_IDS[:2]
    yield group, f"DAG, {n:,}, parity trap", parity_trap("DAG", n), PROBLEM_IDS[:2]
    yield group, "tree, 100, weights 1000..1010", family("tree", 100, "1000..1010"), PROBLEM_IDS
    yield group, "DAG, 100, weights 1000..1010", family("DAG", 100, "1000..1010"), PROBLEM_IDS[:3]
    for shape, size, weights, share, seed, problem in () if quick else _PATTERNED:
        name = f"{shape}, {size:,}, {weights}, B = {share:.0%}"
        yield "Weights with a pattern", name, family(shape, size, weights, share, seed), [problem]
    yield "Large weights", "tree, 24, to 10^12", family("tree", 24, "1..10^12"), PROBLEM_IDS
    if not quick:
        yield "Large weights", "tree, 100, to 10^6", family("tree", 100, "1..10^6"), PROBLEM_IDS
        yield "Large weights", "tree, 1,000, to 10^12", family("tree", 1000, "1..10^12"), PROBLEM_IDS
        yield "Large weights", "DAG, 1,000, to 10^12", family("DAG", 1000, "1..10^12"), PROBLEM_IDS[:3]
    group, edges = "Reduction targets", random_edges(14, 0.5, 1)
    for k in (4,) if quick else (4, 6):
        yield group, f"clique, 14 vertices, k = {k}", clique_target(14, edges, k), ["ssg"]
        yield group, f"Theorem 2 after it, k = {k}", maximal_clique_target(14, edges, k), ["maximal-ssg"]
    target = independent_set_target(40, random_edges(40, 0.2, 1))
    yield group, "independent set, 40 vertices", target, ["ssgw", "maximal-ssgw"]
    for path in sorted((SAMPLES / "salbp").glob("*.alb")):
        instance = ssgviz.load(path)
        if len(instance.weights) <= n:
            yield "Assembly lines", path.stem, instance, PROBLEM_IDS


def hard_cases(quick, seed):
    for name in HARD:
        for shape, n in (("star", 45), ("tree", 50), ("DAG", 50)):
            # TODD's total passes 2^60 above 48 numbers.
            size = 30 if quick else min(n, 48) if name == "TODD" else n
            instance = hard_family(name, shape, size, seed)
            yield from (Case(name, f"{name}, {shape}, {size}", instance, p) for p in PROBLEM_IDS)


def cases(quick):
    found = [Case(group, name, i, p) for group, name, i, problems in _instances(quick) for p in problems]
    groups = list(dict.fromkeys(case.group for case in found))
    return sorted(found, key=lambda case: groups.index(case.group))
