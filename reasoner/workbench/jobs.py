"""Work that the page waits for. It tells its stage, and ends when the page hangs up.

The page hangs up on a request that a newer one replaces, and the browser on all when it closes.
"""

import ctypes
import select
import socket
import sys
import threading
import time
import traceback
from collections.abc import Callable
from typing import TypeVar

from .. import progress
from ..engines.isolation import reusing_processes
from ..engines.settings import using
from .listings import Json

Result = TypeVar("Result")

# Under a time limit clingo runs in a process of its own, which can be ended at once.
LONGEST_SECONDS = 3600
_POLL_SECONDS = 0.1


class Cancelled(BaseException):
    """What Ctrl-C is to a command, and like it no error for the library to catch."""


class Jobs:
    def __init__(self) -> None:
        self._running: dict[str, _Job] = {}

    def run(self, id: str, connection: socket.socket, work: Callable[[], Result]) -> Result:
        """Do the work in this thread. Raises `Cancelled` if the other end closes the connection."""
        job = self._running[id] = _Job(connection)
        try:
            return job.run(work)
        finally:
            self._running.pop(id, None)

    def stages(self) -> Json:
        return {id: job.stage for id, job in self._running.copy().items()}


class _Job:
    def __init__(self, connection: socket.socket) -> None:
        self.stage: Json = {"activity": None, "done": None, "total": None}
        self._connection, self._thread = connection, threading.get_ident()
        self._lock = threading.Lock()
        self._working, self._cancelled = True, False

    def run(self, work: Callable[[], Result]) -> Result:
        with progress.listening(self._note), reusing_processes(), using(time_limit=LONGEST_SECONDS):
            try:
                threading.Thread(target=self._watch, daemon=True).start()
                return work()
            finally:
                with self._lock:
                    self._working = False

    def _note(self, activity: str, done: int | None, total: int | None) -> None:
        # A finaliser or a library's own code may have swallowed the interruption.
        if self._cancelled:
            raise Cancelled
        self.stage = {"activity": activity.strip(), "done": done, "total": total}

    def _watch(self) -> None:
        while self._working and not self._cancelled:
            time.sleep(_POLL_SECONDS)
            with self._lock:
                if self._working and _is_closed(self._connection) and not _imports(self._thread):
                    self._cancelled = True
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(
                        ctypes.c_ulong(self._thread), ctypes.py_object(Cancelled)
                    )


def _is_closed(connection: socket.socket) -> bool:
    try:
        readable, _, _ = select.select([connection], [], [], 0)
        return bool(readable) and not connection.recv(1, socket.MSG_PEEK)
    except OSError:
        return True


def _imports(thread: int) -> bool:
    """A compiled module whose import was interrupted may refuse to load again."""
    frames = traceback.walk_stack(sys._current_frames()[thread])  # noqa: SLF001
    return any(frame.f_code.co_name == "_find_and_load" for frame, _ in frames)
