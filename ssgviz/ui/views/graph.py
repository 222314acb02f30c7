"""Draw, generate and inspect the current graph."""

import streamlit as st

from ssgviz.algorithms.registry import ALGORITHMS
from ssgviz.algorithms.running.control import Control
from ssgviz.model.errors import InputError
from ssgviz.model.generators import FAMILIES, generate
from ssgviz.model.limits import MAX_VERTICES, drawable
from ssgviz.model.problems import PROBLEMS
from ssgviz.model.wording import count
from ssgviz.ui.browser.editor import editor
from ssgviz.ui.browser.stage import below
from ssgviz.ui.session import session, workspace
from ssgviz.ui.views.large import large_view
from ssgviz.ui.widgets import jobs
from ssgviz.ui.widgets.binding import number, segments, setting
from ssgviz.ui.widgets.opening import open_instance
from ssgviz.ui.widgets.text import plain
from ssgviz.work import tasks

_MOST_SURVEYED_AT_ONCE = 150


def generator_menu() -> None:
    with st.popover("Generate", icon=":material/casino:"):
        family = segments("Family", {name: name for name in FAMILIES}, setting("family", None), wrap=True)
        with st.container(horizontal=True):
            n = number("Vertices", setting("vertices", 10), 1, MAX_VERTICES, width=140)
            seed = number("Seed", setting("seed", 1), 0, 10**9, width=140)
        with st.container(horizontal=True):
            heaviest = number("Largest weight", setting("heaviest", 9), 1, 10**12, width=140)
            density = number(
                "Arcs a vertex",
                setting("density", 1.5),
                0.0,
                20.0,
                step=0.5,
                help="For DAGs and digraphs",
                width=140,
            )
        if st.button("Generate graph", type="primary"):
            try:
                open_instance(generate(family, n, seed, max_weight=heaviest, density=density))
            except InputError as error:
                session().complaint = str(error)
            st.rerun()


def drawing_view() -> None:
    instance = workspace().instance
    canvas, side = st.columns([11, 2])
    with canvas:
        if drawable(len(instance.weights), len(instance.arcs)):
            editor("instance", below(8.4))
        else:
            large_view()
    with side:
        _survey()


def _survey() -> None:
    instance, choices = workspace().instance, workspace().choices
    survey: tasks.Survey | None
    # A small graph changes at every key, and takes less time to survey than to send to a worker.
    if len(instance.weights) + len(instance.arcs) <= _MOST_SURVEYED_AT_ONCE:
        survey = tasks.survey(instance, choices.request, Control())
    else:
        survey = jobs.outcome("survey", tasks.survey, instance, choices.request)
    if survey is None:
        return
    size = f"{count(len(instance.weights), 'vertex', 'vertices')}, {count(len(instance.arcs), 'arc')}"
    with st.container(key="survey", gap="xsmall"):
        st.markdown(f"**{survey.graph_class[0].upper()}{survey.graph_class[1:]}**  \n{size}")
        st.caption(f"Solve {PROBLEMS[choices.problem].name} with")
        with st.container(horizontal=True, gap="xsmall"):
            for name, obstacle in survey.obstacles.items():
                if obstacle is None and st.button(
                    ALGORITHMS[name].name, type="primary" if name == "auto" else "secondary"
                ):
                    workspace().choose(algorithm=name)
                    st.switch_page("pages/solve.py")
        for name, obstacle in survey.obstacles.items():
            if obstacle:
                st.caption(f"**Not {ALGORITHMS[name].name}.** {plain(obstacle)}")
