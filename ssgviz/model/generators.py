"""Seeded random instances."""

import random
from collections.abc import Callable

from ssgviz.model.graph import Arc
from ssgviz.model.instance import Instance
from ssgviz.model.limits import check_size


def _tree(n: int, density: float, rng: random.Random) -> list[Arc]:
    edges = [(v, rng.randrange(v)) for v in range(1, n)]
    return [(u, v) if rng.random() < 0.5 else (v, u) for u, v in edges]


def _pairs(n: int, wanted: int, acyclic: bool, rng: random.Random) -> list[Arc]:
    wanted = min(wanted, n * (n - 1) // (2 if acyclic else 1))
    check_size(n, wanted)
    arcs: dict[Arc, None] = {}
    while len(arcs) < wanted:
        u, v = rng.sample(range(n), 2)
        arcs[(max(u, v), min(u, v)) if acyclic else (u, v)] = None
    return list(arcs)


def _dag(n: int, density: float, rng: random.Random) -> list[Arc]:
    return _pairs(n, round(density * n), True, rng)


def _digraph(n: int, density: float, rng: random.Random) -> list[Arc]:
    return _pairs(n, round(density * n), False, rng)


def _tournament(n: int, density: float, rng: random.Random) -> list[Arc]:
    check_size(n, n * (n - 1) // 2)
    # A uniform tournament is almost always strongly connected, so only some near pairs are turned round.
    return [(v, u) if u - v == 2 and rng.random() < 0.3 else (u, v) for u in range(n) for v in range(u)]


FAMILIES: dict[str, Callable[[int, float, random.Random], list[Arc]]] = {
    "tree": _tree,
    "DAG": _dag,
    "tournament": _tournament,
    "digraph": _digraph,
}


def generate(
    family: str, n: int, seed: int, *, max_weight: int = 9, density: float = 1.5, budget_share: float = 1 / 3
) -> Instance:
    """A random instance with weights in 1..max_weight. `density` is arcs a vertex, for DAGs and digraphs."""
    check_size(n, 0)
    rng = random.Random(seed)
    names = [chr(ord("a") + v) if n <= 26 else f"v{v + 1}" for v in range(n)]
    arcs = FAMILIES[family](n, density, rng)
    weights = {name: rng.randint(1, max_weight) for name in names}
    return Instance(
        weights=weights,
        arcs=tuple((names[u], names[v]) for u, v in arcs),
        budget=round(sum(weights.values()) * budget_share),
        title=f"Random {family} no. {seed}",
    )
