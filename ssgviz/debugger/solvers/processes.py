"""Ending a child process, and saying how one ended."""

import os
import signal
import subprocess
import sys
from contextlib import suppress


def end(process: "subprocess.Popen[bytes]") -> None:
    """Kill a process that was started in a session of its own, with all that it started."""
    with suppress(OSError):
        if sys.platform == "win32":
            process.kill()
        else:
            os.killpg(process.pid, signal.SIGKILL)
    process.wait()


def ending_text(status: int) -> str:
    """
    >>> ending_text(3)
    'It ended with exit status 3.'
    """
    if status < 0:
        return f"It was ended by signal {-status} ({signal.strsignal(-status)})."
    return f"It ended with exit status {status}."
