"""The stage's menus, and the controls that leave its step as it is."""

import xml.etree.ElementTree as ElementTree

from tests.browser.wanderer import action


def offers(walk, part):
    return walk.seen["stage"] and part in walk.seen["stage"]["parts"]


@action(1.5)
def save_a_figure(walk):
    if not offers(walk, "save"):
        return None
    walk.user.part("save").click()
    kind = walk.rng.choice(["PNG", "SVG", "TikZ"])
    with walk.user.page.expect_download() as event:
        walk.user.part("menu").get_by_text(kind, exact=True).click()
    walk.user.part("save").click()
    content = event.value.path().read_bytes()
    if kind == "PNG":
        assert content.startswith(b"\x89PNG")
    else:
        assert ElementTree.fromstring(content) is not None if kind == "SVG" else b"tikzpicture" in content
        assert not any(word in content for word in (b"NaN", b"undefined", b"Infinity"))
    return kind


@action(0.5)
def read_the_keys(walk):
    if not offers(walk, "keys"):
        return None
    walk.user.part("keys").click()
    assert walk.user.part("menu").inner_text()
    walk.user.part("stage").press("Escape")
    return ""


@action(1.5)
def fold_or_unfold(walk):
    if not offers(walk, "fold"):
        return None
    walk.user.part("fold").click()
    return ""


@action(0.5)
def change_the_speed(walk):
    speed = walk.user.page.locator(".ssg-stage select[aria-label=Speed]:visible")
    return speed.select_option(index=walk.rng.randrange(4))[0] if speed.count() else None


@action(6, "Solve", "Graph", "Check")
def look_round_a_large_graph(walk):
    if (label := "Neighbourhood of") not in walk.seen["controls"] or not walk.model.graph:
        return None
    walk.user.fill(label, name := walk.rng.choice(walk.model.graph.vertices))
    walk.user.comes_to_see(lambda seen: seen["stage"]["headline"] == name)
    return name


@action(3)
def dismiss_a_complaint(walk):
    if "Dismiss" not in walk.seen["buttons"]:
        return None
    walk.user.press("Dismiss")
    walk.user.comes_to_see(lambda seen: "Dismiss" not in seen["buttons"])
    return ""
