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

# Sees an operation's number, and its rows before and after trimming.
Observer = Callable[[int, dict[State, R], dict[State, R]], None]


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
        self._results: dict[int, dict[State, R]] = {}
        # A large table is not kept whole: the traceback refills it a segment at a time from these.
        self._checkpoints: list[tuple[int, dict[int, dict[State, R]]]] = []

    def fill(self, observe: Observer[R] = lambda *_: None) -> R:
        """Return the totals of the whole forest. Raises TimeUp."""
        self._fill(self._whole_plan(), observe)
        return self._results[len(self.forest.plan) - 1][FOREST]

    def _fill(self, indices: Iterable[int], observe: Observer[R] = lambda *_: None) -> None:
        """The loop of the pseudocode, which the plan has unrolled: each vertex, and each of its children."""
        for index in indices:
            op = self.forest.plan[index]
            if op.kind == "start":
                kept = sums = self._alone(op)
            else:
                sums = self._added_up(op)
                kept = {state: self.rows.trim(row) for state, row in sums.items()}
            self._results[index] = kept
            observe(index, sums, kept)

    def _alone(self, op: Operation) -> dict[State, R]:
        """R⁺(v) ← {w(v)}; R⁻(v) ← {0}."""
        problem, weight = self.forest.problem, self.forest.weights[op.vertex]
        heavy, in_arcs, out_arcs = weight >= self.threshold, min(op.in_arcs, 2), min(op.out_arcs, 1)
        outside = out_states(problem.weak, problem.maximal, heavy, in_arcs, out_arcs)
        return {IN: self.rows.single(weight)} | dict.fromkeys(outside, self.rows.single(0))

    def _added_up(self, op: Operation) -> dict[State, R]:
        """Row of v ← row of v + row of c, for each pair of rows that the arc between them allows."""
        rows, (left, right) = self.rows, self._inputs(op)
        result: dict[State, R] = {}
        for new, father, children in self.moves(op, tuple(left), tuple(right)):
            allowed = right[children[0]]
            for child in children[1:]:
                allowed = rows.union(allowed, right[child])
            sums = rows.sumset(left[father], allowed)
            if new in result:
                result[new] = rows.union(result[new], sums)
            elif new in (IN, FOREST) or not rows.is_empty(sums):
                result[new] = sums
        return result

    def moves(self, op: Operation, left: Sequence[State], right: Sequence[State]) -> tuple[Move, ...]:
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
                self._fill(self._control.polled(range(begin, end), every=1))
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

    def _inputs(self, op: Operation) -> tuple[dict[State, R], dict[State, R]]:
        left = self._results[op.left] if op.left >= 0 else {FOREST: self.rows.single(0)}
        return left, self._results[op.right]

    def _whole_plan(self) -> Iterator[int]:
        """Every operation's number in turn. Between them it minds the clock, the progress and the memory."""
        waiting: dict[int, dict[State, R]] = {}
        self._checkpoints, size = [(0, {})], 0
        for index, op in enumerate(self.forest.plan):
            self._control.check()
            if index % 512 == 511:
                self._control.report(Progress("Filling the table", share=index / len(self.forest.plan)))
            if size > _SEGMENT_BYTES:
                self._checkpoints.append((index, dict(waiting)))
                self._results, size = dict(waiting), 0
            yield index
            waiting[index] = self._results[index]
            waiting.pop(op.left, None)
            waiting.pop(op.right, None)
            size += sum(map(self.rows.byte_size, waiting[index].values()))

    def _splits(self, op: Operation, state: State, total: int) -> Iterator[tuple[State, int, State]]:
        left, right = self._inputs(op)
        for new, father, children in self.moves(op, tuple(left), tuple(right)):
            for child in children if new == state else ():
                part = self.rows.split(left[father], right[child], total)
                if part is not None:
                    yield father, part, child
