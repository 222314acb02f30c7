"""A lesson is a few beats: two or three sentences each, about one picture or one step of a run."""

import json
from collections.abc import Callable, Set
from dataclasses import dataclass

from ssgviz.model.graph import Graph
from ssgviz.model.problems import Problem
from ssgviz.teaching.demos import Demo
from ssgviz.trace.packed import PackedTrace
from ssgviz.trace.record import Trace
from ssgviz.trace.replay import pictures


@dataclass(frozen=True)
class Beat:
    """`text` is Markdown. The stage opens the demo's run at the first step with the words `at`.

    With a `picture`, it shows that instead, for the vertices that the reader has clicked.
    """

    title: str
    text: str
    demo: Demo
    at: str = ""
    picture: Callable[[Graph, Problem, Set[int]], Trace] | None = None

    def first_step(self, trace: PackedTrace) -> int | None:
        """Counted from 1; None if no step has those words."""
        steps = enumerate(pictures(json.loads(trace.text)), 1)
        return next(
            (i for i, shown in steps if self.at in f"{shown.step.get('phase', '')}: {shown.text}"), None
        )


@dataclass(frozen=True)
class Lesson:
    title: str
    beats: tuple[Beat, ...]
