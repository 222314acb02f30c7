"""Two queues and a cache, shared by all visitors.

Every job gets a short turn in the quick queue. One that needs longer starts again in the long queue, whose
workers run at low priority, so a hard solve delays only other hard solves. Work that many ask for at once,
as when a class opens one link, is done once.
"""

import math
import os
import threading
import time
from collections import OrderedDict, deque
from collections.abc import Callable, Hashable
from typing import Any, TypeVar
from weakref import WeakSet

from ssgviz.algorithms.running.control import Progress
from ssgviz.model.instance import Instance
from ssgviz.work.job import Job
from ssgviz.work.process import WorkerProcess

T = TypeVar("T")

_CACHE_BYTES = 150 << 20
_BYTES_AN_ELEMENT = 250  # of an instance, which a cache key keeps alive
_LARGE = 20_000  # vertices and arcs; merely reading such an instance would use up a quick turn


class Pool:
    def __init__(self, quick_seconds: float = 1.0, long_workers: int | None = None) -> None:
        self._quick_seconds = quick_seconds
        self._quick: deque[Job[Any]] = deque()
        self._long: deque[Job[Any]] = deque()
        self._outgrown: WeakSet[Job[Any]] = WeakSet()  # jobs that a quick turn did not finish
        self._changed = threading.Condition()
        self._cache: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()
        self._cached_bytes = 0
        for queue in (self._quick, *[self._long] * (long_workers or max(1, (os.cpu_count() or 1) // 4))):
            threading.Thread(target=self._serve, args=(queue,), daemon=True).start()

    def submit(self, function: Callable[..., T], *arguments: Hashable) -> Job[T]:
        """Queue `function(*arguments, control)`, unless its value is in the cache."""
        job = Job(function, arguments)
        with self._changed:
            if job.work in self._cache:
                self._cache.move_to_end(job.work)
                job.value = self._cache[job.work][0]
                job.done.set()
            else:
                self._enqueue(job, self._long if _elements(job) > _LARGE else self._quick)
        return job

    def end_if_waiting(self, job: Job[Any]) -> None:
        """Take a job out of its queue. It keeps the value that it has, such as what its quick turn found."""
        with self._changed:
            for queue in (self._quick, self._long):
                if job in queue:
                    queue.remove(job)
                    _finish(job)

    def place_in_queue(self, job: Job[Any]) -> int | None:
        with self._changed:
            return self._long.index(job) + 1 if job in self._long else None

    def _enqueue(self, job: Job[Any], queue: deque[Job[Any]]) -> None:
        with self._changed:
            queue.append(job)
            self._changed.notify_all()

    def _serve(self, queue: deque[Job[Any]]) -> None:
        quick = queue is self._quick
        worker = WorkerProcess(niceness=0 if quick else 10)
        while True:
            with self._changed:
                self._changed.wait_for(lambda: queue)
                job = queue.popleft()
                twin = next((j for j in self._outgrown if not j.done.is_set() and j.work == job.work), None)
            if quick and twin and not job.should_end():
                job.value = twin.value
                self._enqueue(job, self._long)
                continue
            if not job.should_end():
                if not quick:
                    job.progress, job.started = Progress("Starting"), time.monotonic()
                size, cut_short = worker.perform(job, self._quick_seconds if quick else math.inf)
                if cut_short and quick and not job.should_end():
                    with self._changed:
                        self._outgrown.add(job)
                        self._enqueue(job, self._long)
                    continue
                if not cut_short and job.error is None:
                    self._remember(job, size + _BYTES_AN_ELEMENT * _elements(job))
            _finish(job)

    def _remember(self, job: Job[Any], size: int) -> None:
        with self._changed:
            for twin in [other for other in (*self._quick, *self._long) if other.work == job.work]:
                twin.value = job.value
                self.end_if_waiting(twin)
            if job.work not in self._cache:
                self._cache[job.work] = job.value, size
                self._cached_bytes += size
            while self._cached_bytes > _CACHE_BYTES:
                self._cached_bytes -= self._cache.popitem(last=False)[1][1]


def _elements(job: Job[Any]) -> int:
    graphs = sum(len(a.weights) + len(a.arcs) for a in job.arguments if isinstance(a, Instance))
    files = sum(len(a) for a in job.arguments if isinstance(a, bytes))
    return graphs + files // _BYTES_AN_ELEMENT + 10


def _finish(job: Job[Any]) -> None:
    if job.value is None and job.error is None and not job.cancelled:
        job.error = "The work was stopped before it had a result."
    job.done.set()
