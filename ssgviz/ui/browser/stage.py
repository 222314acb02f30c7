"""The stage, from Python."""

from collections.abc import Callable, Mapping
from typing import Any

from ssgviz.trace.packed import PackedTrace
from ssgviz.ui.browser.components import mount
from ssgviz.ui.session import session

LAST_STEP = 10**9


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
    what_if: tuple[Mapping[str, object], Callable[[Mapping[str, Any]], None]] | None = None,
) -> None:
    """Play a trace. With `on_pick`, clicks on the first scene toggle its set "picked".

    `what_if` is what the user may change, and what to call with each change.
    """
    state = session()

    def received(message: Mapping[str, Any]) -> None:
        vertices, number = message.get("vertices"), message.get("number")
        if what_if and "name" in message:
            what_if[1](message)
        elif on_pick and isinstance(vertices, list) and isinstance(number, int):
            state.picks_seen[key] = number
            on_pick({v for v in vertices if isinstance(v, int)})

    step, predict = state.link_start
    data = {
        "id": trace.id,
        "trace": trace.text,
        "headline": headline,
        "detail": detail,
        "step": step or start,
        "linked": step is not None,
        "predict": predict,
        "link": link,
        "height": height,
        "pick": {"scene": 0, "seen": state.picks_seen.get(key, 0)} if on_pick else None,
        "whatIf": what_if and what_if[0],
    }
    mount("stage/component.js", key, data, received)
