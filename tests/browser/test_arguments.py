"""Why, chips and what-ifs on the stage, and the figures that leave it."""

import shutil
import subprocess
import xml.etree.ElementTree as ElementTree

import pytest
from playwright.sync_api import expect

from ssgviz import Instance
from ssgviz.algorithms.running.control import Control
from ssgviz.api import Request, solve_traced
from ssgviz.examples import GALLERY
from ssgviz.model.generators import generate
from ssgviz.trace.packed import pack
from ssgviz.ui.browser.export import html_page

OWN = Instance({"a": 4, "b": 3, "c": 5, "d": 2}, (("a", "b"), ("d", "b")), 9, title="Mine")
STAR = Instance({f"v{i}": 1 for i in range(400)}, tuple((f"v{i}", "v0") for i in range(1, 400)), 9)


def open_export(visitor, folder, instance, problem, algorithm, **options):
    trace = solve_traced(instance, Request(problem, algorithm, **options), Control())[1]
    (folder / "run.html").write_text(html_page(pack(trace), "", ""), "utf-8")
    visitor.page.goto((folder / "run.html").as_uri())


def test_why_opens_from_a_link_and_saves_as_a_figure(visit):
    sender = visit()
    sender.choose("Example", "A release plan")
    sender.part("why").click()
    expect(sender.part("proof")).to_contain_text("the optimum, 15, in slices")
    for _ in range(3):
        sender.part("next").click()
    receiver = visit(sender.share_link())
    expect(receiver.part("proof")).to_contain_text("room left: 1")
    texts = {element.text for element in ElementTree.parse(receiver.download("SVG", "Save step")).iter()}
    assert {"room left: 1", "B/(k+1)", "7.5", "search"} <= texts


def test_why_brings_its_picture_into_sight_on_a_phone(visit):
    visitor = visit(width=390, height=844, has_touch=True, reduced_motion="reduce")
    visitor.choose("Example", "A release plan")
    visitor.part("why").tap()
    link = visitor.share_link()
    visitor.part("why").tap()
    for each in (visitor, visit(link, width=390, height=844, has_touch=True, reduced_motion="reduce")):
        expect(each.part("proof")).to_be_in_viewport(ratio=0.99)
        proof, sentence = (each.part(name).bounding_box() for name in ("proof", "narration"))
        assert proof["y"] > 0 and proof["y"] + proof["height"] <= sentence["y"]


def test_the_rows_that_a_merge_adds_are_in_view_together(visit, tmp_path):
    visitor = visit(None, height=640, reduced_motion="reduce")
    open_export(visitor, tmp_path, generate("tree", 7, 300, budget_share=0.45), "ssg", "tree-dp")
    visitor.part("stage").evaluate("({ stage }) => stage.goTo(26)")
    expect(visitor.part("narration")).to_contain_text("each total of a out to each of d in or d out")
    visitor.page.wait_for_function(
        """() => {
          const { lines, marks, sizes, scroller } = document.querySelector(".ssg-stage").stage.table;
          const top = (row) => lines.findIndex((one) => one.kind === "row" && one.row === row) * sizes.line;
          return [...marks.read, ...marks.written].map((row) => top(row) - scroller.scrollTop)
            .every((y) => y >= 0 && y + 2 * sizes.line <= scroller.clientHeight);
        }"""
    )


@pytest.mark.parametrize("width", [390, 1366])
def test_a_new_row_is_read_from_its_start_after_the_answer_was_in_view(visit, tmp_path, width):
    visitor = visit(None, width=width, reduced_motion="reduce")
    open_export(visitor, tmp_path, generate("tree", 7, 9127, budget_share=0.5), "ssgw", "tree-dp")
    visitor.part("last").click()
    scroller = visitor.page.locator(".ssg-scroller")
    assert scroller.evaluate("(node) => node.scrollLeft > 0") == (width == 390)
    visitor.part("stage").evaluate("({ stage }) => stage.goTo(3)")
    assert scroller.evaluate("(node) => node.scrollLeft") == 0


def test_a_chip_and_its_vertex_light_each_other(visit):
    visitor = visit()
    chip = visitor.part("narration").locator(".ssg-chip", has_text="parse")
    chip.hover()
    assert visitor.marked("linked") == {"parse"}
    visitor.page.mouse.move(*visitor.vertex("sort"))
    expect(visitor.part("narration").locator(".ssg-linked")).to_have_text("sort")


def test_an_own_graph_opens_on_its_answer_and_follows_what_ifs(visit, address):
    visitor = visit(address("", OWN, algorithm="tree-dp"))
    summary = visitor.page.locator(".ssg-summary")
    expect(visitor.page.locator(".ssg-listing")).to_contain_text("weighs 9; room left: 0")
    assert visitor.marked("chosen") == {"a", "b", "d"}
    visitor.part("drag-budget").fill("8")
    expect(summary).to_contain_text("Optimum 8 {c} entered; {a, d} left.")
    expect(visitor.field("Budget B")).to_have_value("8")
    assert (visitor.marked("extra"), visitor.marked("candidate")) == ({"c"}, {"a", "d"})
    visitor.click_vertex("c")
    visitor.fill("New weight", "6,5")
    expect(summary).to_contain_text("Optimum 7 {a} entered; {c} left.")
    visitor.fill("New weight", "-1")
    expect(visitor.page.get_by_role("alert")).to_contain_text('The weight of "c" is -1')
    visitor.press("Dismiss")
    visitor.press("Hang the tree from here")
    expect(visitor.part("narration")).to_contain_text("from a root, here c, a.")
    expect(visit(visitor.share_link()).part("narration")).to_contain_text("from a root, here c, a.")
    visitor.part("last").click()
    visitor.part("watch").click()
    expect(visitor.part("play")).to_have_attribute("aria-label", "Pause")


def test_a_reduction_asks_before_it_tells_and_shows_its_gadgets_large(visit):
    visitor = visit("/reductions", reduced_motion="reduce")
    visitor.fill("Go to step", 10)
    expect(visitor.part("narration")).to_contain_text("becomes a gadget")
    target = visitor.page.locator(".ssg-graph").nth(1)
    assert target.evaluate("({ view }) => 2 * view.scene.nodes[0].size * view.shot().scale") >= 24
    visitor.part("predict").click()
    for step, choice, verdict in ((21, "444", "✓ Right."), (27, "No", "✗ Not so.")):
        visitor.fill("Go to step", step)
        visitor.part("next").click()
        visitor.part("answers").get_by_role("button", name=choice, exact=True).click()
        expect(visitor.part("narration")).to_contain_text(verdict)
    visitor.part("last").click()
    expect(visitor.part("narration")).to_contain_text("Your score: 1 of 2 right.")


def test_an_argument_stays_open_while_epsilon_is_dragged(visit):
    visitor = visit()
    visitor.choose("Example", "Huge weights")
    visitor.part("why").click()
    visitor.part("next").click()
    visitor.part("drag-epsilon").fill("1.5")
    expect(visitor.part("proof")).to_contain_text("1 + ε = 2.5")


@pytest.mark.parametrize(("width", "height"), [(390, 844), (844, 390), (1024, 768)])
def test_an_export_fits_small_screens_and_keeps_the_tables_numbers(visit, tmp_path, width, height):
    visitor = visit(None, width=width, height=height, color_scheme="dark")
    open_export(visitor, tmp_path, GALLERY["scheduling"].instance, "ssg", "tree-dp")
    for part in ("next", "why", "present", "next", "next"):
        visitor.part(part).click()
        expect(visitor.part("narration")).to_be_in_viewport(ratio=1)
    assert visitor.page.evaluate("document.documentElement.scrollWidth") <= width
    assert visitor.page.locator(".ssg-graph").first.bounding_box()["width"] > 300
    sizes = visitor.part("stage").evaluate("({ stage }) => stage.table.sizes")
    assert sizes["cell"] - 3 >= sizes["digits"] * 9
    assert visitor.part("stage").evaluate("({ stage }) => stage.table.palette.paper") == "#12161d"


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="LaTeX is not installed")
def test_tikz_figures_compile_and_fit_the_page(visit, tmp_path):
    visitor, figures = visit(None), []
    runs = [(example.instance, example.instance.problem, example.algorithm) for example in GALLERY.values()]
    for run in [*runs, (STAR, "ssg", "tree-dp")]:
        open_export(visitor, tmp_path, *run, epsilon=0.5)
        for move in ("stage.goTo(stage.player.last >> 1)", "stage.why(); stage.next()"):
            visitor.part("stage").evaluate(f"({{ stage }}) => {{ {move} }}")
            visitor.part("save").click()
            with visitor.page.expect_download() as download:
                visitor.page.get_by_role("button", name="TikZ").click()
            visitor.part("save").click()
            figures.append(download.value.path().read_text("utf-8"))
    body = "\n\\clearpage\n".join(figures)
    (tmp_path / "all.tex").write_text(
        f"\\documentclass{{article}}\\usepackage{{tikz}}\\begin{{document}}\n{body}\\end{{document}}", "utf-8"
    )
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "all.tex"]
    log = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert log.returncode == 0, log.stdout[-1500:]
    assert "Overfull" not in log.stdout
