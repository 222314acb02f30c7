"""One graph reads alike in every format, and no damage to a file raises anything but InputError."""

import random
import re
from pathlib import Path

import pytest

from ssgviz import InputError
from ssgviz.formats.instance_file import write_json
from ssgviz.formats.options import FORMAT_NAMES
from ssgviz.formats.reading import ReadOptions, read_bytes
from ssgviz.model.instance import display_names
from tests.exhaustive import FIXTURES
from tests.formats.spellings import SPELLINGS

PAGE = (Path(__file__).parents[2] / "docs" / "formats.md").read_text(encoding="utf-8")
EXAMPLES = [text.encode() for text in re.findall(r"^```\w+\n(.*?)^```", PAGE, re.DOTALL | re.MULTILINE)]
EXAMPLES += (FIXTURES / "one-graph.txt").read_text(encoding="utf-8").encode().split(b"~~~\n")
PIECES = [
    *(bytes([byte]) for byte in b"\"',;\t\n\r {}[]()<>:|*%=#\\-0.&\x00\xff"),
    *(
        b"->",
        b"1e999",
        b"9" * 30,
        b"null",
        b"&#55296;",
        b"\\ud800",
        "²٣é".encode(),
        b"\xff\xfe",
        b"PK\x03\x04",
    ),
]


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example[:15].decode())
def test_example_is_the_documented_chain(example):
    reading = read_bytes(example)
    instance = reading.instance
    names = dict(zip(display_names(instance), instance.vertices, strict=True))
    a, b, c = map(names.get, "abc") if set(names) == set("abc") else instance.vertices
    is_weighed = b"8" in example
    assert [instance.weights[v] for v in (a, b, c)] == ([3, 4, 8] if is_weighed else [1, 1, 1])
    assert set(instance.arcs) == (set() if example.startswith(b"3, 4") else {(b, a), (c, b)})


def test_every_format_has_an_example():
    assert {read_bytes(example).format_name for example in EXAMPLES} == set(FORMAT_NAMES.values())


def damaged(example, rng):
    data = bytearray(example)
    for _ in range(rng.choice([1, 1, 2, 6])):
        start = rng.randrange(len(data) + 1)
        other = rng.choice([example, rng.choice(EXAMPLES)])
        borrowed = other[(at := rng.randrange(len(other))) : at + rng.randrange(30)]
        data[start : start + rng.choice([0, 0, 1, 3, 12, 999])] = rng.choice(
            [b"", borrowed, rng.choice(PIECES)]
        )
    return bytes(data)


def random_options(rng):
    roles = ["id", "label", "weight", "predecessors", "successors", "source", "target"]
    return ReadOptions(
        format=rng.choice([None, rng.choice(list(FORMAT_NAMES))]),
        header=rng.choice([None, None, True, False]),
        columns={role: rng.choice(["1", "2", "3", "none"]) for role in rng.sample(roles, rng.randrange(3))},
        weights_table=rng.choice([None, None, damaged(b"id,weight\na,3\nb,4\nc,8", rng)]),
    )


@pytest.mark.parametrize("seed", range(len(EXAMPLES) + 10))
def test_damaged_files_give_an_instance_or_one_line(seed):
    rng = random.Random(seed)
    for _ in range(300):
        data = damaged(EXAMPLES[seed] if seed < len(EXAMPLES) else rng.choice(SPELLINGS)[0].encode(), rng)
        try:
            instance = read_bytes(data, options=rng.choice([ReadOptions(), random_options(rng)])).instance
        except InputError as error:
            assert len(str(error).splitlines()) == 1, data
        else:
            assert read_bytes(write_json(instance).encode()).instance == instance, data
