"""One piece of work, as the page that asked for it sees it."""

import threading
import time
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from ssgviz.algorithms.running.control import Progress

T = TypeVar("T")

# Browsers slow the timers of a tab in the background, so a watcher may be silent for a while.
_ABANDONED_AFTER_SECONDS = 10.0


@dataclass(eq=False)
class Job(Generic[T]):
    """`function(*arguments, control)`. Once `done` it has a `value` or an `error`, unless cancelled."""

    function: Callable[..., T]
    arguments: tuple[Any, ...]
    value: T | None = None
    error: str | None = None
    progress: Progress = field(default_factory=lambda: Progress("Starting"))
    done: threading.Event = field(default_factory=threading.Event)
    stopped: bool = False
    cancelled: bool = False
    started: float = field(default_factory=time.monotonic)
    watched: float = field(default_factory=time.monotonic)

    @property
    def work(self) -> Hashable:
        """Jobs with equal work have equal values."""
        return self.function, self.arguments

    def watch(self) -> None:
        """Say that someone still waits for the result."""
        self.watched = time.monotonic()

    def stop(self) -> None:
        """Finish soon, with the best so far."""
        self.stopped = True

    def cancel(self) -> None:
        """Finish soon; nobody wants the result."""
        self.cancelled = self.cancelled or not self.done.is_set()

    def should_end(self) -> bool:
        if time.monotonic() > self.watched + _ABANDONED_AFTER_SECONDS:
            self.cancel()
        return self.stopped or self.cancelled
