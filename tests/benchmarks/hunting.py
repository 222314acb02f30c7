"""How fast a hunt runs, and how soon it finds mistakes: `python -m tests.benchmarks.hunting [SEEDS]`.

Every figure is of the whole command, from its start to its exit. Processor time includes its children.
"""

import json
import os
import shlex
import statistics
import subprocess
import sys
import time
from pathlib import Path

from tests.debugger import solvers

AWK = shlex.join(["awk", "-f", str(Path(solvers.__file__).with_name("one_pass.awk"))])
_AMPLE = "--time-limit=60"  # so that a busy machine cuts no search short


def hunt(*arguments):
    """The result, the seconds on the clock, and those of processor time."""
    start, before = time.perf_counter(), sum(os.times()[2:4])
    command = [sys.executable, "-m", "ssgviz", "hunt", "--json", *map(str, arguments)]
    result = json.loads(subprocess.run(command, capture_output=True).stdout)
    return result, time.perf_counter() - start, sum(os.times()[2:4]) - before


def named(solve):
    return f"{solvers.__file__}:{solve.__name__}"


def speed():
    """Algorithm 2 at k = 0 is quick, and right at ratio 2, so the hunt runs its 10 seconds."""
    result, clock, processor = hunt(named(solvers.lightest_sink_first), "--problem=maximal-ssg", "--ratio=2")
    assert not result["found"]
    tried = result["tried"]
    print(f"{tried:,} cases: {tried / clock:,.0f} a second, {tried / processor:,.0f} a processor second")


def time_to_find(title, mistakes, seeds):
    clocks, processors, missed = [], [], []
    for arguments, size in mistakes:
        for seed in range(seeds):
            result, clock, processor = hunt(*arguments, "--seed", seed)
            clocks.append(clock)
            processors.append(processor)
            instance = result.get("instance", {"nodes": [], "edges": []})
            if (len(instance["nodes"]), len(instance["edges"])) != size:
                missed.append((arguments, seed))
    print(
        f"{title}: {len(clocks) - len(missed)} of {len(clocks)} at the smallest size; "
        f"clock median {statistics.median(clocks):.1f} s, worst {max(clocks):.1f} s; "
        f"processor median {statistics.median(processors):.1f} s, worst {max(processors):.1f} s",
        *missed,
    )


def main(seeds=3):
    speed()
    usual = [
        ([named(solve), "--problem", problem, "--graphs", graphs, _AMPLE], (n, m))
        for solve, problem, graphs, _, n, m in solvers.WRONG
    ]
    time_to_find("usual mistakes", usual, seeds)
    time_to_find("an awk program", [(["--command", AWK, _AMPLE], (3, 2))], seeds)
    time_to_find(
        "an endless loop", [([named(solvers.waits_for_a_circuit), "--graphs=digraph"], (2, 2))], seeds
    )


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
