"""How long a stage may try. The quick ones count steps, so that a run is the same on every machine."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager

from ssgviz.algorithms.running.control import Control
from ssgviz.model.graph import Graph

_POLL_EVERY = 4096
_ALIKE = 1.5  # with weights this close, the size of a set matters more than its threshold
_QUICK_MATCHING_VERTICES = 64
_SPARSE = 1.6  # arcs a vertex
_TINY = 24
_LARGE = 20_000
_LONG_LISTING = 3_000_000
_LONG_MATCHING = 30_000_000


class StepLimit:
    """A step is about a microsecond: one vertex added to a set and taken out again."""

    def __init__(self, steps: float, control: Control) -> None:
        self.left = steps
        self.control = control
        self._until_poll = _POLL_EVERY
        self._ends = math.inf

    @contextmanager
    def within(self, steps: float, share_of_time: float) -> Iterator[None]:
        """The steps also run out with that share of the time left, so that later stages get their turn."""
        self.left, self._ends = steps, time.monotonic() + share_of_time * self.control.remaining()
        yield
        self._ends = math.inf

    def spend(self, steps: int) -> None:
        """Raises TimeUp once the control has expired."""
        self.left -= steps
        self._until_poll -= steps
        if self._until_poll <= 0:
            self._until_poll = _POLL_EVERY
            self.control.check()
            if time.monotonic() > self._ends:
                self.left = 0


def quick_steps(graph: Graph) -> int:
    """A fraction of what CP-SAT needs just to load and presolve a model of this size."""
    return 2500 + 4 * graph.n


def lean_seconds(graph: Graph) -> float:
    """How long CP-SAT may search by linear bounds alone before its full portfolio takes over."""
    return 0.005 * (100 + graph.n)


def listing_steps(graph: Graph) -> int:
    return _LONG_LISTING if scattered(graph) else quick_steps(graph)


def quick_matching_steps(graph: Graph) -> int:
    """About as long as CP-SAT takes on an easy instance. That is also better at few distinct weights."""
    if graph.n > (_QUICK_MATCHING_VERTICES if len(set(graph.weights)) > 3 else _TINY):
        return 0
    # Few arcs mean few cases to match, and large weights can cost CP-SAT a second.
    patience = 50 if len(graph.arcs) <= _SPARSE * graph.n and scattered(graph) else 10
    return patience * quick_steps(graph)


def matching_steps(graph: Graph) -> int:
    return _LONG_MATCHING if scattered(graph) else quick_matching_steps(graph)


def alike(graph: Graph) -> bool:
    fitting = [w for w in graph.weights if 0 < w <= graph.budget]
    return max(fitting, default=0) <= _ALIKE * min(fitting, default=0)


def steep(graph: Graph) -> bool:
    """Whether the excesses over the least weight grow like digits, so that the heaviest decide first."""
    rising = sorted(w for w in graph.weights if 0 < w <= graph.budget)
    # Two steps are asked for, since one outlier alone makes the first.
    half, most, top = (rising[(len(rising) - 1) * k // 4] - rising[0] if rising else 0 for k in (2, 3, 4))
    return top > 16 * most > 256 * half > 0


def exact_hit_is_rare(graph: Graph) -> bool:
    """Whether so few subsets share a total that hunting for one is no quicker than a proof."""
    return sum(0 < w <= graph.budget for w in graph.weights) <= graph.total.bit_length() + 12


def scattered(graph: Graph) -> bool:
    """With many large, scattered weights CP-SAT can do little but list sets, and does it slowly."""
    positive = [w for w in graph.weights if 0 < w <= graph.budget]
    weights = sorted(set(positive))
    if 2 * len(weights) <= len(positive):
        return False
    # Weights that are nearly equal, or of very different sizes, give its linear bounds something to hold.
    return weights[-1] > _LARGE and 1.25 < weights[-1] / weights[len(weights) // 4] < 16
