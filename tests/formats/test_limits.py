"""Files past the limits are refused, and awkward files below them take no longer than plain ones."""

import io
import json
import time
import zipfile

import pytest

from ssgviz import InputError
from ssgviz.formats.reading import read_bytes
from ssgviz.formats.sheets.grid import held
from ssgviz.model.limits import MAX_FILE_BYTES

MANY = " ".join(map(str, range(2000)))
PAST_THE_LIMITS = {
    "file size": (lambda: " " * (MAX_FILE_BYTES + 1), "50 MB"),
    "announced vertices": (lambda: "p edge 999999999999 0", "200,000"),
    "announced edges": (lambda: "p edge 9 999999999", "1,000,000"),
    "announced tasks": (lambda: "<number of tasks>\n999999999\n", "200,000"),
    "one long line": (lambda: "1," * 1_100_000, "200,000"),
    "DOT product": (lambda: f"digraph {{ {{{MANY}}} -> {{{MANY}}} }}", "1,000,000"),
    "typed product": (lambda: "{0} -> {0}".format(MANY.replace(" ", ",")), "1,000,000"),
    "Mermaid product": (lambda: "graph TD\n{0} --> {0}".format(MANY.replace(" ", " & ")), "1,000,000"),
    "JSON pairs": (lambda: "[" + "[1,2]," * 1_000_000 + "{}]", "1,000,000"),
    "lists in JSON": (lambda: json.dumps({v: [*range(2000)] for v in range(900)}), "1,000,000"),
    "Pajek vertices": (lambda: "*Vertices 999999999", "200,000"),
    "literal nesting": (lambda: "g = " + "(" * 5000, "100 levels"),
    "Mermaid nesting": (lambda: "graph TD\n" + "subgraph a\n" * 500, "100 levels"),
    "DOT nesting": (lambda: "digraph " + "{" * 5000, "100 levels"),
    "GML nesting": (lambda: "graph [ " + "a [ " * 5000, "100 levels"),
    "XML nesting": (lambda: "<graphml>" + "<a>" * 5000, "100 levels"),
    "JSON nesting": (lambda: '{"nodes": [], "a": ' + "[" * 101 + "]" * 101 + "}", "100 levels"),
    "JSON recursion": (lambda: "[" * 100_000, "100 levels"),
}


@pytest.mark.parametrize(("make", "limit"), PAST_THE_LIMITS.values(), ids=PAST_THE_LIMITS)
def test_refusals_name_the_limit(make, limit):
    with pytest.raises(InputError, match=limit):
        read_bytes(make().encode())


@pytest.mark.parametrize(
    ("part", "content", "message"),
    [
        ("xl/workbook.xml", MAX_FILE_BYTES + 1, "50 MB"),
        ("xl/workbook.xml", 9, "damaged"),
        ("xl/workbook.xml", b"<a>" * 101, "100 levels"),
        ("xl/workbook.xml", '<!DOCTYPE a [<!ENTITY b "c">]><a/>'.encode("utf-16"), "entities"),
        ("a.csv", 9, "ZIP"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_archives_that_are_not_workbooks_within_the_limit(part, content, message):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(part, bytes(content))
    with pytest.raises(InputError, match=message):
        read_bytes(output.getvalue())


@pytest.mark.parametrize(
    "text",
    [
        "source,target\na,b\na,c\nb,c\na,b,c,d",
        "task,days,needs\na,1,\nb,1,a\nc,1,a b\nd,1,nobody",
        "digraph { a -> b; a -> c; b -> c; ] }",
        "a -> b\na -> c\nb -> c\n-> d",
        "graph TD\na --> b & c\nb --> c\n]",
        "p edge 3 3\ne 1 2\ne 1 3\ne 2 3\ne 9 9",
        '{"nodes": [1, 2, 3], "edges": [[1, 2], [1, 3], [2, 3], [9, 9]]}',
        '<graphml><graph><edge source="a" target="b"/><edge source="a" target="c"/>'
        '<edge source="b" target="c"/><hyperedge/></graph></graphml>',
    ],
)
def test_the_first_arc_too_many_ends_the_reading_before_a_later_fault(text, monkeypatch):
    monkeypatch.setattr("ssgviz.formats.draft.MAX_ARCS", 2)
    with pytest.raises(InputError, match="more than 2 arcs"):
        read_bytes(text.encode())


def test_rows_are_not_fetched_once_their_links_pass_the_limit(monkeypatch):
    monkeypatch.setattr("ssgviz.formats.sheets.grid.MAX_ARCS", 100)
    tasks = ([f"t{i}", "1", f"t{i + 1},t{i + 2}"] for i in range(1000))
    rows = enumerate([["task", "days", "needs"], *tasks], 1)
    with pytest.raises(InputError, match="arcs, which is the limit"):
        held(rows)
    assert next(rows)[0] < 100


def test_one_wide_row_does_not_slow_the_others():
    names = [f"t{i}" for i in range(20_000)]
    text = f"all,1,{','.join(names)}\n" + "".join(f"{name},1\n" for name in names)
    started = time.process_time()
    assert len(read_bytes(text.encode()).instance.arcs) == len(names)
    assert time.process_time() - started < 5
