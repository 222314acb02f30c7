"""Vertex sets as bit masks, and the descendant sets of a DAG."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ssgviz.algorithms.running.control import Control
from ssgviz.model.graph import Graph


@dataclass(slots=True)
class VertexSet:
    mask: int
    weight: int

    def copy(self) -> "VertexSet":
        return VertexSet(self.mask, self.weight)


class Descendants:
    """`masks[v]` is v with all that it needs, and `weights[v]` the weight of that set."""

    def __init__(self, dag: Graph, control: Control) -> None:
        assert dag.sinks_first is not None
        # Plane b holds the vertices whose weight has bit b, so that a set is weighed by counting bits.
        bits = max(dag.weights, default=0).bit_length()
        digits = "".join([f"{w:0{bits}b}" for w in reversed(dag.weights)])
        self._planes = [(bit, int(digits[bits - 1 - bit :: bits], 2)) for bit in range(bits)]
        self._vertex_weights = dag.weights
        self.masks = [0] * dag.n
        self.weights = list(dag.weights)
        for v in control.polled(dag.sinks_first, every=64):
            needs = dag.successors[v]
            self.masks[v] = 1 << v | self.of(needs)
            self.weights[v] = (
                self.weight(self.masks[v])
                if len(needs) > 1
                else dag.weights[v] + sum(self.weights[u] for u in needs)
            )

    def of(self, vertices: Iterable[int]) -> int:
        mask = 0
        for v in vertices:
            mask |= self.masks[v]
        return mask

    def weight(self, mask: int) -> int:
        total = 0
        if mask.bit_count() <= len(self._planes):
            while mask:
                v = mask.bit_length() - 1
                total += self._vertex_weights[v]
                mask ^= 1 << v
            return total
        for bit, plane in self._planes:
            total += (mask & plane).bit_count() << bit
        return total

    def kernel(self, vertices: Sequence[int]) -> list[int]:
        """Those of `vertices` that no other of them needs."""
        return [v for v in vertices if not any(u != v and self.masks[u] >> v & 1 for u in vertices)]
