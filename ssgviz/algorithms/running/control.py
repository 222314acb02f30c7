"""The clock, the stop signal and the progress report of one piece of work."""

import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")


class TimeUp(Exception):
    """The run's control has expired."""


@dataclass(frozen=True)
class Progress:
    """Where the work stands. `incumbent` and `bound` are in the user's units."""

    message: str
    incumbent: str | None = None
    bound: str | None = None
    share: float | None = None


@dataclass(frozen=True)
class Control:
    """Work polls `expired()` at least every 50 ms or so, then returns the best that it has."""

    deadline: float = float("inf")
    stopped: Callable[[], bool] = lambda: False
    report: Callable[[Progress], None] = lambda progress: None

    def within(self, seconds: float) -> "Control":
        """The same control for a part of the work that may take `seconds` at most."""
        return Control(min(self.deadline, time.monotonic() + seconds), self.stopped, self.report)

    def quietly(self) -> "Control":
        """The same control for a part of the work whose progress is not worth showing."""
        return Control(self.deadline, self.stopped)

    def remaining(self) -> float:
        return max(0.0, self.deadline - time.monotonic())

    def expired(self) -> bool:
        return time.monotonic() >= self.deadline or self.stopped()

    def check(self) -> None:
        """Raise TimeUp if the control has expired."""
        if self.expired():
            raise TimeUp

    def polled(self, items: Iterable[T], every: int = 256) -> Iterator[T]:
        """The items, with a `check` after `every` so many, so that the loop over them needs no clock."""
        for number, item in enumerate(items, 1):
            if not number % every:
                self.check()
            yield item
