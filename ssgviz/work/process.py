"""The server's end of one worker process."""

import logging
import pickle
import subprocess
import sys
import threading
import time
from dataclasses import replace
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Any

from ssgviz.algorithms.running.control import Progress
from ssgviz.work.job import Job

_POLL_SECONDS = 0.05
_KILL_AFTER_SECONDS = 4.0
_FAULT = "The solver failed on this input. That is a fault in ssgviz; the server's log has the details."


class WorkerProcess:
    """Started on first use, and again if it dies or has to be killed."""

    def __init__(self, niceness: int) -> None:
        self._niceness = niceness
        self._process: subprocess.Popen[bytes] | None = None
        self._answers: SimpleQueue[tuple[Any, ...]] = SimpleQueue()

    def perform(self, job: Job[Any], seconds: float) -> tuple[int, bool]:
        """Give the job a value or an error. Returns the value's size, and whether it was cut short."""
        self._send("run", job.function, job.arguments, seconds)
        give_up_at, told = time.monotonic() + seconds + _KILL_AFTER_SECONDS, False
        while time.monotonic() < give_up_at:
            if not told and job.should_end():
                self._send("stop")
                give_up_at, told = time.monotonic() + _KILL_AFTER_SECONDS, True
            try:
                kind, *answer = self._answers.get(timeout=_POLL_SECONDS)
            except Empty:
                continue
            if kind == "progress":
                job.progress = _merged(job.progress, answer[0])
            elif kind == "done":
                job.value = pickle.loads(answer[0])
                return len(answer[0]), answer[1]
            else:
                if kind != "refused":
                    logging.getLogger("ssgviz").error("A worker failed: %s", answer[0])
                    self.close()
                job.error = answer[0] if kind == "refused" else _FAULT
                return 0, False
        self.close()
        return 0, True

    def close(self) -> None:
        if self._process:
            self._process.kill()
            self._process.wait()
            self._process = None

    def _send(self, *message: object) -> None:
        if self._process is None or (message[0] == "run" and self._process.poll() is not None):
            # Started beside the package, so that it imports the very same code as the server.
            self._process = subprocess.Popen(
                [sys.executable, "-m", "ssgviz.work.worker", str(self._niceness)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                cwd=Path(__file__).parents[2],
            )
            self._answers = SimpleQueue()
            threading.Thread(target=_relay, args=(self._process, self._answers), daemon=True).start()
        assert self._process.stdin
        try:
            pickle.dump(message, self._process.stdin)
            self._process.stdin.flush()
        except OSError as error:
            self._answers.put(("failed", str(error)))


def _relay(process: "subprocess.Popen[bytes]", answers: "SimpleQueue[tuple[Any, ...]]") -> None:
    assert process.stdout
    try:
        while True:
            answers.put(pickle.load(process.stdout))
    except (EOFError, OSError, pickle.UnpicklingError):
        answers.put(("failed", "the process ended"))


def _merged(before: Progress, now: Progress) -> Progress:
    return replace(now, incumbent=now.incumbent or before.incumbent, bound=now.bound or before.bound)
