"""Any program as a solver: it reads `n m B`, the weights and the arcs, and prints the chosen numbers."""

import os
import re
import shlex
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import IO

from ssgviz.debugger.solvers.base import Answer, Case, Mishap, Solver, overdue
from ssgviz.debugger.solvers.processes import end, ending_text
from ssgviz.model.errors import InputError
from ssgviz.model.wording import quoted

_MOST_BYTES = 4 << 20
_MOST_ERROR_LINES = 12


def input_text(case: Case) -> str:
    """
    >>> print(input_text(Case((5, 7), ((0, 1),), 9)), end="")
    2 1 9
    5 7
    1 2
    """
    lines = [(case.n, len(case.arcs), case.budget), case.weights, *((u + 1, v + 1) for u, v in case.arcs)]
    return "".join(" ".join(map(str, line)) + "\n" for line in lines)


class CommandSolver(Solver):
    """The program is started once for each case, with no shell."""

    pace = 1

    def __init__(self, command: str) -> None:
        self.name, self._starter = command, ThreadPoolExecutor(1)
        self._starter.submit(int).result()  # its thread now exists, so `__exit__` can wait for it
        self._running: subprocess.Popen[bytes] | None = None
        try:
            self._command = command if os.name == "nt" else shlex.split(command)
        except ValueError as error:
            raise InputError(f"Cannot read the command {quoted(command)}: {error}.") from None
        if not command.strip():
            raise InputError('The command is empty. Give one, as in --command "./a.out".')

    def __exit__(self, *_: object) -> None:
        self._starter.shutdown()
        if self._running:
            end(self._running)

    def ids(self, case: Case) -> Sequence[str]:
        return case.ids or [str(v + 1) for v in range(case.n)]

    def answers(self, cases: Sequence[Case], limit: float) -> list[Answer]:
        start = _children_seconds()
        return [Answer(self._run(cases[0], limit), _children_seconds() - start)]

    def _run(self, case: Case, limit: float) -> frozenset[int] | Mishap:
        # Ctrl+C cannot strike another thread halfway through the start, when the program would be lost.
        process = self._starter.submit(self._start, input_text(case)).result()
        output, errors, deadline = _Drain(process.stdout), _Drain(process.stderr), time.monotonic() + limit
        try:
            output.join(limit)
            status = process.wait(deadline - time.monotonic())
        except subprocess.TimeoutExpired:
            status = None
        end(process)
        self._running = None
        output.join(limit)
        errors.join(limit)
        detail = "\n".join(line[:200] for line in errors.text().splitlines()[-_MOST_ERROR_LINES:])
        if status is None:
            return overdue(limit, detail)
        if status:
            return Mishap("crash", ending_text(status), detail)
        return _vertices_in(output.text(), case.n, detail)

    def _start(self, text: str) -> "subprocess.Popen[bytes]":
        # A file, unlike a pipe, cannot hold us up when the program does not read it.
        with tempfile.TemporaryFile() as source:
            source.write(text.encode())
            source.seek(0)
            pipe = subprocess.PIPE
            try:
                self._running = subprocess.Popen(
                    self._command, stdin=source, stdout=pipe, stderr=pipe, start_new_session=True
                )
            except OSError as error:
                raise InputError(f"Cannot run {quoted(self.name, 200)}: {error.strerror}.") from None
        return self._running


class _Drain(threading.Thread):
    """Reads a pipe to its end, and keeps only as much as an answer could need."""

    def __init__(self, pipe: IO[bytes] | None) -> None:
        super().__init__(daemon=True)
        self._pipe, self._kept = pipe, bytearray()
        self.start()

    def run(self) -> None:
        assert self._pipe
        with self._pipe:
            while chunk := os.read(self._pipe.fileno(), 1 << 16):
                self._kept += chunk[: _MOST_BYTES - len(self._kept)]

    def text(self) -> str:
        return self._kept.decode("utf-8-sig", errors="replace")


def _vertices_in(output: str, n: int, detail: str) -> frozenset[int] | Mishap:
    words = re.findall(r"[^\s,\[\]{}]+", output)
    for word in words:
        if not (re.fullmatch("[0-9]{1,9}", word) and 1 <= int(word) <= n):
            message = (
                f"It printed {quoted(output.strip(), 120)}, but {quoted(word, 30)} is not a vertex number "
                f"from 1 to {n}. Print only the chosen numbers; anything else can go to standard error."
            )
            return Mishap("crash", message, detail)
    return frozenset(int(word) - 1 for word in words)


def _children_seconds() -> float:
    times = os.times()
    return times.children_user + times.children_system
