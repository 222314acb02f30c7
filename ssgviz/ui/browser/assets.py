"""Where the browser code is. Its library comes from a Python package, never from a CDN."""

import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path

STATIC = Path(__file__).parents[1] / "static"
STAGE_STYLES = ("base", "stage", "panes", "table", "narrow")


def _package_folder(name: str) -> Path:
    spec = find_spec(name)
    assert spec and spec.origin, f"{name} is not installed"
    return Path(spec.origin).parent


@cache
def libraries() -> dict[str, Path]:
    return {"vis": max(_package_folder("pyvis").glob("lib/vis-*/vis-network.min.js"))}


@cache
def styles(*names: str) -> str:
    """On one line, because Streamlit goes through the text line by line on every run."""
    text = "".join((STATIC / "css" / f"{name}.css").read_text("utf-8") for name in names)
    return " ".join(re.sub(r"(?s)/\*.*?\*/", "", text).split())
