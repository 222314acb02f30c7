"""The formats, and the choices that a user can make about reading a file."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from ssgviz.formats.units import DAYS_A_WEEK, HOURS_A_DAY
from ssgviz.model.errors import InputError
from ssgviz.model.numbers import Number, to_number
from ssgviz.model.wording import quoted

TABLE_FORMATS = {
    "tasks": "task list",
    "weights": "list of weights",
    "edges": "edge list",
    "matrix": "adjacency matrix",
}
FORMAT_NAMES = TABLE_FORMATS | {
    "json": "JSON",
    "literal": "Python literal",
    "arrows": "arrows and lists",
    "contest": "contest text",
    "mermaid": "Mermaid flowchart",
    "tgf": "TGF",
    "pajek": "Pajek",
    "graphml": "GraphML",
    "gexf": "GEXF",
    "gml": "GML",
    "dot": "DOT",
    "dimacs": "DIMACS",
    "alb": "assembly line (.alb)",
    "in2": "assembly line (.IN2)",
    "psplib": "PSPLIB project",
}
TASK_ROLES = ("id", "label", "weight", "predecessors", "successors")
EDGE_ROLES = ("source", "target")
NO_COLUMN = "none"


@dataclass(frozen=True)
class ReadOptions:
    """None leaves a choice to the reader. `columns` maps a role to a heading, a number or `NO_COLUMN`."""

    format: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    header: bool | None = None
    decimal_mark: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict, hash=False)
    reverse: bool = False
    default_weight: object = None
    weights_table: bytes | None = field(default=None, repr=False)
    ignore_weights: bool = False
    keep_summaries: bool = False
    hours_per_day: object = None
    days_per_week: object = None

    def __post_init__(self) -> None:
        _check_choice("format", self.format, tuple(FORMAT_NAMES))
        _check_choice("decimal mark", self.decimal_mark, (".", ","))
        for role in self.columns:
            _check_choice("column role", role, TASK_ROLES + EDGE_ROLES)
        self.working_time()

    def working_time(self) -> tuple[Number, Number]:
        """The hours in a day and the days in a week."""
        return (
            _length(self.hours_per_day, "The number of hours a day", HOURS_A_DAY, 24),
            _length(self.days_per_week, "The number of days a week", DAYS_A_WEEK, 7),
        )

    def choosing(self, choices: Mapping[str, Any]) -> "ReadOptions":
        """These options with more choices, named as a `ChoiceNeeded` names them."""
        roles = {name.removesuffix("_column"): name for name in choices if name.endswith("_column")}
        others = {name: value for name, value in choices.items() if name not in roles.values()}
        return replace(self, columns={**self.columns, **{r: choices[n] for r, n in roles.items()}}, **others)


class ChoiceNeeded(InputError):
    """A file that one option would make readable. `candidates` are pairs of an option and a value."""

    def __init__(self, reason: str, option: str, example: str, *others: tuple[str, str]) -> None:
        super().__init__(reason, option, example, *others)
        self.reason, self.option = reason, option
        self.candidates = [(option, example), *others]

    def __str__(self) -> str:
        flags = " or ".join(f"--{option.replace('_', '-')} {value}" for option, value in self.candidates[:3])
        option, example = self.candidates[0]
        keyword = f'{option}="{example}"'
        if option.endswith("_column"):
            keyword = f'columns={{"{option.removesuffix("_column")}": {example}}}'
        return f"{self.reason} For example: {flags} (in Python, {keyword})."


def located(error: InputError, place: str) -> InputError:
    """The same error, led by the part of the input that it is about."""
    if isinstance(error, ChoiceNeeded):
        return ChoiceNeeded(f"{place}: {error.reason}", *error.args[1:])
    return InputError(f"{place}: {error}")


def _length(value: object, what: str, usual: int, most: int) -> Number:
    number = usual if value is None else to_number(value, what)
    if not 1 <= number <= most:
        raise InputError(f"{what} is {number}; it must be from 1 to {most}.")
    return number


def _check_choice(what: str, choice: object, known: tuple[str, ...]) -> None:
    if choice is not None and choice not in known:
        raise InputError(
            f"There is no {what} {quoted(str(choice))}; choose {' or '.join(map(quoted, known))}."
        )
