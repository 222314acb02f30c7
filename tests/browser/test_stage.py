import pytest
from playwright.sync_api import expect

from ssgviz.examples import GALLERY
from ssgviz.model.generators import generate
from ssgviz.model.instance import with_budget
from tests.exhaustive import SAMPLES


def click_cell(visitor, label, total):
    place = visitor.part("stage").evaluate(
        """({ stage: { table: view } }, [label, total]) => {
          const { rows, columns } = view.table;
          return view.locate([rows.findIndex((row) => row.label === label), columns.indexOf(total)]);
        }""",
        [label, str(total)],
    )
    visitor.page.mouse.click(place["x"], place["y"])


def picture(visitor):
    return visitor.part("stage").evaluate(
        """(root) => [root.querySelector("canvas").toDataURL(), root.innerText,
          root.stage.table.marks, root.querySelector(".ssg-figure-frame").innerHTML]"""
    )


def wait_for_the_table(visitor):
    visitor.page.wait_for_function(
        """() => document.querySelector(".ssg-cells canvas")?.getContext("2d")
          .getImageData(0, 40, 300, 99).data.some(Boolean)"""
    )


def test_the_first_visit_is_solved_fits_the_screen_and_plays(visit):
    visitor = visit()
    expect(visitor.part("headline")).to_have_text("Optimum 13")
    for part in ("table", "pseudocode", "narration", "scrubber", "play", "legend", "gauge"):
        expect(visitor.part(part)).to_be_in_viewport(ratio=1)
    wait_for_the_table(visitor)
    visitor.page.get_by_label("Speed").select_option("16")
    visitor.part("play").click()
    expect(visitor.part("narration")).to_contain_text("the optimum of SSG is 13")
    assert visitor.marked("chosen") == {"sort", "parse", "load", "log"}


def test_stepping_needs_no_server_and_back_then_forward_restores_the_picture(visit):
    visitor, sent = visit(None), []
    visitor.page.on("websocket", lambda socket: socket.on("framesent", sent.append))
    visitor.open()
    wait_for_the_table(visitor)
    visitor.page.evaluate("document.fonts.ready")
    visitor.settle()
    keys, place, before, seen = visitor.page.keyboard, visitor.vertex("load"), len(sent), []
    steps = int(visitor.part("stage").get_attribute("data-steps"))
    for _ in range(steps):
        seen.append(picture(visitor))
        keys.press("ArrowRight")
    assert len({text for _, text, *_ in seen}) == steps
    for earlier in reversed(seen):
        assert picture(visitor) == earlier
        keys.press("ArrowLeft")
    assert (len(sent), visitor.vertex("load")) == (before, place)


def test_the_controls(visit):
    visitor = visit()
    stage, narration = visitor.part("stage"), visitor.part("narration")
    visitor.part("improvement").click()
    expect(narration).to_contain_text("The largest total in the last row is 13")
    visitor.part("phase").click()
    expect(visitor.part("pseudocode").locator("[aria-current]")).to_contain_text("trace that total back")
    visitor.fill("Go to step", 7)
    visitor.part("back").click()
    expect(stage).to_have_attribute("data-step", "6")
    visitor.page.keyboard.press(" ")
    expect(visitor.part("play")).to_have_attribute("aria-label", "Pause")
    visitor.part("scrubber").fill("20")
    expect(visitor.part("play")).to_have_attribute("aria-label", "Play")
    visitor.part("present").click()
    visitor.page.keyboard.press("PageDown")
    expect(stage).to_have_attribute("data-step", "21")
    assert stage.bounding_box()["y"] == 0
    visitor.page.keyboard.press("f")
    visitor.go("Graph")
    visitor.go("Solve")
    expect(stage).to_have_attribute("data-step", "21")


def test_cells_explain_themselves_and_can_be_filled_one_by_one(visit):
    visitor = visit()
    narration = visitor.part("narration")
    click_cell(visitor, "load in (load with the subtree of index)", 8)
    expect(narration).to_contain_text(
        "3 in load in (load alone) plus 5 in index in (index alone), and is reached by {load, index}"
    )
    assert visitor.marked("chosen") == {"load", "index"}
    assert len(visitor.part("stage").evaluate("({ stage }) => stage.table.marks.cells")) == 1 + 2
    expect(visitor.part("legend")).to_contain_text("a set with the cell's total")
    click_cell(visitor, "load in (load with the subtree of index)", 7)
    expect(narration).to_contain_text("No two totals")
    visitor.part("cells").click()
    for _ in range(3):
        visitor.part("next").click()
    expect(narration).to_contain_text("3 is in load in (load with")


def test_a_large_table_is_drawn_where_it_is_looked_at(visit, address):
    visitor = visit(
        address("", with_budget(generate("tree", 200, 1, max_weight=30), 900), algorithm="tree-dp")
    )
    visitor.part("first").click()
    visitor.part("improvement").click()
    lines = "({ stage }) => stage.table.lines.length"
    assert visitor.part("stage").evaluate(lines) < 40
    visitor.part("fold").click()
    assert visitor.part("stage").evaluate(lines) > 1000
    wait_for_the_table(visitor)
    click_cell(visitor, "any allowed set (the whole graph)", 899)
    expect(visitor.part("narration")).to_contain_text("899 is in any allowed set")


def test_a_predict_run_with_right_and_wrong_answers(visit):
    visitor = visit()
    visitor.choose("Example", "Greedy at its worst for SSG")
    visitor.part("predict").click()
    narration = visitor.part("narration")

    def next_question():
        while not visitor.part("reveal").is_visible():
            visitor.part("next").click()

    for answer, feedback in [
        ("a", "✓ Right."),
        ("Too heavy", "✗ Not so. 0 + 51 = 51 is within B = 100"),
        ("d", "✓ Right: d is just as good."),
        ("Too heavy", "✓ Right."),
        ("b", "✗ Not b."),
        ("Too heavy", "✓ Right."),
    ]:
        next_question()
        visitor.click_vertex(answer) if len(answer) == 1 else visitor.press(answer)
        expect(narration).to_contain_text(feedback)
    visitor.page.get_by_label("Speed").select_option("16")
    visitor.part("play").click()
    expect(narration).to_contain_text("Your score: 4 of 6 right.")


def test_predicting_the_cells_of_a_row(visit):
    visitor = visit()
    visitor.part("predict").click()
    visitor.fill("Go to step", 5)
    for row, totals, feedback in [
        ("in", (3, 8), "✓ Right."),
        ("out", (5,), "You missed 0. No set reaches 5."),
    ]:
        visitor.part("next").click()
        for total in totals:
            click_cell(visitor, f"load {row} (load with the subtree of index)", total)
        visitor.part("check-cells").click()
        expect(visitor.part("narration")).to_contain_text(feedback)


def test_every_example_steps_to_its_answer(visit):
    visitor = visit()
    for example in GALLERY.values():
        visitor.choose("Example", example.instance.title)
        visitor.page.locator(f'[data-title^="{example.instance.title} ·"]').wait_for()
        visitor.part("stage").evaluate("({ stage }) => { while (!stage.player.atEnd) stage.next(); }")
        expect(visitor.part("narration")).to_contain_text("passes the checker")


def test_the_canvas_follows_the_theme_menu(visit):
    visitor = visit(color_scheme="light")
    visitor.part("next").click()
    visitor.page.get_by_test_id("stMainMenu").click()
    visitor.page.get_by_role("menuitemradio", name="Dark").click()
    visitor.page.wait_for_function("document.querySelector('.ssg-graph').view.palette.paper === '#12161d'")
    expect(visitor.part("stage")).to_have_attribute("data-step", "2")


def test_the_gallery_opens_an_example(visit):
    visitor = visit()
    visitor.press("Gallery")
    visitor.page.get_by_role("button", name="Work as little as possible").click()
    expect(visitor.part("pseudocode")).to_contain_text("Tree DP for Maximal SSG")


def test_an_algorithm_that_does_not_apply_offers_others(visit):
    visitor = visit()
    visitor.choose("Algorithm", "Tournament")
    expect(visitor.page.get_by_role("alert")).to_contain_text("It needs a tournament")
    visitor.press("Use Auto")
    expect(visitor.part("headline")).to_have_text("Optimum 13")


def test_a_long_solve_shows_progress_and_stops(visit, address):
    hard = generate("DAG", 26, 1, max_weight=10**6)
    visitor = visit(address("", hard, algorithm="brute-force", problem="maximal-ssgw", time_limit=600))
    expect(visitor.page.get_by_text("Trying subsets")).to_contain_text("best so far")
    visitor.press("Stop")
    expect(visitor.part("headline")).to_contain_text("not proved optimal")


def test_a_dialog_outlasts_a_solve_that_ends_behind_it(visit, address):
    hard = generate("DAG", 26, 2, max_weight=10**6)
    visitor = visit(address("", hard, algorithm="brute-force", problem="maximal-ssgw", time_limit=5))
    visitor.press("Open file")
    expect(visitor.part("headline")).to_contain_text("not proved optimal")
    visitor.settle()
    expect(visitor.page.get_by_role("dialog")).to_be_visible()
    visitor.page.keyboard.press("Escape")
    visitor.fill("Time limit (s)", 1)
    expect(visitor.page.get_by_role("dialog")).to_have_count(0)


def test_a_graph_too_large_to_draw_is_solved_all_the_same(visit):
    visitor = visit("/graph")
    visitor.press("Generate")
    visitor.field("Vertices").fill("3000")
    visitor.press("Generate graph")
    visitor.page.keyboard.press("Escape")
    visitor.go("Solve")
    expect(visitor.page.get_by_role("heading", name="Optimum")).to_be_visible()
    visitor.fill("Neighbourhood of", "v17")
    expect(visitor.part("narration")).to_contain_text("v17 has arcs to")


@pytest.mark.skipif(not SAMPLES.exists(), reason="the public samples are not here")
def test_an_uploaded_assembly_line(visit):
    visitor = visit()
    visitor.upload(SAMPLES / "salbp" / "P21_14_MITCHELL.alb")
    expect(visitor.part("headline")).to_have_text("Optimum 13")
    visitor.choose("Algorithm", "Greedy PTAS")
    expect(visitor.part("pseudocode")).to_contain_text("Algorithm 1")
    visitor.part("first").click()
    visitor.part("stage").evaluate("({ stage }) => { while (!stage.player.atEnd) stage.next(); }")
    expect(visitor.part("narration")).to_contain_text("weighs 13")
