"""The Reductions page."""

from tests.browser.wanderer import action, follow
from tests.browser.wanderer.actions.files import some_file

TYPED = {"Budget B": ["5", "20"], "Numbers": ["2 4 15", "3 5 7 11", "1"]}
KEYS = {"Reduction": "reduction", "Source": "source:name", "View": "source:view"}
KEYS |= {"Budget B": "source:budget", "Numbers": "source:numbers", "Arcs away from the root": "source:away"}
KEYS |= {"Tree": "source:tree", "Positive weights": "source:positive", "Set to try": "source:tried"}

follow("Reductions", KEYS)


@action(8, "Reductions")
def choose_reduction_or_source(walk):
    label = walk.rng.choice(["Reduction", "Source"])
    name = walk.user.pick(label, walk.rng)
    walk.model.forget("source:")
    if "urrent graph: " not in name:
        walk.model.values[KEYS[label]] = name.removesuffix(" (example)")
    return name


@action(5, "Reductions")
def change_view(walk):
    walk.model.values["source:view"] = view = walk.user.switch("View", walk.rng)
    return view


@action(5, "Reductions")
def type_a_number(walk):
    fields = walk.user.page.locator("[data-testid=stMain] :is(.stNumberInput, .stTextInput) input")
    if not fields.count():
        return None
    label = fields.nth(walk.rng.randrange(fields.count())).get_attribute("aria-label")
    if label == "Set to try":
        return None
    text = walk.rng.choice(TYPED.get(label, ["1", "2", "3", "4"]))
    walk.user.field(label).fill(text)
    walk.user.field(label).press("Enter")
    follow("Reductions", {label: KEYS.get(label, f"source:{label}")})
    walk.model.forget("source:name", "source:tried")
    walk.model.values[KEYS.get(label, f"source:{label}")] = text
    return f"{label} {text}"


@action(2, "Reductions")
def vary_the_tree(walk):
    shown = walk.keys().values()
    labels = [
        label for label in ("Tree", "Positive weights", "Arcs away from the root") if KEYS[label] in shown
    ]
    if not labels:
        return None
    if (label := walk.rng.choice(labels)) == "Tree":
        value = walk.user.switch(label, walk.rng)
    else:
        walk.user.page.get_by_text(label, exact=True).click()
        value = "false" if walk.model.values[KEYS[label]] == "true" else "true"
    walk.model.values[KEYS[label]] = value
    return f"{label} {value}"


@action(3, "Reductions")
def type_a_set(walk):
    if KEYS["Set to try"] not in walk.keys().values():
        return None
    names = [name for name, _ in walk.seen["stage"]["vertices"] if name.isascii() and name.isalpha()][:1]
    walk.user.fill("Set to try", text := "".join(names))
    walk.model.values[KEYS["Set to try"]] = text
    return text


@action(3, "Reductions")
def try_a_vertex(walk):
    stage = walk.seen["stage"]
    if not stage or walk.model.values["source:view"] != "Try a set" or not 0 < len(stage["vertices"]) < 12:
        return None
    walk.user.page.locator(".ssg-surface").first.scroll_into_view_if_needed()
    walk.user.click_vertex(name := walk.rng.choice(stage["vertices"])[0])
    walk.model.forget("source:tried")
    return name


@action(3, "Reductions")
def add_a_vertex_to_the_source(walk):
    if not walk.seen["drawing"]:
        return None
    walk.user.press("Add vertex")
    walk.model.forget("source:name")
    return ""


@action(2, "Reductions")
def upload_a_source(walk):
    walk.user.upload(file := some_file(walk))
    walk.model.forget("source:")
    return file.name


@action(3, "Reductions")
def follow_an_offer(walk):
    starts = ("Use ", "Chain on", "Open the target", "Check this set")
    if not (offers := [name for name in walk.seen["buttons"] if name.startswith(starts)]):
        return None
    walk.user.press(name := walk.rng.choice(offers))
    if name.startswith(("Open", "Check")):
        walk.model.open(None)
        walk.model.page = "Solve" if name.startswith("Open") else "Check"
    else:
        walk.model.forget("reduction", "source:")
    return name
