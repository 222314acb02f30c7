"""Share links."""

from urllib.parse import parse_qs, urlparse

from tests.browser.wanderer import action
from tests.browser.wanderer.model import Model, Tab

RUN = ("example", "problem", "budget", "algorithm", "k", "epsilon", "seconds")
CARRIED = {"Solve": RUN, "Check": (*RUN, "graph:set"), "Reductions": ("reduction", "source:")}


@action(1.5, *CARRIED)
def share_and_open(walk):
    """In a new tab, which takes the place of another if there are two."""
    stage, sender = walk.seen["stage"], walk.model
    if not stage or "share" not in stage["parts"]:
        return None
    walk.user.part("share").click()
    link = walk.user.part("link").input_value() if walk.user.part("link").count() else None
    walk.user.part("share").click()
    if link is None:
        return "too large"
    carried = {key: value for key, value in sender.values.items() if key.startswith(CARRIED[sender.page])}
    model = Model(sender.page, link=parse_qs(urlparse(link).query)["s"][0])
    if sender.page != "Reductions":
        model.graph, model.values = sender.graph, {}
    model.values |= carried
    model.steps[stage["name"]] = stage["run"], stage["step"]
    for other in [tab for tab in walk.tabs if tab is not walk.tab]:
        walk.tabs.remove(other)
        other.page.close()
    walk.tabs.append(Tab(walk.user.new_tab(), model))
    walk.use(walk.tabs[-1])
    walk.user.open(link)
    return f"at step {stage['step']}"
