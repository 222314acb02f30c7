"""The stage, from Python."""

from collections.abc import Callable, Mapping
from typing import Any

from ssgviz.trace.packed import PackedTrace
from ssgviz.ui.browser.components import mount
from ssgviz.ui.session import session


def below(rem: float) -> str:
    """The height that fills the window under that much of the page."""
    return f"calc(100dvh - {rem}rem - var(--ssg-wrapped, 0px))"


def stage(
    key: str,
    trace: PackedTrace,
    headline: str,
    detail: str = "",
    *,
    height: str,
    link: str | None = None,
    start: int | None = None,
    on_pick: Callable[[set[int]], None] | None = None,
) -> None:
    """Play a trace. With `on_pick`, clicks on the first scene toggle its set "picked"."""
    state = session()

    def received(message: Mapping[str, Any]) -> None:
        vertices, number = message.get("vertices"), message.get("number")
        if on_pick and isinstance(vertices, list) and isinstance(number, int):
            state.picks_seen[key] = number
            on_pick({v for v in vertices if isinstance(v, int)})

    step, predict = state.link_start
    data = {
        "id": trace.id,
        "trace": trace.text,
        "headline": headline,
        "detail": detail,
        "step": step or start,
        "predict": predict,
        "link": link,
        "height": height,
        "pick": {"scene": 0, "seen": state.picks_seen.get(key, 0)} if on_pick else None,
    }
    mount("stage/component.js", key, data, received)
