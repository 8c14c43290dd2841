"""Time limits. Grounding cannot be interrupted, so it runs in a process that can be ended."""

import atexit
import os
import pickle
import subprocess
import sys
import tempfile
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from queue import Empty, SimpleQueue
from typing import ParamSpec, TypeVar

from ..translate.errors import LimitError, OntalgError
from .settings import current, too_late

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

# A thread that waits cannot be interrupted either, so it wakes this often.
_POLL_SECONDS = 0.05
# A longer call may leave much memory behind, and hardly notices the start of a new process.
_SHORT_SECONDS = 2.0
_MOST_IDLE = 2

_reusing = ContextVar("reusing", default=False)
_idle: "SimpleQueue[_Child]" = SimpleQueue()


def before_deadline(
    function: Callable[Arguments, Result], *args: Arguments.args, **kwargs: Arguments.kwargs
) -> Result:
    """Call a function, and give up on it at the current deadline, or when interrupted."""
    settings = current()
    if settings.deadline is None:
        return function(*args, **kwargs)
    started, child = time.monotonic(), _idle_child() or _Child()
    try:
        reply = child.ask(pickle.dumps((function, args, kwargs)), settings.deadline)
    except BaseException:
        child.end()
        raise
    is_short = reply and time.monotonic() - started < _SHORT_SECONDS
    if is_short and _reusing.get() and _idle.qsize() < _MOST_IDLE:
        _idle.put(child)
    else:
        child.end()
    if reply is None:
        raise too_late()
    answer: tuple[Result | OntalgError, list[Warning]] = pickle.loads(reply)
    outcome, raised = answer
    for warning in raised:
        warnings.warn(warning, stacklevel=2)
    if isinstance(outcome, OntalgError):
        raise outcome
    return outcome


@contextmanager
def reusing_processes() -> Iterator[None]:
    """For a front end that makes many short calls, and never changes its working folder."""
    token = _reusing.set(True)
    try:
        yield
    finally:
        _reusing.reset(token)


def _idle_child() -> "_Child | None":
    with suppress(Empty):
        while _reusing.get():
            if (child := _idle.get_nowait()).is_alive():
                return child
            child.end()
    return None


@atexit.register
def _end_idle_children() -> None:
    with suppress(Empty):
        while True:
            _idle.get_nowait().end()


class _Child:
    def __init__(self) -> None:
        self._errors = tempfile.TemporaryFile()  # noqa: SIM115 (closed by `end`)
        # Not multiprocessing: that would run the caller's script again, or fork its threads.
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._errors,
        )
        assert self._process.stdin and self._process.stdout
        self._input, self._output = self._process.stdin, self._process.stdout

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def ask(self, call: bytes, deadline: float) -> bytes | None:
        """The reply, or None if there is none by the deadline."""
        replies: list[bytes] = []

        def exchange() -> None:
            with suppress(OSError, ValueError, EOFError, pickle.UnpicklingError):
                pickle.dump(call, self._input)
                self._input.flush()
                replies.append(pickle.load(self._output))

        courier = threading.Thread(target=exchange, daemon=True)
        courier.start()
        while courier.is_alive():
            if time.monotonic() >= deadline:
                return None
            courier.join(_POLL_SECONDS)
        if not replies:
            self._errors.seek(0)
            cause = self._errors.read().decode(errors="replace").strip().rpartition("\n")[-1]
            raise LimitError(
                f"the engine ended without an answer: {cause or 'out of memory, perhaps'}"
            )
        return replies[0]

    def end(self) -> None:
        self._process.kill()
        self._process.wait()
        for stream in (self._input, self._output, self._errors):
            with suppress(OSError):
                stream.close()


def _serve() -> None:
    calls: SimpleQueue[bytes] = SimpleQueue()

    def listen() -> None:
        # The input closes with the parent, however that ends. A runaway must not outlive it.
        try:
            with open(0, "rb", closefd=False) as stream:
                while True:
                    calls.put(pickle.load(stream))
        finally:
            os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # What a user's procedure prints must not mix with the replies.
    while True:
        pickle.dump(_answer(calls.get()), replies)
        replies.flush()


def _answer(call: bytes) -> bytes:
    function, args, kwargs = pickle.loads(call)
    with warnings.catch_warnings(record=True) as raised:
        try:
            outcome = function(*args, **kwargs)
        except OntalgError as error:
            outcome = error
    return pickle.dumps((outcome, [warning.message for warning in raised]))


if __name__ == "__main__":
    _serve()
