"""Writes constraints and documents in the .dl notation."""

import json
from dataclasses import replace
from typing import Any

from ..axioms import CHARACTERISTICS, Axiom, in_words
from ..compiling.nodes import expression_of, is_expression
from ..document import Document
from ..individuals import has_blank, has_literal, members_in
from ..language import (
    BOTTOM,
    TOP,
    AtLeast,
    Concept,
    DisjointRoles,
    Relationship,
    Role,
    RoleInclusion,
    Statement,
    Theory,
    canonical,
    concept_order,
    converse,
    terms_of,
)
from ..logic.background import role_of
from ..logic.lines import Line, lines_of
from ..terms.names import bracket
from ..terms.namespaces import is_standard_datatype
from ..terms.triples import Literal, Node
from .closing_comments import closing_comments
from .declarations import declaration

_ONLY_DATA = ("NegativeFact", "SameAs", "DifferentFrom")


class Printer:
    """Puts things in a document's own names, with symbols or, if `ascii`, Manchester words."""

    def __init__(self, document: Document, ascii: bool = False) -> None:
        self._document = document
        self._names = document.names
        self._ascii = ascii
        self.shorten = self._names.shorten

    def role(self, role: Role) -> str:
        name = self.shorten(role.property)
        if not role.inverted:
            return name
        return f"inverse {name}" if self._ascii else f"{name}⁻"

    def concept(self, concept: Concept, negated: bool = False) -> str:
        if concept in (BOTTOM, TOP):
            return (("⊥", "⊤"), ("Nothing", "Thing"))[self._ascii][negated != (concept == TOP)]
        if isinstance(concept, str):
            text = self.shorten(concept)
        elif not self._ascii:
            text = f"(≥{concept.n} {self.role(concept.role)})"
        else:
            bound = f"max {concept.n - 1}" if negated else f"min {concept.n}"
            return f"{self.role(concept.role)} {bound}"
        return ("not " if self._ascii else "¬") + text if negated else text

    def symbol(self, symbol: Concept | Role) -> str:
        return self.role(symbol) if isinstance(symbol, Role) else self.concept(symbol)

    def node(self, node: Any, negated: bool = False) -> str:
        """A concept, a role, or a node of compiling/nodes.py."""
        if not is_expression(node):
            return self.role(node) if isinstance(node, Role) else self.concept(node, negated)
        return self.expression(("not", expression_of(node)) if negated else expression_of(node))

    def expression(self, expression: Any, nested: bool = False) -> str:
        """A class expression or a chain in OWL's form. Those beyond the papers' go in words."""
        if isinstance(expression, str):
            return self.concept(expression)
        word, *operands = expression
        if word == "malformed":
            return f"[{operands[0]}]"
        if word == "oneOf":
            return "{" + ", ".join(map(self._member, operands)) + "}"
        if word == "not":
            return ("not " if self._ascii else "¬") + self.expression(operands[0], True)
        if word in ("and", "or"):
            text = f" {word} ".join(self.expression(operand, True) for operand in operands)
        elif word == "chain":
            text = " o ".join(map(self.property, operands))
        elif (role := role_of(operands[0])) and word in ("some", "min") and operands[-1] == TOP:
            text = self.concept(AtLeast(role, operands[1] if word == "min" else 1))
            nested &= self._ascii
        else:
            text = " ".join([self.property(operands[0]), word, *self._after(word, operands[1:])])
        return f"({text})" if nested else text

    def _member(self, member: Node) -> str:
        if isinstance(member, Literal) and self._ascii:
            suffix = in_words(member._replace(text=""), self.shorten).removeprefix('""')
            return json.dumps(member.text) + suffix
        return in_words(member, self.shorten)

    def _after(self, word: str, operands: list[Any]) -> list[str]:
        if word == "value":
            return [self._member(operands[0])]
        if word not in ("min", "max", "exactly"):
            return [self.expression(filler, True) for filler in operands]
        count, filler = operands
        text = self.expression(filler, True)
        # After a count, these two would be read as the words.
        return [str(count), f"({text})" if text in ("and", "or") else text][: 1 + (filler != TOP)]

    def property(self, expression: Any) -> str:
        role = role_of(expression)
        return self.role(role) if role else self.expression(expression)

    def constraint(self, statement: Statement, both_ways: bool = False) -> str:
        word = "SubClassOf"
        if isinstance(statement, Axiom):
            return self._axiom(statement)
        if isinstance(statement, Relationship):
            left = self.concept(statement.sub)
            right = f"{self.role(statement.role)} some {self.shorten(statement.filler)}"
        elif isinstance(statement, RoleInclusion | DisjointRoles):
            sub, sup = statement.sub, statement.sup
            if not sup.inverted and {sub.property, sup.property} <= self._document.theory.classes:
                # Else it would read as one between classes.
                sub, sup = sub.inverse(), sup.inverse()
            left, word, right = self.role(sub), "SubPropertyOf", self.role(sup)
            if isinstance(statement, DisjointRoles):
                word, right = "DisjointWith", right if self._ascii else f"¬{right}"
        else:
            left, right = (
                self.concept(statement.sub),
                self.concept(statement.sup, statement.negated),
            )
        relation = (("⊑", "≡"), (word, "EquivalentTo"))[self._ascii][both_ways]
        return f"{left} {relation} {right}"

    def _axiom(self, axiom: Axiom) -> str:
        keyword, first, *others = axiom
        if keyword in CHARACTERISTICS:
            return f"{keyword}: {self.property(first)}"
        if keyword in ("Fact", "NegativeFact"):
            # Unlike a p b, this reads the same where p is not declared.
            having = ("value", *others)
            return self._axiom(
                Axiom(("Type", first, having if keyword == "Fact" else ("not", having)))
            )
        if keyword in ("SameAs", "DifferentFrom"):
            return axiom.describe(self.shorten)
        (second,) = others
        if keyword == "Type":
            return f"{self._member(first)} Type {self.expression(second)}"
        if keyword in ("Domain", "Range"):
            return f"{self.property(first)} {keyword} {self.expression(second)}"
        spell = self.property if keyword == "SubPropertyOf" else self.expression
        if self._ascii:
            return f"{spell(first)} {keyword} {spell(second)}"
        right = ("not", second) if keyword == "DisjointWith" else second
        return f"{spell(first)} {'≡' if keyword == 'EquivalentTo' else '⊑'} {spell(right)}"

    def line(self, line: Line) -> str:
        """A question may also be several statements that are no equivalence."""
        if len(line) == 2 and converse(line[0]) == canonical(line[1]):
            return self.constraint(line[0], both_ways=True)
        return "; ".join(map(self.constraint, line))

    def lines(self) -> list[str]:
        theory, groups = self._without_groups()
        return [*map(self.line, lines_of(theory.listed())), *groups]

    def _without_groups(self) -> tuple[Theory, list[str]]:
        """The theory less the groups that are shown as such, and the lines for those."""
        theory = self._document.theory
        if not self._document.shows_groups:
            return theory, []
        members = (sorted(group.members, key=concept_order) for group in theory.disjoint_groups)
        lines = (f"DisjointClasses: {', '.join(map(self.concept, each))}" for each in members)
        return replace(theory, disjoint_groups=frozenset()), sorted(lines)

    def background(self) -> list[str]:
        theory = self._document.theory
        axioms = (theory.background | theory.assertions).difference(self._in_comments())
        return list(map(self.line, lines_of(axioms)))

    def _in_comments(self) -> dict[Axiom, Axiom]:
        """The axioms on individuals that stay in OWL's syntax, each with its form there."""
        document, theory = self._document, self._document.theory
        found = {}
        for axiom in (*theory.background, *theory.assertions):
            if any(members_in(axiom)):
                written = origin.axiom if (origin := document.origins.get(axiom)) else None
                is_data = axiom in theory.assertions or axiom[0] in _ONLY_DATA or has_literal(axiom)
                if has_blank(axiom) or (written and is_data and not document.shows_assertions):
                    found[axiom] = written if written and self._is_whole(axiom, written) else axiom
        return found

    def _is_whole(self, statement: Axiom, written: Axiom) -> bool:
        """A result may have one piece of an axiom, and lack the terms of the others."""
        return set(terms_of(written)) == set(terms_of(statement))

    def labels(self, constraint: Statement) -> str | None:
        """The labels of the opaque ids in a constraint."""
        return "; ".join(filter(None, map(self._names.gloss, terms_of(constraint)))) or None

    def glossed(self, line: Line) -> str:
        labels = self.labels(line[0])
        return f"{self.line(line)}  # {labels}" if labels else self.line(line)

    def text(self, annotations: bool = True) -> str:
        theory, groups = self._without_groups()
        own_datatypes = {iri for iri in theory.datatypes if not is_standard_datatype(iri)}
        commented = self._in_comments() if annotations else {}
        lines = lines_of(theory.statements().difference(commented))
        used = set(theory.classes | theory.properties | own_datatypes)
        if theory.datatypes:
            used.update(
                theory.datatypes.intersection(t for line in lines for t in terms_of(line[0]))
            )
        axioms = (theory.background | theory.assertions).difference(commented)
        members = (member for axiom in axioms for member in members_in(axiom))
        used.update(filter(None, (m.datatype if isinstance(m, Literal) else m for m in members)))
        body = [
            *declaration("class", theory.classes | own_datatypes, self.shorten),
            *declaration("property", theory.properties, self.shorten),
            *map(self.glossed if any(map(self._names.gloss, used)) else self.line, lines),
            *groups,
        ]
        comments = closing_comments(self._document, commented, used, self._ascii)
        if annotations and (extras := list(comments)):
            body += ["", *extras]
        prefixes = self._names.prefixes_for(used)
        head = [f"prefix {prefix}: {bracket(iri)}" for prefix, iri in prefixes.items()]
        return "\n".join(head + body or ["# An empty ontology."]) + "\n"
