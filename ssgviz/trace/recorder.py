"""Turns what an algorithm shows at each step into a trace of changes."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, Unpack, cast

from ssgviz.layout.clock import Expired, never
from ssgviz.model.graph import Graph
from ssgviz.model.limits import MAX_STEPS
from ssgviz.model.problems import Problem
from ssgviz.trace.grouping import merge_steps
from ssgviz.trace.record import Display, FigureRecord, Question, Step, Style, Table, Trace
from ssgviz.trace.scene import Scene


class Pseudocode:
    """Titled lines. Steps refer to a line by its keyword; leading spaces indent it."""

    def __init__(self, title: str, /, **lines: str) -> None:
        self.title = title
        self.lines = list(lines.values())
        self.number = {key: number for number, key in enumerate(lines)}
        self.numbers: list[int] | None = None  # for real source code, its lines in the file


class Recorder:
    """Set the picture with `paint`, `gauge`, `listing` and `display`; then `step` records it.

    Everything stays on show until it is changed.
    """

    def __init__(self, title: str, about: str = "") -> None:
        self._trace: Trace = {
            "title": title,
            "about": about,
            "notes": [],
            "sets": {},
            "scenes": [],
            "counterparts": [],
            "code": [],
            "tables": [],
            "figures": [],
            "steps": [],
        }
        self._scenes: list[Scene] = []
        self._codes: list[Pseudocode] = []
        self._display: dict[str, Any] = {}
        self._changes: dict[str, Any] = {}
        self._waiting: list[Step] = []
        self._stride = 1
        self._arguing = self.argued = False
        self._put_away: dict[str, Any] = {}

    def add_scene(self, graph: Graph, title: str, *, directed: bool = True, weighted: bool = True) -> Scene:
        """Add a graph, at its own positions or else laid out, and show it alone."""
        scene = Scene(len(self._scenes), graph, title, directed, weighted)
        self._scenes.append(scene)
        self._trace["scenes"].append(scene.record)
        self.show(scene)
        return scene

    @contextmanager
    def aside(self, graph: Graph, problem: Problem, numbers: str = "") -> Iterator[None]:
        """Show a graph that was built for an argument, marked as not the user's, and then theirs again."""
        own, scene = self.scene, self.add_scene(graph, f"Another graph{', with ' * bool(numbers)}{numbers}")
        scene.explain_arcs(problem)
        scene.record["aside"] = True
        yield
        scene.clear()
        self.tag({})
        self.show(own)

    def show(self, *scenes: Scene) -> None:
        """Put one scene on show, or two side by side."""
        self.display(scenes=[scene.index for scene in scenes])

    @property
    def scene(self) -> Scene:
        """The last scene on show, to which `paint` and `gauge` refer."""
        return self._scenes[int(self._display["scenes"][-1])]

    def link(self, *parts: tuple[Scene, Iterable[int]]) -> None:
        """Make these elements counterparts: pointing at one lights them all."""
        self._trace["counterparts"].append([(scene.index, list(elements)) for scene, elements in parts])

    def legend(self, **sets: tuple[str, Style]) -> None:
        """Declare named sets, each with its label and style."""
        for key, (label, style) in sets.items():
            self._trace["sets"][key] = {"label": label, "style": style}

    def code(self, pseudocode: Pseudocode) -> None:
        """Show this pseudocode; the steps that follow refer to its lines."""
        if pseudocode not in self._codes:
            self._codes.append(pseudocode)
            self._trace["code"].append(
                {"title": pseudocode.title, "lines": pseudocode.lines, "numbers": pseudocode.numbers}
            )
        self.display(code=self._codes.index(pseudocode))

    def paint(self, **sets: Iterable[int]) -> None:
        self.scene.paint(**sets)

    def gauge(self, weight: int, label: str = "weight") -> None:
        """Show a weight against the budget."""
        graph = self.scene.graph
        share = round(weight / graph.budget, 4) if graph.budget else 2.0 * bool(weight)
        if weight > graph.budget:
            share = max(share, 1.0001)
        limit = f"B = {graph.budget_text}"
        self.display(gauge={"label": label, "value": graph.text(weight), "limit": limit, "share": share})

    def listing(
        self, title: str, columns: Sequence[str], rows: Iterable[Sequence[str]], active: int | None = None
    ) -> None:
        """Show a small text table. It is stored whole each time it changes, so keep it to a dozen rows."""
        cells = [list(row) for row in rows]
        self.display(listing={"title": title, "columns": list(columns), "rows": cells, "active": active})

    def add_table(self, title: str, columns: Sequence[str]) -> Table:
        """Show a new table. Append to its `rows`; a step that names them as `written` reveals them."""
        table: Table = {"title": title, "scene": self.scene.index, "columns": list(columns), "rows": []}
        self._trace["tables"].append(table)
        self.display(table=len(self._trace["tables"]) - 1, filled=0, window=None)
        return table

    def figure(self, figure: FigureRecord, beat: float = 0) -> None:
        """Show a figure as it stands at a beat. It is stored once, so shapes may still be added to it."""
        figures = self._trace["figures"]
        index = next((i for i in reversed(range(len(figures))) if figures[i] is figure), len(figures))
        figures[index : index + 1] = [figure]
        self.display(figure=index, beat=beat)

    def tag(self, tags: Mapping[int, str]) -> None:
        """Pin a word or two to some vertices of the scene, in place of all earlier tags."""
        self.display(tags=[(self.scene.index, v, text) for v, text in tags.items()] or None)

    def argue(self, argument: Pseudocode) -> None:
        """Clear the stage for an argument, whose lines take the pseudocode's place. Why leads to it."""
        if not self._put_away:
            self._put_away = {
                key: self._display[key] for key in ("code", "table", "window") if key in self._display
            }
        self.clear()
        self.code(argument)
        self._arguing = self.argued = True

    def resume(self) -> None:
        """Clear the stage but for the run's own pseudocode and table, which an argument may have put away."""
        kept = {key: self._display.get(key) for key in ("table", "window")} | self._put_away
        self.clear()
        self.display(**cast(Display, kept))
        self._put_away = {}

    def clear(self) -> None:
        """Take away everything but the graphs and the pseudocode."""
        for scene in self._scenes:
            scene.clear()
        self.display(gauge=None, listing=None, table=None, window=None, figure=None, tags=None)

    @property
    def shows_table(self) -> bool:
        return self._display.get("table") is not None

    def last_row_cells(self, total: str) -> list[tuple[int, int]]:
        """The cell of that total in the last row of the table on show, if there is one."""
        table = self._trace["tables"][self._display["table"]] if self.shows_table else None
        if not table or total not in table["columns"]:
            return []
        return [(len(table["rows"]) - 1, table["columns"].index(total))]

    def display(self, **entries: Unpack[Display]) -> None:
        changed = {key: value for key, value in entries.items() if self._display.get(key) != value}
        self._display.update(changed)
        self._changes.update(changed)

    def note(self, text: str) -> None:
        """Say something about the whole trace, such as what it leaves out."""
        if text not in self._trace["notes"]:
            self._trace["notes"].append(text)

    def step(
        self,
        line: str,
        text: str,
        *,
        phase: str | None = None,
        improved: bool = False,
        written: Sequence[int] = (),
        read: Sequence[int] = (),
        cells: Sequence[tuple[int, int]] = (),
        question: Question | None = None,
    ) -> None:
        """Record the picture as it stands, with a pseudocode line and one sentence."""
        if written:
            self.display(filled=max(written) + 1)
        toggles = [toggle for scene in self._scenes for toggle in scene.take_toggles()]
        for _, key, _ in toggles:
            if key not in self._trace["sets"]:
                raise KeyError(f"the set {key!r} has no legend entry")
        optional: Mapping[str, object] = {
            "phase": phase or "Why" * self._arguing,
            "why": self._arguing,
            "improved": improved,
            "toggles": toggles,
            "display": self._changes,
            "written": list(written),
            "read": list(read),
            "cells": list(cells),
            "question": question,
        }
        self._changes, self._arguing = {}, False
        step = {"line": self._code.number[line], "text": text}
        self._append(cast(Step, step | {key: value for key, value in optional.items() if value}))

    @property
    def _code(self) -> Pseudocode:
        return self._codes[int(self._display["code"])]

    @property
    def last_line(self) -> str:
        """The last line of the pseudocode on show, which is the one that returns."""
        return list(self._code.number)[-1]

    def amend_last_step(self) -> None:
        """Let the last step already show what has been put on display since."""
        (self._waiting or self._trace["steps"])[-1].setdefault("display", {}).update(
            cast(Display, self._changes)
        )
        self._changes = {}

    @property
    def step_count(self) -> int:
        """About how many steps have been recorded, before any grouping."""
        return len(self._trace["steps"]) * self._stride + len(self._waiting)

    def finish(self, expired: Expired = never) -> Trace:
        """The trace, with its graphs laid out; quickly, if `expired` says that the time is up."""
        for scene in self._scenes:
            scene.place(expired)
        self._flush()
        if self._stride > 1:
            self.note(f"This run is long, so each step here stands for up to {self._stride} of its steps.")
        return self._trace

    def _append(self, step: Step) -> None:
        steps = self._trace["steps"]
        if len(steps) >= MAX_STEPS:
            steps[:] = [merge_steps(steps[i : i + 2]) for i in range(0, len(steps), 2)]
            self._stride *= 2
        self._waiting.append(step)
        if len(self._waiting) >= self._stride:
            self._flush()

    def _flush(self) -> None:
        if self._waiting:
            self._trace["steps"].append(merge_steps(self._waiting))
            self._waiting = []
