"""The files that ssgviz writes."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from ssgviz.formats.graphs import dot, graphml, mermaid
from ssgviz.formats.instance_file import write_json
from ssgviz.model.instance import Instance
from ssgviz.model.numbers import number_text


@dataclass(frozen=True)
class Writer:
    """A format that reads back as an equal instance. `extension` has no dot."""

    name: str
    extension: str
    mime: str
    write: Callable[[Instance], str]


WRITERS = {
    "json": Writer("JSON", "json", "application/json", write_json),
    "graphml": Writer("GraphML", "graphml", "application/graphml+xml", graphml.write),
    "dot": Writer("DOT", "dot", "text/vnd.graphviz", dot.write),
    "mermaid": Writer("Mermaid", "mmd", "text/vnd.mermaid", mermaid.write),
}

_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r\n]")
_HARMLESS = re.compile(r"[+-]?([0-9]+(\.[0-9]+)?|∞)?")


def csv_text(rows: Iterable[Sequence[object]]) -> str:
    """CSV in which text that a spreadsheet would run as a formula is led by an apostrophe.

    >>> csv_text([["=1+1", "a,b", -2, None]])
    '\\'=1+1,"a,b",-2,\\r\\n'
    """
    output = io.StringIO()
    csv.writer(output).writerows(map(_cell, row) for row in rows)
    return output.getvalue()


def solution_csv(instance: Instance, chosen_ids: Iterable[str]) -> str:
    """One row a vertex, in input order, saying whether it is chosen."""
    chosen = set(chosen_ids)
    rows = (
        (vertex, instance.labels.get(vertex) or vertex, weight, "yes" if vertex in chosen else "no")
        for vertex, weight in instance.weights.items()
    )
    return csv_text([("id", "label", "weight", "chosen"), *rows])


def _cell(value: object) -> object:
    if isinstance(value, str) and _FORMULA.match(value) and not _HARMLESS.fullmatch(value):
        return "'" + value
    return number_text(value) if isinstance(value, Decimal) else value
