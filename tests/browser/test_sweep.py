import pytest
from playwright.sync_api import expect

from tests.browser.test_stage import click_cell, wait_for_the_table
from tests.exhaustive import SAMPLES


def test_a_cell_of_the_sweep_shows_its_set_and_its_key_and_predict_asks(visit):
    visitor = visit()
    visitor.choose("Example", "A diamond")
    expect(visitor.part("headline")).to_have_text("Optimum 15")
    click_cell(visitor, "#7: trips ruled out (after login)", 6)
    expect(visitor.part("narration")).to_contain_text("plus the weight of login")
    assert (visitor.marked("chosen"), visitor.marked("barred")) == ({"base", "login"}, {"trips"})

    visitor.part("predict").click()
    visitor.fill("Go to step", 5)
    visitor.part("next").click()
    visitor.press("Leave it out only")
    expect(visitor.part("narration")).to_contain_text("✓ Right.")
    visitor.part("next").click()
    click_cell(visitor, "#4: login, trips ruled out (after maps)", 0)
    visitor.part("check-cells").click()
    expect(visitor.part("narration")).to_contain_text("✓ Right.")


@pytest.mark.skipif(not SAMPLES.exists(), reason="the sample files are not here")
def test_an_uploaded_assembly_line_gets_a_table(visit):
    visitor = visit()
    visitor.upload(SAMPLES / "salbp" / "P21_14_MITCHELL.alb")
    expect(visitor.part("pseudocode")).to_contain_text("Sweep DP")
    wait_for_the_table(visitor)
