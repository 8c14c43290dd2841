"""Time limits. Grounding cannot be interrupted, so it runs in a process that can be ended."""

import atexit
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import partial
from queue import Empty, SimpleQueue
from typing import ParamSpec, TypeVar

from ..translate.common.processes import Process
from .settings import current, too_late

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

# A longer call may leave much memory behind, and hardly notices the start of a new process.
_SHORT_SECONDS = 2.0
_MOST_SPARE = 2

_reusing = ContextVar("reusing", default=False)
_spare: SimpleQueue[Process] = SimpleQueue()


def before_deadline(
    function: Callable[Arguments, Result], *args: Arguments.args, **kwargs: Arguments.kwargs
) -> Result:
    """Call a function, and give up on it at the current deadline, or when interrupted."""
    deadline = current().deadline
    if deadline is None:
        return function(*args, **kwargs)
    try:
        return isolated(partial(function, *args, **kwargs), deadline - time.monotonic())
    except TimeoutError:
        raise too_late() from None


def isolated(task: Callable[[], Result], seconds: float) -> Result:
    """Run a task in another process. It is ended after this long, with `TimeoutError`."""
    started, process = time.monotonic(), _spare_process() or Process()
    try:
        return process.run(task, seconds)
    finally:
        is_short = process.is_free and time.monotonic() - started < _SHORT_SECONDS
        if is_short and _reusing.get() and _spare.qsize() < _MOST_SPARE:
            _spare.put(process)
        else:
            process.end()


@contextmanager
def reusing_processes() -> Iterator[None]:
    """For a front end that makes many short calls, and never changes its working folder."""
    token = _reusing.set(True)
    try:
        yield
    finally:
        _reusing.reset(token)


def _spare_process() -> Process | None:
    with suppress(Empty):
        while _reusing.get():
            if (process := _spare.get_nowait()).is_alive():
                return process
            process.end()
    return None


@atexit.register
def _end_spare_processes() -> None:
    with suppress(Empty):
        while True:
            _spare.get_nowait().end()
