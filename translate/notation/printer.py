"""Writes constraints and documents in the .dl notation."""

from ..document import Document
from ..language import BOTTOM, Concept, Constraint, Role, RoleInclusion, terms_of
from ..lines import Line, lines_of
from ..names import bracket
from ..namespaces import is_standard_datatype
from .closing_comments import closing_comments
from .declarations import declaration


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
        if concept == BOTTOM:
            return (("⊥", "⊤"), ("Nothing", "Thing"))[self._ascii][negated]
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

    def constraint(self, constraint: Constraint, both_ways: bool = False) -> str:
        if isinstance(constraint, RoleInclusion):
            sub, sup = constraint
            if not sup.inverted and {sub.property, sup.property} <= self._document.theory.classes:
                sub, sup = (
                    sub.inverse(),
                    sup.inverse(),
                )  # Else it would read as one between classes.
            left, word, right = self.role(sub), "SubPropertyOf", self.role(sup)
        else:
            left, word = self.concept(constraint.sub), "SubClassOf"
            right = self.concept(constraint.sup, constraint.negated)
        relation = (("⊑", "≡"), (word, "EquivalentTo"))[self._ascii][both_ways]
        return f"{left} {relation} {right}"

    def line(self, line: Line) -> str:
        return self.constraint(line[0], both_ways=len(line) == 2)

    def lines(self) -> list[str]:
        return list(map(self.line, lines_of(self._document.theory.all_constraints())))

    def labels(self, constraint: Constraint) -> str | None:
        """The labels of the opaque ids in a constraint."""
        return "; ".join(filter(None, map(self._names.gloss, terms_of(constraint)))) or None

    def glossed(self, line: Line) -> str:
        labels = self.labels(line[0])
        return f"{self.line(line)}  # {labels}" if labels else self.line(line)

    def text(self, annotations: bool = True) -> str:
        theory = self._document.theory
        own_datatypes = {iri for iri in theory.datatypes if not is_standard_datatype(iri)}
        lines = lines_of(theory.all_constraints())
        used = set(theory.classes | theory.properties | own_datatypes)
        used.update(side for line in lines for side in line[0] if side in theory.datatypes)
        body = [
            *declaration("class", theory.classes | own_datatypes, self.shorten),
            *declaration("property", theory.properties, self.shorten),
            *map(self.glossed, lines),
        ]
        if annotations and (extras := list(closing_comments(self._document, used, self._ascii))):
            body += ["", *extras]
        prefixes = self._names.prefixes_for(used)
        head = [f"prefix {prefix}: {bracket(iri)}" for prefix, iri in prefixes.items()]
        return "\n".join(head + body or ["# An empty ontology."]) + "\n"
