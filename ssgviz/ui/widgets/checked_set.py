"""The set under test on Check: its field, which reads what solvers print, and its history."""

from collections.abc import Iterable
from typing import NamedTuple

import streamlit as st

from ssgviz.debugger.pasting.paste import names_text, readings_of
from ssgviz.debugger.pasting.vertices import Reading
from ssgviz.model.instance import Instance
from ssgviz.ui.session import current_graph, session, workspace
from ssgviz.ui.widgets.binding import Binding, text
from ssgviz.ui.widgets.text import plain

_MOST_UNDOS = 50
_MOST_NAMES_IN_FIELD = 2000
_HELP = (
    "Paste names, a 0/1 or true/false vector, lines such as `x_sort = 1` or `x[3] 1`, JSON, "
    "the output of `ssgviz solve`, or a Solution CSV."
)


class _Paste(NamedTuple):
    """The last text entered. With several readings, the user has yet to choose."""

    instance: Instance
    readings: list[Reading]


def choose_set(vertices: Iterable[int]) -> None:
    """Make these the set under test, so that it can be undone."""
    state, ids = session(), workspace().instance.vertices
    state.check_history[:] = [*state.check_history[1 - _MOST_UNDOS :], workspace().choices.checked]
    workspace().choose(checked=tuple(ids[v] for v in sorted(vertices) if 0 <= v < len(ids)))
    _forget_paste()


def undo() -> None:
    if history := session().check_history:
        workspace().choose(checked=tuple(v for v in history.pop() if v in workspace().instance.weights))
        _forget_paste()


def set_field() -> None:
    """The set as text. A text that cannot be read stays in the field, to be corrected."""
    checked = workspace().choices.checked
    names = names_text(checked) if len(checked) <= _MOST_NAMES_IN_FIELD else ""
    field = Binding("names", names, _read, keep_refused=True)
    text("Set S", field, placeholder="Click vertices, or paste a solver's output", help=_HELP)
    if len(readings := _readings()) > 1:
        _ask(readings)


def how_it_was_read() -> str | None:
    readings = _readings()
    return f"Read as {readings[0].how}." if len(readings) == 1 else None


def _read(typed: str) -> None:
    _forget_paste()
    _take(readings_of(typed, workspace().instance))


def _take(readings: list[Reading]) -> None:
    if len(readings) == 1:
        choose_set(readings[0].vertices)
    workspace().graph_settings["paste"] = _Paste(workspace().instance, readings)


def _readings() -> list[Reading]:
    paste = workspace().graph_settings.get("paste")
    return paste.readings if isinstance(paste, _Paste) and paste.instance is workspace().instance else []


def _forget_paste() -> None:
    workspace().graph_settings.pop("paste", None)


@st.dialog("Which set is meant?", on_dismiss=_forget_paste)
def _ask(readings: list[Reading]) -> None:
    for reading in readings:
        label = f"**{plain(current_graph().set_text(reading.vertices))}**  \nread as {plain(reading.how)}"
        if st.button(label, key=f"reading-{reading.key}", width="stretch", wrap=True):
            _take([reading])
            st.rerun()
