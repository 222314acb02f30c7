"""The command line."""

import argparse
import os
import sys
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import NoReturn

from ssgviz.algorithms.registry import ALGORITHMS
from ssgviz.algorithms.running.control import Control
from ssgviz.api import Request, Solution, check, solve_request, solve_traced
from ssgviz.debugger.report import split_names
from ssgviz.formats.flags import add_reading_options, read_arguments
from ssgviz.formats.instance_file import write_json
from ssgviz.model.errors import InputError
from ssgviz.model.instance import Instance
from ssgviz.model.limits import DEFAULT_TIME_LIMIT, MAX_DRAWN_ARCS, MAX_DRAWN_VERTICES, drawable
from ssgviz.model.numbers import exact_json, number_text, to_number
from ssgviz.model.problems import PROBLEMS
from ssgviz.reductions.clique_dag import CliqueToDag
from ssgviz.reductions.registry import REDUCTIONS, build, target_instance

DONE, INFEASIBLE, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="ssgviz", description="With no command, serve the app.")
    parser.add_argument("--port", type=int, metavar="N", help="default: the first free one from 8501")
    parser.add_argument("--host", default="127.0.0.1", metavar="H", help="default: this machine only")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.set_defaults(act=_serve)
    commands = parser.add_subparsers(title="commands")

    solve = commands.add_parser("solve", help="solve an instance")
    verify = commands.add_parser("check", help="test a set; the exit status is 1 if it is infeasible")
    reduce = commands.add_parser("reduce", help="print the target of a reduction")
    convert = commands.add_parser("convert", help="print the instance file")
    reduce.add_argument("id", choices=REDUCTIONS, metavar="ID", help=", ".join(REDUCTIONS))
    for command, act in ((solve, _solve), (verify, _check), (reduce, _reduce), (convert, _convert)):
        command.set_defaults(act=act)
        command.add_argument("file", metavar="FILE", help="any supported format; - for standard input")
        command.add_argument("--budget", metavar="B", help="default: the file's")
        add_reading_options(command)
    for command in (solve, verify):
        command.add_argument("--problem", choices=PROBLEMS, help="default: the file's, or else ssg")
        command.add_argument("--json", action="store_true", help="print the result as JSON")
    solve.add_argument(
        "--algorithm", choices=ALGORITHMS, default="auto", metavar="A", help=", ".join(ALGORITHMS)
    )
    solve.add_argument("--k", type=int, default=1, help="the seed size of ptas (default 1)")
    solve.add_argument(
        "--epsilon", type=float, default=0.1, metavar="E", help="the accuracy of fptas (default 0.1)"
    )
    solve.add_argument("--time-limit", type=float, default=DEFAULT_TIME_LIMIT, metavar="S", help="default 30")
    solve.add_argument("--html", metavar="OUT", help="also write the run as a page that works offline")
    verify.add_argument(
        "--set", required=True, metavar="a,b,c", help='the vertices; quote a name as in "a,b"'
    )
    reduce.add_argument("--k", help="the clique size, or p for cardinality-maximal")
    reduce.add_argument("--away", action="store_true", help="point a star's arcs away from its centre")
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        args = _parser().parse_args(arguments)
        status: int = args.act(args)
        sys.stdout.flush()
        return status
    except InputError as error:
        print(f"ssgviz: {' '.join(str(error).splitlines())}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return DONE


def _report(notices: Sequence[str], output: str) -> None:
    """Notices come only with a result, so that a refusal is a single line."""
    for notice in notices:
        print(f"note: {notice}", file=sys.stderr)
    print(output.rstrip("\n"))


def _serve(args: argparse.Namespace) -> int:
    from ssgviz.ui.server.launch import serve

    serve(args.host, args.port, open_browser=not args.no_browser)
    return DONE


def _solve(args: argparse.Namespace) -> int:
    reading = read_arguments(args)
    instance = reading.instance
    request = Request(
        args.problem or instance.problem or "ssg", args.algorithm, args.k, args.epsilon, args.time_limit
    )
    solution = (
        _solve_to_page(instance, request, args.html)
        if args.html
        else solve_request(instance, request, Control())
    )
    chosen = [v for v in instance.weights if v in solution.vertices]
    standing = "optimal" if solution.optimal else f"not proved optimal; bound {number_text(solution.bound)}"
    lines = [
        f"{PROBLEMS[request.problem].name}: weight {number_text(solution.weight)} ({standing})",
        f"vertices: {', '.join(chosen) or 'none'}",
        f"algorithm: {solution.algorithm}. {solution.reason}",
    ]
    _report(
        reading.notices,
        exact_json(asdict(solution) | {"vertices": chosen}) if args.json else "\n".join(lines),
    )
    return DONE


def _solve_to_page(instance: Instance, request: Request, path: str) -> Solution:
    from ssgviz.trace.packed import pack
    from ssgviz.ui.browser.export import html_page
    from ssgviz.ui.browser.headlines import solution_headline

    if not drawable(len(instance.weights), len(instance.arcs)):
        raise InputError(
            f"--html draws {MAX_DRAWN_VERTICES} vertices and {MAX_DRAWN_ARCS:,} arcs "
            "at most; solve without it."
        )
    solution, trace = solve_traced(instance, request, Control())
    assert trace
    try:
        Path(path).write_text(html_page(pack(trace), solution_headline(solution), solution.reason), "utf-8")
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from None
    return solution


def _check(args: argparse.Namespace) -> int:
    reading = read_arguments(args)
    verdict = check(reading.instance, args.problem, split_names(args.set, reading.instance))
    lines = [f"{'feasible' if verdict.feasible else 'infeasible'}, weight {number_text(verdict.weight)}"]
    lines += [f"- {violation}" for violation in verdict.violations]
    _report(reading.notices, exact_json(asdict(verdict)) if args.json else "\n".join(lines))
    return DONE if verdict.feasible else INFEASIBLE


def _reduce(args: argparse.Namespace) -> int:
    undirected = REDUCTIONS[args.id].kind == "undirected"
    reading = read_arguments(args, ignore_weights=undirected)
    reduction = build(
        args.id, reading.instance, None if args.k is None else to_number(args.k, "k"), args.away
    )
    notices = list(reading.notices)
    if args.k is not None or reduction.parameter is None:
        notices.append(f"{reduction.question} In the target: {reduction.target_question}")
    if isinstance(reduction, CliqueToDag):
        notices.append(
            f"As Cardinality SSG, p = {reduction.cardinality}: give that as --k to cardinality-maximal."
        )
    _report(notices, write_json(target_instance(reduction)))
    return DONE


def _convert(args: argparse.Namespace) -> int:
    reading = read_arguments(args)
    _report(reading.notices, write_json(reading.instance))
    return DONE
