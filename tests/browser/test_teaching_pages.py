import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import ssgviz
from ssgviz.teaching.challenge import challenge
from ssgviz.teaching.course import LESSONS
from ssgviz.teaching.results import MAP, STATEMENTS


def test_every_beat_has_a_live_stage_and_a_link_opens_at_it(visit):
    visitor = visit()
    visitor.press("First lesson")
    for lesson in LESSONS.values():
        for number, beat in enumerate(lesson.beats, 1):
            expect(visitor.page.locator(".st-key-lesson")).to_contain_text(f"{number} of {len(lesson.beats)}")
            expect(visitor.page.get_by_role("heading", name=beat.title)).to_be_visible()
            expect(visitor.part("narration")).to_contain_text("" if beat.at.endswith(":") else beat.at)
            expect(visitor.page.locator(".katex-error")).to_have_count(0)
            if beat.title == "Merging adds two rows":
                expect(visitor.page.locator(".st-key-lesson .katex")).to_be_visible()
                link = visitor.share_link()
            visitor.page.locator(".st-key-beat-next button").click()
    expect(visitor.page.locator(".st-key-map")).to_be_visible()
    visitor.open(link)
    expect(visitor.page.get_by_role("heading", name="Merging adds two rows")).to_be_visible()
    visitor.page.get_by_role("link", name="Open in the explorer").click()
    expect(visitor.part("headline")).to_have_text("Optimum 13")


def test_a_beat_by_hand_and_the_printed_recurrences(visit):
    visitor = visit("/learn")
    for name in ("sort", "parse", "load", "log"):
        visitor.click_vertex(name)
    expect(visitor.part("narration")).to_contain_text("you have found the optimum")
    visitor.press("Continue")
    visitor.click_vertex("a", scene=1)
    expect(visitor.part("narration")).to_contain_text("needs d, which is not. Weak rule: ✓")
    visitor.view("Printed recurrences")
    visitor.view("Proposition 3")
    expect(visitor.part("headline")).to_have_text("As printed 7, corrected 8")
    visitor.part("phase").click()
    expect(visitor.part("narration")).to_contain_text("{a} can be added")


def test_every_link_of_the_map(visit):
    visitor = visit("/learn")
    visitor.view("Map of results")
    demos = [entry.demo for cells in MAP.values() for cell in cells for entry in cell]
    demos += [entry.demo for entry in STATEMENTS]
    links = visitor.page.locator(".st-key-map a, .st-key-statements a")
    for number, demo in enumerate(demos):
        expect(links).to_have_count(len(demos))
        links.nth(number).click()
        expect(visitor.part("stage")).to_be_visible()
        if demo.page == "solve":
            request = demo.choices.request
            weight = ssgviz.solve(
                demo.graph, request.problem, request.algorithm, request.k, request.epsilon
            ).weight
            expect(visitor.part("headline")).to_contain_text(f" {weight}")
        elif demo.page == "learn":
            visitor.part("last").click()
            expect(visitor.part("narration")).to_contain_text("that is NP-hard")
            visitor.view("Map of results")
        else:
            expect(visitor.part("headline")).to_contain_text(
                "Yes." if demo.page == "reductions" else "w(S) = 7"
            )
        visitor.page.get_by_test_id("stHeader").get_by_role("link", name="Learn").click()


def test_beat_the_algorithm_from_a_link(visit):
    sender = visit("/learn")
    sender.view("Beat the algorithm")
    sender.fill("Number", 7)
    expect(sender.part("headline")).to_have_text("Challenge 7")
    student = visit(sender.share_link())
    expect(student.part("headline")).to_have_text("Challenge 7")
    for name in ssgviz.solve(challenge(7, "ssg")).vertices:
        student.click_vertex(name)
    expect(student.page.locator(".st-key-standing")).to_contain_text("You beat the algorithm")


def test_a_lessons_numbers_can_be_dragged_shared_and_put_back(visit):
    sender = visit("/learn")
    sender.view(next(f"{n} FPTAS" for n, each in enumerate(LESSONS.values(), 1) if each.title == "FPTAS"))
    for number in (2, 3, 4):
        sender.press("Continue")
        expect(sender.page.locator(".st-key-lesson")).to_contain_text(f"{number} of 4")
    expect(sender.part("proof")).to_contain_text("1 + ε = 1.5")
    sender.part("drag-epsilon").fill("1.5")
    expect(sender.part("proof")).to_contain_text("1 + ε = 2.5")
    student = visit(sender.share_link())
    expect(student.part("proof")).to_contain_text("1 + ε = 2.5")
    student.press("Back to the lesson's numbers")
    expect(student.part("proof")).to_contain_text("1 + ε = 1.5")
    expect(student.part("drag-epsilon")).to_have_value("0.5")


def test_the_challenge_reveals_an_optimum_beside_the_attempt(visit):
    visitor, instance = visit("/learn"), challenge(1, "ssg")
    visitor.view("Beat the algorithm")
    visitor.page.get_by_text("Show an optimal set").click()
    expect(visitor.page.locator(".ssg-graph:visible")).to_have_count(2)
    visitor.settle()
    shown = visitor.marked("chosen", scene=1)
    assert sum(map(instance.weights.get, shown)) == ssgviz.solve(instance).weight
    for name in shown:
        visitor.click_vertex(name, scene=1)
    expect(visitor.page.locator(".st-key-standing")).to_contain_text("is the optimum")
    assert visitor.marked("chosen") == shown


def test_the_comparisons(visit):
    visitor = visit("/compare")
    page = visitor.page
    visitor.choose("Example", "Greedy at its worst for SSG")
    expect(visitor.part("narration")).to_contain_text("Greedy PTAS, k = 0 alone has {a, b} and weighs 51")
    assert '"Greedy PTAS, k = 0",51,0.51,0.5,no' in visitor.download("Data as CSV").read_text("utf-8")
    visitor.view("Ratio against k and ε")
    expect(page.locator(".js-plotly-plot")).to_have_count(2)
    visitor.view("Random family")
    expect(page.get_by_text("Over the 60 instances")).to_be_visible()
    visitor.view("Budget sweep")
    point = page.locator(".scatterlayer .trace").nth(0).locator(".point").nth(19).bounding_box()
    page.mouse.click(point["x"] + point["width"] / 2, point["y"] + point["height"] / 2)
    expect(visitor.field("Budget B")).to_have_value("47")
    expect(visitor.part("headline")).to_have_text("Optimum 1")
    visitor.go("Compare")
    visitor.view("Worst case")
    visitor.press("Open it in the stepper")
    expect(visitor.part("pseudocode")).to_contain_text("Algorithm 1")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_serious_in_our_components(visit, scheme):
    visitor = visit(color_scheme=scheme, reduced_motion="reduce")

    def audit():
        visitor.page.locator(".ssg-surface").first.wait_for()
        violations = Axe().run(visitor.page, context=".ssg").response["violations"]
        serious = [v for v in violations if v["impact"] in ("serious", "critical")]
        assert not [(v["id"], [node["html"] for node in v["nodes"]][:3]) for v in serious]

    visitor.fill("Go to step", 7)
    visitor.part("keys").click()
    audit()
    visitor.part("why").click()
    visitor.click_vertex("load")
    audit()
    visitor.choose("Example", "A release plan")
    visitor.part("predict").click()
    visitor.fill("Go to step", 3)
    visitor.part("next").click()
    visitor.part("share").click()
    audit()
    for title in ("Graph", "Check", "Reductions", "Compare", "Learn"):
        visitor.go(title)
        audit()
