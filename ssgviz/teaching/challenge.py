"""Beat the algorithm: a seeded instance on which greedy falls short."""

import random
import re
from dataclasses import replace

from ssgviz.api import solve
from ssgviz.model.generators import generate
from ssgviz.model.instance import Instance


def challenge(seed: int, problem: str) -> Instance:
    """The first DAG of the seed's sequence on which greedy with k = 0 misses the optimum by 2 or more."""
    rng = random.Random(seed)
    while True:
        instance = generate("DAG", 10, rng.randrange(10**9), max_weight=30, density=1.0, budget_share=0.45)
        greedy, best = (int(solve(instance, problem, name, k=0).weight) for name in ("ptas", "brute-force"))
        if abs(greedy - best) >= 2:
            return replace(instance, problem=problem, title=f"Challenge {seed}")


def seed_of(instance: Instance) -> int:
    """The number in a challenge's title, or 0."""
    match = re.fullmatch(r"Challenge ([0-9]{1,9})", instance.title)
    return int(match[1]) if match else 0
