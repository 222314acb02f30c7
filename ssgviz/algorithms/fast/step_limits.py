"""How long a stage may try. The quick ones count steps, so that a run is the same on every machine."""

from ssgviz.algorithms.running.control import Control
from ssgviz.model.graph import Graph

_POLL_EVERY = 4096
_LARGE = 20_000
_LONG_LISTING = 3_000_000
_LONG_MATCHING = 30_000_000


class StepLimit:
    """A step is about a microsecond: one vertex added to a set and taken out again."""

    def __init__(self, steps: float, control: Control) -> None:
        self.left = steps
        self.control = control
        self._until_poll = _POLL_EVERY

    def spend(self, steps: int) -> None:
        """Raises TimeUp once the control has expired."""
        self.left -= steps
        self._until_poll -= steps
        if self._until_poll <= 0:
            self._until_poll = _POLL_EVERY
            self.control.check()


def quick_steps(graph: Graph) -> int:
    """A fraction of what CP-SAT needs just to load and presolve a model of this size."""
    return 2500 + 4 * graph.n


def lean_seconds(graph: Graph) -> float:
    """How long CP-SAT may search by linear bounds alone before its full portfolio takes over."""
    return 0.005 * (100 + graph.n)


def listing_steps(graph: Graph) -> int:
    return _LONG_LISTING if _scattered(graph) else quick_steps(graph)


def matching_steps(graph: Graph) -> int:
    return _LONG_MATCHING if _scattered(graph) else 10 * quick_steps(graph)


def exact_hit_is_rare(graph: Graph) -> bool:
    """Whether there are so few subsets for each total that hunting for one total is no quicker than a proof."""
    return sum(0 < w <= graph.budget for w in graph.weights) <= graph.total.bit_length() + 12


def _scattered(graph: Graph) -> bool:
    """With many large, scattered weights CP-SAT can do little but list sets, and does it slowly."""
    positive = [w for w in graph.weights if 0 < w <= graph.budget]
    weights = sorted(set(positive))
    if 2 * len(weights) <= len(positive):
        return False
    # Weights that are nearly equal, or of very different sizes, give its linear bounds something to hold.
    return weights[-1] > _LARGE and 1.25 < weights[-1] / weights[len(weights) // 4] < 16
