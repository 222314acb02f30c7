"""`hunt` and `watch` on the command line, where the solver is in a child process."""

import json
import os
import shlex
import sys
import time
from pathlib import Path

import psutil
import pytest

from ssgviz.cli import main
from ssgviz.debugger.solvers.base import Case
from ssgviz.debugger.solvers.command import CommandSolver
from ssgviz.debugger.solvers.script import ScriptSolver
from ssgviz.debugger.starter import starter_text
from ssgviz.formats.instance_file import from_document
from ssgviz.model.problems import PROBLEMS
from tests.debugger import solvers
from tests.exhaustive import feasible_sets, optimum
from tests.exported import exported_trace

ONE, TWO = Case((1,), (), 1), Case((1, 1), (), 0)
posix = pytest.mark.skipif(os.name != "posix", reason="needs a POSIX shell and signals")


@pytest.fixture
def run(capfd, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "solvers.py").write_text(Path(solvers.__file__).read_text())
    before = set(psutil.Process().children(recursive=True))
    yield lambda line: (main(shlex.split(line)), *capfd.readouterr())
    assert set(psutil.Process().children(recursive=True)) <= before


def script(body):
    Path("my.py").write_text(
        f"import ctypes, os, sys\ndef solve(graph, budget):\n    {body}\n    return []\n"
    )
    return ScriptSolver("my.py")


def test_the_starter_fails_and_the_report_says_how_to_see_it(run):
    Path("my_solver.py").write_text(starter_text(PROBLEMS["maximal-ssgw"]))
    status, out, _ = run("hunt my_solver.py --problem maximal-ssgw --html both.html")
    assert status == 1
    assert "Your set S" in exported_trace(Path("both.html"))
    watch, open_ = (line.split("ssgviz ")[1] for line in out.splitlines()[-2:])
    assert open_.startswith("open my_solver.counterexample.json --set ")
    status, out, _ = run(watch.replace(".py ", ".py --html run.html "))
    assert (status, "It goes wrong at step" in out) == (0, True)
    assert "for v in graph:" in exported_trace(Path("run.html"))


def test_json_has_an_instance_file_and_a_seed_repeats_it(run):
    line = "hunt solvers.py:one_vertex_test --problem maximal-ssg --graphs digraph --json --time-limit 60"
    status, out, _ = run(line)
    found = json.loads(out)
    instance = from_document(found["instance"])
    assert (status, found["found"], found["kind"], instance.problem) == (1, True, "infeasible", "maximal-ssg")
    assert set(found["vertices"]) not in feasible_sets(instance, "maximal-ssg")
    assert (found["weight"], found["optimum"]) == (0, optimum(instance, "maximal-ssg"))
    assert run(line)[1] == out


def test_a_clean_hunt_says_what_it_covered(run):
    status, out, _ = run("hunt solvers.py:right_ssg --graphs tree --time-limit 0.5")
    assert (status, "No counterexample" in out, "Random trees" in out, "no proof" in out) == (
        0,
        True,
        True,
        True,
    )
    assert sorted(os.listdir()) == ["solvers.py"]


def test_state_kept_between_calls_is_pointed_out(run):
    source = "from solvers import *\ndef solve(graph, budget, memo={}):\n"
    Path("my.py").write_text(source + "    return memo.setdefault(len(graph), right_ssg(graph, budget))")
    assert "keeps state between calls" in run("hunt my.py")[1]


@pytest.mark.parametrize(
    ("body", "kind", "words"),
    [
        ("os._exit(7)", "crash", "exit status 7"),
        ("input()", "crash", "EOFError"),
        pytest.param("ctypes.string_at(0)", "crash", 'my.py", line 3', marks=posix),
        ("while True: os.write(1, b'x')", "timeout", "line 3, in solve"),
        ("10 ** 10 ** 10", "timeout", "no answer within 0.2 s"),
    ],
)
def test_a_child_that_goes_wrong_harms_nothing(run, capfd, body, kind, words):
    with script(f"[] if len(graph) < 2 else exec({body!r})") as solver:
        first, second = (outcome for outcome, _ in solver.answers([ONE, TWO, ONE], 0.2))
        assert (first, second.kind) == (frozenset(), kind)
        assert words in second.message + second.detail
        assert solver.answers([ONE], 10)[0].outcome == frozenset()
    assert capfd.readouterr() == ("", "")


def test_a_slow_import_is_not_a_timeout(run):
    Path("library.py").write_text("import time; time.sleep(0.5)")
    with script("import library") as solver:
        assert solver.answers([ONE], 0.2)[0].outcome == frozenset()


@posix
@pytest.mark.parametrize(
    ("shell", "words"),
    [
        ("echo best = 1", 'printed "best = 1", but "best" is not a vertex number from 1 to 2'),
        ("echo 0 1", '"0" is not a vertex number'),
        (r"printf '\377'", "is not a vertex number"),
        ("echo oops >&2; exit 3", "exit status 3.oops"),
        ("kill -SEGV $$", "signal 11"),
        ("yes", "no answer within 0.5 s"),
        ("sleep 60 & sleep 60", "no answer within 0.5 s"),
    ],
)
def test_a_program_that_goes_wrong_is_quoted(run, shell, words):
    [(outcome, _)] = CommandSolver(shlex.join(["sh", "-c", shell])).answers([TWO], 0.5)
    assert words in outcome.message + outcome.detail


@posix
def test_ending_a_hunt_ends_its_program(run):
    command = shlex.join(["sh", "-c", "echo $$ > started; mv started pid; exec sleep 600"])
    hunt = psutil.Popen([sys.executable, "-m", "ssgviz", "hunt", "--command", command, "--time-limit=600"])
    while not Path("pid").exists():
        assert hunt.poll() is None
        time.sleep(0.05)
    hunt.terminate()
    assert (hunt.wait(), psutil.pid_exists(int(Path("pid").read_text()))) == (130, False)


def test_watching_a_program_shows_its_verdict(run):
    Path("tasks.csv").write_text("task,weight,needs\nroof,2,walls\nwalls,3,\n")
    command = shlex.quote(shlex.join([sys.executable, "-c", "print(1)"]))
    status, out, _ = run(f"watch --command {command} tasks.csv --budget 5 --html run.html")
    assert (status, "S = {roof} is infeasible" in out) == (0, True)


@pytest.mark.parametrize(
    ("line", "source", "words"),
    [
        ("hunt", "", "Name one solver"),
        ("hunt my.py --command x", "", "Name one solver"),
        ("hunt missing.py", "", 'Cannot read "missing.py"'),
        ("hunt my.cpp", "", "--command"),
        ("hunt --command ./missing", "", 'Cannot run "./missing"'),
        ("hunt my.py --ratio 1.5", "", "at most 1"),
        ("hunt my.py", "def greedy(graph, budget): pass", "no function solve(graph, budget). It has greedy"),
        ("hunt my.py", "\ndef solve(graph, budget)", "line 2"),
        ("hunt my.py", "\n\nn = int(input())", "at line 3. It raised EOFError"),
        ("hunt my.py", "import os; os._exit(0)", "failed to load"),
    ],
)
def test_bad_input_is_one_line_and_status_2(run, line, source, words):
    Path("my.py").write_text(source)
    status, out, err = run(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert words in err
