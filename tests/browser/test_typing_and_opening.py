import pytest
from playwright.sync_api import expect

from tests.browser.harness import Server
from tests.browser.test_drawing import drawn
from tests.exhaustive import FIXTURES


def names_drawn(visitor, *names):
    visitor.page.wait_for_function(
        "(all) => document.querySelector('.ssg-graph')?.view.scene?.nodes.map((n) => n.name).join() === all",
        arg=",".join(names),
    )
    visitor.settle()


@pytest.mark.parametrize("size", [(1366, 768), (390, 844)])
def test_text_and_canvas_keep_in_step(visit, size):
    visitor = visit("/graph", width=size[0], height=size[1])
    text, keys = visitor.part("text"), visitor.page.keyboard
    text.fill("")
    text.press_sequentially("# mine\na 3\na -> b, c\nc:2 -> d:4", delay=40)
    names_drawn(visitor, *"abcd")
    expect(visitor.page.get_by_label("Weight of vertex 4")).to_have_value("4")
    expect(text).to_have_value("# mine\na 3\na -> b, c\nc:2 -> d:4")
    keys.type("\nb ->")
    expect(visitor.part("text-notes")).to_contain_text("Line 5: An arrow must stand between two names")
    expect(visitor.page.locator(".ssg-text-lines .ssg-text-fault")).to_have_text("b ->")
    keys.type(" d")
    expect(visitor.page.get_by_label("End of arc 4")).to_have_value("d")
    visitor.fill("Weight of vertex 2", 9)
    visitor.page.wait_for_function(
        "document.querySelector('textarea').value.startsWith('# mine\\na 3\\nb 9')"
    )
    assert drawn(visitor) == ({"a": 3, "b": 9, "c": 2, "d": 4}, ["a>b", "a>c", "c>d", "b>d"])
    visitor.press("Undo")
    visitor.press("Undo")
    assert "merge -> " in text.input_value()
    visitor.page.locator(".ssg-text").get_by_role("button", name="Example").click()
    names_drawn(visitor, "dig", "sow", "water", "hose")
    assert visitor.page.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth")


def test_typing_keeps_what_was_placed_by_hand_and_outlasts_a_page_change(visit):
    visitor = visit("/graph")
    visitor.draw([(150, 100, 2), (350, 100, 3), (250, 300, 4)], "ab")
    places = "document.querySelector('.ssg-graph').view.scene.nodes.slice(0, 3).map((n) => [n.x, n.y])"
    before = visitor.page.evaluate(places)
    visitor.part("text").press("Control+End")
    visitor.page.keyboard.type("c -> d:7")
    names_drawn(visitor, *"abcd")
    assert visitor.page.evaluate(places) == before
    visitor.go("Solve")
    visitor.go("Graph")
    assert visitor.part("text").input_value().endswith("c -> d:7")


def test_what_is_typed_while_the_server_is_away_is_kept(visit):
    with Server() as server:
        visitor = visit("/graph", url=server.url)
        visitor.part("text").fill("a 3\n")
        names_drawn(visitor, "a")
        server.stop()
        expect(visitor.page.get_by_text("Reconnecting…")).to_be_visible()
        visitor.page.keyboard.type("a -> b:4")
        server.start()
        names_drawn(visitor, "a", "b")
        expect(visitor.part("text")).to_have_value("a 3\na -> b:4")
        visitor.page.goto("about:blank")
    visitor.forget_lost_connection()


def test_a_toss_up_is_answered_and_the_preview_draws_the_graph(visit, tmp_path):
    (path := tmp_path / "plan.csv").write_text("task,days,foo\nDig,3,Sow\nSow,4,")
    visitor = visit("/graph")
    visitor.press("Open file")
    dialog = visitor.page.get_by_role("dialog")
    visitor.give_file(path)
    visitor.press("Read it this way")
    expect(dialog.locator(".ssg-graph")).to_be_visible()
    assert dialog.locator(".ssg-graph").evaluate("(root) => root.view.scene.nodes.length") == 2
    visitor.press("Use this graph")
    names_drawn(visitor, "Dig", "Sow")
    assert "Sow --> Dig" in visitor.download("Instance as Mermaid").read_text("utf-8")


@pytest.mark.slow
def test_a_long_reading_shows_progress_and_stops(visit, tmp_path):
    # Links with lags are the slowest to read: this file would take many times as long as the test.
    links = (";".join(f"t{i // k}FS+{k}d" for k in range(2, 22)) for i in range(1, 45_000))
    rows = (f"t{i},1,{cell}\n" for i, cell in enumerate(links, 1))
    (path := tmp_path / "plan.csv").write_text("task,days,needs\nt0,1,\n" + "".join(rows))
    visitor = visit("/graph")
    visitor.press("Open file")
    dialog = visitor.page.get_by_role("dialog")
    dialog.locator("input[type=file]").first.set_input_files(path)
    expect(dialog.get_by_test_id("stProgress")).to_contain_text("Reading")
    dialog.get_by_role("button", name="Stop").click()
    expect(dialog).to_contain_text("Reading was stopped")
    dialog.get_by_role("button", name="Read again").click()
    expect(dialog.get_by_test_id("stProgress")).to_be_visible()
    expect(dialog.get_by_role("button", name="Read again")).to_have_count(0)
    # Another file takes its place. A workbook always goes to the worker.
    dialog.locator("input[type=file]").first.set_input_files(FIXTURES / "reading" / "nodes_and_edges.xlsx")
    expect(dialog).to_contain_text("4 vertices, 2 arcs")
    visitor.press("Use this graph")
    names_drawn(visitor, "slab", "walls", "roof", "shed")
