"""The facts that rules/interface.lp promises to a user's rules, with terms by name."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import replace

from ..implementations import procedures
from ..translate.axioms import Axiom
from ..translate.compiling.compiler import Numbering, Rows, Symbol
from ..translate.compiling.facts import LARGEST_INTEGER
from ..translate.document import Document
from ..translate.errors import LimitError
from ..translate.language import (
    BOTTOM,
    AtLeast,
    DisjointRoles,
    Inclusion,
    Relationship,
    RoleInclusion,
    Statement,
    Theory,
    unqualified,
)
from ..translate.notation.printer import Printer
from .unread import unread_facts

_KINDS = ("subclass", "disjoint", "subproperty", "relationship", "disjoint_properties")


def interface_facts(
    document: Document, printer: Printer, wanted: Collection[str], named: Iterable[Symbol]
) -> dict[str, Rows]:
    """The facts of the `wanted` predicates. The graph also holds the `named` restrictions."""
    stated = document.theory.listed().union(map(unqualified, document.theory.relationships))
    counts = [Inclusion(each, AtLeast(each.role)) for each in named if isinstance(each, AtLeast)]
    theory = document.theory.with_constraints([*stated, *counts, *document.theory.background])
    numbering = Numbering([theory])
    name = printer.symbol
    facts: dict[str, Rows] = {
        "class": [(name(iri),) for iri in sorted(theory.classes)],
        "property": [(name(iri),) for iri in sorted(theory.properties)],
        "inverse": [(name(role), name(role.inverse())) for role in numbering.roles],
        "at_least": [(name(each), each.n, name(each.role)) for each in numbering.restrictions],
    }
    if "at_least" in wanted and any(each.n > LARGEST_INTEGER for each in numbering.restrictions):
        raise LimitError(
            f"{document.name}: at_least/3 cannot hold a count above {LARGEST_INTEGER:,}"
        )
    if "label" in wanted:
        labels = {
            name(iri): document.names.label(iri) for iri in theory.classes | theory.properties
        }
        facts["label"] = sorted((term, label) for term, label in labels.items() if label)
    facts |= {f"stated_{kind}": rows for kind, rows in _rows(stated, printer).items()}
    if not {"unread_axiom", "unread_part", "unread_operand"}.isdisjoint(wanted):
        facts |= unread_facts(document, printer)
    if not {"subclass", "disjoint", "subproperty", "empty", "relationship"}.isdisjoint(wanted):
        implied = _rows(_closure(theory, numbering, wanted), printer)
        del implied["disjoint_properties"]
        facts |= implied | {"subclass": [row for row in implied["subclass"] if row[1] != "⊥"]}
        facts["empty"] = [row[:1] for row in implied["subclass"] if row[1] == "⊥"]
    return {predicate: rows for predicate, rows in facts.items() if predicate in wanted}


def _closure(theory: Theory, numbering: Numbering, wanted: Collection[str]) -> Iterable[Statement]:
    """The closure. Its disjointness can be quadratic, so it is left out if no rule reads it."""
    reasoner = procedures()
    if "disjoint" in wanted or "relationship" in wanted:
        return reasoner.closure(theory, theory).theory.listed()
    theory = reasoner.unfold(theory).theory
    counted = [Inclusion(each, BOTTOM) for each in numbering.restrictions]
    empty = reasoner.implied(theory, counted).implied.union(
        Inclusion(concept, BOTTOM) for concept in reasoner.emptiness(theory).levels
    )
    if "subclass" not in wanted and "subproperty" not in wanted:
        return empty
    positive = {c for c in theory.constraints if isinstance(c, RoleInclusion) or not c.negated}
    named = {Inclusion(each, AtLeast(each.role)) for each in numbering.restrictions if each.n > 1}
    hierarchy = Theory.of(empty | positive, theory.classes, theory.properties, theory.datatypes)
    hierarchy = replace(hierarchy, constraints=hierarchy.constraints | named)
    return reasoner.closure(hierarchy, hierarchy).theory.constraints


def _rows(constraints: Iterable[Statement], printer: Printer) -> dict[str, Rows]:
    name = printer.symbol
    rows = defaultdict[str, set[tuple[str, ...]]](set)
    for each in constraints:
        if isinstance(each, Relationship):
            rows["relationship"].add((name(each.sub), name(each.role), name(each.filler)))
        if isinstance(each, Relationship | Axiom):
            continue
        pair = name(each.sub), name(each.sup)
        if isinstance(each, RoleInclusion):
            rows["subproperty"] |= {pair, (name(each.sub.inverse()), name(each.sup.inverse()))}
        elif isinstance(each, DisjointRoles):
            back = name(each.sub.inverse()), name(each.sup.inverse())
            rows["disjoint_properties"] |= {pair, pair[::-1], back, back[::-1]}
        elif each.negated:
            rows["disjoint"] |= {pair, pair[::-1]}
        else:
            rows["subclass"].add(pair)
    return {kind: [*sorted(rows[kind])] for kind in _KINDS}
