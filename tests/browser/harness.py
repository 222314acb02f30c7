"""A real server on loopback, and Chromium with every other host blocked."""

import json
import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from urllib.parse import urlparse

import psutil

TIMEOUT = int(os.environ.get("BROWSER_TIMEOUT_MS", "60000"))


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class Server:
    def __init__(self, command=(sys.executable, "-m", "ssgviz"), base="", env=None):
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}{base}"
        self.command = [*command, "--port", str(self.port), "--no-browser"]
        self.env = os.environ | {"STREAMLIT_SERVER_BASE_URL_PATH": base} | (env or {})
        self.folder = tempfile.TemporaryDirectory()
        self.log_path = os.path.join(self.folder.name, "server.log")

    def start(self):
        with open(self.log_path, "a") as log:
            self.process = subprocess.Popen(
                self.command, cwd=self.folder.name, env=self.env, stdout=log, stderr=log
            )
        for _ in range(1200):
            assert self.process.poll() is None, self.log()
            try:
                socket.create_connection(("127.0.0.1", self.port), 1).close()
                return self
            except OSError:
                time.sleep(0.05)
        raise TimeoutError(self.log())

    def stop(self):
        self.process.kill()
        self.process.wait()

    def processes(self):
        own = psutil.Process(self.process.pid)
        return [own, *own.children(recursive=True)]

    def log(self):
        with open(self.log_path) as log:
            return log.read()

    __enter__ = start

    def __exit__(self, *_):
        self.stop()
        self.folder.cleanup()


def chromium_path():
    """The system's Chromium, or None for the one that Playwright installs."""
    names = ("chromium", "chromium-browser", "google-chrome")
    return os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


def launch(playwright):
    flags = [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-quic",
    ]
    flags.append("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
    return playwright.chromium.launch(executable_path=chromium_path(), args=flags)


class Visitor:
    """One browser profile. `faults` collects console errors and attempts to reach another host."""

    def __init__(self, browser, url, width=1366, height=768, **options):
        self.url, self.faults = url, []
        self.context = browser.new_context(viewport={"width": width, "height": height}, **options)
        self.context.set_default_timeout(TIMEOUT)
        self.context.on("request", self._check_host)
        self.page = self.new_tab()

    def new_tab(self):
        page = self.context.new_page()
        page.on("pageerror", lambda error: self.faults.append(str(error)))
        page.on(
            "console", lambda m: m.type == "error" and self.faults.append(f"{m.text} {m.location['url']}")
        )
        return page

    def _check_host(self, request):
        address = urlparse(request.url)
        if address.scheme in ("http", "https", "ws", "wss") and address.hostname != "127.0.0.1":
            self.faults.append(f"request to {request.url}")

    def open(self, path="/"):
        self.page.goto(path if "://" in path else self.url + path)
        self._wait_for_saved_work()

    def reload(self):
        self.page.reload()
        self._wait_for_saved_work()

    def forget_lost_connection(self):
        expected = re.compile("_stcore|disconnected|server is not responding")
        self.faults[:] = [fault for fault in self.faults if not expected.search(fault)]

    def _wait_for_saved_work(self):
        self.page.locator(".ssg-shelf[data-ready]").wait_for(state="attached")
        self.settle()

    def settle(self):
        """Wait until the app has been idle for a moment."""
        self.page.evaluate(
            """async () => {
              const busy = () => document.querySelector(".stApp")?.dataset.testScriptState !== "notRunning"
                || document.querySelector("[aria-busy=true]");
              for (let calm = 0, turns = 0; calm < 6 && turns < 1000; turns++) {
                await new Promise((resolve) => setTimeout(resolve, 40));
                calm = busy() ? 0 : calm + 1;
              }
            }"""
        )

    def part(self, name):
        return self.page.get_by_test_id(f"ssg-{name}")

    def go(self, title):
        links = self.page.locator("[data-testid=stHeader] a:visible, [data-testid=stSidebarNav] a")
        links.filter(has=self.page.get_by_text(title, exact=True)).first.click()
        self.settle()

    def press(self, name, role="button"):
        self.page.get_by_role(role).filter(has=self.page.get_by_text(name, exact=True)).or_(
            self.page.get_by_role(role, name=name, exact=True)
        ).locator("visible=true").first.click()
        self.settle()

    def view(self, name):
        self.page.get_by_test_id("stButtonGroup").get_by_text(name, exact=True).first.click()
        self.settle()

    def choose(self, label, option):
        self.field(label).click()
        self.field(label).fill(option)
        self.page.get_by_role("option", name=option, exact=True).click()
        self.settle()

    def field(self, label):
        """Until a run ends, Streamlit keeps a hidden copy of each widget that it has replaced."""
        return self.page.locator(f"input[aria-label={json.dumps(label, ensure_ascii=False)}]:visible")

    def fill(self, label, text):
        field = self.field(label)
        field.fill(str(text))
        field.press("Enter")
        self.settle()

    def give_file(self, path):
        with self.page.expect_response(lambda response: response.request.method == "PUT"):
            self.page.locator("[role=dialog] input[type=file]").first.set_input_files(path)
        self.settle()

    def upload(self, path):
        self.press("Open file")
        self.give_file(path)
        self.press("Use this graph")
        self.page.locator("[role=dialog]").wait_for(state="detached")
        self.settle()

    def download(self, label, menu="Download"):
        """The path of a file from a menu."""
        if not self.page.get_by_role("button", name=label, exact=True).is_visible():
            self.press(menu)
        with self.page.expect_download() as download:
            self.page.get_by_role("button", name=label, exact=True).click()
        return download.value.path()

    def share_link(self):
        self.part("share").click()
        link = self.part("link").input_value()
        self.part("share").click()
        return link

    def vertex(self, name, scene=0):
        """Where a vertex is on the screen."""
        return (
            self.page.locator(".ssg-graph")
            .nth(scene)
            .evaluate(
                """(root, name) => {
              const { x, y } = root.view.toPixels(root.view.scene.nodes.find((node) => node.name === name));
              const { left, top } = root.getBoundingClientRect();
              return [left + x, top + y];
            }""",
                name,
            )
        )

    def click_vertex(self, name, scene=0):
        """If the camera shows only a part of the graph, it is drawn back first."""
        self.page.locator(".ssg-graph").nth(scene).evaluate(
            """({ view }) => view.root.querySelector(".ssg-overview:not([hidden])")
              && (view.release(), view.moveTo(view.wholeShot()))"""
        )
        self.page.mouse.click(*self.vertex(name, scene))

    def marked(self, style, scene=0):
        """The names of the vertices that are drawn in a style."""
        return set(
            self.page.locator(".ssg-graph")
            .nth(scene)
            .evaluate(
                "({ view }, style) => view.scene.nodes.filter((_, v) => "
                "view.marks.get(v)?.has(style)).map((n) => n.name)",
                style,
            )
        )

    def drag(self, start, end):
        mouse = self.page.mouse
        mouse.move(*start)
        mouse.down()
        mouse.move(*end, steps=6)
        mouse.up()

    def draw(self, vertices, arcs):
        """Clear the editor and draw with the mouse. `vertices` are (x, y, weight), named a, b, c, …"""
        self.press("Clear")
        box = self.page.locator(".ssg-surface").bounding_box()
        for x, y, weight in vertices:
            self.page.mouse.click(box["x"] + x, box["y"] + y)
            if weight is not None:
                self.page.keyboard.type(f"{weight}\n")
        for u, v in arcs.split():
            self.drag(self.vertex(u), self.vertex(v))
        self.settle()
