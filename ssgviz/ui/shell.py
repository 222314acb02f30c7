"""Navigation, and what every page shares."""

from contextvars import ContextVar
from pathlib import Path

import streamlit as st

from ssgviz.ui.browser.assets import STAGE_STYLES, STATIC, styles
from ssgviz.ui.browser.persistence import autosave, follow_address, is_restoring
from ssgviz.ui.session import collect_input, session
from ssgviz.ui.widgets.jobs import cancel_unwanted
from ssgviz.ui.widgets.text import plain

_PAGES = {
    "solve": ("Solve", "play_circle"),
    "graph": ("Graph", "draw"),
    "check": ("Check", "rule"),
    "reductions": ("Reductions", "conversion_path"),
    "compare": ("Compare", "bar_chart"),
    "learn": ("Learn", "school"),
}
_ABOUT = "ssgviz explores *Subset Sum Problems With Digraph Constraints*, by Gourvès, Monnot and Tlilane."
_inside = ContextVar("inside", default=False)


def run_app(app_file: str | Path) -> None:
    logo = str(STATIC / "logo.svg")
    # The About entry keeps Streamlit's menu, which holds the switch between light and dark.
    st.set_page_config(page_icon=logo, layout="wide", menu_items={"About": _ABOUT})
    folder = Path(app_file).parent / "pages"
    pages = [
        st.Page(folder / f"{name}.py", title=title, icon=f":material/{icon}:", default=name == "solve")
        for name, (title, icon) in _PAGES.items()
    ]
    page = st.navigation(pages, position="top")
    st.set_page_config(page_title=f"{page.title} · ssgviz")
    st.logo(logo)
    st.html(f"<style>{styles('page', 'teaching', 'phone', *STAGE_STYLES, 'editor')}</style>")
    collect_input()
    follow_address()
    with st.container(key="autosave"):
        autosave()
    if is_restoring():
        return
    _speak()
    session().wanted_jobs.clear()
    inside = _inside.set(True)
    try:
        page.run()
    finally:
        _inside.reset(inside)
    session().unheard.clear()
    session().job_ended = False
    cancel_unwanted()


def enter_shell(page_file: str) -> None:
    """On a cold server, a deep link runs its page without app.py. This runs the app in its place."""
    if not _inside.get():
        run_app(Path(page_file).parents[1] / "app.py")
        st.stop()


def _speak() -> None:
    # Always the same slot, so that the page's own elements keep their places.
    state, slot = session(), st.empty()
    if state.complaint:
        with slot.container(horizontal=True, vertical_alignment="center", key="complaint"):
            st.error(plain(state.complaint), icon=":material/error:")
            st.button("Dismiss", on_click=setattr, args=(state, "complaint", None))
    if state.hint:
        st.toast(state.hint)
        state.hint = None
