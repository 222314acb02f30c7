"""Why a maximal set of weight q is the first link and p copies of a set of weight B (Theorem 2)."""

from ssgviz.model.wording import count
from ssgviz.reductions.arguments.case import Case, Limit, labelled_row, question, repeated
from ssgviz.reductions.arguments.totals import SOME_ONLY, allowed_totals, claim_exact, draw_totals
from ssgviz.reductions.cardinality_maximal import CardinalityToMaximal
from ssgviz.trace.bars import Block, Scale
from ssgviz.trace.chips import shape_chip
from ssgviz.trace.figure import Figure, Term
from ssgviz.trace.recorder import Pseudocode

_CODE = Pseudocode(
    "Why a light maximal set answers the source",
    room="a set lighter than q has room to grow",
    many="p + 2 vertices are too heavy for q",
    few="fewer than p copies are then too light",
    exact="the first link and p copies weigh q only if their originals weigh B",
)


def explain_links(reduction: CardinalityToMaximal, case: Case) -> None:
    trace, source, target = case.trace, reduction.source, reduction.target
    p, q, link, n = reduction.p, reduction.goal, reduction.link, source.n
    by_weight = sorted(range(n), key=source.weights.__getitem__)
    chain = range(n, target.n)
    too_many, too_few = [*chain, by_weight[0]], [*chain[:2], *by_weight[n - p + 1 :]]
    link_block = Block(link, "", "violet", key="link")

    def bar(vertices: list[int]) -> list[Block]:
        copies = [Block(target.weights[v], target.names[v], "accent", [v]) for v in vertices if v < n]
        return repeated(link_block, sum(v >= n for v in vertices)) + copies

    trace.argue(_CODE)
    trace.show(case.target)
    trace.legend(link=("a link of the chain", "shaded"), weighed=("weighed here", "focus"))
    trace.paint(link=chain)
    figure = Figure("What can be maximal and weigh at most q?")
    scale = Scale(figure, target, max(target.budget, target.weight(too_many)))
    words = f"q − 1 = {q - 1} and one more link just fit the budget, {target.budget}"
    y = labelled_row(scale, 10, words, [Block(q - 1, "", "muted"), link_block], Limit(q, "q"))
    figure.tell(
        trace,
        "room",
        f"A set lighter than q = {q} still has room for {shape_chip('link', f'a link of {link}')}, so it "
        "can take the next one, or a copy if it is the chain alone. So a maximal set that weighs at most q "
        "weighs exactly q.",
        question=question(
            f"The budget is {target.budget} and a link weighs {link}. Can a set of weight {q - 1} that "
            "lacks some link be maximal?",
            "No",
            ["Yes"],
            f"The next link still fits: {q - 1} + {link} = {target.budget}.",
        ),
    )

    most, least = target.weight(too_few), target.weight(too_many)
    y = labelled_row(
        scale, y, f"the lightest {p + 2} vertices: {least}, over q", bar(too_many), Limit(q, "q")
    )
    trace.paint(weighed=too_many)
    figure.tell(
        trace,
        "many",
        f"Even the lightest {p + 2} vertices, the whole chain and {target.names[by_weight[0]]}, weigh "
        f"{least}, which is over q = {q}. So the set has at most {p + 1}, and the first link "
        f"{target.names[n]}, which all need, is one of them.",
    )

    few = count(p - 1, "copy", "copies")
    y = labelled_row(
        scale, y, f"2 links and the heaviest {few}: {most}, short of q", bar(too_few), Limit(q, "q")
    )
    y = figure.claim(
        y + 4,
        Term(str(most), f"{few} at most"),
        "<",
        Term(str(q), "the goal q"),
        "<",
        Term(str(least), f"{p + 2} vertices or more"),
    )
    trace.paint(weighed=too_few)
    figure.tell(
        trace,
        "few",
        f"A link is lighter than a copy. If a second link takes the place of one, the set weighs {most} at "
        f"most, short of q = {q}. That leaves just one form: the first link and exactly "
        f"{count(p, 'copy', 'copies')}.",
    )

    finding = case.proof.finding
    known = [reduction.backward(finding.chosen), case.proof.source_set]
    totals = allowed_totals(source, known, case.control, size=p)
    below, above = totals.around(source.budget)
    scale = Scale(figure, source, max(source.budget, min(above or 0, 3 * source.budget)) + 1)
    words = f"the weights in the source of its allowed sets of {count(p, 'vertex', 'vertices')}"
    y = draw_totals(scale, y + 8, words, totals.sets, Limit(source.budget, "B"), "accent")
    verdict = claim_exact(figure, y + 2, source, totals, source.budget)
    nearest = next((total for total in (source.budget, below, above) if total in totals.sets), None)
    trace.show(case.source)
    case.paint(source=() if nearest is None else totals.sets[nearest])
    figure.tell(
        trace,
        "exact",
        f"Such a set weighs {q - source.budget} plus what its originals weigh in the source, so it reaches "
        f"q only if they weigh B. {verdict}" + SOME_ONLY * (not totals.complete),
    )
