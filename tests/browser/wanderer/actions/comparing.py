"""The Compare page."""

from tests.browser.wanderer import action, follow

TYPED = {
    "Random family": {"Vertices": [4, 6, 8], "Instances": [5, 20], "First graph no.": [1, 2]},
    "Worst case": {"Seed size k": [0, 1], "Vertices": [3, 5], "Tries": [100, 300], "Search no.": [1, 2]},
}

follow("Compare", {"Comparison": "tab:comparison"})
for view, fields in TYPED.items():
    keys = {label: f"tab:{view} {label}" for label in fields}
    follow("Compare", keys | {"Problem": "tab:trial problem", "Family": "tab:trial family"}, view)


@action(10, "Compare")
def change_comparison(walk):
    walk.model.values["tab:comparison"] = view = walk.user.switch("Comparison", walk.rng)
    return view


@action(10, "Compare")
def change_an_experiment(walk):
    if not (fields := TYPED.get(walk.model.values["tab:comparison"])):
        return None
    label, key = walk.rng.choice([pair for pair in walk.keys().items() if pair[0] != "Comparison"])
    if label in fields:
        walk.user.fill(label, value := str(walk.rng.choice(fields[label])))
    else:
        value = walk.user.pick(label, walk.rng)
    walk.model.values[key] = value
    return f"{label} {value}"


@action(3, "Compare")
def stop_a_long_search_and_run_it_again(walk):
    if walk.model.values["tab:comparison"] != "Worst case":
        return None
    user, tries = walk.user, walk.user.field("Tries")
    tries.fill("50000")
    tries.press("Enter")
    stop = user.page.locator(".st-key-stop-compare button")  # Streamlit's header has a Stop too
    stop.click()
    user.page.get_by_text("Run again").click()
    stop.click()
    user.settle()
    user.fill("Tries", "100")
    walk.model.values["tab:Worst case Tries"] = "100"
    return ""


@action(3, "Compare")
def change_the_overlay(walk):
    if (label := walk.rng.choice(["Overlay", "with"])) not in walk.seen["controls"]:
        return None
    name = walk.user.pick(label, walk.rng)
    walk.user.comes_to_see(lambda seen: seen["controls"].get(label) == name)
    return name


@action(4, "Compare")
def open_a_point(walk):
    """A click on a chart's point steps through that run."""
    view, page = walk.model.values["tab:comparison"], walk.user.page
    points = page.locator(".stPlotlyChart .scatterlayer .point")
    if view == "Algorithms" or not points.count():
        return None
    point = points.nth(walk.rng.randrange(points.count()))
    point.scroll_into_view_if_needed()
    box = point.bounding_box()
    page.mouse.move(*(at := (box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)))
    page.locator(".hoverlayer .hovertext").first.wait_for()
    page.mouse.click(*at)
    page.wait_for_function("document.title.startsWith('Solve')")
    if view in TYPED:
        walk.model.open(None)
    walk.model.page = "Solve"
    walk.model.forget("algorithm", "k", "epsilon", *(("budget", "problem") * (view == "Budget sweep")))
    return f"in {view}"
