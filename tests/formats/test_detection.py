"""The formats that are refused, and one that shows itself late."""

import pytest

from ssgviz import InputError
from ssgviz.formats.reading import read_bytes


@pytest.mark.parametrize(
    ("content", "name", "kind"),
    [
        (b"%PDF-1.7 a b", "", "PDF"),
        (b"\xd0\xcf\x11\xe0", "plan.xls", "Office"),
        (b"\x00\x01\x02\x03\xfe\x04 b", "", "binary"),
        (b"%%MatrixMarket matrix\n2 2 1\n1 2", "", "Matrix Market"),
        (b"p cnf 2 1\n1 2 0", "", "CNF"),
        (b"gantt\na :1d", "", "Mermaid"),
        (b"nodes:\n  - a\n  - b", "", "YAML"),
        (b"<!DOCTYPE html>\n<p>a b", "", "HTML"),
        (b'{"cells": []}', "", "not node-link"),
        (b"Hello, world.\nThis is it, my friend.", "", "not recognised"),
        (b"x = 1\ny = 2", "", "not recognised"),
        (b" \n", "", "empty"),
    ],
)
def test_other_formats_are_never_read_as_edge_lists(content, name, kind):
    with pytest.raises(InputError, match=kind):
        read_bytes(content, name)


def test_tgf_is_told_after_a_long_list_of_vertices():
    text = "".join(f"{v} task{v}\n" for v in range(12_000)) + "#\n2 1\n"
    assert read_bytes(text.encode()).instance.arcs == (("2", "1"),)
