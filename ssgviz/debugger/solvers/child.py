"""The child process that holds a user's Python file.

In: (task, arguments), to call `task(solver, *arguments)`; a task of None loads the file afresh.
Out: ("alive", None) any number of times, then ("done", value), ("refused", message), or ("spent", value)
if a thread could not be stopped.
"""

import faulthandler
import os
import pickle
import re
import sys
import threading
import time
from pathlib import Path
from traceback import walk_tb
from types import ModuleType
from typing import cast

from ssgviz.debugger.solvers.function import Function, FunctionSolver, crash_of
from ssgviz.debugger.solvers.stopwatch import THREAD_NAME
from ssgviz.model.errors import InputError
from ssgviz.model.wording import listing, quoted

_PULSE_SECONDS = 0.25


def load(path: Path, name: str) -> FunctionSolver:
    """Run the file as an import would, so that its `if __name__ == "__main__"` part stays idle."""
    module = sys.modules["solver_under_test"] = ModuleType("solver_under_test")
    module.__file__ = str(path)
    try:
        source = path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {quoted(str(path), 200)}: {error.strerror}.") from None
    try:
        exec(compile(source, path, "exec"), vars(module))
    except BaseException as error:
        lines = [line for frame, line in walk_tb(error.__traceback__) if frame.f_globals is vars(module)]
        place = f" at line {lines[-1]}" if lines else ""
        advice = ' Put a script\'s own work under `if __name__ == "__main__":`, or run it with --command.'
        script = bool(lines) and bool(re.search(rb"input\(|stdin|argv|exit\(", source))
        raise InputError(
            f"{path} failed to load{place}. {crash_of(error).message}{advice * script}"
        ) from None
    if not callable(getattr(module, name, None)):
        own = [
            key for key, value in vars(module).items() if getattr(value, "__module__", "") == module.__name__
        ]
        offer = f" It has {listing(own)}; name one as in {path}:{own[-1]}." if own else ""
        raise InputError(f"{path} has no function {name}(graph, budget).{offer}")
    return FunctionSolver(cast(Function, getattr(module, name)))


def main(file: str, name: str) -> None:
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    faulthandler.enable(os.dup(2), all_threads=False)
    # Whatever the solver reads or prints must not mix with the messages.
    for stream in range(3):
        os.dup2(os.open(os.devnull, os.O_RDWR), stream)
    lock = threading.Lock()

    def send(kind: str, value: object = None) -> None:
        with lock:
            pickle.dump((kind, value), replies)
            replies.flush()

    def pulse() -> None:
        try:
            while True:
                time.sleep(_PULSE_SECONDS)
                send("alive")
        finally:
            os._exit(0)  # the parent has gone

    threading.Thread(target=pulse, daemon=True).start()
    import networkx  # noqa: F401  (before the user's folder can hide a module that it needs)

    sys.argv[:] = [file]
    sys.path.insert(0, str(Path(file).resolve().parent))
    solver = None
    while True:
        task, arguments = pickle.load(requests)
        try:
            if task is None or solver is None:
                solver = load(Path(file), name)
            value = task and task(solver, *arguments)
            send(
                "spent" if any(each.name == THREAD_NAME for each in threading.enumerate()) else "done", value
            )
        except InputError as error:
            send("refused", str(error))
