"""The greedy schemes over many instances: a seeded random family, and a search for a worst case."""

import random
from dataclasses import dataclass, replace

from ssgviz.algorithms.running.control import Control
from ssgviz.api import Request, solve_request
from ssgviz.experiments.comparisons import SECONDS_A_RUN, counted, ratio_of
from ssgviz.model.generators import generate
from ssgviz.model.instance import Instance
from ssgviz.model.numbers import Number

_HEAVIEST = 100
_RESTART_EVERY = 400


@dataclass(frozen=True)
class Sample:
    """Greedy on one instance. `optimum` is proved."""

    instance: Instance
    number: int
    k: int
    weight: Number
    optimum: Number

    @property
    def ratio(self) -> float:
        return ratio_of(self.weight, self.optimum)

    @property
    def loss(self) -> float:
        return abs(self.ratio - 1)


def greedy_samples(
    instance: Instance, problem: str, ks: range, number: int, control: Control
) -> list[Sample]:
    """One sample for each k; none if the optimum is not proved in time, or the work is stopped."""
    quiet = control.quietly()
    exact = solve_request(instance, Request(problem, time_limit=SECONDS_A_RUN), quiet)
    weights = {k: solve_request(instance, Request(problem, "ptas", k), quiet).weight for k in ks}
    if not exact.optimal or control.expired():
        return []
    return [Sample(instance, number, k, weight, exact.weight) for k, weight in weights.items()]


def run_family(family: str, n: int, size: int, seed: int, problem: str, control: Control) -> list[Sample]:
    """k = 0, 1 and 2 on `size` instances, whose seeds start at `seed`."""
    samples = []
    for own_seed in counted(range(seed, seed + size), "Instance", control):
        instance = generate(family, n, own_seed, max_weight=_HEAVIEST)
        samples += greedy_samples(instance, problem, range(3), own_seed, control)
    return samples


def search_worst(n: int, k: int, tries: int, seed: int, problem: str, control: Control) -> list[Sample]:
    """Climb toward a DAG on which greedy does badly, by small random changes. Returns each new record."""
    rng = random.Random(seed)
    records: list[Sample] = []
    current: Sample | None = None
    for number in counted(range(tries), "Try", control):
        if current is None or not number % _RESTART_EVERY:
            current, candidate = (
                None,
                generate("DAG", n, rng.randrange(10**9), max_weight=_HEAVIEST, density=0.5),
            )
        else:
            candidate = _changed(current.instance, rng)
        for sample in greedy_samples(candidate, problem, range(k, k + 1), number + 1, control):
            if current is None or sample.loss >= current.loss:
                current = sample
            if not records or sample.loss > records[-1].loss:
                titled = replace(candidate, title=f"A bad case for greedy, k = {k}", problem=problem)
                records.append(replace(sample, instance=titled))
    return records


def _changed(instance: Instance, rng: random.Random) -> Instance:
    ids, kind = instance.vertices, rng.random()
    shift = rng.choice((-1, 1)) * rng.choice((1, 1, 2, 5, 20))
    if kind < 0.15:
        earlier, later = sorted(rng.sample(range(len(ids)), 2))
        arc = ids[later], ids[earlier]
        kept = tuple(other for other in instance.arcs if other != arc)
        return replace(instance, arcs=kept if arc in instance.arcs else (*kept, arc))
    weights, budget = dict(instance.weights), int(instance.budget or 0)
    # A bad case sits on a knife's edge, so weights and budget often have to move together.
    for v in rng.sample(ids, rng.choice((0, 1, 1, 2))):
        weights[v] = max(1, min(_HEAVIEST, weights[v] + shift))
    return replace(instance, weights=weights, budget=max(1, budget + shift * rng.choice((0, 0, 1, 2))))
