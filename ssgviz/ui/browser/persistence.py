"""Ties the workspace to the address bar and to the browser's autosave."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any
from weakref import WeakValueDictionary

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from ssgviz.model.errors import InputError
from ssgviz.storage import link, openings
from ssgviz.storage.workspace import SLOTS, Workspace
from ssgviz.ui.browser.components import mount
from ssgviz.ui.session import Session, session

_MOST_SAVED_ELEMENTS = 40_000  # vertices and arcs; about 2 MB of the 5 that browsers allow
_MOST_LINKED_ELEMENTS = 10_000
_STILL_SAVED = "Your own graph is kept under Graph, Saved."
_COOKIE = "ssgviz-has-saved-work"
_RUN = ("problem", "algorithm", "k", "epsilon", "time_limit")
_LOST = "The graph that was open here is too large for the browser to keep. Open its file again."
# Sessions whose work no browser can keep. Streamlit holds on to each for two minutes after its tab has gone.
_unsaved: WeakValueDictionary[str, Session] = WeakValueDictionary()


def _elements(workspace: Workspace, slots: Iterable[str]) -> int:
    return sum(
        len(graph.weights) + len(graph.arcs) for slot, graph in workspace.graphs.items() if slot in slots
    )


def share_link(page: str, slot: str | None, choices: Iterable[str] = ()) -> str:
    """A link to a page with some choices and a slot's graph, relative to any page; "" if it is too long.

    The explorer's graph always comes with the run that is chosen for it.
    """
    workspace = session().workspace
    slots = [slot] if slot else []
    small = _elements(workspace, slots) <= _MOST_LINKED_ELEMENTS
    names = [*(_RUN if slot == "instance" else ()), *choices]
    token = link.encode(workspace.content(slots, names)) if small else None
    return f"./{page}?s={token}" if token else ""


def link_parameters(token: str) -> dict[str, str]:
    """For a link within the app, which must differ from the last arrival if it is to open."""
    return {"s": token} | ({"again": "1"} if session().arrival == (token, False) else {})


def follow_address() -> None:
    """Open a link that has just arrived, and drop it from the address once the user moves on."""
    state, parameters, context = session(), st.query_params, get_script_run_ctx()
    token = parameters.get("s", parameters.get("open"))
    # Back, to the link that the work started from, only changes the page.
    came_back = token == state.link and context is not None and context.is_history_navigation
    # On a slow line the browser goes on sending a link after it was dropped, so each opens only once.
    arrival = token, "again" in parameters
    if token is not None and arrival != state.arrival and not came_back:
        state.arrival = arrival
        _open_link(state, token)
    elif token is None or state.link_state != _standing(state.workspace):
        if token is not None:
            parameters.clear()
        token, state.link_start = None, (None, False)
    state.address = token


def _standing(workspace: Workspace) -> object:
    return workspace.revision, workspace.choices, workspace.borrowed


def _open_link(state: Session, token: str) -> None:
    workspace, parameters = state.workspace, st.query_params
    replaces_own = any(map(workspace.is_own, SLOTS)) and is_saved() and not workspace.borrowed
    revision = workspace.revision
    try:
        if "s" in parameters:
            workspace.take(link.decode(token), saved_as=None)
        else:
            opening = openings.find(token)
            workspace.adopt({"instance": opening.instance}, opening.choices, saved_as=None)
    except InputError as error:
        state.complaint = f"This link could not be opened. {error}"
    else:
        step = parameters.get("step", "")
        start = int(step[:9]) if step.isascii() and step.isdigit() else None
        state.link, state.link_start = token, (start, "predict" in parameters)
        state.hint = _STILL_SAVED if replaces_own and workspace.revision != revision else None
    state.link_state = _standing(workspace)


def _take(entry: Mapping[str, Any], borrowed: bool = False) -> None:
    state = session()
    try:
        state.workspace.take(entry.get("content"), saved_as=None if borrowed else str(entry.get("id")))
    except InputError as error:
        state.complaint = f"The work saved in this browser could not be opened, and is left as it is. {error}"


def _greeted(message: Mapping[str, Any]) -> None:
    """The browser says what the tab was working on, at the start and after each lost connection."""
    state = session()
    if message.get("session") != state.id:
        return
    workspace, entry = state.workspace, message.get("entry")
    unsaved = None if state.greeted else message.get("unsaved")
    if unsaved and (earlier := _unsaved.get(str(unsaved))):
        own = earlier.workspace
        state.workspace = replace(
            own, graphs=dict(own.graphs), settings=dict(own.settings), graph_settings=dict(own.graph_settings)
        )
        state.link, state.link_state = earlier.link, earlier.link_state
    elif not state.greeted and isinstance(entry, dict):
        visit = entry.get("visit") or {}
        arrived = state.link if state.link != visit.get("link") else None
        if arrived and workspace.borrowed:
            state.hint = _STILL_SAVED if entry.get("slot", entry.get("own")) else None
        else:
            _take(entry, borrowed=bool(visit.get("borrowed")))
            workspace.settings, workspace.graph_settings = visit.get("settings", ({}, {}))
            if arrived:  # a link with no graph, whose choices go on top of the saved work
                workspace.take(link.decode(arrived), saved_as=None)
            state.link = arrived or visit.get("link")
            state.link_state = _standing(workspace) if state.address else None
    if unsaved and is_saved():
        state.complaint = _LOST
    state.greeted, state.unheard = True, dict(message.get("typed", {}))


def autosave() -> None:
    """Ask the browser for its saved work once, and from then on send it each change."""
    state = session()
    workspace = state.workspace
    settings = [
        {name: value for name, value in values.items() if isinstance(value, str | int | float)}
        for values in (workspace.settings, workspace.graph_settings)
    ]
    if not (saved := is_saved()):
        _unsaved[state.id] = state
    data = {
        "session": state.id,
        "waiting": not state.greeted,
        "cookie": _COOKIE,
        "workspace": workspace.id,
        "own": next(filter(workspace.is_own, SLOTS), None),
        "content": json.dumps(workspace.content()) if state.greeted and saved else None,
        "visit": {"borrowed": workspace.borrowed, "link": state.link, "settings": settings},
    }
    mount("keeping/component.js", "autosave-store", data, _greeted)


def is_restoring() -> bool:
    """Whether saved work is on its way, so that a page would show a graph that is about to be replaced."""
    return not session().greeted and st.context.cookies.get(_COOKIE) == "1"


def saved_work() -> None:
    """The list of graphs that this browser has saved."""
    state = session()

    def chosen(message: Mapping[str, Any]) -> None:
        if message.get("session") == state.id and isinstance(entry := message.get("entry"), dict):
            _take(entry)

    mount("keeping/shelf.js", "autosave-shelf", {"session": state.id, "open": state.workspace.id}, chosen)


def is_saved() -> bool:
    """Whether the workspace is small enough for the browser to keep."""
    return _elements(session().workspace, SLOTS) <= _MOST_SAVED_ELEMENTS
