"""The choices that a user can make about reading a file."""

from dataclasses import dataclass, field

from ssgviz.model.errors import InputError

NO_COLUMN = "none"


@dataclass(frozen=True)
class ReadOptions:
    """None leaves a choice to the reader. A column is a heading, a number from 1, or `NO_COLUMN`."""

    format: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    header: bool | None = None
    decimal_mark: str | None = None
    id_column: str | None = None
    label_column: str | None = None
    weight_column: str | None = None
    predecessors_column: str | None = None
    successors_column: str | None = None
    source_column: str | None = None
    target_column: str | None = None
    reverse: bool = False
    default_weight: object = None
    weights_table: bytes | None = field(default=None, repr=False)
    ignore_weights: bool = False


class ChoiceNeeded(InputError):
    """A file that one option would make readable. The app shows `reason` beside that option's widget."""

    def __init__(self, reason: str, option: str, example: str) -> None:
        super().__init__(reason, option, example)
        self.reason, self.option, self.example = reason, option, example

    def __str__(self) -> str:
        flag = "--" + self.option.replace("_", "-")
        return f'{self.reason} For example: {flag} {self.example}, or {self.option}="{self.example}" in load.'
