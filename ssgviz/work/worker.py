"""A worker process: takes one task at a time on standard input, and answers on standard output.

In: ("run", function, arguments, seconds) or ("stop",). Out: ("progress", Progress), any number of times,
then ("done", pickled value, cut short), ("refused", message) or ("failed", traceback).
"""

import importlib
import os
import pickle
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable
from queue import SimpleQueue
from typing import Any, BinaryIO

from ssgviz.algorithms.running.control import Control, Progress
from ssgviz.model.errors import InputError

_REPORT_SECONDS = 0.15
_Task = tuple[Callable[..., object], tuple[Any, ...], float, threading.Event]


def _listen(source: BinaryIO, tasks: "SimpleQueue[_Task]") -> None:
    stop = threading.Event()
    try:
        while True:
            kind, *task = pickle.load(source)
            if kind == "stop":
                stop.set()
            else:
                tasks.put((task[0], task[1], task[2], stop := threading.Event()))
    finally:
        os._exit(0)  # the server has gone


def _perform(task: _Task, send: Callable[..., None]) -> None:
    function, arguments, seconds, stop = task
    end, last_report, cut_short = time.monotonic() + seconds, 0.0, False

    def stopped() -> bool:
        nonlocal cut_short
        cut_short = cut_short or stop.is_set() or time.monotonic() > end
        return cut_short

    def report(progress: Progress) -> None:
        nonlocal last_report
        if progress.share is None or time.monotonic() > last_report + _REPORT_SECONDS:
            last_report = time.monotonic()
            send("progress", progress)

    try:
        value = function(*arguments, Control(stopped=stopped, report=report))
        send("done", pickle.dumps(value), cut_short)
    except InputError as error:
        send("refused", str(error))
    except Exception:
        send("failed", traceback.format_exc())


def main(niceness: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(os, "nice"):
        os.nice(niceness)
    # Whatever a library prints must not mix with the answers.
    output: BinaryIO = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    # On Windows, numpy and other native libraries hang on import while a thread waits on standard input
    # (numpy issue 24290). So the listener gets a descriptor of its own, and numpy does not wait for it.
    source: BinaryIO = os.fdopen(os.dup(0), "rb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    importlib.import_module("numpy")
    lock = threading.Lock()

    def send(*message: object) -> None:
        with lock:
            pickle.dump(message, output)
            output.flush()

    tasks: SimpleQueue[_Task] = SimpleQueue()
    threading.Thread(target=_listen, args=(source, tasks), daemon=True).start()
    _perform(tasks.get(), send)
    # The first page is served by now, and the next task should not pay for this import.
    importlib.import_module("ortools.sat.python.cp_model")
    while True:
        _perform(tasks.get(), send)


if __name__ == "__main__":
    main(int(sys.argv[1]))
