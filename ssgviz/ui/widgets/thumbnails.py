"""Small drawings of the gallery's graphs, each with its answer filled in."""

import base64
import math
from functools import cache

from ssgviz.api import solve
from ssgviz.examples import GALLERY
from ssgviz.layout.tidy import tidy_layout
from ssgviz.model.instance import graph_of

# Readable on both themes.
_GREY, _BLUE = "#7d8a9a", "#2f7fd1"
_RADIUS, _MARGIN = 20, 28


@cache
def thumbnail(name: str) -> str:
    """An SVG image as a data address."""
    example = GALLERY[name]
    instance, graph = example.instance, graph_of(example.instance)
    points = graph.positions or tidy_layout(graph)
    chosen = solve(instance, None, example.algorithm, example.k, example.epsilon).vertices
    parts = [
        '<marker id="head" viewBox="0 -2 4 4" refX="1" markerWidth="4" markerHeight="4" orient="auto">'
        f'<path d="M0-2 4 0 0 2z" fill="{_GREY}" stroke="none"/></marker>'
    ]
    for u, v in graph.arcs:
        (x, y), (to_x, to_y), length = points[u], points[v], math.dist(points[u], points[v])
        ends = (
            f"{x + (to_x - x) * at / length:.0f} {y + (to_y - y) * at / length:.0f}"
            for at in (_RADIUS, length - _RADIUS - 13)
        )
        parts.append(f'<path d="M{"L".join(ends)}" marker-end="url(#head)"/>')
    for vertex, (x, y) in zip(instance.vertices, points, strict=True):
        paint = f'fill="{_BLUE}" stroke="{_BLUE}"' if vertex in chosen else ""
        parts.append(f'<circle cx="{x:.0f}" cy="{y:.0f}" r="{_RADIUS}" {paint}/>')
    xs, ys = zip(*points, strict=True)
    width, height = (max(240, max(c) - min(c) + 2 * _MARGIN) for c in (xs, ys))
    box = (
        f"{(min(xs) + max(xs) - width) / 2:.0f} {(min(ys) + max(ys) - height) / 2:.0f} {width:.0f} "
        f"{height:.0f}"
    )
    pen = f'fill="none" stroke="{_GREY}" stroke-width="4"'
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{box}" {pen}>'
    return f"data:image/svg+xml;base64,{base64.b64encode(''.join([svg, *parts, '</svg>']).encode()).decode()}"
