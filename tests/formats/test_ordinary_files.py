"""Files shaped like those in bug reports and repositories, each with its right weights and arcs."""

import io
import json
import re
from contextlib import suppress
from fractions import Fraction

import openpyxl
import pytest

from ssgviz import InputError
from ssgviz.formats.options import ChoiceNeeded
from ssgviz.formats.reading import ReadOptions, read_bytes
from tests.exhaustive import FIXTURES
from tests.formats.innocent import innocent_file, is_written_graph
from tests.formats.spellings import SPELLINGS, summary

FOLDER = FIXTURES / "reading"
EXPECTED = json.loads((FOLDER / "expected.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("with_name", [True, False])
@pytest.mark.parametrize("name", EXPECTED)
def test_right_values(name, with_name):
    right = EXPECTED[name]
    instance = read_bytes((FOLDER / name).read_bytes(), name * with_name).instance
    names = {v: v if v in right["weights"] else instance.labels.get(v) for v in instance.weights}
    weights = {names[v]: Fraction(weight) for v, weight in instance.weights.items()}
    assert weights == right["weights"]
    assert sorted([names[u], names[v]] for u, v in instance.arcs) == sorted(right["arcs"])


@pytest.mark.parametrize(("text", "expected"), SPELLINGS, ids=[text[:60] for text, _ in SPELLINGS])
def test_other_spellings(text, expected):
    if expected.startswith("error: "):
        with pytest.raises(InputError, match=expected.removeprefix("error: ")):
            read_bytes(text.encode())
    else:
        assert summary(read_bytes(text.encode()).instance) == expected


@pytest.mark.parametrize("names", ["a b c", "A B C", "T1 T2 T3", "x V E"])
def test_other_names_change_no_reading(names):
    new_names = dict(zip(("Dig", "Sow", "Fence"), names.split(), strict=True))

    def renamed(text):
        # Aligned columns stay aligned.
        text = re.sub("(Dig|Sow|Fence)(?=  )", lambda match: new_names[match[0]].ljust(len(match[0])), text)
        return re.sub("Dig|Sow|Fence", lambda match: new_names[match[0]], text)

    same = 0
    for text, expected in SPELLINGS:
        if expected.startswith("Dig=") and not re.search("dig|sow|DIG|SOW", text):
            with suppress(InputError):
                found = summary(read_bytes(renamed(text).encode()).instance)
                assert sorted(found.split()) == sorted(renamed(expected).split()), renamed(text)
                same += 1
    assert same > 300


@pytest.mark.parametrize("slip", ["CORE", "core.", " core ", "core\u00a0", "\uff43\uff4f\uff52\uff45"])
def test_names_that_look_alike_get_a_notice(slip):
    def notices(name):
        return " ".join(read_bytes(json.dumps({"ui": [name], "db": ["core"], "core": []}).encode()).notices)

    assert "are read as two vertices" in notices(slip)
    assert "are read as two vertices" not in notices("cord")


def test_no_guess_changes_a_plain_file():
    right, wrong = 0, []
    for text, weights, arcs in map(innocent_file, range(1000)):
        # With no headings, a few rows such as "a,b,3" are tasks as much as they are edges.
        if len(arcs) > 3 or set(weights.values()) != {1}:
            with suppress(ChoiceNeeded):
                is_right = is_written_graph(read_bytes(text.encode()).instance, weights, arcs)
                right, wrong = right + is_right, wrong + [text] * (not is_right)
    assert not wrong
    assert right > 800


def test_a_bare_sum_gets_only_a_notice():
    reading = read_bytes(b"Task,Days,Needs\nShed,9,\nDig,3,\nSow,4,Dig\nFence,2,Sow")
    assert reading.instance.weights["Shed"] == 9
    assert 'if it is a summary): "Shed"' in reading.notices[0]


def test_unnamed_activities_on_arrows_are_read_as_chosen():
    def read(kind):
        return summary(read_bytes(b"from,to,days\n1,2,3\n2,3,4", options=ReadOptions(kind)).instance)

    assert read("tasks") == "1-2=3 2-3=4 | 2-3>1-2"
    assert read("edges") == "1=1 2=1 3=1 | 1>2 2>3"


@pytest.mark.parametrize(
    "settings", [[["Setting", "Value"], ["Owner", "Ann"], ["Budget", 6]], [["Owner", "Budget"], ["Ann", 6]]]
)
def test_a_budget_on_a_sheet_of_settings(settings):
    book, output = openpyxl.Workbook(), io.BytesIO()
    plan = [["Task", "Days", "Needs"], ["Dig", 3], ["Sow", 4, "Dig"]]
    for sheet, rows in ((book.active, settings), (book.create_sheet(), plan)):
        for row in rows:
            sheet.append(row)
    book.save(output)
    assert summary(read_bytes(output.getvalue()).instance) == "Dig=3 Sow=4 | Sow>Dig B6"


def test_a_list_with_no_weights_has_no_sums():
    assert "sum" not in " ".join(read_bytes(b"nodes\na\nb\nc\nd\ne\nedges\nd e").notices)


def test_a_terminal_s_colours_are_no_part_of_a_table():
    text = b"\x1b[1mTask\x1b[0m  Days  Needs  Owner\nDig   3            Ann\nSow   4     Dig    Bo"
    assert summary(read_bytes(text).instance) == "Dig=3 Sow=4 | Sow>Dig"
