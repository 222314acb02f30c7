"""Runs a function under `sys.settrace`, and notes its variables after each line."""

import functools
import inspect
import sys
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from types import CodeType, FrameType, FunctionType
from typing import Any, NamedTuple

from ssgviz.debugger.solvers.base import Case, Mishap
from ssgviz.debugger.solvers.function import FunctionSolver
from ssgviz.debugger.watching.values import Value, ValueReader
from ssgviz.model.limits import MAX_STEPS

Place = tuple[str, int]  # a file and a line in it

_MOST_VERTEX_STEPS = 1_000_000  # a moment costs time and room in proportion to the graph
_THINNING = 10


class Moment(NamedTuple):
    """The variables once the line at `place` has run. `then` is the next line, or None on leaving."""

    place: Place
    then: int | None
    variables: dict[str, Value]


@dataclass(frozen=True)
class Film:
    """A moment for every `stride` lines that ran. If `cut`, the rest of the run went unwatched."""

    title: str
    outcome: frozenset[int] | Mishap
    source: dict[Place, str]
    moments: list[Moment]
    last_place: Place | None = None
    stride: int = 1
    cut: bool = False


def film_of(solver: FunctionSolver, case: Case, names: Sequence[str], limit: float) -> Film:
    """Watching is slow, so it ends at half the limit, and the function has the rest at full speed."""
    most = min(MAX_STEPS // 2, _MOST_VERTEX_STEPS // max(1, case.n))
    camera = _Camera(_plain_function(solver.function), ValueReader(solver.ids(case), names), most, limit / 2)

    def watched(graph: Any, budget: Any) -> Iterable[object]:
        sys.settrace(camera.enter)  # for this call's own thread, which ends with it
        return solver.function(graph, budget)

    [(outcome, _)] = FunctionSolver(watched).answers([case], limit)
    moments = list(camera.moments)
    shown = [moment.place for moment in moments] + [camera.place] * bool(moments)
    source = {place: f"line {place[1]}" for place in shown} | _source_of(list(camera.codes))
    return Film(
        solver.name, outcome, dict(sorted(source.items())), moments, camera.place, camera.stride, camera.cut
    )


class _Camera:
    """Follows the function into the other functions of its module, but into no library."""

    def __init__(self, function: FunctionType | None, reader: ValueReader, most: int, seconds: float) -> None:
        self.moments: list[Moment] = []
        self.codes: set[CodeType] = set()
        self.place: Place = ("", 0)
        self.stride, self.cut = 1, False
        self._function, self._reader, self._most = function, reader, most
        self._deadline = time.monotonic() + seconds
        self._outer: FrameType | None = None
        self._lines = 0
        self._has_steps = functools.cache(_has_steps)

    def enter(self, frame: FrameType, event: str, argument: object) -> Any:
        code = frame.f_code
        if self._function is None or frame.f_globals is not self._function.__globals__:
            return None
        if self._outer is None and code is self._function.__code__:
            self._outer = frame
            self._record(frame, code.co_firstlineno, code.co_firstlineno)
        elif self._outer is None or not self._has_steps(code):
            return None
        self.codes.add(code)
        running: int | None = None

        def on_event(frame: FrameType, event: str, argument: object) -> Any:
            nonlocal running
            if event == "exception":
                running = None  # the line did not run to its end
                return on_event
            then = frame.f_lineno if event == "line" else None
            if running is not None:
                self._lines += 1
                if self._lines % self.stride == 0 or (then is None and frame is self._outer):
                    self._record(frame, running, then)
            running = then
            if then is not None:
                self.place = code.co_filename, then
            return on_event

        return on_event

    def _record(self, frame: FrameType, line: int, then: int | None) -> None:
        assert self._outer
        outer = self._outer.f_locals
        shown = dict(outer)
        if frame is not self._outer:
            own = (
                (name, value) for name, value in frame.f_locals.items() if outer.get(name, self) is not value
            )
            shown |= {f"{name} (in {frame.f_code.co_name})": value for name, value in own}
        before = self.moments[-1].variables if self.moments else {}
        variables = {}
        for name, held in shown.items():
            if value := self._read(held):
                variables[name] = before[name] if before.get(name) == value else value
        self.moments.append(Moment((frame.f_code.co_filename, line), then, variables))
        if len(self.moments) >= self._most:
            self.moments[:-1] = self.moments[:-1:_THINNING]
            self.stride *= _THINNING
        if time.monotonic() > self._deadline:
            self.cut = True
            sys.settrace(None)

    def _read(self, held: object) -> Value | None:
        try:
            return self._reader.read(held)
        except Exception:  # an odd value must not look like a crash in the function
            return None


def _has_steps(code: CodeType) -> bool:
    """A comprehension, a lambda or a one-line helper is better seen as part of the line that uses it."""
    return not code.co_name.startswith("<") and len({line for _, _, line in code.co_lines() if line}) > 2


def _plain_function(function: Any) -> FunctionType | None:
    """The Python function behind decorators, partial applications, methods and callable objects."""
    for _ in range(10):
        function = inspect.unwrap(function)
        if isinstance(function, FunctionType):
            return function
        if isinstance(function, functools.partial):
            function = function.func
        else:
            function = getattr(function, "__func__", type(function).__call__)
    return None


def _source_of(codes: Iterable[CodeType]) -> dict[Place, str]:
    """The lines of these functions, without the blank ones."""
    source: dict[Place, str] = {}
    for code in codes:
        try:
            lines, first = inspect.getsourcelines(code)
        except (OSError, SyntaxError):
            continue
        numbered = enumerate(lines, first)
        source |= {(code.co_filename, i): line.rstrip().expandtabs(4) for i, line in numbered if line.strip()}
    return source
