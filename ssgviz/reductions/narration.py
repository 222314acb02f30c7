"""A reduction on the stage: the construction piece by piece, then both directions of the proof."""

import copy
from collections.abc import Callable, Sequence, Set
from typing import Any

from ssgviz.algorithms.running.control import Control
from ssgviz.model.checker import Fault
from ssgviz.model.limits import drawable
from ssgviz.model.problems import SSG
from ssgviz.model.wording import count
from ssgviz.reductions.arguments.blocks import explain_clique
from ssgviz.reductions.arguments.case import Case, question
from ssgviz.reductions.arguments.forced import explain_forcing
from ssgviz.reductions.arguments.links import explain_links
from ssgviz.reductions.arguments.same_weights import explain_merging, explain_tree
from ssgviz.reductions.base import ALLOWED, Piece, Reduction
from ssgviz.reductions.proof import Proof
from ssgviz.trace.record import Question, Trace
from ssgviz.trace.recorder import Pseudocode, Recorder
from ssgviz.trace.scene import Scene

_ARGUMENT_SECONDS = 2.0
_ARGUMENTS: dict[str, Callable[[Any, Case], None]] = {
    "clique-ssg": explain_clique,
    "clique-dag": explain_clique,
    "cardinality-maximal": explain_links,
    "is-ssgw": explain_forcing,
    "isds-maximal-ssgw": explain_forcing,
    "subset-sum-tree": explain_tree,
    "lazy-tree": explain_tree,
    "condensation": explain_merging,
}
_PROOF_LINES = {
    "forward": "solve the source, and carry its set to the target",
    "forward_check": "  check it there",
    "solve": "solve the target, and carry its set back",
    "back_check": "  check it in the source",
    "answer": "both questions have the same answer",
}
_ALLOWED_WEAKLY = (
    "A vertex is forced once all its feeders are chosen; an allowed set holds all that it forces."
)
_MAXIMAL = "An allowed set within budget is maximal if it has no room to grow."


def can_draw(reduction: Reduction) -> bool:
    return all(drawable(graph.n, len(graph.arcs)) for graph in (reduction.source, reduction.target))


def proof_trace(reduction: Reduction, proof: Proof, control: Control | None = None) -> Trace:
    story = _Story(reduction)
    story.construction()
    story.forward(proof)
    story.backward(proof)
    limit = (control or Control()).within(_ARGUMENT_SECONDS).quietly()
    _ARGUMENTS[reduction.id](story.reduction, Case(story.trace, story.source, story.target, proof, limit))
    story.answer(proof)
    return story.trace.finish()


def trial_trace(reduction: Reduction, chosen: Set[int], *, questions: bool = True) -> Trace:
    """One picture: any set of the source, what it becomes in the target, and what each breaks."""
    story = _Story(reduction)
    if questions:
        story.list_questions()
    story.trial(chosen)
    return story.trace.finish()


class _Story:
    def __init__(self, reduction: Reduction) -> None:
        self.trace = trace = Recorder(f"{reduction.name} ({reduction.citation})")
        digraph, weighted = reduction.kind == "digraph", reduction.kind != "undirected"
        self.source = trace.add_scene(reduction.source, "Source", directed=digraph, weighted=weighted)
        self.target = trace.add_scene(reduction.target, f"Target: {reduction.problem.name}")
        self.target.explain_arcs(reduction.problem)
        if digraph:
            self.source.explain_arcs(SSG)
        reduction.decorate(self.target.record)
        # With chips for names in both graphs, all that the reduction says points at the drawing.
        self.reduction = reduction = copy.copy(reduction)
        reduction.source, reduction.target = self.source.spoken, self.target.spoken
        trace.show(self.source, self.target)
        trace.code(Pseudocode(reduction.citation, **reduction.construction, **_PROOF_LINES))
        trace.legend(
            picked=("the set S", "chosen"),
            current=("this piece", "focus"),
            fault=("why it fails", "bad"),
            spare=("dashed edge: not in the target's set", "removed"),
            unbuilt=("", "hidden"),
        )
        self.pieces = list(reduction.pieces())
        for piece in self.pieces:
            trace.link((self.source, self._origin(piece)), (self.target, piece.vertices))

    def construction(self) -> None:
        reduction, trace, target = self.reduction, self.trace, self.reduction.target
        unbuilt = set(range(target.n))
        self.target.paint(unbuilt=unbuilt)
        trace.listing("The question", (), [("source", reduction.question)])
        trace.step(
            next(iter(reduction.construction)),
            f"The source is the problem that we start from: {reduction.question} {reduction.terms} From it "
            f"we build the target, a case of {reduction.problem.name} with the same answer.",
            phase="Construct",
        )
        for piece in self.pieces:
            unbuilt.difference_update(piece.vertices)
            self.source.paint(current=self._origin(piece))
            self.target.paint(unbuilt=unbuilt, current=piece.vertices)
            trace.step(piece.line, piece.text)
        self._paint(current=())
        self.list_questions(
            ("size", f"{count(target.n, 'vertex', 'vertices')}, {count(len(target.arcs), 'arc')}")
        )
        trace.gauge(0)
        trace.step("budget", f"{reduction.formula}.", phase="Budget")

    def forward(self, proof: Proof) -> None:
        reduction, trace, target, chosen = self.reduction, self.trace, self.reduction.target, proof.source_set
        image, broken = reduction.forward(chosen), reduction.source_faults(chosen)
        names = reduction.source.set_text(chosen)
        self.source.paint(picked=chosen)
        text = f"A search of the source alone finds S = {names}, which answers yes."
        if broken:
            text = (
                "A search of the source alone finds no set that answers yes. Its best is "
                f"S = {names}. {broken[0].message}"
            )
        elif proof.finding.answer == "yes" and chosen != reduction.backward(proof.finding.chosen):
            text += " It is not the only such set: the search of the target will find another."
        trace.step("forward", f"{text} We carry it to the target, part by part.", phase="Forward")
        carried: set[int] = set()
        for piece in self.pieces:
            if added := image.intersection(piece.vertices):
                asked = None if carried else self._weight_question(image)
                carried |= added
                self.source.paint(current=self._origin(piece))
                self.target.paint(picked=carried, current=piece.vertices)
                trace.gauge(weight := target.weight(carried))
                text = (
                    f"{self._reason(piece, added)} adds {target.text(target.weight(added))}, which makes "
                    f"{target.text(weight)}."
                )
                trace.step("forward", text, question=asked)
        self._paint(current=())
        faults = reduction.target_faults(image)
        text = f"In the target the set {self._judge(self.target, faults)}"
        prompt = f"The target asks: “{reduction.target_question}” Is the set that we carried such a set?"
        trace.step("forward_check", text, question=_yes_or_no(prompt, not faults, text))

    def backward(self, proof: Proof) -> None:
        reduction, trace, finding = self.reduction, self.trace, proof.finding
        self._paint(picked=(), fault=())
        self.target.paint(picked=finding.chosen)
        trace.gauge(reduction.target.weight(finding.chosen))
        text = f"Could the target say yes for some other reason? Searched on its own, {finding.proof}."
        trace.step("solve", text, phase="Back")
        back = reduction.backward(finding.chosen)
        left_out = reduction.edges_left_out(finding.chosen)
        carried: set[int] = set()
        for piece in self.pieces:
            if added := back.intersection(piece.source_vertices):
                carried |= added
                spare = self.source.arc_elements(edge for edge in left_out if carried.issuperset(edge))
                self.source.paint(picked=carried, spare=spare)
                self.target.paint(current=piece.vertices)
                names = reduction.source.set_text(added)
                trace.step(
                    "solve",
                    f"The target's set holds the part made from {names}, so that joins S in the source.",
                )
        self._paint(current=())
        faults, names = reduction.source_faults(back), reduction.source.set_text(back)
        text = f"In the source, {names} {self._judge(self.source, faults)}"
        prompt = f"The source asks: “{reduction.question}” Does {names} show that the answer is yes?"
        trace.step("back_check", text, question=_yes_or_no(prompt, not faults, text))

    def answer(self, proof: Proof) -> None:
        reduction, trace, finding = self.reduction, self.trace, proof.finding
        trace.resume()
        trace.show(self.source, self.target)
        spare = self.source.arc_elements(reduction.edges_left_out(finding.chosen))
        self.source.paint(picked=reduction.backward(finding.chosen), spare=spare)
        self.target.paint(picked=finding.chosen)
        trace.gauge(reduction.target.weight(finding.chosen))
        self.list_questions(("answer", finding.answer))
        trace.step("answer", f"{finding.answer.capitalize()}. {proof.conclusion(reduction)}", phase="Answer")

    def trial(self, chosen: Set[int]) -> None:
        reduction = self.reduction
        image = reduction.forward(chosen)
        self.source.paint(picked=chosen)
        self.target.paint(picked=image)
        self.trace.gauge(reduction.target.weight(image))
        text = f"Click vertices of the source to try any set. {reduction.terms}"
        if chosen:
            here = self._judge(self.source, reduction.source_faults(chosen))
            there = self._judge(self.target, reduction.target_faults(image))
            text = f"S = {reduction.source.set_text(chosen)} {here} Carried to the target, it {there}"
        self.trace.step("forward", text, phase="Your set")

    def _judge(self, scene: Scene, broken: Sequence[Fault]) -> str:
        """Mark the faults, and finish a sentence about the set."""
        arcs = scene.arc_elements(arc for fault in broken for arc in fault.arcs)
        scene.paint(fault=[*arcs, *(v for fault in broken for v in fault.vertices)])
        return (
            f"does not answer yes. {broken[0].message}"
            if broken
            else "meets every demand, and so answers yes."
        )

    def _weight_question(self, image: Set[int]) -> Question | None:
        """The wrong choices forget a part, or take one too many."""
        target = self.reduction.target
        weight = target.weight(image)
        parts = {target.weight(piece.vertices) for piece in self.pieces} - {0}
        ends = [min(parts), max(parts)] if parts else []
        wrong = [total for part in ends for total in (weight - part, weight + part) if total >= 0]
        return question(
            "What will S weigh in the target, once all its parts are carried over?",
            target.text(weight),
            map(target.text, wrong[-3:]),
            f"Its parts add up to {target.text(weight)}, starting with this one.",
        )

    def _origin(self, piece: Piece) -> list[int]:
        return [*piece.source_vertices, *self.source.arc_elements(piece.source_arcs)]

    def _reason(self, piece: Piece, added: Set[int]) -> str:
        """Why this piece is in the carried set, up to the subject of "adds"."""
        source, target = self.reduction.source, self.reduction.target
        if piece.source_arcs:
            ends = " and ".join(source.names[v] for v in piece.source_arcs[0])
            return f"{ends} are both in S, so the part made from their edge"
        if piece.source_vertices:
            return f"S includes {source.set_text(piece.source_vertices)}, so the part made from it"
        return f"The construction's own {target.set_text(added)} goes with S, and"

    def _paint(self, **sets: Sequence[int]) -> None:
        self.source.paint(**sets)
        self.target.paint(**sets)

    def list_questions(self, *more: tuple[str, str]) -> None:
        reduction, problem = self.reduction, self.reduction.problem
        rule = (_ALLOWED_WEAKLY if problem.weak else ALLOWED) + f" {_MAXIMAL}" * problem.maximal
        rows = [("source", reduction.question), ("target", reduction.target_question), ("rule", rule), *more]
        self.trace.listing("The two questions", (), rows)


def _yes_or_no(prompt: str, truth: bool, explanation: str) -> Question:
    return {
        "prompt": prompt,
        "choices": ["Yes", "No"],
        "answers": [int(not truth)],
        "explanation": explanation,
    }
