import json

import pytest
from playwright.sync_api import expect

from ssgviz import Instance


def drawn(visitor):
    """The server's copy of the drawing."""
    visitor.settle()
    document = json.loads(visitor.download("Instance as JSON").read_text("utf-8"))
    visitor.page.keyboard.press("Escape")
    weights = {node["id"]: node["weight"] for node in document["nodes"]}
    return weights, [edge["source"] + ">" + edge["target"] for edge in document["edges"]]


def test_draw_solve_and_step_to_the_optimum(visit):
    visitor = visit("/graph")
    visitor.draw([(150, 100, 4), (150, 280, 3), (350, 280, 5), (350, 100, 12)], "ab dc")
    visitor.fill("Budget B", 9)
    expect(visitor.page.locator(".st-key-survey")).to_contain_text("Oriented forest")
    expect(visitor.page.locator(".st-key-survey")).to_contain_text("It needs a tournament")
    visitor.press("Tree DP")
    for _ in range(int(visitor.part("stage").get_attribute("data-steps")) - 1):
        visitor.part("next").click()
    expect(visitor.part("narration")).to_contain_text("{b, c} weighs 8 and passes the checker; the optimum")
    visitor.go("Graph")
    assert drawn(visitor) == ({"a": 4, "b": 3, "c": 5, "d": 12}, ["a>b", "d>c"])


def test_rename_move_reverse_delete_undo_and_tidy(visit):
    visitor = visit("/graph")
    page, keys = visitor.page, visitor.page.keyboard
    visitor.draw([(150, 100, 2), (350, 100, "0.5"), (250, 300, 3)], "ab bc")
    keys.press("x")
    x, y = visitor.vertex("a")
    page.mouse.dblclick(x, y + 36)
    keys.type("start\n")
    visitor.drag((x, y), (x - 60, y + 90))
    assert [round(c) for c in visitor.vertex("start")] == [round(x - 60), round(y + 90)]
    assert drawn(visitor) == ({"start": 2, "b": 0.5, "c": 3}, ["start>b", "c>b"])
    visitor.click_vertex("b")
    keys.press("Delete")
    assert drawn(visitor) == ({"start": 2, "c": 3}, [])
    visitor.press("Undo")
    keys.press("Control+z")
    assert [round(c) for c in visitor.vertex("start")] == [round(x), round(y)]
    keys.press("Control+y")
    visitor.press("Tidy layout")
    assert visitor.vertex("start")[1] == visitor.vertex("c")[1] < visitor.vertex("b")[1]


def test_the_tables_are_the_keyboard_route_and_refuse_bad_input(visit):
    visitor = visit("/graph")
    keys = visitor.page.keyboard
    visitor.press("Clear")
    for name, weight in (("x", 7), ("y", 2)):
        visitor.page.get_by_role("button", name="Add vertex").press("Enter")
        for key in (name, "Tab", str(weight), "Enter"):
            keys.press(key)
    visitor.page.get_by_label("Start of a new arc").focus()
    for key in ("x", "Tab", "y", "Enter"):
        keys.press(key)
    for label, text, words in [
        ("Weight of vertex 1", "-3", "number of 0 or more"),
        ("Name of vertex 2", "x", "already a vertex"),
        ("End of arc 1", "z", 'no vertex named "z"'),
    ]:
        visitor.fill(label, text)
        expect(visitor.part("status")).to_contain_text(words)
    assert drawn(visitor) == ({"x": 7, "y": 2}, ["x>y"])


def test_quick_edits_are_all_kept_on_a_slow_connection(visit):
    visitor = visit(None)

    def lagging(route):
        server = route.connect_to_server()
        server.on_message(lambda message: held.append((route, message)) if holding else route.send(message))

    held, holding = [], False
    visitor.page.route_web_socket("**/_stcore/stream", lagging)
    visitor.open("/graph")
    # The browser goes on sending what its widgets showed before the first edit.
    holding = True
    visitor.draw([(60 + 90 * (i % 7), 80 + 110 * (i // 7), None) for i in range(21)], "")
    holding = False
    for route, message in held:
        route.send(message)
    assert len(drawn(visitor)[0]) == 21


def test_drawing_and_stepping_by_touch_on_a_tablet(visit):
    visitor = visit("/graph", width=820, height=1180, has_touch=True)
    visitor.page.get_by_role("button", name="Clear").tap()
    box = visitor.page.locator(".ssg-surface").bounding_box()
    for x in (100, 300):
        visitor.page.touchscreen.tap(box["x"] + x, box["y"] + 150)
    (x0, y), (x1, _) = visitor.vertex("a"), visitor.vertex("b")
    devtools = visitor.context.new_cdp_session(visitor.page)
    for kind, x in [("touchStart", x0), *(("touchMove", x0 + (x1 - x0) * i / 5) for i in range(1, 6))]:
        devtools.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    devtools.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert drawn(visitor) == ({"a": 1, "b": 1}, ["a>b"])
    visitor.press("Auto")
    visitor.part("first").tap()
    visitor.part("next").tap()
    expect(visitor.part("stage")).to_have_attribute("data-step", "2")
    assert visitor.page.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth")


def test_a_click_that_deselects_confirms_or_closes_a_menu_adds_nothing(visit):
    visitor = visit("/graph")
    page = visitor.page
    visitor.draw([(150, 100, 2), (350, 100, 3)], "")
    x, y = visitor.vertex("a")
    visitor.click_vertex("a")
    page.mouse.click(x, y + 200)
    assert visitor.marked("focus") == set()
    visitor.click_vertex("a")
    page.keyboard.type("2,5")
    page.mouse.click(x, y + 200)
    page.get_by_label("Weight of vertex 2").fill("7")
    page.mouse.click(x, y + 200)
    visitor.press("Download")
    page.mouse.click(x, y + 200)
    visitor.fill("Weight of vertex 2", "1,250")
    expect(visitor.part("status")).to_contain_text("could be 1250 or 1.250")
    assert drawn(visitor) == ({"a": 2.5, "b": 7}, [])


def test_a_large_graph_opens_close_up_and_an_edit_leaves_the_view_alone(visit, address):
    chain = Instance({f"v{i}": 1 for i in range(80)}, tuple((f"v{i + 1}", f"v{i}") for i in range(79)), 9)
    visitor = visit(address("graph", chain), reduced_motion="reduce")
    page, graph = visitor.page, visitor.page.locator(".ssg-graph")
    shows = "({ view }, v) => view.shows(view.scene.nodes[v]) && 40 * view.shot().scale >= 24"
    expect(visitor.part("overview")).to_be_visible()
    assert (graph.evaluate(shows, 0), graph.evaluate(shows, 79)) == (True, False)
    page.get_by_label("Weight of vertex 80").focus()
    assert graph.evaluate(shows, 79)
    visitor.part("find").click()
    page.keyboard.type("v40")
    page.keyboard.press("Escape")
    x, y = visitor.vertex("v40")
    visitor.drag((x, y), visitor.vertex("v42"))
    assert "v40>v42" in drawn(visitor)[1]
    assert visitor.vertex("v40") == [x, y]


def test_a_drag_from_a_vertex_moves_it_alone_however_soon_it_follows_a_click(visit):
    visitor = visit("/graph")
    visitor.draw([(150, 100, 2), (350, 100, 3)], "")
    (x, y), still = visitor.vertex("a"), visitor.vertex("b")
    visitor.click_vertex("b")
    # vis-network takes presses within 50 ms for one.
    visitor.page.evaluate("() => void (Date.prototype.valueOf = ((now) => () => now)(Date.now() + 99))")
    visitor.page.mouse.click(x, y + 200)
    visitor.drag((x, y), (x - 60, y + 90))
    assert visitor.vertex("b") == still
    assert visitor.vertex("a") == pytest.approx([x - 60, y + 90], abs=1)


def test_a_drag_beside_the_vertices_pans_and_a_pinch_on_them_only_zooms(visit):
    visitor = visit("/graph", has_touch=True)
    visitor.draw([(250, 200, 2), (350, 200, 3)], "")
    x, y = visitor.vertex("a")
    visitor.drag((x, y + 200), (x + 40, y + 230))
    assert visitor.vertex("a") == pytest.approx([x + 40, y + 30], abs=1)
    (left, y), (right, _) = visitor.vertex("a"), visitor.vertex("b")
    places = "({ view }) => view.scene.nodes.map(({ x, y }) => [x, y])"
    before = visitor.page.locator(".ssg-graph").evaluate(places)
    devtools = visitor.context.new_cdp_session(visitor.page)
    for spread in range(0, 70, 10):
        fingers = [{"x": left - spread, "y": y + spread}, {"x": right + spread, "y": y + spread}]
        kind = "touchMove" if spread else "touchStart"
        devtools.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    devtools.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert visitor.page.locator(".ssg-graph").evaluate(places) == before
    assert visitor.vertex("b")[0] - visitor.vertex("a")[0] > 1.5 * (right - left)
