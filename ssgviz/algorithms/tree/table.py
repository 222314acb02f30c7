"""Filling one table, and tracing a total back to its set."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Generic, NamedTuple

from ssgviz.algorithms.running.control import Control, Progress
from ssgviz.algorithms.tree.plan import Operation
from ssgviz.algorithms.tree.rows import R, Rows
from ssgviz.algorithms.tree.states import FOREST, IN, Move, State, merge_moves, out_states
from ssgviz.model.problems import Problem

_SEGMENT_BYTES = 200 << 20

Group = dict[State, R]  # the rows that one operation writes
# Sees an operation's number, and its rows before and after trimming.
Observer = Callable[[int, Group[R], Group[R]], None]


@dataclass(frozen=True)
class Forest:
    """A forest made ready. `weights` and `budget` count `unit`s, the greatest common divisor."""

    plan: list[Operation]
    weights: Sequence[int]
    budget: int
    unit: int
    problem: Problem


class Choice(NamedTuple):
    """One step of the traceback: how an operation's cell splits between the rows that it read."""

    operation: int
    state: State
    total: int
    left_state: State
    left_total: int
    right_state: State
    could_differ: bool  # whether another split puts the child on the other side; only if asked for


class Table(Generic[R]):
    """The table for one threshold: an out vertex lighter than it must be blocked."""

    def __init__(self, forest: Forest, threshold: int, rows: Rows[R], control: Control) -> None:
        self.forest = forest
        self.threshold = threshold
        self.rows = rows
        self._control = control
        self._results: dict[int, Group[R]] = {}
        # A large table is not kept whole: the traceback refills it a segment at a time from these.
        self._checkpoints: list[tuple[int, dict[int, Group[R]]]] = [(0, {})]
        self._waiting: dict[int, Group[R]] = {}
        self._bytes = 0

    def fill(self, observe: Observer[R] = lambda *_: None) -> R:
        """Return the totals of the whole forest. Raises TimeUp."""
        self._observe, last = observe, self._no_tree()
        for root in (op for op in self.forest.plan if op.kind == "join"):
            rows = self._from_the_leaves_up(root.path)
            sums = self._added_up(self.moves(root, last, rows), last, rows)  # gather the roots' rows
            last = self._keep(root, sums, self._trimmed(sums))
        return last[FOREST]

    def _from_the_leaves_up(self, path: Sequence[Operation]) -> Group[R]:
        """The rows of the path's top vertex. Each comment is the line of pseudocode on the stage."""
        for vertex in path:  # for each vertex, from the leaves up:
            rows = self._start(vertex)  # start a row for it in, and one for it out
            for arc, child in self._finished_children(vertex):  # merge each child,
                pairs = self.moves(arc, rows, child)  # obeying the arc
                sums = self._added_up(pairs, rows, child)  # add each total to each of the child's, up to B
                rows = self._keep(arc, sums, self._trimmed(sums))  # FPTAS: keep one total in each bucket
        return rows

    def _finished_children(self, vertex: Operation) -> Iterator[tuple[Operation, Group[R]]]:
        """Any child but the largest has under half the vertices, so this recurs only log₂ n deep."""
        for arc in vertex.merges:
            yield arc, self._from_the_leaves_up(arc.path) if arc.path else self._results[arc.right]

    def _start(self, vertex: Operation) -> Group[R]:
        rows = self._alone(vertex)
        return self._keep(vertex, rows, rows)

    def _alone(self, op: Operation) -> Group[R]:
        """R⁺(v) ← {w(v)}; R⁻(v) ← {0}."""
        problem, weight = self.forest.problem, self.forest.weights[op.vertex]
        heavy, in_arcs, out_arcs = weight >= self.threshold, min(op.in_arcs, 2), min(op.out_arcs, 1)
        outside = out_states(problem.weak, problem.maximal, heavy, in_arcs, out_arcs)
        return {IN: self.rows.single(weight)} | dict.fromkeys(outside, self.rows.single(0))

    def _added_up(self, pairs: Iterable[Move], left: Group[R], right: Group[R]) -> Group[R]:
        """Row of v ← row of v + row of c, for each pair of rows that the arc between them allows."""
        rows = self.rows
        result: Group[R] = {}
        for new, father, children in pairs:
            allowed = right[children[0]]
            for child in children[1:]:
                allowed = rows.union(allowed, right[child])
            sums = rows.sumset(left[father], allowed)
            if new in result:
                result[new] = rows.union(result[new], sums)
            elif new in (IN, FOREST) or not rows.is_empty(sums):
                result[new] = sums
        return result

    def _trimmed(self, sums: Group[R]) -> Group[R]:
        return {state: self.rows.trim(row) for state, row in sums.items()}

    def moves(self, op: Operation, left: Iterable[State], right: Iterable[State]) -> tuple[Move, ...]:
        """The pairs of rows that a merge or join adds up, and the row to which each pair contributes."""
        if op.kind == "join":
            return ((FOREST, FOREST, tuple(right)),)
        weak, in_arcs, out_arcs = self.forest.problem.weak, min(op.in_arcs, 2), min(op.out_arcs, 1)
        return merge_moves(weak, op.needs_child, tuple(left), tuple(right), in_arcs, out_arcs)

    def trace_back(self, total: int, with_alternatives: bool = False) -> Iterator[Choice]:
        """Follow a total of the whole forest back, one vertex at a time."""
        plan = self.forest.plan
        wanted = {len(plan) - 1: (FOREST, total)}
        end = len(plan)
        for begin, waiting in reversed(self._checkpoints):
            if end < len(plan):
                self._results = dict(waiting)
                self._refill(plan[begin:end])
            for index in range(end - 1, begin - 1, -1):
                op = plan[index]
                state, total = wanted.pop(index)
                if op.kind == "start":
                    continue
                self._control.check()
                options = self._splits(op, state, total)
                left_state, part, right_state = next(options)
                differs = with_alternatives and any((s == IN) != (right_state == IN) for *_, s in options)
                wanted[op.left], wanted[op.right] = (left_state, part), (right_state, total - part)
                yield Choice(index, state, total, left_state, part, right_state, differs)
            end = begin

    def chosen(self, choices: Iterable[Choice]) -> set[int]:
        return {self.forest.plan[choice.operation].child for choice in choices if choice.right_state == IN}

    def _inputs(self, op: Operation) -> tuple[Group[R], Group[R]]:
        left = self._results[op.left] if op.left >= 0 else self._no_tree()
        return left, self._results[op.right]

    def _no_tree(self) -> Group[R]:
        return {FOREST: self.rows.single(0)}

    def _keep(self, op: Operation, sums: Group[R], kept: Group[R]) -> Group[R]:
        """Write an operation's rows into the table, minding the clock, the progress and the memory."""
        self._control.check()
        waiting = self._waiting
        if op.number % 512 == 511:
            self._control.report(Progress("Filling the table", share=op.number / len(self.forest.plan)))
        if self._bytes > _SEGMENT_BYTES:
            self._checkpoints.append((op.number, dict(waiting)))
            self._results, self._bytes = dict(waiting), 0
        self._results[op.number] = waiting[op.number] = kept
        waiting.pop(op.left, None)
        waiting.pop(op.right, None)
        self._bytes += sum(map(self.rows.byte_size, kept.values()))
        self._observe(op.number, sums, kept)
        return kept

    def _refill(self, segment: Sequence[Operation]) -> None:
        for op in self._control.polled(segment, every=1):
            if op.kind == "start":
                self._results[op.number] = self._alone(op)
            else:
                left, right = self._inputs(op)
                sums = self._added_up(self.moves(op, left, right), left, right)
                self._results[op.number] = self._trimmed(sums)

    def _splits(self, op: Operation, state: State, total: int) -> Iterator[tuple[State, int, State]]:
        left, right = self._inputs(op)
        for new, father, children in self.moves(op, left, right):
            for child in children if new == state else ():
                part = self.rows.split(left[father], right[child], total)
                if part is not None:
                    yield father, part, child
