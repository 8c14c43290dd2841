"""The axioms that no built-in rule reads whole, as facts, so that a user's rules can."""

from itertools import count
from typing import Any

from ..translate.axioms import Anonymous
from ..translate.compiling.compiler import Rows
from ..translate.document import Document
from ..translate.individuals import members_in
from ..translate.notation.printer import Printer
from ..translate.terms.triples import Literal


def unread_facts(document: Document, printer: Printer) -> dict[str, Rows]:
    facts: dict[str, Rows] = {"unread_axiom": [], "unread_part": [], "unread_operand": []}
    numbers = count(1)
    blanks: dict[str, str] = {}

    def add(predicate: str, tree: tuple[Any, ...]) -> int:
        number = next(numbers)
        # The body and the head of a SWRL rule are lists without a word.
        word, *operands = tree if tree and type(tree[0]) is str else ("list", *tree)
        facts[predicate].append((number, word))
        for place, operand in enumerate(operands, 1):
            facts["unread_operand"].append((number, place, value(operand)))
        return number

    def value(operand: Any) -> int | str:
        if isinstance(operand, Literal):
            return operand.text
        if isinstance(operand, Anonymous):
            return blanks.setdefault(operand, f"_:b{len(blanks)}")
        if isinstance(operand, tuple):
            return add("unread_part", operand)
        return printer.concept(operand) if isinstance(operand, str) else str(operand)

    # Those on individuals are read now, but rules that were written for them must still see them.
    on_individuals = (
        origin.axiom if (origin := document.origins.get(axiom)) and origin.axiom else axiom
        for axiom in (*document.theory.background, *document.theory.assertions)
        if any(members_in(axiom))
    )
    for axiom in sorted({*(each.axiom for each in document.omissions), *on_individuals}, key=repr):
        add("unread_axiom", axiom)
    facts["unread_operand"].sort(key=lambda row: not isinstance(row[2], str))
    return facts
