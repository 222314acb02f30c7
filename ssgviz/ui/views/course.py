"""The parts of the Learn page."""

import streamlit as st

from ssgviz.teaching.course import LESSONS
from ssgviz.ui.session import workspace
from ssgviz.ui.views.challenge import challenge_view
from ssgviz.ui.views.learn import errata_view, lesson_view
from ssgviz.ui.views.results import map_view
from ssgviz.ui.widgets.binding import Binding, segments

_EXTRAS = {
    "map": ("Map of results", map_view),
    "errata": ("Printed recurrences", errata_view),
    "challenge": ("Beat the algorithm", challenge_view),
}


def open_part(name: str, beat: int = 0) -> None:
    workspace().choose(lesson=name, beat=beat, attempt=())


def course_view() -> None:
    names = {name: f"{number} {lesson.title}" for number, (name, lesson) in enumerate(LESSONS.items(), 1)}
    names |= {name: title for name, (title, _) in _EXTRAS.items()}
    with st.container(key="parts"):
        current = Binding("lesson-part", workspace().choices.lesson, open_part)
        part = segments("Part", names, current, label_visibility="collapsed")
    if part in LESSONS:
        lesson_view(part, open_part)
    else:
        _EXTRAS[part][1]()
