"""Which OWL axioms say what a document holds, and which annotations each of them has."""

from collections.abc import Collection, Mapping, Sequence, Set
from typing import Any, NamedTuple

from ...axioms import Axiom
from ...document import Document, Origin
from ...language import AllDisjoint, Theory, pairs
from ...terms.annotations import Annotation
from .leaves import leaves
from .spelling import Speller

_DEFINITIONS = ("EquivalentTo", "DisjointUnionOf")


class Chosen(NamedTuple):
    axioms: dict[Axiom, Sequence[Annotation]]
    spelled: set[Axiom]
    # What the readers could only describe, such as a malformed restriction.
    unwritable: set[Axiom]
    # Annotated axioms of the input, for which nothing stands any more.
    dropped: set[Axiom]


def chosen_axioms(
    document: Document, origins: Mapping[Any, Origin], data_properties: Set[str]
) -> Chosen:
    """A file's axioms as they were stated. For a result, its statements and what it carries."""
    stated = {origin.axiom for origin in document.stated if origin.axiom}
    unwritable = set(filter(_is_description, document.carried))
    whole = stated.union(document.carried, document.annotation_axioms) - unwritable
    annotations = document.axiom_annotations
    axioms = {axiom: annotations.get(axiom, ()) for axiom in whole}
    statements = statements_of(document.theory)
    speller = Speller(statements, data_properties, document.theory.datatypes)
    heirs = set()
    in_groups = _pairs_of_groups(origins, annotations)
    for statement in statements:
        source = origin.axiom if (origin := origins.get(statement)) else in_groups.get(statement)
        # A result has its constraints beside what it carries, for tools that do not reason.
        if source in whole and (source in stated or isinstance(statement, Axiom)):
            continue
        axiom = speller.axiom(statement)
        found = axioms.setdefault(axiom, annotations.get(axiom, ()))
        # An axiom that stays in another spelling keeps its annotations.
        if (
            source
            and source in annotations
            and source != axiom
            and _is_respelled(source, axiom, whole)
        ):
            axioms[axiom] = (*found, *annotations[source])
            heirs.add(source)
    dropped = annotations.keys() - axioms.keys() - heirs - unwritable
    return Chosen(axioms, axioms.keys() - whole, unwritable, dropped)


def statements_of(theory: Theory) -> frozenset[Any]:
    groups = (group for group in theory.disjoint_groups if len(group.members) > 1)
    statements: frozenset[Any] = theory.constraints
    axioms = theory.background | theory.assertions
    return statements.union(groups, theory.relationships, theory.disjoint_roles, axioms)


def _pairs_of_groups(origins: Mapping[Any, Origin], wanted: Collection[Axiom]) -> dict[Any, Axiom]:
    """A result has the pairs of a disjoint group, of which only the group has an origin."""
    return {
        pair: origin.axiom
        for group, origin in (origins.items() if wanted else ())
        if isinstance(group, AllDisjoint) and origin.axiom and origin.axiom in wanted
        for pair in pairs(group)
    }


def _is_respelled(source: Axiom, axiom: Axiom, whole: Set[Axiom]) -> bool:
    """What merely follows from a definition is not that definition."""
    is_relaxed = source[0] in _DEFINITIONS and axiom[0] not in ("EquivalentTo", "DisjointWith")
    return source not in whole and not is_relaxed


def _is_description(axiom: Axiom) -> bool:
    if axiom[0] == "Rule" and axiom[3][0] != "atoms":
        return True
    return axiom[0] == "Malformed" or "malformed" in leaves(axiom)
