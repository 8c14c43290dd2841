"""Runs a user's rules on an ontology, and adds the constraints that they derive.

They run apart from the built-in rules, so that no predicate of theirs can collide with ours, and
so that every command and engine sees the same extended ontology.
"""

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from .. import progress
from ..algebra.grounded import Grounded
from ..algebra.proofs import ByRule
from ..engines import execute
from ..engines.job import Atoms, Job, Row
from ..engines.rulesets import BUILT_IN, in_full_logic
from ..engines.settings import current, using
from ..engines.statements import firings
from ..engines.syntax import Mention, survey
from ..engines.tracing import Atom, Firing, is_record
from ..translate.common.wording import count_of
from ..translate.compiling.compiler import Symbol
from ..translate.document import Document, Origin, merge
from ..translate.errors import InputError, place
from ..translate.language import (
    BOTTOM,
    TOP,
    AllDisjoint,
    AtLeast,
    DisjointRoles,
    Inclusion,
    Relationship,
    Role,
    RoleInclusion,
    Statement,
    Theory,
    canonical,
    says_nothing,
    term_of,
    terms_of,
)
from ..translate.logic.lines import constraint_order
from ..translate.notation.parser import parse_symbol
from ..translate.notation.printer import Printer
from ..translate.terms.names import LocatedText
from ..translate.terms.namespaces import is_standard_datatype
from .interface import interface_facts
from .premises import atom_text, premises

TIME_LIMIT = 60.0

_ADDITIONS = {
    "add_subclass": 2,
    "add_disjoint": 2,
    "add_subproperty": 2,
    "add_empty": 1,
    "add_relationship": 3,
    "add_disjoint_properties": 2,
}
# Rules that were written before these were offered may have predicates of their own by the name.
_YIELDING = {
    "relationship",
    "stated_relationship",
    "stated_disjoint_properties",
    "unread_axiom",
    "unread_part",
    "unread_operand",
}
_RELATIONS = ("subclass", "disjoint", "subproperty")
_TERM_ARGUMENTS = {
    *((name, 0) for name in ("class", "property", "label", "empty", "add_empty")),
    *(
        (f"{kind}{name}", i)
        for kind in ("", "stated_", "add_")
        for name in _RELATIONS
        for i in (0, 1)
    ),
    *((f"{kind}relationship", i) for kind in ("", "stated_", "add_") for i in range(3)),
    *((f"{kind}_disjoint_properties", i) for kind in ("stated", "add") for i in (0, 1)),
    *(("inverse", 0), ("inverse", 1), ("at_least", 0), ("at_least", 2)),
}


class Extension(NamedTuple):
    grounded: Grounded
    # The atoms that the user's own #show lines ask for.
    shown: tuple[str, ...]


def extend(
    ontology: Grounded,
    paths: Iterable[str | os.PathLike[str]] | str | os.PathLike[str],
    company: Sequence[Grounded] = (),
) -> Extension:
    """The rules may also name the terms of the `company`: the other operands of a command."""
    files = tuple(map(Path, [paths] if isinstance(paths, str | os.PathLike) else paths))
    settings = current()
    progress.report(f"Running {', '.join(map(str, files))}")
    with using(
        engine="auto" if settings.engine == "graph" else None,
        time_limit=None if settings.deadline else TIME_LIMIT,
    ):
        everything = merge([each.document for each in (ontology, *company)], ontology.document.name)
        return RuleRun(files, everything).on(ontology) if files else Extension(ontology, ())


class RuleRun:
    """Some rule files, with their strings resolved among the terms of `everything`."""

    def __init__(self, files: tuple[Path, ...], everything: Document) -> None:
        self._files = files
        self._everything = everything
        self._printer = Printer(everything)
        self._predicates, mentions, self._derived, numbers = survey(files)
        self._own = _YIELDING & self._derived.keys()
        self._predicates -= self._own
        self._named = dict(self._resolve(mentions))
        self._counts = sorted(n for *at, n in numbers if at == ["at_least", 1] and n > 1)

    def _resolve(self, mentions: list[Mention]) -> Iterator[tuple[str, Symbol]]:
        """The strings that are terms. Only where a term must stand is any other one an error."""
        labels = {m.text for m in mentions if (m.predicate, m.position) == ("label", 1)}
        for text, at, predicate, position in mentions:
            if (predicate, position) in _TERM_ARGUMENTS and predicate not in self._own:
                yield text, parse_symbol(LocatedText.at(text, at), self._everything)
            elif text not in labels:
                with suppress(InputError):
                    yield text, parse_symbol(text, self._everything, exactly=True)

    def on(self, ontology: Grounded) -> Extension:
        document = ontology.document
        terms = document.theory.classes | document.theory.properties | document.theory.datatypes
        named = [symbol for symbol in self._named.values() if term_of(symbol) in terms]
        roles = [Role(iri, way) for iri in document.theory.properties for way in (False, True)]
        named += (AtLeast(role, n) for n in self._counts for role in roles)
        renamed = {text: self._printer.symbol(symbol) for text, symbol in self._named.items()}
        added: dict[Statement | AllDisjoint, Origin] = {}
        while True:
            facts = interface_facts(document, self._printer, self._predicates, named)
            job = Job(
                (*self._files, BUILT_IN / "interface.lp"),
                facts,
                renamed,
                frozenset(_ADDITIONS).union(facts, self._derived),
            )
            atoms = execute(job)
            known = document.theory.listed()
            derived = {c: at for c, at in self._additions(job, atoms) if c not in known}
            own = {
                constraint: origin
                for constraint, origin in derived.items()
                if all(term in terms or is_standard_datatype(term) for term in terms_of(constraint))
            }
            if not own:
                break
            added.update(own.items())
            document = _with(document, added)
        files = ", ".join(map(str, self._files))
        notes, shown = [*self._slips()], _shown(atoms)
        if added:
            notes.append(f"{files} added {count_of(len(added), 'constraint')} to {document.name}")
        elif not shown and not derived:
            notes.append(f"{files} added nothing to {document.name}, and showed nothing")
        if derived:
            example = self._printer.constraint(min(derived, key=constraint_order))
            notes.append(
                f"{files}: skipped {count_of(len(derived), 'constraint')} on terms that "
                f"{document.name} lacks, such as {example}; to bridge files, unite them first"
            )
        grounds = _with(ontology.faithful_grounds(), added)
        return Extension(Grounded(document, [*ontology.notes, *notes], grounds), shown)

    def _slips(self) -> Iterator[str]:
        for name, at in self._derived.items():
            if (
                meant := f"add_{name.removeprefix('stated_')}"
            ) in _ADDITIONS and name not in self._own:
                yield f"{at}: deriving {name} does not change the ontology; {meant} does"
            elif name.startswith("add_") and name not in _ADDITIONS:
                yield f"{at}: {name} adds nothing; use one of {', '.join(_ADDITIONS)}"

    def _additions(self, job: Job, atoms: Atoms) -> Iterator[tuple[Statement, Origin]]:
        fired: dict[Atom, Firing] = {}
        for firing in firings(job, atoms):
            fired.setdefault(firing.conclusion, firing)
        origins = {
            atom: ByRule.at(firing.file, firing.line, partial(premises, atom, fired))
            for atom, firing in fired.items()
            if atom[0] in _ADDITIONS
        }
        for predicate, arity in _ADDITIONS.items():
            for row in sorted(atoms[predicate], key=repr):
                origin = origins.get((predicate, row)) or Origin(str(self._files[0]))
                if len(row) == arity:
                    constraint = self._constraint(predicate, row, place(origin.source, origin.line))
                    if not says_nothing(constraint):
                        yield canonical(constraint), origin
        for each in origins:
            if len(each[1]) != _ADDITIONS[each[0]]:
                at = place(*origins[each][:2])
                raise InputError(
                    f"{at}: {each[0]} takes {count_of(_ADDITIONS[each[0]], 'argument')}"
                )

    def _constraint(self, predicate: str, row: Row, at: str) -> Statement:
        if any(type(value) is not str for value in row):
            raise InputError(
                f'{at}: {atom_text(predicate, row)} needs terms in double quotes, such as "A"'
            )
        sides = [
            TOP if value == "⊤" else parse_symbol(LocatedText.at(value, at), self._everything)
            for value in row
        ]
        theory = self._everything.theory
        roles = [Role(s) if isinstance(s, str) and s in theory.properties else s for s in sides]
        if predicate in ("add_relationship", "add_disjoint_properties") and not in_full_logic():
            raise InputError(f"{at}: {predicate} needs the full logic")
        if predicate == "add_relationship":
            subject, role, filler = sides[0], roles[1], sides[2]
            if (
                isinstance(subject, Role)
                or not isinstance(role, Role)
                or not isinstance(filler, str)
            ):
                raise InputError(
                    f"{at}: {atom_text(predicate, row)} needs a concept, a property and a class"
                )
            if filler == TOP:
                return Inclusion(subject, AtLeast(role))
            return (
                Inclusion(subject, BOTTOM)
                if filler == BOTTOM
                else Relationship(subject, role, filler)
            )
        if predicate in ("add_subproperty", "add_disjoint_properties"):
            if isinstance(roles[0], Role) and isinstance(roles[1], Role):
                kind = RoleInclusion if predicate == "add_subproperty" else DisjointRoles
                return kind(roles[0], roles[1])
            raise InputError(f"{at}: {atom_text(predicate, row)} needs two properties")
        sub, sup = (*sides, BOTTOM)[:2]
        if isinstance(sub, Role) or isinstance(sup, Role):
            raise InputError(
                f'{at}: {atom_text(predicate, row)} needs concepts; for a property, write "∃p"'
            )
        return Inclusion(sub, sup, predicate == "add_disjoint")


def _with(document: Document, added: dict[Statement | AllDisjoint, Origin]) -> Document:
    theory = document.theory | Theory.of(added)
    return replace(document, theory=theory, origins={**added, **document.origins})


def _shown(atoms: Atoms) -> tuple[str, ...]:
    own = (name for name in atoms if name not in _ADDITIONS and not is_record(name))
    return tuple(sorted(atom_text(name, row) for name in own for row in atoms[name]))
