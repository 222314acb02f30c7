"""The commands that run a user's solver."""

import argparse
import os
import shlex
import signal
import subprocess
import sys
import tempfile
import time
import webbrowser
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from threading import current_thread, main_thread

from ssgviz.api import problem_id_of
from ssgviz.cli.output import DONE, WRONG, report
from ssgviz.debugger.hunting.counterexample import Counterexample, counterexample_of, ratio_text, size_text
from ssgviz.debugger.hunting.search import Hunt
from ssgviz.debugger.solvers.base import Solver
from ssgviz.debugger.solvers.command import CommandSolver, input_text
from ssgviz.debugger.solvers.script import ScriptSolver
from ssgviz.debugging import failure_run, hunt_for, watched
from ssgviz.formats.flags import read_arguments
from ssgviz.formats.instance_file import to_document, write_json
from ssgviz.model.errors import InputError
from ssgviz.model.numbers import exact_json
from ssgviz.model.wording import count


def hunt_command(args: argparse.Namespace) -> int:
    with _solver(args) as solver, _ProgressLine() as progress:
        hunt = hunt_for(
            solver, args.problem, args.graphs, args.ratio, args.seed, args.time_limit, progress.show
        )
        failure = hunt.run()
    if failure is None:
        clean = {"found": False, "tried": hunt.trial.tried, "covered": hunt.coverage()}
        notices = [f"{args.html} was not written, as there is nothing to show."] if args.html else []
        report(notices, exact_json(clean) if args.json else _clean_report(hunt))
        return DONE
    found = counterexample_of(hunt, failure)
    if args.json:
        report([], exact_json(_fields(found)))
    else:
        program_input = " / ".join(input_text(failure.case).splitlines()) if args.command else None
        report([], _failure_report(hunt, found, program_input, _ways_to_see(args, found)))
    if args.html:
        failure_run(hunt, failure).save(args.html)
    return WRONG


def watch_command(args: argparse.Namespace) -> int:
    with _solver(args) as solver:
        reading = read_arguments(args)
        run = watched(
            solver, reading.instance, problem_id_of(reading.instance, args.problem), args.time_limit
        )
    page = Path(args.html or Path(tempfile.mkdtemp(prefix="ssgviz-"), "watch.html"))
    run.save(page)
    report(reading.notices, f"{run}\nThe run is in {page}")
    if not args.html and sys.stdout.isatty():
        webbrowser.open(page.as_uri())
    return DONE


@contextmanager
def _solver(args: argparse.Namespace) -> Iterator[Solver]:
    if (args.solver is None) == (args.command is None):
        raise InputError('Name one solver: a Python file such as my.py, or --command "./a.out".')
    # Being told to end is taken as Ctrl+C, so that a solver in an endless loop is not left running.
    endings = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
    with ExitStack() as stack:
        for ending in endings:
            if signal.getsignal(ending) == signal.SIG_DFL and current_thread() is main_thread():
                stack.callback(signal.signal, ending, signal.signal(ending, signal.default_int_handler))
        yield stack.enter_context(
            ScriptSolver(args.solver) if args.command is None else CommandSolver(args.command)
        )


class _ProgressLine:
    """On a terminal, one line that is rewritten and then erased. In a log, a line every few seconds."""

    def __init__(self) -> None:
        self._live, self._width = sys.stderr.isatty(), 0
        self._due = time.monotonic() + (0 if self._live else 1)

    def show(self, text: str) -> None:
        if time.monotonic() >= self._due:
            self._due = time.monotonic() + (0.1 if self._live else 3)
            sys.stderr.write(f"\r{text:<{self._width}}" if self._live else f"{text}\n")
            sys.stderr.flush()
            self._width = len(text)

    def __enter__(self) -> "_ProgressLine":
        return self

    def __exit__(self, *_: object) -> None:
        if self._live:
            print(f"\r{'':<{self._width}}\r", end="", file=sys.stderr, flush=True)


def _claim_text(hunt: Hunt) -> str:
    claim = hunt.claim
    return claim.problem.name + f" at ratio {ratio_text(claim.ratio)}" * (claim.ratio != 1)


def _clean_report(hunt: Hunt) -> str:
    lines = [
        f"No counterexample for {_claim_text(hunt)} in {count(hunt.trial.tried, 'case')} (seed {hunt.seed})."
    ]
    lines += [f"  {sentence}" for sentence in hunt.coverage()]
    return "\n".join([*lines, "This is no proof: a larger or rarer case may still fail."])


def _failure_report(hunt: Hunt, found: Counterexample, program_input: str | None, ways: list[str]) -> str:
    lines = [
        f"Counterexample for {_claim_text(hunt)}, with {size_text(found.instance)} "
        f"({count(found.tried, 'case')} tried, seed {hunt.seed}):",
        *([f"  input lines {program_input}"] if program_input else []),
        str(found),
    ]
    return "\n".join([*lines, "See it with:", *(f"  {way}" for way in ways)])


def _fields(found: Counterexample) -> dict[str, object]:
    def in_order(chosen: frozenset[str] | None) -> list[str] | None:
        return None if chosen is None else [v for v in found.instance.weights if v in chosen]

    sets = {"vertices": in_order(found.vertices), "best": in_order(found.best)}
    return {"found": True} | vars(found) | sets | {"instance": to_document(found.instance)}


def _ways_to_see(args: argparse.Namespace, found: Counterexample) -> list[str]:
    """Save the instance, and give the commands that show it."""
    stem = Path(args.solver).name.partition(".")[0].partition(":")[0] if args.solver else "command"
    path = Path(f"{stem}.counterexample.json")
    try:
        path.write_text(write_json(found.instance), "utf-8")
    except OSError:
        path = tempfile.mkdtemp(prefix="ssgviz-") / path
        path.write_text(write_json(found.instance), "utf-8")
    chosen = [] if found.vertices is None else ["--set", ",".join(sorted(found.vertices)) or "{}"]
    ways = [["ssgviz", "open", str(path), *chosen]]
    if args.solver:
        ways.insert(
            0, ["ssgviz", "watch", args.solver, str(path), *["--time-limit", "1"] * (found.kind == "timeout")]
        )
    return list(map(subprocess.list2cmdline if os.name == "nt" else shlex.join, ways))
