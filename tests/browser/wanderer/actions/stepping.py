"""The stage, wherever it is."""

from tests.browser.wanderer import action, check

FREE_MOVES = ("cells", "predict", "improvement", "phase", "why", "follow", "first", "back", "next", "last")


def stepping(walk):
    stage = walk.seen["stage"]
    return stage if stage and stage["steps"] > 1 else None


@check()
def a_run_stays_at_its_step(walk):
    if stage := walk.seen["stage"]:
        run, step = walk.model.steps.get(stage["name"], (None, None))
        assert run != stage["run"] or step == stage["step"], (
            f"the stage is at step {stage['step']}, not {step}"
        )
        walk.model.steps[stage["name"]] = stage["run"], stage["step"]


@action(8)
def jump(walk):
    if not (stage := stepping(walk)):
        return None
    step = walk.rng.choice([1, stage["steps"], *(walk.rng.randint(1, stage["steps"]) for _ in range(4))])
    if walk.user.field("Go to step").count():
        walk.user.fill("Go to step", step)
    else:
        walk.user.part("stage").press(walk.rng.choice(["Home", "End"]))
        step = int(walk.user.part("stage").get_attribute("data-step"))
        assert step in (1, stage["steps"])
    walk.model.steps[stage["name"]] = stage["run"], step
    return str(step)


@action(16)
def press_a_stage_button(walk):
    if not (stage := stepping(walk)) or not (parts := [p for p in stage["parts"] if p in FREE_MOVES]):
        return None
    walk.user.part(part := walk.rng.choice(parts)).locator("visible=true").last.click()
    del walk.model.steps[stage["name"]]
    return part


@action(8)
def press_a_key(walk):
    if not (stage := stepping(walk)):
        return None
    walk.user.part("stage").press(
        key := walk.rng.choice(["ArrowRight", "ArrowRight", "ArrowLeft", "End", "w"])
    )
    del walk.model.steps[stage["name"]]
    return key


@action(4)
def answer_a_question(walk):
    if not (stage := stepping(walk)) or "predict" not in stage["parts"]:
        return None
    # The steps up to the next question are skipped, or few walks would meet one.
    asked = walk.user.part("stage").evaluate(
        """({ stage }) => {
          stage.setPredicting(true);
          const at = stage.player.trace.steps.findIndex((step, i) => i > stage.player.index && step.question);
          return at > 0 && (stage.goTo(at - 1), stage.next(), true);
        }"""
    )
    del walk.model.steps[stage["name"]]
    if asked:
        answers = walk.user.part("answers").get_by_role("button")
        answers.nth(walk.rng.randrange(answers.count())).click()
    return "" if asked else "none is left"


@action(1)
def play_and_stop(walk):
    if not (stage := stepping(walk)):
        return None
    walk.user.part("watch" if "watch" in stage["parts"] else "play").click()
    walk.user.part("stage").press("ArrowLeft")
    del walk.model.steps[stage["name"]]
    return ""


@action(3, "Solve")
def click_in_a_pane(walk):
    panes = walk.user.page.locator(".ssg-stage :is(.ssg-graphs, .ssg-data):visible")
    if not (stage := stepping(walk)):
        return None
    pane = panes.nth(walk.rng.randrange(panes.count()))
    pane.scroll_into_view_if_needed()
    box, x, y = pane.bounding_box(), walk.rng.uniform(0.2, 0.8), walk.rng.uniform(0.3, 0.7)
    walk.user.page.mouse.click(box["x"] + x * box["width"], box["y"] + y * box["height"])
    walk.user.part("stage").press("Escape")
    del walk.model.steps[stage["name"]]
    return f"{x:.2f}, {y:.2f}"


@action(0.7)
def present_and_return(walk):
    if not (stage := walk.seen["stage"]) or "present" not in stage["parts"]:
        return None
    for _ in range(2):
        walk.user.part("present").click()
        walk.user.settle()
    return ""
