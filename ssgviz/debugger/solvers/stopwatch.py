"""A time limit on Python code that never looks at a clock."""

import ctypes
import sys
import threading
import time
import traceback
from collections.abc import Callable
from itertools import dropwhile, takewhile
from pathlib import Path
from types import FrameType

LOADING_SECONDS = 30.0
THREAD_NAME = "ssgviz solver"
_POLL_SECONDS = 0.02
_DEBUGGER = str(Path(__file__).parents[1])
_MACHINERY = (_DEBUGGER, threading.__file__, "<frozen ")


class _Stop(BaseException):
    """Raised inside the work's thread. `except Exception` does not catch it."""


class Stopwatch:
    """Runs work in a thread, which calls `restart` before each part that has `limit` seconds."""

    def __init__(self, limit: float) -> None:
        self.limit = limit
        self.expired = False
        self._start = time.monotonic()

    def restart(self) -> None:
        self._start = time.monotonic()

    def run(self, work: Callable[[], None]) -> str | None:
        """None if the work ends in time. Otherwise it is stopped, and this is where it was."""
        thread = threading.Thread(target=_until_stopped, args=(work,), name=THREAD_NAME, daemon=True)
        self.restart()
        loading_ends = self._start + LOADING_SECONDS
        try:
            thread.start()
            while thread.is_alive():
                thread.join(_POLL_SECONDS)
                if not (frame := sys._current_frames().get(thread.ident or 0)):
                    continue
                now, frames = time.monotonic(), (each for each, _ in traceback.walk_stack(frame))
                # A solver may import a large library on its first call; that is not its running time.
                if now < loading_ends and any("importlib" in each.f_code.co_filename for each in frames):
                    self.restart()
                elif now > self._start + self.limit:
                    return _place_text(frame)
            return None
        finally:
            self.expired = True
            _stop(thread)


def own_frames(stack: traceback.StackSummary) -> traceback.StackSummary:
    """A stack without the frames that call the user's code, or that trace it."""
    called = dropwhile(lambda frame: frame.filename.startswith(_MACHINERY), stack)
    return traceback.StackSummary(takewhile(lambda frame: not frame.filename.startswith(_DEBUGGER), called))


def _place_text(frame: FrameType) -> str:
    # Threads switch at a loop's jump back, which may belong to no line; the line before it then stands in.
    lines = (
        (
            each,
            line or max(at or 0 for start, _, at in each.f_code.co_lines() if start <= max(0, each.f_lasti)),
        )
        for each, line in traceback.walk_stack(frame)
    )
    stack = traceback.StackSummary.extract(lines, limit=2000)
    stack.reverse()
    return "".join(["It was stopped here:\n", *own.format()]).rstrip() if (own := own_frames(stack)) else ""


def _until_stopped(work: Callable[[], None]) -> None:
    try:
        work()
    except _Stop:
        return


def _stop(thread: threading.Thread) -> None:
    """A bare `except` may swallow the request, so it is repeated. A sleeping thread ends when it wakes."""
    for _ in range(10):
        if thread.is_alive():
            ctypes.pythonapi.PyThreadState_SetAsyncExc(
                ctypes.c_ulong(thread.ident or 0), ctypes.py_object(_Stop)
            )
            thread.join(_POLL_SECONDS)
