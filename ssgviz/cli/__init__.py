"""The command line."""

import os
import sys
from collections.abc import Sequence

from ssgviz.cli.arguments import parse
from ssgviz.cli.output import BAD_INPUT, DONE, INTERRUPTED
from ssgviz.model.errors import InputError


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        args = parse(sys.argv[1:] if arguments is None else arguments)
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
