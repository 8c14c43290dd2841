"""Class expressions as nodes of the constraint graph. rules/full/facts.lp lists their facts.

A node is a basic concept, or one of these, where r is a role and e and f are nodes:

    ("some", r, e)   ("only", r, e)   ("and", e, f)   ("or", e, f)   ("not", e)
    ("opaque", ("oneOf", a)), for an individual or a literal
    ("opaque", an OWL expression that no rule reads whole)
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain
from typing import Any, NamedTuple, TypeAlias

from ..axioms import Anonymous, Axiom, Expression, subexpressions
from ..common.traversal import depth_first
from ..language import (
    BOTTOM,
    TOP,
    AtLeast,
    Concept,
    DisjointRoles,
    Inclusion,
    Relationship,
    Role,
    RoleInclusion,
    Statement,
    Theory,
    canonical,
)
from ..logic.background import (
    concept_expression,
    inclusions_of,
    role_expression,
    role_of,
)
from ..terms.namespaces import XSD
from ..terms.ranges import is_known, membership
from ..terms.triples import Literal
from ..terms.triples import Node as Member
from ..terms.values import value_of

Node: TypeAlias = Concept | tuple[Any, ...]
# A role, or ("chain", r, s, ...) for the rest of a longer chain.
Path: TypeAlias = Role | tuple[Any, ...]

# r∘s ⊑ t follows exactly if ∃r.∃s.X ⊑ ∃t.X does for a class X of which nothing is known.
ANY_CLASS = ("opaque", ("malformed", "any class"))


class Link(NamedTuple):
    """One row of the predicate stated_`kind` or asked_`kind`."""

    kind: str
    sides: tuple[Any, ...]


def is_expression(node: object) -> bool:
    return type(node) is tuple


def node_of(member: Member) -> Node:
    """Literals of one value share their node."""
    if isinstance(member, Literal):
        member = value_of(member)
        if member.datatype == XSD + "decimal" and "." not in member.text:
            member = member._replace(datatype=XSD + "integer")  # As a proof's reader expects it.
    return ("opaque", ("oneOf", member))


def member_of(node: Any) -> Member | None:
    match node:
        case ("opaque", ("oneOf", member)):
            return member  # type: ignore[no-any-return]
    return None


def in_order(expressions: Iterable[Node]) -> list[Node]:
    """Sorted by `repr`, which is made once for each part that they share."""
    spelled: dict[Any, str] = {}

    def spell(node: Any) -> str:
        if type(node) is str:
            return repr(node)
        if node not in spelled:
            is_compound = type(node) is tuple and node[0] != "opaque"
            spelled[node] = f"({', '.join(map(spell, node))})" if is_compound else repr(node)
            if isinstance(member := member_of(node), Anonymous):
                spelled[node] += member
        return spelled[node]

    return sorted(expressions, key=spell)


def expression_of(node: Any) -> Expression:
    """A node or a path in OWL's form."""
    if isinstance(node, Role):
        return role_expression(node)
    if not is_expression(node):
        return concept_expression(node)
    word, *operands = node
    if word == "opaque":
        found: Expression = operands[0]
        return found
    parts = [*map(expression_of, operands)]
    if word == "some" and (member := member_of(operands[1])) is not None:
        return ("value", parts[0], member)
    if word in ("and", "or"):
        parts = [each for part in parts for each in (part[1:] if part[0] == word else [part])]
        parts.sort(key=is_expression)
    return (word, *parts)


class Nodes:
    """The nodes that some theories and questions need, and on which side each stands."""

    def __init__(self, theories: Sequence[Theory], questions: Iterable[Statement] = ()) -> None:
        self.restrictions: set[AtLeast] = set()
        self.uses_top = False
        self.left: set[Node] = set()
        self.right: set[Node] = set()
        self.rows: defaultdict[str, set[tuple[Any, ...]]] = defaultdict(set)
        self.rests: set[Path] = set()
        # The (≥1 p⁻) that a literal is in.
        self.literal_ends: set[AtLeast] = set()
        self._theories = theories
        background = [axiom for theory in theories for axiom in theory.background]
        self._uses = Counter(
            part
            for each in chain.from_iterable(map(subexpressions, background))
            if each[0] == "and"
            for part in each[1:]
        )
        self._known: dict[Expression, Node] = {}
        self._may_clash_when_conjoined = bool(background)
        self.stated = {axiom: self._state(axiom) for axiom in background}
        self.asked = {question: self._ask(question) for question in questions}
        for theory in theories:
            self._add_relationships(theory.relationships)
        self._add_literals(self.asked)
        self._add_excluded_values()
        self._add_witnesses()

    def expressions(self) -> set[Node]:
        witnesses = (witness for _, witness in self.rows["witness"])
        return set(filter(is_expression, chain(self.left, self.right, witnesses)))

    def _add_relationships(self, relationships: Iterable[Relationship]) -> None:
        self.right.update(("some", role, filler) for _, role, filler in relationships)
        for sub, _, _ in relationships:
            if sub == TOP or type(sub) is AtLeast:
                self._mark(sub, right=False)

    def _state(self, axiom: Axiom) -> list[Link]:
        keyword = axiom[0]
        if keyword == "SubPropertyOf":
            steps, head = [*map(_role, axiom[1][1:])], _role(axiom[2])
            back = [step.inverse() for step in reversed(steps)]
            return [*self._chain(steps, head), *self._chain(back, head.inverse())]
        if keyword == "Transitive":
            return [Link("transitive", (r,)) for r in (_role(axiom[1]), _role(axiom[1]).inverse())]
        if keyword == "DifferentFrom" and len(axiom) > 3:
            group = ("opaque", tuple(axiom))
            return [self._link("different", (node_of(name), group), False) for name in axiom[1:]]
        if keyword in ("Reflexive", "Irreflexive"):
            self.uses_top |= keyword == "Reflexive"
            return [Link(keyword.lower(), (_role(axiom[1]),))]
        return [self._inclusion(sub, sup, stated=True) for sub, sup in inclusions_of(axiom)]

    def _chain(self, steps: Sequence[Role], head: Path) -> Iterator[Link]:
        while len(steps) > 2:
            rest = ("chain", *steps[1:])
            self.rests.add(rest)
            yield Link("chain", (steps[0], rest, head))
            steps, head = steps[1:], rest
        yield Link("chain", (*steps, head))

    def _inclusion(self, sub: Expression, sup: Expression, stated: bool) -> Link:
        """What is stated leads from the left to the right. A question is followed the other way."""
        if is_expression(sup) and sup[0] == "not":
            sides = self._node(sub), self._node(sup[1])
            return (
                self._ask_disjoint(*sides) if not stated else self._link("disjoint", sides, False)
            )
        sides = self._node(sub), self._node(sup)
        self._mark(sides[0], right=not stated)
        self._mark(sides[1], right=stated)
        return Link("subclass", sides)

    def _link(self, kind: str, sides: tuple[Node, ...], right: bool) -> Link:
        for side in sides:
            self._mark(side, right)
        return Link(kind, sides)

    def _ask(self, question: Statement) -> list[Link]:
        match question:
            case Inclusion(sub, sup, True):
                return [self._ask_disjoint(sub, sup)]
            case Inclusion(sub, sup, _):
                return [self._ask_nodes(sub, sup)]
            case RoleInclusion():
                return [Link("subproperty", canonical(question))]
            case DisjointRoles(one, other, _):
                value = ("and", AtLeast(one.inverse()), AtLeast(other.inverse()))
                self._try((one, other), ("and", ("some", one, value), ("some", other, value)))
                return [Link("disjoint_roles", (one, other))]
            case Relationship(sub, role, filler):
                return [self._ask_nodes(sub, ("some", role, filler))]
        return self._ask_axiom(question)

    def _ask_nodes(self, sub: Node, sup: Node) -> Link:
        self._mark(sub, right=True)
        self._mark(sup, right=False)
        return Link("subclass", (sub, sup))

    def _ask_axiom(self, axiom: Axiom) -> list[Link]:
        if inclusions := inclusions_of(axiom):
            return [self._inclusion(sub, sup, stated=False) for sub, sup in inclusions]
        if axiom[0] in ("SameAs", "DifferentFrom"):  # Of one name, it says nothing.
            return []
        head = _role(axiom[-1])
        if axiom[0] == "Irreflexive":
            loop = ("and", AtLeast(head), AtLeast(head.inverse()))
            self._mark(loop, right=True)
            self.rows["loop_trial"].add((head, loop))
            return [Link("irreflexive", (head,))]
        steps = {"Reflexive": [], "Transitive": [axiom[1]] * 2}.get(axiom[0], axiom[1][1:])
        path: Node = ANY_CLASS
        for step in reversed(steps):
            path = ("some", _role(step), path)
        return [self._ask_nodes(path, ("some", head, ANY_CLASS))]

    def _ask_disjoint(self, one: Node, other: Node) -> Link:
        if self._may_clash_when_conjoined or is_expression(one) or is_expression(other):
            for sides in ((one, other), (other, one)):
                self._try(sides, ("and", one, other))
                # What has a value for r is itself a value of that value, for r⁻.
                for first, second in ((one, other), (other, one)):
                    if isinstance(first, AtLeast):
                        self._try(sides, ("some", first.role.inverse(), second))
        return self._link("disjoint", (one, other), right=True)

    def _try(self, sides: tuple[Any, Any], trial: Node) -> None:
        """A trial must be empty only if the two sides are disjoint."""
        self._mark(trial, right=True)
        self.rows["trial"].add((*sides, trial))

    def _node(self, expression: Any) -> Node:
        if not is_expression(expression):
            return str(expression)
        if expression not in self._known:
            self._known[expression] = self._new_node(expression)
        return self._known[expression]

    def _new_node(self, expression: Any) -> Node:
        word, *operands = expression
        match word:
            case "not":
                return _negated(self._node(operands[0]))
            case "and":
                ranked = sorted(set(operands), key=lambda part: (self._uses[part], repr(part)))
                first, *others = map(self._node, ranked)
                for other in others:
                    first = ("and", first, other)
                return first
            case "or":
                return _union([*map(self._node, sorted(set(operands), key=repr))])
            case "oneOf" if operands[1:]:
                return self._node(("or", *(("oneOf", member) for member in operands)))
            case "oneOf":
                return node_of(operands[0])
            case "value":
                return ("some", _role(operands[0]), node_of(operands[1]))
            case "some" if operands[1] == TOP:
                return AtLeast(_role(operands[0]))
            case "some" | "only":
                return (word, _role(operands[0]), self._node(operands[1]))
            case "min":
                property, n, filler = operands
                if n <= 1:
                    return self._node(("some", property, filler)) if n else TOP
                if filler == TOP:
                    return AtLeast(_role(property), n)
            case "max":
                return _negated(self._node(("min", operands[0], operands[1] + 1, operands[2])))
            case "exactly":
                return self._node(("and", ("min", *operands), ("max", *operands)))
        return ("opaque", expression)

    def _mark(self, node: Any, right: bool, is_filler: bool = False) -> None:
        if not is_expression(node):
            self.uses_top |= node == TOP
            if type(node) is AtLeast:
                self.restrictions.add(node)
                (self.right if right else self.left).add(AtLeast(node.role))
            return
        if node[0] == "not" and not right and not is_filler:
            self.rows["free_standing"].add((node,))
        marked = self.right if right else self.left
        if node in marked:
            return
        marked.add(node)
        match node:
            case ("and" | "or", one, other):
                self._mark(one, right)
                self._mark(other, right)
            case ("some", _, filler):
                self._mark(filler, right, is_filler=True)
            case ("not", operand):
                self.uses_top |= not right
                self._mark(operand, not right)
                if not right and is_expression(operand) and operand[0] == "some":
                    self._add_dual(("only", operand[1], _negated(operand[2])), operand, False)
            case ("only", role, filler):
                self.uses_top |= not right
                self._mark(filler, right)
                if right:
                    self._add_dual(node, ("some", role, _negated(filler)), True)
                    self._mark(("some", role.inverse(), node), right=False)
            case ("opaque", expression):
                self._describe_opaque(node, expression)

    def _add_dual(self, universal: Node, existential: Node, right: bool) -> None:
        self.rows["dual"].add((universal, existential))
        self._mark(universal, right)
        self._mark(existential, not right)

    def _describe_opaque(self, node: Node, expression: tuple[Any, ...]) -> None:
        parts: list[Node] = []
        match expression:
            case ("oneOf", _):
                self.uses_top = True
                self.rows["individual"].add((node,))
            case ("Self", property):
                parts = [AtLeast(_role(property)), AtLeast(_role(property).inverse())]
                self.rows["loop"].add((node, _role(property)))
            case ("min", property, n, filler):
                parts = [AtLeast(_role(property), n), self._node(("some", property, filler))]
        for part in parts:
            self.rows["weaker"].add((node, part))
            self._mark(part, right=True)

    def _add_literals(self, questions: Iterable[Statement]) -> None:
        """A literal is below each datatype that has it, and below the complement of each other."""
        members = {node: member_of(node) for (node,) in self.rows["individual"]}
        literals = {node: each for node, each in members.items() if isinstance(each, Literal)}
        if not literals:
            return
        datatypes = Theory.of(questions).datatypes.union(*(t.datatypes for t in self._theories))
        for node, literal in literals.items():
            if is_known(literal):
                self.rows["known_value"].add((node,))
            for datatype in datatypes:
                if (is_in := membership(literal, datatype)) is not None:
                    self._mark(above := datatype if is_in else ("not", datatype), right=True)
                    self.rows["datatype_within"].add((node, above))
        existentials: list[Any] = [n for n in self.right if is_expression(n) and n[0] == "some"]
        roles = {role.inverse() for _, role, filler in existentials if filler in literals}
        self.literal_ends = {*map(AtLeast, depth_first(roles, self._super_roles()))}

    def _super_roles(self) -> dict[Role, list[Role]]:
        above = defaultdict(list)
        for theory in self._theories:
            for each in theory.constraints:
                if type(each) is RoleInclusion:
                    above[each.sub].append(each.sup)
                    above[each.sub.inverse()].append(each.sup.inverse())
        return above

    def _add_excluded_values(self) -> None:
        """∃r.f for each (≥1 r⁻) ⊑ ¬f, where a chain can give a value for r."""
        links = chain.from_iterable(self.stated.values())
        heads = {link.sides[2] for link in links if link.kind == "chain"}
        chained = set(depth_first(heads, self._super_roles())) if heads else set()
        for theory in self._theories if chained else ():
            for each in theory.constraints:
                if type(each) is Inclusion and each.negated:
                    for end, other in (each[:2], each[1::-1]):
                        if isinstance(end, AtLeast) and end.role.inverse() in chained:
                            self._mark(("some", end.role.inverse(), other), right=False)

    def _add_witnesses(self) -> None:
        """A filler serves as its own witness unless something is said of the role's values."""
        existentials: list[Any] = [
            node for node in self.right if is_expression(node) and node[0] == "some"
        ]
        if not existentials:
            return
        spoken_of = {n[1] for n in self.left if is_expression(n) and n[0] == "some"}
        sides = chain.from_iterable(chain.from_iterable(t.constraints for t in self._theories))
        members = (m for t in self._theories for group in t.disjoint_groups for m in group.members)
        spoken_of |= {c.role for c in chain(self.left, sides, members) if type(c) is AtLeast}
        above = self._super_roles()
        # A reflexive step of a chain puts one role below another.
        has_loops = any(axiom[0] == "Reflexive" for axiom in self.stated)
        ranged = {
            role
            for role in {node[1] for node in existentials}
            if has_loops or not spoken_of.isdisjoint(depth_first([role.inverse()], above))
        }
        for node in existentials:
            _, role, filler = node
            witness = ("and", filler, AtLeast(role.inverse())) if role in ranged else filler
            self.rows["witness"].add((node, witness))


@lru_cache(maxsize=4096)
def _role(expression: Any) -> Role:
    role = role_of(expression)
    assert role is not None
    return role


def _negated(node: Any) -> Node:
    if not is_expression(node):
        return {TOP: BOTTOM, BOTTOM: TOP}.get(node) or ("not", node)
    if node[0] == "not":
        operand: Node = node[1]
        return operand
    if node[0] == "or":
        return ("and", _negated(node[1]), _negated(node[2]))
    return ("not", node)


def _union(members: Sequence[Node]) -> Node:
    half = len(members) // 2
    return ("or", _union(members[:half]), _union(members[half:])) if half else members[0]
