"""Share jobs among processes that end at once when their parent is stopped."""

import multiprocessing
import os
import signal
import tempfile
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, as_completed
from contextlib import contextmanager
from typing import TypeVar

from curves.errors import MachineError

Result = TypeVar("Result")


def cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, 8)  # more would cost more in memory and start-up than they save


def results_of(jobs: Sequence[Callable[[], Result]], count: int) -> Generator[Result, None, None]:
    """Each job's result as it ends. A job must write no file, for it may be killed at any time."""
    if count == 1 or len(jobs) <= 2:
        yield from (job() for job in jobs)
        return
    others = set(multiprocessing.active_children())
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        # Not forked: a copy of a process in which Typst has run waits for ever on its lost threads.
        context = multiprocessing.get_context("spawn")
        pool = ProcessPoolExecutor(min(count, len(jobs)), context, _begin, (scratch,))
        try:
            with _ctrl_c_held():
                waiting = {pool.submit(job) for job in jobs}
            for future in as_completed(waiting):
                waiting.remove(future)  # so that its files are not kept in memory
                yield future.result()
        except BrokenExecutor:
            raise MachineError(
                "a worker process was killed, most likely for want of memory. "
                "Try again with --jobs 1, or with fewer products."
            ) from None
        finally:
            for worker in set(multiprocessing.active_children()) - others:
                worker.kill()
            pool.shutdown(cancel_futures=True)


def _begin(scratch: str) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to answer
    tempfile.tempdir = scratch


@contextmanager
def _ctrl_c_held() -> Iterator[None]:
    """Workers inherit the held signal, so that one which is still starting prints no traceback."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
