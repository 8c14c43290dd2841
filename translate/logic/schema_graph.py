"""An RDF schema as a graph: Definition 1 of "RDFSculpt: Managing RDF Schemas Under Set-Like
Semantics"."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeAlias

from ..language import AtLeast, Constraint, Inclusion, Role, RoleInclusion, Theory
from ..terms.namespaces import OWL, RDFS

# Above every class, and not itself listed as one. owl:Thing is read as this.
TOP = RDFS + "Resource"
DOMAIN, RANGE = "domain", "range"
SIDES = (DOMAIN, RANGE)
UNION = OWL + "unionOf"

# A property, and DOMAIN or RANGE.
Side: TypeAlias = tuple[str, str]
# A subclass or a sub-property, and its parent.
Link: TypeAlias = tuple[str, str]


class End(NamedTuple):
    """A domain or a range. A property has an edge from each of its domains to each range."""

    property: str
    side: str
    term: str


@dataclass(frozen=True)
class SchemaGraph:
    classes: frozenset[str] = frozenset()
    datatypes: frozenset[str] = frozenset()
    properties: frozenset[str] = frozenset()
    subclasses: frozenset[Link] = frozenset()
    subproperties: frozenset[Link] = frozenset()
    ends: frozenset[End] = frozenset()
    # Sides whose ends are alternatives, and what says so: UNION, or a schema.org predicate.
    alternatives: Mapping[Side, str] = field(default_factory=dict, compare=False)

    def ends_by_side(self) -> dict[Side, list[str]]:
        found = defaultdict(list)
        for end in sorted(self.ends):
            found[end.property, end.side].append(end.term)
        return dict(found)

    def with_datatypes(self, datatypes: Collection[str]) -> "SchemaGraph":
        """Take for datatypes those of the classes that are known to be."""
        mistaken = self.classes.intersection(datatypes)
        return replace(
            self,
            classes=self.classes - mistaken,
            datatypes=self.datatypes | mistaken,
            subclasses=frozenset(filter(mistaken.isdisjoint, self.subclasses)),
        )

    def __or__(self, other: "SchemaGraph") -> "SchemaGraph":
        return SchemaGraph(
            self.classes | other.classes,
            self.datatypes | other.datatypes,
            self.properties | other.properties,
            self.subclasses | other.subclasses,
            self.subproperties | other.subproperties,
            self.ends | other.ends,
            {**other.alternatives, **self.alternatives},
        ).with_datatypes(self.datatypes | other.datatypes)


def to_theory(graph: SchemaGraph) -> tuple[Theory, list[Side]]:
    """The graph as constraints, and the sides that have none because they offer alternatives."""
    constraints: list[Constraint] = [Inclusion(*link) for link in graph.subclasses]
    constraints += [RoleInclusion(Role(sub), Role(sup)) for sub, sup in graph.subproperties]
    lost = []
    for (name, side), terms in graph.ends_by_side().items():
        if len(terms) > 1 and (name, side) in graph.alternatives:
            lost.append((name, side))
        else:
            having = AtLeast(Role(name, side == RANGE))
            constraints += [Inclusion(having, term) for term in terms if term != TOP]
    return Theory.of(constraints, graph.classes, graph.properties, graph.datatypes), lost


def from_theory(theory: Theory) -> tuple[SchemaGraph, int]:
    """What a theory states in RDFS, and how many other constraints it has."""
    subclasses, subproperties, ends = set(), set(), set()
    for constraint in theory.constraints:
        match constraint:
            case RoleInclusion(Role(sub, False), Role(sup, False)):
                subproperties.add((sub, sup))
            case Inclusion(str(sub), str(sup), False) if {sub, sup} <= theory.classes:
                subclasses.add((sub, sup))
            case Inclusion(AtLeast(role, 1), str(term), False) if (
                term in theory.classes or term in theory.datatypes
            ):
                ends.add(End(role.property, RANGE if role.inverted else DOMAIN, term))
    graph = SchemaGraph(
        theory.classes,
        theory.datatypes,
        theory.properties,
        frozenset(subclasses),
        frozenset(subproperties),
        frozenset(ends),
    )
    stated = len(theory.constraints) + len(theory.disjoint_groups) + len(theory.assertions)
    return graph, stated - len(subclasses) - len(subproperties) - len(ends)
