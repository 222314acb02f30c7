"""Serves Streamlit's page with two scripts of our own in its head."""

from collections.abc import Collection
from pathlib import Path

import streamlit as st
from starlette.responses import HTMLResponse
from starlette.types import ASGIApp, Receive, Scope, Send

from ssgviz.ui.browser.assets import STATIC

# Opened at /graph, the front end would first guess that /graph is the server's root, and log two 404s.
_WHERE = 'window.__streamlit = { BACKEND_BASE_URL: new URL(".", location.href).href };'


def base_path() -> str:
    """The app's path on this server, with a slash at each end. A proxy may show it under another."""
    return f"/{st.get_option('server.baseUrlPath').strip('/')}/".replace("//", "/")


class IndexPage:
    def __init__(self, app: ASGIApp, pages: Collection[str]) -> None:
        self._app = app
        self._paths = {base_path() + page for page in ("", *pages)}
        index = (Path(st.__file__).parent / "static" / "index.html").read_text("utf-8")
        scripts = f"<script>{(STATIC / 'too-old.js').read_text('utf-8')}</script><script>{_WHERE}</script>"
        self._page = index.replace("<title>Streamlit</title>", f"<title>ssgviz</title>{scripts}")

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http" and scope["method"] == "GET" and scope["path"] in self._paths:
            await HTMLResponse(self._page, headers={"Cache-Control": "no-cache"})(scope, receive, send)
        else:
            await self._app(scope, receive, send)
