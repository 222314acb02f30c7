from decimal import Decimal
from pathlib import Path

import pytest
from streamlit.testing.v1 import AppTest

from ssgviz import Instance
from ssgviz.model.generators import generate
from ssgviz.storage.workspace import Workspace
from ssgviz.ui.session import Session

ROOT = Path(__file__).parents[2]
EDGE_CASES = {
    "empty": Instance({}, (), 0),
    "decimal circuit": Instance({"a": Decimal("0.1"), "b": 0}, (("a", "b"), ("b", "a")), Decimal("0.155")),
    "huge budget": Instance({"a": 3}, (), 10**30),
    "too large to draw": generate("tree", 600, 1),
}


@pytest.mark.parametrize("case", list(EDGE_CASES))
@pytest.mark.parametrize("page", ["solve", "graph", "check", "reductions", "compare"])
def test_pages_take_edge_cases(page, case):
    app = AppTest.from_file(ROOT / "app.py", default_timeout=120)
    workspace = Workspace()
    workspace.graphs |= dict.fromkeys(["instance", "undirected"], EDGE_CASES[case])
    workspace.choose(algorithm="auto", reduction="is-ssgw", reduction_k="1")
    app.session_state["ssgviz"] = Session(workspace=workspace)
    app.run().switch_page(f"pages/{page}.py").run()
    assert not app.exception
    assert app.selectbox
