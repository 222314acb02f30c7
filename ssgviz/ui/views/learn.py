"""Lessons and errata: a few sentences beside a live stage."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ssgviz.model.errors import InputError
from ssgviz.model.instance import graph_of
from ssgviz.model.numbers import to_number
from ssgviz.model.problems import PROBLEMS
from ssgviz.storage import link
from ssgviz.storage.workspace import content_of
from ssgviz.teaching.beats import Beat
from ssgviz.teaching.course import LESSONS, note
from ssgviz.teaching.demos import Demo, run
from ssgviz.teaching.errata import ERRATA, erratum_trace
from ssgviz.trace.packed import PackedTrace, pack
from ssgviz.ui.browser.persistence import link_parameters, share_link
from ssgviz.ui.browser.stage import below, stage
from ssgviz.ui.session import workspace
from ssgviz.ui.views.what_if import receive, turned, what_if
from ssgviz.ui.widgets import jobs
from ssgviz.ui.widgets.binding import segments, setting
from ssgviz.work import tasks

HEIGHT = below(6.8)
_IN_THE_EXPLORER = "Open in the explorer", ":material/open_in_new:"


def demo_link(demo: Demo, label: str, icon: str | None = None) -> None:
    """A link that opens a demo on its own page."""
    token = link.encode(content_of({demo.slot: demo.graph} if demo.slot else {}, demo.settings))
    st.page_link(f"pages/{demo.page}.py", label=label, icon=icon, query_params=link_parameters(token or ""))


def text_and_stage(text: str) -> tuple[DeltaGenerator, DeltaGenerator]:
    """Show some Markdown. Returns its column, and the column for the stage."""
    words, side = st.columns([1, 3])
    column = words.container(key="lesson")
    column.markdown(text, anchors=False)
    return column, side


def lesson_view(name: str, open_part: Callable[[str, int], None]) -> None:
    beats = LESSONS[name].beats
    number = min(max(0, workspace().choices.beat), len(beats) - 1)
    beat = beats[number]
    everything = [(each, i) for each, lesson in LESSONS.items() for i in range(len(lesson.beats))] + [
        ("map", 0)
    ]
    at = everything.index((name, number))
    place = f"{name}-{number}"
    demo = _as_turned(beat.demo, place)
    words, side = st.columns([1, 3])
    with words.container(key="lesson"):
        with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
            st.button(
                "Previous", key="beat-previous", disabled=not at, on_click=open_part, args=everything[at - 1]
            )
            st.caption(f"{number + 1} of {len(beats)}", width="content")
            onward = "Continue" if number + 1 < len(beats) else "Next part"
            st.button(onward, key="beat-next", type="primary", on_click=open_part, args=everything[at + 1])
        st.markdown(f"### {beat.title}\n\n{beat.text}", anchors=False)
        if demo != beat.demo:
            st.button(
                "Back to the lesson's numbers",
                icon=":material/undo:",
                on_click=workspace().choose,
                kwargs={"turned": ()},
            )
        demo_link(demo, *_IN_THE_EXPLORER)
    with side:
        _play(replace(beat, demo=demo), place)


def _turns(place: str) -> list[str]:
    """The reader's changes to one beat, each as "place name vertex value"."""
    return [each for each in workspace().choices.turned if each.startswith(f"{place} ")]


def _as_turned(demo: Demo, place: str) -> Demo:
    graph, choices = demo.graph, demo.choices
    for each in _turns(place):
        # A link may hold anything.
        with suppress(InputError, ValueError):
            _, name, vertex, value = each.split(" ", 3)
            graph, choices = turned(graph, choices, name, int(vertex), value)
    if (graph, choices) == (demo.graph, demo.choices):
        return demo
    changed = {name: getattr(choices, name) for name in ("k", "epsilon", "root")}
    return replace(demo, graph=graph, settings=demo.settings | changed)


def _turn(demo: Demo, place: str, name: str, vertex: int, value: str) -> None:
    turned(demo.graph, demo.choices, name, vertex, value)  # refuses a bad value
    knob = f"{place} {name} {vertex} "
    others = (each for each in _turns(place) if not each.startswith(knob))
    workspace().choose(turned=(*others, knob + value))


def _play(beat: Beat, place: str) -> None:
    space, demo = workspace(), beat.demo
    address, ids = share_link("learn", "", ("lesson", "beat", "attempt", "turned")), demo.graph.vertices

    def pick(vertices: set[int]) -> None:
        space.choose(attempt=tuple(v for i, v in enumerate(ids) if i in vertices))

    if beat.picture:
        chosen = {i for i, v in enumerate(ids) if v in space.choices.attempt}
        record = beat.picture(
            graph_of(demo.graph, needs_budget=False), PROBLEMS[demo.choices.problem], chosen
        )
        by_hand = len(record["steps"]) == 1
        stage(
            "stage-lesson",
            pack(record),
            record["title"],
            height=HEIGHT,
            link=address,
            on_pick=pick if by_hand else None,
        )
        return
    knobs = None
    if demo.page == "solve":
        solved = jobs.outcome("lesson", tasks.solve, demo.graph, demo.choices.request, patience=3)
        trace = solved.trace if solved else None
        if solved:
            offer, _ = what_if(demo.graph, demo.choices.request, solved.solution, place)
            knobs = offer, partial(receive, make=partial(_turn, demo, place))
    else:
        trace = _reduced(demo)
    if trace:
        # Two beats may share a run, and each must still open at its own step.
        own, start = replace(trace, id=f"{trace.id}-{place}"), beat.first_step(trace)
        stage("stage-lesson", own, trace.title, height=HEIGHT, link=address, start=start, what_if=knobs)


def _reduced(demo: Demo) -> PackedTrace | None:
    choices = demo.choices
    k = to_number(choices.reduction_k, "k")
    reduced = jobs.outcome(
        "lesson",
        tasks.reduce,
        choices.reduction,
        demo.graph,
        k,
        choices.variant,
        choices.time_limit,
        patience=3,
    )
    return reduced.trace if reduced else None


def errata_view() -> None:
    with text_and_stage(note("errata"))[1]:
        with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
            titles = {number: each.title for number, each in enumerate(ERRATA)}
            erratum = ERRATA[segments("Example", titles, setting("erratum", 0), label_visibility="collapsed")]
            demo_link(run("", erratum.witness, erratum.witness.problem, "tree-dp"), *_IN_THE_EXPLORER)
        headline, trace = erratum_trace(erratum)
        stage("stage-lesson", pack(trace), headline, height=below(9.8))
