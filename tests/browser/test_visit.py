"""Whole visits: from page to page, and from file to file."""

from playwright.sync_api import expect


def test_controls_show_the_workspace_after_every_page_change(visit):
    visitor = visit()
    visitor.choose("Example", "Circuits")
    visitor.choose("Problem", "SSGW")
    visitor.fill("Budget B", 7)
    for title in ("Check", "Solve", "Compare", "Solve"):
        visitor.go(title)
        expect(visitor.page.get_by_label("Budget B", exact=True)).to_have_value("7")
        expect(visitor.page.get_by_role("combobox", name="Problem")).to_have_value("SSGW")
    visitor.page.get_by_test_id("stNumberInputStepUp").first.click()
    visitor.go("Graph")
    expect(visitor.part("budget")).to_have_value("8")
    visitor.press("Generate")
    for seed in (2, 3):
        visitor.fill("Seed", seed)
        visitor.press("Generate graph")
        assert (
            f"seed {seed}"
            in visitor.page.get_by_role("combobox", name="Example", include_hidden=True).input_value()
        )
