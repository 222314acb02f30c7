"""The choices that a visitor can make about reading one file, and their widgets."""

from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from ssgviz.formats.draft import Draft
from ssgviz.formats.options import EDGE_ROLES, FORMAT_NAMES, NO_COLUMN, TABLE_FORMATS, TASK_ROLES, ReadOptions
from ssgviz.formats.units import DAYS_A_WEEK, HOURS_A_DAY
from ssgviz.model.limits import MAX_FILE_BYTES
from ssgviz.ui.widgets.binding import Binding, select, text
from ssgviz.work.uploads import Candidate

_ROLE_LABELS = {
    "id": "Ids",
    "label": "Names to show",
    "weight": "Weights",
    "predecessors": "Predecessors (what a row needs)",
    "successors": "Successors (what needs a row)",
    "source": "Source (needs the target)",
    "target": "Target",
}
_ENCODINGS = {
    "utf-8": "UTF-8",
    "cp1252": "Western European (cp1252)",
    "cp1250": "Central European (cp1250)",
    "cp1251": "Cyrillic (cp1251)",
    "cp1253": "Greek (cp1253)",
    "cp1254": "Turkish (cp1254)",
    "cp1255": "Hebrew (cp1255)",
    "cp1256": "Arabic (cp1256)",
    "cp1257": "Baltic (cp1257)",
    "gbk": "Simplified Chinese (gbk)",
    "cp950": "Traditional Chinese (cp950)",
    "cp932": "Japanese (cp932)",
    "cp949": "Korean (cp949)",
    "cp850": "DOS (cp850)",
    "mac_roman": "Classic Mac (mac_roman)",
}
_FIXED_CHOICES: dict[str, tuple[str, dict[Any, str]]] = {
    "format": ("Format", FORMAT_NAMES),
    "header": ("First row", {True: "Headings", False: "Data"}),
    "decimal_mark": ("Decimal mark", {".": "Point: 1,234.5", ",": "Comma: 1.234,5"}),
    "encoding": ("Encoding", _ENCODINGS),
}
_MOST_COLUMNS = 200
_TYPED_CHOICES = {
    "default_weight": ("Default weight, for vertices that have none", "Type 0 or 1, say, and press Enter"),
    "hours_per_day": ("Hours in a day", str(HOURS_A_DAY)),
    "days_per_week": ("Days in a week", str(DAYS_A_WEEK)),
}
# These change which columns there are.
_LAYOUT = ("format", "encoding", "sheet", "header")
_AUTOMATIC = ""


@dataclass
class ReadingChoices:
    """`values` go by the names that a `ChoiceNeeded` uses. `draft` says what there is to choose from."""

    scope: str
    values: dict[str, Any] = field(default_factory=dict)
    draft: Draft = field(default_factory=Draft)
    in_view: list[str] = field(default_factory=list)

    @property
    def table(self) -> bytes | None:
        """The second table, of weights."""
        upload = st.session_state.get(f"{self.scope}-weights")
        return None if upload is None else bytes(upload.getvalue())

    def options(self, usual: ReadOptions) -> ReadOptions:
        made = {name: value for name, value in self.values.items() if name != "budget"}
        return usual.choosing({name: value for name, value in made.items() if str(value).strip()})

    def binding(self, option: str, default: object = _AUTOMATIC) -> Binding:
        return Binding(
            f"import-{option}", self.values.get(option, default), lambda new: self._set(option, new)
        )

    def keep_in_view(self, option: str) -> None:
        if option not in self.in_view:
            self.in_view.append(option)

    def accept(self, candidate: Candidate) -> None:
        self._set(candidate.option, self._value(candidate))
        self.keep_in_view(candidate.option)

    def title(self, candidate: Candidate) -> str:
        value = self._value(candidate)
        if candidate.option in _FIXED_CHOICES:
            name = _FIXED_CHOICES[candidate.option][1].get(value, value)
            return name[0].upper() + name[1:]
        role = candidate.option.removesuffix("_column")
        return f"No {role}s" if value == NO_COLUMN else f"{_ROLE_LABELS[role].partition(' (')[0]}: {value}"

    def show_asked(self) -> None:
        """The choices that the reader asked for, or that its notices speak of."""
        if self.draft.uses_working_time:
            self.keep_in_view("hours_per_day")
            self.keep_in_view("days_per_week")
        self._show(self.in_view)

    def show_others(self) -> None:
        draft = self.draft
        roles: tuple[str, ...] = (
            EDGE_ROLES if "source" in draft.taken or draft.format == "edges" else TASK_ROLES
        )
        if roles is TASK_ROLES and "id" not in draft.taken and draft.format not in TABLE_FORMATS:
            roles = tuple(role for role in roles if role != "id")
        offered = [f"{role}_column" for role in roles if draft.columns]
        if draft.second_table_columns and "weight_column" not in offered:
            offered.append("weight_column")
        offered += ["default_weight", "format", "decimal_mark", "sheet" if draft.sheets else "encoding"]
        if draft.format in TABLE_FORMATS or "header" in self.values:
            offered.append("header")
        self._show([option for option in offered if option not in self.in_view])
        st.file_uploader(
            "A second table, of ids and weights",
            key=f"{self.scope}-weights",
            max_upload_size=MAX_FILE_BYTES >> 20,
            on_change=self.values.pop,
            args=("weight_column", None),
        )

    def _set(self, option: str, value: object) -> None:
        for name in [name for name in self.values if name.endswith("_column")]:
            # A column has one role.
            if option in _LAYOUT or (option.endswith("_column") and self.values[name] == value != NO_COLUMN):
                del self.values[name]
        self.values[option] = value

    def _columns(self, option: str) -> list[str]:
        return (option == "weight_column" and self.draft.second_table_columns) or self.draft.columns

    def _value(self, candidate: Candidate) -> str:
        """A candidate gives a column's number, and the widgets go by its name."""
        names = dict(enumerate(self._columns(candidate.option), 1))
        is_column = candidate.option.endswith("_column") and candidate.value.isdigit()
        return names.get(int(candidate.value), candidate.value) if is_column else candidate.value

    def _show(self, options: list[str]) -> None:
        for start in range(0, len(options), 2):
            for column, option in zip(st.columns(2), options[start : start + 2], strict=False):
                with column:
                    self._widget(option)

    def _widget(self, option: str) -> None:
        binding, automatic = self.binding(option), "Automatic"
        if option in _TYPED_CHOICES:
            label, placeholder = _TYPED_CHOICES[option]
            text(label, binding, placeholder=placeholder)
            return
        if option == "sheet":
            label, names = "Sheet", {name: name for name in self.draft.sheets}
        elif option in _FIXED_CHOICES:
            label, names = _FIXED_CHOICES[option]
        else:
            role = option.removesuffix("_column")
            columns = self._columns(option)[:_MOST_COLUMNS] + ([] if role in EDGE_ROLES else [NO_COLUMN])
            label, names = _ROLE_LABELS[role], {name: name for name in columns}
            if self.draft.taken and not binding.value:
                automatic = f"Automatic: {self.draft.taken.get(role, NO_COLUMN)}"
        names = {_AUTOMATIC: automatic} | names
        select(label, names | {binding.value: names.get(binding.value, str(binding.value))}, binding)
