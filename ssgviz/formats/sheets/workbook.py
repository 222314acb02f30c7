"""Excel workbooks (.xlsx), as rows of text."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from decimal import Decimal
from itertools import chain
from typing import Any
from xml.parsers import expat

from ssgviz.formats import units
from ssgviz.formats.amounts import StoredNumber
from ssgviz.formats.draft import Draft, too_deep
from ssgviz.formats.options import ReadOptions
from ssgviz.formats.sheets.delimited import tidy
from ssgviz.formats.tables.table import Bold, Row, indented, with_unit
from ssgviz.model.errors import InputError
from ssgviz.model.limits import MAX_FILE_BYTES, MAX_NESTING
from ssgviz.model.wording import listing, quoted

_MOST_ROWS = 1_048_576
# One far-off cell makes openpyxl pad its row with thousands of empty ones.
_MOST_CELLS = MAX_FILE_BYTES // 2
_UNCALCULATED = re.compile(
    rb'<c r="([A-Z]+[0-9]+)"(?![^>]{0,80}t="str")[^>]{0,80}><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>'
)
_GROUPED = re.compile(rb'<row r="([0-9]{1,7})"[^>]{0,200}? outlineLevel="([1-7])"')
_OTHER_ARCHIVES = {
    "content.xml": "an OpenDocument file",
    "word/document.xml": "a Word document",
    "ppt/presentation.xml": "a PowerPoint file",
    "xl/workbook.bin": "a binary Excel workbook (.xlsb)",
}


def sheets_of(data: bytes, options: ReadOptions, draft: Draft) -> dict[str, Iterator[Row]]:
    """The rows of the named sheet, or else of each visible sheet that has any."""
    import openpyxl

    with _as_input_error(), warnings.catch_warnings(action="ignore"):
        levels = _check_archive(data, draft)
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        sheets: dict[str, Any] = {page.title: page for page in book.worksheets}
        grouped = {name: levels.get(page._worksheet_path, {}) for name, page in sheets.items()}
        shown = [name for name, page in sheets.items() if page.sheet_state == "visible"]
    draft.sheets = list(sheets)
    if (sheet := options.sheet) is not None:
        if sheet not in sheets:
            known = listing([quoted(name, 30) for name in sheets])
            raise InputError(f"There is no sheet {quoted(sheet)}; the workbook has {known}.")
        return {sheet: _rows(sheets[sheet], grouped[sheet], draft)}
    streams = {name: _rows(sheets[name], grouped[name], draft) for name in shown}
    filled = {name: chain([top], rows) for name, rows in streams.items() if (top := next(rows, None))}
    if not filled:
        raise InputError("The workbook is empty: no sheet has any data.")
    draft.set_aside("Hidden sheets are not read", [name for name in sheets if name not in streams])
    return dict(filled)


@contextmanager
def _as_input_error() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    # zipfile and openpyxl raise a dozen unrelated types for a damaged file.
    except Exception as error:
        raise InputError("The workbook is damaged; save it again as .xlsx or CSV.") from error


def _check_archive(data: bytes, draft: Draft) -> dict[str, dict[int, int]]:
    """Returns the levels of each part's grouped rows, which openpyxl skips when it streams a sheet."""
    levels = {}
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = archive.namelist()
        if "xl/workbook.xml" not in names:
            kind = next((kind for part, kind in _OTHER_ARCHIVES.items() if part in names), "a ZIP archive")
            raise InputError(f"The file is {kind}, which is not supported; use CSV or .xlsx.")
        # zipfile stops at each declared size, so the sizes cannot lie.
        if sum(member.file_size for member in archive.infolist()) > MAX_FILE_BYTES:
            raise InputError(f"Unpacked, the workbook is over the limit of {MAX_FILE_BYTES >> 20} MB.")
        for member in archive.infolist():
            with archive.open(member) as part:
                content = part.read(member.file_size)
            _check_xml(content)
            levels[member.filename] = {int(row): int(level) for row, level in _GROUPED.findall(content)}
            if cell := _UNCALCULATED.search(content):
                draft.notices.append(
                    f"Formulas with no saved result, as in {cell[1].decode()}, are read as empty. "
                    "Save the workbook from a spreadsheet program."
                )
    return levels


def _check_xml(content: bytes) -> None:
    """Apply the limits on XML. A part may have any name, so each is tried."""
    depth = 0

    def enter(*_: object) -> None:
        nonlocal depth
        depth += 1
        if depth > MAX_NESTING:
            raise too_deep()

    def leave(_: str) -> None:
        nonlocal depth
        depth -= 1

    def refuse(*_: object) -> None:
        raise InputError("The workbook defines XML entities, which are not allowed.")

    parser = expat.ParserCreate()
    parser.ordered_attributes = True
    parser.StartElementHandler, parser.EndElementHandler, parser.EntityDeclHandler = enter, leave, refuse
    with suppress(expat.ExpatError):
        parser.Parse(content, True)


def _rows(sheet: Any, levels: dict[int, int], draft: Draft) -> Iterator[Row]:
    return draft.paced(_filled_rows(sheet, levels), sheet.max_row or 0)


def _filled_rows(sheet: Any, levels: dict[int, int]) -> Iterator[Row]:
    with _as_input_error():
        # Some programs state a sheet's size wrongly, and openpyxl would trust it.
        sheet.reset_dimensions()
        cells_seen = 0
        for number, row in enumerate(sheet.iter_rows(), 1):
            cells_seen += len(row)
            if number > _MOST_ROWS or cells_seen > _MOST_CELLS:
                raise InputError(f"The sheet spans more than {_MOST_ROWS:,} rows or {_MOST_CELLS:,} cells.")
            level = levels.get(number, 0)
            if any(cells := ["" if cell.value is None else _text(cell, level) for cell in row]):
                yield number, cells


def _text(cell: Any, level: int) -> str:
    value = cell.value
    if isinstance(value, timedelta):
        seconds = round(value.total_seconds())
        return f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"
    if isinstance(value, bool) or not isinstance(value, int | float):
        if not cell.has_style:
            return indented(tidy(str(value)), level)
        text, depth = tidy(str(value)), level or int(cell.alignment.indent)
        return indented(Bold(text) if cell.font.b and type(text) is str else text, depth)
    # Excel keeps 15 digits; any more are noise from binary arithmetic.
    text = str(value) if isinstance(value, int) else format(Decimal(f"{value:.15g}"), "f")
    # An id shown as 007 or 3.10 is stored as 7 or 3.1. Zeros are put back, but nothing is rounded.
    if (padding := re.fullmatch(r"(0+)(?:\.(0+))?", cell.number_format or "")) and value >= 0:
        whole, _, fraction = text.partition(".")
        fraction = fraction.ljust(len(padding[2] or ""), "0")
        text = whole.zfill(len(padding[1])) + ("." + fraction if fraction else "")
    # A format such as 0 "days" shows a unit that the cell does not hold.
    shown = re.fullmatch(r'(?:General|[#0.,]+)[\\ ]*"([^"]+)"', cell.number_format or "")
    if shown and units.sizes([units.unit_named(shown[1]), "hours"]):
        return with_unit(StoredNumber(text), shown[1].strip())
    return StoredNumber(text)
