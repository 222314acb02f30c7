"""The Learn page."""

import re

from playwright.sync_api import expect

from tests.browser.wanderer import action, check, follow

UNDO = "Back to the lesson's numbers"

follow("Learn", {"Part": "part"})


def beat_shown(walk):
    caption = walk.user.page.locator(".st-key-lesson [data-testid=stCaptionContainer]")
    return int(re.match(r"\d+", caption.inner_text())[0]) if caption.count() else None


@check("Learn")
def the_lesson_stays_at_its_beat(walk):
    shown = beat_shown(walk)
    assert shown == walk.model.values.setdefault("beat", shown), f"beat {shown} is on show"
    assert walk.seen["stage"] or walk.seen["controls"]["Part"] == "Map of results"


@action(6, "Learn")
def choose_part(walk):
    walk.model.values["part"] = part = walk.user.switch("Part", walk.rng)
    walk.model.forget("beat")
    return part


@action(12, "Learn")
def turn_the_page(walk):
    if not (
        offers := [name for name in walk.seen["buttons"] if name in ("Previous", "Continue", "Next part")]
    ):
        return None
    beat = walk.model.values["beat"] + (-1 if (name := walk.rng.choice(offers)) == "Previous" else 1)
    walk.user.press(name)
    walk.model.values["beat"] = beat
    if name == "Next part" or not beat:
        walk.model.forget("part", "beat")
    return name


@action(8, "Learn")
def try_by_hand(walk):
    stage = walk.seen["stage"]
    if not stage or stage["steps"] > 1:
        return None
    name = walk.rng.choice(stage["vertices"])[0]
    walk.user.page.locator(".ssg-surface").first.evaluate(
        "(pane) => pane.scrollIntoView({ block: 'center' })"
    )
    walk.user.click_vertex(name)
    walk.user.comes_to_see(lambda seen: set(seen["stage"]["picked"]) == set(stage["picked"]) ^ {name})
    return name


@action(6, "Learn")
def drag_a_lessons_number(walk):
    sliders = walk.user.page.locator(".ssg-knobs input:visible")
    if not sliders.count():
        return None
    if UNDO in walk.seen["buttons"] and walk.rng.random() < 0.4:
        walk.user.press(UNDO)
        return "back"
    sliders.nth(walk.rng.randrange(sliders.count())).press(key := walk.rng.choice(["Home", "PageUp", "End"]))
    walk.model.steps.pop(walk.seen["stage"]["name"])
    return key


@action(6, "Learn")
def reveal_the_challenge(walk):
    if walk.seen["controls"]["Part"] != "Beat the algorithm" or not walk.seen["stage"]:
        return None
    before = (graphs := walk.user.page.locator(".ssg-graph:visible")).count()
    walk.user.page.get_by_text("Show an optimal set").click()
    expect(graphs).to_have_count(3 - before)
    return ""


@action(1, "Solve")
def start_the_first_lesson(walk):
    walk.user.press("First lesson")
    walk.model.page = "Learn"
    walk.model.values |= {"part": "1 Four problems", "beat": 1}
    return ""
