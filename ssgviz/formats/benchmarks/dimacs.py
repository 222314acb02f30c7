"""DIMACS graphs: "p edge N M", then "e u v" for an edge, "a u v" for an arc and "n v w" for a weight."""

from ssgviz.formats.draft import MAX_LISTED_ARCS, Draft, too_many_arcs
from ssgviz.formats.options import ReadOptions
from ssgviz.formats.scanning import numbered_lines, whole_number
from ssgviz.model.errors import InputError
from ssgviz.model.limits import MAX_VERTICES, check_size
from ssgviz.model.wording import count, quoted

# In flow problems an "n" line marks a source or a supply, not a weight.
_FLOW_PROBLEMS = {"max", "min", "asn"}


def read(text: str, draft: Draft, options: ReadOptions) -> None:
    problem, announced_edges, kinds = "", None, set()
    ids: dict[str, str] = {}

    def vertex(word: str, number: int) -> str:
        index = whole_number(word, f"Line {number}: A vertex")
        most = len(ids) if announced_edges is not None else MAX_VERTICES
        if not 1 <= index <= most:
            raise InputError(f"Line {number}: There is no vertex {index}; they run from 1 to {most:,}.")
        add_vertices(index)
        return ids[str(index)]

    def add_vertices(total: int) -> None:
        check_size(total, 0)
        for name in map(str, range(len(ids) + 1, total + 1)):
            ids[name], draft.weights[name] = name, None

    for number, line in numbered_lines(text):
        kind, *words = line.lower().split(maxsplit=4)
        if kind in ("e", "a") and len(words) >= 2:
            kinds.add(kind)
            draft.undirected = kind == "e"
            u, v = words[:2]
            draft.add_arc(ids.get(u) or vertex(u, number), ids.get(v) or vertex(v, number))
        elif kind[0] in "c#%":
            continue
        elif kind == "p" and len(words) == 3 and not problem and not draft.arcs:
            problem = words[0]
            add_vertices(whole_number(words[1], f"Line {number}: The number of vertices"))
            announced_edges = whole_number(words[2], f"Line {number}: The number of edges")
            if announced_edges > MAX_LISTED_ARCS:
                raise too_many_arcs()
        elif kind in ("n", "v") and len(words) == 2:
            if problem not in _FLOW_PROBLEMS:
                _set_weight(vertex(words[0], number), words[1], number, draft)
        elif kind.isdigit() and len(words) < 2 and not problem and not draft.arcs:
            # Some collections put bare counts where the "p" line belongs.
            if words:
                add_vertices(whole_number(kind, f"Line {number}: The number of vertices"))
        else:
            raise InputError(f'Line {number}: Expected a DIMACS line such as "e 1 2", not {quoted(line)}.')
    if len(kinds) > 1:
        raise InputError('The file mixes undirected "e" lines with directed "a" lines; use one kind.')
    draft.undirected = "a" not in kinds
    _check_counts(announced_edges, draft)


def _set_weight(vertex: str, weight: str, number: int, draft: Draft) -> None:
    if vertex in draft.lines:
        raise InputError(
            f"Line {number}: Vertex {vertex} already has a weight, in line {draft.lines[vertex]}."
        )
    draft.weights[vertex], draft.lines[vertex] = weight, number


def _check_counts(announced_edges: int | None, draft: Draft) -> None:
    listed = len(draft.arcs) + len(draft.loops) + len(draft.repeats)
    if announced_edges is None:
        draft.notices.append(f'There is no "p" line, so the vertices are taken as 1 to {len(draft.weights)}.')
    # Collections disagree on whether an edge counts once or twice.
    elif announced_edges != listed and not (announced_edges * 2 == listed and draft.undirected):
        draft.notices.append(
            f'The "p" line announces {count(announced_edges, "edge")}; {listed:,} are listed.'
        )
