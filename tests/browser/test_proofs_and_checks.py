import pytest
from playwright.sync_api import expect

from tests.exhaustive import SAMPLES


def step_to_the_end(visitor):
    sentences = []
    for _ in range(int(visitor.part("stage").get_attribute("data-steps"))):
        sentences.append(visitor.part("narration").inner_text())
        visitor.part("next").click()
    return " ".join(sentences)


def test_clique_and_independent_set_from_a_drawn_graph(visit):
    visitor = visit("/reductions")
    visitor.view("Edit the source")
    visitor.draw([(150, 80, None), (350, 80, None), (350, 280, None), (150, 280, None)], "ab bc cd da")
    visitor.view("Step through")
    expect(visitor.part("headline")).to_have_text("Is there a clique of 3 vertices? No.")
    story = step_to_the_end(visitor)
    assert "B = 3·48 + 3·2 = 150" in story
    assert "it is proved that no allowed set weighs 150" in story
    visitor.page.mouse.move(*visitor.vertex("a"))
    assert visitor.marked("linked", scene=1) == {"a/b", "a/d"}

    visitor.choose("Reduction", "Independent Set → SSGW")
    visitor.fill("Set size k", 2)
    expect(visitor.part("headline")).to_have_text("Is there an independent set of size at least 2? Yes.")
    assert step_to_the_end(visitor).count("meets every demand") == 2
    assert visitor.marked("chosen") in ({"a", "c"}, {"b", "d"})

    visitor.view("Try a set")
    visitor.click_vertex("a")
    visitor.click_vertex("b")
    expect(visitor.part("narration")).to_contain_text("a–b is not in S, but is forced")
    assert visitor.marked("bad", scene=1) == {"a–b"}
    visitor.press("Open the target in Solve")
    expect(visitor.part("headline")).to_have_text("Optimum 2")


def test_the_current_graph_is_tried_by_keyboard_and_handed_to_check(visit):
    visitor = visit("/reductions")
    page = visitor.page
    visitor.choose("Reduction", "Independent Set → SSGW")
    visitor.choose("Source", "Current graph: Scheduling a processor")
    visitor.view("Try a set")
    visitor.fill("Set to try", "load, prase")
    expect(page.get_by_role("alert")).to_contain_text('The nearest is "parse"')
    visitor.fill("Set to try", "load, parse")
    expect(visitor.part("narration")).to_contain_text("parse and load are joined by an edge")
    visitor.press("Check this set")
    expect(visitor.field("Set S")).to_have_value("parse, load")
    expect(page.locator(".st-key-violations")).to_contain_text("parse–load is not in S, but is forced")


def test_an_irregular_graph_is_offered_the_dag_and_chains_on(visit):
    visitor = visit("/reductions")
    visitor.view("Edit the source")
    visitor.press("Delete edge 1")
    visitor.view("Step through")
    expect(visitor.page.get_by_role("alert")).to_contain_text("not regular")
    expect(visitor.page.get_by_role("alert")).not_to_contain_text("clique-dag")
    visitor.press("Use Clique → Cardinality SSG")
    expect(visitor.part("headline")).to_contain_text("Yes.")
    visitor.press("Chain on to Maximal SSG")
    expect(visitor.part("headline")).to_have_text(
        "Is there an allowed set of exactly 6 vertices and weight 111? Yes."
    )


def test_typed_numbers(visit):
    visitor = visit("/reductions")
    visitor.choose("Reduction", "Subset Sum → SSG on a tree")
    visitor.fill("Numbers", "2, 4, 15")
    expect(visitor.part("headline")).to_have_text("Do some of the numbers add up to exactly 20? No.")
    visitor.view("Chain")
    visitor.page.get_by_text("Positive weights").click()
    expect(visitor.page.locator(".ssg-stage")).to_contain_text(
        "the heaviest allowed set within budget weighs 59"
    )
    visitor.part("why").click()
    expect(visitor.part("proof")).to_contain_text("with 2 helpers: 59, of 62")
    visitor.choose("Source", "Weights of the current graph: Scheduling a processor")
    expect(visitor.part("headline")).to_have_text("Do some of the numbers add up to exactly 13? Yes.")


@pytest.mark.skipif(not SAMPLES.exists(), reason="the public samples are not here")
def test_an_uploaded_dimacs_graph(visit):
    visitor = visit("/reductions")
    visitor.choose("Reduction", "Clique → Cardinality SSG")
    visitor.upload(SAMPLES / "dimacs" / "queen5_5.col")
    visitor.fill("Clique size k", 6)
    expect(visitor.part("headline")).to_have_text("Is there a clique of 6 vertices? No.")


def test_find_and_repair_a_violation(visit):
    visitor = visit("/check")
    page, narration = visitor.page, visitor.part("narration")
    visitor.click_vertex("merge")
    visitor.click_vertex("index")
    expect(page.locator(".st-key-violations")).to_contain_text("index is in S and needs load")
    expect(page.locator(".st-key-verdicts")).to_contain_text("✗ SSG: lacks what it forces")
    assert visitor.marked("bad") == {"sort", "parse", "load"}
    visitor.press("Add what S forces")
    expect(narration).to_contain_text("w(S) = 17 is 4 over the budget 13")
    visitor.press("Trim to budget")
    expect(page.locator(".st-key-distance")).to_have_text("S is 1 below the optimum, 13.")
    visitor.press("Undo")
    expect(narration).to_contain_text("over the budget")

    visitor.fill("Set S", "load, prase")
    expect(page.get_by_role("alert")).to_contain_text('no vertex "prase". The nearest is "parse"')
    visitor.fill("Set S", "load, parse")
    visitor.view("an optimal set")
    expect(narration).to_contain_text("of weight 13, add {sort, log}.")
    visitor.choose("Why is this vertex chosen, or not?", "merge")
    expect(page.locator(".st-key-why")).to_contain_text(
        "Best with it: {merge, sort, parse, load}, of weight 12"
    )
    visitor.press("Extend to maximal")
    expect(page.locator(".st-key-verdicts")).to_contain_text("✓ Maximal SSG: feasible")
