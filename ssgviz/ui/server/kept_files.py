"""Serves scripts, styles and fonts from memory, compressed once. Addresses change with the content."""

import asyncio
import gzip
import posixpath
from typing import NamedTuple

from starlette.datastructures import Headers
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from ssgviz.ui.server.index_page import base_path

_HEADERS = {"Cache-Control": "public, max-age=31536000, immutable", "Vary": "Accept-Encoding"}


class _File(NamedTuple):
    plain: Response
    packed: Response


class KeptFiles:
    """Streamlit answers the first request for a file, so it alone decides what may be served."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        self._folders = tuple(base_path() + folder for folder in ("static/", "component/"))
        self._files: dict[str, asyncio.Task[_File | None]] = {}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http" and scope["method"] == "GET" and (file := await self._file(scope)):
            packed = "gzip" in Headers(scope=scope).get("accept-encoding", "")
            await (file.packed if packed else file.plain)(scope, receive, send)
        else:
            await self._app(scope, receive, send)

    async def _file(self, scope: Scope) -> _File | None:
        path: str = scope["path"]
        # One entry a file, however its address is spelled.
        if not path.startswith(self._folders) or path != posixpath.normpath(path):
            return None
        if (key := path.lower()) not in self._files:
            self._files[key] = asyncio.create_task(self._fetch(scope))
        file = None
        try:
            return (file := await self._files[key])
        finally:
            if file is None:
                self._files.pop(key, None)

    async def _fetch(self, scope: Scope) -> _File | None:
        answer: list[Message] = []

        async def keep(message: Message) -> None:
            answer.append(message)

        await self._app({**scope, "headers": [], "extensions": {}}, asyncio.Queue[Message]().get, keep)
        kind = Headers(raw=answer[0]["headers"]).get("content-type", "")
        # For a file that does not exist, Streamlit may send its page.
        if answer[0]["status"] != 200 or kind.startswith("text/html"):
            return None
        body = b"".join(message["body"] for message in answer[1:])
        plain, small = Response(body, 200, _HEADERS, kind), await asyncio.to_thread(gzip.compress, body, 6)
        packed = Response(small, 200, _HEADERS | {"Content-Encoding": "gzip"}, kind)
        return _File(plain, packed if len(small) < 0.9 * len(body) else plain)
