import json

import pytest

from ssgviz.cli import main


@pytest.fixture
def reduce(tmp_path, capsys):
    numbers = tmp_path / "numbers.csv"
    numbers.write_text("name,weight\na,3\nb,5\nc,8\n")

    def run(name, *flags):
        return main(["reduce", name, str(numbers), "--budget", "11", *flags]), *capsys.readouterr()

    return run


def test_a_chain_with_positive_weights(reduce):
    target = json.loads(reduce("subset-sum-tree", "--tree", "chain", "--positive")[1])
    assert target["budget"] == 35
    assert [node["weight"] for node in target["nodes"]] == [9, 15, 24, 1, 1]
    assert [edge["source"] + edge["target"] for edge in target["edges"]] == ["ah1", "bh1", "bh2", "ch2"]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("condensation --positive", "not for condensation"),
        ("lazy-tree --tree binary --away", "for a star only"),
    ],
)
def test_flags_that_would_do_nothing_are_refused(reduce, line, words):
    status, out, err = reduce(*line.split())
    assert (status, out) == (2, "")
    assert words in err
