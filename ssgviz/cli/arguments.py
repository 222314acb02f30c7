"""The commands and their options."""

import argparse
from collections.abc import Callable, Sequence
from functools import partial
from typing import NoReturn

from ssgviz.algorithms.registry import ALGORITHMS
from ssgviz.cli import instances, solvers
from ssgviz.cli.output import DONE
from ssgviz.debugger.hunting.cases import GRAPH_CLASSES
from ssgviz.debugger.hunting.search import DEFAULT_SECONDS
from ssgviz.formats.flags import add_reading_options
from ssgviz.model.errors import InputError
from ssgviz.model.limits import DEFAULT_TIME_LIMIT
from ssgviz.model.problems import PROBLEMS
from ssgviz.reductions.registry import REDUCTIONS
from ssgviz.reductions.trees import TREES

_SET_HELP = 'names, with one such as "a,b" in quotes; or what a solver printed, such as a 0/1 vector'


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def parse(arguments: Sequence[str]) -> argparse.Namespace:
    top = _Parser(prog="ssgviz", description="With no command, serve the app.")
    top.add_argument("--version", action="store_const", dest="act", const=_version, help="print the version")
    _add_serving(top)
    top.set_defaults(act=instances.serve_command, port=None, host="127.0.0.1", no_browser=False)
    commands = top.add_subparsers(title="commands")

    def command(name: str, act: Callable[[argparse.Namespace], int], summary: str) -> argparse.ArgumentParser:
        added = commands.add_parser(name, help=summary, description=f"{summary[0].upper()}{summary[1:]}.")
        added.set_defaults(act=act)
        return added

    open_ = command("open", instances.open_command, "serve the app, on an instance")
    solve = command("solve", instances.solve_command, "solve an instance")
    check = command("check", instances.check_command, "test a set; the exit status is 1 if it is infeasible")
    hunt = command("hunt", solvers.hunt_command, "find the smallest instance on which your solver fails")
    watch = command("watch", solvers.watch_command, "play your solver on the stage, line by line")
    reduce = command("reduce", instances.reduce_command, "print the target of a reduction")
    convert = command("convert", instances.convert_command, "print the instance file")

    reduce.add_argument("id", choices=REDUCTIONS, metavar="ID", help=", ".join(REDUCTIONS))
    _add_solver(hunt, optional=True)
    # Were SOLVER always optional, an option between it and FILE would make argparse take it for FILE.
    _add_solver(watch, optional=any(argument.startswith("--command") for argument in arguments))
    for each in (open_, solve, check, watch, reduce, convert):
        each.add_argument("file", metavar="FILE", help="any supported format; - for standard input")
        each.add_argument("--budget", metavar="B", help="default: the file's")
        add_reading_options(each)
    for each in (open_, solve, check, watch):
        each.add_argument("--problem", choices=PROBLEMS, help="default: the file's, or else ssg")
    for each in (solve, check, hunt):
        each.add_argument("--json", action="store_true", help="print the result as JSON")
    _add_solving(solve)
    _add_hunting(hunt)
    check.add_argument("--set", required=True, metavar="a,b,c", help=_SET_HELP)
    open_.add_argument("--set", metavar="a,b,c", help=f"open Check on this set: {_SET_HELP}")
    _add_serving(open_)
    watch.add_argument("--time-limit", type=float, metavar="S", help=f"default {DEFAULT_SECONDS:g}")
    watch.add_argument("--html", metavar="OUT", help="write the page here, and do not open a browser")
    reduce.add_argument("--k", help="the clique size, or p for cardinality-maximal")
    reduce.add_argument("--away", action="store_true", help="point a star's arcs away from its centre")
    reduce.add_argument(
        "--tree", choices=TREES, default="star", help="what to build from numbers; default: star"
    )
    reduce.add_argument("--positive", action="store_true", help="give that tree no weight of 0")
    return top.parse_args(arguments)


def _version(args: argparse.Namespace) -> int:
    from importlib.metadata import version

    print(f"ssgviz {version('ssgviz')}")
    return DONE


def _add_serving(command: argparse.ArgumentParser) -> None:
    """These may stand before `open` or after it, so only the top parser has their defaults."""
    add = partial(command.add_argument, default=argparse.SUPPRESS)
    add("--port", type=int, metavar="N", help="default: the first free one from 8501")
    add("--host", metavar="H", help="default: this machine only")
    add("--no-browser", action="store_true", help="do not open a browser")


def _add_solver(command: argparse.ArgumentParser, optional: bool) -> None:
    add = command.add_argument
    add(
        "solver",
        nargs="?" if optional else None,
        metavar="SOLVER",
        help="my.py, which defines solve(graph, budget), or my.py:name",
    )
    add(
        "--command",
        metavar="PROGRAM",
        help="in place of SOLVER, a program that reads n m B, the n weights and m arcs u v (from 1), "
        "and prints the chosen numbers",
    )


def _add_solving(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("--algorithm", choices=ALGORITHMS, default="auto", metavar="A", help=", ".join(ALGORITHMS))
    add("--k", type=int, default=1, help="the seed size of ptas (default 1)")
    add("--epsilon", type=float, default=0.1, metavar="E", help="the accuracy of fptas (default 0.1)")
    add("--time-limit", type=float, default=DEFAULT_TIME_LIMIT, metavar="S", help="default %(default)g")
    add("--html", metavar="OUT", help="also write the run as a page that works offline")


def _add_hunting(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("--problem", choices=PROBLEMS, default="ssg", help="default ssg")
    add("--graphs", choices=GRAPH_CLASSES, default="dag", help="the graphs that it handles (default dag)")
    add(
        "--ratio",
        default="1",
        metavar="R",
        help="its guarantee: below 1 for the heaviest set, above 1 for the lightest (default 1, exact)",
    )
    add("--seed", type=int, default=0, metavar="N", help="the same seed tries the same cases (default 0)")
    add(
        "--time-limit",
        type=float,
        default=DEFAULT_SECONDS,
        metavar="S",
        help="for the search (default %(default)g); one case has a tenth of it, and at least 1",
    )
    add("--html", metavar="OUT", help="write your set beside a best one, as a page that works offline")
