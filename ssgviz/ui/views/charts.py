"""One look for the Plotly charts of the Compare page."""

from typing import Any

import plotly.graph_objects as go
import streamlit as st

# Okabe and Ito's colours, readable on both themes; the symbols and dashes repeat the distinction.
_LOOKS = (
    ("#2f7fd1", "circle", "solid"),
    ("#d98a00", "square", "dash"),
    ("#009e73", "diamond", "dot"),
    ("#cc79a7", "x", "dashdot"),
)
GUARANTEE = {"color": "#d55e00", "dash": "dash", "width": 2}


def series(number: int, name: str, x: object, y: object, *, shape: str = "linear", **options: Any) -> Any:
    colour, symbol, dash = _LOOKS[number % len(_LOOKS)]
    marker = {"color": colour, "symbol": symbol, "size": 9} | options.pop("marker", {})
    line = {"color": colour, "dash": dash, "shape": shape}
    return go.Scatter(x=x, y=y, name=name, marker=marker, line=line, **{"mode": "lines+markers"} | options)


def guarantee(x: object, y: object) -> Any:
    return go.Scatter(x=x, y=y, name="guarantee", mode="lines", line=GUARANTEE)


def chart(
    key: str, traces: list[Any], x_title: str, y_title: str, *, clickable: bool = False, **layout: Any
) -> Any:
    """Draw the chart. If `clickable`, return the `customdata` of a point that the user has just clicked."""
    figure = go.Figure(traces)
    figure.update_layout(
        margin={"l": 10, "r": 10, "t": 30, "b": 10},
        legend={"orientation": "h", "y": 1.02, "yanchor": "bottom", "font": {"size": 14}},
        xaxis_title=x_title,
        yaxis_title=y_title,
        hovermode="closest",
        **layout,
    )
    config = {
        "displaylogo": False,
        "modeBarButtonsToRemove": ["select2d", "lasso2d"],
        "showSendToCloud": False,
    }
    if not clickable:
        st.plotly_chart(figure, key=key, config=config)
        return None
    event = st.plotly_chart(figure, key=key, config=config, on_select="rerun", selection_mode="points")
    return next((point.get("customdata") for point in event["selection"]["points"]), None)
