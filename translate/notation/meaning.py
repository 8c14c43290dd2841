"""What a statement means, once it is known which names are classes and which properties."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable

from ..language import BOTTOM, AtLeast, Concept, Constraint, Inclusion, Role, RoleInclusion
from ..namespaces import EVERYTHING, is_standard_datatype
from .statements import Malformed, Side, Statement


def with_iris(statement: Statement, iri_of: Callable[[str], str]) -> Statement:
    def expanded(side: Side) -> Side:
        iri = side.name and iri_of(side.name)
        if iri != BOTTOM and iri not in EVERYTHING:
            return Side(iri, side.inverted, side.minimum, side.negated)
        if side.inverted or side.minimum:
            raise Malformed(f"{side.name} is not a property")
        return Side(None, negated=side.negated != (iri != BOTTOM))

    return Statement(expanded(statement.left), statement.relation, expanded(statement.right))


def _is_plain(side: Side) -> bool:
    return side.name is not None and side.minimum is None and not side.negated


def _may_relate_properties(statement: Statement) -> bool:
    left, relation, right = statement
    return (
        _is_plain(left) and _is_plain(right) and relation not in ("SubClassOf", "DisjointWith", "|")
    )


def _must_relate_properties(statement: Statement) -> bool:
    left, relation, right = statement
    return relation == "SubPropertyOf" or any(s.inverted and not s.minimum for s in (left, right))


def properties_by_use(
    statements: Iterable[Statement], classes: Collection[str], properties: Collection[str]
) -> set[str]:
    """The declared properties, and the names not declared as classes whose use shows them to be."""
    found = set(properties)
    neighbours = defaultdict(list)
    for statement in statements:
        left, _, right = statement
        between_properties = _must_relate_properties(statement)
        for side in (left, right):
            if side.name and (side.minimum or between_properties) and side.name not in classes:
                found.add(side.name)
        if left.name and right.name and _may_relate_properties(statement):
            neighbours[left.name].append(right.name)
            neighbours[right.name].append(left.name)
    pending = [name for name in found if name not in classes]
    while pending:
        for name in neighbours.pop(pending.pop(), ()):
            if name not in found and name not in classes:
                found.add(name)
                pending.append(name)
    return found


class Kinds:
    """A name is a class unless it is a property. One that is both must be declared as a class."""

    def __init__(
        self, classes: Collection[str], properties: Collection[str], shorten: Callable[[str], str]
    ) -> None:
        self._classes = classes
        self._properties = properties
        self._shorten = shorten

    def constraints(self, statement: Statement) -> list[Constraint]:
        left, relation, right = statement
        if relation in ("|", "DisjointWith"):
            right = right._replace(negated=not right.negated)
        halves = (
            [(left, right), (right, left)] if relation in ("≡", "EquivalentTo") else [(left, right)]
        )
        if _must_relate_properties(statement) or (
            _may_relate_properties(statement) and any(map(self._is_only_property, (left, right)))
        ):
            if not _may_relate_properties(statement):
                raise Malformed("a property can only be below, or equivalent to, another property")
            return [RoleInclusion(self._role(sub), self._role(sup)) for sub, sup in halves]
        return [self._inclusion(sub, sup) for sub, sup in halves]

    def symbol(self, side: Side) -> Concept | Role:
        """A concept or role on its own. A name that is both is taken as a class."""
        if side.negated:
            raise Malformed("a class, a property or a minimum count is needed here")
        if not side.minimum and (side.inverted or self._is_only_property(side)):
            return self._role(side)
        return self._concept(side)

    def _is_only_property(self, side: Side) -> bool:
        return side.name in self._properties and side.name not in self._classes

    def _role(self, side: Side) -> Role:
        name = side.name or BOTTOM
        if name not in self._properties or is_standard_datatype(name):
            raise Malformed(f"{self._shorten(name)} is a class, and a property is needed here")
        return Role(name, side.inverted)

    def _concept(self, side: Side) -> Concept:
        if side.minimum:
            return AtLeast(self._role(side), side.minimum)
        if side.name and self._is_only_property(side):
            name = self._shorten(side.name)
            raise Malformed(
                f"{name} is a property, and a class is needed here; did you mean ∃{name}?"
            )
        return side.name or BOTTOM

    def _inclusion(self, sub: Side, sup: Side) -> Inclusion:
        if not sub.negated:
            return Inclusion(self._concept(sub), self._concept(sup), sup.negated)
        if sup.negated:
            return Inclusion(self._concept(sup), self._concept(sub))
        raise Malformed("DL-Lite has no ⊤, negation or maximum on the left of a positive concept")
