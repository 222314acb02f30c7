"""The ways in which another graph becomes the current one."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from ssgviz.algorithms.registry import ALGORITHMS, why_not
from ssgviz.algorithms.running.base import Run
from ssgviz.examples import GALLERY
from ssgviz.model.instance import Instance, graph_of
from ssgviz.model.limits import drawable
from ssgviz.model.problems import PROBLEMS
from ssgviz.ui.session import session, workspace
from ssgviz.ui.widgets.thumbnails import thumbnail


def open_instance(instance: Instance, **choices: Any) -> None:
    """Make it the explorer's instance. The algorithm stays if it suits the new graph."""
    space = workspace()
    space.open("instance", instance)
    space.choose(**{"problem": instance.problem or space.choices.problem} | choices)
    now = space.choices
    run = Run(PROBLEMS[now.problem], now.k, now.epsilon)
    small = drawable(len(instance.weights), len(instance.arcs))
    if "algorithm" not in choices and (
        not small or why_not(ALGORITHMS[now.algorithm], graph_of(instance), run)
    ):
        space.choose(algorithm="auto")


def open_example(name: str) -> None:
    example = GALLERY[name]
    open_instance(example.instance, algorithm=example.algorithm, k=example.k, epsilon=example.epsilon)


def open_in_stepper(instance: Instance, **choices: Any) -> None:
    open_instance(instance, **choices)
    st.switch_page("pages/solve.py")


def _opens(label: str, **looks: Any) -> bool:
    """A button for a dialog. Any run closes a dialog, but one that only a finished job causes must not."""
    state = session()
    if st.button(label, **looks):
        state.dialog = label
    elif state.dialog == label and not state.job_ended:
        state.dialog = None
    return state.dialog == label


def _closed() -> None:
    session().dialog = None


def open_file_button(use: Callable[[Instance], None] = open_instance, *, weighted: bool = True) -> None:
    if _opens("Open file", icon=":material/upload_file:", help="Upload a file, or paste a table or a graph"):
        _import_dialog(use, weighted)


@st.dialog("Open a file", width="large", on_dismiss=_closed)
def _import_dialog(use: Callable[[Instance], None], weighted: bool) -> None:
    from ssgviz.ui.widgets.importer import import_panel

    if (instance := import_panel("import", weighted=weighted)) is not None:
        use(instance)
        st.rerun()


def gallery_button() -> None:
    if _opens("Gallery", icon=":material/grid_view:"):
        _gallery_dialog()


@st.dialog("Gallery", width="large", on_dismiss=_closed)
def _gallery_dialog() -> None:
    with st.container(horizontal=True, key="gallery"):
        for example in GALLERY.values():
            label = f"![]({thumbnail(example.id)})**{example.instance.title}**  \n{example.teaches}"
            if st.button(label, width=355, wrap=True):
                open_example(example.id)
                st.rerun()
