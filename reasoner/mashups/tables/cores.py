"""Runs the tasks of a step on the cores of this machine.

Each core has a thread. Much of a task is Python, which runs on one thread at a time, so on large
inputs all threads but one pass their tasks to a helper process. The standard pool of threads
would wait for its tasks even after Ctrl-C.
"""

import os
import pickle
import threading
from collections.abc import Callable, Sequence
from contextvars import copy_context
from typing import Any, TypeVar

from ... import progress
from ...translate.common.processes import Process

Result = TypeVar("Result")

# How long an interrupted run waits for its threads, before their folder is deleted.
_PATIENCE_SECONDS = 2.0
# A result may be kept for hours, and its helpers should not be.
_UNUSED_SECONDS = 10.0


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Cores:
    def __init__(self, count: int) -> None:
        self.uses_processes = False
        self._helpers = [_Helper() for _ in range(count - 1)]
        self._in_use = threading.RLock()
        self._closing: threading.Timer | None = None

    def run(self, activity: str, tasks: Sequence[Callable[[], Result]]) -> list[Result]:
        helpers = self._helpers[: max(len(tasks) - 1, 0)]
        if not helpers:
            return [task() for task in tasks]
        if not self.uses_processes:
            return _on_threads(activity, tasks, [_call] * (1 + len(helpers)))
        with self._in_use:
            if self._closing:
                self._closing.cancel()
            try:
                results = _on_threads(activity, tasks, [_call, *(each.call for each in helpers)])
            except BaseException:
                self.close()
                raise
            self._closing = threading.Timer(_UNUSED_SECONDS, self.close)
            self._closing.daemon = True
            self._closing.start()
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
    """A process that starts when it is first needed."""

    def __init__(self) -> None:
        self._process: Process | None = None

    def call(self, task: Callable[[], Result]) -> Result:
        try:
            pickled = pickle.dumps(task)
        except (pickle.PicklingError, TypeError, AttributeError):
            return task()  # It has the caller's executor, which stays here.
        self._process = self._process or Process()
        result: Result = self._process.result(pickled)
        return result

    def end(self) -> None:
        process, self._process = self._process, None
        if process:
            process.end()
