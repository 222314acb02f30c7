"""Seeded instance families, shared by the solver's property tests and its benchmark."""

import random
from itertools import combinations

from ssgviz import Instance


def arcs_of(shape, n, rng, density=1.5):
    """Arcs on 0..n-1 for a "tree", "in-tree", "out-tree", "path", "chain", "star", "DAG" or "digraph"."""
    if shape in ("DAG", "digraph"):
        wanted, arcs = min(round(density * n), n * (n - 1) // 2), {}
        while len(arcs) < wanted:
            u, v = rng.sample(range(n), 2)
            arcs[(max(u, v), min(u, v)) if shape == "DAG" else (u, v)] = None
        return list(arcs)
    fathers = {"path": lambda v: v - 1, "chain": lambda v: v - 1, "star": lambda v: 0}.get(
        shape, rng.randrange
    )
    turned = {"in-tree": 0, "chain": 0, "star": 0, "out-tree": 1}.get(shape, 0.5)
    edges = [(v, fathers(v)) for v in range(1, n)]
    return [(v, u) if rng.random() < turned else (u, v) for u, v in edges]


WEIGHTS = {
    "1..10": lambda rng: rng.randint(1, 10),
    "1..100": lambda rng: rng.randint(1, 100),
    "1..1000": lambda rng: rng.randint(1, 1000),
    "1..10^6": lambda rng: rng.randint(1, 10**6),
    "1..10^12": lambda rng: rng.randint(1, 10**12),
    "half zeros": lambda rng: rng.randint(1, 100) * rng.randrange(2),
    "1000..1010": lambda rng: rng.randint(1000, 1010),
    "tens and strays": lambda rng: 10 * rng.randint(1, 100) + (rng.random() < 0.01),
    "three values": lambda rng: rng.choice([6, 100, 1501]),
    "near 10^6": lambda rng: 10**6 + rng.randint(0, 1000),
    "round prices": lambda rng: 100 * rng.randint(1, 10**5) + (rng.random() < 0.01),
    "any magnitude": lambda rng: int(10 ** rng.uniform(0, 6)),
}


def numbered(weights, arcs, budget):
    names = [f"v{v}" for v in range(len(weights))]
    return Instance(
        dict(zip(names, weights, strict=True)), tuple((names[u], names[v]) for u, v in arcs), budget
    )


def family(shape, n, weights, share=1 / 3, seed=1, density=1.5):
    """A random instance whose budget is `share` of the total weight."""
    rng = random.Random(f"{shape} {n} {weights} {seed}")
    arcs = arcs_of(shape, n, rng, density)
    drawn = [WEIGHTS[weights](rng) for _ in range(n)]
    return numbered(drawn, arcs, round(sum(drawn) * share))


def parity_trap(shape, n, seed=1):
    """Even weights and an odd budget. One odd vertex spoils the gcd, and cannot fit with what it needs."""
    rng = random.Random(f"parity {shape} {n} {seed}")
    arcs = arcs_of(shape, n - 2, rng)
    weights = [2 * rng.randint(1, 50) for _ in range(n - 2)]
    budget = sum(weights) // 3 | 1
    return numbered([*weights, budget - 1, 3], [*arcs, (n - 2, 0), (n - 1, n - 2)], budget)


def random_edges(n, chance, seed):
    rng = random.Random(f"edges {n} {seed}")
    return [pair for pair in combinations(range(n), 2) if rng.random() < chance]


def clique_target(n, edges, k):
    """Its SSG optimum is the budget exactly when the graph has a clique of k vertices."""
    arcs = [(n + number, v) for number, edge in enumerate(edges) for v in edge]
    return numbered([1] * n + [6 * n] * len(edges), arcs, 3 * n * k * (k - 1) + k)


def maximal_clique_target(n, edges, k):
    """The clique target carried on to Maximal SSG by Theorem 2."""
    size, budget, first = k + k * (k - 1) // 2, 3 * n * k * (k - 1) + k, n + len(edges)
    weights = [size * (size + 1) * budget + w for w in [1] * n + [6 * n] * len(edges)]
    arcs = [(n + number, v) for number, edge in enumerate(edges) for v in edge]
    arcs += [(v, first) for v in range(n)] + [(first + i + 1, first + i) for i in range(size)]
    return numbered(weights + [size**2 * budget] * (size + 1), arcs, (size**3 + 3 * size**2 + 1) * budget - 1)


def independent_set_target(n, edges):
    """Its weakly closed sets within budget are the graph's independent sets."""
    arcs = [(v, n + number) for number, edge in enumerate(edges) for v in edge]
    return numbered([1] * n + [n + 1] * len(edges), arcs, n)


def _uniform_draw(limit, share=None):
    def draw(n, rng):
        weights = [rng.randint(1, limit) for _ in range(n)]
        return weights, n * limit // 4 if share is None else sum(weights) // share

    return draw


def _todd(n, rng):
    k = n.bit_length() - 1
    weights = [2 ** (k + n + 1) + 2 ** (k + j) + 1 for j in range(1, n + 1)]
    return weights, sum(weights) // 2


def _zeros(n, rng):
    weights = [rng.randint(1, 10**9) * (rng.random() >= 0.4) for _ in range(n)]
    return weights, sum(weights) // 3


# Each gives n weights and a budget. The first five are from Martello and Toth, Knapsack Problems, chapter 4.
HARD = {
    "P(3)": _uniform_draw(10**3),
    "P(6)": _uniform_draw(10**6),
    "EVEN/ODD": lambda n, rng: ([2 * rng.randint(1, 500) for _ in range(n)], 250 * n | 1),
    "AVIS": lambda n, rng: (
        [n * (n + 1) + j for j in range(1, n + 1)],
        (n - 1) // 2 * n * (n + 1) + n * (n - 1) // 2,
    ),
    "TODD": _todd,
    "Chvátal": _uniform_draw(10**12, share=2),
    "zeros": _zeros,
}


def hard_family(name, shape, n, seed):
    """A classic hard subset sum of n numbers on a graph. A star has a centre of weight 0 besides."""
    rng = random.Random(f"{name} {shape} {n} {seed}")
    weights, budget = HARD[name](n, rng)
    rng.shuffle(weights)
    weights = [0] * (shape == "star") + weights
    return numbered(weights, arcs_of(shape, len(weights), rng), budget)
