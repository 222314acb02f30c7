"""The camera, find by name and the drawn geometry, in exported pages."""

import random
from dataclasses import replace
from itertools import pairwise

import pytest
from playwright.sync_api import expect

from ssgviz.layout.tidy import tidy_layout
from ssgviz.model.generators import generate
from ssgviz.model.graph import Graph
from ssgviz.model.instance import graph_of
from ssgviz.trace.packed import pack
from ssgviz.trace.recorder import Pseudocode, Recorder
from ssgviz.ui.browser.export import html_page
from tests.browser.harness import Visitor

NAMES = [f"Révision of WWW module {v}" if v % 3 else str(v) for v in range(120)]
LARGE = replace(graph_of(generate("DAG", 120, 1, density=1.2)), names=NAMES)
CHAIN = Graph([str(v) for v in range(12)], [7] * 12, list(pairwise(range(12))), 9)
TOUR = random.Random(0).sample(range(120), 12)


@pytest.fixture
def watch(browser, tmp_path):
    """Opens a run whose steps put some vertices in focus, one after another."""
    visitors = []

    def open_run(graph=LARGE, tour=TOUR, painted=True, **options):
        trace = Recorder("Tour")
        scene = trace.add_scene(graph, "Graph")
        trace.code(Pseudocode("Tour", look="look"))
        trace.legend(here=("here", "focus"))
        for v in tour:
            trace.paint(here=[v] * painted)
            trace.step("look", "Look." if painted else f"Look at {scene.spoken.names[v]}.")
        path = tmp_path / f"{len(visitors)}.html"
        path.write_text(html_page(pack(trace.finish()), "", ""), "utf-8")
        visitors.append(visitor := Visitor(browser, "", **{"reduced_motion": "reduce"} | options))
        visitor.page.goto(path.as_uri())
        visitor.page.wait_for_function("() => document.querySelector('.ssg-graph')?.view.pane.width")
        visitor.page.keyboard.press("Home")
        return visitor

    yield open_run
    for visitor in visitors:
        visitor.context.close()
        assert not visitor.faults


def ask(visitor, expression, argument=None):
    return visitor.page.locator(".ssg-graph").evaluate(f"({{ view }}, v) => {expression}", argument)


def readable(visitor, v):
    """Whether a vertex is 24 pixels wide, and on screen with its name."""
    box, seen = ask(visitor, "[view.plan.boxes[v], view.seen()]", v)
    return 40 * ask(visitor, "view.network.getScale()") >= 24 and all(
        seen[start] <= box[start] and box[start] + box[side] <= seen[start] + seen[side]
        for start, side in (("left", "width"), ("top", "height"))
    )


@pytest.mark.parametrize(("width", "height", "painted"), [(1366, 768, False), (390, 844, True)])
def test_the_vertex_that_a_step_marks_or_names_is_readable(watch, width, height, painted):
    visitor = watch(painted=painted, width=width, height=height)
    for v in TOUR:
        assert readable(visitor, v)
        visitor.page.keyboard.press("ArrowRight")
    expect(visitor.part("overview")).to_be_visible()


def test_the_step_comes_first_and_the_view_glides_after_it(watch):
    visitor = watch(reduced_motion="no-preference")
    arrived = "() => !document.querySelector('.ssg-graph').view.gliding"
    visitor.page.wait_for_function(arrived)
    before, after, marked = ask(
        visitor,
        "[view.shot(), (view.root.closest('.ssg-stage').stage.next(), view.shot()), [...view.marks.keys()]]",
    )
    assert (after, marked) == (before, [TOUR[1]])
    visitor.page.wait_for_function(arrived)
    assert ask(visitor, "view.shot()") != before
    assert readable(visitor, TOUR[1])


def test_the_view_yields_to_the_user_until_told_to_follow(watch):
    visitor = watch()
    box = visitor.page.locator(".ssg-surface").bounding_box()
    middle = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    for take_over in (
        lambda: visitor.drag(middle, (middle[0] + 60, middle[1] + 30)),
        lambda: visitor.part("overview").click(position={"x": 5, "y": 5}),
        lambda: visitor.page.get_by_role("button", name="Fit to view").click(),
    ):
        take_over()
        expect(visitor.part("follow")).to_have_attribute("aria-pressed", "false")
        shot = ask(visitor, "view.shot()")
        visitor.page.keyboard.press("ArrowRight")
        assert ask(visitor, "view.shot()") == shot
        visitor.part("follow").click()
        assert readable(visitor, TOUR[int(visitor.part("stage").get_attribute("data-step")) - 1])


def test_a_finger_pans_even_from_a_vertex(watch):
    visitor = watch(width=390, height=844, has_touch=True)
    x, y = visitor.vertex(NAMES[TOUR[0]])
    devtools = visitor.context.new_cdp_session(visitor.page)
    for kind, dx in [("touchStart", 0), *(("touchMove", 12 * i) for i in range(1, 6))]:
        devtools.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x + dx, "y": y}]})
    visitor.page.wait_for_timeout(300)  # lifted in motion it would fling, and the next tap only stop that
    devtools.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert visitor.vertex(NAMES[TOUR[0]])[0] > x + 30
    visitor.part("follow").tap()
    expect(visitor.part("follow")).to_have_attribute("aria-pressed", "true")


def test_a_graph_that_fits_never_moves_and_runs_the_way_that_suits_the_pane(watch):
    visitor = watch(CHAIN, range(12))
    shot = ask(visitor, "view.shot()")
    for _ in range(11):
        visitor.page.keyboard.press("ArrowRight")
        assert ask(visitor, "view.shot()") == shot
    expect(visitor.part("overview")).to_be_hidden()
    expect(visitor.part("follow")).to_be_hidden()
    assert visitor.vertex("0")[1] == visitor.vertex("11")[1]
    tall = watch(CHAIN, range(12), width=500, height=1300)
    assert tall.vertex("0")[0] == tall.vertex("11")[0]
    assert ask(visitor, "view.plan.captions[7].lines") == ["#7"]


def test_find_by_name(watch):
    visitor = watch()
    keys, status = visitor.page.keyboard, visitor.page.get_by_role("search").get_by_role("status")
    for query, v, count in (("revision 110", 110, "1 of 1"), ("#9", 9, "1 of 21")):
        keys.press("/")
        keys.type(query)
        expect(status).to_have_text(count)
        assert ask(visitor, "view.found") == v
        assert readable(visitor, v)
        keys.press("Escape")
    visitor.part("find").click()
    keys.type("module 11\n")
    expect(status).to_contain_text("2 of")
    keys.type("<b>")
    expect(status).to_have_text("No such vertex")
    keys.press("Escape")
    keys.press("ArrowRight")
    expect(visitor.part("stage")).to_have_attribute("data-step", "2")


@pytest.mark.parametrize("saved", [False, True])
def test_the_drawn_curves_pass_no_vertex(watch, saved):
    visitor = watch(replace(LARGE, positions=tidy_layout(LARGE)) if saved else LARGE)
    touched = visitor.page.locator(".ssg-graph").evaluate(
        """async ({ view: { scene, plan } }) => {
          const { samples } = await import("ssgviz/graph/routes.js");
          return plan.routes.flatMap((route, i) => samples(route, 6).flatMap((p) => scene.nodes.filter(
            (node, v) => !scene.arcs[i].includes(v) && Math.hypot(p.x - node.x, p.y - node.y) < 20)));
        }"""
    )
    assert not touched


def test_a_turned_graph_can_give_way_to_the_same_one_that_cannot_turn(watch):
    visitor = watch(CHAIN, [0])
    assert visitor.vertex("0")[1] == visitor.vertex("1")[1]
    first = "view.root.closest('.ssg-stage').stage.player.trace.scenes[0]"
    ask(visitor, f"view.setScene({{ ...{first}, turned: undefined }})")
    assert visitor.vertex("0")[0] == visitor.vertex("1")[0]


def test_a_smaller_graph_is_not_drawn_with_the_tags_of_the_last(watch):
    visitor = watch(CHAIN, [11])
    ask(visitor, "view.paint(view.marks, new Map([[11, 'root']]))")
    small = {"title": "", "directed": True, "arcs": [], "groups": []}
    ask(visitor, "view.setScene(v)", small | {"nodes": [{"name": "a", "weight": "1", "x": 0, "y": 0}]})
    assert ask(visitor, "[view.tags.size, view.marks.size]") == [0, 0]
