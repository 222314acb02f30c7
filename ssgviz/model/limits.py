"""The product's size limits, in one place."""

from ssgviz.model.errors import InputError

MAX_FILE_BYTES = 50 * 1024 * 1024
MAX_VERTICES = 200_000
MAX_ARCS = 1_000_000
MAX_TOTAL_WEIGHT = 2**60
MAX_NESTING = 100
MAX_DRAWN_VERTICES = 500
MAX_DRAWN_ARCS = 3_000
MAX_STEPS = 20_000
DEFAULT_TIME_LIMIT = 30.0


def check_size(vertices: int, arcs: int) -> None:
    """Refuse a graph that is past the limits."""
    if vertices > MAX_VERTICES:
        raise InputError(f"The graph has {vertices:,} vertices; the limit is {MAX_VERTICES:,}.")
    if arcs > MAX_ARCS:
        raise InputError(f"The graph has {arcs:,} arcs; the limit is {MAX_ARCS:,}.")


def drawable(vertices: int, arcs: int) -> bool:
    """Whether a graph is small enough to draw and step through."""
    return vertices <= MAX_DRAWN_VERTICES and arcs <= MAX_DRAWN_ARCS
