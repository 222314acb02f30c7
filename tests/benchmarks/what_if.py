"""From a change on the stage to the new value on screen, for graphs of 50 vertices."""

import random
from statistics import median

from playwright.sync_api import sync_playwright

from ssgviz.model.generators import generate
from ssgviz.model.problems import PROBLEMS
from ssgviz.storage import link
from ssgviz.storage.workspace import content_of
from tests.benchmarks.page import publish
from tests.browser.harness import Server, Visitor, launch

WARM_UP, CHANGES = 2, 12

# Each change is new, so no answer comes from the cache.
MEASURE = """async ([name, vertex, value]) => {
  const { stage } = document.querySelector(".ssg-stage");
  if (name === "weight") stage.scenes.onVertex(0, vertex);
  const slider = document.querySelector(`[data-testid=ssg-drag-${name}]`);
  await new Promise((resolve) => setTimeout(resolve, 400));
  const [before, began] = [stage.options.id, performance.now()];
  slider.value = value;
  slider.dispatchEvent(new Event("input"));
  const shown = () => document.querySelector(".ssg-stage")?.stage.options.id ?? before;
  while (shown() === before) await new Promise((resolve) => setTimeout(resolve, 1));
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  return performance.now() - began;
}"""


def times(visitor, instance, problem):
    choices, rng = {"problem": problem, "algorithm": "auto"}, random.Random(1)
    visitor.open(f"/?s={link.encode(content_of({'instance': instance}, choices))}")
    visitor.part("drag-budget").wait_for()
    changes = []
    for number in range(WARM_UP + CHANGES):
        vertex = rng.randrange(50)
        weight = instance.weights[instance.vertices[vertex]] % 9 + 1
        changes.append(
            ["weight", vertex, weight] if number % 2 else ["budget", 0, instance.budget + number + 1]
        )
    return [visitor.page.evaluate(MEASURE, change) for change in changes][WARM_UP:]


def main():
    rows = [
        "| 50 vertices | " + " | ".join(problem.name for problem in PROBLEMS.values()) + " |",
        "|---" * 5 + "|",
    ]
    with sync_playwright() as playwright, Server() as server:
        visitor = Visitor(launch(playwright), server.url)
        for family in ("tree", "DAG"):
            measured = [times(visitor, generate(family, 50, 1), problem) for problem in PROBLEMS]
            rows.append(
                f"| {family} | " + " | ".join(f"{median(t):.0f} ms ({max(t):.0f})" for t in measured) + " |"
            )
    publish("what-if", "\n".join(rows))


if __name__ == "__main__":
    main()
