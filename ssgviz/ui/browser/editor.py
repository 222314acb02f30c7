"""The graph editor, from Python."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ssgviz.formats.instance_file import from_document
from ssgviz.layout.tidy import tidy_layout
from ssgviz.model.errors import InputError
from ssgviz.model.instance import Instance, graph_of
from ssgviz.model.limits import MAX_DRAWN_VERTICES
from ssgviz.storage.workspace import browser_document, example_titles
from ssgviz.ui.browser.components import mount
from ssgviz.ui.session import session

_OWN_TITLE = "My graph"


def _laid_out(instance: Instance, directed: bool) -> Instance:
    points = tidy_layout(graph_of(instance, needs_budget=False), directed)
    return replace(
        instance,
        positions={v: (round(x), round(y)) for v, (x, y) in zip(instance.weights, points, strict=True)},
    )


def editor(slot: str, height: str) -> None:
    """Edit one of the workspace's graphs."""
    state, directed = session(), slot != "undirected"
    workspace = state.workspace

    def received(message: Mapping[str, Any]) -> None:
        if message.get("revision") != workspace.revision:
            return
        try:
            drawn = from_document(message.get("drawing"))
        except InputError as error:
            state.complaint = f"The last edit cannot be used; undo it. {error}"
            return
        state.complaint = None
        tidy = bool(message.get("tidy"))
        workspace.edit(slot, _laid_out(drawn, directed) if tidy else drawn, in_editor=not tidy)

    revision, instance = workspace.revision, workspace.graphs[slot]
    if len(instance.positions) < len(instance.weights):
        instance = _laid_out(instance, directed)
    if instance.title in ("", *example_titles()):
        # The drawing comes back only once it is edited, and then it is no longer the example.
        instance = replace(instance, title=_OWN_TITLE)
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
    mount("editor/component.js", f"editor-{slot}", data, received)
