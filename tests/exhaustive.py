"""The tests' own reference: exhaustive search written from the definitions, sharing no product code."""

import json
import random
from itertools import combinations
from pathlib import Path

from ssgviz import Instance

PROBLEM_IDS = ["ssg", "ssgw", "maximal-ssg", "maximal-ssgw"]
FIXTURES = Path(__file__).parent / "fixtures"
SAMPLES = Path(__file__).parents[2] / "shared" / "samples"


def subsets(items):
    return [frozenset(c) for size in range(len(items) + 1) for c in combinations(items, size)]


def weight(instance, vertices):
    return sum(instance.weights[v] for v in vertices)


def satisfies_arcs(instance, chosen, weak):
    if not weak:
        return all(v in chosen for u, v in instance.arcs if u in chosen)
    with_in_neighbour = {v for _, v in instance.arcs}
    with_one_outside = {v for u, v in instance.arcs if u not in chosen}
    return with_in_neighbour - with_one_outside <= chosen


def feasible_sets(instance, problem):
    sets = [
        chosen
        for chosen in subsets(instance.vertices)
        if weight(instance, chosen) <= instance.budget
        and satisfies_arcs(instance, chosen, problem.endswith("w"))
    ]
    if problem.startswith("maximal"):
        return [chosen for chosen in sets if not any(chosen < other for other in sets)]
    return sets


def optimum(instance, problem):
    best = min if problem.startswith("maximal") else max
    return best(weight(instance, chosen) for chosen in feasible_sets(instance, problem))


def random_instance(seed, shape="digraph", most=8, heaviest=6):
    """A small "forest", "dag", "tournament" or "digraph"; it may be empty and have zero weights."""
    rng = random.Random(seed)
    names = [f"v{i}" for i in range(rng.randint(0, most))]
    density = rng.choice([0.1, 0.25, 0.5])
    if shape == "forest":
        arcs = [(v, rng.choice(names[:i])) for i, v in enumerate(names) if i and rng.random() < 0.85]
    elif shape == "digraph":
        arcs = [(u, v) for u in names for v in names if u != v and rng.random() < density * 0.7]
    else:
        arcs = [arc for arc in combinations(names, 2) if shape == "tournament" or rng.random() < density]
    if shape in ("forest", "tournament"):
        turned = rng.choice([0, 0.15, 0.5, 1])
        arcs = [arc[::-1] if rng.random() < turned else arc for arc in arcs]
    rng.shuffle(names)
    weights = {v: rng.randint(0, heaviest) for v in names}
    return Instance(weights, tuple(arcs), budget=rng.randint(0, sum(weights.values()) + 1))


def known_cases():
    """(name, instance, optimum by problem) for each line of the fixture of known optima."""
    for line in (FIXTURES / "optima.jsonl").read_text().splitlines():
        case = json.loads(line)
        data = case["instance"]
        instance = Instance(
            {node["id"]: node["weight"] for node in data["nodes"]},
            tuple((edge["source"], edge["target"]) for edge in data["edges"]),
            data["budget"],
        )
        yield case["name"], instance, case["optimum"]
