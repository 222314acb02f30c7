"""The cases to try: all the smallest ones, and random ones that lean toward the awkward."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, compress, pairwise, permutations, product
from random import Random

from ssgviz.debugger.solvers.base import Case
from ssgviz.model.closure import reachable
from ssgviz.model.graph import Arc, Graph

MOST_LISTED = 3  # vertices
HEAVIEST_LISTED = 3


@dataclass(frozen=True)
class GraphClass:
    """The graphs that a solver claims to handle."""

    name: str
    admits: Callable[[Graph], bool]
    random_arcs: Callable[[int, Random], list[Arc]]

    def has(self, case: Case) -> bool:
        return _admits(self.admits, case.n, case.arcs)


@lru_cache(4096)
def _admits(test: Callable[[Graph], bool], n: int, arcs: tuple[Arc, ...]) -> bool:
    return test(Graph((), (0,) * n, arcs, 0))


def _is_tree(graph: Graph) -> bool:
    neighbours = [list(graph.neighbours(v)) for v in range(graph.n)]
    return len(graph.arcs) == graph.n - 1 and len(reachable(neighbours, [0])) == graph.n


def _tree(n: int, rng: Random) -> list[Arc]:
    """Anything from a path to a star, with its arcs all one way or mixed."""
    shape = rng.choice(["path", "star", "binary", *["any"] * 4])
    turned = rng.choice([0, 0.5, 0.5, 1])
    edges = [
        (v, {"path": v - 1, "star": 0, "binary": (v - 1) // 2, "any": rng.randrange(v)}[shape])
        for v in range(1, n)
    ]
    return [(u, v) if rng.random() < turned else (v, u) for u, v in edges]


def _dag(n: int, rng: Random) -> list[Arc]:
    """Sparse or dense, with some isolated vertices, and often a diamond."""
    joined = n if rng.random() < 0.7 else rng.randint(0, n)
    if rng.random() < 0.2:
        return _tree(joined, rng)
    density = rng.choice([0.5 / n, 1 / n, 2 / n, 0.5, 0.8])
    arcs = [arc for arc in combinations(range(joined), 2) if rng.random() < density]
    if joined >= 4 and rng.random() < 0.2:
        top, left, right, bottom = sorted(rng.sample(range(joined), 4))
        arcs += [(top, left), (top, right), (left, bottom), (right, bottom)]
    return arcs


def _digraph(n: int, rng: Random) -> list[Arc]:
    arcs = _dag(n, rng)
    for _ in range(rng.choice([0, 1, 1, 2]) * (n > 1)):
        circuit = rng.sample(range(n), rng.randint(2, rng.randint(2, n)))
        arcs += pairwise([*circuit, circuit[0]])
    return arcs


GRAPH_CLASSES = {
    "dag": GraphClass("DAG", lambda graph: graph.sinks_first is not None, _dag),
    "tree": GraphClass("tree", _is_tree, _tree),
    "digraph": GraphClass("digraph", lambda graph: True, _digraph),
}


def listed_cases(graphs: GraphClass, n: int, rng: Random) -> Iterator[Case]:
    """Every case on n vertices with weights up to HEAVIEST_LISTED and a budget up to 1 over the total.

    Vertex order counts, as solvers break ties by it. They come shuffled, so that any part is a fair sample.
    """
    pairs = list(permutations(range(n), 2))
    every = (tuple(compress(pairs, present)) for present in product((0, 1), repeat=len(pairs)))
    shapes = [arcs for arcs in every if graphs.has(Case((0,) * n, arcs, 0))]
    amounts = [(w, b) for w in product(range(HEAVIEST_LISTED + 1), repeat=n) for b in range(sum(w) + 2)]
    pairings = list(product(shapes, amounts))
    rng.shuffle(pairings)
    yield from (Case(weights, arcs, budget) for arcs, (weights, budget) in pairings)


def random_case(graphs: GraphClass, n: int, heaviest: int, rng: Random) -> Case:
    order = list(range(n))
    rng.shuffle(order)
    arcs = sorted({(order[u], order[v]) for u, v in graphs.random_arcs(n, rng)})
    if rng.random() < 0.2:
        rng.shuffle(arcs)
    weights = _weights(n, heaviest, rng)
    return Case(weights, tuple(arcs), _budget(weights, rng))


def _weights(n: int, heaviest: int, rng: Random) -> tuple[int, ...]:
    """Small with zeros, all tied, nearly tied, far apart, or plain."""
    top = round(heaviest ** rng.random())
    values = rng.choice(
        [
            range(2),
            range(3),
            range(1, 3),
            range(1, 4),
            range(6),
            range(1, 10),
            [top],
            [top, top, max(top - 1, 0)],
            range(max(top - 3, 0), top + 1),
            [0, 1, 2, top // 2, top],
            range(1, top + 1),
            range(heaviest + 1),
        ]
    )
    return tuple(rng.choices(values, k=n))


def _budget(weights: tuple[int, ...], rng: Random) -> int:
    """Mostly tight: what some set weighs, or one more or less."""
    if rng.random() < 0.25:
        return rng.randint(0, sum(weights) + 1)
    return max(0, sum(rng.sample(weights, rng.randint(1, len(weights)))) + rng.choice([-1, 0, 0, 0, 1]))


def varied(case: Case, heaviest: int, rng: Random) -> Case:
    """The same graph with a few numbers changed, or with all of them."""
    if rng.random() < 0.25:
        fresh = _weights(case.n, heaviest, rng)
        return Case(fresh, case.arcs, _budget(fresh, rng))
    factor = rng.choice([1, 1, 1, 2, 3]) if 3 * max(case.weights) <= heaviest else 1
    weights = [factor * weight for weight in case.weights]
    for v in rng.choices(range(case.n), k=rng.randint(1, 2)):
        weights[v] = max(0, min(heaviest, weights[v] + rng.choice([-2, -1, -1, 1, 1, 2])))
    budget = max(0, factor * case.budget + rng.randint(-1, 1))
    return Case(tuple(weights), case.arcs, budget if rng.random() < 0.6 else _budget(tuple(weights), rng))
