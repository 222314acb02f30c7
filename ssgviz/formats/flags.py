"""The reading options on the command line."""

import argparse
import sys
from dataclasses import replace

from ssgviz.formats.options import FORMAT_NAMES, ReadOptions
from ssgviz.formats.reading import Reading, file_bytes, read_bytes
from ssgviz.model.instance import with_budget
from ssgviz.model.limits import MAX_FILE_BYTES

_COLUMNS = {
    "id": "the vertices' ids",
    "label": "the names to show",
    "weight": "the weights; in a graph file, the node attribute",
    "predecessors": "what each row needs",
    "successors": "what needs each row",
    "source": "an edge list's vertex that needs",
    "target": "an edge list's vertex that is needed",
}


def add_reading_options(parser: argparse.ArgumentParser) -> None:
    """Add the options of `ReadOptions`. The caller adds `file` and `--budget`."""
    group = parser.add_argument_group(
        "reading the file", "Each is worked out unless given. COLUMN is a heading, a number from 1, or none."
    )
    group.add_argument("--format", choices=FORMAT_NAMES, metavar="NAME", help=", ".join(FORMAT_NAMES))
    group.add_argument("--reverse", action="store_true", help="turn every arc round")
    group.add_argument("--default-weight", metavar="W", help="the weight of vertices that have none")
    group.add_argument("--weights", metavar="FILE", help="a second table, of ids and weights")
    group.add_argument("--keep-summaries", action="store_true", help="read a plan's summary rows as tasks")
    group.add_argument("--hours-per-day", metavar="H", help="to convert mixed units; 8 unless given")
    group.add_argument("--days-per-week", metavar="D", help="to convert mixed units; 5 unless given")
    for role, holds in _COLUMNS.items():
        group.add_argument(f"--{role}-column", metavar="COLUMN", help=holds)
    group.add_argument("--header", action=argparse.BooleanOptionalAction, help="whether a table has headings")
    group.add_argument("--sheet", metavar="NAME", help="the sheet of a workbook")
    group.add_argument("--decimal-mark", choices=[".", ","], metavar="MARK", help="a point or a comma")
    group.add_argument("--encoding", metavar="NAME", help="the text encoding, such as cp1251")


def read_arguments(args: argparse.Namespace, *, ignore_weights: bool = False) -> Reading:
    """Read `args.file`, or standard input for "-", and apply `args.budget` if there is one."""
    wanted = {role: getattr(args, f"{role}_column") for role in _COLUMNS}
    options = ReadOptions(
        format=args.format,
        encoding=args.encoding,
        sheet=args.sheet,
        header=args.header,
        decimal_mark=args.decimal_mark,
        columns={role: name for role, name in wanted.items() if name is not None},
        reverse=args.reverse,
        default_weight=args.default_weight,
        weights_table=None if args.weights is None else file_bytes(args.weights),
        ignore_weights=ignore_weights,
        keep_summaries=args.keep_summaries,
        hours_per_day=args.hours_per_day,
        days_per_week=args.days_per_week,
    )
    data = sys.stdin.buffer.read(MAX_FILE_BYTES + 1) if args.file == "-" else file_bytes(args.file)
    reading = read_bytes(data, str(args.file), options)
    budget = getattr(args, "budget", None)
    return reading if budget is None else replace(reading, instance=with_budget(reading.instance, budget))
