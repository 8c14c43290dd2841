"""A job as the engines that know only Datalog take it."""

import warnings
from collections.abc import Collection
from functools import lru_cache
from pathlib import Path

from .datalog_plan import strata
from .datalog_rules import Predicate, Program, Rule, is_auxiliary, translate
from .job import Job, Row, Watch
from .messages import RuleWarning
from .statements import program
from .syntax import edition


def translated(job: Job) -> tuple[Program, list[list[Rule]]]:
    """Its rules, and their strata."""
    renamed = tuple(job.renamed.items())
    return _translate_once(job.files, renamed, job.traced, job.watch, edition(job.files))


@lru_cache(maxsize=64)
def _translate_once(
    files: tuple[Path, ...],
    renamed: tuple[tuple[str, str], ...],
    traced: frozenset[str],
    watch: Watch | None,
    _edition: object,
) -> tuple[Program, list[list[Rule]]]:
    rules = translate(program(Job(files, {}, dict(renamed), traced, watch=watch)))
    return rules, strata(rules)


def given_facts(job: Job, rules: Program) -> dict[Predicate, Collection[Row]]:
    """As clingo does, this warns of a predicate that is neither given, derived nor declared."""
    given = {(name, len(next(iter(rows)))): rows for name, rows in job.facts.items() if rows}
    defined = rules.declared.union(given, (rule.head.predicate for rule in rules.rules))
    doubts = (
        f"{rule.place}: atom does not occur in any rule head: {atom.name}/{len(atom.terms)}"
        for rule in rules.rules
        for atom in rule.atoms
        if atom.predicate not in defined and not is_auxiliary(atom.predicate)
    )
    for doubt in dict.fromkeys(doubts):
        warnings.warn(doubt, RuleWarning, stacklevel=2)
    return given
