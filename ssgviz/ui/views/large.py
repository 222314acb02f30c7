"""An instance too large to draw: a summary, a sortable table, and the neighbourhood of one vertex."""

from collections.abc import Set

import streamlit as st

from ssgviz.debugger.neighbourhood import neighbourhood
from ssgviz.model.errors import InputError
from ssgviz.model.instance import indices_of
from ssgviz.model.limits import MAX_DRAWN_ARCS, MAX_DRAWN_VERTICES
from ssgviz.model.wording import count
from ssgviz.trace.packed import pack
from ssgviz.ui.browser.persistence import is_saved
from ssgviz.ui.browser.stage import below, stage
from ssgviz.ui.session import current_graph, workspace
from ssgviz.ui.widgets.binding import setting, text
from ssgviz.ui.widgets.text import plain

_EXACT_IN_A_FLOAT = 2**53


def large_view(chosen: Set[str] | None = None) -> None:
    instance = workspace().instance
    graph, ids = current_graph(), instance.vertices
    facts = [
        count(graph.n, "vertex", "vertices"),
        count(len(graph.arcs), "arc"),
        f"total weight {graph.text(graph.total)}",
    ]
    facts += [] if chosen is None else [f"{len(chosen):,} chosen"]
    st.caption(
        f"{', '.join(facts)}. Drawing and stepping stop at {MAX_DRAWN_VERTICES} vertices "
        f"or {MAX_DRAWN_ARCS:,} arcs."
        + ("" if is_saved() else " It is too large for the browser's autosave; use Download to keep it.")
    )
    table, drawing = st.columns([2, 3])
    with table:
        numeric = max(graph.weights) < _EXACT_IN_A_FLOAT
        columns: dict[str, object] = {
            "vertex": list(graph.names),
            "weight": [float(w) if numeric else str(w) for w in instance.weights.values()],
            "needs": list(map(len, graph.successors)),
            "needed by": list(map(len, graph.predecessors)),
        }
        if chosen is not None:
            columns["chosen"] = [v in chosen for v in ids]
        selection = st.dataframe(
            columns, hide_index=True, height=440, on_select="rerun", selection_mode="single-row"
        )
    with drawing:
        typed = text(
            "Neighbourhood of",
            setting("centre", "", of_graph=True),
            placeholder="Select a row, or type a vertex's name",
        )
        try:
            [centre] = (
                indices_of(instance, [typed.strip()])
                if typed.strip()
                else selection["selection"]["rows"] or [0]
            )
        except InputError as error:
            st.warning(plain(str(error)))
            return
        trace = neighbourhood(graph, centre, indices_of(instance, chosen or ()))
        stage("stage-neighbourhood", pack(trace), graph.names[centre], height=below(23))
