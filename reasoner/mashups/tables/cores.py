"""Runs the tasks of a step on the cores of this machine.

Each core has a thread. Much of a task is Python, which runs on one thread at a time, so on large
inputs all threads but one pass their tasks to a helper process. Neither comes from the standard
pools: those would run the caller's script again, or wait for their tasks even after Ctrl-C.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from contextvars import copy_context
from typing import Any, TypeVar

from ... import progress
from ...translate.errors import LimitError

Result = TypeVar("Result")

# How long an interrupted run waits for its threads, before their folder is deleted.
_PATIENCE_SECONDS = 2.0
# A result may be kept for hours, and its helpers should not be.
_IDLE_SECONDS = 10.0


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Cores:
    def __init__(self, count: int) -> None:
        self.uses_processes = False
        self._helpers = [_Helper() for _ in range(count - 1)]
        self._in_use = threading.RLock()
        self._idle: threading.Timer | None = None

    def run(self, activity: str, tasks: Sequence[Callable[[], Result]]) -> list[Result]:
        helpers = self._helpers[: max(len(tasks) - 1, 0)]
        if not helpers:
            return [task() for task in tasks]
        if not self.uses_processes:
            return _on_threads(activity, tasks, [_call] * (1 + len(helpers)))
        with self._in_use:
            if self._idle:
                self._idle.cancel()
            try:
                results = _on_threads(activity, tasks, [_call, *(each.call for each in helpers)])
            except BaseException:
                self.close()
                raise
            self._idle = threading.Timer(_IDLE_SECONDS, self.close)
            self._idle.daemon = True
            self._idle.start()
            return results

    def close(self) -> None:
        with self._in_use:
            for helper in self._helpers:
                helper.end()


def _call(task: Callable[[], Result]) -> Result:
    return task()


def _on_threads(
    activity: str, tasks: Sequence[Callable[[], Result]], callers: Sequence[Callable[..., Any]]
) -> list[Result]:
    waiting = list(enumerate(tasks))[::-1]
    results: dict[int, Result] = {}
    failures: dict[int, BaseException] = {}
    lock, ended = threading.Lock(), threading.Semaphore(0)

    def work(call: Callable[..., Any]) -> None:
        while True:
            with lock:
                if not waiting:
                    return
                number, task = waiting.pop()
            try:
                with progress.listening(lambda *_: None):
                    results[number] = call(task)
            except BaseException as failure:
                failures[number] = failure
            ended.release()

    threads = [
        threading.Thread(target=copy_context().run, args=[work, call], daemon=True)
        for call in callers
    ]
    try:
        for thread in threads:
            thread.start()
        for done in range(1, len(tasks) + 1):
            while not ended.acquire(timeout=0.1):
                pass
            if failures:
                break
            progress.report(activity, done, len(tasks))
    finally:
        with lock:
            waiting.clear()
        for thread in filter(threading.Thread.is_alive, threads):
            thread.join(_PATIENCE_SECONDS / len(threads))
    if failures:
        raise failures[min(failures)]
    return [results[number] for number in range(len(tasks))]


class _Helper:
    """A process that runs one task after another. It starts when it is first needed."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None

    def call(self, task: Callable[[], Result]) -> Result:
        try:
            request = pickle.dumps(task)
        except (pickle.PicklingError, TypeError, AttributeError):
            return task()  # It has the caller's executor, which stays here.
        if self._process is None:
            command = [sys.executable, "-P", "-c", f"import {__name__} as m; m.serve()"]
            self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        requests, answers = self._process.stdin, self._process.stdout
        assert requests and answers
        try:
            requests.write(request)
            requests.flush()
            outcome: Result = pickle.load(answers)
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            raise LimitError("a process of the mashup ended: out of memory, perhaps") from None
        if isinstance(outcome, Exception):
            raise outcome
        return outcome

    def end(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            process.kill()
            with suppress(OSError), process:
                pass


def serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    warnings.simplefilter("ignore")  # The caller runs the same step, and gives its warnings.
    with suppress(EOFError, BrokenPipeError):
        while True:
            task = pickle.load(sys.stdin.buffer)
            try:
                outcome = task()
            except Exception as error:
                outcome = error
            pickle.dump(outcome, sys.stdout.buffer)
            sys.stdout.buffer.flush()
    os._exit(0)
