"""The reductions, by id."""

from dataclasses import replace

from ssgviz.layout.tidy import with_room
from ssgviz.model.errors import InputError
from ssgviz.model.instance import Instance, graph_of, instance_of
from ssgviz.model.numbers import Number
from ssgviz.model.wording import quoted
from ssgviz.reductions.base import Reduction, Variant
from ssgviz.reductions.cardinality_maximal import CardinalityToMaximal
from ssgviz.reductions.clique_dag import CliqueToDag
from ssgviz.reductions.clique_ssg import CliqueToSsg
from ssgviz.reductions.condensation import DigraphToDag
from ssgviz.reductions.independent_set import DominatingSetToMaximalSsgw, IndependentSetToSsgw
from ssgviz.reductions.trees import LazyBureaucratToTree, SubsetSumToTree

_REGISTERED: tuple[type[Reduction], ...] = (
    CliqueToSsg,
    IndependentSetToSsgw,
    DominatingSetToMaximalSsgw,
    CliqueToDag,
    CardinalityToMaximal,
    SubsetSumToTree,
    LazyBureaucratToTree,
    DigraphToDag,
)
REDUCTIONS = {reduction.id: reduction for reduction in _REGISTERED}


def reduction_named(name: object) -> type[Reduction]:
    if isinstance(name, str) and name in REDUCTIONS:
        return REDUCTIONS[name]
    raise InputError(f"There is no reduction {quoted(str(name))}; choose one of {', '.join(REDUCTIONS)}.")


def build(
    name: str,
    source: Instance,
    k: Number | None = None,
    away: bool = False,
    tree: str = "star",
    positive: bool = False,
) -> Reduction:
    """Apply a reduction. The last three arguments are those of a Variant."""
    reduction = reduction_named(name)
    graph = graph_of(source, needs_budget=reduction.kind != "undirected")
    return reduction(graph, k, Variant(away, tree, positive))


def target_instance(reduction: Reduction) -> Instance:
    target = replace(reduction.target, positions=with_room(reduction.target))
    return instance_of(target, reduction.problem.id, f"Target of {reduction.name}")
