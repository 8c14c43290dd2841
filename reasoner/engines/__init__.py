"""The engines that run the rules."""

from importlib import import_module

from ..translate.errors import InputError
from .job import Atoms, Facts, Job
from .rulesets import rule_file
from .settings import SIZE_LIMIT, current


def run(task: str, facts: Facts, *, bounded: bool = False) -> Atoms:
    """What the rules for a task show. `bounded` applies the size limit."""
    size_limit = (current().size_limit or SIZE_LIMIT) if bounded else None
    return execute(Job((rule_file(task),), facts, size_limit=size_limit))


def execute(job: Job) -> Atoms:
    settings = current()
    if settings.engine == "graph":
        raise InputError("the graph engine runs no rules; use clingo or datalog for this")
    if settings.deadline is None:
        return _evaluate(settings.engine, job)
    from .isolation import before_deadline

    return before_deadline(_evaluate, settings.engine, job)


def _evaluate(engine: str, job: Job) -> Atoms:
    module = import_module(".grounder" if engine == "clingo" else ".datalog", __name__)
    atoms: Atoms = module.evaluate(job)
    return atoms
