"""The Streamlit entry point."""

from ssgviz.ui.shell import run_app

run_app(__file__)
