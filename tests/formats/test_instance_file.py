"""Format ssgviz/1 and the other files that we write."""

import csv
import io
import json
from decimal import Decimal
from itertools import pairwise

import networkx as nx
import pytest

from ssgviz import InputError, Instance, load
from ssgviz.formats.instance_file import from_document, to_document, write_json
from ssgviz.formats.reading import read_bytes
from ssgviz.formats.writers import WRITERS, csv_text, solution_csv
from tests.exhaustive import FIXTURES

NAMES = [
    *(
        "</script><b>href</b>",
        "=1+1",
        "$x_1$",
        "a,b",
        "任务",
        "007",
        "7",
        "node",
        "",
        " a ",
        "na",
        "😀",
        "<b>",
    ),
    *(
        "back\\",
        '\\"',
        "\\N\\n",
        "two\nlines\r\n\t",
        "\x00\x1a\x85\ufffe",
        "&amp; &#1;",
        "_x0001_",
        "_x0001\x02",
    ),
    *("<task times>", "\nPRECEDENCE RELATIONS:", "e\u0301", "```"),
]
AWKWARD = Instance(
    weights={name: Decimal("1.234") * index for index, name in enumerate(NAMES)},
    arcs=tuple(pairwise(NAMES)),
    budget=Decimal("0.30000000000000000001"),
    problem="ssgw",
    title=" ".join(NAMES),
    labels=dict(zip(NAMES, reversed(NAMES), strict=True)),
    positions={name: (index / 3, -1e-7 * index) for index, name in enumerate(NAMES[1:])},
)


def test_version_1_stays_readable_and_is_written_the_same():
    path = FIXTURES / "instance-v1.json"
    instance = load(path)
    assert instance == Instance(
        {"007": 1, "7": Decimal("0.1"), "a,b": 5},
        (("7", "007"), ("a,b", "7")),
        Decimal("8.5"),
        "maximal-ssg",
        "Release plan",
        {"007": "Requirements", "7": "任务"},
        {"007": (0, -40.5), "7": (120, 0), "a,b": (-120, 80)},
    )
    assert write_json(instance) == path.read_text(encoding="utf-8")


@pytest.mark.parametrize("writer", WRITERS.values(), ids=WRITERS)
@pytest.mark.parametrize("instance", [AWKWARD, Instance({}), Instance({"a": 2**59}, budget=0)], ids=repr)
def test_what_is_written_reads_back_equal(writer, instance):
    reading = read_bytes(writer.write(instance).encode())
    assert (reading.instance, reading.instance.vertices, reading.notices) == (instance, instance.vertices, [])


def test_networkx_reads_our_files():
    instance = load(FIXTURES / "instance-v1.json")
    for graph in (
        nx.node_link_graph(json.loads(write_json(instance))),
        nx.parse_graphml(WRITERS["graphml"].write(instance)),
    ):
        again = Instance.from_networkx(graph)
        assert (again.weights, again.arcs, again.labels) == (instance.weights, instance.arcs, instance.labels)


def test_documents_round_trip_and_may_hold_numbers_as_text():
    assert from_document(to_document(AWKWARD)) == AWKWARD
    document = {"budget": "0.3", "nodes": [{"id": "a", "weight": "0.1"}], "edges": []}
    assert from_document(document) == Instance({"a": Decimal("0.1")}, budget=Decimal("0.3"))


@pytest.mark.parametrize(
    "node",
    [
        *({"weight": bad} for bad in (float("nan"), float("inf"), True, -1, "4 days", "", [1], 10**5000)),
        *({"id": bad} for bad in (None, True, ["a"], "\ud800", 10**5000)),
        *({"x": bad, "y": 0} for bad in (float("nan"), "left", True, None, 10**400, [1])),
        {"label": {"a": 1}},
    ],
    ids=lambda node: next(iter(node)),
)
def test_bad_nodes_are_refused(node):
    with pytest.raises(InputError):
        from_document({"nodes": [{"id": "a", "weight": 1} | node], "edges": []})


@pytest.mark.parametrize(
    ("members", "message"),
    [
        ('"format": "ssgviz/2"', '"ssgviz/2".*upgrade'),
        ('"budget": 1, "budget": 2', '"budget" twice'),
        ('"budget": NaN', "The budget"),
        ('"budget": 1e99999999999999999999', "digits"),
        ('"budget": ' + "9" * 5000, "digits"),
        ('"problem": "knapsack"', "no problem"),
        ('"label": "\\udc00"', "surrogate"),
    ],
    ids=lambda text: text[:20],
)
def test_bad_settings_are_refused(members, message):
    with pytest.raises(InputError, match=message):
        read_bytes(f'{{{members}, "nodes": [], "edges": []}}'.encode())


def test_csv_keeps_formulas_as_text_and_numbers_as_numbers():
    cells = ["=1+1", " @x", "-a", "a,b", "-2", Decimal("1E-7")]
    assert next(csv.reader(io.StringIO(csv_text([cells])))) == [
        "'=1+1",
        "' @x",
        "'-a",
        "a,b",
        "-2",
        "0.0000001",
    ]


def test_solution_csv_marks_the_chosen_vertices():
    text = solution_csv(Instance({"=a": 1, "b": 2}, labels={"b": "Build"}), {"b"})
    assert text.splitlines() == ["id,label,weight,chosen", "'=a,'=a,1,no", "b,Build,2,yes"]
