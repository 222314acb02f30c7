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
RUNS = {
    "tree DP, 30 vertices": (INSTANCE, "tree-dp"),
    "FPTAS and its argument, 30 vertices": (generate("tree", 30, 1, max_weight=10**9), "fptas"),
    "the argument of the PTAS, 30 vertices": (generate("DAG", 30, 1, max_weight=1000), "ptas", True),
    "tree DP, 300 vertices": (with_budget(generate("tree", 300, 1), 100), "tree-dp"),
    "PTAS, 300 vertices and 450 arcs": (generate("DAG", 300, 1, max_weight=1000), "ptas"),
}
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

# The same for the stage, whose content changes within the click. Its work leaves out the wait for the frame.
STEP = """async (root, index) => {
  root.stage.goTo(index - 1);
  await new Promise((resolve) => setTimeout(resolve, 150 + 17 * Math.random()));
  const began = performance.now();
  root.querySelector("[data-testid=ssg-next]").click();
  if (root.dataset.step != index + 1) throw new Error(`step ${index + 1} is not shown`);
  const clicked = performance.now();
  const frame = await new Promise((resolve) => requestAnimationFrame((at) => setTimeout(resolve, 0, at)));
  const painted = performance.now();
  return [painted - began, clicked - began + painted - Math.max(clicked, frame)];
}"""


def benchmark_trace():
    return solve_traced(INSTANCE, Request("ssg", "tree-dp"), Control())[1]


def measure(page, selector, ready):
    return [page.evaluate(MEASURE, [selector, ready, step]) for step in range(1, WARM_UP + STEPS + 1)][
        WARM_UP:
    ]


def stage_times(browser, server, instance, algorithm, argument=False):
    """Click to paint, and the page's own work in that, for steps spread over the run or over its argument."""
    visitor = Visitor(browser, server.url)
    visitor.open(f"/?s={link.encode(content_of({'instance': instance}, {'algorithm': algorithm}))}")
    stage = visitor.part("stage")
    steps = stage.evaluate("({ stage }) => stage.player.trace.steps.map((step) => Boolean(step.why))")
    first = steps.index(True) if argument else 1
    times = [
        stage.evaluate(STEP, first + turn * (len(steps) - first) // (WARM_UP + STEPS))
        for turn in range(WARM_UP + STEPS)
    ]
    visitor.context.close()
    assert not visitor.faults, visitor.faults
    return list(zip(*times[WARM_UP:], strict=True))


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


def spread(times):
    return f"{median(times):.1f} ms ({sorted(times)[int(0.95 * STEPS) - 1]:.1f})"


def main():
    with sync_playwright() as playwright:
        browser = launch(playwright)
        with Server() as server:
            runs = {name: stage_times(browser, server, *run) for name, run in RUNS.items()}
        plain = baseline_times(browser)
    rows = [f"| {name} | {spread(times)} | {spread(work)} |" for name, (times, work) in runs.items()]
    rows.append(f"| plain Streamlit, on the first run | {spread(plain)} | |")
    ours = next(iter(runs.values()))[0]
    size = len(pack(benchmark_trace()).text.encode())
    summary = (
        f"On the first run the stage is **{median(plain) / median(ours):.0f}×** faster (target: 20×). "
        f"The trace is **{size / 1000:.0f} kB** (target: under 1 MB)."
    )
    publish(
        "stepping",
        "\n".join(["| run | click to paint | work (target: 16.7 ms) |", "|---|---|---|", *rows, "", summary]),
    )


if __name__ == "__main__":
    main()
