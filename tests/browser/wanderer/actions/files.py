"""Uploading, generating, and Saved."""

import re
import warnings
from pathlib import Path

from ssgviz import load
from ssgviz.model.generators import generate
from tests.browser.wanderer import action
from tests.exhaustive import SAMPLES

FILES = {
    "plan.csv": "task,days,needs\nDig,3,\nPour,4,Dig\nFrame,8,Pour\nWire,2,Frame\nPlumb,2,Frame",
    "prices.csv": "id,weight,needs\ntea,0.5,pot\npot,2.25,\ncup,1,\nmilk,0.75,cup",
    "ring.dot": "digraph { a [weight=2]; b [weight=3]; c [weight=1]; d [weight=4]; d -> a -> b -> c -> a }",
    "Circuits.dot": 'digraph { "<b>x</b>" [weight=2]; "y, z" [weight=3]; "<b>x</b>" -> "y, z" }',
}
REAL = ("tasks/construction_tasks.csv", "salbp/P21_14_MITCHELL.alb", "salbp/BOWMAN8.IN2", "psplib/j301_1.sm")


def some_file(walk):
    folder = walk.server.folder.name
    real = [SAMPLES / name for name in REAL if SAMPLES.exists()]
    if isinstance(file := walk.rng.choice([*FILES, *real]), str):
        file, text = Path(folder) / file, FILES[file]
        file.write_text(text, "utf-8")
    return file


@action(2.5, "Solve", "Graph", "Check")
def upload(walk):
    walk.user.upload(file := some_file(walk))
    with warnings.catch_warnings(action="ignore"):
        graph = load(file)
    walk.model.open(graph, graph.title or file.stem)
    walk.model.values["graph:set"] = ""
    return file.name


@action(0.5, "Solve", "Graph", "Check", "Reductions")
def open_the_file_dialog_and_give_up(walk):
    walk.user.press("Open file")
    dialog = walk.user.page.locator("[role=dialog]")
    walk.user.give_file(some_file(walk))
    dialog.get_by_text("Use this graph").first.wait_for()
    dialog.get_by_label("Close", exact=True).click()
    dialog.wait_for(state="detached")
    return ""


@action(4, "Graph")
def generate_a_graph(walk):
    user, values = walk.user, walk.model.values
    user.press("Generate")
    user.field("Seed").wait_for()
    shown = user.see()["controls"]
    for label in ("Family", "Vertices", "Seed"):
        assert shown[label] == values.setdefault(f"tab:generate {label}", shown[label]), (label, shown)
    family = values["tab:generate Family"] = user.switch("Family", walk.rng)
    sizes = [1, 4, 7, 7, 10, 10, 30] + [600] * (family == "tree")
    for label, value in (("Vertices", n := walk.rng.choice(sizes)), ("Seed", seed := walk.rng.randrange(4))):
        user.field(label).fill(str(value))
        values[f"tab:generate {label}"] = str(value)
    user.press("Generate graph")
    user.close_menu()
    graph = generate(family, n, seed)
    walk.model.open(graph, graph.title)
    return f"{family}, {n} vertices, seed {seed}"


@action(4, "Graph")
def restore_from_saved(walk):
    user = walk.user
    user.press("Saved")
    user.page.locator(".ssg-saved").wait_for()
    names = user.page.locator(".ssg-saved li b").all_text_contents()
    assert len(set(names)) == len(names), f"Saved lists two graphs under one name: {names}"
    if not names:
        user.close_menu()
        return "nothing is saved"
    if len(names) > 2 and walk.rng.random() < 0.3 and len(walk.tabs) == 1:
        others = user.page.locator(".ssg-saved li").filter(has_not_text="open here")
        others.last.get_by_label("Delete this saved graph").click()
        assert user.page.locator(".ssg-saved li").count() == len(names) - 1
        user.close_menu()
        return "delete the oldest"
    entry = user.page.locator(".ssg-saved li > button:first-child").nth(walk.rng.randrange(len(names)))
    words = entry.text_content()
    entry.click()
    user.settle()
    user.close_menu()
    walk.model.graph = None
    walk.model.values = {key: value for key, value in walk.model.values.items() if key.startswith("tab:")}
    if "under Reductions" not in words:
        walk.model.values["budget"] = re.search(r"budget ([\d.]+)", words)[1]
        walk.model.values["graph:size"] = int(re.search(r"(\d+) vert", words)[1])
    return words
