"""The part of the ontology that the data leads to, and what mashup/relevance.lp says of it."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cached_property

from ...algebra.caveats import Caveats
from ...algebra.claims import Claims
from ...engines import run
from ...engines.job import Atoms, Facts
from ...engines.predicates import predicates_of
from ...engines.rulesets import in_full_logic, lacks, rule_file
from ...engines.search import unhurried
from ...engines.settings import current
from ...engines.tracing import Atom
from ...implementations import procedures
from ...translate.axioms import Anonymous, Axiom
from ...translate.compiling.compiler import Numbering
from ...translate.compiling.nodes import member_of
from ...translate.document import Document
from ...translate.individuals import individuals_in
from ...translate.language import NO_MODEL, TOP, AtLeast, Role, Theory
from ...translate.logic.locality import bottom_module
from ...translate.notation.printer import Printer
from ...translate.terms.assertions import RESERVED, SAME_AS, TYPE
from ..constraints import Usage
from ..findings import Written
from .readings import TASK, Form, Reading, Sense

_RELEVANCE = "mashup/relevance"


def names_in(theory: Theory) -> set[str]:
    """The individuals that the data can speak of too."""
    axioms = theory.with_assertions().background if in_full_logic() else ()
    return {name for each in axioms for name in individuals_in(each) if type(name) is not Anonymous}


class Background:
    """For data with some `usage`, which has the `mentioned` names of the ontology.

    Each of `clashes` and `classes` is None where the constraints alone say it all.
    """

    def __init__(
        self, document: Document, usage: Usage, mentioned: Collection[str], written: Collection[str]
    ) -> None:
        self._document, self._usage, self._mentioned = document, usage, mentioned
        self._settings = current()
        self.clashes: Reading | None = None
        self.classes: Reading | None = None
        # The roles in use that give an edge when one follows the other.
        self.steps: list[tuple[Role, Role]] = []
        self.notes: list[str] = []
        self._miscounted: set[str] = set()
        self._module: Theory | None = None
        theory = document.theory.with_assertions()
        if in_full_logic() and (not theory.is_plain or _speaks_of_everything(theory)):
            with unhurried(self._settings):
                self._module = module = self._part_of(theory)
                if module and (module.background or _speaks_of_everything(module)):
                    self._ask(module, written)

    @property
    def axioms(self) -> frozenset[Axiom]:
        return self._module.background if self._module else frozenset()

    def caveats(self, doubtful: Collection[str]) -> list[Caveats]:
        """One, or none if the ontology has constraints only."""
        if self._module is None:
            return []
        document = replace(self._document, theory=self._module)
        return [Caveats(document, doubtful, miscounted=self._miscounted)]

    def _part_of(self, theory: Theory) -> Theory | None:
        if theory.background and not _has_model(theory):
            # Those that a class axiom leads to stay, since the constraints rest on them.
            theory = theory.without(self._document.theory.assertions)
            if not _has_model(theory):
                self.notes.append(f"{self._document.name} has no model, so no data agrees with it")
                return None
            self.notes.append(
                f"{self._document.name}: its own assertions have no model, so the data was not "
                "checked against them; `ontalg check` tells why"
            )
        seeds = {*self._usage.classes, *self._usage.properties, *self._mentioned}
        return bottom_module(theory, seeds, has_model=True)[0]

    def _ask(self, module: Theory, written: Collection[str]) -> None:
        self._numbering = Numbering([module])
        ids, usage = self._numbering.ids, self._usage
        facts = self._facts(module, _RELEVANCE)
        denied = {
            "denied_class": [(ids[c],) for c in usage.denied_classes if c in ids],
            "denied_role": [(ids[r],) for r in map(Role, usage.denied_properties) if r in ids],
        }
        found = run(_RELEVANCE, {**facts, **denied, "for_clashes": [()]})
        self.clashes = self._reading(module, found, for_clashes=True)
        pairs = (tuple(map(self._numbering.symbol, row)) for row in found["composes"])
        self.steps = [
            (first, second)
            for first, second in pairs
            if all(type(r) is Role and r.property in usage.properties for r in (first, second))
        ]
        if self.clashes and lacks(TASK):
            self.notes.append(
                f"{self._settings.ruleset} has no {TASK}.lp, so the built-in one finds the clashes "
                "through definitions and chains; edits of mashup/clashes.lp do not reach those"
            )
        if found["defines"]:
            wanted = [(ids[c],) for c in sorted(module.classes.intersection(written))]
            found = run(_RELEVANCE, {**facts, "for_class": wanted})
            self.classes = self._reading(module, found, for_clashes=False)

    def _facts(self, module: Theory, task: str) -> Facts:
        """Without `two`, the rules count no neighbours, and so never make two names one."""
        wanted = predicates_of(rule_file(task)) - {"two"}
        return self._numbering.facts([module], wanted, datatypes=True)

    def _reading(self, module: Theory, found: Atoms, for_clashes: bool) -> Reading | None:
        numbering = self._numbering
        self._miscounted.update(numbering.symbol(role).property for (role,) in found["miscounted"])
        read, contested = ({e for (e,) in found[name]} for name in ("read", "contested"))
        senses = {form: own for form, own in self._senses(found) if own}
        members = ((member_of(node), numbering.ids[node]) for node in numbering.expressions)
        named = {
            member: number
            for member, number in members
            if member is not None and (not isinstance(member, str) or self._is_mentioned(member))
        }
        # Links alone can clash, between two names of the ontology.
        if not senses and not (for_clashes and sum(isinstance(n, str) for n in named) > 1):
            return None
        facts = self._facts(module, TASK)
        numbers = ((datatype, numbering.ids[datatype]) for datatype in sorted(module.datatypes))
        return Reading(
            self._settings,
            {**facts, **{name: sorted(found[name]) for name in ("contested", "naming", "written")}},
            numbering.negation + 1,
            senses | {(SAME_AS, None, False): [Sense("link", None, of_object=True)]},
            named,
            {datatype: (n, n in contested) for datatype, n in numbers if n in read},
            {number: numbering.symbol(number) for (number,) in found["written"]},
            dict(self._axioms(module, facts)) if for_clashes else {},
        )

    def _is_mentioned(self, name: str) -> bool:
        return type(name) is not Anonymous and name in self._mentioned

    def _senses(self, found: Atoms) -> Iterator[tuple[Form, list[Sense]]]:
        ids, usage = self._numbering.ids, self._usage
        read, roles, denials = (
            {number for (number,) in found[name]} for name in ("read", "read_role", "read_denial")
        )
        for iri in usage.classes:
            yield (TYPE, iri, False), [Sense("membership", ids.get(iri))] * (ids.get(iri) in read)
        for iri in usage.denied_classes:
            number = ids.get(iri)
            yield (TYPE, iri, True), [Sense("nonmembership", number)] * (number in denials)
        for role in map(Role, {*usage.properties} - RESERVED):
            if ids.get(role) in roles:
                senses = [Sense("edge", ids[role], of_object=True)]
            else:  # Then it is no more than a class of each end.
                ends = ((ids.get(AtLeast(r)), r.inverted) for r in (role, role.inverse()))
                senses = [Sense("membership", e, not back, back) for e, back in ends if e in read]
            yield (role.property, None, False), senses
        for iri in usage.denied_properties:
            if iri == SAME_AS:
                senses = [Sense("nonmembership", None, of_object=True)] * len(found["identifies"])
            else:
                number = ids.get(Role(iri))
                senses = [Sense("nonedge", number, of_object=True)] * (number in denials)
            yield (iri, None, True), senses

    def _axioms(self, module: Theory, facts: Facts) -> Iterator[tuple[Atom, Written]]:
        claims, origins = Claims(self._numbering, module, self._printer), self._document.origins
        for predicate, rows in facts.items():
            for row in rows if predicate.startswith("stated_") else ():
                if predicate == "stated_group":
                    yield (predicate, row), Written(self._numbering.symbol(row[0]))
                    continue
                statement = claims.stated_as(claims.of(predicate, row))
                origin = origins.get(statement)
                yield (predicate, row), Written(statement, origin.axiom if origin else None)

    @cached_property
    def _printer(self) -> Printer:
        return Printer(self._document)


def _speaks_of_everything(theory: Theory) -> bool:
    return any(each[0] == TOP for each in (*theory.constraints, *theory.relationships))


def _has_model(theory: Theory) -> bool:
    return not procedures().implied(bottom_module(theory, ())[0], [NO_MODEL]).implied
