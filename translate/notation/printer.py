"""Writes constraints and documents in the .dl notation."""

import json
from collections.abc import Iterable, Iterator

from ..document import Document
from ..language import BOTTOM, Concept, Constraint, Role, RoleInclusion, terms_of
from ..lines import Line, lines_of
from ..names import bracket
from ..namespaces import COMMENT, LABEL, is_standard_datatype

_ANNOTATION_WORDS = {LABEL: "label", COMMENT: "comment"}
_WIDTH = 100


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
            *self._declaration("class", theory.classes | own_datatypes),
            *self._declaration("property", theory.properties),
            *map(self.glossed, lines),
        ]
        if annotations and (extras := list(self._extras(own_datatypes, used))):
            body += ["", *extras]
        prefixes = self._names.prefixes_for(used)
        head = [f"prefix {prefix}: {bracket(iri)}" for prefix, iri in prefixes.items()]
        return "\n".join(head + body or ["# An empty ontology."]) + "\n"

    def _declaration(self, keyword: str, iris: Iterable[str]) -> Iterator[str]:
        line = keyword
        for name in map(self.shorten, sorted(iris)):
            if line != keyword and len(line) + len(name) >= _WIDTH:
                yield line
                line = keyword
            line += " " + name
        if line != keyword:
            yield line

    def _extras(self, own_datatypes: set[str], used: set[str]) -> Iterator[str]:
        """The `#@` comments. The IRIs that they bring in are added to `used`."""
        document, shorten = self._document, self.shorten
        properties = document.theory.properties
        yield from self._declaration("#@ datatype", own_datatypes)
        yield from self._declaration("#@ object", document.object_properties & properties)
        yield from self._declaration("#@ data", document.data_properties & properties)
        for term in sorted(document.theory.classes | properties | own_datatypes):
            annotations = set(document.annotations.get(term, ()))
            for kind, value in sorted(annotations, key=lambda a: (a.property != LABEL, a)):
                suffix = f"@{value.language}" if value.language else ""
                if value.datatype:
                    suffix = f"^^{shorten(value.datatype)}"
                    used.add(value.datatype)
                if kind not in _ANNOTATION_WORDS:
                    used.add(kind)
                text = json.dumps(value.text, ensure_ascii=self._ascii)
                word = _ANNOTATION_WORDS.get(kind) or shorten(kind)
                yield f"#@ {word} {shorten(term)} {text}{suffix}"
