"""Ties the workspace to the address bar and to the browser's autosave."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

import streamlit as st

from ssgviz.model.errors import InputError
from ssgviz.storage import link, openings
from ssgviz.storage.workspace import SLOTS, Workspace
from ssgviz.ui.browser.components import base_path, mount
from ssgviz.ui.session import session

_MOST_SAVED_ELEMENTS = 40_000  # vertices and arcs; about 2 MB of the 5 that browsers allow
_MOST_LINKED_ELEMENTS = 10_000
_STILL_SAVED = "Your own graph is kept under Graph, Saved."


def _elements(workspace: Workspace, slots: Iterable[str]) -> int:
    return sum(
        len(graph.weights) + len(graph.arcs) for slot, graph in workspace.graphs.items() if slot in slots
    )


def share_link(page: str, slot: str, choices: Iterable[str]) -> str:
    """The path and query of a link to a page with one graph and some choices; "" if that is too long."""
    workspace = session().workspace
    small = _elements(workspace, [slot]) <= _MOST_LINKED_ELEMENTS
    token = link.encode(workspace.content([slot], choices)) if small else None
    return f"{base_path()}{page}?s={token}" if token else ""


def follow_address() -> None:
    """Open a share link that has just arrived, and drop it from the address once the user moves on."""
    state, parameters = session(), st.query_params
    workspace, token = state.workspace, parameters.get("s", parameters.get("open"))
    if token is not None and token != state.link:
        state.hint = (
            _STILL_SAVED
            if any(map(workspace.is_own, SLOTS)) and is_saved() and not workspace.borrowed
            else None
        )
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
            state.link_start = (
                int(step[:9]) if step.isascii() and step.isdigit() else None,
                "predict" in parameters,
            )
        state.link, state.link_state = token, (workspace.revision, workspace.choices, workspace.borrowed)
    elif token is None or state.link_state != (workspace.revision, workspace.choices, workspace.borrowed):
        if token is not None:
            parameters.clear()
        state.link, state.link_start = None, (None, False)


def _restore(message: Mapping[str, Any], unasked: bool) -> None:
    state, entry = session(), message.get("entry")
    if message.get("session") != state.id or (unasked and state.greeted):
        return
    state.greeted = True
    if not isinstance(entry, dict):
        return
    if unasked and state.workspace.borrowed:
        state.hint = _STILL_SAVED if entry.get("own") else None
        return
    try:
        state.workspace.take(entry.get("content"), saved_as=str(entry.get("id")))
    except InputError as error:
        state.complaint = f"The work saved in this browser could not be opened, and is left as it is. {error}"


def autosave() -> None:
    """Ask the browser for its saved work once, and from then on send it each change."""
    state = session()
    workspace = state.workspace
    saving = state.greeted and is_saved() and not workspace.borrowed
    data = {
        "session": state.id,
        "waiting": not state.greeted,
        "workspace": workspace.id,
        "own": next(filter(workspace.is_own, SLOTS), None),
        "content": json.dumps(workspace.content()) if saving else None,
    }
    mount("autosave.js", "autosave-store", data, lambda message: _restore(message, unasked=True))


def saved_work() -> None:
    """The list of graphs that this browser has saved."""
    state = session()
    data = {"session": state.id, "shelf": True}
    mount("autosave.js", "autosave-shelf", data, lambda message: _restore(message, unasked=False))


def is_saved() -> bool:
    """Whether the workspace is small enough for the browser to keep."""
    return _elements(session().workspace, SLOTS) <= _MOST_SAVED_ELEMENTS
