"""Vertices in layers, so that arcs run one way and seldom cross: by Graphviz's dot, or else quickly."""

import math
import random
from bisect import bisect, insort
from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise
from statistics import fmean
from typing import NamedTuple

from ssgviz.layout.clock import Expired, graphviz
from ssgviz.model.graph import Arc, Graph

_CELL = 144  # points; dot works in whole ones
_LANE = 0.16  # cells
# A link is the part of an arc between two layers.
_MOST_HERE = 900  # links; dot takes some 40 ms for so many
_MOST_AT_LEISURE = 2_800
_MOST_LINKS = 5_000  # past this, dot would only run out of time
_MOST_TRIES = 6
_MOST_LEAF_ROWS = 5
_SWEEPS = 5


class Lane(NamedTuple):
    """The places, from `low` to `high`, at which a long arc may pass through some layers."""

    first: int
    last: int
    low: float
    high: float


@dataclass(frozen=True)
class Layering:
    """Each vertex's layer and place in it, and each arc's lanes. A vertex takes one unit of its layer."""

    layer: list[int]
    place: list[float]
    lanes: list[list[Lane]]


def layering(dag: Graph, expired: Expired) -> Layering:
    """Every arc of the DAG leads to a later layer. A forest of arcs that leave its roots has no crossing."""
    layer = _layers(dag, expired)
    return _by_dot(dag, layer, expired) or _quickly(dag, layer)


def _layers(dag: Graph, expired: Expired) -> list[int]:
    """Layers that keep the arcs short."""
    spans = _least_spans(dag)
    arcs = "".join(f"{u}->{v}[minlen={spans.get((u, v), 1)}];" for u, v in dag.arcs)
    body = "phase=1;nslimit1=20;" + "".join(f"{v};" for v in range(dag.n)) + arcs
    if ranks := graphviz([body], "dot", "rank", small=len(dag.arcs) <= _MOST_HERE, expired=expired):
        return list(map(int, ranks[0]))
    layer = [0] * dag.n
    for v in reversed(dag.sinks_first or ()):
        layer[v] = max((layer[u] + 1 for u in dag.predecessors[v]), default=0)
    return layer


def _least_spans(dag: Graph) -> dict[Arc, int]:
    """Many leaves of one vertex stand in a few rows, as one row would be far too wide."""
    spans: dict[Arc, int] = {}
    for hub in range(dag.n):
        for arcs in ([(hub, v) for v in dag.successors[hub]], [(v, hub) for v in dag.predecessors[hub]]):
            to_leaves = [arc for arc in arcs if len(dag.neighbours(sum(arc) - hub)) == 1]
            rows = min(_MOST_LEAF_ROWS, round(math.sqrt(len(to_leaves) / 3)))
            spans |= {arc: 1 + i % rows for i, arc in enumerate(to_leaves)}
    return spans


def _by_dot(dag: Graph, layer: list[int], expired: Expired) -> Layering | None:
    """Long arcs are given to dot as chains of narrow nodes, whose places are then the lanes."""
    links = sum(layer[v] - layer[u] for u, v in dag.arcs)
    if links > _MOST_LINKS:
        return None
    chains, count = [], dag.n
    for u, v in dag.arcs:
        chains.append([u, *range(count, count := count + layer[v] - layer[u] - 1), v])
    effort = "nslimit=4;" if links <= _MOST_AT_LEISURE else "nslimit=0.5;mclimit=0.2;"
    nodes = [f"{v}[width={(1 if v < dag.n else _LANE) * _CELL / 72}];" for v in range(count)]
    # A link between two narrow nodes pulls hardest, which keeps long arcs straight.
    arcs = "".join(
        f"{a}->{b}[weight={2 ** ((a >= dag.n) + (b >= dag.n))}];"
        for chain in chains
        for a, b in pairwise(chain)
    )
    # What dot finds depends on the order in which it meets the nodes.
    hangs = all(len(fathers) < 2 for fathers in dag.predecessors)
    tries = 1 if hangs else max(1, min(_MOST_TRIES, _MOST_AT_LEISURE // links))
    orders = [nodes, *(random.Random(seed).sample(nodes, count) for seed in range(1, tries))]
    bodies = (f"{effort}nodesep=0.02;{''.join(order)}{arcs}" for order in orders)
    found = graphviz(bodies, "dot", "pos", small=links * tries <= _MOST_HERE, expired=expired)
    if found is None:
        return None
    places = ([float(point.split(",")[0]) / _CELL for point in points] for points in found)
    place = min(places, key=lambda place: _crossings(chains, layer, place))
    return Layering(layer, place[: dag.n], _lanes(chains, layer, place))


def _crossings(chains: list[list[int]], layer: list[int], place: list[float]) -> int:
    """Those of the arcs in their lanes and those of straight arcs, as saved positions keep no lanes."""
    gaps = defaultdict(list)
    for chain in chains:
        start, step = place[chain[0]], (place[chain[-1]] - place[chain[0]]) / (len(chain) - 1)
        for i, (a, b) in enumerate(pairwise(chain)):
            gaps[layer[chain[0]] + i, "in lanes"].append((place[a], place[b]))
            gaps[layer[chain[0]] + i, "straight"].append((start + i * step, round(start + (i + 1) * step, 6)))
    total = 0
    for links in gaps.values():
        ends: list[float] = []
        for _, end in sorted(links):
            total += len(ends) - bisect(ends, end)
            insort(ends, end)
    return total


def _lanes(chains: list[list[int]], layer: list[int], place: list[float]) -> list[list[Lane]]:
    """Each narrow node's lane reaches to the next vertex, or nearly half way to the next narrow node."""
    rows = defaultdict(list)
    for v, own in enumerate(layer):
        rows[own].append(v)
    for chain in chains:
        for own, node in enumerate(chain[1:-1], layer[chain[0]] + 1):
            rows[own].append(node)
    low, high = [-math.inf] * len(place), [math.inf] * len(place)
    for row in rows.values():
        for a, b in pairwise(sorted(row, key=place.__getitem__)):
            middle = (place[a] + place[b]) / 2
            high[a] = place[b] - 0.5 if b < len(layer) else middle - _LANE / 2
            low[b] = place[a] + 0.5 if a < len(layer) else middle + _LANE / 2
    return [
        [Lane(own, own, low[node], high[node]) for own, node in enumerate(chain[1:-1], layer[chain[0]] + 1)]
        for chain in chains
    ]


def _quickly(dag: Graph, layer: list[int]) -> Layering:
    """Vertices on a grid, each near its neighbours; long arcs share the gutters between the columns."""
    pitch, tracks = 1 + 3 * _LANE, 7
    rows: list[list[int]] = [[] for _ in range(max(layer) + 1)]
    for v in range(dag.n):
        rows[layer[v]].append(v)
    column = [0] * dag.n
    for sweep in range(_SWEEPS):
        near = dag.successors if sweep % 2 else dag.predecessors
        for row in reversed(rows) if sweep % 2 else rows:
            row.sort(key=lambda v: fmean(column[u] for u in near[v] or [v]))
            for i, v in enumerate(row):
                column[v] = i - len(row) // 2
    lanes, outermost = [], (min(column) - 0.5, max(column) + 0.5)
    for i, (u, v) in enumerate(dag.arcs):
        gutter = (column[u] + column[v] - i % 2) // 2 + 0.5
        place = gutter * pitch + (pitch - 1) * (i % tracks / (tracks - 1) - 0.5)
        if gutter in outermost:
            place = gutter * pitch + math.copysign(_LANE * (layer[v] - layer[u]), gutter)
        lanes.append([Lane(layer[u] + 1, layer[v] - 1, place, place)] if layer[v] > layer[u] + 1 else [])
    return Layering(layer, [pitch * c for c in column], lanes)
