"""The engines that run the rules."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from importlib import import_module

from ..translate.errors import InputError
from .job import Atoms, Facts, Job
from .rulesets import rule_file
from .settings import SIZE_LIMIT, current

_MODULES = {"clingo": ".grounder", "native": ".native.evaluation", "datalog": ".datalog"}
# With fewer, clingo is done before the rules are translated for the kernel.
_MANY_FACTS = 1000

_log: ContextVar[list[Job] | None] = ContextVar("log", default=None)


def run(task: str, facts: Facts, *, bounded: bool = False) -> Atoms:
    """What the rules for a task show. `bounded` applies the size limit."""
    size_limit = (current().size_limit or SIZE_LIMIT) if bounded else None
    return execute(Job((rule_file(task),), facts, size_limit=size_limit))


def engine_for(job: Job) -> str:
    engine = current().engine
    if engine == "graph":
        raise InputError("the graph engine runs no rules; use another one for this")
    if engine == "auto":
        engine = "native" if _suits_the_kernel(job) else "clingo"
    if engine == "native" and not has_kernel():
        raise InputError(
            "the native engine was not built: install ontalg again where there is a C compiler, "
            "or leave out --engine"
        )
    return engine


def execute(job: Job) -> Atoms:
    engine = engine_for(job)
    # The kernel keeps a deadline itself. The others must be ended from outside.
    if engine == "native" or current().deadline is None:
        atoms = _evaluate(engine, job)
    else:
        from .isolation import before_deadline

        atoms = before_deadline(_evaluate, engine, job)
    if (log := _log.get()) is not None:
        log.append(job)
    return atoms


@contextmanager
def logging_jobs() -> Iterator[list[Job]]:
    """Gives a list, which collects the jobs that run to their end inside the block."""
    log: list[Job] = []
    token = _log.set(log)
    try:
        yield log
    finally:
        _log.reset(token)


@cache
def has_kernel() -> bool:
    try:
        import_module(".native.kernel", __name__)
    except ImportError:
        return False
    return True


def _suits_the_kernel(job: Job) -> bool:
    if sum(map(len, job.facts.values())) < _MANY_FACTS or not has_kernel():
        return False
    from .datalog_programs import translated

    try:
        translated(job)
    except InputError:
        return False
    return True


def _evaluate(engine: str, job: Job) -> Atoms:
    atoms: Atoms = import_module(_MODULES[engine], __name__).evaluate(job)
    return atoms
