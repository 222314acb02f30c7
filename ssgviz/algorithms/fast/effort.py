"""An allowance of work. It counts steps and not seconds, so a run is the same on every machine."""

from ssgviz.algorithms.running.control import Control

_POLL_EVERY = 4096


class Effort:
    """A step is about a microsecond: one vertex added to a set and taken out again."""

    def __init__(self, steps: float, control: Control) -> None:
        self.left = steps
        self.control = control
        self._until_poll = _POLL_EVERY

    def spend(self, steps: int) -> None:
        """Raises TimeUp once the control has expired."""
        self.left -= steps
        self._until_poll -= steps
        if self._until_poll <= 0:
            self._until_poll = _POLL_EVERY
            self.control.check()
