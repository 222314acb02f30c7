"""Whole visits: from page to page, and from file to file."""

import pytest
from playwright.sync_api import expect

import ssgviz
from tests.exhaustive import SAMPLES

UPLOADS = [
    ("tasks/construction_tasks.csv", "SSGW", "ssgw", 40),
    ("salbp/P21_14_MITCHELL.alb", "Maximal SSG", "maximal-ssg", 30),
    ("psplib/j301_1.sm", "SSG", "ssg", 50),
]


def test_controls_show_the_workspace_after_every_page_change(visit):
    visitor = visit()
    visitor.choose("Example", "Circuits")
    visitor.choose("Problem", "SSGW")
    visitor.fill("Budget B", 7)
    for title in ("Check", "Solve", "Compare", "Solve"):
        visitor.go(title)
        expect(visitor.field("Budget B")).to_have_value("7")
        expect(visitor.page.get_by_role("combobox", name="Problem")).to_have_value("SSGW")
    visitor.page.get_by_test_id("stNumberInputStepUp").first.click()
    visitor.go("Graph")
    expect(visitor.part("budget")).to_have_value("8")
    visitor.press("Generate")
    for seed in (2, 3):
        visitor.fill("Seed", seed)
        visitor.press("Generate graph")
        assert (
            f"no. {seed}"
            in visitor.page.get_by_role("combobox", name="Example", include_hidden=True).input_value()
        )


def test_a_tap_on_another_page_enters_the_field_first(visit):
    visitor = visit(width=390, height=844, has_touch=True, is_mobile=True)
    for budget, title in (("9", "Check"), ("11", "Solve")):
        visitor.field("Budget B").fill(budget)
        visitor.page.get_by_role("link", name=title).tap()
        expect(visitor.page).to_have_title(f"{title} · ssgviz")
        visitor.settle()
        expect(visitor.field("Budget B")).to_have_value(budget)


@pytest.mark.skipif(not SAMPLES.exists(), reason="the public samples are not here")
@pytest.mark.filterwarnings("ignore:Not used")
@pytest.mark.parametrize(("width", "height"), [(1366, 768), (390, 844)])
def test_three_real_files_a_run_a_check_and_a_link(visit, tmp_path, width, height):
    device = {"width": width, "height": height, "has_touch": width < 700}
    visitor = visit(**device)
    page = visitor.page
    for name, title, problem, budget in UPLOADS:
        visitor.upload(SAMPLES / name)
        visitor.choose("Problem", title)
        visitor.fill("Budget B", budget)
        instance = ssgviz.load(SAMPLES / name, budget=budget)
        best = ssgviz.solve(instance, problem)
        expect(page.get_by_role("combobox", name="Example")).to_have_value(
            instance.title or (SAMPLES / name).stem
        )
        expect(visitor.part("headline")).to_have_text(f"Optimum {best.weight}")
        graph = page.locator(".ssg-graph").first.bounding_box()
        assert graph["width"] > 300
        assert graph["y"] + 200 < height, "the graph is on the first screen"
        page.screenshot(path=tmp_path / f"{problem}.png")
    visitor.part("first").click()
    for _ in range(2):
        visitor.part("next").click()
    receiver = visit(visitor.share_link(), **device)
    expect(receiver.part("stage")).to_have_attribute("data-step", "3")
    expect(receiver.part("narration")).to_have_text(visitor.part("narration").text_content())
    receiver.page.screenshot(path=tmp_path / "link.png")

    visitor.go("Check")
    visitor.fill("Set S", ", ".join(best.vertices))
    expect(page.locator(".st-key-verdicts")).to_contain_text("✓ SSG: feasible")
    receiver.open(visitor.share_link())
    expect(receiver.part("headline")).to_contain_text(f"w(S) = {best.weight}")
    expect(receiver.field("Budget B")).to_have_value("50")
    receiver.page.screenshot(path=tmp_path / "check.png")
