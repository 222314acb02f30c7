"""Pages, Back, refresh, tabs, the window and the connection."""

from urllib.parse import parse_qs, urlparse

from tests.browser.wanderer import action
from tests.browser.wanderer.model import Tab
from tests.browser.wanderer.registry import PAGES

SIZES = [(390, 844), (820, 1180), (1024, 768), (1366, 768), (1920, 1080)]
# The entry before or after this one, if it is within the same load of the app.
NEIGHBOUR = """offset => {
  const entry = navigation.entries()[navigation.currentEntry.index + offset];
  return entry?.sameDocument ? entry.url : null;
}"""
TRAVEL = """offset => new Promise((done) => {
  addEventListener("popstate", () => done());
  history.go(offset);
})"""
HANG_UP = """new Promise((done) => {
  wanderer.socket.addEventListener("close", () => done());
  wanderer.socket.close();
})"""


@action(16)
def go_to_page(walk):
    [walk.model.page] = walk.rng.choices(PAGES, [6, 4, 4, 3, 2, 1])
    walk.user.go(walk.model.page)
    return walk.model.page


@action(4)
def back_or_forward(walk):
    offset = walk.rng.choice([-1, -1, 1])
    if not (url := walk.user.page.evaluate(NEIGHBOUR, offset)):
        return None
    address = urlparse(url)
    if parse_qs(address.query).get("s", [walk.model.link]) != [walk.model.link]:
        return None  # that would open another link
    walk.user.page.evaluate(TRAVEL, offset)
    walk.model.page = address.path.rpartition("/")[2].capitalize() or "Solve"
    return f"{offset:+} to {walk.model.page}"


@action(1.2)
def refresh(walk):
    walk.user.page.reload()
    return ""


@action(0.5, "Solve", "Check")
def open_second_tab(walk):
    """A new tab starts from the latest change."""
    if len(walk.tabs) > 1:
        return None
    budget = str(int(float(walk.model.values["budget"])) + 1)
    walk.user.fill("Budget B", budget)
    walk.model.values["budget"] = budget
    model = walk.model.copy(page="Solve", steps={}, link=None)
    model.forget("tab:", "graph:tab:")
    walk.tabs.append(Tab(walk.user.new_tab(), model))
    walk.use(walk.tabs[-1])
    walk.user.open("/")
    return f"after budget {budget}"


@action(3)
def change_tab(walk):
    others = [tab for tab in walk.tabs if tab is not walk.tab]
    if not others:
        return None
    if closing := walk.rng.random() < 0.2:
        walk.tabs.remove(walk.tab)
        walk.tab.page.close()
    walk.use(others[0])
    return "and close this one" * closing


@action(2)
def resize(walk):
    width, height = walk.rng.choice([*SIZES, *[walk.viewport] * 5])
    walk.user.page.set_viewport_size({"width": width, "height": height})
    return f"{width}×{height}"


@action(0.7)
def switch_light_and_dark(walk):
    walk.user.page.emulate_media(color_scheme=(scheme := walk.rng.choice(["light", "dark"])))
    return scheme


@action(0.7)
def lose_connection(walk):
    walk.user.page.evaluate(HANG_UP)
    return ""
