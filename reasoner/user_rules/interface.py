"""The facts that rules/interface.lp promises to a user's rules, with terms by name."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import replace

from ..implementations import procedures
from ..translate.compiler import Numbering, Rows, Symbol
from ..translate.document import Document
from ..translate.errors import LimitError
from ..translate.facts import LARGEST_INTEGER
from ..translate.language import BOTTOM, AtLeast, Constraint, Inclusion, RoleInclusion, Theory
from ..translate.notation.printer import Printer


def interface_facts(
    document: Document, printer: Printer, wanted: Collection[str], named: Iterable[Symbol]
) -> dict[str, Rows]:
    """The facts of the `wanted` predicates. The graph also holds the `named` restrictions."""
    stated = document.theory.all_constraints()
    counts = [Inclusion(each, AtLeast(each.role)) for each in named if isinstance(each, AtLeast)]
    theory = document.theory.with_constraints([*stated, *counts])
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
    if not {"subclass", "disjoint", "subproperty", "empty"}.isdisjoint(wanted):
        implied = _rows(_closure(theory, numbering, wanted), printer)
        facts |= implied | {"subclass": [row for row in implied["subclass"] if row[1] != "⊥"]}
        facts["empty"] = [row[:1] for row in implied["subclass"] if row[1] == "⊥"]
    return {predicate: rows for predicate, rows in facts.items() if predicate in wanted}


def _closure(theory: Theory, numbering: Numbering, wanted: Collection[str]) -> Iterable[Constraint]:
    """The closure. Its disjointness can be quadratic, so it is left out if no rule reads it."""
    reasoner = procedures()
    if "disjoint" in wanted:
        return reasoner.closure(theory, theory).theory.constraints
    counted = [Inclusion(each, BOTTOM) for each in numbering.restrictions]
    empty = reasoner.implied(theory, counted).implied.union(
        Inclusion(concept, BOTTOM) for concept in reasoner.emptiness(theory).levels
    )
    if "subclass" not in wanted and "subproperty" not in wanted:
        return empty
    positive = {c for c in theory.constraints if isinstance(c, RoleInclusion) or not c.negated}
    named = {Inclusion(each, AtLeast(each.role)) for each in numbering.restrictions if each.n > 1}
    hierarchy = replace(theory, constraints=empty | positive | named)
    return reasoner.closure(hierarchy, hierarchy).theory.constraints


def _rows(constraints: Iterable[Constraint], printer: Printer) -> dict[str, Rows]:
    name = printer.symbol
    rows = defaultdict[str, set[tuple[str, str]]](set)
    for each in constraints:
        pair = name(each.sub), name(each.sup)
        if isinstance(each, RoleInclusion):
            rows["subproperty"] |= {pair, (name(each.sub.inverse()), name(each.sup.inverse()))}
        elif each.negated:
            rows["disjoint"] |= {pair, pair[::-1]}
        else:
            rows["subclass"].add(pair)
    return {kind: [*sorted(rows[kind])] for kind in ("subclass", "disjoint", "subproperty")}
