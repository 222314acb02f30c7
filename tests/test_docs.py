"""The examples and links of the docs. Those of formats.md are tested with the readers."""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from ssgviz.algorithms.registry import ALGORITHMS
from ssgviz.algorithms.running.control import Control
from ssgviz.api import Request, solve_traced
from ssgviz.examples import GALLERY
from ssgviz.model.instance import with_budget
from ssgviz.reductions.registry import REDUCTIONS

ROOT = Path(__file__).parents[1]
INTERFACE = ROOT / "docs" / "interface.md"
DEBUGGING = ROOT / "docs" / "debugging.md"


def blocks(page, language):
    found = re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.DOTALL)
    assert found
    return found


@pytest.fixture(autouse=True)
def folder_with_the_example_files(tmp_path, monkeypatch):
    (tmp_path / "tasks.csv").write_text(blocks(INTERFACE, "csv")[0])
    for source in blocks(DEBUGGING, "python"):
        (tmp_path / source.split()[1]).write_text(source)
    shutil.copytree(ROOT / "ssgviz" / "examples", tmp_path / "ssgviz" / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)


def test_python_examples():
    test = doctest.DocTestParser().get_doctest("".join(blocks(INTERFACE, "pycon")), {}, "interface", None, 0)
    assert doctest.DocTestRunner().run(test) == (0, 11)


@pytest.mark.parametrize("page", [ROOT / "README.md", INTERFACE, DEBUGGING])
def test_command_line_examples(page):
    for example in re.split(r"(?m)^\$ ", "".join(blocks(page, "console")))[1:]:
        command, expected = example.split("\n", 1)
        output = subprocess.run(command, shell=True, capture_output=True, encoding="utf-8").stdout
        assert doctest.OutputChecker().check_output(expected, output, doctest.ELLIPSIS), output


def test_the_example_algorithm(monkeypatch):
    module = {}
    exec(blocks(ROOT / "docs" / "architecture.md", "python")[0], module)
    monkeypatch.setitem(ALGORITHMS, "everything", module["ALGORITHM"])
    roomy = with_budget(GALLERY["scheduling"].instance, 99)
    solution, trace = solve_traced(roomy, Request("maximal-ssgw", "everything"), Control())
    assert (solution.weight, solution.optimal) == (21, True)
    assert trace["steps"][0]["text"] == "All of V weighs 21, which fits."


def test_every_algorithm_and_reduction_is_documented():
    listed = re.findall(r"(?m)^\| `([a-z-]+)`", (ROOT / "docs" / "algorithms.md").read_text("utf-8"))
    assert sorted(listed) == sorted([*ALGORITHMS, *REDUCTIONS])


def test_links_lead_somewhere():
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
        for target, anchor in re.findall(r"\]\(([\w./-]+)(?:#([\w-]+))?\)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), (page.name, target)
            if anchor:
                assert f"# {anchor.replace('-', ' ')}\n" in (page.parent / target).read_text("utf-8").lower()
