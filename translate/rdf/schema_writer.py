"""A schema as plain RDFS triples."""

from collections.abc import Iterator, Sequence

from ..logic.schema_graph import UNION, SchemaGraph
from ..terms.namespaces import OWL, RDF, RDFS, is_standard_datatype
from ..terms.triples import Triple
from .descriptions import FIRST, NIL, REST, TYPE


def schema_triples(graph: SchemaGraph) -> tuple[list[Triple], tuple[str, ...]]:
    """The triples, and notes on where they are not plain RDFS."""
    own_datatypes = {term for term in graph.datatypes if not is_standard_datatype(term)}
    triples: list[Triple] = [
        *((term, TYPE, RDFS + "Class") for term in graph.classes),
        *((term, TYPE, RDFS + "Datatype") for term in own_datatypes),
        *((term, TYPE, RDF + "Property") for term in graph.properties),
        *((sub, RDFS + "subClassOf", sup) for sub, sup in graph.subclasses),
        *((sub, RDFS + "subPropertyOf", sup) for sub, sup in graph.subproperties),
    ]
    notes = set()
    offering = set()
    for number, ((name, side), terms) in enumerate(graph.ends_by_side().items()):
        # Several rdfs:domain statements would say that all hold at once.
        spelling = graph.alternatives.get((name, side)) if len(terms) > 1 else None
        if spelling == UNION:
            kind = RDFS + "Datatype" if graph.datatypes.issuperset(terms) else OWL + "Class"
            triples += [(name, RDFS + side, f"_:u{number}"), (f"_:u{number}", TYPE, kind)]
            triples += _union(f"_:u{number}", terms)
        else:
            triples += [(name, spelling or RDFS + side, term) for term in terms]
        if spelling:
            offering.add(name)
    if offering:
        notes.add(
            f"properties with alternative domains or ranges: {len(offering):,}; RDFS cannot say "
            "'or', so those are written with owl:unionOf, or domainIncludes and rangeIncludes"
        )
    return triples, tuple(sorted(notes))


def _union(node: str, members: Sequence[str]) -> Iterator[Triple]:
    cells = [f"{node}m{position}" for position in range(len(members))]
    yield node, UNION, cells[0]
    for cell, member, rest in zip(cells, members, [*cells[1:], NIL], strict=True):
        yield cell, FIRST, member
        yield cell, REST, rest
