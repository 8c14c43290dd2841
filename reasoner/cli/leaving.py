"""The end of the process. The system takes its memory back at once; Python and clingo would free
it piece by piece, which takes seconds after a large run."""

import atexit
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

_kept: list[object] | None = None


@contextmanager
def without_freeing() -> Iterator[None]:
    """The span of a last command, which must leave nothing for exit handlers to clean up."""
    global _kept
    _kept = []
    try:
        yield
    except SystemExit as end:
        if isinstance(end.code, int):
            atexit.register(_leave, end.code)
        raise


@contextmanager
def promptly_on_failure() -> Iterator[None]:
    """After all exit handlers. A thread that is still in DuckDB would abort Python's shutdown."""
    failures: list[int] = []
    atexit.register(lambda: _leave(failures[0]) if failures else None)
    try:
        yield
    except SystemExit as end:
        if isinstance(end.code, int) and end.code > 1:
            failures.append(end.code)
        raise


def keep(value: object) -> None:
    """Do not spend time on freeing a large value, if the process ends with this command."""
    if _kept is not None:
        _kept.append(value)


def _leave(status: int) -> None:
    for stream in filter(None, (sys.stdout, sys.stderr)):
        stream.flush()
    os._exit(status)
