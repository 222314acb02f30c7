"""Graphviz under the clock. It cannot be interrupted, so all but small graphs get a process of their own."""

import json
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterable
from concurrent.futures import Future, wait
from functools import lru_cache

from ssgviz.layout import engine

Expired = Callable[[], bool]
_Answer = list[list[str]] | None

WAIT_SECONDS = 4.0  # in all, however many callers ask for the same graph
MOST_SECONDS = 15.0  # then the process ends itself
_GRACE_SECONDS = 0.8  # a run that has used up its time still deserves a drawing
_POLL_SECONDS = 0.05
_ONE_AT_A_TIME = threading.Lock()  # Graphviz keeps global state


def never() -> bool:
    return False


def graphviz(
    bodies: Iterable[str], program: str, attribute: str, *, small: bool, expired: Expired
) -> _Answer:
    """That attribute of each node, for the digraph with each DOT body; None if it does not come in time.

    Answers are kept. Work that the caller gave up on goes on, so that the next caller finds it done.
    """
    sources = tuple(f'digraph{{splines=none;node[label="",fixedsize=true];{body}}}' for body in bodies)
    answer, began = _started(sources, program, attribute, small)
    while not answer.done():
        waited = time.monotonic() - began
        if waited >= WAIT_SECONDS or (waited >= _GRACE_SECONDS and expired()):
            return None
        wait([answer], _POLL_SECONDS)
    return answer.result()


@lru_cache(maxsize=128)
def _started(
    sources: tuple[str, ...], program: str, attribute: str, small: bool
) -> tuple[Future[_Answer], float]:
    answer: Future[_Answer] = Future()

    def in_a_process() -> None:
        command = [sys.executable, "-P", engine.__file__, str(MOST_SECONDS), program, attribute]
        try:
            done = subprocess.run(command, input="\n".join(sources).encode(), capture_output=True, check=True)
            answer.set_result(json.loads(done.stdout))
        except (OSError, ValueError, subprocess.CalledProcessError):
            answer.set_result(None)

    if small:
        with _ONE_AT_A_TIME:
            answer.set_result(
                [engine.attribute_after_layout(source, program, attribute) for source in sources]
            )
    else:
        threading.Thread(target=in_a_process, daemon=True).start()
    return answer, time.monotonic()
