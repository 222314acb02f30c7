"""The graph editor, from Python."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ssgviz.formats.instance_file import from_document
from ssgviz.model.errors import InputError
from ssgviz.model.instance import Instance
from ssgviz.model.limits import MAX_DRAWN_VERTICES
from ssgviz.storage.workspace import browser_document, example_titles
from ssgviz.ui.browser.components import mount
from ssgviz.ui.browser.text_pane import TextPane, laid_out
from ssgviz.ui.session import session

_OWN_TITLE = "My graph"


def editor(slot: str, height: str) -> None:
    """Edit one of the workspace's graphs."""
    state, directed = session(), slot != "undirected"
    workspace = state.workspace
    pane: TextPane | None = None
    if slot == "instance":
        pane = workspace.graph_settings.setdefault("text pane", TextPane())

    def tidied(graph: Instance) -> Instance:
        return pane.tidied(graph) if pane else laid_out(graph, directed)

    def shown() -> Instance:
        instance = workspace.graphs[slot]
        if len(instance.positions) < len(instance.weights):
            instance = tidied(instance)
        if instance.title in ("", *example_titles()):
            # The drawing comes back only once it is edited, and then it is no longer the example.
            instance = replace(instance, title=_OWN_TITLE)
        return instance

    def received(message: Mapping[str, Any]) -> None:
        if message.get("revision") != workspace.revision:
            return
        try:
            drawn = from_document(message.get("drawing"))
        except InputError as error:
            state.complaint = f"The last edit cannot be used; undo it. {error}"
            return
        state.complaint = None
        tidy, current = bool(message.get("tidy")), shown()
        if pane and isinstance(text := message.get("text"), str):
            # The browser's drawing lags behind its text, and counts only for an edit that never arrived.
            drawn = pane.take(text, drawn if message.get("edited") else current)
        # A remark, a half-written line or another budget leaves an example what it is.
        if not tidy and (drawn, drawn.vertices) == (replace(current, budget=drawn.budget), current.vertices):
            if drawn.budget == current.budget:
                return
            drawn = replace(workspace.graphs[slot], budget=drawn.budget)
        workspace.edit(slot, tidied(drawn) if tidy else drawn, in_editor=not tidy)

    revision, instance = workspace.revision, shown()
    data = {
        "drawing": browser_document(instance),
        "revision": revision,
        "slot": slot,
        "workspace": workspace.id,
        "directed": directed,
        "weighted": directed,
        "budgeted": directed,
        "height": height,
        "most": MAX_DRAWN_VERTICES,
    }
    if pane:
        pane.follow(instance)
        answered = state.messages.get(f"editor-{slot}")
        seen = answered.get("number", 0) if isinstance(answered, dict) else 0
        data["typing"] = {"text": pane.text, "faults": pane.faults, "seen": seen}
    mount("editor/component.js", f"editor-{slot}", data, received)
