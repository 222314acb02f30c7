"""The Learn page."""

import re

from tests.browser.wanderer import action, check, follow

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
    walk.user.settle()
    assert set(walk.user.see()["stage"]["picked"]) == set(stage["picked"]) ^ {name}
    return name


@action(1, "Solve")
def start_the_first_lesson(walk):
    walk.user.press("First lesson")
    walk.model.page = "Learn"
    walk.model.values |= {"part": "1 Four problems", "beat": 1}
    return ""
