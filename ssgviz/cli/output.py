"""What every command prints, and its exit status."""

import sys
from collections.abc import Sequence

DONE, WRONG, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130


def report(notices: Sequence[str], output: str) -> None:
    """Notices come only with a result, so that a refusal is a single line."""
    notify(notices)
    print(output.rstrip("\n"))


def notify(notices: Sequence[str]) -> None:
    for notice in notices:
        print(f"note: {notice}", file=sys.stderr)
