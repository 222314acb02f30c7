"""Links, exports and autosave."""

import csv
import io
import xml.etree.ElementTree as ElementTree

import pytest
from playwright.sync_api import expect

from ssgviz import Instance
from ssgviz.cli import main
from ssgviz.formats.instance_file import write_json
from tests.browser.harness import Server
from tests.exhaustive import FIXTURES

NAMES = ["</script><b>href</b>", "=1+1", "$x_1$", "a,b", "任务", ":smile: **www.a.b**"]
ODD = Instance(dict.fromkeys(NAMES, 1), tuple((name, NAMES[0]) for name in NAMES[1:]), 6, title=NAMES[0])


def test_a_link_opens_at_the_same_step_and_leaves_saved_work_alone(visit):
    sender = visit()
    sender.choose("Example", "A release plan")
    sender.fill("Seed size k", 2)
    sender.fill("Go to step", 90)
    link = sender.share_link()

    receiver = visit("/graph")
    receiver.draw([(100, 100, 41), (300, 100, 42)], "ab")
    receiver.open(link)
    expect(receiver.part("stage")).to_have_attribute("data-step", "90")
    expect(receiver.part("narration")).to_have_text(sender.part("narration").inner_text())
    assert receiver.vertex("api") == sender.vertex("api")
    receiver.open("/graph")
    expect(receiver.page.get_by_label("Weight of vertex 2")).to_have_value("42")
    expect(visit("/graph").page.get_by_label("Name of vertex 1")).to_have_value("merge")


def test_links_to_a_checked_set_and_a_reduction(visit):
    sender = visit("/check")
    sender.fill("Set S", "merge")
    expect(visit(sender.share_link()).part("narration")).to_contain_text("merge is in S and needs sort")
    sender.go("Reductions")
    sender.choose("Source", "Square, k = 3: no")
    expect(sender.part("headline")).to_contain_text("No.")
    sender.fill("Go to step", 10)
    expect(visit(sender.share_link()).part("narration")).to_contain_text("= 150")


def test_a_damaged_link_gets_a_message(visit):
    visitor = visit("/?s=" + (FIXTURES / "link-v1.txt").read_text()[:200])
    expect(visitor.page.get_by_role("alert")).to_contain_text("It is damaged")
    expect(visitor.part("headline")).to_have_text("Optimum 13")


def test_a_version_1_autosave_opens(visit):
    visitor = visit("/learn")
    entry = (FIXTURES / "autosave-v1.json").read_text("utf-8")
    visitor.page.evaluate(
        "entry => { localStorage.clear(); localStorage['ssgviz-autosave:frozen'] = entry; }", entry
    )
    visitor.open("/graph")
    expect(visitor.page.get_by_label("Name of vertex 3")).to_have_value("Bond")
    expect(visitor.part("budget")).to_have_value("0.3")


def test_a_drawing_survives_a_server_restart(visit):
    with Server() as server:
        visitor = visit("/graph", url=server.url)
        visitor.draw([(100, 100, 41), (300, 100, 42)], "ab")
        server.stop()
        visitor.click_vertex("a")
        visitor.page.keyboard.type("77\n")
        server.start()
        # The open tab reconnects by itself, with the edit that the server never saw.
        expect(visitor.page.locator(".stApp")).to_have_attribute("data-test-connection-state", "CONNECTED")
        visitor.go("Solve")
        expect(visitor.part("pseudocode")).to_be_visible()
        expect(visitor.page.get_by_role("combobox", name="Example")).to_have_value("My graph")
        visitor.go("Graph")
        expect(visitor.page.get_by_label("Weight of vertex 1")).to_have_value("77")
        visitor.page.close()
        visitor.page = visitor.new_tab()
        visitor.open("/graph")
        expect(visitor.page.get_by_label("Weight of vertex 1")).to_have_value("77")
        visitor.page.goto("about:blank")
    visitor.forget_lost_connection()


def test_a_replaced_drawing_and_a_second_tabs_drawing_stay_saved(visit):
    visitor = visit("/graph")
    visitor.draw([(100, 100, 41)], "")
    first, visitor.page = visitor.page, visitor.new_tab()
    visitor.open("/graph")
    visitor.draw([(100, 100, 1), (300, 100, 2)], "")
    visitor.page = first
    visitor.fill("Weight of vertex 1", 43)
    visitor.choose("Example", "Circuits")
    visitor.press("Saved")
    expect(first.get_by_role("button", name="2 vertices")).to_be_visible()
    first.get_by_role("button", name="1 vertex").click()
    expect(first.get_by_label("Weight of vertex 1")).to_have_value("43")


def test_each_tab_keeps_its_own_graph_and_saved_tells_them_apart(visit):
    visitor = visit("/graph")
    visitor.draw([(100, 100, 41)], "")
    first, second = visitor.page, visitor.new_tab()
    visitor.page = second
    visitor.open("/graph")
    visitor.fill("Weight of vertex 1", 42)
    for visitor.page, weight in ((first, "41"), (second, "42")):
        visitor.reload()
        expect(visitor.page.get_by_label("Weight of vertex 1")).to_have_value(weight)
    visitor.press("Saved")
    expect(second.locator(".ssg-saved li b")).to_have_count(2)
    assert set(second.locator(".ssg-saved li b").all_inner_texts()) == {"My graph", "My graph (2)"}
    expect(second.locator(".ssg-saved")).to_contain_text("Safari may clear")


def test_a_links_graph_and_the_step_outlive_a_refresh_and_back(visit, address):
    visitor = visit("/graph")
    visitor.draw([(100, 100, 41)], "")
    visitor.open(address("", Instance({"p": 2, "q": 3}, (("p", "q"),), 4, title="Homework")) + "&step=2")
    visitor.part("next").click()
    visitor.reload()
    expect(visitor.part("stage")).to_have_attribute("data-step", "3")
    visitor.go("Check")
    visitor.reload()
    expect(visitor.page.get_by_role("combobox", name="Example")).to_have_value("Homework")
    visitor.fill("Budget B", 5)
    visitor.page.go_back()
    expect(visitor.part("headline")).to_have_text("Optimum 5")


def test_changes_made_on_a_slow_line_do_not_open_the_link_again(visit, address):
    visitor, held, lines = visit(None), [], []
    page, is_slow = visitor.page, False

    def relay(line):
        lines.append(line)
        line.connect_to_server().on_message(lambda frame: held.append(frame) if is_slow else line.send(frame))

    page.route_web_socket("**/_stcore/stream", relay)
    visitor.open(address("check", Instance({"p": 2, "q": 3, "r": 4}, (), 9), checked=["p"]))
    expect(visitor.part("headline")).to_have_text("w(S) = 2")
    is_slow = True
    for name in "qr":
        held_before = len(held)
        visitor.click_vertex(name)
        while len(held) < held_before + 5:
            page.wait_for_timeout(200)
    is_slow = False
    for frame in held:
        lines[-1].send(frame)
    visitor.settle()
    expect(visitor.part("headline")).to_have_text("w(S) = 9")


def test_a_link_of_the_map_opens_twice(visit):
    visitor = visit("/learn")
    for _ in range(3):
        visitor.view("Map of results")
        visitor.page.locator(".st-key-map a", has_text="hidden numbers").first.click()
        expect(visitor.part("stage")).to_be_visible()


@pytest.mark.parametrize("moment", ["before the server stops", "as it comes back"])
def test_a_budget_typed_around_a_restart_is_kept(visit, moment):
    with Server() as server:
        visitor = visit(url=server.url)
        page, budget = visitor.page, visitor.field("Budget B")
        visitor.choose("Problem", "SSGW")
        if moment == "before the server stops":
            budget.fill("21")
        server.stop()
        expect(page.get_by_text("Reconnecting…")).to_be_visible()
        server.start()
        if moment == "as it comes back":
            budget.fill("21")
            page.keyboard.press("Enter")
        expect(visitor.part("headline")).to_have_text("Optimum 21")
        expect(budget).to_have_value("21")
        expect(page.get_by_role("combobox", name="Problem")).to_have_value("SSGW")
        page.goto("about:blank")
    visitor.forget_lost_connection()


def test_an_exported_page_steps_and_predicts_offline(visit, tmp_path):
    (tmp_path / "odd.json").write_text(write_json(ODD), "utf-8")
    assert (
        main(
            [
                "solve",
                str(tmp_path / "odd.json"),
                "--algorithm",
                "tree-dp",
                "--html",
                str(tmp_path / "run.html"),
            ]
        )
        == 0
    )
    visitor = visit(None, offline=True)
    visitor.page.goto((tmp_path / "run.html").as_uri())
    expect(visitor.page.locator(".ssg-cells canvas").first).to_be_attached()
    expect(visitor.page.get_by_role("heading")).to_contain_text(NAMES[0])
    visitor.part("predict").click()
    visitor.part("improvement").click()
    visitor.part("next").click()
    visitor.page.get_by_role("button", name="In S").click()
    visitor.page.keyboard.press("End")
    expect(visitor.part("narration")).to_contain_text(", ".join(NAMES))
    expect(visitor.part("narration")).to_contain_text("1 of 1 right")

    online = visit("/reductions")
    online.download("This run as one HTML page").rename(tmp_path / "clique.html")
    visitor.page.goto((tmp_path / "clique.html").as_uri())
    visitor.part("last").click()
    assert len(visitor.marked("chosen", scene=1)) == 30


def test_odd_names_stay_text_on_every_page_and_in_every_export(visit, address):
    visitor = visit(address("", ODD, algorithm="tree-dp", checked=NAMES[1:5]))
    page = visitor.page
    visitor.part("last").click()
    page.mouse.move(*visitor.vertex(NAMES[0]))
    expect(page.locator(".ssg-tip")).to_have_text(f"{NAMES[0]}, weight 1")
    texts = [element.text for element in ElementTree.parse(visitor.download("SVG", "Save step")).iter()]
    assert {"</script><b>hre", "f</b>", *NAMES[1:5]} <= set(texts)
    assert f"{NAMES[0]} with the subtree of =1+1" in texts
    tikz = visitor.download("TikZ", "Save step").read_text("utf-8")
    assert r"{\$x\_1\$}" in tikz
    assert r"\textless{}/script\textgreater{}" in tikz
    assert visitor.download("PNG", "Save step").read_bytes().startswith(b"\x89PNG")
    rows = list(csv.reader(io.StringIO(visitor.download("Solution as CSV").read_text("utf-8-sig"))))
    assert [row[0] for row in rows[1:]] == [NAMES[0], "'=1+1", *NAMES[2:]]
    assert (
        visitor.download("Tables as CSV").read_text("utf-8-sig").splitlines()[-1]
        == "any allowed set (the whole graph),1,1,1,1,1,1,1"
    )
    page.keyboard.press("Escape")

    visitor.go("Check")
    for name in NAMES[1:5]:
        expect(page.locator(".st-key-violations")).to_contain_text(f"{name} is in S and needs {NAMES[0]}")
    visitor.choose("Why is this vertex chosen, or not?", NAMES[5])
    expect(page.locator(".st-key-why")).to_contain_text("Best with it")
    assert NAMES[5] in page.locator(".st-key-why").inner_text().replace("\u2060", "")
    expect(page.locator(".st-key-findings").locator("a, b, .katex")).to_have_count(0)
    visitor.go("Compare")
    expect(visitor.part("narration")).to_contain_text(", ".join(NAMES))
    visitor.go("Graph")
    expect(page.get_by_label("Name of vertex 1")).to_have_value(NAMES[0])
    visitor.open(address("reductions", ODD, "undirected", reduction="clique-ssg"))
    expect(page.get_by_role("alert")).to_contain_text(f"{NAMES[0]} has degree 5")


def test_an_example_stays_one_when_the_editor_changes_only_its_budget(visit):
    visitor = visit("/graph")
    example = visitor.page.get_by_role("combobox", name="Example")
    visitor.part("budget").fill("9")
    visitor.part("budget").press("Enter")
    visitor.go("Solve")
    expect(visitor.part("headline")).to_have_text("Optimum 9")
    expect(example).to_have_value("Scheduling a processor")


def test_a_graph_too_large_to_save_outlasts_a_refresh_and_is_missed_aloud(visit):
    with Server() as server:
        visitor = visit("/graph", url=server.url)
        visitor.press("Generate")
        visitor.fill("Vertices", 21_000)
        visitor.press("Generate graph")
        for _ in range(2):
            expect(visitor.page.get_by_text("too large for the browser's autosave")).to_be_visible()
            visitor.reload()
        expect(visitor.page.get_by_text("21,000 vertices").first).to_be_visible()
        server.stop()
        server.start()
        visitor.reload()
        expect(visitor.page.get_by_role("alert")).to_contain_text("Open its file again")
        visitor.page.goto("about:blank")
    visitor.forget_lost_connection()
