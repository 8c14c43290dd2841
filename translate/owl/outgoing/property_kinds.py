"""OWL keeps data apart from objects, and the language does not: where each term belongs."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from ...axioms import ANY_LITERAL
from ...document import Document
from ...language import BOTTOM, AtLeast, Concept, DisjointRoles, RoleInclusion, Theory
from ...terms.namespaces import OWL, RDF, RDFS, THING, XSD
from ...terms.triples import Literal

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


def holds_data(document: Document) -> dict[str, bool]:
    """Whether each property is a data property, where anything tells.

    A declaration decides; then a property's own range; then its values; then its nearest relatives.
    """
    theory = document.theory
    is_data = dict.fromkeys(document.object_properties - document.data_properties, False)
    is_data |= dict.fromkeys(document.data_properties - document.object_properties, True)
    if is_data.keys() >= theory.properties:
        return is_data
    told = [
        found
        for axiom in (*theory.background, *theory.assertions, *document.carried)
        for found in _told_by_values(axiom, theory)
    ]
    told += (
        (role.property, filler in theory.datatypes) for _, role, filler in theory.relationships
    )
    data, objects = set(), set()
    relatives = defaultdict(set)
    for constraint in (*theory.constraints, *theory.disjoint_roles):
        if isinstance(constraint, RoleInclusion | DisjointRoles):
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
    by_range = dict.fromkeys(objects, False) | dict.fromkeys(data, True)
    is_data = dict(sorted(told)) | by_range | is_data
    known = sorted(is_data)
    for found in known:
        for relative in sorted(relatives[found] - is_data.keys()):
            is_data[relative] = is_data[found]
            known.append(relative)
    return is_data


def _inverted(concepts: Iterable[Concept]) -> set[str]:
    return {c.role.property for c in concepts if isinstance(c, AtLeast) and c.role.inverted}


def _told_by_values(expression: Any, theory: Theory) -> Iterator[tuple[str, bool]]:
    """Each property to which an axiom gives a value or a filler, and whether that is data."""
    match expression:
        case ("Rule" | "Malformed", *_):
            return
        case ("Fact" | "NegativeFact", _, str(name), value) | ("value", str(name), value):
            yield name, isinstance(value, Literal)
        case ("some" | "only" | "Range" | "min" | "max" | "exactly", str(name), *_, filler):
            if filler != THING and filler != BOTTOM:
                yield (
                    name,
                    any(
                        isinstance(leaf, Literal) or leaf in theory.datatypes or leaf == ANY_LITERAL
                        for leaf in _data_leaves(filler)
                    ),
                )
        case ("chain" | "inverse" | "Self" | "Transitive" | "Reflexive" | "Irreflexive", *names):
            yield from ((name, False) for name in names if isinstance(name, str))
    for part in expression[1:]:
        if type(part) is tuple:
            yield from _told_by_values(part, theory)


def _data_leaves(filler: Any) -> Iterator[Any]:
    """Those outside any restriction, which is a class whatever is in it."""
    if type(filler) is not tuple:
        yield filler
    elif filler[0] in ("and", "or", "not", "oneOf", "facets"):
        for part in filler[1:]:
            yield from _data_leaves(part)
