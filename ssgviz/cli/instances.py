"""The commands that work on an instance, and those that start the app."""

import argparse
import re
from dataclasses import asdict

from ssgviz.algorithms.running.control import Control
from ssgviz.api import Request, check, problem_id_of, solve_request
from ssgviz.cli.output import DONE, WRONG, notify, report
from ssgviz.debugger.pasting.paste import names_text, readings_of
from ssgviz.debugging import solved
from ssgviz.formats.flags import read_arguments
from ssgviz.formats.instance_file import write_json
from ssgviz.model.errors import InputError
from ssgviz.model.instance import Instance, graph_of, with_budget
from ssgviz.model.numbers import exact_json, number_text, to_number
from ssgviz.model.problems import PROBLEMS
from ssgviz.reductions.clique_dag import CliqueToDag
from ssgviz.reductions.registry import REDUCTIONS, build, target_instance


def serve_command(args: argparse.Namespace) -> int:
    from ssgviz.ui.server.launch import serve

    serve(args.host, args.port, open_browser=not args.no_browser)
    return DONE


def open_command(args: argparse.Namespace) -> int:
    from ssgviz.storage.openings import Opening
    from ssgviz.ui.server.launch import serve

    reading = read_arguments(args)
    instance = reading.instance
    ids, notices = (None, []) if args.set is None else _read_set(args.set, instance)
    if instance.budget is None:
        graph = graph_of(instance, needs_budget=False)
        instance = with_budget(instance, graph.value((graph.total + 1) // 3))
        notices.append(
            f"The file has no budget, so it opens with {instance.budget}, a third of the total weight."
        )
    notify([*reading.notices, *notices])
    serve(args.host, args.port, not args.no_browser, Opening(instance, args.problem, ids))
    return DONE


def solve_command(args: argparse.Namespace) -> int:
    reading = read_arguments(args)
    instance = reading.instance
    request = Request(
        problem_id_of(instance, args.problem), args.algorithm, args.k, args.epsilon, args.time_limit
    )
    if args.html:
        solution, run = solved(instance, request)
        run.save(args.html)
    else:
        solution = solve_request(instance, request, Control())
    chosen = [v for v in instance.weights if v in solution.vertices]
    standing = "optimal" if solution.optimal else f"not proved optimal; bound {number_text(solution.bound)}"
    lines = [
        f"{PROBLEMS[request.problem].name}: weight {number_text(solution.weight)} ({standing})",
        f"vertices: {names_text(chosen) or 'none'}",
        f"algorithm: {solution.algorithm}. {solution.reason}",
    ]
    report(
        reading.notices,
        exact_json(asdict(solution) | {"vertices": chosen}) if args.json else "\n".join(lines),
    )
    return DONE


def check_command(args: argparse.Namespace) -> int:
    reading = read_arguments(args)
    ids, notices = _read_set(args.set, reading.instance)
    verdict = check(reading.instance, args.problem, ids)
    lines = [f"{'feasible' if verdict.feasible else 'infeasible'}, weight {number_text(verdict.weight)}"]
    lines += [f"- {violation}" for violation in verdict.violations]
    report([*reading.notices, *notices], exact_json(asdict(verdict)) if args.json else "\n".join(lines))
    return DONE if verdict.feasible else WRONG


def reduce_command(args: argparse.Namespace) -> int:
    kind = REDUCTIONS[args.id].kind
    if kind != "numbers" and (args.tree != "star" or args.positive):
        raise InputError(f"--tree and --positive are for subset-sum-tree and lazy-tree, not for {args.id}.")
    if args.away and args.tree != "star":
        raise InputError("--away is for a star only; leave out either it or --tree.")
    reading = read_arguments(args, ignore_weights=kind == "undirected")
    reduction = build(
        args.id,
        reading.instance,
        None if args.k is None else to_number(args.k, "k"),
        args.away,
        args.tree,
        args.positive,
    )
    notices = list(reading.notices)
    if args.k is not None or reduction.parameter is None:
        notices.append(f"{reduction.question} In the target: {reduction.target_question}")
    if isinstance(reduction, CliqueToDag):
        notices.append(
            f"As Cardinality SSG, p = {reduction.cardinality}: give that as --k to cardinality-maximal."
        )
    report(notices, write_json(target_instance(reduction)))
    return DONE


def convert_command(args: argparse.Namespace) -> int:
    reading = read_arguments(args)
    report(reading.notices, write_json(reading.instance))
    return DONE


def _read_set(text: str, instance: Instance) -> tuple[tuple[str, ...], list[str]]:
    """The ids that `--set` means, and a notice of how it was read unless that is plain."""
    readings, graph = readings_of(text, instance), graph_of(instance, needs_budget=False)
    first, *others = readings
    choices = [f'"{each.key}:" for {graph.set_text(each.vertices)}, as {each.how}' for each in readings]
    # The form a,b,c has always meant names, even where they are 0 and 1.
    if others and not (first.key == "names" and re.fullmatch(r"\w+(,\w+)*", text)):
        raise InputError(
            f"--set can be read in {len(readings)} ways. Start it with {'; or with '.join(choices)}."
        )
    notice = f"--set was read as {first.how}: {graph.set_text(first.vertices)}."
    notice += "".join(f" Start it with {choice}." for choice in choices[1:])
    ids = instance.vertices
    return tuple(ids[v] for v in sorted(first.vertices)), [notice] * (bool(others) or first.key != "names")
