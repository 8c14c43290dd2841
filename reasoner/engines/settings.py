"""Which engine and rules are in use, and within which limits."""

import os
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace

from ..translate.errors import InputError, LimitError

ENGINES = ("auto", "clingo", "native", "datalog", "graph")
LOGICS = ("full", "core")
# Derived facts. A difference is quadratic far more often than the rest, so it gives up sooner.
SIZE_LIMIT = 20_000_000
DIFFERENCE_SIZE_LIMIT = 2_000_000


@dataclass(frozen=True)
class Settings:
    engine: str = "auto"
    ruleset: str = "default"
    time_limit: float | None = None
    deadline: float | None = None
    size_limit: int | None = None
    logic: str = "full"


_DEFAULTS = Settings()
_settings = ContextVar("settings", default=_DEFAULTS)


def current() -> Settings:
    return _settings.get()


def too_late() -> LimitError:
    return LimitError(f"stopped at the time limit of {current().time_limit:g} s")


@contextmanager
def using(
    *,
    engine: str | None = None,
    ruleset: str | os.PathLike[str] | None = None,
    time_limit: float | None = None,
    size_limit: int | None = None,
    logic: str | None = None,
) -> Iterator[None]:
    """Choose how reasoning is done inside a `with` block, in this thread.

    `engine` is "auto", "clingo", "native", "datalog" or "graph". `ruleset` is "default",
    "textbook" or a folder of edited rules. Reasoning that outlasts `time_limit` seconds from the
    start of the block, or a closure, intersection or difference that derives over `size_limit`
    facts, raises `LimitError`.
    `logic` is "full", or "core" for the papers' logic, which weakens all else as it is read.

    >>> import ontalg
    >>> with ontalg.using(engine="graph"):
    ...     ontalg.parse("A ⊑ B").implies("A ⊑ B")
    True
    """
    settings = current()
    if engine is not None:
        if engine not in ENGINES:
            raise InputError(f"unknown engine {engine!r}; choose from {', '.join(ENGINES)}")
        settings = replace(settings, engine=engine)
    if ruleset is not None:
        settings = replace(settings, ruleset=os.fspath(ruleset))
    if time_limit is not None:
        if not 0 < time_limit < 1e6:
            raise InputError(f"the time limit must be between 0 and 1e6 seconds, not {time_limit}")
        settings = replace(settings, time_limit=time_limit, deadline=time.monotonic() + time_limit)
    if size_limit is not None:
        settings = replace(settings, size_limit=size_limit)
    if logic is not None:
        if logic not in LOGICS:
            raise InputError(f"unknown logic {logic!r}; choose from {', '.join(LOGICS)}")
        settings = replace(settings, logic=logic)
    with applying(settings):
        yield


@contextmanager
def applying(settings: Settings) -> Iterator[None]:
    token = _settings.set(settings)
    try:
        yield
    finally:
        _settings.reset(token)
