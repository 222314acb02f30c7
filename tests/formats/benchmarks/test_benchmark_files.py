"""The benchmark formats."""

import pytest

from ssgviz import InputError
from ssgviz.formats.reading import ReadOptions, read_bytes


def test_reductions_get_the_bare_undirected_graph():
    reading = read_bytes(b"p edge 3 2\nn 1 -5\ne 1 2\ne 2 1", options=ReadOptions(ignore_weights=True))
    assert reading.undirected
    assert (reading.instance.weights, reading.instance.arcs) == ({"1": 1, "2": 1, "3": 1}, (("1", "2"),))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("p edge 2 1\ne 1 3", "Line 2: There is no vertex 3"),
        ("<number of tasks>\n2\n<task times>\n1 5\n<end>", "announces 2 tasks"),
        ("2\n5\n6\n1,3\n-1,-1", "Line 4: There is no task 3"),
        ("PRECEDENCE RELATIONS:\n1 3 0", "multi-mode"),
    ],
)
def test_faults_are_named(text, message):
    with pytest.raises(InputError, match=message):
        read_bytes(text.encode())
