import os
import sys
import time

import pytest

from ssgviz import InputError
from ssgviz.algorithms.running.control import Progress
from ssgviz.work.pool import Pool

PATIENCE = 60


def process_id(tag, control):
    return os.getpid(), time.time()


def until_stopped(tag, control):
    while not control.expired():
        control.report(Progress("Working", incumbent="7"))
        time.sleep(0.02)
    return "best so far"


def logged(path, seconds, control):
    with open(path, "a") as log:
        log.write("run ")
    end = time.monotonic() + seconds
    while time.monotonic() < end and not control.expired():
        time.sleep(0.02)
    return "finished" if time.monotonic() >= end else "cut short"


def start_up_facts(control):
    return "numpy" in sys.modules, sys.stdin.read()


def refuse(control):
    raise InputError("Not this one.")


def die(control):
    os._exit(1)


def finished(job):
    deadline = time.monotonic() + PATIENCE
    while not job.done.wait(0.05):
        job.watch()
        assert time.monotonic() < deadline
    return job


def wait_until(condition, *jobs):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        for job in jobs:
            job.watch()
        time.sleep(0.02)


@pytest.fixture(scope="module")
def pool():
    return Pool(quick_seconds=0.2, long_workers=1)


def test_work_runs_elsewhere_and_is_cached_within_a_bound(pool, monkeypatch):
    first = finished(pool.submit(process_id, "a")).value
    assert first[0] != os.getpid()
    assert finished(pool.submit(process_id, "a")).value == first
    monkeypatch.setattr("ssgviz.work.pool._CACHE_BYTES", 3000)
    finished(pool.submit(process_id, "b"))
    assert finished(pool.submit(process_id, "a")).value != first


def test_long_jobs_queue_and_stop_without_holding_up_quick_ones(pool):
    running, waiting = pool.submit(until_stopped, 1), pool.submit(until_stopped, 2)
    wait_until(
        lambda: pool.place_in_queue(waiting) == 1 and running.progress.incumbent == "7", running, waiting
    )
    assert finished(pool.submit(process_id, "c")).value
    assert not running.done.is_set()
    for job in (waiting, running):
        job.stop()
        pool.end_if_waiting(job)
        assert finished(job).value == "best so far"
    again = pool.submit(until_stopped, 1)
    assert not again.done.is_set(), "a result that was cut short must not be cached"
    again.cancel()


@pytest.mark.parametrize(("quick_seconds", "runs"), [(PATIENCE, 1), (0.1, 2)])
def test_work_that_a_whole_class_asks_for_is_done_once(tmp_path, quick_seconds, runs):
    pool = Pool(quick_seconds, long_workers=1)
    jobs = [pool.submit(logged, tmp_path / "log", 0.5) for _ in range(20)]
    wait_until(lambda: all(job.done.is_set() for job in jobs), *jobs)
    assert {job.value for job in jobs} == {"finished"}
    assert (tmp_path / "log").read_text() == "run " * runs


def test_a_job_that_nobody_watches_is_cancelled(pool, monkeypatch):
    monkeypatch.setattr("ssgviz.work.job._ABANDONED_AFTER_SECONDS", 0.3)
    job = pool.submit(until_stopped, 3)
    assert job.done.wait(PATIENCE)
    assert job.cancelled


def test_nothing_waits_on_a_workers_standard_input_which_would_hang_imports_on_windows(pool):
    assert finished(pool.submit(start_up_facts)).value == (True, "")


def test_refusals_and_crashes_become_messages_and_the_pool_goes_on(pool):
    assert finished(pool.submit(refuse)).error == "Not this one."
    assert "fault in ssgviz" in finished(pool.submit(die)).error
    assert finished(pool.submit(process_id, "d")).value
