"""The editor on the Graph page."""

from dataclasses import replace
from decimal import Decimal

from ssgviz import Instance
from tests.browser.wanderer import action, check
from tests.browser.wanderer.model import shape

# A place on the canvas, in the window's pixels, that is clear of vertices, arcs and buttons.
EMPTY_PLACE = """(root, shares) => {
  const { left, top, width, height } = root.getBoundingClientRect();
  return shares.map(([x, y]) => [left + x * width, top + y * height]).find(([clientX, clientY]) => {
    const at = root.view.pointOf({ clientX, clientY });
    return document.elementFromPoint(clientX, clientY)?.tagName === "CANVAS"
      && root.view.elementAt(at) === null
      && root.view.scene.nodes.every((node) => Math.hypot(node.x - at.x, node.y - at.y) > 90);
  });
}"""


def drawn(walk):
    """The editor's graph by its names; None if there is no editor, or two vertices share a name."""
    drawing = walk.seen["drawing"]
    if not drawing or len(dict(vertices := drawing["vertices"])) < len(vertices):
        return None
    return Instance(
        dict(vertices), tuple((vertices[arc[0]][0], vertices[arc[1]][0]) for arc in drawing["arcs"])
    )


@check("Graph")
def the_editor_shows_the_graph(walk):
    model = walk.model
    if drawing := walk.seen["drawing"]:
        size = len(model.graph.weights) if model.graph else model.values.pop("graph:size", None)
        assert size in (None, len(drawing["vertices"])), f"the editor should have {size} vertices"
    if graph := drawn(walk):
        model.graph = model.graph or graph
        assert shape(graph) == shape(model.graph), f"{shape(graph)}, not {shape(model.graph)}"


def editing(walk, least=0):
    """The graph by its names as drawn, if the editor is there with enough vertices, ready for the mouse."""
    if not walk.seen["drawing"] or not least <= len(walk.seen["drawing"]["vertices"]) <= 40:
        return None
    walk.user.page.locator(".ssg-editor .ssg-surface").scroll_into_view_if_needed()
    walk.user.page.locator(".ssg-editor .ssg-graph").evaluate("({ view }) => view.fit()")
    return drawn(walk)


def edited(walk, graph):
    walk.model.graph = graph
    walk.model.forget("example", "graph:")


def empty_place(walk):
    shares = [(walk.rng.uniform(0.05, 0.95), walk.rng.uniform(0.1, 0.9)) for _ in range(30)]
    return walk.user.page.locator(".ssg-editor .ssg-graph").evaluate(EMPTY_PLACE, shares)


@action(4, "Graph")
def add_vertex(walk):
    if (graph := editing(walk)) is None or not (place := empty_place(walk)):
        return None
    page = walk.user.page
    page.get_by_test_id("ssg-editor").evaluate("root => root.focus({ preventScroll: true })")
    page.keyboard.press("Escape")
    page.mouse.click(*place)
    page.keyboard.type((weight := walk.rng.choice(["0", "3", "7", "2,5"])) + "\n")
    name = walk.user.see()["drawing"]["vertices"][-1][0]
    assert name not in graph.weights, "the click added nothing"
    edited(walk, replace(graph, weights=graph.weights | {name: Decimal(weight.replace(",", "."))}))
    return f"{name}, weight {weight}"


@action(4, "Graph")
def set_weight_and_click_away(walk):
    if not (graph := editing(walk, 1)) or not (place := empty_place(walk)):
        return None
    name, weight = walk.rng.choice(graph.vertices), walk.rng.randint(1, 9)
    walk.user.click_vertex(name)
    if walk.user.marked("focus") != {name}:
        return f"{name} is under another vertex"
    walk.user.page.keyboard.type(str(weight))
    walk.user.page.mouse.click(*place)
    edited(walk, replace(graph, weights=graph.weights | {name: weight}))
    return f"{name}, weight {weight}"


@action(4, "Graph")
def add_arc(walk):
    if not (graph := editing(walk, 2)):
        return None
    arc = tuple(walk.rng.sample(graph.vertices, 2))
    if walk.rng.random() < 0.5 and len(graph.weights) < 12:
        walk.user.drag(*map(walk.user.vertex, arc))
    else:
        walk.user.field("Start of a new arc").fill(arc[0])
        walk.user.fill("End of a new arc", arc[1])
    if arc not in graph.arcs:
        edited(walk, replace(graph, arcs=(*graph.arcs, arc)))
    return " → ".join(arc)


@action(2, "Graph")
def rename_a_vertex(walk):
    if not (graph := editing(walk, 1)):
        return None
    number, new = walk.rng.randrange(len(graph.weights)), walk.rng.choice(["n", "*é*", "<i>", "a b"])
    if new in graph.weights:
        return None
    walk.user.fill(f"Name of vertex {number + 1}", new)
    names = dict(zip(graph.vertices, graph.vertices, strict=True)) | {graph.vertices[number]: new}
    weights = {names[v]: weight for v, weight in graph.weights.items()}
    edited(walk, Instance(weights, tuple((names[u], names[v]) for u, v in graph.arcs)))
    return f"{graph.vertices[number]} to {new}"


@action(2, "Graph")
def reverse_an_arc(walk):
    if not (graph := editing(walk, 2)) or not graph.arcs:
        return None
    u, v = graph.arcs[number := walk.rng.randrange(len(graph.arcs))]
    walk.user.page.locator(f".ssg-editor [aria-label='Reverse arc {number + 1}']").click()
    if (v, u) not in graph.arcs:
        edited(walk, replace(graph, arcs=tuple((v, u) if arc == (u, v) else arc for arc in graph.arcs)))
    return f"{u} → {v}"


@action(3, "Graph")
def delete_vertex_and_perhaps_undo(walk):
    if not (graph := editing(walk, 1)):
        return None
    name = graph.vertices[number := walk.rng.randrange(len(graph.weights))]
    walk.user.page.locator(f".ssg-editor [aria-label='Delete vertex {number + 1}']").click()
    if undone := walk.rng.random() < 0.4:
        walk.user.page.locator(".ssg-editor [aria-label=Undo]").click()
    else:
        weights = {v: weight for v, weight in graph.weights.items() if v != name}
        graph = Instance(weights, tuple(arc for arc in graph.arcs if name not in arc))
    edited(walk, graph)
    return name + ", undone" * undone


@action(1.5, "Graph")
def tidy_or_clear(walk):
    if (graph := editing(walk, 1)) is None:
        return None
    walk.user.press(name := walk.rng.choice(["Tidy layout", "Tidy layout", "Clear"]))
    edited(walk, Instance({}) if name == "Clear" else graph)
    return name


@action(2, "Graph")
def solve_from_the_survey(walk):
    buttons = walk.user.page.locator(".st-key-survey button:visible")
    if not (names := buttons.all_text_contents()):
        return None
    walk.user.press(name := walk.rng.choice(names))
    walk.model.page, walk.model.values["algorithm"] = "Solve", name
    return name
