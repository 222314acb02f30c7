"""Theorems 4 and 5 with the numbers of one run."""

from collections.abc import Callable, Sequence, Set
from dataclasses import dataclass, replace
from fractions import Fraction

from ssgviz.algorithms.greedy.above import show_nothing_above
from ssgviz.algorithms.greedy.slices import BAR_TOP, Slice, draw_slices, slice_name, slices_of
from ssgviz.model.closure import reachable
from ssgviz.model.graph import Graph
from ssgviz.model.problems import SSG
from ssgviz.trace.bars import BAR_HEIGHT, Block, Scale
from ssgviz.trace.chips import set_chip, shape_chip
from ssgviz.trace.figure import LEFT, Figure, Relation, Term, amount_text
from ssgviz.trace.recorder import Pseudocode, Recorder

# The vertices that greedy adds to a seed, in the order in which it adds them.
Completion = Callable[[Graph, Sequence[int]], list[int]]

_SLICE = "cut an optimum into slices, one for each top: a member that no other member needs"
THEOREM_4 = Pseudocode(
    "Why it comes close (Theorem 4)",
    slice=_SLICE,
    above="nothing that needs a top is in the optimum",
    guess="at most k slices are long; one seed is exactly their tops",
    greedy="if greedy then takes the optimum's other tops, it has the optimum",
    refuse="if not, the room left is less than the first slice that it lacks, a short one",
    ratio="so little of the budget is left unused",
)
THEOREM_5 = Pseudocode(
    "Why it comes close (Theorem 5)",
    slice=_SLICE,
    guess="one seed is the tops of the k longest slices, if k > 0; the other members are light",
    greedy="if greedy then stays inside the optimum, it ends there",
    refuse="if it strays, it picks a light vertex for which the optimum has no room",
    ratio="so B is less than the optimum plus that light vertex",
)
_LARGEST_BUILT_K = 3
_SECOND_BAR = 136.0


@dataclass(frozen=True)
class _Case:
    """The scene's graph with an optimum, and what greedy makes of the seed that the theorem chooses."""

    trace: Recorder
    k: int
    slices: list[Slice]
    seed: list[int]
    added: list[int]
    name: str  # of the optimum
    returned: int | None = None  # the weight of the run's answer; None on a graph that was built

    @property
    def optimum(self) -> set[int]:
        return {v for each in self.slices for v in each.members}

    @property
    def answer(self) -> str:
        return "" if self.returned is None else f", here {self.trace.scene.graph.text(self.returned)}"

    @property
    def start(self) -> set[int]:
        return reachable(self.trace.scene.graph.successors, self.seed)

    @property
    def result(self) -> set[int]:
        return self.start.union(self.added)


def explain_ratio(
    trace: Recorder,
    maximal: bool,
    k: int,
    optimum: Set[int],
    proved: bool,
    returned: int,
    complete: Completion,
) -> None:
    """The argument on the scene's DAG and, if that takes the easy branch, on one built to take the other."""
    trace.argue(THEOREM_5 if maximal else THEOREM_4)
    case = _case(trace, maximal, k, optimum, "the optimum" if proved else "the best set known", complete)
    trace.legend(optimum=(case.name, "chosen"), tops=("its tops", "kernel"))
    if not (_theorem_5 if maximal else _theorem_4)(replace(case, returned=returned)):
        k = min(k, _LARGEST_BUILT_K)
        built, best = _built_example(maximal, k)
        trace.clear()
        with trace.aside(built, SSG, f"B = {built.budget} and k = {k}"):
            (_theorem_5 if maximal else _theorem_4)(_case(trace, maximal, k, best, "the optimum", complete))


def _case(
    trace: Recorder, maximal: bool, k: int, optimum: Set[int], name: str, complete: Completion
) -> _Case:
    dag = trace.scene.graph
    slices = slices_of(dag, optimum)
    seed = [s.top for s in slices[:k] if maximal or s.weight * (k + 1) > dag.budget]
    return _Case(trace, k, slices, seed, complete(dag, seed), name)


def _built_example(maximal: bool, k: int) -> tuple[Graph, set[int]]:
    """k large vertices for the seed, and four small ones among which greedy goes wrong; with the optimum."""
    large, small, spare, right = (
        (11, [6, 6, 7, 1], 13, [2, 3]) if maximal else (10, [5, 3, 4, 1], 8, [1, 2, 3])
    )
    needy = k + right[0]
    graph = Graph("pqr"[:k] + "wxyz", [large] * k + small, [(needy, k + 3)], large * k + spare)
    positions = [(90.0 * v, -110.0) for v in range(k)] + [(0, 0), (90, 0), (180, 0), (90 * right[0], 110)]
    return replace(graph, positions=positions), {*range(k), *(k + i for i in right)}


def _open(case: _Case, scale: Scale) -> None:
    draw_slices(case.trace, scale, case.slices, case.name)
    lead, built = "This picture needs an optimum, which an exact solver supplies. ", False
    if case.returned is None:
        lead, built = f"This is not your graph: it has its own budget, B = {scale.graph.budget_text}. ", True
    elif case.name != "the optimum":
        lead = "No optimum was proved in time, so take the best set known; the argument fits any set. "
    tops = scale.graph.set_text([s.top for s in case.slices], 4)
    text = (
        f"{lead}The {set_chip('tops', 'tops')} of {set_chip('optimum', case.name)} are the members that no "
        f"other member needs: {tops}. {shape_chip('slices', 'A slice')} is a top with all that it needs, "
        "apart from what earlier slices hold."
    )
    if not case.slices:
        text = f"{lead}Here {case.name} is the empty set, so there is nothing to cut."
    scale.figure.tell(case.trace, "slice", text, phase="Another graph" if built else None)


def _draw_seed(case: _Case, scale: Scale) -> str:
    """Frame the seed's slices. Returns the seed in words."""
    said = scale.graph
    case.trace.legend(seed=("the seed", "seed"))
    case.trace.paint(seed=case.seed)
    if not case.seed:
        return "the empty seed"
    width = scale.x(said.weight(case.start)) - LEFT
    scale.figure.box(LEFT, BAR_TOP, width, BAR_HEIGHT, tone="violet", fill="none", stroke=4, key="seed")
    return f"the seed {said.set_text(case.seed, 3)}"


def _draw_result(case: _Case, scale: Scale, picks: list[Slice]) -> None:
    said, trace = scale.graph, case.trace
    blocks = [Block(said.weight(case.start), "seed", "violet", sorted(case.start))] * bool(case.seed)
    blocks += [Block(p.weight, slice_name(said, p), "green", p.members, "result") for p in picks]
    scale.budget(_SECOND_BAR)
    scale.blocks(_SECOND_BAR, blocks, slide=(-60, 0))
    # A thin block has no room for its number.
    terms = (" + ".join(amount_text(said, b.amount) for b in blocks) + " = ") * (len(blocks) > 1)
    total = terms * (len(terms) < 34) + said.text(said.weight(case.result))
    words = f"greedy from {'that' if case.seed else 'the empty'} seed: {total}"
    scale.figure.text(LEFT, _SECOND_BAR - 12, words, tone="green", align="start")
    trace.legend(result=("greedy's set", "extra"))
    trace.paint(result=case.result, tops=(), seed=())


def _easy_branch(case: _Case, scale: Scale, seed: str, how: str) -> None:
    said = scale.graph
    result = Term(said.text(said.weight(case.result)), "greedy's set", "green")
    best = Term(said.text(said.weight(case.optimum)), case.name, "accent")
    scale.figure.claim(_SECOND_BAR + 70, result, "=" if result.number == best.number else ">", best)
    scale.figure.tell(
        case.trace,
        "greedy",
        f"From {seed}, greedy {how}, so {set_chip('result', 'its set')} is as good as {case.name}. This is "
        "the argument's easy branch. Next comes a graph built so that greedy goes wrong.",
    )


def _theorem_4(case: _Case) -> bool:
    """Returns False in the easy branch."""
    trace, said, k = case.trace, case.trace.scene.spoken, case.k
    figure = Figure(
        f"Why greedy gets at least {Fraction(max(k, 1), max(k, 1) + 1)} of the optimum, with k = {k}"
    )
    scale = Scale(figure, said, said.budget)
    missed = next((s for s in case.slices if s.top not in case.result), None)
    weight, short = said.weight(case.result), Fraction(said.budget, k + 1)
    piece = reachable(said.successors, [missed.top]) - case.result if missed else set()
    scale = replace(scale, high=max(said.budget, weight + said.weight(piece)))
    _open(case, scale)
    if case.slices and said.arcs and case.returned is not None:
        show_nothing_above(trace, case.slices, case.seed, case.name)
    seed = _draw_seed(case, scale)
    ruler = f"B/(k+1) = {amount_text(said, short)}"
    if k:
        scale.span(
            BAR_TOP + BAR_HEIGHT + 14, 0, short, f"a slice is long if over {ruler}", tone="amber", key="ruler"
        )
        long = f"the long ones are those of {said.set_text(case.seed, 3)}"
        long = long if case.seed else "none is, so this optimum needs no guess"
        figure.tell(
            trace,
            "guess",
            f"At most k = {k} of the slices can be longer than {shape_chip('ruler', ruler)}, or they would "
            f"pass B; here {long}. Every seed of size up to k is tried, so {seed} is too, and after it "
            "only short slices remain.",
        )
    _draw_result(case, scale, slices_of(said, case.result, case.start))
    if not missed:
        _easy_branch(case, scale, seed, f"takes all the other tops of {case.name}")
        return False

    room, y = said.budget - weight, _SECOND_BAR + BAR_HEIGHT
    scale.span(y + 10, weight, said.budget, f"room left: {said.text(room)}", tone="green", key="room")
    figure.line([(scale.x(said.budget), y + 36), (scale.x(said.budget), y + 72)], dashed=True)
    scale.blocks(
        y + 36, [Block(said.weight(piece), "", "red", sorted(piece), "piece")], weight, 24, slide=(0, -110)
    )
    figure.text(
        scale.x(weight) - 6,
        y + 48,
        f"refused: {said.set_text(piece, 2)}",
        scale.x(weight) - 12,
        tone="red",
        align="end",
    )
    trace.legend(refused=("the first top that it lacks", "barred"))
    trace.paint(refused=[missed.top])
    ceiling = (
        Term(amount_text(said, short), "B/(k+1)", "amber")
        if k
        else Term(said.text(weight), "greedy's set", "green")
    )
    y = figure.claim(
        y + 86,
        Term(said.text(room), "room left", "green"),
        "<",
        Term(said.text(said.weight(piece)), "refused piece", "red"),
        "≤",
        Term(said.text(missed.weight), "its slice", "accent"),
        "≤",
        ceiling,
    )
    reason = "which is short" if k else "and greedy's very first pick was at least that heavy"
    figure.tell(
        trace,
        "refuse",
        f"From {seed}, greedy takes the heaviest pieces first. The first slice that it lacks is that of "
        f"{said.names[missed.top]}, so {shape_chip('piece', 'what that top would still add')} is more than "
        f"{shape_chip('room', 'the room left')}. All earlier slices are in, so that piece is part of its own "
        f"slice, {reason}.",
    )
    share = Fraction(max(k, 1), max(k, 1) + 1)
    figure.claim(
        y + 8,
        Term(said.text(weight), "greedy's set", "green"),
        ">",
        Term(amount_text(said, share * said.budget), f"B − B/(k+1): {share} of B" if k else f"{share} of B"),
        "≥",
        Term(amount_text(said, share * said.weight(case.optimum)), f"{share} of {case.name}", "accent"),
    )
    figure.tell(
        trace,
        "ratio",
        f"So less than {1 - share} of B is unused, and "
        f"{set_chip('result', f'this set, at {said.text(weight)}')}, has more than {share} of anything "
        f"within budget. The algorithm returns the best of all seeds{case.answer}, which is no lighter.",
    )
    return True


def _show_guess(case: _Case, scale: Scale, seed: str) -> list[Relation | Term]:
    """One step of Theorem 5. Returns the chain that bounds a member outside the seed's slices."""
    said, k, lead = scale.graph, case.k, f"Every seed of size up to k = {case.k} is tried, so {seed}"
    if len(case.slices) <= k:
        scale.figure.tell(case.trace, "guess", f"{lead}, which holds all the tops, is too.")
        return []
    last, end = case.slices[k - 1].weight, said.weight(case.start)
    light, shortest = amount_text(said, Fraction(said.weight(case.optimum), k)), "shortest " * (k > 1)
    words = f"the seed's {shortest}slice: no later one is over {said.text(last)}"
    scale.span(BAR_TOP + BAR_HEIGHT + 14, end - last, end, words, tone="violet", key="ruler")
    longest, share = ("slices", f"{k} such slices fit") if k > 1 else ("slice", "that slice fits")
    scale.figure.tell(
        case.trace,
        "guess",
        f"{lead}, with the longest {longest}, is too. No later member weighs more than "
        f"{shape_chip('ruler', f'its {shortest}slice, {said.text(last)}')}. As {share} in {case.name}, "
        f"that is at most optimum/k = {light}.",
    )
    return [
        "≤",
        Term(said.text(last), f"the seed's {shortest}slice", "violet"),
        "≤",
        Term(light, "optimum/k", "accent"),
    ]


def _theorem_5(case: _Case) -> bool:
    """Returns False in the easy branch."""
    trace, said, k, optimum = case.trace, case.trace.scene.spoken, case.k, case.optimum
    best, parts = said.weight(optimum), max(k, 1)
    factor = Fraction(parts + 1, parts)
    figure = Figure(f"Why greedy weighs at most {factor} times the optimum, with k = {k}")
    strayed = next((i for i, v in enumerate(case.added) if v not in optimum), None)
    stray_weight = 0 if strayed is None else said.weights[case.added[strayed]]
    scale = Scale(figure, said, max(said.budget, best + stray_weight))
    _open(case, scale)
    seed = _draw_seed(case, scale)
    ceilings = _show_guess(case, scale, seed) if k and case.slices else []
    _draw_result(case, scale, [Slice(v, [v], said.weights[v]) for v in case.added])
    if strayed is None:
        _easy_branch(case, scale, seed, f"never leaves {case.name}")
        return False

    stray, held = case.added[strayed], case.start.union(case.added[:strayed])
    rival = min(
        (v for v in optimum - held if held.issuperset(said.successors[v])), key=said.weights.__getitem__
    )
    trace.legend(
        stray=("greedy's first pick outside", "bad"), rival=("a member that it could have picked", "focus")
    )
    trace.paint(stray=[stray], rival=[rival])
    y = _SECOND_BAR + BAR_HEIGHT + 28
    figure.text(LEFT, y - 12, f"{case.name} has no room for {said.names[stray]}", tone="red", align="start")
    blocks = [
        Block(best, case.name, "accent", sorted(optimum)),
        Block(stray_weight, said.names[stray], "red", [stray]),
    ]
    scale.blocks(y, blocks, height=26, slide=(0, -60))
    for start, end in ((_SECOND_BAR + BAR_HEIGHT, y + 5), (y + 21, y + 34)):
        figure.line([(scale.x(said.budget), start), (scale.x(said.budget), end)], stroke=2)
    y = figure.claim(
        y + 52,
        Term(said.text(stray_weight), f"the pick {said.names[stray]}", "red"),
        "≤",
        Term(said.text(said.weights[rival]), f"the member {said.names[rival]}", "amber"),
        *(ceilings or ["≤", Term(said.text(best), "the whole optimum", "accent")]),
    )
    figure.tell(
        trace,
        "refuse",
        f"From {seed}, greedy's first pick outside {case.name} is {said.names[stray]}. It always takes the "
        f"lightest vertex whose needs are met, so {said.names[stray]} weighs no more than the member "
        f"{said.names[rival]}, whose needs were met too. Yet {case.name} cannot grow, so "
        f"{said.names[stray]} does not fit beside it.",
    )
    weight = said.weight(case.result)
    figure.claim(
        y + 8,
        Term(said.text(weight), "greedy's set", "green"),
        "≤",
        Term(said.budget_text, "B"),
        "<",
        Term(said.text(best + stray_weight), "optimum + pick", "red"),
        "≤",
        Term(amount_text(said, factor * best), f"{factor} × optimum", "accent"),
    )
    figure.tell(
        trace,
        "ratio",
        f"So B itself is under {factor} times {case.name}, and "
        f"{set_chip('result', f'this set, at {said.text(weight)}')}, stays within B. The algorithm returns "
        f"the best of all seeds{case.answer}, which is no heavier.",
    )
    return True
