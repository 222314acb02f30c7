"""A variable's value as short text, with the vertices that it holds."""

from collections import deque
from collections.abc import Collection, KeysView, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from typing import Any, NamedTuple

import networkx as nx

from ssgviz.model.wording import count, shortened

_MOST_ITEMS = 8
# Only these are looked into: iterating over anything else might use it up, or run the user's code.
_SETS = (set, frozenset, KeysView, nx.classes.reportviews.NodeView)
_ROWS = (list, tuple, deque)


class Value(NamedTuple):
    """`vertices` is None if it holds something else. `single` tells one vertex from a collection."""

    text: str
    vertices: frozenset[int] | None = None
    single: bool = False


class ValueReader:
    """
    >>> read = ValueReader(["a", "b"], ["a", "b"]).read
    >>> read({"a": False, "b": True}).vertices, read([(-3, "a")]).vertices, read({"a": 5}).vertices
    (frozenset({1}), frozenset({0}), frozenset({0}))
    """

    def __init__(self, ids: Sequence[str], names: Sequence[str]) -> None:
        self._index = {vertex: v for v, vertex in enumerate(ids)}
        self._names = names

    def read(self, value: object) -> Value | None:
        """None for what is not worth showing, such as a function."""
        if isinstance(value, str) and value in self._index:
            return Value(self._text(value, 0), frozenset([self._index[value]]), single=True)
        if isinstance(value, nx.Graph):
            return Value(f"a graph of {count(len(value), 'vertex', 'vertices')}", self._vertices(value))
        if isinstance(value, (*_SETS, *_ROWS)):
            return Value(self._text(value, 2), self._vertices(value))
        if isinstance(value, dict):
            return Value(self._text(value, 2), self._keys(value))
        text = self._text(value, 0)
        return None if text == "…" else Value(text)

    def _vertices(self, items: Collection[Any]) -> frozenset[int] | None:
        """The items, if all are vertices, or tuples such as a heap's that each hold one."""
        try:
            return frozenset(map(self._index.__getitem__, items))
        except (KeyError, TypeError):
            pass
        found = set()
        for item in items:
            parts = item if isinstance(item, tuple) and len(item) <= _MOST_ITEMS else ()
            inside = [part for part in parts if isinstance(part, str) and part in self._index]
            if len(inside) != 1:
                return None
            found.add(self._index[inside[0]])
        return frozenset(found)

    def _keys(self, table: Mapping[Any, object]) -> frozenset[int] | None:
        """The keys that a table of flags says yes to. A table about every vertex singles none out."""
        if all(type(flag) is bool for flag in table.values()):
            return self._vertices([key for key, flag in table.items() if flag])
        return self._vertices(table) if len(table) < len(self._index) else None

    def _text(self, value: object, depth: int) -> str:
        if isinstance(value, str):
            return shortened(
                self._names[self._index[value]] if value in self._index else repr(value[:40]), 30
            )
        if isinstance(value, int):
            return str(value) if value.bit_length() < 100 else f"a number of {value.bit_length():,} bits"
        if isinstance(value, Fraction | Decimal | float):
            return f"{float(value):.10g}"
        if depth and isinstance(value, (*_SETS, *_ROWS, dict)):
            return self._items_text(value, depth - 1)
        return "None" if value is None else "…"

    def _items_text(self, value: Collection[Any], depth: int) -> str:
        in_order = isinstance(value, set | frozenset) and self._index.keys() >= value
        items = list(islice(sorted(value, key=self._index.__getitem__) if in_order else value, _MOST_ITEMS))
        texts = [self._text(item, depth) for item in items]
        if isinstance(value, dict):
            texts = [
                f"{text}: {self._text(value[key], depth)}" for key, text in zip(items, texts, strict=True)
            ]
        texts += [f"… {len(value) - len(items):,} more"] * (len(value) > len(items))
        left, right = "()" if isinstance(value, tuple) else "[]" if isinstance(value, _ROWS) else "{}"
        return left + shortened(", ".join(texts), 90) + right
