"""Solve and step."""

import streamlit as st

from ssgviz.algorithms.registry import ALGORITHMS
from ssgviz.ui.session import workspace
from ssgviz.ui.shell import enter_shell
from ssgviz.ui.views.solve import introduction, run_view
from ssgviz.ui.widgets import controls
from ssgviz.ui.widgets.downloads import download_menu
from ssgviz.ui.widgets.opening import gallery_button, open_file_button

enter_shell(__file__)
with controls.bar():
    controls.instance_controls()
    controls.algorithm_control()
    controls.parameter_control(ALGORITHMS[workspace().choices.algorithm].parameter)
    gallery_button()
    open_file_button()
    menu = st.container(width="content")
introduction()
files = run_view()
with menu:
    download_menu(files)
