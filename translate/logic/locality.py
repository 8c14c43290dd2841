"""The part of an ontology that can bear on some terms: their module, by syntactic locality.

Give every term outside a module one extreme meaning, nothing (⊥) or everything (⊤). An axiom is
local if it then holds by its form alone. Any model of the other axioms so becomes a model of all,
with the module's terms as they were. Hence the module implies all that the whole says of them.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import Any

from ..axioms import BOTTOM_PROPERTIES, CHARACTERISTICS, NEVER_TERMS, Axiom, terms_in
from ..individuals import ASSERTIONS, individuals_in
from ..language import (
    AllDisjoint,
    Inclusion,
    Relationship,
    RoleInclusion,
    Statement,
    Theory,
    term_of,
)
from ..terms.namespaces import NOTHING, THING, is_standard_datatype
from .background import axiom_of, inclusions_of, is_usual_definition

_EQUATIONS = ("EquivalentTo", "EquivalentProperties", "InverseOf")
_HOLD_OF_EVERY_PAIR = ("Transitive", "Reflexive", "Symmetric")


def bottom_module(
    theory: Theory, seeds: Iterable[str], others: Collection[Axiom] = (), has_model: bool = False
) -> tuple[Theory, set[Axiom]]:
    """All that bears on what is above the seeds: of a theory, and of some `others` beside it.

    Any assertion may leave it without a model. If it `has_model`, only those that the module leads
    to bear on it.
    """
    # Most lines matter just when their subject does.
    of_subject: defaultdict[str, list[Any]] = defaultdict(list)
    rest: list[Statement] = [*theory.disjoint_roles, *theory.background]
    for line in (*theory.constraints, *theory.relationships):
        if type(line) is Inclusion and line.negated:
            rest.append(line)
        else:
            of_subject[line[0] if type(line[0]) is str else term_of(line[0])].append(line)
    by_axiom = {axiom_of(statement): statement for statement in rest}
    search = _Search([*by_axiom, *others], {*seeds, *theory.datatypes}, False, has_model)
    lines: list[Any] = []
    for term in search.reached:
        search.examine(search.naming.pop(term, ()))
        for line in of_subject.pop(term, ()):
            lines.append(line)
            search.add(map(term_of, line[1 : 3 if type(line) is Relationship else 2]))
    lines += (by_axiom[axiom] for axiom in search.found if axiom in by_axiom)
    groups = (
        frozenset(member for member in group.members if term_of(member) in search.terms)
        for group in theory.disjoint_groups
    )
    return (
        Theory(
            theory.classes & search.terms,
            theory.properties & search.terms,
            theory.datatypes,
            frozenset(line for line in lines if type(line) in (Inclusion, RoleInclusion)),
            frozenset(AllDisjoint(members) for members in groups if len(members) > 1),
            theory.relationships.intersection(lines),
            theory.disjoint_roles.intersection(lines),
            theory.background.intersection(lines),
        ),
        search.found.intersection(others),
    )


def star_module(theory: Theory, seeds: Collection[str]) -> Theory:
    """The ⊥-module of the ⊤-module of the ⊥-module, and so on until nothing more goes."""
    while True:
        theory = bottom_module(theory, seeds, has_model=True)[0]
        statements: list[Statement | AllDisjoint] = [*theory.constraints, *theory.disjoint_groups]
        statements += (*theory.relationships, *theory.disjoint_roles, *theory.background)
        by_axiom = {axiom_of(statement): statement for statement in statements}
        search = _Search(by_axiom, {*seeds, *theory.datatypes}, outside=True)
        for term in search.reached:
            search.examine(search.naming.pop(term, ()))
        if len(search.found) == len(by_axiom):
            return theory
        vocabulary = replace(
            theory.vocabulary(),
            classes=theory.classes & search.terms,
            properties=theory.properties & search.terms,
        )
        theory = vocabulary.with_constraints(by_axiom[axiom] for axiom in search.found)


class _Search:
    """A module as it grows. `outside` is what a term outside it holds: everything, or nothing."""

    def __init__(
        self, axioms: Collection[Axiom], seeds: set[str], outside: bool, has_model: bool = False
    ) -> None:
        self._outside = outside
        self._named = {axiom: [term for _, term in terms_in(axiom)] for axiom in axioms}
        self._usual = set() if outside else {*filter(is_usual_definition, axioms)}
        # These wait until the module names one of their individuals.
        self._waiting = {axiom for axiom in axioms if has_model and axiom[0] in ASSERTIONS}
        for axiom in self._named.keys() - self._usual if self._waiting else ():
            self._named[axiom] += individuals_in(axiom)
        self.naming = defaultdict(list)
        for axiom, its_terms in self._named.items():
            for term in its_terms:
                self.naming[term].append(axiom)
        self.terms = {*seeds, *NEVER_TERMS, *filter(is_standard_datatype, self.naming)}
        # The same terms, as a list that grows while it is walked.
        self.reached = list(self.terms)
        self.found: set[Axiom] = set()
        self.examine(axioms)

    def add(self, terms: Iterable[str]) -> None:
        for term in terms:
            if term not in self.terms:
                self.terms.add(term)
                self.reached.append(term)

    def examine(self, axioms: Iterable[Axiom]) -> None:
        for axiom in axioms:
            if axiom not in self.found and not self._is_local(axiom):
                self.found.add(axiom)
                self.add(self._named[axiom])

    def _is_local(self, axiom: Axiom) -> bool:
        if axiom in self._usual:
            name, *parts = self._named[axiom]
            return name not in self.terms and not self.terms.issuperset(parts)
        keyword = axiom[0]
        if keyword in ASSERTIONS:
            return axiom in self._waiting and self.terms.isdisjoint(individuals_in(axiom))
        if keyword in _EQUATIONS:
            first, *others = map(self._extent, axiom[1:])
            return first is not None and others.count(first) == len(others)
        if keyword in ("DisjointWith", "DisjointProperties"):
            return sum(self._extent(each) is not False for each in axiom[1:]) < 2
        if keyword == "DisjointUnionOf":
            return all(self._extent(each) is False for each in axiom[1:])
        if keyword in (*CHARACTERISTICS, "HasKey"):
            if extent := self._extent(axiom[1]):
                return keyword in _HOLD_OF_EVERY_PAIR
            return extent is False and keyword != "Reflexive"
        inclusions = [axiom[1:]] if keyword == "SubPropertyOf" else inclusions_of(axiom)
        return bool(inclusions) and all(
            self._extent(sub) is False or self._extent(sup) is True for sub, sup in inclusions
        )

    def _extent(self, expression: Any) -> bool | None:
        """True for everything, False for nothing, and None if the module's terms decide."""
        if type(expression) is not tuple:
            if expression not in self.terms:
                return self._outside
            return _FIXED.get(expression)
        word = expression[0]
        if word in ("and", "some", "chain", "inverse"):
            return _meet([*map(self._extent, expression[1:])])
        if word == "or":
            return _not(_meet([_not(self._extent(each)) for each in expression[1:]]))
        if word == "not":
            return _not(self._extent(expression[1]))
        if word == "only":
            return _not(self._extent(("some", expression[1], ("not", expression[2]))))
        if word in ("min", "max", "exactly"):
            _, property, count, filler = expression
            some = self._extent(("some", property, filler))
            at_least = [
                True if n == 0 else some if n == 1 else some and None for n in (count, count + 1)
            ]
            bounds = {"min": at_least[:1], "max": [_not(at_least[1])]}
            return _meet(bounds.get(word, bounds["min"] + bounds["max"]))
        return self._extent(expression[1]) if word in ("value", "Self") else None


_FIXED = {THING: True, NOTHING: False, **dict.fromkeys(BOTTOM_PROPERTIES, False)}


def _meet(extents: list[bool | None]) -> bool | None:
    return False if False in extents else None if None in extents else True


def _not(extent: bool | None) -> bool | None:
    return None if extent is None else not extent
