"""A document as OWL triples, each constraint in the axiom that a person would choose."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count

from ..annotations import in_order
from ..document import Document
from ..language import (
    BOTTOM,
    AllDisjoint,
    AtLeast,
    Concept,
    Inclusion,
    Role,
    RoleInclusion,
    Theory,
    concept_order,
    converse,
    term_of,
    terms_of,
)
from ..namespaces import BARE, OWL, RDF, RDFS, XSD, is_standard_datatype
from ..rdf.descriptions import FIRST, NIL, REST, TYPE
from ..rdf.spelling import is_language_tag
from ..triples import Literal, Node, Triple
from .property_kinds import (
    BUILT_IN,
    OWL_DATATYPES,
    beyond_owl_dl,
    holds_data,
    is_data_range,
    is_reserved,
)

_SUBCLASS = RDFS + "subClassOf"


def ontology_triples(
    document: Document, source: Document | None = None
) -> tuple[list[Triple], tuple[str, ...]]:
    """The triples, and a note for each guess and each way in which they go beyond OWL 2 DL.

    The `source` of a result may tell the kind of a property where the result no longer does.
    """
    theory = document.theory
    annotations, retagged = _annotations(document)
    annotating = {predicate for _, predicate, _ in annotations}
    is_data = holds_data(document, annotating)
    if source and source is not document and not is_data.keys() >= theory.properties:
        is_data = holds_data(source, annotating) | is_data
    data = frozenset(filter(is_data.get, theory.properties))
    # Nobody else has a say on a bare name, so calling it an object property is no guess.
    unknown = {iri for iri in theory.properties - is_data.keys() if not iri.startswith(BARE)}
    guessed = unknown and unknown & _constrained(theory)
    plain = unknown - guessed
    axioms = _Axioms(theory, data)
    axioms.describe(OWL + "Ontology")
    declarations = _declarations(theory, data, plain, annotations)
    triples = [*declarations, *annotations, *axioms.write()]

    def some(terms: set[str]) -> str:
        names = sorted(map(document.names.shorten, terms))
        return ", ".join(names[:5]) + (f" and {len(names) - 5} more" if len(names) > 5 else "")

    # A plain rdf:Property is no term of OWL, so it breaks none of its rules.
    in_owl = replace(theory, properties=theory.properties - plain)
    notes = [
        f"the output is not OWL 2 DL, which does not allow {fault}: {some(terms)}"
        for fault, terms in sorted(beyond_owl_dl(in_owl, data, annotating).items())
    ]
    if guessed:
        notes.append(f"of unknown kind, and written as object properties: {some(guessed)}")
    if both := theory.properties & document.data_properties & document.object_properties:
        notes.append(f"declared as both object and data property, written as one: {some({*both})}")
    if retagged:
        notes.append(f"malformed language tags were mended or dropped on {some(retagged)}")
    return triples, tuple(notes)


def _constrained(theory: Theory) -> set[str]:
    members = (member for group in theory.disjoint_groups for member in group.members)
    return {term for each in theory.constraints for term in terms_of(each)} | {
        *map(term_of, members)
    }


def _annotations(document: Document) -> tuple[list[Triple], set[str]]:
    theory = document.theory
    terms = theory.classes | theory.properties
    terms |= {datatype for datatype in theory.datatypes if not is_standard_datatype(datatype)}
    triples: list[Triple] = []
    retagged = set()
    for term in sorted(terms.intersection(document.annotations)):
        for predicate, value, _ in in_order(document.annotations[term]):
            if not isinstance(value, Literal):
                continue
            if value.language and not is_language_tag(value.language):
                retagged.add(term)
                mended = value.language.strip().replace("_", "-")
                value = Literal(value.text, "", mended if is_language_tag(mended) else "")
            triples.append((term, predicate, value))
    return triples, retagged


def _declarations(
    theory: Theory, data: frozenset[str], plain: set[str], annotations: list[Triple]
) -> list[Triple]:
    annotating = {predicate for _, predicate, _ in annotations} - theory.properties
    datatypes = {value.datatype for _, _, value in annotations if isinstance(value, Literal)}
    kinds = {
        OWL + "AnnotationProperty": {found for found in annotating if not is_reserved(found)},
        RDFS + "Datatype": {
            datatype
            for datatype in (datatypes - {""} - theory.classes) | theory.datatypes
            if datatype not in OWL_DATATYPES and datatype != RDF + "langString"
        },
        OWL + "Class": theory.classes,
        OWL + "ObjectProperty": theory.properties - data - plain,
        RDF + "Property": plain,
        OWL + "DatatypeProperty": data,
    }
    return [
        (term, TYPE, kind) for kind, terms in kinds.items() for term in sorted(terms - BUILT_IN)
    ]


class _Axioms:
    def __init__(self, theory: Theory, data: frozenset[str]) -> None:
        self._theory = theory
        self._stated = theory.constraints
        self._data = data
        self._triples: list[Triple] = []
        self._numbers = count(1)

    def write(self) -> list[Triple]:
        inclusions = [found for found in self._stated if isinstance(found, Inclusion)]
        inclusions.sort(key=lambda c: (concept_order(c.sub), concept_order(c.sup), c.negated))
        for sub, sup, negated in inclusions:
            if axiom := self._disjointness(sub, sup) if negated else self._inclusion(sub, sup):
                self._triples.append(axiom)
        for link in sorted(found for found in self._stated if isinstance(found, RoleInclusion)):
            if axiom := self._role_inclusion(link):
                self._triples.append(axiom)
        for members in sorted(map(_in_order, self._theory.disjoint_groups), key=_group_order):
            if len(members) > 1:
                listed = self._list([self._concept(member) for member in members])
                self.describe(OWL + "AllDisjointClasses", members=listed)
        return self._triples

    def _inclusion(self, sub: Concept, sup: Concept) -> Triple | None:
        """Nothing, where the axiom of another constraint says this one too."""
        if Inclusion(sup, sub) in self._stated:
            if _definiendum_order(sup) < _definiendum_order(sub):
                return None
            return (self._concept(sub), OWL + "equivalentClass", self._concept(sup))
        if isinstance(sub, AtLeast) and sup == BOTTOM:
            name, inverted = sub.role
            if sub.n == 2:
                return (name, TYPE, OWL + ("Inverse" if inverted else "") + "FunctionalProperty")
            if sub.n == 1 and name in self._data:
                sub = AtLeast(Role(name))  # owl:Nothing is no data range.
        if isinstance(sup, AtLeast) and self._is_exact(sub, sup):
            return self._below(sub, self._restriction(sup.role, "cardinality", sup.n))
        return self._below(sub, self._concept(sup))

    def _disjointness(self, first: Concept, second: Concept) -> Triple | None:
        if isinstance(second, str):
            return (self._concept(first), OWL + "disjointWith", second)
        if is_data_range(Inclusion(first, second, True), self._theory, self._data):
            others = self.describe(RDFS + "Datatype", datatypeComplementOf=self._concept(first))
            return self._below(second, others)
        if self._is_exact(first, AtLeast(second.role, second.n - 1)):
            return None
        return self._below(first, self._restriction(second.role, "maxCardinality", second.n - 1))

    def _is_exact(self, sub: Concept, minimum: AtLeast) -> bool:
        return (
            Inclusion(sub, minimum) in self._stated
            and Inclusion(sub, AtLeast(minimum.role, minimum.n + 1), True) in self._stated
            and Inclusion(minimum, sub) not in self._stated
        )

    def _below(self, sub: Concept, sup: str) -> Triple:
        if isinstance(sub, AtLeast) and sub.n == 1:
            return (sub.role.property, RDFS + ("range" if sub.role.inverted else "domain"), sup)
        return (self._concept(sub), _SUBCLASS, sup)

    def _role_inclusion(self, link: RoleInclusion) -> Triple | None:
        sub, sup = link.sub.property, link.sup.property
        if sub == sup:
            return (sub, TYPE, OWL + "SymmetricProperty")
        if converse(link) not in self._stated:
            return (sub, RDFS + "subPropertyOf", self._role(link.sup))
        kind = "inverseOf" if link.sup.inverted else "equivalentProperty"
        return (sub, OWL + kind, sup) if sub < sup else None

    def _concept(self, concept: Concept) -> str:
        if isinstance(concept, str):
            return concept
        if concept.n > 1 or concept.role.property in self._data:
            return self._restriction(concept.role, "minCardinality", concept.n)
        role = self._role(concept.role)
        return self.describe(OWL + "Restriction", onProperty=role, someValuesFrom=OWL + "Thing")

    def _restriction(self, role: Role, kind: str, n: int) -> str:
        bound = {kind: Literal(str(n), XSD + "nonNegativeInteger")}
        return self.describe(OWL + "Restriction", onProperty=self._role(role), **bound)

    def _role(self, role: Role) -> str:
        return self.describe(None, inverseOf=role.property) if role.inverted else role.property

    def _list(self, members: Sequence[str]) -> str:
        rest = NIL
        for member in reversed(members):
            cell = self.describe(None)
            self._triples += [(cell, FIRST, member), (cell, REST, rest)]
            rest = cell
        return rest

    def describe(self, kind: str | None, **values: Node) -> str:
        """A new blank node, with its type and its values in the OWL namespace."""
        node = f"_:b{next(self._numbers)}"
        if kind:
            self._triples.append((node, TYPE, kind))
        self._triples += [(node, OWL + name, value) for name, value in values.items()]
        return node


def _definiendum_order(concept: Concept) -> tuple[int, bool, tuple[int, str, bool, int]]:
    """An equivalence is said of a name where it has one, and not of a built-in datatype."""
    order = concept_order(concept)
    return (order[0], is_reserved(order[1]), order)


def _in_order(group: AllDisjoint) -> list[Concept]:
    return sorted(group.members, key=concept_order)


def _group_order(members: list[Concept]) -> list[tuple[int, str, bool, int]]:
    return [concept_order(member) for member in members]
