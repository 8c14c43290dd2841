"""What a statement means, once it is known which names are classes and which properties."""

import json
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from typing import Any

from .. import language
from ..axioms import CHARACTERISTICS, Axiom, Expression, axiom
from ..language import BOTTOM, TOP, AtLeast, Concept, DisjointRoles, Inclusion, Role, RoleInclusion
from ..logic.background import concept_expression, role_expression
from ..owl.literals import literal
from ..terms.namespaces import EVERYTHING, XSD, is_standard_datatype
from ..terms.triples import Literal
from .statements import Individual, Malformed, Side, Statement, Tree, Value

_DISJOINTNESS = ("|", "DisjointWith")
_EQUIVALENCE = ("≡", "EquivalentTo")
_OF_A_PROPERTY = ("Domain", "Range", *CHARACTERISTICS)
_OF_PROPERTIES = ("InverseOf", "EquivalentProperties", "DisjointProperties")
# The keyword of each axiom on a list.
_LISTS = {
    "EquivalentClasses": "EquivalentTo",
    "DisjointClasses": "DisjointWith",
    **{keyword: keyword for keyword in ("DisjointUnionOf", "SameAs", "DifferentFrom")},
    **{keyword: keyword for keyword in _OF_PROPERTIES},
}
_RESTRICTIONS = ("some", "only", "min", "max", "exactly", "value", "Self")


def with_iris(
    statement: Statement,
    iri_of: Callable[[str], str],
    individual_of: Callable[[str], str] | None = None,
) -> Statement:
    def expanded(tree: Any) -> Any:
        if isinstance(tree, Individual):
            return Individual((individual_of or iri_of)(tree.name))
        if isinstance(tree, Value):
            return Value(_literal(tree.literal, iri_of))
        if not isinstance(tree, Side):
            return (tree[0], *map(expanded, tree[1:])) if isinstance(tree, tuple) else tree
        iri = tree.name and iri_of(tree.name)
        if iri != BOTTOM and iri not in EVERYTHING:
            return Side(iri, tree.inverted, tree.minimum, tree.negated)
        if tree.inverted or tree.minimum:
            raise Malformed(f"{tree.name} is not a property")
        return Side(None, negated=tree.negated != (iri != BOTTOM))

    return Statement(expanded(statement.left), statement.relation, expanded(statement.right))


def _literal(spelled: str, iri_of: Callable[[str], str]) -> Literal:
    if spelled[0] != '"':
        return Literal(spelled, XSD + ("decimal" if "." in spelled else "integer"))
    quoted, _, suffix = spelled.rpartition('"')
    try:
        text = json.loads(quoted + '"', strict=False)
    except ValueError:
        raise Malformed("the text of a literal must be one JSON string") from None
    datatype = iri_of(suffix[2:]) if suffix.startswith("^^") else ""
    return literal(text, datatype, suffix[1:] if suffix.startswith("@") else "")


def _named_pair(statement: Statement) -> tuple[str, str] | None:
    """The two names of a statement that may be about two classes or about two properties."""
    left, relation, right = statement
    if not isinstance(left, Side) or not isinstance(right, Side) or relation == "SubClassOf":
        return None
    if left.minimum or right.minimum or left.negated or relation in _OF_A_PROPERTY:
        return None
    if right.negated and relation in _EQUIVALENCE + _DISJOINTNESS:
        return None
    return (left.name, right.name) if left.name and right.name else None


def _must_relate_properties(statement: Statement) -> bool:
    left, relation, right = statement
    if relation in _OF_A_PROPERTY:
        return False
    sides = (side for side in (left, right) if isinstance(side, Side))
    return relation in ("SubPropertyOf", *_OF_PROPERTIES) or any(
        s.inverted and not s.minimum for s in sides
    )


def _used_as_properties(tree: Any, is_role: bool) -> Iterator[str]:
    if isinstance(tree, Side):
        if tree.name and (is_role or tree.minimum):
            yield tree.name
    elif type(tree) is tuple:
        for index, part in enumerate(tree[1:]):
            yield from _used_as_properties(
                part, is_role or (not index and tree[0] in _RESTRICTIONS)
            )


def properties_by_use(
    statements: Iterable[Statement], classes: Collection[str], properties: Collection[str]
) -> set[str]:
    """The declared properties, and the names not declared as classes whose use shows them to be."""
    used: set[str] = set()
    neighbours = defaultdict(list)
    for statement in statements:
        left, relation, right = statement
        between_properties = _must_relate_properties(statement)
        used.update(_used_as_properties(left, between_properties or relation in _OF_A_PROPERTY))
        used.update(_used_as_properties(right, between_properties))
        if pair := _named_pair(statement):
            neighbours[pair[0]].append(pair[1])
            neighbours[pair[1]].append(pair[0])
    found = {name for name in used if name not in classes}.union(properties)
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

    def meaning(self, statement: Statement) -> list[language.Statement] | Axiom:
        """Constraints as they were spelled, or else an axiom that is yet to be translated."""
        left, relation, right = statement
        if relation in CHARACTERISTICS:
            return Axiom((relation, self._property(left)))
        if relation in _OF_A_PROPERTY:
            return Axiom((relation, self._property(left), self.expression(right)))
        if relation in _LISTS:
            member = self._property if relation in _OF_PROPERTIES else self.expression
            return axiom(_LISTS[relation], *map(member, (left, *right[1:])))
        if left[0] == "chain" and not isinstance(left, Side):
            steps = map(self._property, left[1:])
            return Axiom(("SubPropertyOf", ("chain", *steps), self._property(right)))
        pair = _named_pair(statement)
        if _must_relate_properties(statement) or any(map(self._is_only_property, pair or ())):
            if not pair or not isinstance(left, Side) or not isinstance(right, Side):
                raise Malformed("a property can only be related to another property")
            return self._between_properties(left, relation, right)
        if isinstance(left, Side) and isinstance(right, Side):
            sup = right._replace(negated=right.negated != (relation in _DISJOINTNESS))
            halves = [(left, sup), (sup, left)][: 1 + (relation in _EQUIVALENCE)]
            found = [inclusion for half in halves if (inclusion := self._inclusion(*half))]
            if len(found) == len(halves):
                return [*found]
        keyword = "DisjointWith" if relation in _DISJOINTNESS else "SubClassOf"
        keyword = "EquivalentTo" if relation in _EQUIVALENCE else keyword
        return axiom(keyword, self.expression(left), self.expression(right))

    def symbol(self, side: Tree) -> Concept | Role:
        """A concept or role on its own. A name that is both is taken as a class."""
        if not isinstance(side, Side) or side.negated:
            raise Malformed("a class, a property or a minimum count is needed here")
        if not side.minimum and (side.inverted or self._is_only_property(side.name)):
            return self._role(side)
        return self._concept(side)

    def _between_properties(
        self, left: Side, relation: str, right: Side
    ) -> list[language.Statement]:
        sub, sup = self._role(left), self._role(right)
        if right.negated or relation in _DISJOINTNESS:
            return [DisjointRoles(sub, sup)]
        back: list[language.Statement] = [RoleInclusion(sup, sub)]
        return [RoleInclusion(sub, sup), *back[: relation in _EQUIVALENCE]]

    def _is_only_property(self, name: str | None) -> bool:
        return name in self._properties and name not in self._classes

    def _role(self, side: Side) -> Role:
        name = side.name or BOTTOM
        if name not in self._properties or is_standard_datatype(name):
            raise Malformed(f"{self._shorten(name)} is a class, and a property is needed here")
        return Role(name, side.inverted)

    def _property(self, side: Any) -> Expression:
        if not isinstance(side, Side) or side.minimum or side.negated:
            raise Malformed("a property can only be related to another property")
        return role_expression(self._role(side))

    def _concept(self, side: Side) -> Concept:
        if side.minimum:
            return AtLeast(self._role(side), side.minimum)
        if side.name and (side.inverted or self._is_only_property(side.name)):
            name = self._shorten(side.name)
            raise Malformed(
                f"{name} is a property, and a class is needed here; did you mean ∃{name}?"
            )
        return side.name or BOTTOM

    def expression(self, tree: Any) -> Any:
        if isinstance(tree, Side):
            concept = self._concept(tree)
            if not tree.negated:
                return concept_expression(concept)
            if isinstance(concept, AtLeast):
                return ("max", role_expression(concept.role), concept.n - 1, TOP)
            return TOP if concept == BOTTOM else ("not", concept)
        if type(tree) is not tuple:
            return tree[0] if isinstance(tree, Individual | Value) else tree
        word, first, *others = tree
        head = self._property(first) if word in _RESTRICTIONS else self.expression(first)
        return (word, head, *map(self.expression, others))

    def _inclusion(self, sub: Side, sup: Side) -> Inclusion | None:
        if not sub.negated:
            return Inclusion(self._concept(sub), self._concept(sup), sup.negated)
        if sup.negated:
            return Inclusion(self._concept(sup), self._concept(sub))
        return None if sub.name else Inclusion(TOP, self._concept(sup))
