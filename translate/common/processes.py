"""Another process that runs tasks. All that ontalg starts are of this kind.

Not multiprocessing: that would run the caller's script again, fork beside its threads, or wait for
its tasks even after Ctrl-C.
"""

import os
import pickle
import signal
import sys
import threading
import time
import warnings
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue
from typing import IO, TYPE_CHECKING, Any, TypeVar

from ..errors import LimitError, OntalgError

if TYPE_CHECKING:
    import subprocess

Result = TypeVar("Result")

# A thread that waits cannot be interrupted, so it wakes this often.
_POLL_SECONDS = 0.05


class Process:
    def __init__(self, inherited: Callable[[], object] | None = None) -> None:
        """A new interpreter, which takes pickled tasks. It ends with this one, however that ends.

        A task that is `inherited` needs no pickling: a copy of this process starts on it at once,
        and `result` waits for it. That is safe only where no other thread runs.
        """
        # Whether it has answered all that it was asked.
        self.is_free = not inherited
        self._errors: IO[bytes] | None = None
        self._system: subprocess.Popen[bytes] | _Fork
        if inherited:
            self._system = _Fork(inherited)
        else:
            import tempfile
            from subprocess import PIPE, Popen

            self._errors = tempfile.TemporaryFile()  # noqa: SIM115 (closed by `end`)
            command = [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"]
            self._system = Popen(command, stdin=PIPE, stdout=PIPE, stderr=self._errors)

    def run(self, task: Callable[[], Result], seconds: float | None = None) -> Result:
        """The task's result, error and warnings, as if it ran here; or a `TimeoutError`."""
        result: Result = self.result(pickle.dumps(task), seconds)
        return result

    def result(self, pickled_task: bytes | None = None, seconds: float | None = None) -> Any:
        replies: list[tuple[object, list[Warning]]] = []
        requests, answers = self._system.stdin, self._system.stdout
        assert answers
        self.is_free = False

        def exchange() -> None:
            with suppress(OSError, ValueError, EOFError, pickle.UnpicklingError):
                if requests:
                    pickle.dump(pickled_task, requests)
                    requests.flush()
                replies.append(pickle.load(answers))

        if seconds is None:
            exchange()
        else:
            _within(seconds, exchange)
        if not replies:
            raise LimitError(f"the engine ended without an answer: {self._last_words()}")
        self.is_free = True
        outcome, raised = replies[0]
        for warning in raised:
            warnings.warn(warning, stacklevel=2)
        if isinstance(outcome, OntalgError):
            raise outcome
        return outcome

    def is_alive(self) -> bool:
        return self._system.poll() is None

    def end(self) -> None:
        self._system.kill()
        self._system.wait()
        for stream in filter(None, (self._system.stdin, self._system.stdout, self._errors)):
            with suppress(OSError):
                stream.close()

    def _last_words(self) -> str:
        said = b""
        if self._errors and not self._errors.closed:
            self._errors.seek(0)
            said = self._errors.read().strip().rpartition(b"\n")[-1]
        return said.decode(errors="replace") or "out of memory, perhaps"


def _within(seconds: float, work: Callable[[], None]) -> None:
    deadline = time.monotonic() + seconds
    thread = threading.Thread(target=work, daemon=True)
    thread.start()
    while thread.is_alive():
        if time.monotonic() >= deadline:
            raise TimeoutError
        thread.join(_POLL_SECONDS)


class _Fork:
    """A copy of this process, with as much of `Popen` as `Process` uses."""

    stdin = None

    def __init__(self, task: Callable[[], object]) -> None:
        reading, writing = os.pipe()
        with os.fdopen(writing, "wb") as replies:
            self.stdout = os.fdopen(reading, "rb")
            with warnings.catch_warnings(action="ignore"):  # The caller knows of its threads.
                self._id = os.fork()
            if not self._id:
                try:
                    self.stdout.close()
                    _reply(task, replies)
                finally:
                    os._exit(0)

    def poll(self) -> int | None:
        # The program may have the system reap its children.
        with suppress(ChildProcessError):
            if not os.waitpid(self._id, os.WNOHANG)[0]:
                return None
        return 0

    def kill(self) -> None:
        if self.poll() is None:
            with suppress(ProcessLookupError):
                os.kill(self._id, signal.SIGKILL)

    def wait(self) -> None:
        with suppress(ChildProcessError):
            os.waitpid(self._id, 0)


def serve() -> None:
    tasks: SimpleQueue[bytes] = SimpleQueue()

    def listen() -> None:
        # The input closes with the parent. A runaway must not outlive it.
        try:
            with open(0, "rb", closefd=False) as stream:
                while True:
                    tasks.put(pickle.load(stream))
        finally:
            os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # What Ctrl-C ends is for the parent to say.
    threading.Thread(target=listen, daemon=True).start()
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # What a user's procedure prints must not mix with the replies.
    while True:
        _reply(pickle.loads(tasks.get()), replies)


def _reply(task: Callable[[], object], replies: IO[bytes]) -> None:
    with warnings.catch_warnings(record=True) as raised:
        try:
            outcome = task()
        except OntalgError as error:
            outcome = error
    # All at once, since the parent may not be reading yet.
    replies.write(pickle.dumps((outcome, [each.message for each in raised]), -1))
    replies.flush()
