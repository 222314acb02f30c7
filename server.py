"""app.py as an ASGI application, which is what the ssgviz command serves."""

from pathlib import Path

import streamlit as st
from starlette.middleware import Middleware

from ssgviz.ui.server.index_page import IndexPage
from ssgviz.ui.server.kept_files import KeptFiles

_FOLDER = Path(__file__).parent
_PAGES = [page.stem for page in (_FOLDER / "pages").glob("*.py")]

app = st.App(_FOLDER / "app.py", middleware=[Middleware(KeptFiles), Middleware(IndexPage, pages=_PAGES)])
