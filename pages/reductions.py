"""Step through a reduction."""

import streamlit as st

from ssgviz.ui.shell import enter_shell
from ssgviz.ui.views.reductions import reduction_view, source_controls
from ssgviz.ui.widgets import controls
from ssgviz.ui.widgets.downloads import download_menu

enter_shell(__file__)
with controls.bar():
    source_controls()
    menu = st.container(width="content")
files = reduction_view()
with menu:
    download_menu(files)
