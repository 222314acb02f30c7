"""A trace as the text that goes to the browser."""

import hashlib
import json
from collections.abc import Iterator
from dataclasses import dataclass

from ssgviz.trace.record import Trace


@dataclass(frozen=True)
class PackedTrace:
    id: str
    text: str
    title: str
    about: str
    has_tables: bool

    def table_rows(self) -> Iterator[list[object]]:
        """Every table, one under another: a heading row of totals, then 1 or 0 for each cell."""
        trace: Trace = json.loads(self.text)
        for table in trace["tables"]:
            yield [table["title"], *table["columns"]]
            for row in table["rows"]:
                true = set(row["cells"])
                yield [row["label"], *(int(column in true) for column in range(len(table["columns"])))]


def pack(trace: Trace) -> PackedTrace:
    text = json.dumps(trace, separators=(",", ":"), ensure_ascii=False)
    digest = hashlib.blake2b(text.encode(), digest_size=12).hexdigest()
    return PackedTrace(digest, text, trace["title"], trace["about"], bool(trace["tables"]))
