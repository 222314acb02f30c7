"""A function in a Python file as a solver, in a child process."""

import os
import pickle
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import IO, Any, TypeVar, cast

from ssgviz.debugger.solvers.base import Answer, Case, Mishap, Solver, overdue
from ssgviz.debugger.solvers.function import FunctionSolver
from ssgviz.debugger.solvers.processes import end, ending_text
from ssgviz.debugger.solvers.stopwatch import LOADING_SECONDS
from ssgviz.model.errors import InputError

T = TypeVar("T")
_Replies = SimpleQueue[tuple[str, Any]]

_GRACE_SECONDS = 1.5
# The child imports the very same ssgviz, and nothing from the folder that it is started in.
_START = (
    "import sys; sys.path.insert(0, sys.argv[1]); import ssgviz; del sys.path[0]; "
    "from ssgviz.debugger.solvers.child import main; main(*sys.argv[2:])"
)


class ScriptSolver(Solver):
    """`name` is "my.py" or "my.py:function". The child is started again whenever it is lost."""

    def __init__(self, name: str) -> None:
        self.name = Path(name).name
        file, _, function = name.rpartition(":")
        if not (file and function.isidentifier()) or os.path.isfile(name):
            file, function = name, "solve"
        if Path(file).suffix not in (".py", ".pyw", ""):
            raise InputError(f"{file} is not a Python file. Run any other program with --command.")
        self._arguments = [str(Path(__file__).parents[3]), file, function]
        self._process: subprocess.Popen[bytes] | None = None

    def answers(self, cases: Sequence[Case], limit: float) -> list[Answer]:
        answers = self.perform(FunctionSolver.answers, limit, cases, limit)
        if not isinstance(answers, Mishap):
            return answers
        if len(cases) == 1:
            return [Answer(answers)]
        # The process took the whole batch with it, so the cases go one at a time to find the culprit.
        singly: list[Answer] = []
        for case in cases:
            singly += self.answers([case], limit)
            if isinstance(singly[-1].outcome, Mishap):
                break
        return singly

    def perform(self, task: Callable[..., T], limit: float, *arguments: object) -> T | Mishap:
        """`task(solver, *arguments)` in the child, which is killed if it falls silent for over `limit`."""
        if self._process is None:
            self.forget()
        return cast(T, self._ask(task, arguments, silence=limit + _GRACE_SECONDS))

    def forget(self) -> None:
        if self._process is None:
            self._start()
        if lost := self._ask(None, (), LOADING_SECONDS, time.monotonic() + LOADING_SECONDS):
            raise InputError(f"{self.name} failed to load. {lost.message}")

    def __exit__(self, *_: object) -> None:
        if self._process:
            end(self._process)
            with suppress(OSError):
                cast(IO[bytes], self._process.stdin).close()
            self._last_words.close()
            self._process = None

    def _start(self) -> None:
        self._last_words = tempfile.TemporaryFile()  # noqa: SIM115
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-B", "-c", _START, *self._arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._last_words,
            # The order of a set of strings is then the same in every run.
            env={"PYTHONHASHSEED": "0"} | dict(os.environ),
            start_new_session=True,
        )
        self._replies: _Replies = SimpleQueue()
        threading.Thread(target=_relay, args=(self._process.stdout, self._replies), daemon=True).start()

    def _ask(self, task: object, arguments: object, silence: float, deadline: float = float("inf")) -> Any:
        assert self._process and self._process.stdin
        with suppress(OSError):  # a dead child is noticed below
            pickle.dump((task, arguments), self._process.stdin)
            self._process.stdin.flush()
        kind, value = "alive", None
        while kind == "alive" and time.monotonic() < deadline:
            try:
                kind, value = self._replies.get(timeout=silence)
            except Empty:
                break
        if kind == "refused":
            raise InputError(value)
        if kind == "alive":
            value = overdue(silence - _GRACE_SECONDS if task else silence)
        elif kind == "ended":
            value = self._death(self._process)
        if kind != "done":
            self.__exit__()
        return value

    def _death(self, process: "subprocess.Popen[bytes]") -> Mishap:
        with suppress(subprocess.TimeoutExpired):
            process.wait(_GRACE_SECONDS)
        end(process)
        self._last_words.seek(0)
        words = self._last_words.read(20_000).decode(errors="replace")
        # The stack is printed from the inside out, so the user's part ends where ours begins.
        own = words.partition(f'  File "{Path(__file__).parents[1]}')[0]
        return Mishap("crash", ending_text(process.returncode), own.strip())


def _relay(output: IO[bytes], replies: _Replies) -> None:
    with output, suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            replies.put(pickle.load(output))
    replies.put(("ended", None))
