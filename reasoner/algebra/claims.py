"""What an atom of the rules says, whichever predicate says it, and how that reads in a proof."""

from functools import cached_property
from typing import Any, TypeAlias

from ..engines.job import Row
from ..translate.axioms import Anonymous, Axiom
from ..translate.compiling.compiler import Numbering
from ..translate.compiling.nodes import expression_of, is_expression, member_of
from ..translate.individuals import ASSERTIONS
from ..translate.language import (
    AllDisjoint,
    AtLeast,
    DisjointRoles,
    Inclusion,
    Relationship,
    Role,
    RoleInclusion,
    Statement,
    Theory,
    canonical,
    concept_order,
)
from ..translate.notation.printer import Printer
from ..translate.owl.meaning.background_forms import spelled

# The ids of a sub- and a super-concept or role, or else a word and some ids.
Claim: TypeAlias = tuple[Any, ...]

_FORMS = {
    predicate: form
    for form, predicates in {
        "inclusion": "stated_subclass arc free_arc reach holds_subclass path same entails "
        "stated_subproperty role_arc subrole holds_subproperty entails_role serves ends_chain "
        "under_count lifts "
        "deduced inferred continues filler_above side_above member_below in_union "
        "negated_below outside outside_free excluding within within_group within_value",
        "disjointness": "stated_disjoint disjoint excludes holds_disjoint free_disjoint opposes "
        "rules_out rules_out_first against_member at_most_one limits",
        "emptiness": "empty clash bottom_node has_level",
        "empty role": "empty_role",
        "top": "top_node",
        "group": "stated_group met_in_group",
        "value": "own_value requires related has_wanted offers carries onward counts_value "
        "has_counted has_side leads_to_name linked neighbour literal_neighbour grouped_neighbour",
        "no value": "not_linked",
        "inhabited": "inhabited must_have",
        "different": "stated_different",
        "other value": "has_other",
        "outer inclusion": "fits goes_on",
        "of first operand": "halfway first_below",
        "chain": "stated_chain chain joins starts",
        "transitivity": "stated_transitive repeats transitive",
        "Reflexive": "stated_reflexive reflexive",
        "Irreflexive": "stated_irreflexive irreflexive holds_irreflexive",
        "roles apart": "stated_disjoint_roles roles_apart role_excludes holds_disjoint_roles",
    }.items()
    for predicate in predicates.split()
}
TRACED = frozenset(_FORMS)
_NOTHING_TO_PROVE = (0, 0)


def is_trivial(claim: Claim) -> bool:
    """e ⊑ e is free, and is not shown."""
    return len(claim) == 2 and claim[0] == claim[1]


def in_proof(statement: Statement, printer: Printer) -> str:
    if isinstance(statement, Axiom) and statement[0] in ("Fact", "NegativeFact"):
        return statement.describe(printer.shorten)
    return printer.constraint(statement)


def _as_assertion(statement: Statement) -> Statement:
    """What is said of {a} reads better as said of a."""
    match statement:
        case ("SubClassOf", ("oneOf", one), ("oneOf", other)):
            return Axiom(("SameAs", one, other))
        case ("DisjointWith", ("oneOf", one), ("oneOf", other)):
            return Axiom(("DifferentFrom", one, other))
        case ("SubClassOf" | "DisjointWith" as word, ("oneOf", one), above):
            above = above if word == "SubClassOf" else ("not", above)
            found = spelled(("oneOf", one), above)
            return found if found[0] in ASSERTIONS else Axiom(("Type", one, above))
    return statement


class Claims:
    def __init__(self, numbering: Numbering, theory: Theory, printer: Printer) -> None:
        self._numbering, self._theory, self._printer = numbering, theory, printer
        self._symbol, self._negation = numbering.symbol, numbering.negation
        self._groups = numbering.groups(theory)

    def of(self, predicate: str, row: Row) -> Claim:
        ids = self._numbering.ids
        match form := _FORMS[predicate]:
            case "inclusion":
                return row[0], row[1]
            case "disjointness":
                return row[0], row[1] + self._negation
            case "emptiness":
                return row[0], 0
            case "empty role":
                return ids[AtLeast(self._symbol(row[0]))], 0
            case "top":
                return self._negation, row[0]
            case "group" | "different":
                return form, row[1]
            case "inhabited" if member_of(self._symbol(row[0])) is not None:
                return _NOTHING_TO_PROVE
            case "value":
                role, filler = self._symbol(row[1]), self._symbol(row[2])
                node = AtLeast(role) if row[2] == self._negation else ("some", role, filler)
                return (row[0], ids[node]) if node in ids else (form, *row[:3])
            case "outer inclusion":
                return _NOTHING_TO_PROVE if row[2] == self._negation else (row[0], row[2])
            case "of first operand":
                return self._of_first_operand(predicate, row)
            case "transitivity":
                return "chain", row[0], row[0], row[0]
            case "chain" if self._symbol(row[2]) == self._joined(*row[:2]):
                return _NOTHING_TO_PROVE
        return form, *row

    def _of_first_operand(self, predicate: str, row: Row) -> Claim:
        """These name an expression, and speak of its first operand."""

        def first(number: int) -> int:
            return self._numbering.ids[self._symbol(number)[1]]

        return (row[0], first(row[1])) if predicate == "halfway" else (first(row[0]), row[-1])

    def _joined(self, first: int, second: int) -> tuple[Any, ...]:
        rest = self._symbol(second)
        return "chain", self._symbol(first), *(rest[1:] if is_expression(rest) else [rest])

    def _statement(self, claim: Claim) -> Statement | AllDisjoint:
        form, *numbers = claim
        if form == "group":
            return self._groups[numbers[0]]
        if isinstance(form, int):
            return self._inclusion(form, numbers[0])
        symbols = [*map(self._symbol, numbers)]
        parts = [*map(expression_of, symbols)]
        match form:
            case "value":
                return Axiom(("SubClassOf", parts[0], expression_of(("some", *symbols[1:]))))
            case "no value":
                return Axiom(
                    ("SubClassOf", parts[0], ("not", expression_of(("some", *symbols[1:]))))
                )
            case "different":
                return Axiom(symbols[0][1])
            case "inhabited":
                return Axiom(("Type", Anonymous(), parts[0]))
            case "other value":
                return Axiom(("SubClassOf", parts[0], ("some", parts[1], ("not", parts[2]))))
            case "roles apart":
                return DisjointRoles(*symbols)
            case "chain" if len(set(numbers)) == 1:
                return Axiom(("Transitive", parts[0]))
            case "chain":
                return Axiom(("SubPropertyOf", expression_of(self._joined(*numbers[:2])), parts[2]))
        return Axiom((form, *parts))

    def _inclusion(self, low: int, high: int) -> Statement:
        sub, sup, negated = self._symbol(low), self._symbol(high), high >= self._negation
        if isinstance(sub, Role) and isinstance(sup, Role):
            return RoleInclusion(sub, sup)
        if not is_expression(sub) and not is_expression(sup):
            return Inclusion(sub, sup, negated)
        if low >= self._numbering.concept_count:
            return Axiom(("SubPropertyOf", expression_of(sub), expression_of(sup)))
        keyword = "DisjointWith" if negated else "SubClassOf"
        return Axiom((keyword, expression_of(sub), expression_of(sup)))

    def stated_as(self, claim: Claim) -> Statement | AllDisjoint:
        """The statement of the theory behind a claim that is stated."""
        statement = self._statement(claim)
        if isinstance(statement, AllDisjoint):
            return statement
        if isinstance(claim[0], int) and claim[1] < self._negation:
            sub, sup = map(self._symbol, claim)
            if is_expression(sup) and sup[0] == "some":
                relationship = Relationship(sub, *sup[1:])
                if relationship in self._theory.relationships:
                    return relationship
        if (plain := canonical(statement)) in self._theory.constraints:
            return plain
        return self._from_background.get(claim, plain)

    @cached_property
    def _from_background(self) -> dict[Claim, Axiom]:
        found = {}
        for axiom, links in sorted(self._numbering.nodes.stated.items(), key=repr):
            for kind, row in map(self._numbering.row, links):
                for spelling in (row, row[::-1]) if kind == "disjoint" else (row,):
                    found[self.of(f"stated_{kind}", spelling)] = axiom
        return found

    def words(self, claim: Claim) -> str:
        statement, printer = self._statement(claim), self._printer
        if isinstance(statement, AllDisjoint):
            members = [printer.concept(m) for m in sorted(statement.members, key=concept_order)]
            return f"all disjoint: {', '.join(members[:6])}" + (", ..." if members[6:] else "")
        if isinstance(statement, Inclusion) and claim[0] >= self._negation:
            return f"{printer.concept(statement.sub, True)} ⊑ {printer.concept(*statement[1:])}"
        if claim[0] == "inhabited":
            return f"something is {printer.node(self._symbol(claim[1]))}"
        return in_proof(_as_assertion(statement), printer)

    def labels(self, claim: Claim) -> str | None:
        statement = self._statement(claim)
        return None if isinstance(statement, AllDisjoint) else self._printer.labels(statement)
