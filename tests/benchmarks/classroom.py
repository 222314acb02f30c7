"""Thirty visitors at once on one server, while one of them runs a hard solve.

Thirty browsers would measure this machine's Chromium, so each visitor speaks Streamlit's own protocol.
"""

import asyncio
import json
import random
import time
from statistics import median

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect

import ssgviz
from ssgviz.examples import GALLERY
from ssgviz.formats.instance_file import from_document
from ssgviz.model.generators import generate
from ssgviz.storage import link
from ssgviz.storage.workspace import content_of
from tests.benchmarks.page import publish
from tests.browser.harness import Server

VISITORS, ROUNDS = 30, 3
THINKING_SECONDS = (1, 3)
EXACT = [example for example in GALLERY.values() if example.algorithm not in ("ptas", "fptas")]


class Client:
    """One session. `parts` holds what the last run drew: components by key, and widgets by label."""

    def __init__(self, socket):
        self.socket, self.waits, self.page, self.parts = socket, [], "", {}

    async def run(self, query="", **widget):
        message = BackMsg()
        message.rerun_script.page_name, message.rerun_script.query_string = self.page, query
        if widget:
            message.rerun_script.widget_states.widgets.add(**widget)
        await self.socket.send(message.SerializeToString())
        self.parts = {}
        while True:
            answer = ForwardMsg.FromString(await asyncio.wait_for(self.socket.recv(), 120))
            if answer.WhichOneof("type") == "script_finished":
                return
            element = answer.delta.new_element
            kind = element.WhichOneof("type")
            assert kind not in ("exception", "alert"), element
            if kind == "bidi_component":
                data = json.loads(element.bidi_component.json)
                self.parts[data["name"]] = data | {"widget": element.bidi_component.id}
            elif kind in ("selectbox", "progress"):
                self.parts[element.selectbox.label or "progress"] = element.selectbox.id

    async def act(self, **arguments):
        """One action, timed until its result is there. Like the page, it polls while work is queued."""
        began = time.perf_counter()
        await self.run(**arguments)
        while "progress" in self.parts:
            await asyncio.sleep(0.4)
            await self.run()
        self.waits.append(time.perf_counter() - began)

    def message_to(self, key, **message):
        return {"id": self.parts[key]["widget"], "json_value": json.dumps({"message": message})}


def session(server):
    return connect(
        f"ws://127.0.0.1:{server.port}/_stcore/stream",
        subprotocols=["streamlit"],
        max_size=None,
        proxy=None,
        open_timeout=120,
    )


async def student(server, number):
    """Loads the app, then picks an example, edits it and solves it. Returns the waits and the answers."""
    rng, answers = random.Random(number), []

    async def think():
        await asyncio.sleep(rng.uniform(*THINKING_SECONDS))

    async with session(server) as socket:
        client = Client(socket)
        await client.act()
        await client.run(
            **client.message_to("autosave-store", session=client.parts["autosave-store"]["session"])
        )
        for turn in range(ROUNDS):
            await think()
            example = rng.choice([each for each in EXACT if each.algorithm != "uniform"])
            await client.act(id=client.parts["Example"], string_value=example.instance.title)
            await think()
            client.page = "graph"
            await client.act()
            await think()
            editor, mark = client.parts["editor-instance"], f"visitor {number}, turn {turn}"
            editor["drawing"]["nodes"][0] |= {"label": mark, "weight": str(rng.randint(1, 9))}
            await client.act(
                **client.message_to("editor-instance", drawing=editor["drawing"], revision=editor["revision"])
            )
            await think()
            client.page = ""
            await client.act()
            answers.append((mark, editor["drawing"], client.parts["stage-solve"]))
        return client.waits, answers


async def hard_solve(server, finished):
    """CP-SAT on both cores, on an instance that it does not finish, for as long as the class lasts."""
    hard = generate("DAG", 100, 1, max_weight=10**15)
    choices = {"problem": "ssg", "algorithm": "cp-sat", "time_limit": 600}
    query = f"s={link.encode(content_of({'instance': hard}, choices))}"
    async with session(server) as socket:
        client = Client(socket)
        while not finished.is_set():
            await client.run(query)
            assert "progress" in client.parts, "the hard solve should outlast the class"
            await asyncio.sleep(0.4)


async def lesson(server, numbers, hard):
    finished, peak = asyncio.Event(), 0
    background = asyncio.create_task(hard_solve(server, finished) if hard else finished.wait())
    await asyncio.sleep(3 * hard)
    students = asyncio.gather(*(student(server, number) for number in numbers))
    while not students.done():
        peak = max(peak, sum(process.memory_info().rss for process in server.processes()))
        await asyncio.wait([students], timeout=0.25)
    finished.set()
    await background
    for mark, drawing, stage in (answer for _, answers in students.result() for answer in answers):
        assert json.loads(stage["trace"])["scenes"][0]["nodes"][0]["name"] == mark, "state was mixed up"
        assert stage["headline"] == f"Optimum {ssgviz.solve(from_document(drawing)).weight}"
    return sorted(wait for waits, _ in students.result() for wait in waits), peak


def main():
    lines = [
        "| visitors | actions | median wait | 95th percentile | longest | peak memory |",
        "|---|---|---|---|---|---|",
    ]
    with Server() as server:
        asyncio.run(lesson(server, [0], hard=False))  # warms the server up
        for name, numbers, hard in (
            ("one", [1], False),
            (f"{VISITORS}, and one hard solve", range(2, VISITORS + 2), True),
        ):
            waits, peak = asyncio.run(lesson(server, numbers, hard))
            figures = (median(waits), waits[round(0.95 * len(waits)) - 1], waits[-1])
            lines.append(
                f"| {name} | {len(waits)} | {' | '.join(f'{1000 * s:,.0f} ms' for s in figures)} "
                f"| {peak / 1e6:,.0f} MB |"
            )
        assert "Traceback" not in server.log(), server.log()
    publish(
        "classroom",
        "\n".join([*lines, "", "No error and no mixed-up state (target: none, in under 1.5 GB)."]),
    )


if __name__ == "__main__":
    main()
