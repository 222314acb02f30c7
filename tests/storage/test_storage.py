import base64
import json
import random
import zlib
from decimal import Decimal

import pytest

from ssgviz import InputError, Instance
from ssgviz.examples import GALLERY
from ssgviz.model.generators import generate
from ssgviz.storage import link
from ssgviz.storage.choices import Choices
from ssgviz.storage.workspace import Workspace
from tests.exhaustive import FIXTURES

FROZEN_LINK = (FIXTURES / "link-v1.txt").read_text().strip()
FROZEN_AUTOSAVE = json.loads((FIXTURES / "autosave-v1.json").read_text("utf-8"))


@pytest.mark.parametrize("content", [link.decode(FROZEN_LINK), FROZEN_AUTOSAVE["content"]])
def test_version_1_opens_whole(content):
    workspace = Workspace(graphs={})
    workspace.take(content, saved_as=None)
    assert workspace.instance == Instance(
        {"a": Decimal("0.1"), "任务": Decimal("0.2"), "007": 5},
        (("a", "任务"),),
        Decimal("0.3"),
        "ssg",
        "Frozen",
        {"007": "Bond"},
        {"a": (0, 0), "任务": (0, 100), "007": (120, 50)},
    )
    sizes = {slot: len(graph.weights) for slot, graph in workspace.graphs.items()}
    assert sizes == {"instance": 3, "undirected": 6, "numbers": 5, "digraph": 6, "challenge": 10}
    assert workspace.choices == Choices(
        "maximal-ssg", "ptas", 2, 0.25, 12.0, ("a",), "lazy-tree", "9", True, "try", ("x1",), "ptas", ("b",)
    )


def test_a_damaged_link_is_refused_or_means_the_same():
    rng, whole = random.Random(0), link.decode(FROZEN_LINK)
    for _ in range(500):
        at = rng.randrange(len(FROZEN_LINK))
        token = FROZEN_LINK[:at] + rng.choice(["", rng.choice("A_9.%é ") + FROZEN_LINK[at + 1 :]])
        try:
            content = link.decode(token)
        except InputError:
            continue
        assert content == whole


def test_odd_content_is_refused_and_changes_nothing():
    rng, refused = random.Random(0), 0
    for _ in range(400):
        content = holder = json.loads(json.dumps(FROZEN_AUTOSAVE["content"]))
        while True:
            key = rng.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
            if not holder[key] or not isinstance(holder[key], dict | list) or rng.random() < 0.2:
                break
            holder = holder[key]
        holder[key] = rng.choice([None, -1, "x", [], {}, [[]], 1e308, True, 10**50])
        workspace = Workspace()
        try:
            workspace.take(link.decode(link.encode(content)), saved_as=None)
        except InputError:
            refused += 1
            assert (workspace.graphs, workspace.choices) == (Workspace().graphs, Choices())
    assert refused > 200


def test_limits_of_a_link():
    workspace = Workspace()
    workspace.open("instance", generate("DAG", 2000, 1))
    assert link.encode(workspace.content()) is None
    with pytest.raises(InputError, match="50 MB"):
        link.decode("1." + base64.urlsafe_b64encode(zlib.compress(b" " * (51 << 20))).decode())
    with pytest.raises(InputError, match="newer ssgviz"):
        link.decode("2.abc")


def test_replacing_own_work_starts_a_new_autosave_entry():
    workspace = Workspace()
    first = workspace.id
    workspace.open("instance", generate("tree", 5, 1))
    assert workspace.id == first
    workspace.open("instance", GALLERY["circuits"].instance)
    assert workspace.id != first
