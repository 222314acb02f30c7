"""A visitor without a browser: it fetches the files that a browser would, and speaks Streamlit's protocol."""

import asyncio
import json
import re
import time

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect

CONNECTIONS = 6  # as many as a browser opens to one host


async def fetch(server, paths):
    queue = list(reversed(paths))

    async def connection():
        reader, writer = await asyncio.open_connection("127.0.0.1", server.port, limit=1 << 22)
        while queue:
            request = f"GET {queue.pop()} HTTP/1.1\r\nHost: 127.0.0.1:{server.port}\r\n"
            writer.write(f"{request}Accept-Encoding: gzip, deflate\r\n\r\n".encode())
            head = await reader.readuntil(b"\r\n\r\n")
            assert head.startswith(b"HTTP/1.1 200"), (request, head)
            await reader.readexactly(int(re.search(rb"(?i)content-length: (\d+)", head)[1]))
        writer.close()

    await asyncio.gather(*(connection() for _ in range(min(CONNECTIONS, len(queue)))))


class Client:
    """One tab with an empty cache. `parts` is what the last run drew: components by key, widgets by label.

    `files` lists, by page, what a browser asks for when it first gets there.
    """

    def __init__(self, server, files):
        self.server, self.files, self.socket = server, dict(files), None
        self.waits, self.page, self.query, self.parts = [], "", "", {}

    async def open(self, query):
        """Follow a link, timed until its result is there."""
        began, self.query = time.perf_counter(), query
        await fetch(self.server, self.files.pop("", []))
        address = f"ws://127.0.0.1:{self.server.port}/_stcore/stream"
        self.socket = await connect(
            address, subprotocols=["streamlit"], max_size=None, proxy=None, open_timeout=120
        )
        await self.run()
        store = self.parts["autosave-store"]
        await self.act(self.message_to("autosave-store", session=store["session"]), began)

    async def act(self, widget=None, began=None):
        """One action, timed until its result is there. Like the page, it polls while work is queued."""
        began = began or time.perf_counter()
        await self.run(widget)
        await fetch(self.server, self.files.pop(self.page, []))
        while "progress" in self.parts:
            await asyncio.sleep(0.4)
            await self.run()
        self.waits.append(time.perf_counter() - began)

    async def go(self, page):
        self.page, self.query = page, ""
        await self.act()

    async def run(self, widget=None):
        message = BackMsg()
        message.rerun_script.page_name, message.rerun_script.query_string = self.page, self.query
        if widget:
            message.rerun_script.widget_states.widgets.add(**widget)
        await self.socket.send(message.SerializeToString())
        self.parts = {}
        while True:
            answer = ForwardMsg.FromString(await asyncio.wait_for(self.socket.recv(), 120))
            if answer.WhichOneof("type") == "script_finished":
                if answer.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN:
                    return
                self.parts = {}
            if answer.WhichOneof("type") == "page_info_changed":
                self.query = answer.page_info_changed.query_string
            element = answer.delta.new_element
            kind = element.WhichOneof("type")
            assert kind not in ("exception", "alert"), element
            if kind == "bidi_component":
                data = json.loads(element.bidi_component.json)
                self.parts[data["name"]] = data | {"widget": element.bidi_component.id}
            elif kind in ("selectbox", "number_input"):
                self.parts[getattr(element, kind).label] = getattr(element, kind).id
            elif kind == "progress":
                self.parts[kind] = True

    def message_to(self, key, **message):
        return {"id": self.parts[key]["widget"], "json_value": json.dumps({"message": message})}
