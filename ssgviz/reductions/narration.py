"""A reduction on the stage: the construction piece by piece, then both directions of the proof."""

from collections.abc import Sequence, Set

from ssgviz.model.checker import Fault
from ssgviz.model.limits import drawable
from ssgviz.model.wording import count
from ssgviz.reductions.base import Piece, Reduction
from ssgviz.reductions.proof import Proof
from ssgviz.trace.record import Trace
from ssgviz.trace.recorder import Pseudocode, Recorder
from ssgviz.trace.scene import Scene

_PROOF_LINES = {
    "forward": "⇒ solve the source; carry its set over",
    "forward_check": "  check the image in the target",
    "solve": "⇐ solve the target; carry its set back",
    "back_check": "  check that set in the source",
    "answer": "both questions have the same answer",
}


def can_draw(reduction: Reduction) -> bool:
    return all(drawable(graph.n, len(graph.arcs)) for graph in (reduction.source, reduction.target))


def proof_trace(reduction: Reduction, proof: Proof) -> Trace:
    story = _Story(reduction)
    story.construction()
    story.forward(proof.source_set)
    story.backward(proof)
    return story.trace.finish()


def trial_trace(reduction: Reduction, chosen: Set[int]) -> Trace:
    """One picture: any set of the source, its image, and what each breaks."""
    story = _Story(reduction)
    story.trial(chosen)
    return story.trace.finish()


class _Story:
    def __init__(self, reduction: Reduction) -> None:
        self.reduction = reduction
        self.trace = trace = Recorder(f"{reduction.name} ({reduction.citation})")
        digraph, weighted = reduction.kind == "digraph", reduction.kind != "undirected"
        self.source = trace.add_scene(reduction.source, "Source", directed=digraph, weighted=weighted)
        self.target = trace.add_scene(reduction.target, f"Target: {reduction.problem.name}")
        reduction.decorate(self.target.record)
        trace.show(self.source, self.target)
        trace.code(Pseudocode(reduction.citation, **reduction.construction, **_PROOF_LINES))
        trace.legend(
            picked=("in the set", "chosen"),
            current=("this piece", "focus"),
            fault=("breaks a constraint", "bad"),
            unbuilt=("", "hidden"),
        )
        self.pieces = list(reduction.pieces())
        for piece in self.pieces:
            trace.link((self.source, self._origin(piece)), (self.target, piece.vertices))

    def construction(self) -> None:
        reduction, trace, target = self.reduction, self.trace, self.reduction.target
        unbuilt = set(range(target.n))
        self.target.paint(unbuilt=unbuilt)
        self._facts(("source", reduction.question))
        first = next(iter(reduction.construction))
        trace.step(
            first,
            f"{reduction.question} The construction turns this into a question about "
            f"{reduction.problem.name}.",
            phase="Construct",
        )
        for piece in self.pieces:
            unbuilt.difference_update(piece.vertices)
            self.source.paint(current=self._origin(piece))
            self.target.paint(unbuilt=unbuilt, current=piece.vertices)
            trace.step(piece.line, piece.text)
        self._paint(current=())
        size = f"{count(target.n, 'vertex', 'vertices')}, {count(len(target.arcs), 'arc')}"
        self._facts(("source", reduction.question), ("target", reduction.target_question), ("size", size))
        trace.gauge(0)
        trace.step("budget", f"{reduction.formula}.", phase="Budget")

    def forward(self, chosen: Set[int]) -> None:
        reduction, trace = self.reduction, self.trace
        image, broken = reduction.forward(chosen), reduction.source_faults(chosen)
        names = reduction.source.set_text(chosen)
        self.source.paint(picked=chosen)
        text = f"Searching the source alone gives {names}, which answers yes."
        if broken:
            text = f"Searching the source alone gives no witness; the nearest is {names}. {broken[0].message}"
        trace.step("forward", text, phase="Forward")
        carried: set[int] = set()
        for piece in self.pieces:
            if added := image.intersection(piece.vertices):
                carried |= added
                self.source.paint(current=self._origin(piece))
                self.target.paint(picked=carried)
                trace.gauge(weight := reduction.target.weight(carried))
                gain = reduction.target.text(reduction.target.weight(added))
                text = f"{self._name(piece)} adds {gain}, which makes {reduction.target.text(weight)}."
                trace.step("forward", text)
        self._paint(current=())
        verdict = self._judge(self.target, reduction.target_faults(image))
        trace.step("forward_check", f"The image {verdict}")

    def backward(self, proof: Proof) -> None:
        reduction, trace, finding = self.reduction, self.trace, proof.finding
        self._paint(picked=(), fault=())
        self.target.paint(picked=finding.chosen)
        trace.gauge(reduction.target.weight(finding.chosen))
        trace.step("solve", f"Now the target is solved on its own: {finding.proof}.", phase="Back")
        back = reduction.backward(finding.chosen)
        carried: set[int] = set()
        for piece in self.pieces:
            if added := back.intersection(piece.source_vertices):
                carried |= added
                self.source.paint(picked=carried)
                self.target.paint(current=piece.vertices)
                trace.step(
                    "solve",
                    f"This part is chosen, so {reduction.source.set_text(added)} joins the source's set.",
                )
        self._paint(current=())
        verdict = self._judge(self.source, reduction.source_faults(back))
        trace.step("back_check", f"In the source, {reduction.source.set_text(back)} {verdict}")
        self._facts(
            ("source", reduction.question), ("target", reduction.target_question), ("answer", finding.answer)
        )
        trace.step("answer", f"{finding.answer.capitalize()}. {proof.conclusion(reduction)}", phase="Answer")

    def trial(self, chosen: Set[int]) -> None:
        reduction = self.reduction
        image = reduction.forward(chosen)
        self.source.paint(picked=chosen)
        self.target.paint(picked=image)
        self.trace.gauge(reduction.target.weight(image))
        here = self._judge(self.source, reduction.source_faults(chosen))
        there = self._judge(self.target, reduction.target_faults(image))
        self._facts(("source", reduction.question), ("target", reduction.target_question))
        text = f"{reduction.source.set_text(chosen)} {here} Its image {there}"
        self.trace.step(
            "forward", text if chosen else "Click vertices of the source to try any set.", phase="Your set"
        )

    def _judge(self, scene: Scene, broken: Sequence[Fault]) -> str:
        """Mark the faults, and finish a sentence about the set."""
        arcs = scene.arc_elements(arc for fault in broken for arc in fault.arcs)
        scene.paint(fault=[*arcs, *(v for fault in broken for v in fault.vertices)])
        return f"is no witness. {broken[0].message}" if broken else "passes the check and answers yes."

    def _origin(self, piece: Piece) -> list[int]:
        return [*piece.source_vertices, *self.source.arc_elements(piece.source_arcs)]

    def _name(self, piece: Piece) -> str:
        source = self.reduction.source
        if piece.source_arcs:
            return (
                f"The part for the edge between {' and '.join(source.names[v] for v in piece.source_arcs[0])}"
            )
        if piece.source_vertices:
            return f"The part for {source.set_text(piece.source_vertices)}"
        return f"The new vertex {self.reduction.target.names[piece.vertices[0]]}"

    def _paint(self, **sets: Sequence[int]) -> None:
        self.source.paint(**sets)
        self.target.paint(**sets)

    def _facts(self, *rows: tuple[str, str]) -> None:
        self.trace.listing("The two questions", (), rows)
