"""The Download menu. A file is made only when its button is pressed."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial

import streamlit as st

from ssgviz.formats.writers import WRITERS, csv_text
from ssgviz.model.instance import Instance
from ssgviz.trace.packed import PackedTrace
from ssgviz.ui.browser.export import html_page


@dataclass(frozen=True)
class File:
    label: str
    name: str
    mime: str
    write: Callable[[], str]


def instance_files(instance: Instance, what: str = "Instance") -> list[File]:
    return [
        File(f"{what} as {w.name}", f"{what.lower()}.{w.extension}", w.mime, partial(w.write, instance))
        for w in WRITERS.values()
    ]


def csv_file(label: str, name: str, write: Callable[[], str]) -> File:
    # The byte-order mark makes spreadsheets read the file as UTF-8.
    return File(f"{label} as CSV", f"{name}.csv", "text/csv", lambda: "\ufeff" + write())


def trace_files(trace: PackedTrace | None, headline: str, detail: str) -> list[File]:
    if trace is None:
        return []
    page = File(
        "This run as one HTML page", "run.html", "text/html", partial(html_page, trace, headline, detail)
    )
    return [page, *[csv_file("Tables", "tables", lambda: csv_text(trace.table_rows()))] * trace.has_tables]


def download_button(file: File, stretch: bool = False) -> None:
    st.download_button(
        file.label,
        file.write,
        file.name,
        file.mime,
        on_click="ignore",
        width="stretch" if stretch else "content",
    )


def download_menu(files: Iterable[File]) -> None:
    with st.popover("Download", icon=":material/download:"):
        for file in files:
            download_button(file, stretch=True)


def data_button(name: str, rows: Sequence[dict[str, object]]) -> None:
    """Offer rows that share their keys as CSV."""
    if rows:
        download_button(
            csv_file("Data", name, lambda: csv_text([list(rows[0]), *(list(r.values()) for r in rows)]))
        )
