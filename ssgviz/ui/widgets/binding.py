"""Widgets that can only show the workspace, and propose changes to it.

Streamlit keeps a widget's value twice, in the browser and on the server, and either may drop it. So the
workspace's value is always the widget's default too, which is where a rebuilt widget starts. When the value
or the options change other than through the widget, it gets a new key: under the old one, a browser that
had not yet seen the change would send the old value back, as if the user had chosen it.
"""

import math
import secrets
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import streamlit as st

from ssgviz.model.errors import InputError
from ssgviz.ui.session import Shown, collect_input, session, workspace


@dataclass(frozen=True)
class Binding:
    """A value of the workspace. `apply` gets each change, and may refuse it with an `InputError`."""

    name: str
    value: Any
    apply: Callable[[Any], object]
    keep_refused: bool = False  # leave refused text in the field, to be corrected


def choice(name: str) -> Binding:
    """One of the choices, which links and the autosave hold."""
    space = workspace()
    return Binding(name, getattr(space.choices, name), lambda value: space.choose(**{name: value}))


def setting(name: str, default: object, *, of_graph: bool = False) -> Binding:
    """A value that lasts as long as the tab or, if it is `of_graph`, until another graph is opened."""
    values = workspace().graph_settings if of_graph else workspace().settings
    return Binding(name, values.get(name, default), lambda value: values.update({name: value}))


def select(label: str, names: Mapping[Any, str], binding: Binding, **looks: Any) -> Any:
    """One of `names`. With a `placeholder` it may be None; without, a value not on offer gives the first."""
    options = list(names)
    _catch_up(binding, lambda typed: next((key for key in options if names[key] == typed), None))
    value = _offered(binding.value, options, required="placeholder" not in looks)
    index = None if value is None else options.index(value)
    st.selectbox(label, options, index, names.__getitem__, **_tie(binding, value, names), **looks)
    return value


def segments(
    label: str, names: Mapping[Any, str], binding: Binding, *, required: bool = True, **looks: Any
) -> Any:
    """The same as a row of buttons."""
    value = _offered(binding.value, list(names), required)
    st.segmented_control(
        label,
        list(names),
        default=value,
        format_func=names.__getitem__,
        required=required,
        **_tie(binding, value, names),
        **looks,
    )
    return value


def number(label: str, binding: Binding, least: float, most: float | None = None, **looks: Any) -> Any:
    def read(typed: str) -> float | None:
        with suppress(ValueError):
            entered: float = type(least)(typed)
            return entered if least <= entered <= (math.inf if most is None else most) else None
        return None

    _catch_up(binding, read)
    st.number_input(label, least, most, binding.value, **_tie(binding, binding.value), **looks)
    return binding.value


def text(label: str, binding: Binding, **looks: Any) -> str:
    _catch_up(binding, str)
    st.text_input(label, binding.value, **_tie(binding, binding.value), **looks)
    return str(binding.value)


def toggle(label: str, binding: Binding, **looks: Any) -> bool:
    st.toggle(label, binding.value, **_tie(binding, binding.value), **looks)
    return bool(binding.value)


def _offered(value: object, options: list[Any], required: bool) -> Any:
    return value if value in options else options[0] if required else None


def _propose(binding: Binding, value: object) -> bool:
    state = session()
    state.complaint = None
    try:
        binding.apply(value)
    except InputError as error:
        state.complaint = str(error)
    return state.complaint is None


def _catch_up(binding: Binding, read: Callable[[str], object]) -> None:
    """Act on what was typed into the widget while the connection was lost."""
    typed = session().unheard.pop(binding.name, None)
    if typed is not None and (entered := read(typed)) not in (None, binding.value):
        _propose(binding, entered)
        st.rerun()


def _tie(binding: Binding, value: object, names: Mapping[Any, str] | None = None) -> dict[str, Any]:
    state, options = session(), tuple((names or {}).items())
    shown = state.widgets.get(binding.name)
    if not shown or (shown.value, shown.options) != (value, options) or shown.key not in st.session_state:
        shown = Shown(f"{binding.name}-{secrets.token_hex(4)}", value, options, entered=value)
        state.widgets[binding.name] = shown

    def collect() -> None:
        entered = st.session_state.get(shown.key, shown.entered)
        if entered == shown.entered:
            return
        accepted = entered == shown.value or _propose(binding, entered)
        if accepted or not binding.keep_refused:
            shown.value = entered
        shown.entered = entered

    state.collectors[binding.name] = collect
    return {"key": shown.key, "on_change": collect_input}
