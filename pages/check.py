"""Debug a solution."""

import streamlit as st

from ssgviz.ui import controls
from ssgviz.ui.downloads import download_menu, instance_files
from ssgviz.ui.opening import open_file_button
from ssgviz.ui.session import workspace
from ssgviz.ui.shell import enter_shell
from ssgviz.ui.views.check import debugger_view, set_field

enter_shell(__file__)
with st.container(horizontal=True, vertical_alignment="bottom"):
    controls.instance_controls()
    set_field()
    open_file_button()
    download_menu(instance_files(workspace().instance))
debugger_view()
