"""Draw, generate or open a graph."""

import streamlit as st

from ssgviz.ui.browser.persistence import saved_work
from ssgviz.ui.session import workspace
from ssgviz.ui.shell import enter_shell
from ssgviz.ui.views.graph import drawing_view, generator_menu
from ssgviz.ui.widgets import controls
from ssgviz.ui.widgets.downloads import download_menu, instance_files
from ssgviz.ui.widgets.opening import open_file_button

enter_shell(__file__)
with controls.bar():
    controls.example_control()
    controls.problem_control()
    generator_menu()
    open_file_button()
    with st.popover("Saved", icon=":material/history:"):
        saved_work()
    download_menu(instance_files(workspace().instance))
drawing_view()
