"""The Check page."""

import re
from decimal import Decimal

from tests.browser.wanderer import action, check, follow
from tests.browser.wanderer.model import shape

WHY = "Why is this vertex chosen, or not?"
REPAIRS = (
    "Add what S forces",
    "Trim to budget",
    "Extend to maximal",
    "Undo",
    "Clear",
    "Make that set S",
)

follow("Check", {"Set S": "graph:set", WHY: "graph:why"})


def on_stage(walk):
    stage = walk.seen["stage"]
    return stage if stage and stage["name"] == "stage-check" and stage["vertices"] else None


@check("Check")
def the_field_the_stage_and_the_weight_agree(walk):
    if stage := on_stage(walk):
        picked, typed = set(stage["picked"]), walk.seen["controls"]["Set S"]
        expected = walk.model.values.setdefault("graph:picked", picked)
        assert picked == expected, f"the stage has {picked}, not {expected}"
        assert bool(picked) == bool(typed), f"the stage has {picked}, and the field {typed!r}"
        if walk.model.graph and (weight := re.search(r"w\(S\) = ([\d.]+)", stage["headline"])):
            assert Decimal(weight[1]) == sum(shape(walk.model.graph)[0][name] for name in picked)


@action(8, "Check")
def click_vertices(walk):
    """One to three, without waiting for the server in between."""
    if not (stage := on_stage(walk)) or len(stage["vertices"]) > 25:
        return None
    names = [walk.rng.choice(stage["vertices"])[0] for _ in range(walk.rng.randint(1, 3))]
    for name in names:
        walk.user.click_vertex(name)
        walk.model.values["graph:picked"] = walk.model.values["graph:picked"] ^ {name}
    walk.model.forget("graph:set")
    return ", ".join(names)


@action(4, "Check")
def type_a_set(walk):
    if not (stage := on_stage(walk)):
        return None
    names = {name for name, _ in stage["vertices"] if name.isalpha() and walk.rng.random() < 0.4}
    walk.user.fill("Set S", ", ".join(sorted(names)))
    walk.model.forget("graph:set")
    walk.model.values["graph:picked"] = names
    return str(sorted(names))


@action(4, "Check")
def repair(walk):
    if not (offers := [name for name in walk.seen["buttons"] if name in REPAIRS]):
        return None
    walk.user.press(name := walk.rng.choice(offers))
    walk.model.forget("graph:set", "graph:picked")
    return name


@action(2, "Check")
def ask_why(walk):
    if not on_stage(walk) or WHY not in walk.seen["controls"]:
        return None
    walk.model.values["graph:why"] = name = walk.user.pick(WHY, walk.rng)
    return name


@action(2, "Check")
def compare_with_another_set(walk):
    if (label := "Compare S with") not in walk.seen["controls"]:
        return None
    return walk.user.switch(label, walk.rng)
