"""The formats, and the choices that a user can make about reading a file."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ssgviz.model.errors import InputError
from ssgviz.model.wording import quoted

TABLE_FORMATS = {
    "tasks": "task list",
    "weights": "list of weights",
    "edges": "edge list",
    "matrix": "adjacency matrix",
}
FORMAT_NAMES = TABLE_FORMATS | {
    "json": "node-link JSON",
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
    columns: Mapping[str, str] = field(default_factory=dict)
    reverse: bool = False
    default_weight: object = None
    weights_table: bytes | None = field(default=None, repr=False)
    ignore_weights: bool = False

    def __post_init__(self) -> None:
        _check_choice("format", self.format, tuple(FORMAT_NAMES))
        _check_choice("decimal mark", self.decimal_mark, (".", ","))
        for role in self.columns:
            _check_choice("column role", role, TASK_ROLES + EDGE_ROLES)


class ChoiceNeeded(InputError):
    """A file that one option would make readable. The app shows `reason` beside that option's widget."""

    def __init__(self, reason: str, option: str, example: str) -> None:
        super().__init__(reason, option, example)
        self.reason, self.option, self.example = reason, option, example

    def __str__(self) -> str:
        flag = "--" + self.option.replace("_", "-")
        keyword = f'{self.option}="{self.example}"'
        if self.option == "weight_column":
            keyword = f'columns={{"weight": {self.example}}}'
        return f"{self.reason} For example: {flag} {self.example} (in Python, {keyword})."


def _check_choice(what: str, choice: object, known: tuple[str, ...]) -> None:
    if choice is not None and choice not in known:
        raise InputError(
            f"There is no {what} {quoted(str(choice))}; choose {' or '.join(map(quoted, known))}."
        )
