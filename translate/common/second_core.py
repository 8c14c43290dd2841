"""Part of the work, done by a forked process while this one does the rest."""

import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import TypeVar

from ..errors import OntalgError

Result = TypeVar("Result")

# The name of a thread that holds no lock which reading needs, and so does not forbid a fork.
HARMLESS_THREAD = "ontalg-status"

_is_taken = False


def is_free() -> bool:
    """A fork copies one thread. With others about, as in a notebook, it could wait for ever."""
    if _is_taken or sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2:
        return False
    harmless = sum(thread.name == HARMLESS_THREAD for thread in threading.enumerate())
    try:
        return len(os.listdir("/proc/self/task")) == 1 + harmless  # noqa: PTH208
    except OSError:
        return False


@contextmanager
def meanwhile(job: Callable[[], Result]) -> Iterator[Callable[[], Result]]:
    """Start a job that has no effect but its result, and give the way to wait for that.

    If the other process cannot be had, or fails in any way, waiting does the job here. So the
    result, and any error, is the same on one core as on two.
    """
    global _is_taken
    if not is_free():
        yield job
        return
    from .processes import Process

    def wait() -> Result:
        with suppress(OntalgError):
            if copy:
                result: Result = copy.result()
                return result
        return job()

    copy, _is_taken = None, True
    try:
        with suppress(OSError):
            copy = Process(inherited=job)
        yield wait
    finally:
        _is_taken = False
        if copy:
            copy.end()
