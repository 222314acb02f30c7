"""PSPLIB single-mode projects (.sm). A job needs each job that lists it as a successor."""

import re

from ssgviz.formats.draft import Draft
from ssgviz.formats.options import ReadOptions
from ssgviz.formats.scanning import numbered_lines, whole_number
from ssgviz.model.errors import InputError
from ssgviz.model.limits import check_size
from ssgviz.model.wording import count, quoted

_JOB_COUNT = re.compile(r"jobs\b[^:]*:\s*([0-9]{1,18})")


# The psplib package takes only paths, and names no line when a file is wrong.
def read(text: str, draft: Draft, options: ReadOptions) -> None:
    section, announced = "", None
    for number, line in numbered_lines(text):
        if line.startswith("*"):
            section = ""
        elif line.endswith(":"):
            section = line.upper()
        elif match := _JOB_COUNT.match(line):
            announced = int(match[1])
            check_size(announced, 0)
        elif line.lower().startswith(("jobnr", "--")):
            continue
        elif section.startswith("PRECEDENCE RELATIONS"):
            _read_successors(number, line, draft)
        elif section.startswith("REQUESTS/DURATIONS"):
            _read_duration(number, line, draft)
    if not draft.weights:
        raise InputError("The file has no PRECEDENCE RELATIONS section.")
    if announced not in (None, len(draft.weights)):
        raise InputError(f"The file announces {announced} jobs but lists {len(draft.weights)}.")
    for job, duration in draft.weights.items():
        if duration is None:
            raise InputError(f"Job {job} has no line under REQUESTS/DURATIONS; the file may be cut short.")


def _read_successors(number: int, line: str, draft: Draft) -> None:
    values = [whole_number(word, f"Line {number}: A job or count") for word in line.split()]
    if len(values) < 3:
        raise InputError(f"Line {number}: Expected a job, its modes and its successors, not {quoted(line)}.")
    job, modes, announced, *successors = values
    if modes != 1:
        raise InputError(
            f"Line {number}: Job {job} has {modes} modes; multi-mode projects are not supported."
        )
    if announced != len(successors):
        raise InputError(
            f"Line {number}: Job {job} announces {count(announced, 'successor')} but lists {len(successors)}."
        )
    draft.declare(name := str(job), None, number)
    for successor in successors:
        draft.add_arc(str(successor), name)


def _read_duration(number: int, line: str, draft: Draft) -> None:
    words = line.split(maxsplit=3)
    job = str(whole_number(words[0], f"Line {number}: The job"))
    if len(words) < 3 or draft.weights.get(job, "unknown") is not None:
        raise InputError(f"Line {number}: Expected a listed job, once, with its mode and duration.")
    draft.weights[job], draft.lines[job] = words[2], number
