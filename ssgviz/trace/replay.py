"""Reads a trace back, as the stage does."""

from collections.abc import Iterator
from dataclasses import dataclass

from ssgviz.trace.chips import without_chips
from ssgviz.trace.record import Display, Step, Table, Trace


@dataclass(frozen=True)
class Picture:
    """What one step shows. `sets` maps (scene, name) to elements, and leaves out empty sets."""

    step: Step
    sets: dict[tuple[int, str], frozenset[int]]
    display: Display

    @property
    def text(self) -> str:
        return without_chips(self.step["text"])


def pictures(trace: Trace) -> Iterator[Picture]:
    """The picture at each step in turn."""
    sets: dict[tuple[int, str], frozenset[int]] = {}
    display: Display = {}
    for step in trace["steps"]:
        for scene, key, elements in step.get("toggles", ()):
            sets[scene, key] = sets.get((scene, key), frozenset()).symmetric_difference(elements)
        display.update(step.get("display", {}))
        yield Picture(step, {key: members for key, members in sets.items() if members}, display.copy())


def witness(table: Table, row: int, column: int) -> set[int]:
    """The vertex set behind a true cell."""
    vertices: set[int] = set()
    stack = [(row, column)]
    while stack:
        row, column = stack.pop()
        record = table["rows"][row]
        vertices.update(record["vertices"])
        if origin := record["origins"][record["cells"].index(column)]:
            vertices.update(record["adds"][origin[0]] if "adds" in record else ())
            stack.extend(zip(record["rules"][origin[0]], origin[1:], strict=True))
    return vertices
