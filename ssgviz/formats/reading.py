"""The one path from bytes to an instance."""

import os
import warnings
from collections.abc import Mapping
from dataclasses import replace
from importlib import import_module

from ssgviz.formats.draft import Draft
from ssgviz.formats.finishing import Reading, assemble
from ssgviz.formats.options import FORMAT_NAMES, NO_COLUMN, ReadOptions, located
from ssgviz.formats.tables.joining import merge_weights
from ssgviz.model.collector import collector_paused
from ssgviz.model.errors import InputError
from ssgviz.model.instance import Instance, with_budget
from ssgviz.model.limits import MAX_FILE_BYTES
from ssgviz.model.wording import quoted

__all__ = ["ReadOptions", "Reading", "file_bytes", "load", "read_bytes", "read_into"]

# Readers are imported on first use, which keeps `import ssgviz` quick.
_READERS = {
    "json": ("graphs.documents", "read_json"),
    "literal": ("graphs.documents", "read_literal"),
    "arrows": ("typed.arrows", "read"),
    "mermaid": ("graphs.mermaid", "read"),
    "tgf": ("graphs.numbered", "read_tgf"),
    "pajek": ("graphs.numbered", "read_pajek"),
    "contest": ("benchmarks.contest", "read"),
    "graphml": ("graphs.graphml", "read"),
    "gexf": ("graphs.gexf", "read"),
    "gml": ("graphs.gml", "read"),
    "dot": ("graphs.dot", "read"),
    "dimacs": ("benchmarks.dimacs", "read"),
    "alb": ("benchmarks.assembly_line", "read_alb"),
    "in2": ("benchmarks.assembly_line", "read_in2"),
    "psplib": ("benchmarks.psplib", "read"),
}
_AUTOMATIC = ReadOptions()

StrPath = str | os.PathLike[str]


def load(
    path: StrPath,
    budget: object = None,
    *,
    format: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    header: bool | None = None,
    decimal_mark: str | None = None,
    columns: Mapping[str, str | int | None] | None = None,
    reverse: bool = False,
    default_weight: object = None,
    weights: StrPath | None = None,
    keep_summaries: bool = False,
    hours_per_day: object = None,
    days_per_week: object = None,
) -> Instance:
    """Read an instance from a file of any supported format. `budget` replaces the file's own.

    The format, encoding, sheet, header, decimal mark and columns are worked out unless given. `columns`
    maps a role ("id", "label", "weight", "predecessors", "successors", "source" or "target") to a heading,
    to a number from 1, or to None for no such column. `reverse` turns every arc round, `default_weight`
    fills in missing weights, and `weights` is the path of a second table, of ids and weights.
    `keep_summaries` reads a plan's summary rows as tasks. Mixed units are converted at `hours_per_day` (8)
    and `days_per_week` (5).

    Whatever was assumed or dropped is reported through `warnings.warn`. Bad input raises `InputError`.
    """
    options = ReadOptions(
        format=format,
        encoding=encoding,
        sheet=sheet,
        header=header,
        decimal_mark=decimal_mark,
        columns={role: NO_COLUMN if name is None else str(name) for role, name in (columns or {}).items()},
        reverse=reverse,
        default_weight=default_weight,
        weights_table=None if weights is None else file_bytes(weights),
        keep_summaries=keep_summaries,
        hours_per_day=hours_per_day,
        days_per_week=days_per_week,
    )
    reading = read_bytes(file_bytes(path), os.fsdecode(path), options)
    for notice in reading.notices:
        warnings.warn(notice, stacklevel=2)
    return reading.instance if budget is None else with_budget(reading.instance, budget)


def file_bytes(path: StrPath) -> bytes:
    """A file's content, cut off just past the size limit."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"Pass the path of a file, not {type(path).__name__}.")
    try:
        with open(path, "rb") as file:
            return file.read(MAX_FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        reason = error.strerror if isinstance(error, OSError) else "Not a valid path"
        raise InputError(f"Cannot read {quoted(os.fsdecode(path), 200)}: {reason}.") from None


def read_bytes(data: bytes, name: str = "", options: ReadOptions = _AUTOMATIC) -> Reading:
    """Read a file of any supported format. `name` only helps to tell the format."""
    return read_into(Draft(), data, name, options)


@collector_paused()  # looking for cycles would take a third of the time
def read_into(draft: Draft, data: bytes, name: str, options: ReadOptions) -> Reading:
    """As `read_bytes`, but the caller keeps the draft, whose sheets and columns outlive an error."""
    if options.weights_table is None or options.ignore_weights:
        _fill(draft, data, name, options)
        return assemble(draft, options)
    # With a second table, the choice of a weight column is about that table.
    columns = dict(options.columns)
    table_columns = {"predecessors": NO_COLUMN, "successors": NO_COLUMN}
    if "weight" in columns:
        table_columns["weight"] = columns.pop("weight")
    _fill(draft, data, name, replace(options, columns=columns))
    table = Draft(watch=draft.watch)
    try:
        _fill(table, options.weights_table, "", ReadOptions("tasks", options.encoding, columns=table_columns))
        merge_weights(draft, table, options)
    except InputError as error:
        raise located(error, "In the table of weights") from None
    finally:
        draft.second_table_columns = table.columns
    return assemble(draft, options)


def _fill(draft: Draft, data: bytes, name: str, options: ReadOptions) -> None:
    from ssgviz.formats import decoding, detection
    from ssgviz.formats.sheets import sections

    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"The file is over the limit of {MAX_FILE_BYTES >> 20} MB.")
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        from ssgviz.formats.sheets import workbook

        if options.format in _READERS:
            raise InputError(f"The file is a workbook or ZIP archive, not {FORMAT_NAMES[options.format]}.")
        sections.read(workbook.sheets_of(data, options, draft), options.format, draft, options)
        return
    detection.refuse_binary(data)
    decoded = decoding.decode(data, options.encoding)
    try:
        _read_text(decoded.text, draft, name, options)
    except InputError:
        if decoded.question:
            raise decoded.question from None
        raise
    # A guess at the encoding matters only if it reaches a name; often it touches only a comment.
    if decoded.guess and not all(map(str.isascii, [*draft.weights, *draft.labels.values(), *draft.columns])):
        if decoded.question:
            raise decoded.question
        draft.notices.insert(0, decoded.guess)


def _read_text(text: str, draft: Draft, name: str, options: ReadOptions) -> None:
    from ssgviz.formats import detection
    from ssgviz.formats.sheets import delimited, sections

    if not text or text.isspace():
        raise InputError("The file is empty.")
    format_id = options.format or detection.detect(text, name)
    if format_id in _READERS:
        draft.format = format_id
        module, function = _READERS[format_id]
        getattr(import_module(f"ssgviz.formats.{module}"), function)(text, draft, options)
    else:
        sections.read({"": delimited.rows_of(text, draft)}, format_id, draft, options)
