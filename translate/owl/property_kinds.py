"""OWL keeps data apart from objects, and the language does not: where each term belongs."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from ..document import Document
from ..language import BOTTOM, AtLeast, Concept, Inclusion, Role, RoleInclusion, Theory
from ..namespaces import OWL, RDF, RDFS, XSD

OWL_DATATYPES = frozenset(
    {RDFS + "Literal", RDF + "PlainLiteral", RDF + "XMLLiteral", OWL + "real", OWL + "rational"}
    | {
        XSD + name
        for name in (
            *("decimal", "integer", "nonNegativeInteger", "nonPositiveInteger", "positiveInteger"),
            *("negativeInteger", "long", "int", "short", "byte", "unsignedLong", "unsignedInt"),
            *("unsignedShort", "unsignedByte", "double", "float", "string", "normalizedString"),
            *("token", "language", "Name", "NCName", "NMTOKEN", "boolean", "hexBinary"),
            *("base64Binary", "anyURI", "dateTime", "dateTimeStamp"),
        )
    }
)
BUILT_IN = frozenset(
    OWL + name
    for name in (
        *("Thing", "topObjectProperty", "bottomObjectProperty"),
        *("topDataProperty", "bottomDataProperty"),
    )
)


def is_reserved(iri: str) -> bool:
    return iri.startswith((RDF, RDFS, OWL, XSD))


def holds_data(document: Document, annotating: Collection[str]) -> dict[str, bool]:
    """Whether each property is a data property, where anything tells.

    A declaration decides; then a property's own range; then its nearest relatives.
    """
    theory = document.theory
    is_data = dict.fromkeys(document.object_properties - document.data_properties, False)
    is_data |= dict.fromkeys(document.data_properties - document.object_properties, True)
    if is_data.keys() >= theory.properties:
        return is_data
    data, objects = set(annotating), set()
    relatives = defaultdict(set)
    for constraint in theory.constraints:
        if isinstance(constraint, RoleInclusion):
            sub, sup = constraint.sub.property, constraint.sup.property
            relatives[sub].add(sup)
            relatives[sup].add(sub)
            if constraint.sup.inverted:
                objects |= {sub, sup}
            continue
        for side, other in (constraint[:2], constraint[1::-1]):
            if isinstance(side, AtLeast) and side.role.inverted:
                if other in theory.datatypes:
                    data.add(side.role.property)
                elif other != BOTTOM or side.n > 1:
                    objects.add(side.role.property)
    for group in theory.disjoint_groups:
        objects.update(_inverted(group.members))
    is_data = dict.fromkeys(objects, False) | dict.fromkeys(data, True) | is_data
    known = sorted(is_data)
    for found in known:
        for relative in sorted(relatives[found] - is_data.keys()):
            is_data[relative] = is_data[found]
            known.append(relative)
    return is_data


def _inverted(concepts: Iterable[Concept]) -> set[str]:
    return {c.role.property for c in concepts if isinstance(c, AtLeast) and c.role.inverted}


def beyond_owl_dl(
    theory: Theory, data: frozenset[str], annotating: Collection[str]
) -> dict[str, set[str]]:
    """What OWL 2 DL forbids and the theory does, each with the terms concerned."""
    faults: dict[str, set[str]] = defaultdict(set)

    def check_classes(concepts: Collection[Concept]) -> None:
        faults["the inverse of a data property"] |= _inverted(concepts) & data
        faults["a datatype in the place of a class"] |= theory.datatypes.intersection(concepts)

    for constraint in theory.constraints:
        if isinstance(constraint, RoleInclusion):
            ends = {constraint.sub.property, constraint.sup.property}
            if constraint.sup.inverted:
                faults["the inverse of a data property"] |= ends & data
            elif len(ends & data) == 1:
                faults["an inclusion between a data and an object property"] |= ends
        elif not {constraint.sub, constraint.sup} <= theory.classes and not (
            is_data_range(constraint, theory, data) or is_datatype_definition(constraint, theory)
        ):
            check_classes(constraint[:2])
    for group in theory.disjoint_groups:
        check_classes(group.members)
    terms = theory.classes | theory.properties
    faults["a reserved name as a term"] = set(filter(is_reserved, terms)) - BUILT_IN
    faults["an object property as an annotation"] = {*annotating} & (theory.properties - data)
    return {fault: terms for fault, terms in faults.items() if terms}


def is_data_range(constraint: Inclusion, theory: Theory, data: frozenset[str]) -> bool:
    sub, sup, negated = constraint
    if negated:
        sub, sup = sup, sub
    if not isinstance(sub, AtLeast) or sub != AtLeast(Role(sub.role.property, True)):
        return False
    return sub.role.property in data and (sup in theory.datatypes or sup == BOTTOM)


def is_datatype_definition(constraint: Inclusion, theory: Theory) -> bool:
    sub, sup, negated = constraint
    return (
        not negated
        and {sub, sup} <= theory.datatypes
        and Inclusion(sup, sub) in theory.constraints
        and not all(isinstance(side, str) and is_reserved(side) for side in (sub, sup))
    )
