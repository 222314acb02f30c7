"""Files shaped like those in bug reports and repositories, each with its right weights and arcs."""

import json
from fractions import Fraction

import pytest

from ssgviz import InputError
from ssgviz.formats.reading import read_bytes
from tests.exhaustive import FIXTURES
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


@pytest.mark.parametrize("slip", ["CORE", "core.", " core ", "core\u00a0", "\uff43\uff4f\uff52\uff45"])
def test_names_that_look_alike_get_a_notice(slip):
    def notices(name):
        return " ".join(read_bytes(json.dumps({"ui": [name], "db": ["core"], "core": []}).encode()).notices)

    assert "are read as two vertices" in notices(slip)
    assert "are read as two vertices" not in notices("cord")
