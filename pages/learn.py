"""The course."""

from functools import partial

import streamlit as st

from ssgviz.teaching.course import LESSONS
from ssgviz.ui.session import workspace
from ssgviz.ui.shell import enter_shell
from ssgviz.ui.views.challenge import challenge_view
from ssgviz.ui.views.learn import errata_view, lesson_view
from ssgviz.ui.views.results import map_view
from ssgviz.ui.widgets.controls import bound

enter_shell(__file__)
PARTS = {name: (lesson.title, partial(lesson_view, name)) for name, lesson in LESSONS.items()} | {
    "map": ("Map of results", partial(map_view)),
    "errata": ("Printed recurrences", partial(errata_view)),
    "challenge": ("Beat the algorithm", partial(challenge_view)),
}
part = workspace().choices.lesson if workspace().choices.lesson in PARTS else "problems"
st.segmented_control(
    "Part",
    list(PARTS),
    format_func=lambda name: PARTS[name][0],
    required=True,
    label_visibility="collapsed",
    **bound("lesson-part", part, lambda name: workspace().choose(lesson=name)),
)
PARTS[part][1]()
