"""Mounts the modules of static/ in a Streamlit page."""

import hashlib
import time
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.components.v1 import declare_component
from streamlit.components.v2 import component

from ssgviz.ui.browser.assets import STATIC, libraries
from ssgviz.ui.session import collect_input, session

_mount = component("ssgviz", js=(STATIC / "loader.js").read_text("utf-8"), isolate_styles=False)


def _serve_folder(name: str, folder: Path) -> str:
    # Declaring a v1 component makes Streamlit serve its folder. Browsers keep the files, so the name
    # changes with them. The address is relative to the page, whose path only the browser knows.
    scripts = b"".join(file.read_bytes() for file in sorted(folder.rglob("*.js")))
    version = hashlib.blake2b(scripts, digest_size=4).hexdigest()
    return f"./component/{declare_component(f'{name}-{version}', path=folder).name}/"


@st.cache_resource(show_spinner=False)
def _assets() -> dict[str, str]:
    served = {name: _serve_folder(name, file.parent) + file.name for name, file in libraries().items()}
    return served | {"own": _serve_folder("own", STATIC)}


def mount(
    module: str, key: str, data: Mapping[str, object], on_message: Callable[[Any], None] | None = None
) -> None:
    """Show the component that `module` renders. `on_message` runs before the rerun that a message causes."""
    state = session()

    def collect() -> None:
        message = st.session_state.get(key, {}).get("message")
        if on_message and isinstance(message, dict) and message != state.messages.get(key):
            on_message(message)
            state.messages[key] = message

    state.collectors[key] = collect
    # Browsers may run two quick updates out of order, so each change of the data gets a higher number.
    sent = state.components
    if key not in sent or sent[key][0] != data:
        sent[key] = data, time.time_ns() // 1000
    extras = {"name": key, "module": module, "assets": _assets(), "version": sent[key][1]}
    result = _mount(key=key, data={**data, **extras}, on_message_change=collect_input)
    state.messages.setdefault(
        key, result.get("message")
    )  # one that is there already was for an earlier session
