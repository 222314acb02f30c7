"""The camera over a graph: following, the overview, zooming and finding."""

from tests.browser.wanderer import action, check

GRAPH = ".ssg-graph:visible"


def graph_of(walk):
    shown = walk.seen["stage"] or walk.seen["drawing"]
    return walk.user.page.locator(GRAPH).last if shown and shown["vertices"] else None


@check()
def a_followed_graph_is_large_enough_to_read(walk):
    if walk.seen["stage"]:
        scales = walk.user.page.locator(f".ssg-stage {GRAPH}").evaluate_all(
            """roots => roots.map((root) => root.view)
              .filter((view) => view.following && view.pane.width)
              .filter(({ scene }) => scene.nodes.length && scene.nodes.every((node) => !node.size))
              .map((view) => view.network.getScale())"""
        )
        assert all(40 * scale >= 24 for scale in scales), f"the camera follows at scales {scales}"


@action(2)
def move_the_view(walk):
    if not (graph := graph_of(walk)):
        return None
    controls = graph.locator(":is(.ssg-zoom button:not([data-testid=ssg-find]), .ssg-overview):visible").all()
    control = walk.rng.choice(controls)
    name = control.get_attribute("title")
    control.click()
    return name


@action(2)
def find_a_vertex(walk):
    if not (graph := graph_of(walk)):
        return None
    name = walk.rng.choice(graph.evaluate("({ view }) => view.scene.nodes.map((node) => node.name)"))
    walk.user.part("stage" if walk.seen["stage"] else "editor").press("/")
    graph.get_by_label("Name of a vertex").fill(name)
    found, on_screen = graph.evaluate(
        """({ view }) => {
          const node = view.scene.nodes[view.found];
          const { x, y } = view.toPixels(node);
          return [node.name, x > 0 && y > 0 && x < view.pane.width && y < view.pane.height];
        }"""
    )
    walk.user.page.keyboard.press("Escape")
    assert (found, on_screen) == (name, True)
    return name
