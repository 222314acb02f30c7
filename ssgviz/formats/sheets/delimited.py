"""Text with separators, as rows of cells.

csv.Sniffer is misled by titles, decimal commas and lists of predecessors, so the separator is chosen here.
"""

import csv
import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice

from ssgviz.formats.amounts import is_amount, is_blank
from ssgviz.formats.draft import Draft
from ssgviz.formats.scanning import numbered_lines
from ssgviz.formats.sheets.aligned import set_right, with_tabs
from ssgviz.formats.sheets.comments import with_commented_headings, with_rows_disabled
from ssgviz.formats.tables.headings import fit, is_among, roles_named
from ssgviz.formats.tables.stated_budget import note_budget
from ssgviz.formats.tables.table import Bold, Indented, Row, filled_width, indented
from ssgviz.formats.tables.vocabulary import LINK_TABLES
from ssgviz.model.errors import InputError
from ssgviz.model.limits import MAX_FILE_BYTES, MAX_VERTICES

SPACES, WHOLE_LINES = " ", "\n"
_ALIGNED = "  "
_SEPARATORS = ("\t", ";", "|", ",", _ALIGNED, SPACES)
_SPACED_CELLS = {_ALIGNED: r"\S++(?: \S++)*+", SPACES: r"\S+"}
_COMMENT = re.compile(r" *(?:(?:#+|%+|//)(?: |$)|##|//|#[^\t,;|]*:)")
_REMARK = re.compile(r'(?<! )  ++(?:[#%]|//) [^\W\d][^,;|\t"]*$')
_WORD = re.compile(r'"([^"]*)"(?!\S)|(?<!\S)(# .*)|(\{.*|\S+)')
_RULE = re.compile(
    r"[-|+: \t]{0,80}?[-=]{3}[-=|+: \t]*+|\|(?: ?:?-++: ?\|| ?:-++ ?\||--\|)++|--(?: ?\| ?--)++"
    # The borders of a drawn box, and what a database prints below its table.
    r"|[\u2500-\u257f ]++|\([0-9]+ rows?\)|[0-9]+ rows? in set.*"
)
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\u00ad"))
_SPREADSHEET_TEXT = re.compile(r"""="(.*)"|'([=+\-@].*)""")
_MARGIN = re.compile(r"\s*+(?:[-–•↳└├─>»]++ ++|\.{2,}+ *+)(?=[^\W\d_])|(?:  |[\t\u3000])\s*+(?![='])")
_BRACKETS = dict(zip("([{（", ")]}）", strict=True))
_WIDE_NUMBERS = re.compile("[０-９．，\\s0-9.,]+")
_MARKUP = re.compile(r"(?<!\w)(\*\*|`)([^*`]++)\1(?!\w)")
_SAMPLE_LINES = 200

# One cell may list a great many predecessors.
csv.field_size_limit(max(csv.field_size_limit(), MAX_FILE_BYTES))


def rows_of(text: str, draft: Draft) -> Iterator[Row]:
    """The rows that hold something, each with its line number. Sets `draft.delimiter`."""
    # Markdown drops spaces at the start of a cell, so an outline spells them out.
    if text.lstrip().startswith("|"):
        text = text.replace("&nbsp;", "  ").replace("&emsp;", "  ")
    # A table saved from a terminal may keep its colours.
    text = re.sub(r"\x1b\[[0-9;]*+m", "", text)
    text = set_right(text) or with_rows_disabled(with_commented_headings(text))
    if declared := re.match(r'"?sep=([^\n"])"?[^\w\n]*\n', text, re.IGNORECASE):
        text, draft.delimiter = text[declared.end() - 1 :], declared[1]
    else:
        # Pairs copied from code end each line with a semicolon that separates nothing.
        if re.fullmatch(r"(?:[^;\n, \t]*+[, \t][^;\n]*+; *+(?:\n\s*+|\Z))++[^;\n]*", text[:5000].lstrip()):
            text = re.sub(r";[ \t]*$", "", text, flags=re.MULTILINE)
        if re.fullmatch(r"(?:[^.\n, ]++, ?[^.\n, ]++\.\n++){2,}[^\n]*", text[:5000].lstrip() + "\n"):
            text = re.sub(r"\.$", "", text, flags=re.MULTILINE)
        if text.startswith(("‘", "“")) and '"' not in text:
            text = re.sub(r"[‘“]|[’”](?!\w)", '"', text)
        if (
            re.fullmatch(r"(?:'[^'\"\n]*+'[,; \t]*+\s*+)++'?[^'\n]*", text[:5000].lstrip())
            and '"' not in text
        ):
            text = text.replace("'", '"')
        draft.delimiter = _separator(text)
        if draft.delimiter in _SPACED_CELLS and (tabbed := with_tabs(text, _SPACED_CELLS[draft.delimiter])):
            text, draft.delimiter = tabbed, "\t"
    return draft.paced(_rows(_lines(text, draft), draft.delimiter), text.count("\n"))


def tidy(cell: str) -> str:
    """A cell without what nobody sees or means: outer spaces, invisible marks, a spreadsheet's guards."""
    if not cell.isascii():
        cell = unicodedata.normalize(
            "NFKC" if _WIDE_NUMBERS.fullmatch(cell) else "NFC", cell.translate(_INVISIBLE)
        ).replace("\xa0", " ")
    if cell[:1] in " \t\u3000-–•↳└├>»." and (margin := _MARGIN.match(cell)):
        return indented(cell[margin.end() :].strip(), margin.end())
    cell = cell.strip()
    if cell.startswith(("=", "'")) and (guarded := _SPREADSHEET_TEXT.fullmatch(cell)):
        return guarded[1] or guarded[2] or ""
    return cell


def _lines(text: str, draft: Draft) -> Iterator[tuple[int, str]]:
    """The lines that are neither comments nor rules."""
    in_body = noticed = False
    for number, line in numbered_lines(text, strip=False):
        if _COMMENT.match(line):
            if not in_body and number < _SAMPLE_LINES:
                note_budget([(number, [line.strip("#%/ ,;\t")])], draft)
            if in_body and not noticed and draft.delimiter != SPACES and draft.delimiter in line:
                draft.notices.append(
                    f"Line {number} starts like a comment, so it and others like it are skipped."
                )
                noticed = True
        elif not _RULE.fullmatch(line):
            in_body = True
            if line[0] in "│┃║":
                line = re.sub("[│┃║]", "|", line)
            yield number, _REMARK.sub("", line) if "  " in line and re.search("[,\t]", line) else line


def _rows(lines: Iterable[tuple[int, str]], separator: str) -> Iterator[Row]:
    lines = iter(lines)
    is_plain = re.compile(rf'[\w,;"{re.escape(separator.strip(" "))}]*', re.ASCII).fullmatch
    for number, line in lines:
        if len(line) > MAX_VERTICES and line.count(separator) > 5 * MAX_VERTICES:
            raise InputError(f"Line {number} has too many cells; the limit is {MAX_VERTICES:,} vertices.")
        if separator == WHOLE_LINES:
            cells = [line.strip().strip('"')]
        elif separator == _ALIGNED:
            cells = re.split(r"\s{2,}", line.strip())
        elif separator == SPACES:
            cells = _words(line)
        else:
            cells = _quoted_cells(number, line, lines, separator) if '"' in line else line.split(separator)
        if not is_plain(line) or line.count('"') % 2:
            cells = list(map(tidy, cells))
            if separator == "|":
                cells = list(map(_without_markup, cells[line.lstrip().startswith("|") :]))
        if any(cells):
            # After a separator one space means nothing, but at the start of a line it may indent.
            if line[0] == " " and type(cells[0]) is str:
                cells[0] = indented(cells[0], 1)
            if cells[0][:1] in _BRACKETS:
                _unbracket(cells)
            yield number, cells


def _without_markup(cell: str) -> str:
    """Markdown's **bold** and `code` are no part of a name or a number."""
    if isinstance(cell, Indented) or not (marked := _MARKUP.search(cell)):
        return cell
    text = _MARKUP.sub(r"\2", cell)
    return Bold(text) if marked[0] == cell and marked[1] == "**" else text


def _unbracket(cells: list[str]) -> None:
    """Take the brackets from a pair such as "(1, 2)", which the separator has cut in two."""
    closer, last = _BRACKETS[cells[0][0]], filled_width(cells) - 1
    if closer not in cells[0] and cells[last].endswith(closer):
        cells[0], cells[last] = cells[0][1:].strip(" ,"), cells[last][:-1].strip()


def _words(line: str) -> list[str]:
    if '"' in line or "#" in line or "{" in line:
        return [quoted or word for quoted, comment, word in _WORD.findall(line) if not comment]
    return line.split()


def _quoted_cells(number: int, line: str, below: Iterator[tuple[int, str]], separator: str) -> list[str]:
    """The cells of a row that has quotes, and so may go on in the lines below."""
    record = [line + "\n"]

    def recorded() -> Iterator[str]:
        yield record[0]
        for _, more in below:
            record.append(more + "\n")
            yield record[-1]

    try:
        cells = next(csv.reader(recorded(), delimiter=separator, skipinitialspace=True))
        # A stray quote is harmless within a line, but across lines it swallows rows.
        if len(record) > 1:
            list(csv.reader(record, delimiter=separator, skipinitialspace=True, strict=True))
        elif "  " in line and len(spaced := next(csv.reader([line], delimiter=separator))) == len(cells):
            # Skipping the spaces before a quote also skips those that indent an outline.
            return [a if a.lstrip(" ") == b else b for a, b in zip(spaced, cells, strict=True)]
    except csv.Error:
        raise InputError(f'Line {number}: A quote (") opens here and is not properly closed.') from None
    return cells


def _first_lines(text: str) -> list[tuple[int, str]]:
    return [(number, line[:20_000]) for number, line in islice(_lines(text, Draft()), _SAMPLE_LINES)]


def _sample(lines: list[tuple[int, str]], separator: str) -> list[list[str]]:
    sample = []
    with suppress(InputError):
        for _, cells in _rows(lines, separator):
            sample.append(cells)
    return sample


def _separator(text: str) -> str:
    lines = _first_lines(text)
    if _is_one_column([line.strip().strip('"') for _, line in lines]):
        return WHOLE_LINES
    samples = {separator: _sample(lines, separator) for separator in _SEPARATORS}
    tops = {each: top for each, sample in samples.items() if (top := _headings_row(sample, each)) is not None}
    if tops:
        return min(tops, key=lambda each: _SAMPLE_LINES if each in _SPACED_CELLS else tops[each])
    # Aligned columns matter only where they keep names such as "Lay bricks" whole.
    names = (cells[0].split() for cells in samples[_ALIGNED] if len(cells) > 1)
    if not any(len(words) > 1 and not is_amount(words[-1]) for words in names):
        del samples[_ALIGNED]
    return max(samples, key=lambda separator: _split_share(samples[separator]))


def _is_one_column(lines: list[str]) -> bool:
    """Whether the lines are amounts that a separator would cut in two, such as "4 days" or "2,5"."""
    if any(is_among(line, LINK_TABLES) for line in lines):
        return False
    headed = len(lines) > 1 and fit(lines[0], "weight") is not None and not re.search("[,;\t|]", lines[0])
    if headed and (len(lines[0].split()) == 1 or "(" in lines[0]):
        return 2 * sum(is_amount(line) or is_blank(line) for line in lines[1:]) >= len(lines)
    return all(is_amount(line) for line in lines) and any(
        re.search(r"[^\W\d_]{2}|[$€£]", line) for line in lines
    )


def has_headings(text: str) -> bool:
    """Whether the text starts with headings that we know, over cells set apart by more than a space."""
    lines = _first_lines(text)
    return any(_headings_row(_sample(lines, each), each) is not None for each in _SEPARATORS[:-1])


def _headings_row(sample: list[list[str]], separator: str) -> int | None:
    for index, cells in enumerate(sample[:20]):
        below = sample[index + 1 :]
        # Cut at the wrong separator, a row of data shows its weight inside a cell.
        if roles_named(cells) < 2 or any(
            re.search("[\t,;|][0-9]| [0-9]+ [a-z]+$", cell) for cell in cells[:3]
        ):
            continue
        if all(re.search("[ :][0-9]+$", cell) for cell in cells):
            continue
        # Two headings may be only one space apart.
        if (
            separator == _ALIGNED
            and roles_named(cells[0].split()) > 1
            and below
            and len(below[0]) > len(cells)
        ):
            continue
        if 2 * sum(len(row) > 1 for row in below) >= len(below) and (below or not index):
            # Any title splits at spaces, so there the headings must all be known.
            are_words = not re.search("[\t,;|]", "".join(cells))
            are_known = roles_named(cells) == len(cells) >= min(map(len, below), default=0)
            return index if separator != SPACES or (are_words and are_known) else None
    return None


def _split_share(sample: list[list[str]]) -> float:
    """The share of rows that are split, leaving out the first, which may be a title."""
    rows = sample[1:] if len(sample) > 2 else sample
    return sum(len(cells) > 1 and cells[0][-1:] not in (",", ";") for cells in rows) / max(len(rows), 1)
