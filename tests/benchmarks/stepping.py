"""Click to paint for one step: the stage against a plain Streamlit page, in one browser."""

import sys
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from ssgviz.algorithms.running.control import Control
from ssgviz.api import Request, solve_traced
from ssgviz.model.generators import generate
from ssgviz.model.instance import with_budget
from ssgviz.storage import link
from ssgviz.storage.workspace import content_of
from ssgviz.trace.packed import pack
from tests.benchmarks.page import publish
from tests.browser.harness import Server, Visitor, launch

INSTANCE = with_budget(generate("tree", 30, 1), 100)
WARM_UP, STEPS = 3, 120

# From the click until the frame that follows the new content has been rendered.
MEASURE = """async ([selector, ready, step]) => {
  const isReady = new Function("step", `return ${ready}`);
  await new Promise((resolve) => setTimeout(resolve, 150 + 17 * Math.random()));
  const began = performance.now();
  document.querySelector(selector).click();
  while (!isReady(step)) await new Promise((resolve) => setTimeout(resolve, 1));
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  return performance.now() - began;
}"""


def benchmark_trace():
    return solve_traced(INSTANCE, Request("ssg", "tree-dp"), Control())[1]


def measure(page, selector, ready):
    return [page.evaluate(MEASURE, [selector, ready, step]) for step in range(1, WARM_UP + STEPS + 1)][
        WARM_UP:
    ]


def stage_times(browser):
    with Server() as server:
        visitor = Visitor(browser, server.url)
        visitor.open(f"/?s={link.encode(content_of({'instance': INSTANCE}, {'algorithm': 'tree-dp'}))}")
        visitor.part("first").click()
        times = measure(
            visitor.page,
            "[data-testid=ssg-next]",
            "document.querySelector('.ssg-stage').dataset.step == step + 1",
        )
        visitor.context.close()
        return times


def baseline_times(browser):
    server = Server(env={"PYTHONPATH": str(Path(__file__).parents[2])})
    flags = ["address=127.0.0.1", f"port={server.port}", "headless=true", "fileWatcherType=none"]
    server.command = [
        sys.executable,
        "-m",
        "streamlit",
        "run",
        str(Path(__file__).with_name("baseline_app.py")),
    ]
    server.command += [*(f"--server.{flag}" for flag in flags), "--browser.gatherUsageStats=false"]
    with server:
        page = Visitor(browser, server.url).page
        page.goto(server.url)
        page.get_by_text("step 0").wait_for()
        ready = "window.drawnStep == step && document.querySelector('.gtitle')?.textContent == 'step ' + step"
        return measure(page, "[data-testid=stButton] button", ready)


def main():
    with sync_playwright() as playwright:
        browser = launch(playwright)
        ours, plain = stage_times(browser), baseline_times(browser)
    rows = [
        f"| {name} | {median(times):.1f} ms | {sorted(times)[int(0.95 * STEPS) - 1]:.1f} ms |"
        for name, times in (("the stage", ours), ("plain Streamlit", plain))
    ]
    size = len(pack(benchmark_trace()).text.encode())
    summary = (
        f"The stage is **{median(plain) / median(ours):.0f}×** faster (target: 20×). "
        f"The trace is **{size / 1000:.0f} kB** (target: under 1 MB)."
    )
    publish(
        "stepping",
        "\n".join(["| click to paint | median | 95th percentile |", "|---|---|---|", *rows, "", summary]),
    )


if __name__ == "__main__":
    main()
