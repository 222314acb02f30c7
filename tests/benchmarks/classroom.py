"""A lecture hall on one server: everyone opens one link and works on, while one hard solve runs.

That many browsers would measure this machine's Chromium, so one browser shows what a visit asks for, and the
hall asks for the same without painting it.
"""

import argparse
import asyncio
import random
import time
from dataclasses import replace
from statistics import median

from playwright.sync_api import sync_playwright

import ssgviz
from ssgviz.examples import GALLERY
from ssgviz.model.generators import generate
from ssgviz.model.instance import with_budget
from ssgviz.model.problems import PROBLEMS
from ssgviz.storage import link
from ssgviz.storage.workspace import content_of
from tests.benchmarks.page import publish
from tests.benchmarks.protocol import Client
from tests.browser.harness import Server, Visitor, launch

ARRIVAL_SECONDS, THINKING_SECONDS, ACTIONS = 60, (10, 20), 8
SHARED = with_budget(generate("tree", 30, 1), 100)
EXACT = [example for example in GALLERY.values() if example.algorithm not in ("ptas", "fptas", "uniform")]


def query_of(instance, **choices):
    return f"s={link.encode(content_of({'instance': instance}, choices))}"


LINK = query_of(SHARED, problem="ssg", algorithm="tree-dp")


def processor_seconds(processes):
    return sum(sum(process.cpu_times()[:2]) for process in processes)


def first_visit(browser, server):
    """The files that each page needs, and the bytes and the server's processor time until Solve is shown."""
    visitor, requests, frames = Visitor(browser, server.url), [], []
    visitor.page.on("requestfinished", lambda request: requests.append(request))
    visitor.page.on(
        "websocket", lambda socket: socket.on("framereceived", lambda frame: frames.append(frame))
    )
    before = processor_seconds(server.processes())
    visitor.open(f"/?{LINK}")
    visitor.part("headline").wait_for()
    visitor.page.wait_for_timeout(1000)
    seconds = processor_seconds(server.processes()) - before
    size = sum(map(len, frames)) + sum(
        request.sizes()["responseBodySize"] + request.sizes()["responseHeadersSize"] for request in requests
    )
    files = {}
    for page in ("", "graph", "check"):
        if page:
            visitor.go(page.capitalize())
            visitor.page.wait_for_timeout(1000)
        files[page] = [r.url.removeprefix(server.url) for r in requests if r.url.startswith(server.url)]
        requests.clear()
    visitor.context.close()
    assert not visitor.faults, visitor.faults
    return files, size, seconds


class Student:
    """Keeps its own copy of what it has chosen, and notes each answer that it is shown."""

    def __init__(self, server, files, number):
        self.client, self.number, self.random = Client(server, files), number, random.Random(number)
        self.instance, self.problem, self.answers = SHARED, "ssg", []

    async def attend(self):
        await asyncio.sleep(self.random.uniform(0, ARRIVAL_SECONDS))
        await self.client.open(LINK)
        self.note_answer()
        for _ in range(ACTIONS):
            await asyncio.sleep(self.random.uniform(*THINKING_SECONDS))
            await self.random.choice(self.options())()
            if self.client.page == "":
                self.note_answer()

    def options(self):
        if self.client.page == "":
            visits = [lambda page=page: self.client.go(page) for page in ("graph", "check")]
            return [self.set_budget, self.set_weight, self.set_problem, self.pick_example, *visits]
        return [lambda: self.client.go(""), self.draw if self.client.page == "graph" else self.try_a_set]

    def note_answer(self):
        stage = self.client.parts["stage-solve"]
        self.answers.append((self.instance, self.problem, stage["headline"], stage["whatIf"]["weights"]))

    def reweighed(self):
        vertex, weight = self.random.randrange(len(self.instance.weights)), self.random.randint(1, 20)
        weights = {**self.instance.weights, self.instance.vertices[vertex]: weight}
        self.instance = replace(self.instance, weights=weights)
        return vertex, str(weight)

    async def set_budget(self):
        self.instance = with_budget(self.instance, self.random.randint(10, 150))
        await self.client.act({"id": self.client.parts["Budget B"], "double_value": self.instance.budget})

    async def set_weight(self):
        vertex, weight = self.reweighed()
        await self.client.act(
            self.client.message_to("stage-solve", name="weight", vertex=vertex, value=weight)
        )

    async def set_problem(self):
        # The examples with circuits or diamonds are set up for their own problem.
        if self.instance.arcs == SHARED.arcs:
            self.problem = self.random.choice([name for name in PROBLEMS if name != self.problem])
        await self.client.act(
            {"id": self.client.parts["Problem"], "string_value": PROBLEMS[self.problem].name}
        )

    async def pick_example(self):
        others = [each.instance for each in EXACT if each.instance.title != self.instance.title]
        self.instance = self.random.choice(others)
        self.problem = self.instance.problem
        await self.client.act({"id": self.client.parts["Example"], "string_value": self.instance.title})

    async def draw(self):
        editor, (vertex, weight) = self.client.parts["editor-instance"], self.reweighed()
        editor["drawing"]["nodes"][vertex] |= {"label": f"visitor {self.number}", "weight": weight}
        edit = {"drawing": editor["drawing"], "revision": editor["revision"]}
        await self.client.act(self.client.message_to("editor-instance", **edit))

    async def try_a_set(self):
        vertices = self.random.sample(range(len(self.instance.weights)), 2)
        await self.client.act(self.client.message_to("stage-check", vertices=vertices, number=time.time_ns()))
        weight = sum(self.instance.weights[self.instance.vertices[v]] for v in vertices)
        assert self.client.parts["stage-check"]["headline"] == f"w(S) = {weight}", "state was mixed up"


async def hard_solve(server, finished):
    """CP-SAT on both cores, on an instance that it does not finish, for as long as the lecture lasts."""
    hard, client = generate("DAG", 100, 1, max_weight=10**15), Client(server, {})
    query = query_of(hard, problem="ssg", algorithm="cp-sat", time_limit=600)
    waiting = asyncio.create_task(client.open(query))
    await finished.wait()
    assert not waiting.done(), "the hard solve should outlast the lecture"
    waiting.cancel()


async def lecture(server, files, visitors):
    """The students, all still connected, and the peak memory."""
    finished, peak = asyncio.Event(), 0
    background = asyncio.create_task(hard_solve(server, finished))
    await asyncio.sleep(3)
    students = [Student(server, files, number) for number in range(visitors)]
    attending = asyncio.gather(*(student.attend() for student in students))
    while not attending.done():
        peak = max(peak, sum(process.memory_info().rss for process in server.processes()))
        await asyncio.wait([attending], timeout=1)
    attending.result()
    finished.set()
    await background
    return students, peak


def check_answers(students):
    for instance, problem, headline, weights in (answer for each in students for answer in each.answers):
        assert weights == list(map(str, instance.weights.values())), "state was mixed up"
        assert headline == f"Optimum {ssgviz.solve(instance, problem).weight}", "state was mixed up"


def row(name, waits):
    waits = sorted(waits)
    figures = (median(waits), waits[round(0.95 * len(waits)) - 1], waits[-1])
    return f"| {name} | {len(waits):,} | {' | '.join(f'{1000 * s:,.0f} ms' for s in figures)} |"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--visitors", type=int, default=200)
    parser.add_argument("--write", action="store_true")
    visitors = parser.parse_args().visitors
    with Server() as server:
        with sync_playwright() as playwright:
            browser = launch(playwright)
            # The lecturer's own visit comes first, and starts the workers.
            _, *visits = [first_visit(browser, server) for _ in range(6)]
        files, size, _ = visits[0]
        seconds = median(seconds for _, _, seconds in visits)
        before = processor_seconds(server.processes()[:1])
        students, peak = asyncio.run(lecture(server, files, visitors))
        spent = processor_seconds(server.processes()[:1]) - before
        assert "Traceback" not in server.log(), server.log()
    check_answers(students)
    waits = [student.client.waits for student in students]
    export = len(ssgviz.show(SHARED, "ssg", "tree-dp")._page().encode())
    lines = [
        f"| {visitors} visitors | waits | median | 95th percentile | longest |",
        "|---|---|---|---|---|",
        row("opening the link", [each[0] for each in waits]),
        row("later actions", [wait for each in waits for wait in each[1:]]),
        row("all (target: 95% under 1 s)", [wait for each in waits for wait in each]),
        "",
        f"No error and no mixed-up state. Peak memory is **{peak / 1e6:,.0f} MB** (target: under 1.5 GB), "
        f"and the server's own process works for {spent:.0f} s in all.",
        f"A first visit is {len(files[''])} requests, **{size / 1e6:.2f} MB** and **{seconds:.2f} s** of "
        f"processor time (targets: 3.5 MB, 0.2 s). The link's run exports to **{export / 1e6:.2f} MB** "
        "(target: 1 MB).",
    ]
    publish("classroom", "\n".join(lines))


if __name__ == "__main__":
    main()
