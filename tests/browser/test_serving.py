import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.harness import Server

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
        expect(visitor.page.locator(".ssg-heatmap image")).to_be_attached()
        assert server.processes()[1].cwd() == str(tmp_path / "site")
        visitor.go("Solve")
        visitor.open(visitor.share_link())
        expect(visitor.part("headline")).to_have_text("Optimum 13")
        visitor.page.goto("about:blank")
