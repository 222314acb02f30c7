"""The part of a large graph round one vertex, as a picture."""

from collections.abc import Set

from ssgviz.model.graph import Graph
from ssgviz.model.subgraph import induced
from ssgviz.model.wording import count
from ssgviz.trace.record import Trace
from ssgviz.trace.recorder import Pseudocode, Recorder

_MOST_VERTICES = 24
_MOST_ARCS_AWAY = 2


def neighbourhood(graph: Graph, centre: int, chosen: Set[int]) -> Trace:
    distance = {centre: 0}
    near = [centre]
    for v in near:
        for u in (*graph.successors[v], *graph.predecessors[v]) if distance[v] < _MOST_ARCS_AWAY else ():
            if u not in distance and len(near) < _MOST_VERTICES:
                distance[u] = distance[v] + 1
                near.append(u)
    trace = Recorder("Neighbourhood")
    trace.add_scene(induced(graph, near), "Neighbourhood")
    trace.code(Pseudocode("", show=""))
    trace.legend(centre=("this vertex", "focus"), solution=("in the set", "chosen"))
    trace.paint(centre=[0], solution=[i for i, v in enumerate(near) if v in chosen])
    trace.step(
        "show",
        f"{graph.names[centre]} has arcs to {graph.set_text(graph.successors[centre], 5)} and from "
        f"{graph.set_text(graph.predecessors[centre], 5)}; the drawing shows the nearest "
        f"{count(len(near), 'vertex', 'vertices')}.",
    )
    return trace.finish()
