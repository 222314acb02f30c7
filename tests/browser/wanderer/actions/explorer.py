"""The controls that Solve, Graph, Check and Compare share, and the answer on Solve."""

import re
from dataclasses import replace
from decimal import Decimal

from ssgviz.examples import GALLERY
from ssgviz.model.problems import PROBLEMS
from tests import exhaustive
from tests.browser.wanderer import action, check, follow
from tests.browser.wanderer.model import shape

SHARED = {"Example": "example", "Problem": "problem", "Budget B": "budget", "Algorithm": "algorithm"}
SHARED |= {"Seed size k": "k", "Accuracy ε": "epsilon", "Time limit (s)": "seconds"}
EXAMPLES = {example.instance.title: example for example in GALLERY.values()}
PROBLEM_IDS = {problem.name: problem.id for problem in PROBLEMS.values()}
PAGES = ("Solve", "Graph", "Check", "Compare")

for page in ("Solve", "Graph", "Check"):
    follow(page, SHARED)
for view in ("Algorithms", "Ratio against k and ε", "Budget sweep"):
    follow("Compare", SHARED, view)


def offered(walk, label):
    return walk.keys().get(label) == SHARED[label]


def open_example(walk, title):
    example = EXAMPLES[title]
    walk.model.open(example.instance, title)
    walk.model.values |= {"k": str(example.k), "epsilon": str(example.epsilon)}


@action(4, *PAGES)
def choose_example(walk):
    if not offered(walk, "Example"):
        return None
    title = walk.user.pick("Example", walk.rng)
    if title != walk.model.values["example"]:
        open_example(walk, title.removesuffix(" (example)"))
    return title


@action(1, "Solve")
def choose_from_gallery(walk):
    title = walk.rng.choice(list(EXAMPLES))
    walk.user.press("Gallery")
    walk.user.page.locator(".st-key-gallery button:visible").filter(has_text=title).first.click()
    walk.user.page.locator(".st-key-gallery").wait_for(state="detached")
    open_example(walk, title)
    return title


@action(6, *PAGES)
def choose_problem_or_algorithm(walk):
    if not offered(walk, label := walk.rng.choice(["Problem", "Algorithm"])):
        return None
    walk.model.values[SHARED[label]] = name = walk.user.pick(label, walk.rng)
    return name


@action(5, *PAGES)
def type_budget(walk):
    if not offered(walk, "Budget B"):
        return None
    total = int(sum(walk.model.graph.weights.values())) if walk.model.graph else 30
    walk.model.values["budget"] = budget = str(walk.rng.randint(0, total + 2))
    walk.user.fill("Budget B", budget)
    return budget


@action(3, "Solve", "Check", "Compare")
def step_budget(walk):
    """One to three quick clicks on +."""
    plus = walk.user.page.locator("[class*=st-key-budget-] [data-testid=stNumberInputStepUp]:visible")
    if not plus.count():
        return None
    plus.click(click_count=(clicks := walk.rng.randint(1, 3)))
    walk.model.values["budget"] = str(int(walk.model.values["budget"]) + clicks)
    return f"+{clicks}"


@action(1, "Solve", "Check")
def type_no_budget(walk):
    """The field goes back to the budget in force."""
    field = walk.user.field("Budget B")
    walk.user.fill("Budget B", text := "" if field.get_attribute("type") == "number" else "1,234")
    field.blur()
    if text:
        walk.user.press("Dismiss")
    return repr(text)


@action(1.5, "Solve", "Check")
def type_budget_and_leave(walk):
    """No Enter: the click on another page's link is what commits it."""
    walk.model.values["budget"] = budget = str(walk.rng.randint(1, 40))
    walk.user.field("Budget B").fill(budget)
    walk.model.page = walk.rng.choice(["Solve", "Graph", "Check"])
    walk.user.go(walk.model.page)
    return f"{budget}, to {walk.model.page}"


@action(3, "Solve", "Compare")
def type_parameter(walk):
    choices = {
        "Seed size k": ["0", "1", "2"],
        "Accuracy ε": ["0.05", "0.5", "2"],
        "Time limit (s)": ["1", "3"],
    }
    if not (labels := [label for label in choices if offered(walk, label)]):
        return None
    label = walk.rng.choice(labels)
    walk.model.values[SHARED[label]] = value = walk.rng.choice(choices[label])
    walk.user.fill(label, value)
    return f"{label} {value}"


@action(10, "Solve")
def take_offered_algorithm(walk):
    if not (offers := [name for name in walk.seen["buttons"] if name.startswith("Use ")]):
        return None
    walk.user.press(offer := walk.rng.choice(offers))
    walk.model.values["algorithm"] = offer.removeprefix("Use ")
    return offer


@action(1, "Solve", "Graph", "Check", "Reductions")
def download(walk):
    walk.user.press("Download")
    buttons = walk.user.page.locator("[data-testid=stPopoverBody] .stDownloadButton button:visible")
    buttons.first.wait_for()
    with walk.user.page.expect_download() as event:
        buttons.nth(walk.rng.randrange(buttons.count())).click()
    assert event.value.path().stat().st_size
    walk.user.close_menu()
    return event.value.suggested_filename


@check("Solve", "Check")
def the_stage_shows_the_graph(walk):
    stage, graph = walk.seen["stage"], walk.model.graph
    if graph and stage and stage["name"] in ("stage-solve", "stage-check"):
        weights, arcs = shape(graph)
        names = [name for name, _ in stage["vertices"]]
        assert {name: Decimal(weight) for name, weight in stage["vertices"]} == weights, stage["vertices"]
        assert {(names[arc[0]], names[arc[1]]) for arc in stage["arcs"]} == arcs, "the arcs differ"


@check("Solve")
def the_answer_is_for_these_choices(walk):
    stage, graph, values = walk.seen["stage"], walk.model.graph, walk.model.values
    if not (graph and stage and stage["name"] == "stage-solve"):
        return
    numbers = [Decimal(number) for number in re.findall(r"\d+(?:\.\d+)?", stage["headline"])]
    budget = Decimal(values["budget"])
    assert numbers[0] <= budget, f"{stage['headline']} with budget {budget}"
    if len(graph.weights) <= 11:
        best = exhaustive.optimum(replace(graph, budget=budget), PROBLEM_IDS[values["problem"]])
        assert min(numbers) <= best <= max(numbers), f"{stage['headline']}, but the optimum is {best}"
