"""How far an answer can be trusted. Each caveat is given only where it could bear on the answer."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from functools import cached_property
from itertools import combinations
from math import inf

from ..engines.rulesets import in_full_logic
from ..implementations import procedures
from ..translate.axioms import Axiom, subexpressions
from ..translate.common.traversal import depth_first
from ..translate.common.wording import count_of
from ..translate.document import Document
from ..translate.individuals import ASSERTIONS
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
from ..translate.logic.fragments import Stated, Uses, beyond_the_rules
from ..translate.logic.locality import bottom_module
from ..translate.logic.nearness import distances
from ..translate.terms.datatypes import (
    INTEGER_BOUNDS,
    KNOWN_DATATYPES,
    lies_within,
    most_values,
    share_no_value,
)
from ..translate.terms.namespaces import OWL, RDF, RDFS, XSD, is_standard_datatype
from .culprits import Culprit, Wording, in_words, nearest_first
from .notices import Incomplete, listed

_BOOLEAN = XSD + "boolean"
_MOST_CAUSES = 3
# Among more properties than this, it costs less to give a caveat than to rule it out.
_MOST_PAIRED = 8


class Caveats:
    """For an answer about some `terms` of a document, some `denied` questions, or all of it.

    `asker` is the document that states the questions, if one does. `miscounted` are the properties
    whose counts in a mashup's data the background would need to know.
    """

    def __init__(
        self,
        document: Document,
        doubtful: Collection[str] = (),
        terms: Iterable[str] | None = None,
        denied: Collection[Statement] = (),
        asker: Document | None = None,
        miscounted: Collection[str] = (),
    ) -> None:
        self._miscounted = miscounted
        asks_of_data = any(isinstance(each, Axiom) and each[0] in ASSERTIONS for each in denied)
        self._document = document
        self._theory = document.theory.with_assertions() if asks_of_data else document.theory
        self._doubtful, self._denied, self._asker = doubtful, frozenset(denied), asker
        self._asked = {term for question in denied for term in terms_of(question)}
        self._seeds = self._asked.union(terms or ()) if denied or terms is not None else None

    @cached_property
    def _bearing(self) -> tuple[Theory, set[Axiom]]:
        """What the answer can hang on: a part of the theory, and some inexact axioms."""
        theory, inexact = self._theory, {each.axiom for each in self._document.omissions}
        if self._seeds is None:
            return theory, inexact
        return bottom_module(theory, self._seeds, inexact, has_model=not self._denied)

    def causes(self) -> list[str]:
        """Why the answer may be incomplete. Empty if it is exact."""
        return [*sorted({*self._obstacles.values()}), *self.other_causes()]

    def other_causes(self) -> list[str]:
        """Those for which this document has no axiom to name."""
        unnamed = [self._adding_up(name) for name in sorted(self._summed)]
        named = {*self._obstacles.values()}
        return [*(cause for cause in unnamed if cause not in named), *self._of_standard_terms()]

    def culprits(self) -> list[Culprit]:
        """The axioms and questions that the rules do not fully use, for this answer."""
        if not self._obstacles:
            return []
        near = distances(self._bearing[0], self._seeds, self._obstacles) if self._seeds else {}
        own, asked = Wording(self._document), Wording(self._asker or self._document)
        return [
            (asked if each in self._denied else own).culprit(
                each, reason, near.get(each, []), each in self._denied and not self._asker
            )
            for each, reason in self._obstacles.items()
        ]

    @cached_property
    def _obstacles(self) -> dict[Stated, str]:
        theory, denied, is_full = self._theory, self._denied, in_full_logic()
        if self._seeds is not None and is_full:
            # The part that bears on the answer costs more to find than a look at the whole.
            if not self._summed and not beyond_the_rules(theory, denied):
                return {}
            theory = self._bearing[0]
        if not self._summed and not (is_full and (denied or not theory.is_plain)):
            return {}
        uses = Uses(theory, denied)
        summing = {each: name for name in sorted(self._summed) for each in uses.counting(name)}
        summing = {each: name for each, name in summing.items() if each not in denied}
        for each in self._theory.constraints if self._summed else ():
            if type(each) is RoleInclusion and each.sup.property in self._summed:
                summing[each] = each.sup.property
        reasons = {each: self._adding_up(name) for each, name in summing.items()}
        counts = (each for name in sorted(self._miscounted) for each in uses.counting(name))
        unseen = dict.fromkeys(counts, "counts of the data beside the background")
        return unseen | (uses.obstacles if is_full else {}) | reasons

    @cached_property
    def _summed(self) -> set[str]:
        return self._near(self._doubtful) if self._doubtful else set()

    def _adding_up(self, name: str) -> str:
        name = self._document.names.shorten(name)
        return f"counts above 1 can add up over the sub-properties of {name}"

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
            "whether the ranges have enough values for the counts": self._short_of_values(),
            "which value these datatypes leave": self._down_to_one_value(),
        }
        return [
            f"{cause} is not known here: {listed(terms, self._document)}"
            for cause, terms in causes.items()
            if terms
        ]

    def _short_of_values(self) -> set[str]:
        """The properties that must have more values than their datatypes hold."""
        theory = self._theory
        if not in_full_logic() or most_values(theory.datatypes) == inf:
            return set()
        required = (c.sup for c in theory.constraints if type(c.sup) is AtLeast and not c[2])
        counts = {(each.role.property, each.n) for each in required}
        parts = (part for axiom in theory.background for part in subexpressions(axiom))
        counts.update(part[1:3] for part in parts if part[0] in ("min", "exactly"))
        ranges = defaultdict(list)
        for each in theory.constraints if any(n > 1 for _, n in counts) else ():
            if isinstance(each.sub, AtLeast) and each.sup in theory.datatypes and not each[-1]:
                ranges[each.sub.role.property].append(str(each.sup))
        short = {name for name, n in counts if n > max(1, most_values(ranges[name]))}
        return short and short & self._bearing[0].properties

    def _down_to_one_value(self) -> set[str]:
        """The datatypes that may fix a value: two that share one, or one of two that is denied."""
        theory = self._theory
        finite = theory.datatypes & INTEGER_BOUNDS.keys() if in_full_logic() else ()
        found = {d for pair in combinations(finite, 2) if most_values(pair) == 1 for d in pair}
        if _BOOLEAN in theory.datatypes and any(
            each[0] == "NegativeFact" and getattr(each[3], "datatype", None) == _BOOLEAN
            for each in theory.background
        ):
            found.add(_BOOLEAN)
        return found and found & self._bearing[0].datatypes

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
    axioms = nearest_first(culprit for each in caveats for culprit in each.culprits())
    reasons = {each.caveat.reason for each in axioms}
    others = dict.fromkeys(c for each in caveats for c in each.other_causes() if c not in reasons)
    if not axioms and not others:
        return ()
    causes = [in_words(axioms)] if axioms else []
    causes += [*others][:_MOST_CAUSES] + ["and more"] * (len(others) > _MOST_CAUSES)
    note = Incomplete(f"{consequence}: {'; '.join(causes)}")
    note.caveats = tuple(each.caveat for each in axioms)
    return (note,)


def as_read(unread: int) -> str:
    """The end of a verdict that rests on part of a file."""
    return f" (but {count_of(unread, 'axiom')} could not be read exactly)" if unread else ""
