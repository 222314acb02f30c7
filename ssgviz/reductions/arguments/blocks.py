"""Why weight B forces a clique, and why a graph without one cannot reach B."""

import math
from collections.abc import Set
from itertools import combinations

from ssgviz.model.wording import count
from ssgviz.reductions.arguments.case import Case, Limit, labelled_row, question, repeated
from ssgviz.reductions.arguments.grid import Cell, Grid
from ssgviz.reductions.clique import FromClique
from ssgviz.reductions.clique_dag import CliqueToDag
from ssgviz.reductions.undirected import edge_name, edges_within, neighbours
from ssgviz.trace.bars import Block, Scale
from ssgviz.trace.chips import shape_chip
from ssgviz.trace.figure import WIDTH, Figure, Term
from ssgviz.trace.record import Tone
from ssgviz.trace.recorder import Pseudocode

_CODE = Pseudocode(
    "Why weight B means a clique",
    cut="each edge is a long block, each vertex a short one",
    short="all the short blocks together cannot fill one long",
    count="so B fixes how many there are of each",
    pairs="k vertices hold that many edges only as a clique",
    reach="shade the counts that this graph can reach",
    miss="B is reached only if its cell is shaded",
)
_MOST_DRAWN = 8


def explain_clique(reduction: FromClique, case: Case) -> None:
    grid = Grid(reduction, case)
    case.trace.argue(_CODE)
    figure = Figure("The budget, cut into long and short blocks")
    y = _blocks(reduction, case, figure)
    _pairs(reduction, case, figure, y, grid)
    _reach(reduction, case, grid)


def _blocks(reduction: FromClique, case: Case, figure: Figure) -> float:
    trace, target, source = case.trace, reduction.target, reduction.source
    n, k, pairs, long, short = source.n, reduction.k, reduction.pairs, reduction.long, reduction.short
    budget = target.budget
    edge_block, vertex_block = Block(long, "", "amber", key="long"), Block(short, "", "violet", key="short")

    def bar(edges: int, vertices: int) -> list[Block]:
        return repeated(edge_block, edges) + repeated(vertex_block, vertices)

    scale = Scale(figure, target, (pairs + 1) * long)
    y = labelled_row(
        scale,
        10,
        f"a clique: B = {budget} = {count(pairs, 'edge')} × {long} (long) + {k} vertices × {short} (short)",
        bar(pairs, k),
        Limit(budget, "B"),
    )
    if source.arcs:
        _draw_edge(reduction, figure, y + 20)
    trace.legend(long=("an edge: one long block", "focus"), short=("a vertex: one short block", "shaded"))
    trace.show(case.target)
    trace.paint(long=reduction.parts((), [0] if source.arcs else []), short=reduction.parts([0], ()))
    figure.tell(
        trace,
        "cut",
        f"We ask for a clique of k = {k} vertices, which has {count(pairs, 'edge')}. In the target an edge "
        f"weighs {long}, {shape_chip('long', 'a long block')}, and a vertex {short}, "
        f"{shape_chip('short', 'a short one')}. Each is taken whole or not at all. B = {budget} is the "
        "weight of such a clique. Can anything else weigh B?",
    )

    zoom = Scale(figure, target, long)
    y = (
        labelled_row(
            zoom, y, "magnified: an edge is made to outweigh all the vertices together", [edge_block]
        )
        - 13
    )
    zoom.blocks(y, repeated(vertex_block, n), height=20, slide=(0, 30))
    words = f"all {n} vertices: {n * short}, less than one edge"
    figure.text(zoom.x(n * short) + 8, y + 10, words, align="start", size=14, tone="violet", bold=True)
    trace.paint(long=(), short=reduction.parts(range(n), ()))
    figure.tell(
        trace,
        "short",
        f"The source has only {n} vertices, so {shape_chip('short', 'all the short blocks together')} weigh "
        f"{n * short}, less than {shape_chip('long', f'one long block of {long}')}. Vertices can never make "
        "up for a missing edge.",
        question=question(
            f"A long block weighs {long}. How many long blocks could all {n} short ones replace?",
            "none",
            ["one", "two"],
            f"Together they weigh only {n * short}.",
        ),
    )

    y += 37
    counted = f" Also asking for {pairs + k} members, as Cardinality SSG does, changes nothing."
    counted *= isinstance(reduction, CliqueToDag)
    lacking = f", if the graph had more than its {len(source.arcs)}" * (len(source.arcs) <= pairs)
    fewer, more = (pairs - 1) * long + n * short, (pairs + 1) * long
    for words, blocks in (
        (f"{count(pairs - 1, 'edge')} and all {n} vertices: below B", bar(pairs - 1, n)),
        (f"{pairs + 1} edges{lacking}: over B", bar(pairs + 1, 0)),
    ):
        y = labelled_row(scale, y, words, blocks, Limit(budget, "B"))
    y = figure.claim(
        y + 4,
        Term(str(fewer), f"the most with {count(pairs - 1, 'edge')}"),
        "<",
        Term(str(budget), "B"),
        "<",
        Term(str(more), f"{pairs + 1} edges alone"),
    )
    figure.tell(
        trace,
        "count",
        f"With one long block fewer, even all the short ones reach only {fewer}, and {pairs + 1} long ones "
        f"already make {more}. So a set of weight {budget} has exactly {count(pairs, 'edge')}, and the "
        f"{k * short} left are exactly {k} vertices." + counted,
    )
    return y


def _draw_edge(reduction: FromClique, figure: Figure, y: float) -> None:
    """For the first beat only: what an edge and its two ends are made of, and that it needs both."""
    source, ends = reduction.source, reduction.source.arcs[0]
    spots = [(WIDTH / 2, y, edge_name(source, ends), reduction.parts((), [0]))]
    spots += [
        (x, y + 120, source.names[v], reduction.parts([v], ())) for v, x in zip(ends, (130, 390), strict=True)
    ]
    for i, (x, top, name, part) in enumerate(spots):
        tone: Tone = "violet" if i else "amber"
        weight = reduction.target.weight(part)
        made = (
            f"{len(part)} × {weight // len(part)} = {weight}, all or none"
            if len(part) > 1
            else f"weight {weight}"
        )
        figure.box(
            x - 105, top, 210, 52, tone=tone, key="short" if i else "long", vertices=sorted(part), until=1
        )
        figure.text(x, top + 16, f"{'vertex' if i else 'edge'} {name}", 200, bold=True, until=1)
        figure.text(x, top + 36, made, 200, size=14, until=1)
        if i:
            figure.line([((x + WIDTH) / 3, y + 54), (x, top - 3)], arrow=True, stroke=2, until=1)
    figure.text(WIDTH / 2, y + 92, "needs both", size=14, until=1)


def _pairs(reduction: FromClique, case: Case, figure: Figure, y: float, grid: Grid) -> None:
    source, k, pairs = case.source.spoken, reduction.k, reduction.pairs
    near = neighbours(source)
    cliqued = grid.state(grid.goal) == "reached"
    chosen = set(grid.fewest[pairs].vertices if cliqued else case.proof.source_set)
    while len(chosen) < k:
        chosen.add(max(set(range(source.n)) - chosen, key=lambda v: (len(near[v] & chosen), -v)))
    held = edges_within(source, chosen)
    left = 12
    if k <= _MOST_DRAWN:
        left, turn = 132, math.tau / k
        spots = {
            v: (62 + 44 * math.sin((i + 0.5) * turn), y + 34 + 32 * math.cos((i + 0.5) * turn))
            for i, v in enumerate(sorted(chosen))
        }
        for u, v in combinations(spots, 2):
            joined = v in near[u]
            figure.line(
                [spots[u], spots[v]], tone="amber" if joined else "red", dashed=not joined, stroke=2.5
            )
        for v, spot in spots.items():
            figure.dot(*spot, 11, tone="violet")
            figure.text(*spot, source.names[v], 20, size=13)
    here = f"These {k} are all joined."
    if len(held) < pairs:
        dashes = "; red dashes mark the pairs without one" * (k <= _MOST_DRAWN)
        here = f"These {k} have only {count(len(held), 'edge')}{dashes}."
    rule = f"{k} vertices make {count(pairs, 'pair')}, so they hold {count(pairs, 'edge')} only as a clique."
    figure.caption(y + 12, f"{rule} {here}", left)
    case.trace.show(case.source)
    _paint(reduction, case, chosen, len(held))
    figure.tell(
        case.trace,
        "pairs",
        f"An edge needs both its ends, so weight B takes {count(pairs, 'edge')} among just {k} vertices: "
        f"one for every pair, which is a clique. Here {source.set_text(chosen, 5)} "
        + ("is one." if len(held) == pairs else f"is a try that fails: it has {count(len(held), 'edge')}."),
    )


def _reach(reduction: FromClique, case: Case, grid: Grid) -> None:
    trace, source, budget = case.trace, case.source.spoken, reduction.target.budget
    figure = Figure("The weight of each count of edges and vertices")
    y = grid.draw(figure)
    state = grid.state(grid.goal)
    grid.ring(figure, grid.goal, tone="green" if state == "reached" else "red", key="goal")
    verdict = {
        "reached": f"is shaded, so the graph has a clique of k = {reduction.k}",
        "impossible": f"is not shaded: no {reduction.k} vertices here hold so many edges",
        "unknown": "was not settled in time",
    }[state]
    unsettled = not all(fewest.proved for fewest in grid.fewest.values())
    figure.tell(
        trace,
        "reach",
        f"A cell is {shape_chip('reached', 'shaded')} if that many vertices of this graph have at least that "
        f"many edges among them. Only {shape_chip('goal', f'the cell of {_words(grid.goal)}')} weighs "
        f"B = {budget}, and it {verdict}." + " Dashed cells were not proved either way in time." * unsettled,
    )
    middle = Term(str(budget), f"B: {_words(grid.goal)}", "green" if state == "reached" else "red")
    if state == "reached":
        clique = grid.fewest[reduction.pairs].vertices
        weight = reduction.target.weight(reduction.forward(clique))
        figure.claim(
            y + 6, Term(str(weight), f"the clique {source.set_text(clique, 3)}", "accent"), "=", middle
        )
        figure.tell(
            trace,
            "miss",
            f"{source.set_text(clique, 5)} with its edges weighs {reduction.pairs}·{reduction.long} + "
            f"{reduction.k}·{reduction.short} = {weight}, which is B. Without a clique that cell would not "
            "be shaded, and no other weighs B.",
        )
        return

    below = grid.weight(grid.below)
    grid.ring(figure, grid.below, tone="accent", key="below")
    under = Term(str(below), f"nearest below: {_words(grid.below)}", "accent")
    text = (
        f"From below, {shape_chip('below', _words(grid.below))} reach only {below}, and no vertex is left "
        "to add."
    )
    _paint(reduction, case, set(range(source.n)), grid.below[0])
    if grid.above is None:
        figure.claim(y + 6, under, "<", middle)
        text += f" The graph has too few edges for anything heavier, so B = {budget} is out of reach."
    else:
        figure.tell(trace, "miss", f"{text} To weigh more, a set must take another edge.")
        fewest, above = grid.fewest[reduction.pairs], grid.weight(grid.above)
        grid.ring(figure, grid.above, tone="accent", key="above")
        nearest = "nearest above" if fewest.proved else "nearest found"
        figure.claim(
            y + 6, under, "<", middle, "<", Term(str(above), f"{nearest}: {_words(grid.above)}", "accent")
        )
        _paint(reduction, case, fewest.vertices, reduction.pairs)
        touch = "touch at least" if fewest.proved else "were not found on fewer than"
        text = (
            f"But {count(reduction.pairs, 'edge')} of this graph {touch} {grid.above[1]} vertices, such as "
            f"{source.set_text(fewest.vertices, 5)}, and so weigh {shape_chip('above', str(above))}. "
            + (
                f"The weights jump from {shape_chip('below', str(below))} right over B = {budget}."
                if state == "impossible"
                else f"Whether {reduction.k} vertices would do was not proved in time."
            )
        )
    figure.tell(trace, "miss", text)


def _paint(reduction: FromClique, case: Case, vertices: Set[int], edges: int) -> None:
    """Show these vertices with so many of the edges among them."""
    source = reduction.source
    within = edges_within(source, vertices)
    case.paint(source=vertices)
    case.source.paint(spare=case.source.arc_elements(source.arcs[e] for e in within[edges:]))


def _words(cell: Cell) -> str:
    return f"{count(cell[0], 'edge')} and {count(cell[1], 'vertex', 'vertices')}"
