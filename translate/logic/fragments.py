"""Whether a theory lies where the rules are complete: the papers' logic, OWL 2 QL or OWL 2 EL.

A mixture does too, as long as the properties that the parts speak of have nothing to do with each
other.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Set
from functools import cached_property
from typing import Any, TypeAlias

from ..axioms import Axiom, terms_in
from ..common.traversal import depth_first
from ..individuals import ASSERTIONS
from ..language import (
    AllDisjoint,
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
from .background import inclusions_of, is_usual_definition, role_of

Stated: TypeAlias = Statement | AllDisjoint

# Each of these is beyond the rules where it meets one of the others on a property.
_CLASHES = {
    "inverse properties": ("definitions", "chains"),
    "counts": (
        *("definitions", "chains", "relationships", "disjoint properties", "reflexivity"),
        "assertions",
    ),
    "disjoint properties": ("chains",),
    "named values": ("ranges", "inverse properties", "counts", "disjoint properties"),
}


def beyond_the_rules(theory: Theory, questions: Collection[Statement] = ()) -> list[str]:
    """What takes a theory, with some questions, out of every fragment. Empty if nothing does."""
    if theory.is_plain and Axiom not in map(type, questions):
        return []
    return sorted({*Uses(theory, questions).obstacles.values()})


class Uses:
    """How a theory and some questions use each property, and which forms they have."""

    def __init__(self, theory: Theory, questions: Collection[Statement] = ()) -> None:
        self._theory = theory
        self._statement: Stated
        # The first form in each statement that no fragment has.
        self._forms: dict[Stated, str] = {}
        self._properties: defaultdict[str, set[str]] = defaultdict(set)
        # By use and by property, the statements that may be blamed for a clash.
        self._users: defaultdict[str, dict[str, list[Stated]]] = defaultdict(dict)
        self._linked: defaultdict[str, list[str]] = defaultdict(list)
        # What has only names and forward properties, by far the commonest, is never blamed.
        self._on_properties = {c for c in theory.constraints if not type(c[0]) is type(c[1]) is str}
        related = [r for r in theory.relationships if type(r[0]) is not str or r[1][1]]
        self._properties["relationships"] = {r[1][0] for r in theory.relationships}
        background = [each for each in theory.background if not self._add_if_usual(each)]
        others: list[Stated] = [*theory.disjoint_roles, *theory.disjoint_groups]
        for statement in (*self._on_properties, *related, *background, *others):
            self._add(statement)
        for question in questions:
            self._add_question(question)

    @cached_property
    def obstacles(self) -> dict[Stated, str]:
        """The statements and questions without which all is within the rules, each with a reason.

        Where two uses of a property clash, the one that is a key of `_CLASHES` is blamed.
        """
        chains = _unsafe_chains(self._theory, self._on_properties)
        return dict.fromkeys(chains, "ranges beside chains") | dict(self._clashes()) | self._forms

    def counting(self, property: str) -> list[Stated]:
        """The statements and questions that count its values."""
        return self._users["counts"].get(property, [])

    def _add_if_usual(self, axiom: Axiom) -> bool:
        if not is_usual_definition(axiom):
            return False
        for part in axiom[2][1:]:
            if type(part) is not str:
                self._properties["definitions"].add(part[1])
                self._properties["relationships"].add(part[1])
        return True

    def _add(self, statement: Stated) -> None:
        self._statement = statement
        if isinstance(statement, Inclusion):
            self._add_concept(statement.sub, right=False)
            self._add_concept(statement.sup, right=not statement.negated)
        elif isinstance(statement, Relationship):
            self._add_concept(statement.sub, right=False)
            self._add_role("relationships", statement.role)
        elif isinstance(statement, AllDisjoint):
            for member in statement.members:
                self._add_concept(member, right=False)
        elif isinstance(statement, RoleInclusion):
            self._link(statement.sub.property, statement.sup.property)
            if statement.sub.inverted != statement.sup.inverted:
                self._use("inverse properties", statement.sub.property)
        elif isinstance(statement, DisjointRoles):
            self._use("disjoint properties", statement.sub.property)
            self._use("disjoint properties", statement.sup.property)
        else:
            self._add_axiom(statement, stated=True)

    def _add_question(self, question: Statement) -> None:
        self._statement = question
        if isinstance(question, Axiom) and _is_flat_assertion(question):
            for _, property in filter(lambda found: not found[0], terms_in(question)):
                self._use("assertions", property)
        elif isinstance(question, Axiom) and inclusions_of(question):
            self._add_axiom(question, stated=False)
        elif isinstance(question, Inclusion | Relationship):
            for side in question[:2]:
                if isinstance(side, AtLeast):
                    self._add_concept(side, right=False)

    def _use(self, use: str, property: str) -> None:
        self._properties[use].add(property)
        if use in _CLASHES:
            self._users[use].setdefault(property, []).append(self._statement)

    def _add_form(self, form: str) -> None:
        self._forms.setdefault(self._statement, form)

    def _add_concept(self, concept: Concept, right: bool) -> None:
        if isinstance(concept, AtLeast):
            if concept.n > 1:
                self._use("counts", concept.role.property)
            if concept.role.inverted:
                self._use("inverse properties" if right else "ranges", concept.role.property)

    def _add_role(self, use: str, role: Role | None) -> None:
        if role:
            self._use(use, role.property)
            if role.inverted:
                self._use("inverse properties", role.property)

    def _link(self, one: str, other: str) -> None:
        self._linked[one].append(other)
        self._linked[other].append(one)

    def _add_axiom(self, axiom: Axiom, stated: bool) -> None:
        keyword, first, *others = axiom
        if keyword == "SubPropertyOf":
            for step in (*first[1:], *others):
                self._add_role("chains", role_of(step))
            for _, term in terms_in(first):
                self._link(term, next(terms_in(Axiom(("Transitive", *others))))[1])
        elif use := {
            "Transitive": "chains",
            "Reflexive": "reflexivity",
            "Irreflexive": "disjoint properties",
        }.get(keyword):
            self._add_role(use, role_of(first))
        elif keyword == "Range" and stated:
            self._add_role("ranges", role_of(first))
            self._add_expression(others[0], right=True)
        elif keyword in ("Fact", "NegativeFact"):
            self._use("assertions", others[0])
        elif keyword == "Type":
            self._add_expression(others[0], right=stated)
        elif keyword not in ASSERTIONS:
            for sub, sup in inclusions_of(axiom):
                self._add_expression(sub, right=not stated)
                if not stated and sup[0] == "not":
                    self._add_expression(sup[1], right=True)
                else:
                    self._add_expression(sup, right=stated)

    def _add_expression(self, expression: Any, right: bool) -> None:
        if isinstance(expression, str) or (expression[0] == "oneOf" and not right):
            return
        word, *operands = expression
        if word in ("Self", "oneOf"):
            self._add_form("self restrictions" if word == "Self" else "enumerations")
        elif word == "value":
            self._add_role("relationships" if right else "definitions", role_of(operands[0]))
            if right and isinstance(operands[1], str) and self._statement[0] != "Type":
                self._add_role("named values", role_of(operands[0]))
        elif word in ("and", "or", "not"):
            if (word, right) in (("or", True), ("not", False)):
                self._add_form("unions" if right else "complements")
            for operand in operands:
                self._add_expression(operand, right != (word == "not"))
        elif word == "only":
            self._add_form("universals")
        elif word == "some":
            is_qualified = operands[1] != THING
            use = "relationships" if right else "definitions"
            self._add_role(use if is_qualified else "values", role_of(operands[0]))
            self._add_expression(operands[1], right)
        elif operands[2] != THING or (word != "min" and not right):
            self._add_form("qualified counts" if operands[2] != THING else "complements")
        else:
            self._add_role("counts", role_of(operands[0]))

    def _clashes(self) -> Iterator[tuple[Stated, str]]:
        """Of several reasons for one statement, the plainest comes last."""
        for use, others in reversed(_CLASHES.items()):
            for other in reversed(others) if self._users[use] else ():
                family = depth_first(self._properties[other], self._linked)
                for name in self._users[use].keys() & family:
                    yield from ((each, f"{use} beside {other}") for each in self._users[use][name])


def _is_flat_assertion(question: Axiom) -> bool:
    """Whether it asks no more of an individual than a constraint does of a class."""
    match question:
        case ("Type", _, ("not", str() | ("some", _, str())) | ("some" | "value", _, str())):
            return True
        case ("Type", _, kind):
            return isinstance(kind, str)
    return question[0] in ASSERTIONS


def _unsafe_chains(theory: Theory, on_properties: Set[Constraint]) -> list[Axiom]:
    """OWL 2 EL asks that the last step of a chain have each range of the property that it gives."""
    chains = [a for a in theory.background if a[0] == "SubPropertyOf"]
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
    if not any(ranges(chain[2]) for chain in chains):
        return []
    for each in theory.constraints - on_properties:
        if isinstance(each, Inclusion) and not each.negated:
            above[each.sub].append(each.sup)
    return [chain for chain in chains if not ranges(chain[2]) <= ranges(chain[1][-1])]
