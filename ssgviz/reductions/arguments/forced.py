"""Why the sets that fit are the independent sets, and the maximal ones also dominate (Theorem 3)."""

from collections.abc import Set

from ssgviz.model.wording import count
from ssgviz.reductions.arguments.case import Case, Limit, labelled_row, question, repeated
from ssgviz.reductions.independent_set import IndependentSetToSsgw
from ssgviz.reductions.undirected import edges_within, neighbours
from ssgviz.trace.bars import Block, Scale
from ssgviz.trace.chips import shape_chip, with_short_names
from ssgviz.trace.figure import Figure, Relation, Term
from ssgviz.trace.recorder import Pseudocode

_FORCED = "both ends of an edge force its vertex, which alone is over budget"
_INDEPENDENT = Pseudocode(
    "Why the sets that fit are the independent sets",
    forced=_FORCED,
    size="a set with no such pair forces nothing, and weighs its size",
)
_DOMINATING = Pseudocode(
    "Why maximal means dominating",
    forced=_FORCED,
    free="a vertex with no neighbour in the set can still join",
    size="so a set cannot grow exactly if every other vertex has one",
)
_VERTEX = Block(1, key="set")


def explain_forcing(reduction: IndependentSetToSsgw, case: Case) -> None:
    trace, maximal = case.trace, reduction.problem.maximal
    chosen = case.proof.finding.chosen
    trace.argue(_DOMINATING if maximal else _INDEPENDENT)
    trace.show(case.target)
    trace.legend(forced=("forced, and too heavy", "bad"), free=("could still join", "extra"))
    figure = Figure("What fits within the budget")
    n = reduction.source.n
    scale = Scale(figure, reduction.target, n + 2 + max(1, len(chosen)))
    y = _both_ends(reduction, case, scale)
    if maximal and chosen:
        y = _undominated(reduction, case, scale, y, chosen)
    _best(reduction, case, scale, y, chosen)


def _both_ends(reduction: IndependentSetToSsgw, case: Case, scale: Scale) -> float:
    trace, figure, target, n = case.trace, scale.figure, reduction.target, reduction.source.n
    if not reduction.source.arcs:
        y = labelled_row(
            scale, 10, f"all {n} vertices fit within B = {n}", repeated(_VERTEX, n), Limit(n, f"B = {n}")
        )
        text = "This graph has no edge, so nothing is ever forced. To see forcing, choose the source “House”."
        figure.tell(trace, "forced", text)
        return y
    ends = reduction.source.arcs[0]
    both, edge = " and ".join(target.names[v] for v in ends), target.names[n]
    blocks = [_VERTEX, _VERTEX, Block(n + 1, edge, "red", [n], "edge")]
    y = labelled_row(scale, 10, f"{both}, with {edge} which they force: over B", blocks, Limit(n, f"B = {n}"))
    y = figure.claim(
        y + 14, Term(str(n), "the budget B"), "<", Term(str(n + 1), "an edge's vertex alone", "red")
    )
    trace.paint(picked=ends, forced=[n, *case.target.arc_elements((v, n) for v in ends)])
    trace.tag({n: with_short_names(target.names[n], 16)})
    text = (
        f"{both} are all that feed {edge}, so a set with both must hold it too. But "
        f"{shape_chip('edge', f'its weight {n + 1}')} alone is over B = {n}. So no set within budget holds "
        "both ends of an edge: it is independent."
    )
    prompt = f"A set holds both {both}. What must it weigh, at least?"
    figure.tell(trace, "forced", text, question=question(prompt, str(n + 3), ["2", str(n + 1)], text))
    trace.tag({})
    return y + 6


def _undominated(
    reduction: IndependentSetToSsgw, case: Case, scale: Scale, y: float, chosen: Set[int]
) -> float:
    target, n, left_out = reduction.target, reduction.source.n, min(chosen)
    name, rest = target.names[left_out], chosen - {left_out}
    blocks = [*repeated(_VERTEX, len(rest)), Block(1, name, "green", [left_out], "free")]
    y = labelled_row(
        scale,
        y,
        f"{target.set_text(rest, 4)}, and then {name}, which forces nothing: fits",
        blocks,
        Limit(n, f"B = {n}"),
    )
    case.paint(target=rest)
    case.trace.paint(free=[left_out])
    scale.figure.tell(
        case.trace,
        "free",
        f"Take the set {target.set_text(rest, 5)}. {name} has no neighbour in it, so adding it forces "
        f"nothing, and {shape_chip('free', 'its weight 1')} always fits. A set that leaves such a vertex "
        "out is not maximal.",
    )
    return y


def _best(reduction: IndependentSetToSsgw, case: Case, scale: Scale, y: float, chosen: Set[int]) -> None:
    source, target, figure, answer = (
        reduction.source,
        reduction.target,
        scale.figure,
        case.proof.finding.answer,
    )
    n, size, k, maximal = source.n, len(chosen), reduction.goal, reduction.problem.maximal
    names, blocks = target.set_text(chosen, 5), repeated(_VERTEX, size)
    y = labelled_row(
        scale, y, f"S = {names} forces nothing, and weighs its size", blocks, Limit(n, f"B = {n}")
    )
    case.paint(target=chosen)
    near = neighbours(source)
    outside = next((v for v in range(n) if v not in chosen and near[v] & chosen), None)
    if outside is not None:
        edges = [n + e for e in edges_within(source, {*chosen, outside})]
        more = [Block(1, "", "amber", [outside]), Block(n + 1, "", "red", edges[:1], "edge")]
        others = ", among others" * (len(edges) > 1)
        words = f"S and {target.names[outside]} force {target.names[edges[0]]}{others}: over B"
        y = labelled_row(scale, y, words, blocks + more, Limit(n, f"B = {n}"))
        case.trace.legend(tried=("would force an edge's vertex", "candidate"))
        case.trace.paint(tried=[v for v in range(n) if v not in chosen and near[v] & chosen])
    best = "smallest" if maximal else "largest"
    relation: Relation = "=" if size == k else "<" if size < k else ">"
    meaning = f"the {best} {'there is' if answer == 'no' else 'found'}"
    figure.claim(y + 4, Term(str(size), meaning, "accent"), relation, Term(str(k), "the size k asked for"))
    text = (
        f"Every vertex outside {names} has a neighbour in it and would force an edge's vertex, so it cannot "
        "grow: maximal means independent and dominating."
        if maximal
        else (
            f"An independent set such as {names} forces nothing, so it is allowed, and its weight is its "
            "size."
        )
    )
    verdict = {
        "yes": f"It has {count(size, 'vertex', 'vertices')}, which meets k = {k}.",
        "no": f"It was proved that {size} is the {best} size, so k = {k} is out of reach on both sides.",
        "undecided": f"Whether k = {k} can be reached was not proved in time.",
    }[answer]
    figure.tell(case.trace, "size", f"{text} {verdict}")
