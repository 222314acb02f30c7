import re
import sys

from playwright.sync_api import expect

import ssgviz
from ssgviz import Instance
from ssgviz.debugger.pasting.paste import readings_of
from ssgviz.formats.instance_file import write_json
from tests.browser.harness import Server
from tests.debugger import solvers

NUMBERED = Instance({"0": 1, "1": 2, "2": 3, "3": 4, "4": 5}, (("0", "2"),), 9)
TRAP = Instance({"a": 2, "b": 2, "c": 3}, (), 4)


def test_a_paste_is_read_aloud_and_the_canvas_stays_still(visit, address):
    visitor = visit(address("check", NUMBERED))
    page, canvas = visitor.page, visitor.page.locator(".ssg-graph").first
    place = canvas.bounding_box()
    visitor.fill("Set S", "[1, 0, 0, 1, 1]")
    expect(page.locator(".st-key-violations")).to_contain_text("Read as a 0 or 1 for each vertex")
    expect(visitor.field("Set S")).to_have_value("0, 3, 4")
    assert (visitor.marked("chosen"), canvas.bounding_box()) == ({"0", "3", "4"}, place)

    visitor.fill("Set S", "[1, 0, 0, 1]")
    expect(page.get_by_role("alert")).to_contain_text("4 values")
    assert (visitor.marked("chosen"), canvas.bounding_box()) == ({"0", "3", "4"}, place)

    for _ in range(2):
        visitor.fill("Set S", "x_1 = 1\ny_2 = 1")
        expect(page.get_by_role("dialog")).to_contain_text("Which set is meant?")
        page.keyboard.press("Escape")
        expect(visitor.field("Set S")).to_have_value("0, 3, 4")
    visitor.fill("Set S", "x_1 = 1\ny_2 = 1")
    page.get_by_role("dialog").get_by_role("button", name="variable y").click()
    expect(visitor.field("Set S")).to_have_value("2")

    [reading] = readings_of(visitor.download("Set S as CSV").read_text("utf-8"), NUMBERED)
    assert reading.vertices == {2}
    page.keyboard.press("Escape")
    starter = {}
    exec(visitor.download("Starter file", "Debug your own solver").read_text("utf-8"), starter)
    assert ssgviz.hunt(starter["solve"]).kind in ("infeasible", "suboptimal")


def test_open_puts_the_set_beside_a_best_one(visit, tmp_path):
    (tmp_path / "trap.json").write_text(write_json(TRAP))
    command = (sys.executable, "-m", "ssgviz", "open", str(tmp_path / "trap.json"), "--set", "0 0 1")
    with Server(command) as server:
        visitor = visit(None)
        while not (printed := re.search(r"http://\S+open=\S+", server.log())):
            assert server.process.poll() is None
            visitor.page.wait_for_timeout(100)
        visitor.open(printed[0])
        expect(visitor.part("narration")).to_contain_text("add {a, b} and drop {c}")
        assert (visitor.marked("chosen"), visitor.marked("chosen", scene=1)) == ({"c"}, {"a", "b"})
        visitor.click_vertex("a")
        expect(visitor.part("narration")).to_contain_text("add {b} and drop {c}")
        visitor.page.goto("about:blank")


def test_two_runs_in_a_notebook_step_apart(visit, tmp_path):
    runs = [ssgviz.show(TRAP, "ssg", solvers.heaviest_closure_first), ssgviz.show(TRAP, "ssg", "ptas")]
    (tmp_path / "notebook.html").write_text(
        "<meta charset=utf-8>" + "".join(run._repr_html_() for run in runs), "utf-8"
    )
    page = visit(None).page
    page.goto((tmp_path / "notebook.html").as_uri())
    first, second = (page.locator("iframe").nth(i).content_frame for i in range(2))
    first.get_by_test_id("ssg-next").click()
    expect(first.get_by_test_id("ssg-pseudocode").locator("[aria-current]")).to_have_text("chosen = set()")
    expect(second.get_by_test_id("ssg-stage")).to_have_attribute("data-step", "1")
