"""Waiting for a worker: a brief pause, or else progress and a Stop button."""

import time
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

import streamlit as st

from ssgviz.ui.session import session
from ssgviz.ui.widgets.text import plain
from ssgviz.work.job import Job
from ssgviz.work.pool import Pool

T = TypeVar("T")

_POLL_SECONDS = 0.4
_SLICE_SECONDS = 0.02


@st.cache_resource(show_spinner=False)
def _pool() -> Pool:
    return Pool()


def request(name: str, function: Callable[..., T], *arguments: Hashable) -> Job[T]:
    """This visitor's job of that name. One with other arguments is cancelled."""
    state = session()
    state.wanted_jobs.add(name)
    job = state.jobs.get(name)
    if job is None or job.cancelled or job.work != (function, arguments):
        _cancel(name)
        job = state.jobs[name] = _pool().submit(function, *arguments)
    job.watch()
    return job


def cancel_unwanted() -> None:
    """Cancel the jobs that the run just finished did not ask for."""
    state = session()
    for name in set(state.jobs) - state.wanted_jobs:
        _cancel(name)


def _cancel(name: str) -> None:
    if job := session().jobs.pop(name, None):
        job.cancel()
        _pool().end_if_waiting(job)


def outcome(name: str, function: Callable[..., T], *arguments: Hashable, patience: float = 0.9) -> T | None:
    """The job's value; or None, after showing its progress or its refusal."""
    job = request(name, function, *arguments)
    if not _ends_within(job, patience):
        _progress(name, job)
        return None
    if job.error:
        st.warning(plain(job.error), icon=":material/block:")
    if job.stopped:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption("Stopped early: this is what had been found by then.", width="content")
            st.button("Run again", key=f"again-{name}", type="tertiary", on_click=_cancel, args=(name,))
    return job.value


def _ends_within(job: Job[Any], seconds: float) -> bool:
    deadline = time.monotonic() + seconds
    while not job.done.wait(_SLICE_SECONDS):
        if time.monotonic() > deadline:
            return False
        session()  # Streamlit gives way to newer input only where its state is read or a page is drawn.
    return True


def refused(name: str) -> bool:
    """Whether the job of that name has ended in an error."""
    return session().jobs[name].error is not None


def _stop(job: Job[Any]) -> None:
    job.stop()
    _pool().end_if_waiting(job)


@st.fragment(run_every=_POLL_SECONDS)
def _progress(name: str, job: Job[Any]) -> None:
    job.watch()
    if job.done.is_set():
        session().job_ended = True
        st.rerun()
    progress, place = job.progress, _pool().place_in_queue(job)
    doing = (
        "Stopping"
        if job.stopped
        else f"Waiting for a solver, number {place} in line"
        if place
        else progress.message
    )
    facts = [doing, f"{time.monotonic() - job.started:.0f} s"]
    facts += [
        f"{label} {value}"
        for label, value in (("best so far", progress.incumbent), ("bound", progress.bound))
        if value
    ]
    with st.container(border=True, horizontal=True, vertical_alignment="center", key=f"progress-{name}"):
        st.progress(min(1.0, progress.share or 0.0), plain(" · ".join(facts)))
        st.button("Stop", key=f"stop-{name}", icon=":material/stop:", on_click=_stop, args=(job,))
