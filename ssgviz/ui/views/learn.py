"""Lessons and errata: a text beside a live stage."""

from collections.abc import Sequence

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ssgviz.model.numbers import to_number
from ssgviz.storage import link
from ssgviz.storage.workspace import content_of
from ssgviz.teaching.course import LESSONS, text_of
from ssgviz.teaching.demos import Demo
from ssgviz.teaching.errata import ERRATA, erratum_trace
from ssgviz.trace.packed import pack
from ssgviz.ui.browser.headlines import solution_headline
from ssgviz.ui.browser.stage import below, stage
from ssgviz.ui.widgets import jobs
from ssgviz.work import tasks

HEIGHT = below(9.4)
_LAST_STEP = 10**9


def demo_link(demo: Demo, label: str, icon: str | None = None) -> None:
    """A link that opens a demo in the full explorer."""
    token = link.encode(content_of({demo.slot: demo.graph}, demo.settings))
    st.page_link(f"pages/{demo.page}.py", label=label, icon=icon, query_params={"s": token or ""})


def text_and_stage(name: str) -> tuple[DeltaGenerator, DeltaGenerator]:
    """Show a lesson's text. Returns its column, and the column for the stage."""
    text, side = st.columns([1, 2.15])
    column = text.container(key="lesson")
    column.markdown(text_of(name), anchors=False)
    return column, side


def _pick(name: str, labels: Sequence[str]) -> int:
    picked = st.pills(
        "Example", labels, default=labels[0], required=True, key=f"demo-{name}", label_visibility="collapsed"
    )
    return labels.index(picked)


def lesson_view(name: str) -> None:
    lesson = LESSONS[name]
    with text_and_stage(name)[1]:
        with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
            demo = lesson.demos[_pick(name, [demo.label for demo in lesson.demos])]
            demo_link(demo, "Open in the explorer", ":material/open_in_new:")
        choices = demo.choices
        if demo.page == "solve":
            solved = jobs.outcome("lesson", tasks.solve, demo.graph, choices.request, patience=3)
            if solved and solved.trace:
                start = _LAST_STEP if lesson.from_the_end else None
                stage(
                    "stage-lesson",
                    solved.trace,
                    solution_headline(solved.solution),
                    height=HEIGHT,
                    start=start,
                )
            return
        k = to_number(choices.reduction_k, "k")
        reduced = jobs.outcome(
            "lesson", tasks.reduce, choices.reduction, demo.graph, k, False, choices.time_limit, patience=3
        )
        if reduced and reduced.trace:
            stage("stage-lesson", reduced.trace, reduced.trace.title, height=HEIGHT)


def errata_view() -> None:
    with text_and_stage("errata")[1]:
        with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
            erratum = ERRATA[_pick("errata", [each.title for each in ERRATA])]
            settings = {"problem": erratum.witness.problem, "algorithm": "tree-dp"}
            demo_link(
                Demo("", "solve", "instance", erratum.witness, settings),
                "Open in the explorer",
                ":material/open_in_new:",
            )
        headline, trace = erratum_trace(erratum)
        stage("stage-lesson", pack(trace), headline, height=HEIGHT)
