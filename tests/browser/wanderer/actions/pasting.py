"""What Check does for people with a solver: pastes, the question about one, and the downloads."""

import json

from tests.browser.wanderer import action
from tests.browser.wanderer.actions.checking import on_stage
from tests.browser.wanderer.model import shape


def some_vertices(walk):
    """The graph's ids, with a flag for each; None if the model cannot say what the stage should show."""
    graph = walk.model.graph
    if not (on_stage(walk) and graph and 2 < len(graph.weights) <= 60):
        return None
    return {v: walk.rng.random() < 0.4 for v in graph.weights}


def expect_picked(walk, flags):
    names = shape(walk.model.graph)[0]
    walk.model.forget("graph:set")
    walk.model.values["graph:picked"] = {name for name, flag in zip(names, flags, strict=True) if flag}


@action(4, "Check")
def paste_a_solvers_output(walk):
    if not (flags := some_vertices(walk)):
        return None
    forms = [
        f"vector: {[int(flag) for flag in flags.values()]}",
        f"vector: {' '.join('0.9999999' if flag else '-0.0' for flag in flags.values())}",
        json.dumps({"vertices": [v for v, flag in flags.items() if flag]}),
        json.dumps({f"x[{v}]": flag for v, flag in flags.items()}),
    ]
    walk.user.fill("Set S", text := walk.rng.choice(forms))
    expect_picked(walk, flags.values())
    return text[:60]


@action(2, "Check")
def paste_what_has_two_readings(walk):
    if not (flags := some_vertices(walk)):
        return None
    first, second, *_ = flags
    walk.user.fill("Set S", json.dumps({f"x[{first}]": 1, f"y[{second}]": 1}))
    dialog = walk.user.page.locator("[role=dialog]")
    dialog.get_by_text("Which set is meant?").wait_for()
    if (answer := walk.rng.choice(["x", "y", None])) is None:
        dialog.get_by_label("Close", exact=True).click()
    else:
        dialog.locator(f".st-key-reading-{answer} button").click()
        expect_picked(walk, [v == (first if answer == "x" else second) for v in flags])
    dialog.wait_for(state="detached")
    return answer or "and dismiss it"


@action(1, "Check")
def download_the_set_or_the_starter(walk):
    label, menu, words = walk.rng.choice(
        [
            ("Set S as CSV", "Download", "id,label,weight,chosen"),
            ("Starter file", "Debug your own solver", "def solve(graph, budget):"),
        ]
    )
    walk.user.press(menu)
    assert words in walk.user.download(label, menu).read_text("utf-8")
    walk.user.close_menu()
    return label
