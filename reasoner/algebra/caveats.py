"""How far an answer can be trusted. Each caveat is given only where it could bear on the answer."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from functools import cached_property
from itertools import combinations

from ..engines.rulesets import in_full_logic
from ..implementations import procedures
from ..translate.axioms import Axiom
from ..translate.common.traversal import depth_first
from ..translate.common.wording import count_of, cut_short
from ..translate.document import Document
from ..translate.language import (
    AtLeast,
    Inclusion,
    Role,
    RoleInclusion,
    Statement,
    Theory,
    term_of,
    terms_of,
)
from ..translate.logic.fragments import beyond_the_rules
from ..translate.logic.locality import bottom_module
from ..translate.terms.datatypes import KNOWN_DATATYPES, lies_within, share_no_value
from ..translate.terms.namespaces import OWL, RDF, RDFS, is_standard_datatype
from .notices import Incomplete, listed

_MOST_FORMS = 3
# Among more properties than this, it costs less to give a caveat than to rule it out.
_MOST_PAIRED = 8


class Caveats:
    """For an answer about some `terms` of a document, some `denied` questions, or all of it."""

    def __init__(
        self,
        document: Document,
        doubtful: Collection[str] = (),
        terms: Iterable[str] | None = None,
        denied: Collection[Statement] = (),
    ) -> None:
        self._document, self._theory = document, document.theory
        self._doubtful, self._denied = doubtful, denied
        self._asked = {term for question in denied for term in terms_of(question)}
        self._seeds = self._asked if denied else None if terms is None else set(terms)

    @cached_property
    def _bearing(self) -> tuple[Theory, set[Axiom]]:
        """What the answer can hang on: a part of the theory, and some inexact axioms."""
        theory, inexact = self._theory, {each.axiom for each in self._document.omissions}
        if self._seeds is None:
            return theory, inexact
        return bottom_module(theory, self._seeds, inexact)

    def causes(self) -> list[str]:
        causes = []
        if in_full_logic() and beyond_the_rules(self._theory, self._denied):
            mixed = beyond_the_rules(self._bearing[0], self._denied)
            if mixed:
                forms = cut_short(mixed, _MOST_FORMS, " and more")
                causes.append(f"the rules are not complete for {forms}")
        if doubtful := self._doubtful and self._near(self._doubtful):
            names = listed(doubtful, self._document)
            causes.append(f"counts above 1 can add up over the sub-properties of {names}")
        return [*causes, *self._of_standard_terms()]

    def _near(self, properties: Collection[str]) -> set[str]:
        if not in_full_logic():
            return set(properties)
        theory = self._bearing[0]
        below = defaultdict(list)
        for each in theory.constraints:
            if isinstance(each, RoleInclusion):
                below[each.sup.property].append(each.sub.property)
        required = {
            term_of(c.sup) for c in theory.constraints if type(c.sup) is AtLeast and not c[2]
        }
        required.update(each.role.property for each in theory.relationships)
        axioms = (*theory.background, *(each for each in self._denied if isinstance(each, Axiom)))
        required.update(term for axiom in axioms for term in terms_of(axiom))
        families = {name: set(depth_first([name], below)) for name in properties}
        return {
            name
            for name, family in families.items()
            if family & required or self._has_rivals(name, family)
        }

    def _has_rivals(self, name: str, family: set[str]) -> bool:
        """Where nothing requires a value, counts add up only over two kinds that share none."""
        if self._denied and not any(
            q[-1] is True and str not in map(type, q) for q in self._denied
        ):
            return False
        chosen = family & (self._seeds or set())
        if max(len(chosen), len(self._doubtful)) > _MOST_PAIRED:
            return len(chosen) > 1
        ends = [AtLeast(Role(p, way)) for p in sorted(chosen) for way in (False, True)]
        pairs = [
            Inclusion(e, f, True) for e, f in combinations(ends, 2) if term_of(e) != term_of(f)
        ]
        roles = [Role(name, way) for way in (False, True)]
        links = [RoleInclusion(end.role.inverse(), role) for end in ends for role in roles]
        holds = (
            procedures().implied(self._theory, [*pairs, *links]).implied if pairs else frozenset()
        )
        values = [
            {end for end in ends if RoleInclusion(end.role.inverse(), role) in holds}
            for role in roles
        ]
        return any(
            pair in holds and under.issuperset(pair[:2]) for pair in pairs for under in values
        )

    def _of_standard_terms(self) -> list[str]:
        """The standards say more of their own terms than is known here."""
        datatypes = set(filter(is_standard_datatype, self._asked))
        datatypes |= set(filter(is_standard_datatype, self._theory.datatypes if datatypes else ()))
        unknown = {
            each for pair in combinations(datatypes, 2) if _may_overlap(*pair) for each in pair
        }
        used = self._asked | self._theory.properties if self._asked else ()
        built_in = {term for term in used if term.startswith((RDF, RDFS, OWL))} - datatypes
        causes = {
            "how these datatypes overlap": unknown,
            "what RDF and OWL say of their own terms": built_in,
        }
        return [
            f"{cause} is not known here: {listed(terms, self._document)}"
            for cause, terms in causes.items()
            if terms
        ]

    def unread(self) -> int:
        """How many axioms that were not read exactly could change the answer."""
        return len(self._bearing[1]) if self._document.omissions and in_full_logic() else 0


def _may_overlap(one: str, other: str) -> bool:
    if not in_full_logic():
        return True
    is_nested = lies_within(one, other) or lies_within(other, one)
    return not (is_nested or ({one, other} <= KNOWN_DATATYPES and share_no_value(one, other)))


def notice(consequence: str, *caveats: Caveats) -> tuple[str, ...]:
    """One line, or none."""
    causes = dict.fromkeys(cause for each in caveats for cause in each.causes())
    return (Incomplete(f"{consequence}: {'; '.join(causes)}"),) if causes else ()


def as_read(unread: int) -> str:
    """The end of a verdict that rests on part of a file."""
    return f" (but {count_of(unread, 'axiom')} could not be read exactly)" if unread else ""
