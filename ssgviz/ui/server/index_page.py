"""Tells Streamlit's front end where its server is."""

from collections.abc import Collection
from pathlib import Path

import streamlit as st
from starlette.responses import HTMLResponse
from starlette.types import ASGIApp, Receive, Scope, Send

_HINT = '<script>window.__streamlit = { BACKEND_BASE_URL: new URL(".", location.href).href };</script>'


class DeepLinks:
    """Opened at /graph, the front end first guesses that /graph is the server's root, and logs two 404s.

    This middleware serves such pages with the answer already in them.
    """

    def __init__(self, app: ASGIApp, pages: Collection[str]) -> None:
        self._app = app
        base = st.get_option("server.baseUrlPath").strip("/")
        self._paths = {f"/{base}/{page}".replace("//", "/") for page in pages}
        index = (Path(st.__file__).parent / "static" / "index.html").read_text("utf-8")
        self._page = index.replace("<title>Streamlit</title>", f"<title>ssgviz</title>{_HINT}")

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http" and scope["method"] == "GET" and scope["path"] in self._paths:
            await HTMLResponse(self._page, headers={"Cache-Control": "no-cache"})(scope, receive, send)
        else:
            await self._app(scope, receive, send)
