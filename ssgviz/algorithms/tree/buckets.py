"""The FPTAS's argument: what trimming throws away, and why the error stays under 1 + ε."""

import math
from fractions import Fraction

import numpy as np

from ssgviz.algorithms.running.base import Run
from ssgviz.algorithms.running.control import Control, TimeUp
from ssgviz.algorithms.tree.plan import merge_depths
from ssgviz.algorithms.tree.search import prepare
from ssgviz.algorithms.tree.states import FOREST, IN
from ssgviz.algorithms.tree.table import Forest
from ssgviz.algorithms.tree.trimmed import TrimmedRows
from ssgviz.algorithms.tree.trimming import Trimming
from ssgviz.model.graph import Graph
from ssgviz.model.problems import SSG
from ssgviz.model.wording import count
from ssgviz.trace.bars import Block, Scale
from ssgviz.trace.chips import set_chip, shape_chip
from ssgviz.trace.figure import LEFT, RIGHT, WIDTH, Figure, Term, amount_text, text_width
from ssgviz.trace.recorder import Pseudocode, Recorder

CODE = Pseudocode(
    "Why trimming is safe",
    bucket="totals in one bucket are nearly equal, so one can stand in for all",
    chain="each merge can add that small error again; all together stay under 1 + ε",
)
_MOST_TICKS, _MOST_BANDS, _ZOOMED_BUCKETS = 200, 120, 5
_BUILT = Graph("uvwxyz", [1, 100, 104, 109, 215, 330], [(v, 0) for v in range(1, 6)], 640)
_BUILT_EPSILON = 0.5
_MOST_NUMBERED = 13
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def explain_trimming(
    trace: Recorder, run: Run, forest: Forest, rows: TrimmedRows, threshold: int, answer: int
) -> None:
    """The argument on this run's table or, if that dropped nothing, on a graph built so that it does."""
    own = trace.scene
    try:
        trimming = Trimming.of(forest, rows, threshold, run.control.quietly())
    except TimeUp:
        return
    trace.argue(CODE)
    if trimming.dropped:
        _show_buckets(trace, trimming)
        best = run.optimum(own.graph)
        _show_error(
            trace,
            trimming,
            run.epsilon,
            answer,
            best.bound if own.graph.weight(best.chosen) == best.bound else None,
        )
        return
    forest = prepare(_BUILT, SSG)
    rows = TrimmedRows(
        forest.budget, math.log1p(_BUILT_EPSILON) / merge_depths(forest.plan)[-1], False, Control()
    )
    trimming = Trimming.of(forest, rows, 0, Control())
    lead = "Your table dropped no total, which is the easy case; so here is another graph. "
    exact = trimming.exact and int(trimming.exact[-1][FOREST][-1])
    with trace.aside(_BUILT, SSG, f"B = {_BUILT.budget} and ε = {_BUILT_EPSILON}"):
        _show_buckets(trace, trimming, lead)
        _show_error(trace, trimming, _BUILT_EPSILON, int(trimming.after[-1][FOREST][-1]), exact or None)


def _show_buckets(trace: Recorder, trimming: Trimming, lead: str = "") -> None:
    """One step: the row that loses the most, on a logarithmic axis."""
    said, rows, unit, dropped = trace.scene.spoken, trimming.rows, trimming.forest.unit, trimming.dropped
    # The gathered row comes last, so it has no later sums to show the point of trimming.
    operation, state = max(dropped, key=lambda row: (row[1] != FOREST, dropped[row]))
    totals, kept = trimming.before[operation][state], trimming.after[operation][state]
    gone, near = trimming.stand_ins(np.setdiff1d(totals, kept), kept)
    worst = int(np.argmax(np.abs(gone - near) / gone))
    lost, stand_in = int(gone[worst]), int(near[worst])
    vertex = trimming.forest.plan[operation].vertex

    def place(total: int) -> float:
        return math.log(total + rows.offset) / rows.width

    def strip(top: float, low: float, high: float, large: bool) -> None:
        def x(position: float) -> float:
            return LEFT + (RIGHT - LEFT) * (position - low) / (high - low)

        figure.box(LEFT, top, RIGHT - LEFT, 34, tone="line", fill="none")
        for bucket in range(int(low) + int(low) % 2, int(high), 2) if high - low <= _MOST_BANDS else ():
            figure.box(x(bucket), top, x(bucket + 1) - x(bucket), 34, tone="muted", stroke=0, key="buckets")
        for row, is_kept in ((gone, False), (kept[kept > 0], True)):
            inside = [at for total in row.tolist() if low <= (at := place(total)) < high]
            for at in inside[:: len(inside) // _MOST_TICKS + 1]:
                if not large:
                    ends = (top + 3, top + 17) if is_kept else (top + 17, top + 31)
                    figure.line([(x(at), y) for y in ends], tone="accent" if is_kept else "red")
                elif is_kept:
                    figure.dot(x(at), top + 11, 5.5, tone="accent", fill="solid", stroke=0)
                else:
                    figure.text(x(at), top + 24, "×", tone="red", size=19, bold=True)
        if large:
            for row, named, y in ((kept[kept > 0], stand_in, top - 10), (gone, lost, top + 46)):
                near_by = {x(place(t)): said.text(t * unit) for t in row.tolist() if low <= place(t) < high}
                _number_others(figure, y, near_by, x(place(named)))
            figure.line([(x(place(lost)), top + 24), (x(place(stand_in)), top + 11)], stroke=1.5)
            figure.line([(x(place(lost)), top + 30), (x(place(lost)), top + 38)], tone="red")
            for total, y, word in ((stand_in, top - 10, "kept"), (lost, top + 46, "dropped")):
                figure.text(
                    x(place(total)),
                    y,
                    f"{word}: {said.text(total * unit)}",
                    size=14,
                    key=word,
                    tone="accent" if word == "kept" else "red",
                )
        else:
            # Wider than its buckets, so that it hides no total.
            left, width = x(start) - 4, x(start + span) - x(start) + 8
            figure.box(left, top - 2, width, 38, tone="amber", fill="none", stroke=2.5)

    figure = Figure("What trimming throws away")
    side = "in" if state == IN else "out"
    row = "The gathered row" if state == FOREST else f"A row “{said.names[vertex]} {side}”"
    first, last = math.floor(place(int(totals[totals > 0][0]))), math.floor(place(int(totals[-1]))) + 1
    span = min(_ZOOMED_BUCKETS, last - first)
    start = max(first, min(last - span, math.floor(place(lost)) - span // 2))
    figure.text(
        LEFT,
        10,
        f"{row}, on a logarithmic axis: blue is kept, red is dropped",
        align="start",
        size=14,
    )
    strip(22, first, last, large=False)
    figure.text(LEFT, 67, said.text(int(totals[totals > 0][0]) * unit), align="start", size=13, tone="muted")
    if not totals[0]:
        figure.text(WIDTH / 2, 67, "0 is kept too, but is off this axis", size=13, tone="muted")
    figure.text(RIGHT, 67, said.text(int(totals[-1]) * unit), align="end", size=13, tone="muted")
    wide, which = _percent(rows), "largest" if rows.keep_largest else "smallest"
    figure.text(
        LEFT,
        96,
        f"Close up: each stripe is a bucket, {wide} wide, and keeps its {which} total",
        align="start",
        size=14,
        tone="amber",
    )
    strip(128, start, start + span, large=True)
    y = 206.0
    if not rows.offset:
        depth = merge_depths(trimming.forest.plan)[-1]
        share = f"{depth} of them in a row must stay within 1 + ε" if depth > 1 else "at most 1 + ε"
        factor = Term(
            _factor(max(lost, stand_in) / min(lost, stand_in), rows), "factor between these two", "red"
        )
        y = figure.claim(
            y,
            factor,
            "≤",
            Term(_factor(math.exp(rows.width), rows), f"factor across a bucket: {share}", "amber"),
        )
    sizes = {"before this trimming": len(totals), "kept": len(kept)}
    if trimming.exact:
        sizes = {"with no trimming ever": len(trimming.exact[operation][state])} | sizes
    lengths = Scale(figure, Graph((), (), (), 0), max(sizes.values()), left=LEFT + 230)
    for words, size in sizes.items():
        figure.text(lengths.left - 8, y + 9, f"totals {words}: {size:,}", 228, align="end", size=14)
        lengths.blocks(y, [Block(size, tone="accent" if words == "kept" else "muted")], height=18)
        y += 22
    trace.legend(subject=("the row's vertex", "focus"))
    trace.paint(subject=[vertex])
    safe = (
        "heavier, so it leaves no more room" if rows.keep_largest else "lighter, so it still fits the budget"
    )
    figure.tell(
        trace,
        "bucket",
        f"{lead}This row drops {len(gone):,} of its {len(totals):,} totals. "
        f"{shape_chip('dropped', 'A dropped total')} has {shape_chip('kept', 'a kept one')} in the same "
        f"{shape_chip('buckets', 'bucket')}, a little {safe}: that one stands in for it from here on.",
    )


def _number_others(figure: Figure, y: float, totals: dict[float, str], named: float) -> None:
    """Write the totals at their places, as far as each other and the one that is `named` leave room."""
    end, taken = -math.inf, text_width(f"dropped: {max(totals.values(), key=len, default='')}") / 2
    for x, words in totals.items():
        half = text_width(words, 12) / 2 + 3
        if x - half > end and abs(x - named) > taken + half:
            figure.text(x, y, words, size=12, tone="muted")
            end = x + half


def _show_error(
    trace: Recorder, trimming: Trimming, epsilon: float, answer: int, optimum: int | None
) -> None:
    """One step: the error along the longest chain of merges. `optimum` is None unless proved."""
    said, rows, plan = trace.scene.spoken, trimming.rows, trimming.forest.plan
    depths, chain = merge_depths(plan), [len(plan) - 1]
    while depths[chain[-1]] > 1:
        op = plan[chain[-1]]
        chain.append(max((i for i in (op.left, op.right) if i >= 0), key=depths.__getitem__))
    figure = Figure("The error, merge by merge")
    left, top, bottom = LEFT + 40, 26, 170

    def point(depth: float, factor: float) -> tuple[float, float]:
        return left + (RIGHT - left - 8) * depth / len(chain), bottom - (bottom - top) * (
            factor - 1
        ) / epsilon

    figure.line([(left, top), (left, bottom), (RIGHT, bottom)], tone="muted", stroke=1)
    figure.line([(left, top), (RIGHT, top)], tone="red", dashed=True, key="limit")
    figure.text(
        left, top - 12, f"the promise: 1 + ε = {1 + epsilon:.7g}", tone="red", align="start", bold=True
    )
    figure.text(left - 6, bottom, "1", align="end", size=13, tone="muted")
    figure.text(left, bottom + 12, "trim", align="end", size=13, tone="muted")
    numbered = range(len(chain), 0, -(len(chain) // _MOST_NUMBERED + 1))
    for depth in numbered:
        figure.text(point(depth - 0.5, 1)[0], bottom + 12, str(depth), size=13, tone="muted")
    allowed = [math.exp(rows.width * depth) for depth in range(len(chain) + 1)]
    figure.line(
        [point(d, allowed[d + up]) for d in range(len(chain)) for up in (0, 1)]
        + [point(len(chain), allowed[-1])],
        tone="amber",
        stroke=2,
        key="worst",
    )
    figure.text(
        left + 8, top + 16, "worst case: one bucket more at each trim", tone="amber", align="start", size=14
    )
    wide, bucket = _percent(rows), _factor(allowed[1], rows)
    arcs = [arc for i in chain for arc in plan[i].arcs]
    trace.legend(chain=("on the longest chain of trims", "focus"))
    trace.paint(subject=(), chain=[*(plan[i].child for i in chain), *trace.scene.arc_elements(arcs)])
    trace.tag({plan[i].child: f"trim {depths[i]}" for i in chain if depths[i] in numbered})
    measured = trimming.exact is not None and not rows.offset
    terms = [
        Term(
            _factor(allowed[-1], rows),
            f"worst case: about {bucket}{str(len(chain)).translate(_RAISED)}",
            "amber",
        ),
        Term(_factor(1 + epsilon, rows), "1 + ε", "red"),
    ]
    if measured:
        errors = [trimming.error(operation) for operation in reversed(chain)]
        for depth, error in enumerate(errors, 1):
            figure.dot(
                *point(depth - 0.5, error),
                4.5 if len(chain) < 40 else 2,
                tone="accent",
                fill="solid",
                stroke=0,
                key="real",
            )
        figure.text(
            left + 8,
            top + 34,
            "dots: the worst error of any total in this run",
            tone="accent",
            align="start",
            size=14,
        )
        y = figure.claim(
            bottom + 44,
            Term(_factor(errors[-1], rows), "worst error of any total at the end", "accent"),
            "≤",
            terms[0],
            "≤",
            terms[1],
        )
    else:
        y = figure.claim(bottom + 44, terms[0], "≤", terms[1])
    ending = "No optimum was proved in time to compare the answer with."
    if optimum is not None:
        factor = 1 + Fraction(str(epsilon))
        own, best = (
            Term(said.text(answer), "the answer", "accent"),
            Term(said.text(optimum), "the optimum, from an exact solver"),
        )
        if rows.keep_largest:
            figure.claim(
                y + 10,
                best,
                "≤",
                own,
                "≤",
                Term(amount_text(said, optimum * factor), "optimum × (1 + ε)", "red"),
            )
        else:
            figure.claim(
                y + 10,
                Term(amount_text(said, optimum / factor), "optimum / (1 + ε)", "red"),
                "≤",
                own,
                "≤",
                best,
            )
        ending = "So the optimum, too, has a stand-in that close."
    aside = "; any other merge lies on a chain that is no longer" * (len(chain) < said.n)
    small = " The rest of ε pays for wider buckets among small totals." * bool(rows.offset)
    figure.tell(
        trace,
        "chain",
        f"Two totals that are each {wide} off have a sum {wide} off, so errors pile up only when a sum is "
        f"trimmed again. The longest such chain has {shape_chip('worst', count(len(chain), 'trim'))}, one as "
        f"{set_chip('chain', 'each of these')} is merged in{aside}. The buckets are "
        f"just narrow enough to stay under {shape_chip('limit', '1 + ε')}.{small} {ending}",
    )


def _percent(rows: TrimmedRows) -> str:
    return f"{math.expm1(rows.width) * 100:.3g}%"


def _factor(value: float, rows: TrimmedRows) -> str:
    """With enough decimals to tell one bucket from the next."""
    return f"{value:.{max(2, 2 - math.floor(math.log10(rows.width)))}f}"
