"""Long walks. Prints each failure with its walk, and a count at the end."""

import argparse
import sys
import tempfile
import time
import traceback
from collections import Counter
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.harness import Server, launch
from tests.browser.wanderer.walk import Walk


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.browser.wanderer", description=__doc__)
    parser.add_argument("--seeds", default="1", help="one, or a range such as 1-5")
    parser.add_argument("--actions", type=int, default=100, help="for each seed")
    parser.add_argument("--viewport", nargs="+", default=["1366x768"], help="several are used in turn")
    parser.add_argument("--favour", metavar="AREA", help="take this file's actions twenty times as often")
    parser.add_argument(
        "--lag", type=int, default=0, help="milliseconds that each message to the server takes"
    )
    parser.add_argument(
        "--screenshots", default=tempfile.gettempdir(), help="the folder for those of failures"
    )
    options = parser.parse_args()
    first, _, last = options.seeds.partition("-")
    walked, failures = Counter(), 0
    with Server() as server, sync_playwright() as playwright:
        browser = launch(playwright)
        for seed in range(int(first), int(last or first) + 1):
            size = options.viewport[seed % len(options.viewport)]
            walk = Walk(browser, server, seed, tuple(map(int, size.split("x"))), options.favour, options.lag)
            verdict, start = "clean", time.monotonic()
            picture = Path(options.screenshots) / f"wanderer-{seed}.png"
            try:
                walk.run(options.actions, picture)
            except Exception:
                traceback.print_exc(file=sys.stdout)
                verdict, failures = f"FAILED, see {picture}", failures + 1
            walked.update(line.split()[1] for line in walk.log)
            seconds = time.monotonic() - start
            print(f"seed {seed} at {size}: {len(walk.log)} actions in {seconds:.0f} s, {verdict}", flush=True)
    print(", ".join(f"{name} {count}" for name, count in walked.most_common()))
    print(f"{walked.total()} actions, {failures} failures")
    return bool(failures)


sys.exit(main())
