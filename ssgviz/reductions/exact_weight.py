"""The decision question "is there a closed set of exactly this weight?", and Cardinality SSG."""

from collections import defaultdict

from ssgviz.algorithms.running.control import Control
from ssgviz.algorithms.sat.session import run_model
from ssgviz.model.condensation import condense
from ssgviz.model.graph import Graph
from ssgviz.reductions.base import Answer


def closed_set_of_weight(
    graph: Graph, weight: int, control: Control, size: int | None = None
) -> tuple[Answer, set[int]]:
    """Search for a closed set of that weight and, if given, that many vertices. "no" is proved."""
    from ortools.sat.python import cp_model

    condensation = condense(graph)
    dag, model = condensation.dag, cp_model.CpModel()
    if weight > dag.total or not dag.n:
        return ("yes" if not weight and not size else "no"), set()
    chosen = [model.new_bool_var("") for _ in range(dag.n)]
    for number, (u, v) in enumerate(dag.arcs):
        if not number % 4096 and control.expired():
            return "undecided", set()
        model.add_implication(chosen[u], chosen[v])
    by_weight = defaultdict(list)
    for v, w in enumerate(dag.weights):
        by_weight[w].append(chosen[v])
    # Counting the vertices of each weight lets the solver see how few ways there are to hit the total.
    counts = {w: model.new_int_var(0, len(group), "") for w, group in by_weight.items()}
    for w, group in by_weight.items():
        model.add(sum(group) == counts[w])
    model.add(sum(w * number for w, number in counts.items()) == weight)
    if size is not None:
        model.add(
            sum(len(members) * x for members, x in zip(condensation.members, chosen, strict=True)) == size
        )
    if (most := _most_ends(dag, weight)) is not None:
        for v, edges in enumerate(dag.predecessors):
            model.add(sum(chosen[edge] for edge in edges) <= max(0, most - 1) * chosen[v])
    outcome = run_model(model, control, repeatable=True, largest_coefficient=max(dag.weights))
    if outcome.values is None:
        return ("no" if outcome.proved else "undecided"), set()
    return "yes", condensation.expand(v for v in range(dag.n) if outcome.values[v])


def _most_ends(dag: Graph, weight: int) -> int | None:
    """If the DAG is a simple graph's edges pointing at their ends, the most ends that make up `weight`.

    With at most that many ends chosen, each of them lies under one edge fewer.
    """
    ends = [v for v, needs in enumerate(dag.successors) if not needs]
    edges = {frozenset(needs): v for v, needs in enumerate(dag.successors) if needs}
    if len(ends) + len(edges) < dag.n:
        return None
    if any(len(pair) != 2 or any(dag.successors[end] for end in pair) for pair in edges):
        return None
    end_weights, edge_weights = ({dag.weights[v] for v in side} for side in (ends, edges.values()))
    if len(end_weights) != 1 or len(edge_weights) != 1 or 0 in edge_weights:
        return None
    [light], [heavy] = end_weights, edge_weights
    sizes = range(len(ends) + 1)
    return max((k for k in sizes if k * light <= weight and not (weight - k * light) % heavy), default=0)
