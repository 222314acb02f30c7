"""The panel that reads an uploaded or pasted file, and shows what it understood before the graph is used."""

import hashlib
from dataclasses import dataclass, replace
from pathlib import PurePath
from typing import Any

import streamlit as st

from ssgviz.formats.draft import Draft
from ssgviz.formats.options import (
    EDGE_ROLES,
    FORMAT_NAMES,
    NO_COLUMN,
    TABLE_FORMATS,
    TASK_ROLES,
    ChoiceNeeded,
    ReadOptions,
)
from ssgviz.formats.reading import Reading, read_into
from ssgviz.model.errors import InputError
from ssgviz.model.instance import Instance, display_names, graph_of, with_budget
from ssgviz.model.limits import MAX_FILE_BYTES
from ssgviz.model.numbers import number_text
from ssgviz.model.wording import count, shortened
from ssgviz.ui.widgets.text import plain

_UPLOAD, _PASTE = "Upload a file", "Paste text"
_EXAMPLE = "task,weight,needs\nRequirements,3,\nDesign,4,Requirements\nBuild,8,Design"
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


@dataclass(frozen=True)
class _Attempt:
    """One reading of one file. The draft says what could be chosen, even if the reading failed."""

    scope: str
    options: ReadOptions
    draft: Draft
    outcome: Reading | InputError


def import_panel(key: str, weighted: bool = True) -> Instance | None:
    """Draw the panel. Returns the instance only on the run in which "Use this graph" is pressed.

    A graph that is not `weighted` is undirected too, and has no budget.
    """
    data, name = _source(key)
    if data is None:
        st.session_state.pop(f"{key}-attempt", None)
        return None
    # Widget keys include the content, so choices made for one file never apply to the next.
    scope = f"{key}-{hashlib.sha256(data).hexdigest()[:16]}"
    attempt = _attempt(key, scope, data, name, weighted)
    outcome = attempt.outcome
    asked: list[str] = st.session_state.setdefault(f"{scope}-asked", [])
    with st.container():
        if isinstance(outcome, Reading):
            _preview(outcome, weighted)
        elif isinstance(outcome, ChoiceNeeded):
            st.warning(plain(outcome.reason), icon=":material/help:")
            if outcome.option not in asked:
                asked.append(outcome.option)
        else:
            st.error(plain(str(outcome)), icon=":material/error:")
    # What the reader asked for stays in view; the other choices are folded away.
    with st.container():
        for option in asked:
            _choice(option, attempt)
        if attempt.options.reverse or (weighted and isinstance(outcome, Reading) and outcome.instance.arcs):
            st.toggle("Reverse the arcs", key=f"{scope}-reverse")
    with st.expander("Columns, weights and other choices"):
        _other_choices(attempt, asked)
    if not isinstance(outcome, Reading):
        return None
    instance = _budgeted(outcome.instance, scope) if weighted else outcome.instance
    if (
        st.button("Use this graph", type="primary", key=f"{scope}-use", disabled=instance is None)
        and instance
    ):
        return replace(instance, title=instance.title or PurePath(name).stem)
    return None


def _source(key: str) -> tuple[bytes | None, str]:
    way = st.radio(
        "Source", [_UPLOAD, _PASTE], key=f"{key}-way", horizontal=True, label_visibility="collapsed"
    )
    if way == _UPLOAD:
        upload = st.file_uploader(
            "A task list, edge list or matrix (CSV, xlsx), or JSON, GraphML, GEXF, GML, DOT, DIMACS, "
            ".alb, .IN2 or .sm",
            key=f"{key}-file",
            max_upload_size=MAX_FILE_BYTES >> 20,
        )
        return (None, "") if upload is None else (upload.getvalue(), upload.name)
    text = st.text_area(
        "Cells copied from a spreadsheet, or the text of a graph file",
        key=f"{key}-text",
        placeholder=_EXAMPLE,
        height=130,
    )
    if text.strip():
        return text.encode(errors="replace"), ""
    # The text is sent when its field loses focus, and this gives people something to click.
    st.button("Preview", key=f"{key}-preview")
    return None, ""


def _attempt(key: str, scope: str, data: bytes, name: str, weighted: bool) -> _Attempt:
    """The reading under the current choices. A large file takes seconds, so the last one is kept."""
    options = replace(_options(scope), ignore_weights=not weighted)
    last: _Attempt | None = st.session_state.get(f"{key}-attempt")
    if last is not None and (last.scope, last.options) == (scope, options):
        return last
    draft = Draft()
    outcome: Reading | InputError
    try:
        with st.spinner("Reading…"):
            outcome = read_into(draft, data, name, options)
    except InputError as error:
        outcome = error.with_traceback(None)
    attempt = _Attempt(scope, options, replace(draft, weights={}, arcs=[], lines={}), outcome)
    st.session_state[f"{key}-attempt"] = attempt
    return attempt


def _options(scope: str) -> ReadOptions:
    state = st.session_state
    table = state.get(f"{scope}-weights")
    options = ReadOptions(
        format=state.get(f"{scope}-format"),
        encoding=state.get(f"{scope}-encoding"),
        sheet=state.get(f"{scope}-sheet"),
        header=state.get(f"{scope}-header"),
        decimal_mark=state.get(f"{scope}-decimal_mark"),
        reverse=state.get(f"{scope}-reverse", False),
        default_weight=state.get(f"{scope}-default_weight", "").strip() or None,
        weights_table=None if table is None else table.getvalue(),
    )
    columns = {role: state.get(_column_key(scope, options, role)) for role in _ROLE_LABELS}
    return replace(options, columns={role: name for role, name in columns.items() if name is not None})


def _column_key(scope: str, options: ReadOptions, role: str) -> str:
    """A key that changes with whatever changes the columns on offer."""
    layout = (options.format, options.encoding, options.sheet, options.header)
    return f"{scope}-{hash((layout, role == 'weight' and options.weights_table))}-{role}"


def _preview(reading: Reading, weighted: bool) -> None:
    instance = reading.instance
    names = dict(zip(instance.weights, display_names(instance), strict=True))
    graph = graph_of(instance, needs_budget=False)
    size = (
        f"{count(len(names), 'vertex', 'vertices')}, "
        f"{count(len(instance.arcs), 'arc' if weighted else 'edge')}"
    )
    total = f", total weight {graph.text(sum(graph.weights))}" if weighted else ""
    lines = [f"**{size}**{total}. Format: {reading.format_name}."]
    if "weight" in reading.columns:
        lines.append(f"The weights come from **{_short(reading.columns['weight'])}**.")
    if instance.arcs:
        u, v = instance.arcs[0]
        lines.append(
            f"For example, **{_short(names[u])}** "
            f"{'needs' if weighted else 'is joined to'} **{_short(names[v])}**."
        )
    st.success("  \n".join(lines), icon=":material/check:")
    if reading.notices:
        st.info("  \n".join(map(plain, reading.notices)), icon=":material/info:")


def _short(name: str) -> str:
    return plain(shortened(name, 60)) or "(no name)"


def _other_choices(attempt: _Attempt, asked: list[str]) -> None:
    draft = attempt.draft
    if draft.format in ("tasks", "weights"):
        roles: tuple[str, ...] = TASK_ROLES
    else:
        roles = EDGE_ROLES if draft.format == "edges" else ("weight", "label")
    offered = [f"{role}_column" for role in roles if draft.columns]
    if draft.second_table_columns and "weight_column" not in offered:
        offered.append("weight_column")
    offered += ["default_weight", "format", "decimal_mark", "sheet" if draft.sheets else "encoding"]
    if draft.format in TABLE_FORMATS or attempt.options.header is not None:
        offered.append("header")
    offered = [option for option in offered if option not in asked]
    for start in range(0, len(offered), 2):
        for column, option in zip(st.columns(2), offered[start : start + 2], strict=False):
            with column:
                _choice(option, attempt)
    st.file_uploader(
        "A second table, of ids and weights",
        key=f"{attempt.scope}-weights",
        max_upload_size=MAX_FILE_BYTES >> 20,
    )


def _choice(option: str, attempt: _Attempt) -> None:
    """The widget for one option. An empty one leaves the choice to the reader."""
    key, draft = f"{attempt.scope}-{option}", attempt.draft
    if option == "default_weight":
        st.text_input(
            "Default weight, for vertices that have none",
            key=key,
            placeholder="Type 0 or 1, say, and press Enter",
        )
    elif option == "sheet":
        st.selectbox("Sheet", draft.sheets, index=None, key=key, placeholder="Automatic")
    elif option in _FIXED_CHOICES:
        label, choices = _FIXED_CHOICES[option]
        st.selectbox(label, list(choices), None, choices.__getitem__, key=key, placeholder="Automatic")
    else:
        role = option.removesuffix("_column")
        columns = (role == "weight" and draft.second_table_columns) or draft.columns
        st.selectbox(
            _ROLE_LABELS[role],
            columns[:_MOST_COLUMNS] + ([] if role in EDGE_ROLES else [NO_COLUMN]),
            index=None,
            key=_column_key(attempt.scope, attempt.options, role),
            placeholder=f"Automatic: {draft.taken.get(role, NO_COLUMN)}"
            if draft.taken
            else "Choose a column",
        )


def _budgeted(instance: Instance, scope: str) -> Instance | None:
    if instance.budget is None:
        graph = graph_of(instance, needs_budget=False)
        suggested, origin = graph.value((sum(graph.weights) + 1) // 3), "a third of the total weight"
    else:
        suggested, origin = instance.budget, "from the file"
    text = number_text(suggested)
    entered = st.text_input(f"Budget (suggested: {text}, {origin})", text, key=f"{scope}-budget-{text}")
    try:
        return with_budget(instance, entered)
    except InputError as error:
        st.error(plain(str(error)))
        return None
