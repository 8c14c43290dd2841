"""Part of the work, done by a forked process while this one does the rest."""

import os
import signal
import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import TypeVar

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
    child = _fork(job) if is_free() else None
    if child is None:
        yield job
        return
    pid, pipe = child

    def wait() -> Result:
        import pickle

        try:
            with os.fdopen(pipe, "rb", closefd=False) as stream:
                result: Result = pickle.load(stream)
        except (EOFError, pickle.UnpicklingError):
            return job()
        return result

    _is_taken = True
    try:
        yield wait
    finally:
        _is_taken = False
        os.close(pipe)
        # The program may have the system reap its children.
        with suppress(ChildProcessError, ProcessLookupError):
            if os.waitpid(pid, os.WNOHANG)[0] == 0:
                os.kill(pid, signal.SIGKILL)
                os.waitpid(pid, 0)


def _fork(job: Callable[[], object]) -> tuple[int, int] | None:
    """The child's id, and the pipe from which its result can be read."""
    global _is_taken
    import pickle

    try:
        reading, writing = os.pipe()
    except OSError:
        return None
    try:
        with warnings.catch_warnings(action="ignore"):  # About the harmless thread.
            pid = os.fork()
    except OSError:
        os.close(reading)
        os.close(writing)
        return None
    if pid:
        os.close(writing)
        return pid, reading
    try:
        _is_taken = True
        os.close(reading)
        pickled = pickle.dumps(job(), pickle.HIGHEST_PROTOCOL)
        with os.fdopen(writing, "wb") as stream:
            stream.write(pickled)
    finally:
        os._exit(0)
