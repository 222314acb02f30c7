"""What the server holds for one visitor. Streamlit drops widget values on a page switch; this stays."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from ssgviz.model.graph import Graph
from ssgviz.model.instance import Instance, graph_of
from ssgviz.storage.workspace import Workspace
from ssgviz.work.job import Job


@dataclass
class Shown:
    """A widget in the browser: the value that it stands for, and what was last entered in it."""

    key: str
    value: object
    options: object
    entered: object


@dataclass
class Session:
    id: str = field(default_factory=lambda: secrets.token_hex(16))
    workspace: Workspace = field(default_factory=Workspace)
    greeted: bool = False  # whether the browser has said what it had saved
    dialog: str | None = None  # the one that is open
    job_ended: bool = False  # whether this run is the app's own doing, and not the user's
    unheard: dict[str, str] = field(default_factory=dict)  # typed while the server was away, by widget
    address: str | None = None  # the link in the address bar
    arrival: object = None  # the last link to come in, with its mark for "again"
    link: str | None = None  # the link that was opened last
    link_start: tuple[int | None, bool] = (None, False)  # its step, and whether it asks for predict mode
    link_state: object = None  # what it opened, to tell when the user has moved on
    complaint: str | None = None  # shown at the top of every page until it is dismissed
    hint: str | None = None  # shown once, as a toast
    graph: tuple[Instance, Graph] | None = None
    jobs: dict[str, Job[Any]] = field(default_factory=dict)
    wanted_jobs: set[str] = field(default_factory=set)
    widgets: dict[str, Shown] = field(default_factory=dict)
    collectors: dict[str, Callable[[], None]] = field(default_factory=dict)
    messages: dict[str, object] = field(default_factory=dict)  # the last from each component
    components: dict[str, tuple[object, int]] = field(default_factory=dict)  # data and version, by key
    picks_seen: dict[str, int] = field(default_factory=dict)
    check_history: list[tuple[str, ...]] = field(default_factory=list)


def session() -> Session:
    if "ssgviz" not in st.session_state:
        st.session_state["ssgviz"] = Session()
    state: Session = st.session_state["ssgviz"]
    return state


def workspace() -> Workspace:
    return session().workspace


def collect_input() -> None:
    """Act on what is new in the widgets and components.

    Every run starts with this, because a quick second click can cut a widget's own callback short.
    """
    state = session()
    for name, collect in list(state.collectors.items()):
        try:
            collect()
        except Exception:
            # Forget the input, or it would fail again on every run.
            for known in (state.collectors, state.widgets, state.messages):
                known.pop(name, None)
            raise


def current_graph() -> Graph:
    """The explorer's instance as a graph, kept between reruns with its adjacency lists."""
    state, instance = session(), workspace().instance
    if state.graph is None or state.graph[0] is not instance:
        state.graph = instance, graph_of(instance)
    return state.graph[1]
