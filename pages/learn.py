"""The course."""

from ssgviz.ui.shell import enter_shell
from ssgviz.ui.views.course import course_view

enter_shell(__file__)
course_view()
