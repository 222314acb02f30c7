"""The panel that reads an uploaded or pasted file, and shows what it understood before the graph is used."""

import hashlib
from dataclasses import replace
from pathlib import PurePath

import streamlit as st

from ssgviz.algorithms.running.control import Control
from ssgviz.formats.options import ChoiceNeeded, ReadOptions
from ssgviz.formats.reading import Reading
from ssgviz.model.errors import InputError
from ssgviz.model.instance import Instance
from ssgviz.model.limits import MAX_FILE_BYTES
from ssgviz.model.numbers import Number, number_text, to_number
from ssgviz.model.wording import count, shortened
from ssgviz.ui.browser.stage import stage
from ssgviz.ui.session import session
from ssgviz.ui.widgets import jobs
from ssgviz.ui.widgets.binding import text, toggle
from ssgviz.ui.widgets.reading_choices import ReadingChoices
from ssgviz.ui.widgets.text import plain
from ssgviz.work import uploads
from ssgviz.work.uploads import Attempt, Glimpse

_UPLOAD, _PASTE = "Upload a file", "Paste text"
_EXAMPLE = "task,weight,needs\nRequirements,3,\nDesign,4,Requirements\nBuild,8,Design"
# A short text is read at once if it can be, which spares it the wait for a worker.
_SHORT_BYTES, _SHORT_SECONDS = 20_000, 0.5
_JOB = "upload"


def import_panel(key: str, weighted: bool = True) -> Instance | None:
    """Draw the panel. Returns the instance only on the run in which "Use this graph" is pressed.

    A graph that is not `weighted` is undirected too, and has no budget.
    """
    data, name = _source(key)
    if data is None:
        st.session_state.pop(f"{key}-attempt", None)
        st.session_state.pop(f"{key}-choices", None)
        return None
    # Choices made for one file never apply to the next.
    scope = f"{key}-{hashlib.sha256(data).hexdigest()[:16]}"
    if getattr(st.session_state.get(f"{key}-choices"), "scope", None) != scope:
        st.session_state[f"{key}-choices"] = ReadingChoices(scope)
    choices: ReadingChoices = st.session_state[f"{key}-choices"]
    with st.container():
        attempt = _attempt(key, data, name, choices, weighted)
        if attempt and isinstance(attempt.outcome, Reading):
            _preview(key, attempt, attempt.outcome, weighted)
        elif attempt and isinstance(attempt.outcome, ChoiceNeeded):
            st.warning(plain(attempt.outcome.reason), icon=":material/help:")
            _candidates(attempt, choices, weighted)
            if not attempt.candidates:
                choices.keep_in_view(attempt.outcome.option)
        elif attempt:
            st.error(plain(str(attempt.outcome)), icon=":material/error:")
    reading = attempt.outcome if attempt and isinstance(attempt.outcome, Reading) else None
    # What the reader asked for stays in view; the other choices are folded away.
    with st.container():
        choices.show_asked()
    last_row = st.container(horizontal=True, vertical_alignment="bottom", gap="medium")
    with last_row:
        if choices.values.get("reverse") or (weighted and reading and reading.instance.arcs):
            toggle("Reverse the arcs", choices.binding("reverse", False))
        if choices.draft.outline:
            toggle("Keep summary rows", choices.binding("keep_summaries", False))
    with st.expander("Columns, weights and other choices"):
        choices.show_others()
    if not (attempt and attempt.glimpse and reading):
        return None
    with last_row:
        budget = _budget(reading.instance, attempt.glimpse, choices) if weighted else reading.instance.budget
        is_ready = budget is not None or not weighted
        if not st.button("Use this graph", type="primary", key=f"{scope}-use", disabled=not is_ready):
            return None
    del st.session_state[f"{key}-attempt"]
    return replace(reading.instance, budget=budget, title=reading.instance.title or PurePath(name).stem)


def _source(key: str) -> tuple[bytes | None, str]:
    way = st.radio(
        "Source", [_UPLOAD, _PASTE], key=f"{key}-way", horizontal=True, label_visibility="collapsed"
    )
    if way == _UPLOAD:
        upload = st.file_uploader(
            "A plan, edge list or matrix (CSV, xlsx), or JSON, DOT, Mermaid, GraphML and other graph files",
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


def _attempt(key: str, data: bytes, name: str, choices: ReadingChoices, weighted: bool) -> Attempt | None:
    """The reading under the current choices; or None, after showing how far it has come."""
    try:
        options = choices.options(ReadOptions(ignore_weights=not weighted))
    except InputError as error:
        return Attempt(choices.draft, error)
    files = data, choices.table
    arguments = *files, name, options
    attempt: Attempt | None
    last, attempt = st.session_state.get(f"{key}-attempt", (None, None))
    if last != arguments:
        is_short = all(len(file) < _SHORT_BYTES and not file.startswith(b"PK") for file in files if file)
        attempt = uploads.attempt(*arguments, Control().within(_SHORT_SECONDS)) if is_short else None
    if not attempt:
        job = jobs.request(_JOB, uploads.attempt, *arguments)
        attempt = job.value if job.stopped else jobs.outcome(_JOB, uploads.attempt, *arguments)
        if job.stopped and not attempt:
            st.info("Reading was stopped.", icon=":material/stop:")
        if (job.stopped or job.error) and not attempt:
            st.button("Read again", key=f"{key}-again", on_click=_forget_job)
    st.session_state[f"{key}-attempt"] = arguments, attempt
    choices.draft = attempt.draft if attempt else choices.draft
    return attempt


def _forget_job() -> None:
    session().jobs.pop(_JOB, None)


def _preview(key: str, attempt: Attempt, reading: Reading, weighted: bool) -> None:
    assert attempt.glimpse
    words, picture = st.columns([2, 3])
    with words:
        total = f", total weight {number_text(attempt.glimpse.total)}" if weighted else ""
        lines = [f"**{_size(attempt.glimpse, weighted)}**{total}. Format: {reading.format_name}."]
        if "weight" in reading.columns:
            lines.append(f"The weights come from **{_short(reading.columns['weight'])}**.")
        lines += [f"For example, {need}." for need in _needs(attempt.glimpse, weighted)[:1]]
        if not attempt.glimpse.is_drawn_whole:
            lines.append("The drawing shows only a part of it.")
        st.success("  \n".join(lines), icon=":material/check:")
        if reading.notices:
            st.info("\n\n".join(map(plain, reading.notices)), icon=":material/info:")
    if attempt.picture:
        with picture, st.container(key="file-preview"):
            stage(f"{key}-picture", attempt.picture, "As read", height="clamp(17rem, 44dvh, 32rem)")


def _candidates(attempt: Attempt, choices: ReadingChoices, weighted: bool) -> None:
    with st.container(horizontal=True):
        for number, candidate in enumerate(attempt.candidates):
            with st.container(border=True, width=300):
                lines = [f"**{plain(choices.title(candidate))}**"]
                if isinstance(result := candidate.result, Glimpse):
                    weights = ", ".join(f"{_short(name)} ({weight})" for name, weight in result.weights)
                    more = ", …" if result.vertices > len(result.weights) else ""
                    lines += [f"{_size(result, weighted)}: {weights}{more}", *_needs(result, weighted)]
                elif result:
                    lines.append(plain(result))
                st.markdown("  \n".join(lines))
                st.button(
                    "Read it this way",
                    key=f"{choices.scope}-candidate-{number}",
                    on_click=choices.accept,
                    args=(candidate,),
                )


def _size(glimpse: Glimpse, weighted: bool) -> str:
    arcs = count(glimpse.arcs, "arc" if weighted else "edge")
    return f"{count(glimpse.vertices, 'vertex', 'vertices')}, {arcs}"


def _needs(glimpse: Glimpse, weighted: bool) -> list[str]:
    return [
        f"**{_short(u)}** {'needs' if weighted else 'is joined to'} **{_short(v)}**" for u, v in glimpse.needs
    ]


def _short(name: str) -> str:
    return plain(shortened(name, 60)) or "(no name)"


def _budget(instance: Instance, glimpse: Glimpse, choices: ReadingChoices) -> Number | None:
    if instance.budget is None:
        suggested, origin = number_text(glimpse.third), "a third of the total weight"
    else:
        suggested, origin = number_text(instance.budget), "from the file"
    entered = text(
        f"Budget (suggested: {suggested}, {origin})", choices.binding("budget", suggested), width=340
    )
    try:
        return to_number(entered, "The budget")
    except InputError as error:
        st.error(plain(str(error)))
        return None
