"""Sharing work between the cores."""

import os
import threading
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextlib import closing
from typing import TypeVar

from threadpoolctl import threadpool_limits

from swiss_gsims.progress import Progress

#: Each thread holds a tile of sites in memory, and more threads than this mostly wait for one another.
MAX_THREADS = 8

Task = TypeVar("Task")
Result = TypeVar("Result")

_worker = threading.local()


def checkpoint() -> None:
    """Long tasks call this often, to end early once another has failed or the user has pressed Ctrl-C."""
    if hasattr(_worker, "abandoned") and _worker.abandoned.is_set():
        raise CancelledError


def thread_count() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, MAX_THREADS)


def in_threads(
    work: Callable[[Task], Result], tasks: Sequence[Task], step: str, progress: Progress
) -> list[Result]:
    """The results in the order of the tasks. An error or Ctrl-C ends them all."""
    results: list[Result] = []
    progress(step, 0, len(tasks))
    with closing(each_in_threads(work, tasks, thread_count())) as found:
        for result in found:
            results.append(result)
            progress(step, len(results), len(tasks))
    return results


def each_in_threads(
    work: Callable[[Task], Result], tasks: Sequence[Task], threads: int
) -> Generator[Result, None, None]:
    """Each result as soon as it and those before it are there."""
    abandoned = threading.Event()
    pool = ThreadPoolExecutor(threads, initializer=lambda: setattr(_worker, "abandoned", abandoned))
    with threadpool_limits(1, user_api="blas"):
        try:
            yield from pool.map(work, tasks)
        finally:
            abandoned.set()
            pool.shutdown(cancel_futures=True)
