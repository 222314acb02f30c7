"""`ssgviz.load`, the command line's reading options, and other people's files."""

import argparse
import io
import re

import pytest

from ssgviz import InputError, Instance, load
from ssgviz.formats.flags import add_reading_options, read_arguments
from tests.exhaustive import SAMPLES


def listed_samples():
    listing = SAMPLES / "README.md"
    text = listing.read_text(encoding="utf-8") if listing.exists() else ""
    return re.findall(r"^\| (\w+/\S+) \|[^|]*\|[^|]*\|[^|]*\| (\d+) \| (\d+) \|", text, re.MULTILINE)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(("name", "vertices", "arcs"), listed_samples())
def test_samples_open_with_their_listed_counts(name, vertices, arcs):
    try:
        instance = load(SAMPLES / name, keep_summaries=True)
    except InputError as error:
        assert (name, "default weight" in str(error)) == ("dot/simgrid_dag.dot", True)
        instance = load(SAMPLES / name, default_weight=0)
    assert len(instance.vertices) == int(vertices)
    # The listing counts loops and repeats, which we drop.
    assert int(arcs) - 2 <= len(instance.arcs) <= int(arcs)


def test_load_takes_choices_and_warns_at_the_caller(tmp_path):
    (tmp_path / "arcs.txt").write_text("b a\nb b")
    (tmp_path / "weights.csv").write_text("id,days,cost\na,1,5\nb,2,6")
    with pytest.warns(UserWarning, match='1 loop|links: "days"') as caught:
        instance = load(
            tmp_path / "arcs.txt", "7", weights=tmp_path / "weights.csv", columns={"weight": 3}, reverse=True
        )
    assert instance == Instance({"a": 5, "b": 6}, (("a", "b"),), 7)
    assert [warning.filename for warning in caught] == [__file__] * 2


@pytest.mark.parametrize("path", ["no such file.csv", ".", "a\0b", None, 3])
def test_what_is_not_a_file_is_bad_input(path):
    with pytest.raises(InputError):
        load(path)


def test_command_line_options_reach_the_reader(monkeypatch):
    parser = argparse.ArgumentParser()
    parser.add_argument("file")
    parser.add_argument("--budget")
    add_reading_options(parser)
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"task,days,cost,needs\na,1,5,\nb,2,,a")))
    args = parser.parse_args(
        ["-", "--budget", "4", "--weight-column", "cost", "--default-weight", "0", "--reverse"]
    )
    assert read_arguments(args).instance == Instance({"a": 5, "b": 0}, (("a", "b"),), 4)
