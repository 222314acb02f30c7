import re
import shutil
import socket
import subprocess
import sys
import time
import zipfile
from pathlib import Path
from types import SimpleNamespace
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import pytest
from playwright.sync_api import expect

from ssgviz.ui.browser.assets import STATIC
from ssgviz.ui.server import launch
from tests.browser.harness import Server, free_port

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("page", ["", "graph", "check", "reductions", "compare", "learn"])
def test_a_deep_link_on_a_cold_server(visit, page):
    with Server() as server:
        visitor = visit(f"/{page}", url=server.url)
        expect(visitor.page.locator(".ssg-surface canvas").first).to_be_visible()
        expect(visitor.page).to_have_title(f"{page.capitalize() or 'Solve'} · ssgviz")
        expect(visitor.page.get_by_test_id("stHeader").get_by_role("link", name="Reductions")).to_be_visible()
        assert "Traceback" not in server.log()
        visitor.page.goto("about:blank")


def test_an_installed_wheel_serves_from_any_folder_under_a_base_path(visit, tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True
    )
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    with Server(base="/class/ssg", env={"PYTHONPATH": str(tmp_path / "site")}) as server:
        visitor = visit("/learn", url=server.url)
        expect(visitor.page.locator(".ssg-surface canvas").first).to_be_attached()
        assert f"ssgviz is at {server.url} " in server.log()
        visitor.go("Solve")
        visitor.open(visitor.share_link())
        expect(visitor.part("headline")).to_have_text("Optimum 13")
        assert server.processes()[1].cwd() == str(tmp_path / "site")
        visitor.page.goto("about:blank")


def test_files_are_sent_compressed_and_kept_by_the_browser(visit, server):
    visitor, responses = visit(None), []
    visitor.page.on("response", lambda response: responses.append(response))
    visitor.open()
    expect(visitor.part("headline")).to_be_visible()
    assert sum(response.request.sizes()["responseBodySize"] for response in responses) < 2_000_000
    assert not any("plotly" in response.url.lower() for response in responses)
    [stage] = [response for response in responses if response.url.endswith("stage/stage.js")]
    assert stage.headers["content-encoding"] == "gzip"
    assert "immutable" in stage.headers["cache-control"]

    direct = build_opener(ProxyHandler({}))
    assert direct.open(stage.url).read() == (STATIC / "stage" / "stage.js").read_bytes()
    with pytest.raises(HTTPError, match="404"):
        direct.open(stage.url.replace("stage.js", "missing.js"))


@pytest.fixture(params=["one server", "replicas"])
def proxy(request, server, tmp_path):
    """nginx as docs/hosting.md sets it up, which strips the prefix."""
    if not (nginx := shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")):
        pytest.skip("nginx is not installed")
    manual = (ROOT / "docs" / "hosting.md").read_text("utf-8").replace("8501", str(server.port))
    location, shared = re.findall(r"```nginx\n(.*?)```", manual, re.DOTALL)
    if request.param == "replicas":
        second = Server().start()
        request.addfinalizer(second.__exit__)
        shared = shared.replace(":8502;", f":{second.port};")
        location = location.replace(f"127.0.0.1:{server.port}", "ssgviz")
    else:
        shared = ""
    port = free_port()
    folders = "".join(f"{kind}_temp_path .;" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
    (tmp_path / "nginx.conf").write_text(
        "daemon off; master_process off; pid nginx.pid; events {} "
        f"http {{ access_log off; {folders} {shared} server {{ listen 127.0.0.1:{port}; {location} }} }}"
    )
    with subprocess.Popen([nginx, "-p", tmp_path, "-c", "nginx.conf", "-e", "stderr"]) as process:
        while not (tmp_path / "nginx.pid").exists():
            assert process.poll() is None
            time.sleep(0.05)
        yield f"http://127.0.0.1:{port}/ssgviz"
        process.terminate()


def test_a_whole_visit_behind_a_proxy_that_strips_a_prefix(visit, proxy, tmp_path):
    visitor = visit("/check", url=proxy)
    (tmp_path / "plan.csv").write_text("task,weight,needs\nDig,3,\nPour,4,Dig\n")
    visitor.upload(tmp_path / "plan.csv")
    visitor.go("Solve")
    visitor.fill("Budget B", 7)
    visitor.reload()
    expect(visitor.part("headline")).to_have_text("Optimum 7")
    assert "Pour" in visitor.download("Solution as CSV").read_text("utf-8-sig")
    visitor.page.keyboard.press("Escape")
    link = visitor.share_link()
    assert link.startswith(f"{proxy}/?s=")
    expect(visit(link).part("headline")).to_have_text("Optimum 7")


@pytest.mark.parametrize("script", ["stage/stage.js", "vis-network.min.js", "autosave.js"])
def test_a_script_that_fails_to_load_says_so(visit, server, script):
    visitor = visit(None)
    visitor.page.route(f"**/{script}", lambda route: route.fulfill(status=404))
    visitor.page.goto(server.url)
    expect(visitor.page.get_by_role("alert")).to_contain_text("could not be loaded. Reload the page")
    visitor.page.goto("about:blank")
    visitor.faults.clear()


def test_a_browser_that_is_too_old_is_told_so(visit):
    visitor = visit()
    expect(notice := visitor.page.get_by_text("This browser is too old")).to_have_count(0)
    visitor.page.add_init_script("delete window.DecompressionStream")
    visitor.page.reload()
    expect(notice).to_be_visible()
    visitor.page.goto("about:blank")
    visitor.faults.clear()


def test_a_server_for_others_opens_at_an_address_that_they_can_reach(monkeypatch):
    def card(*addresses):
        return [SimpleNamespace(family=socket.AF_INET, address=address) for address in addresses]

    cards = {"lo": card("127.0.0.1"), "docker0": card("172.17.0.1"), "wlan0": card("192.0.2.7")}
    monkeypatch.setattr(launch.psutil, "net_if_addrs", lambda: cards)
    monkeypatch.setattr(
        launch.psutil, "net_if_stats", lambda: dict.fromkeys(cards, SimpleNamespace(isup=True))
    )
    url, text = launch.welcome("0.0.0.0", 8501, "/class/")
    assert url == "http://192.0.2.7:8501/class"
    assert "http://127.0.0.1:8501/class (this machine only)" in text
    assert launch.welcome("127.0.0.1", 8501, "/", "check?open=x")[0] == "http://127.0.0.1:8501/check?open=x"
