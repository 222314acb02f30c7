"""The sliders and the vertex menu on Solve."""

from dataclasses import replace

from ssgviz.model.instance import display_names
from tests.browser.wanderer import action


def on_solve(walk):
    stage = walk.seen["stage"]
    return stage if stage and stage["name"] == "stage-solve" and stage["vertices"] else None


@action(5, "Solve")
def drag_a_slider(walk):
    name = walk.rng.choice(["budget", "budget", "k", "epsilon"])
    if not (stage := on_solve(walk)) or not walk.user.part(f"drag-{name}").is_visible():
        return None
    slider = walk.user.part(f"drag-{name}")
    value = slider.evaluate(
        """(slider, share) => {
          slider.value = Number(slider.min) + share * (slider.max - slider.min);
          slider.dispatchEvent(new Event("input"));
          return slider.value;
        }""",
        walk.rng.uniform(0, 0.6),
    )
    walk.model.values[name] = value
    walk.model.steps.pop(stage["name"])
    return f"{name} {value}"


@action(4, "Solve")
def reweigh_or_hang(walk):
    stage, graph = on_solve(walk), walk.model.graph
    if not stage or not graph:
        return None
    number, menu = walk.rng.randrange(len(stage["vertices"])), walk.user.part("vertex-menu")
    # Where a vertex is depends on the camera, so the click is handed to the stage.
    walk.user.part("stage").evaluate("({ stage }, v) => stage.scenes.onVertex(0, v)", number)
    walk.model.steps.pop(stage["name"])
    if not menu.count():
        return "an answer to a question"
    if walk.rng.random() < 0.4 and (hang := menu.get_by_text("Hang the tree from here")).is_visible():
        hang.click()
        return f"root {number}"
    weight = walk.rng.randint(0, 12)
    walk.user.fill("New weight", weight)
    vertex = graph.vertices[display_names(graph).index(stage["vertices"][number][0])]
    walk.model.graph = replace(graph, weights={**graph.weights, vertex: weight})
    walk.model.forget("example")
    walk.user.page.keyboard.press("Escape")
    return f"{vertex} weighs {weight}"


@action(2)
def watch_and_pause(walk):
    stage = walk.seen["stage"]
    if not stage or not (parts := [part for part in stage["parts"] if part in ("watch", "fold")]):
        return None
    walk.user.part(part := walk.rng.choice(parts)).click()
    walk.user.part("stage").press("Home")
    walk.model.steps[stage["name"]] = stage["run"], 1
    return part
