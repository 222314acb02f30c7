"""The text pane on the Graph page, and the questions that Open file asks."""

from dataclasses import replace

from playwright.sync_api import expect

from ssgviz import Instance
from ssgviz.formats.typed.pane import retyped
from tests.browser.harness import TIMEOUT
from tests.browser.wanderer import action, check
from tests.browser.wanderer.actions.drawing import drawn, edited, editing
from tests.browser.wanderer.model import shape


@check("Graph")
def the_text_says_what_is_drawn(walk):
    if drawn(walk):
        graph, faults = retyped(walk.user.part("text").input_value(), Instance({}))
        assert (shape(graph), faults) == (shape(drawn(walk)), [])


def add_line(walk, line):
    text = walk.user.part("text")
    text.press("Control+End")
    text.press_sequentially(f"\n{line}", delay=walk.rng.choice([0, 60]))
    text.blur()
    walk.user.settle()


@action(4, "Graph")
def type_an_arc(walk):
    if (graph := editing(walk)) is None:
        return None
    u, v = (f"n{number}" for number in walk.rng.sample(range(10**6), 2))
    add_line(walk, line := f"{u}:3 -> {v}")
    edited(walk, replace(graph, weights=graph.weights | {u: 3, v: 1}, arcs=(*graph.arcs, (u, v))))
    return line


@action(2, "Graph")
def type_a_fault_and_take_it_back(walk):
    if (graph := editing(walk)) is None:
        return None
    text = walk.user.part("text")
    before = text.input_value()
    add_line(walk, line := walk.rng.choice(["x ->", "x -1", '"x']))
    expect(walk.user.part("text-notes")).to_contain_text(f"Line {before.count(chr(10)) + 2}", timeout=TIMEOUT)
    text.fill(before)
    text.blur()
    edited(walk, graph)
    return line


@action(1, "Graph")
def type_the_example(walk):
    if editing(walk) is None:
        return None
    walk.user.page.locator(".ssg-text button").click()
    weights = {"dig": 3, "sow": 4, "water": 2, "hose": 1}
    edited(walk, Instance(weights, (("sow", "dig"), ("water", "sow"), ("water", "hose"))))
    walk.model.values["budget"] = "8"
    return "the example"


@action(1.5, "Graph", "Solve")
def answer_a_toss_up(walk):
    user = walk.user
    user.press("Open file")
    dialog = user.page.get_by_role("dialog")
    content = b"task,days,related\nDig,3,Sow\nSow,6,"
    user.give_file({"name": "plan.csv", "mimeType": "text/csv", "buffer": content})
    dialog.get_by_text("Read it this way").nth(way := walk.rng.randrange(2)).click()
    user.settle()
    user.press("Use this graph")
    dialog.wait_for(state="detached")
    walk.model.open(Instance({"Dig": 3, "Sow": 6}, ([("Sow", "Dig"), ("Dig", "Sow")][way],), 3), "plan")
    return f"candidate {way + 1}"
