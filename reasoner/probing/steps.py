"""The steps of a probe, in order."""

from collections.abc import Iterable
from dataclasses import replace

from .. import progress
from ..algebra.grounded import Grounded
from ..algebra.notices import listed
from ..implementations import procedures
from ..ontology import Ontology, inside
from ..translate.language import AtLeast, Inclusion, Role, Statement, Theory
from ..translate.logic.lines import constraint_order
from ..translate.notation.printer import Printer
from ..translate.terms.annotations import Annotation
from ..translate.terms.namespaces import COMMENT
from ..translate.terms.triples import Literal
from .background import UnderBackground
from .candidates import projected
from .closure import Closure, sides
from .counts import Counts
from .discovery import Discovery
from .examples import in_words
from .exclusions import judge_disjoint_roles, judge_exclusions, support_of
from .population import Population
from .ranges import Ranges
from .result import Finding
from .verdicts import BROKEN, HOLDS, NOT_PROBED, OBSERVED, Verdict, Verdicts

# The examples of this many broken constraints are given with their assertions.
_MOST_SPELLED_OUT = 20
_ORDER = (BROKEN, NOT_PROBED, HOLDS, OBSERVED)


class Steps:
    def __init__(
        self, whole: Grounded, terms: Theory, counts: Counts, keep_hierarchy: bool
    ) -> None:
        self.notes: list[str] = []
        self._keeps_hierarchy = keep_hierarchy
        self._counts = counts
        self._document = projected(whole, terms, counts, self.notes)
        self._theory = self._document.theory
        self.background = UnderBackground(whole, terms)
        self._closure = Closure(self._theory)
        self._verdicts: Verdicts = {}
        self._population: Population | None = None
        self._observed: list[Inclusion] = []
        self._discovery: Discovery | None = None
        self._ranges = self._read_ranges()

    def run(
        self, thresholds: tuple[int, float] | None, counts: Counts
    ) -> tuple[Ontology, dict[Statement, Finding]]:
        """With a least support and confidence, it discovers too."""
        if counts is not self._counts:
            self._counts = counts
            self._ranges = self._read_ranges()
        self._note_literals()
        beyond = self.background.apply(counts)
        self.notes += self.background.notes
        self._judge()
        # A count tells more of a broken candidate than a list of clashes does.
        counted = {c for c, verdict in self._verdicts.items() if verdict.status == BROKEN}
        self._verdicts |= {c: v for c, v in beyond.items() if c not in counted}
        if thresholds:
            self._discover(*thresholds)
        return self._result(beyond)

    def _note_literals(self) -> None:
        """A range that the source never names is no candidate, but a literal breaks it too."""
        if properties := self._ranges.unjudged_literals(self._objects()):
            self.notes.append(
                f"{self._counts.name}: it has literals where the ontology wants individuals, "
                f"which a mashup may reject: {listed(properties, self._document)}"
            )

    def _judge(self) -> None:
        """Ranges first, since a broken one must not complete the data."""
        progress.report("Judging the candidates")
        verdicts, counts = self._verdicts, self._counts
        if failed := self._ranges.judge():
            verdicts |= failed
            self._closure = Closure(self._holding(self._theory.listed()))
        closure = self._closure
        verdicts |= judge_disjoint_roles(closure, counts)
        shapes = counts.shapes(closure.theory.classes, closure.parts)
        if shapes is not None:
            self._population = Population(shapes, closure)
            verdicts |= judge_exclusions(closure.exclusions, closure, self._population)
            return
        # An endpoint that cannot count all terms at once may manage those of one exclusion.
        for exclusion in closure.exclusions:
            shapes = counts.shapes(*closure.witnesses(sides(exclusion)))
            if shapes is None:
                verdicts[exclusion] = Verdict(NOT_PROBED)
            else:
                verdicts |= judge_exclusions([exclusion], closure, Population(shapes, closure))

    def _discover(self, support: int, confidence: float) -> None:
        if self._population is None:
            self.notes.append(f"{self._counts.name}: nothing was discovered, for lack of counts")
            return
        progress.report("Discovering constraints")
        self._discovery = Discovery(self._closure, self._population, self._ranges)
        self._observed = self._discovery.observe(support, confidence)

    def _result(self, beyond: Verdicts) -> tuple[Ontology, dict[Statement, Finding]]:
        progress.report("Minimising")
        candidates = self._theory.listed()
        held = ontology = self._minimal(self._holding(candidates))
        judged = (*candidates, *beyond, *inside(held).theory.listed())
        found = {c: self._verdict(c) for c in judged}
        if self._discovery and self._observed:
            theory = inside(held).theory | Theory.of(self._observed)
            caution = "Some of this was observed in data, and is not proved."
            header = self._document.header
            marked = header._replace(
                annotations=(*header.annotations, Annotation(COMMENT, Literal(caution)))
            )
            self._document = replace(self._document, header=marked)
            ontology = self._minimal(theory)
            fresh = [c for c in inside(ontology).theory.listed() if c not in found]
            implied, _ = procedures().implied(inside(held).theory, fresh)
            for each in fresh:
                if isinstance(each, Inclusion) and each not in implied:
                    found[each] = self._discovery.verdict(each)
                else:
                    found[each] = self._verdict(each)
        ranked = sorted(
            found,
            key=lambda c: (
                _ORDER.index(found[c].status),
                -(found[c].violations or 0) * (found[c].status == BROKEN),
                constraint_order(c),
            ),
        )
        printer = Printer(replace(self._document, theory=self._theory | inside(ontology).theory))
        findings = []
        for place, constraint in enumerate(ranked):
            status, support, violations, examples, terms = found[constraint]
            terms = terms if place < _MOST_SPELLED_OUT else ()
            words = tuple(in_words(each, terms, self._counts, printer) for each in examples)
            findings.append(
                Finding(printer.constraint(constraint), status, support, violations, words)
            )
        self.notes += ontology.notes
        ontology = Ontology(replace(inside(ontology).document, name=self._document.name))
        return ontology, dict(zip(ranked, findings, strict=True))

    def _read_ranges(self) -> Ranges:
        return Ranges(self._closure, self._counts, self._objects())

    def _objects(self) -> frozenset[str]:
        return self._document.object_properties - self._document.data_properties

    def _holding(self, candidates: Iterable[Statement]) -> Theory:
        verdicts = self._verdicts
        statements = {*candidates, *verdicts}
        return self._theory.with_constraints(
            c for c in statements if c not in verdicts or verdicts[c].status == HOLDS
        )

    def _verdict(self, constraint: Statement) -> Verdict:
        """An inclusion holds by completing the data."""
        verdict = self._verdicts.get(constraint)
        if verdict and (verdict.support is not None or verdict.status != HOLDS):
            return verdict
        population = self._population
        if population is None:
            return Verdict(HOLDS, None, 0)
        if isinstance(constraint, Inclusion):
            return Verdict(HOLDS, support_of(constraint, population), 0)
        left = constraint[0]
        members = population.members(AtLeast(left) if isinstance(left, Role) else left)
        return Verdict(HOLDS, population.size(members), 0)

    def _minimal(self, theory: Theory) -> Ontology:
        document = self._document
        data, objects = self._ranges.kinds()
        undeclared = theory.properties - document.data_properties - document.object_properties
        document = replace(
            document,
            theory=theory,
            data_properties=document.data_properties | data & undeclared,
            object_properties=document.object_properties | objects & undeclared,
        )
        return Ontology(document).minimize(keep_hierarchy=self._keeps_hierarchy)
