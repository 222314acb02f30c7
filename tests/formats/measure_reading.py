"""Times `ssgviz.load` at the size limits and at a tenth of them: python -m tests.formats.measure_reading"""

import subprocess
import sys
import tempfile
from pathlib import Path

import openpyxl

from ssgviz.formats.typed import pane
from ssgviz.formats.writers import WRITERS, csv_text
from ssgviz.model.generators import generate
from ssgviz.model.limits import MAX_ARCS, MAX_VERTICES

# Each file is loaded in a fresh process. VmHWM is Linux's peak memory, which a child does not inherit.
LOAD = """
import re, sys, time, ssgviz
started = time.process_time()
ssgviz.load(sys.argv[1])
seconds = time.process_time() - started
peak = int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
print(f"{seconds:.1f} s, {peak >> 10} MB")
"""


def write_files(folder, vertices):
    instance = generate("DAG", vertices, seed=1, density=MAX_ARCS / MAX_VERTICES)
    needs = {vertex: [] for vertex in instance.weights}
    for u, v in instance.arcs:
        needs[u].append(v)
    tasks = [("id", "weight", "needs"), *((v, w, ",".join(needs[v])) for v, w in instance.weights.items())]
    (folder / "tasks.csv").write_text(csv_text(tasks))
    (folder / "edges.csv").write_text(csv_text([("source", "target"), *instance.arcs]))
    ids = {vertex: number for number, vertex in enumerate(instance.weights, 1)}
    pairs = [(ids[u], ids[v]) for u, v in instance.arcs]
    weights = " ".join(map(str, instance.weights.values()))
    (folder / "contest.txt").write_text(
        f"{len(ids)} {len(pairs)}\n{weights}\n" + "".join(f"{u} {v}\n" for u, v in pairs)
    )
    (folder / "literal.txt").write_text(str(pairs))
    (folder / "typed.txt").write_text(pane.write(instance))
    for writer in WRITERS.values():
        (folder / f"graph.{writer.extension}").write_text(writer.write(instance))
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in tasks:
        sheet.append(row)
    book.save(folder / "tasks.xlsx")


if __name__ == "__main__":
    for vertices in (MAX_VERTICES // 10, MAX_VERTICES):
        with tempfile.TemporaryDirectory() as folder:
            write_files(Path(folder), vertices)
            paths = sorted(Path(folder).iterdir())
            if vertices < MAX_VERTICES:
                print("| vertices |", " | ".join(path.name for path in paths), "|")
                print("|---" * (len(paths) + 1) + "|")
            commands = ([sys.executable, "-W", "ignore", "-c", LOAD, path] for path in paths)
            cells = [subprocess.check_output(command, text=True).strip() for command in commands]
            print(f"| {vertices:,} |", " | ".join(cells), "|", flush=True)
