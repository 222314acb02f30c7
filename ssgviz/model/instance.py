"""An instance as users know it: named vertices, exact weights, arcs and a budget."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ssgviz.model.errors import InputError
from ssgviz.model.graph import Arc, Graph, Point
from ssgviz.model.limits import MAX_TOTAL_WEIGHT, check_size
from ssgviz.model.numbers import Number, decimal_places, scale_up, to_number
from ssgviz.model.problems import problem_named
from ssgviz.model.wording import did_you_mean, quoted

if TYPE_CHECKING:
    import networkx as nx

_PLAIN_INT = 10**30


@dataclass(frozen=True, repr=False)
class Instance:
    """A simple digraph with a weight on each vertex, and a budget.

    Get one from `ssgviz.load` or `Instance.from_networkx`. `weights` maps each id to its weight, in
    input order, and the arc (u, v) reads "u needs v".
    """

    weights: Mapping[str, Number]
    arcs: tuple[tuple[str, str], ...] = ()
    budget: Number | None = None
    problem: str | None = None
    title: str = ""
    labels: Mapping[str, str] = field(default_factory=dict)
    positions: Mapping[str, Point] = field(default_factory=dict)

    def __post_init__(self) -> None:
        check_size(len(self.weights), len(self.arcs))
        weights = {
            v: w if type(w) is int and 0 <= w < _PLAIN_INT else to_number(w, f"The weight of {quoted(v)}")
            for v, w in self.weights.items()
        }
        object.__setattr__(self, "weights", weights)
        if self.budget is not None:
            object.__setattr__(self, "budget", to_number(self.budget, "The budget"))
        if self.problem is not None:
            problem_named(self.problem)
        if sum(self._scaled_weights) >= MAX_TOTAL_WEIGHT:
            raise InputError(
                "The total weight, counted in units of the weights' last decimal place, reaches the "
                "limit of 2^60. Round the weights or use a larger unit."
            )
        if len(set(self._index_arcs)) < len(self.arcs) or any(u == v for u, v in self._index_arcs):
            raise InputError("The digraph must be simple: no loops and no repeated arcs.")

    def __repr__(self) -> str:
        return f"<Instance: {len(self.weights)} vertices, {len(self.arcs)} arcs, budget {self.budget}>"

    def __hash__(self) -> int:
        return hash((tuple(self.weights.items()), self.arcs, self.budget))

    @classmethod
    def from_networkx(cls, G: "nx.Graph[Any]", budget: object = None) -> "Instance":
        """Read a networkx digraph with a `weight` on every node, or on none (then each is 1).

        Ids become text. Loops and repeated arcs are dropped. `G` is not changed.
        """
        if not hasattr(G, "is_directed") or not G.is_directed():
            raise InputError('Pass a networkx DiGraph: its arc (u, v) reads "u needs v".')
        nodes = {str(node): data for node, data in G.nodes(data=True)}
        if len(nodes) < len(G):
            twice = Counter(map(str, G)).most_common(1)[0][0]
            raise InputError(f"Two nodes have the id {quoted(twice)} once written as text; rename one.")
        missing = [v for v, data in nodes.items() if "weight" not in data]
        if 0 < len(missing) < len(nodes):
            raise InputError(f'The node {quoted(missing[0])} has no "weight", though others have one.')
        stated = G.graph.get("budget") if budget is None else budget
        return cls(
            weights={v: data.get("weight", 1) for v, data in nodes.items()},
            arcs=tuple(dict.fromkeys((str(u), str(v)) for u, v in G.edges() if u != v)),
            budget=None if stated is None else to_number(stated, "The budget"),
            labels={v: str(data["label"]) for v, data in nodes.items() if "label" in data},
        )

    @property
    def vertices(self) -> tuple[str, ...]:
        """The ids, in input order."""
        return tuple(self.weights)

    @cached_property
    def _index(self) -> dict[str, int]:
        return {v: i for i, v in enumerate(self.weights)}

    @cached_property
    def _index_arcs(self) -> list[Arc]:
        index = self._index
        try:
            return [(index[u], index[v]) for u, v in self.arcs]
        except KeyError as error:
            raise InputError(f"An arc names the unknown vertex {quoted(str(error.args[0]))}.") from None

    @cached_property
    def _places(self) -> int:
        return max(map(decimal_places, set(self.weights.values())), default=0)

    @cached_property
    def _scaled_weights(self) -> list[int]:
        places = self._places
        return [w if not places and type(w) is int else scale_up(w, places) for w in self.weights.values()]


def with_budget(instance: Instance, budget: object) -> Instance:
    """The same instance with another budget."""
    return replace(instance, budget=to_number(budget, "The budget"))


def graph_of(instance: Instance, *, needs_budget: bool = True) -> Graph:
    """The instance in the form that algorithms work on."""
    if instance.budget is None and needs_budget:
        raise InputError("The instance has no budget. Give one, as in --budget 10 or load(path, budget=10).")
    ids = instance.vertices
    placed = len(instance.positions) == len(ids)
    return Graph(
        names=display_names(instance),
        weights=instance._scaled_weights,
        arcs=instance._index_arcs,
        # Totals are whole units, so rounding B down changes no answer; nor does a cap above every total.
        budget=min(scale_up(instance.budget or 0, instance._places), MAX_TOTAL_WEIGHT),
        places=instance._places,
        positions=[instance.positions[v] for v in ids] if placed else None,
        stated_budget=instance.budget,
    )


def instance_of(graph: Graph, problem: str | None = None, title: str = "") -> Instance:
    """A graph as an instance. Its names become the ids, so they must differ."""
    names = graph.names
    if len(set(names)) < len(names):
        twice = Counter(names).most_common(1)[0][0]
        raise InputError(f"Two vertices would be named {quoted(twice)}; rename one.")
    return Instance(
        weights={name: graph.value(w) for name, w in zip(names, graph.weights, strict=True)},
        arcs=tuple((names[u], names[v]) for u, v in graph.arcs),
        budget=graph.budget_value,
        problem=problem,
        title=title,
        positions=dict(zip(names, graph.positions, strict=True)) if graph.positions else {},
    )


def display_names(instance: Instance) -> tuple[str, ...]:
    """Each vertex's label, or its id if it has none; both where a label alone would be ambiguous."""
    if not instance.labels:
        return instance.vertices
    names = {v: instance.labels.get(v) or v for v in instance.weights}
    uses = Counter(names.values())
    return tuple(name if uses[name] == 1 or name == v else f"{name} ({v})" for v, name in names.items())


def indices_of(instance: Instance, names: Iterable[object]) -> set[int]:
    """The vertices with these ids, or else these display names."""
    index = instance._index
    wanted = [str(name) for name in names]
    if any(name not in index for name in wanted):
        index = {name: i for i, name in enumerate(display_names(instance))} | index
    for name in wanted:
        if name not in index:
            raise InputError(f"There is no vertex {quoted(name)}.{did_you_mean(name, index)}")
    return {index[name] for name in wanted}
