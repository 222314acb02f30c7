"""The map of results."""

import streamlit as st

from ssgviz.model.problems import PROBLEMS
from ssgviz.teaching.course import note
from ssgviz.teaching.results import MAP, STATEMENTS
from ssgviz.ui.views.learn import demo_link

_WIDTHS = [0.55, 1, 1, 1, 1]


def map_view() -> None:
    st.caption(
        "Each entry is a link that runs its algorithm or reduction. ✦ marks a result that "
        "goes beyond the paper; the arguments are below."
    )
    with st.container(key="map", gap=None):
        for column, problem in zip(st.columns(_WIDTHS)[1:], PROBLEMS.values(), strict=True):
            column.markdown(f"**{problem.name}**")
        for graph_class, cells in MAP.items():
            name, *columns = st.columns(_WIDTHS, gap="small")
            name.markdown(f"**{graph_class}**")
            for column, entries in zip(columns, cells, strict=True):
                with column, st.container(gap=None):
                    for entry in entries:
                        demo_link(entry.demo, f"**{entry.claim}**{' ✦' * entry.beyond} · {entry.demo.label}")
    statements, beyond = st.columns(2, gap="large")
    with statements:
        st.subheader("The paper's statements", anchor=False)
        with st.container(key="statements", gap=None):
            for entry in STATEMENTS:
                demo_link(entry.demo, f"**{entry.demo.label}.** {entry.claim}")
    with beyond:
        st.subheader("✦ Beyond the paper", anchor=False)
        st.markdown(note("beyond"))
