"""Whether a theory lies where the rules are complete: the papers' logic, OWL 2 QL or OWL 2 EL.

A mixture does too, as long as the properties that the parts speak of have nothing to do with each
other.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Set
from typing import Any

from ..axioms import Axiom, terms_in
from ..common.traversal import depth_first
from ..language import (
    AtLeast,
    Concept,
    Constraint,
    DisjointRoles,
    Inclusion,
    Relationship,
    Role,
    RoleInclusion,
    Statement,
    Theory,
)
from ..terms.namespaces import THING
from .background import inclusions_of, role_of

# Each of these is beyond the rules where it meets one of the others on a property.
_CLASHES = {
    "inverse properties": ("definitions", "chains"),
    "counts": ("definitions", "chains", "relationships", "disjoint properties", "reflexivity"),
    "disjoint properties": ("chains",),
}


def beyond_the_rules(theory: Theory, questions: Collection[Statement] = ()) -> list[str]:
    """What takes a theory, with some questions, out of every fragment. Empty if nothing does."""
    if theory.is_plain and Axiom not in map(type, questions):
        return []
    uses = _Uses()
    # A constraint between two names, by far the commonest, is inside every fragment.
    on_properties = {c for c in theory.constraints if not type(c[0]) is type(c[1]) is str}
    for statement in (*on_properties, *theory.disjoint_roles, *theory.background):
        uses.add(statement)
    for group in theory.disjoint_groups:
        for member in group.members:
            uses.add_concept(member, right=False)
    for sub in {each.sub for each in theory.relationships if type(each.sub) is not str}:
        uses.add_concept(sub, right=False)
    for role in {each.role for each in theory.relationships}:
        uses.add_role("relationships", role)
    for question in questions:
        uses.add_question(question)
    return [*sorted(uses.forms), *uses.clashes(), *_unsafe_ranges(theory, on_properties)]


class _Uses:
    def __init__(self) -> None:
        self.forms: set[str] = set()
        self._properties: defaultdict[str, set[str]] = defaultdict(set)
        self._linked: defaultdict[str, list[str]] = defaultdict(list)

    def add(self, statement: Statement) -> None:
        if isinstance(statement, Inclusion):
            self.add_concept(statement.sub, right=False)
            self.add_concept(statement.sup, right=not statement.negated)
        elif isinstance(statement, RoleInclusion):
            self._link(statement.sub.property, statement.sup.property)
            if statement.sub.inverted != statement.sup.inverted:
                self._properties["inverse properties"].add(statement.sub.property)
        elif isinstance(statement, DisjointRoles):
            self._properties["disjoint properties"] |= {
                statement.sub.property,
                statement.sup.property,
            }
        elif isinstance(statement, Axiom):
            self._add_axiom(statement, stated=True)

    def add_question(self, question: Statement) -> None:
        if isinstance(question, Axiom) and inclusions_of(question):
            self._add_axiom(question, stated=False)
        elif isinstance(question, Inclusion | Relationship):
            for side in question[:2]:
                if isinstance(side, AtLeast):
                    self.add_concept(side, right=False)

    def add_concept(self, concept: Concept, right: bool) -> None:
        if isinstance(concept, AtLeast):
            if concept.n > 1:
                self._properties["counts"].add(concept.role.property)
            if right and concept.role.inverted:
                self._properties["inverse properties"].add(concept.role.property)

    def add_role(self, use: str, role: Role | None) -> None:
        if role:
            self._properties[use].add(role.property)
            if role.inverted:
                self._properties["inverse properties"].add(role.property)

    def _link(self, one: str, other: str) -> None:
        self._linked[one].append(other)
        self._linked[other].append(one)

    def _add_axiom(self, axiom: Axiom, stated: bool) -> None:
        keyword, first, *others = axiom
        if keyword == "SubPropertyOf":
            for step in (*first[1:], *others):
                self.add_role("chains", role_of(step))
            for _, term in terms_in(first):
                self._link(term, next(terms_in(Axiom(("Transitive", *others))))[1])
        elif use := {
            "Transitive": "chains",
            "Reflexive": "reflexivity",
            "Irreflexive": "disjoint properties",
        }.get(keyword):
            self.add_role(use, role_of(first))
        elif keyword == "Range" and stated:
            self._add_expression(others[0], right=True)
        else:
            for sub, sup in inclusions_of(axiom):
                self._add_expression(sub, right=not stated)
                if not stated and sup[0] == "not":
                    self._add_expression(sup[1], right=True)
                else:
                    self._add_expression(sup, right=stated)

    def _add_expression(self, expression: Any, right: bool) -> None:
        if isinstance(expression, str):
            return
        word, *operands = expression
        if word in ("oneOf", "value", "Self"):
            self.forms.add("self restrictions" if word == "Self" else "individuals")
        elif word in ("and", "or", "not"):
            if (word, right) in (("or", True), ("not", False)):
                self.forms.add("unions" if right else "complements")
            for operand in operands:
                self._add_expression(operand, right != (word == "not"))
        elif word == "only":
            self.forms.add("universals")
        elif word == "some":
            is_qualified = operands[1] != THING
            use = "relationships" if right else "definitions"
            self.add_role(use if is_qualified else "values", role_of(operands[0]))
            self._add_expression(operands[1], right)
        elif operands[2] != THING or (word != "min" and not right):
            self.forms.add("qualified counts" if operands[2] != THING else "complements")
        else:
            self.add_role("counts", role_of(operands[0]))

    def clashes(self) -> Iterator[str]:
        for use, others in _CLASHES.items():
            family = set(depth_first(self._properties[use], self._linked))
            if met := [other for other in others if not family.isdisjoint(self._properties[other])]:
                yield f"{use} beside {met[0]}"


def _unsafe_ranges(theory: Theory, on_properties: Set[Constraint]) -> list[str]:
    """OWL 2 EL asks that the last step of a chain have each range of the property that it gives."""
    chains = [(a[1][-1], a[2]) for a in theory.background if a[0] == "SubPropertyOf"]
    if not chains:
        return []
    above: defaultdict[Any, list[Any]] = defaultdict(list)
    for each in on_properties:
        if isinstance(each, RoleInclusion):
            above[AtLeast(each.sub.inverse())].append(AtLeast(each.sup.inverse()))
        elif not each.negated:
            above[each.sub].append(each.sup)
    for sub, *required in theory.relationships:
        if type(sub) is AtLeast:
            above[sub].append(tuple(required))
    for axiom in theory.background:
        if axiom[0] == "Range" and (role := role_of(axiom[1])):
            above[AtLeast(role.inverse())].append(axiom[2])

    def ranges(property: Any) -> set[Any]:
        ends: Iterable[AtLeast] = [AtLeast(r.inverse())] if (r := role_of(property)) else []
        found = depth_first(ends, above)
        return {each for each in found if type(each) is not AtLeast or not each.role.inverted}

    # Without a range there is no way to the constraints between names, which are many.
    if not any(ranges(head) for _, head in chains):
        return []
    for each in theory.constraints - on_properties:
        if isinstance(each, Inclusion) and not each.negated:
            above[each.sub].append(each.sup)
    is_unsafe = any(not ranges(head) <= ranges(last) for last, head in chains)
    return ["ranges beside chains"] if is_unsafe else []
