"""Assembly-line balancing benchmarks: tagged .alb files and the older .IN2. "i,j" means j needs i."""

import re
from collections.abc import Iterator

from ssgviz.formats.draft import Draft
from ssgviz.formats.options import ReadOptions
from ssgviz.formats.scanning import numbered_lines, whole_number
from ssgviz.model.errors import InputError
from ssgviz.model.limits import check_size
from ssgviz.model.wording import count, quoted

_PAIR = re.compile(r"(-?[0-9]{1,18})(?:\s*+[,;]\s*+|\s++)(-?[0-9]{1,18})")
_TASK_TIME = re.compile(r"([0-9]{1,18})(?:\s*+[:,;]\s*+|\s++)(\S+)")
_HARMLESS_SECTIONS = {"order strength", "number of stations"}


def read_alb(text: str, draft: Draft, options: ReadOptions) -> None:
    section, stated_count, relations = "", None, []
    for number, line in numbered_lines(text):
        if line.startswith("<") and line.endswith(">"):
            section = " ".join(line[1:-1].casefold().split())
            if section == "end":
                break
            if section not in {"number of tasks", "cycle time", "task times", "precedence relations"}:
                _note_skipped(section, draft)
        elif section == "number of tasks":
            stated_count = whole_number(line, f"Line {number}: The number of tasks")
            check_size(stated_count, 0)
        elif section == "cycle time":
            if draft.budget is not None:
                raise InputError(f"Line {number}: There is a second cycle time; keep one.")
            draft.budget = line
        elif section == "task times":
            if not (match := _TASK_TIME.fullmatch(line)):
                raise InputError(f'Line {number}: Expected a task and its time, as in "1 6": {quoted(line)}.')
            draft.declare(str(int(match[1])), match[2], number)
        elif section == "precedence relations":
            if draft.weights:
                _add_relation(number, line, draft)
            else:
                relations.append((number, line))
    if not draft.weights:
        raise InputError("The file has no <task times>.")
    if stated_count not in (None, len(draft.weights)):
        raise InputError(f"The file announces {stated_count} tasks but gives times for {len(draft.weights)}.")
    for number, line in relations:
        _add_relation(number, line, draft)
    if section != "end":
        draft.notices.append("The file has no <end> line, so it may have been cut short.")


def read_in2(text: str, draft: Draft, options: ReadOptions) -> None:
    lines = numbered_lines(text)
    number, line = next(lines, (1, ""))
    tasks = whole_number(line, f"Line {number}: The number of tasks")
    check_size(tasks, 0)
    _read_times(lines, tasks, draft)
    for number, line in lines:
        if re.match(r"-1[,;\s]++-1\b", line):
            return
        _add_relation(number, line, draft)
    draft.notices.append('The file has no closing "-1,-1", so it may have been cut short.')


def _read_times(lines: Iterator[tuple[int, str]], tasks: int, draft: Draft) -> None:
    for task in range(1, tasks + 1):
        number, line = next(lines, (0, ""))
        if not line or _PAIR.fullmatch(line):
            raise InputError(
                f"{draft.at(number)}The file announces {count(tasks, 'task')} but gives times for {task - 1}."
            )
        draft.declare(str(task), line, number)


def _add_relation(number: int, line: str, draft: Draft) -> None:
    if not (match := _PAIR.fullmatch(line)):
        raise InputError(f'Line {number}: Expected two tasks, as in "1,2", but found {quoted(line)}.')
    earlier, later = str(int(match[1])), str(int(match[2]))
    for task in (earlier, later):
        if task not in draft.weights:
            raise InputError(f"Line {number}: There is no task {task}.")
    draft.add_arc(later, earlier)


def _note_skipped(section: str, draft: Draft) -> None:
    if section not in _HARMLESS_SECTIONS and len(draft.notices) < 10:
        draft.notices.append(f"The section {quoted(f'<{section}>')} is not used.")
