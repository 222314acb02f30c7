import json
import socket
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import ssgviz
from ssgviz.cli import main
from tests.exhaustive import PROBLEM_IDS, SAMPLES

TASKS = "task,weight,needs\na,0.1,b\nb,0.2,\nc,4,\n"
SALBP = {
    "P111_5755_ARC": [4410, 5755, 4410, 5260],
    "P11_10_JACKSON": [10, 10, 9, 9],
    "P21_14_MITCHELL": [13, 14, 7, 12],
    "P297_1394_SCHOLL": [1394, 1394, 1305, 1305],
    "otto_n1000_525": [993, 1000, 856, 965],
    "otto_n100_1": [1000, 1000, 860, 916],
    "otto_n20_1": [999, 1000, 898, 862],
}


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "tasks.csv").write_text(TASKS)
    (tmp_path / "triangle.col").write_text("p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n")
    return lambda line, *more: (main([*line.split(), *more]), *capsys.readouterr())


def test_solve_prints_exact_json(run):
    status, out, _ = run("solve tasks.csv --budget 0.3 --algorithm tree-dp --json")
    assert status == 0
    assert out.startswith(
        '{"vertices": ["a", "b"], "weight": 0.3, "optimal": true, "bound": 0.3, "algorithm": "tree-dp"'
    )


def test_check_exits_with_1_for_an_infeasible_set(run):
    status, out, _ = run("check tasks.csv --budget 1 --set a,c --json")
    assert status == 1
    assert [violation["kind"] for violation in json.loads(out)["violations"]] == ["arc", "budget"]
    assert run("check tasks.csv --budget 1 --set", "")[:2] == (0, "feasible, weight 0\n")


def test_reductions_chain_through_files(run, tmp_path):
    _, out, err = run("reduce clique-dag triangle.col --k 3")
    assert "p = 6" in err
    (tmp_path / "dag.json").write_text(out)
    (tmp_path / "maximal.json").write_text(run("reduce cardinality-maximal dag.json --k 6")[1])
    assert json.loads(run("solve maximal.json --json")[1])["weight"] == (6**3 + 2 * 6**2 + 1) * 57


def test_convert_prints_an_instance_file(run):
    assert json.loads(run("convert tasks.csv")[1])["edges"] == [{"source": "a", "target": "b"}]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("solve missing.json", "missing.json"),
        ("solve tasks.csv", "no budget"),
        ("solve tasks.csv --budget -1", "negative"),
        ("solve tasks.csv --budget 1 --k x", "--k"),
        ("solve tasks.csv --budget 1 --epsilon nan", "epsilon"),
        ("solve tasks.csv --budget 1 --problem ssgw --algorithm ptas", "Use auto"),
        ("solve tasks.csv --budget 1 --html no/such/folder.html", "Cannot write"),
        ("check tasks.csv --budget 1 --set A", 'nearest is "a"'),
        ("reduce clique-ssg triangle.col", "--k"),
        ("open tasks.csv --budget 1 --set d", "no vertex"),
        ("--port 70000 open tasks.csv --budget 1", "65535"),
        ("frobnicate", "invalid choice"),
        ("--port 70000", "65535"),
    ],
)
def test_bad_input_is_one_line_and_status_2(run, line, words):
    status, out, err = run(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert words in err


def test_a_port_in_use_is_named(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        status, _, err = run(f"--port {taken.getsockname()[1]} --no-browser")
    assert (status, "Cannot listen" in err) == (2, True)


def test_the_public_names_and_a_light_import():
    assert ssgviz.__all__ == [
        "Counterexample",
        "InputError",
        "Instance",
        "Run",
        "Solution",
        "Verdict",
        "Violation",
        "check",
        "hunt",
        "load",
        "show",
        "solve",
    ]
    assert [getattr(ssgviz, name).__name__ for name in dir(ssgviz)] == ssgviz.__all__
    code = (
        "import sys, ssgviz.cli; "
        "print({'streamlit', 'pyvis', 'plotly', 'ortools', 'numpy', 'networkx'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


@pytest.mark.skipif(not SAMPLES.exists(), reason="the public samples are not here")
@pytest.mark.parametrize("name", list(SALBP))
def test_assembly_line_samples(run, name):
    path = str(SAMPLES / "salbp" / f"{name}.alb")
    results = [json.loads(run(f"solve --json --problem {problem}", path)[1]) for problem in PROBLEM_IDS]
    assert [(result["weight"], result["optimal"]) for result in results] == [(v, True) for v in SALBP[name]]


def test_the_version(run):
    stated = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())["project"]["version"]
    assert run("--version") == (0, f"ssgviz {stated}\n", "")


def test_a_set_says_how_it_was_read_or_asks(run, tmp_path):
    (tmp_path / "two.csv").write_text("id,weight\n0,1\n1,2\n")
    status, out, err = run("check tasks.csv --budget 5 --set", "[0, 1, 1]")
    assert (status, out) == (0, "feasible, weight 4.2\n")
    assert "read as a 0 or 1 for each vertex, in the graph's order (a, b, c): {b, c}" in err
    status, out, err = run("check two.csv --budget 5 --set", "[1, 0]")
    assert (status, out, '"names:" for {0, 1}' in err, '"vector:" for {0}' in err) == (2, "", True, True)
    assert run("check two.csv --budget 5 --set", "vector: [1, 0]")[1] == "feasible, weight 1\n"
    status, out, err = run("check two.csv --budget 5 --set 1,0")
    assert (out, '"vector:"' in err) == ("feasible, weight 3\n", True)


def test_what_solve_prints_can_be_checked(run):
    for flags in ("", "--json"):
        printed = run(f"solve tasks.csv --budget 1 {flags}")[1]
        assert run("check tasks.csv --budget 1 --set", printed)[:2] == (0, "feasible, weight 0.3\n")


def test_open_suggests_a_missing_budget(run, monkeypatch):
    served = []
    monkeypatch.setattr("ssgviz.ui.server.launch.serve", lambda *arguments: served.append(arguments))
    status, _, err = run("open tasks.csv --problem ssgw --set c --port 9000")
    [(host, port, _, opening)] = served
    assert (status, "opens with 1.4" in err, host, port) == (0, True, "127.0.0.1", 9000)
    assert (str(opening.instance.budget), opening.problem, opening.checked) == ("1.4", "ssgw", ("c",))
