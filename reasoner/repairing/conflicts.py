"""The axioms that cannot stay together, read from proofs of what must not hold."""

from collections.abc import Iterable, Sequence, Set
from dataclasses import replace
from decimal import Decimal
from textwrap import indent
from typing import TypeAlias

from ..algebra.answers import entailed
from ..algebra.proofs import Proof, Step, prove
from ..by_rules.questions import bearing_on, terms_in_all
from ..engines.rulesets import is_edited
from ..implementations import procedures
from ..translate.axioms import Axiom
from ..translate.document import Document, Origin
from ..translate.errors import InputError, place
from ..translate.individuals import individuals_in
from ..translate.language import (
    BOTTOM,
    NO_MODEL,
    TOP,
    Concept,
    Inclusion,
    Theory,
    concept_order,
    term_of,
    terms_of,
)
from ..translate.logic.background import axiom_of
from ..translate.logic.lines import Line
from ..translate.owl.meaning.fates import Meaning
from ..translate.owl.outgoing.axioms import statements_of
from .axioms import Written, theory_without
from .choices import Choices

# For each statement of a proof that can be lost, the axioms that make it.
Clash: TypeAlias = frozenset[tuple[int, ...]]

# Proofs cost less together than apart, but many of them tell the same.
_PROOFS_PER_ROUND = 500


class NoRepairError(InputError):
    """What cannot be dropped is inconsistent, or implies what must not follow. `proof` says why."""

    proof: Proof | None = None


def stands(clash: Clash, dropped: Set[int]) -> bool:
    return not any(all(number in dropped for number in makers) for makers in clash)


class Conflicts:
    """Those of one repair, found as they are asked for. No `unwanted` line may follow."""

    def __init__(self, whole: Document, choices: Choices, unwanted: Sequence[Line]) -> None:
        self._whole, self._choices, self._unwanted = whole, choices, unwanted
        self.known: dict[Clash, Proof] = {}
        self._coherent: set[frozenset[int]] = set()
        theory = whole.theory.with_assertions()
        self._at_first = procedures().emptiness(theory)
        self.doubtful = self._at_first.doubtful
        if TOP not in self._at_first.levels:
            # To drop an axiom empties nothing, so only what bears on these can matter.
            asked = terms_in_all(half for line in unwanted for half in line)
            part = bearing_on(theory, asked.union(map(term_of, self._at_first.levels)))
            theory = replace(part, disjoint_groups=frozenset()) | Theory.of(theory.disjoint_groups)
        self._theory, self._statements = theory, statements_of(theory)
        certain = theory_without(theory, choices.makers.keys())
        # What cannot be dropped makes these empty.
        self.excused = set(procedures().emptiness(certain).levels if self._at_first.levels else ())
        for line in [(NO_MODEL,)] if TOP in self.excused else self._following(certain, unwanted):
            raise self._impossible(line, certain)
        self._lightest: dict[str, Decimal] = {}
        for statement in self._statements & choices.makers.keys():
            weight = sum(map(choices.weights.__getitem__, choices.makers[statement]), Decimal())
            for term in terms_of(axiom_of(statement)):
                self._lightest[term] = min(weight, self._lightest.get(term, weight))

    def without(self, dropped: frozenset[int]) -> list[Clash]:
        """Some conflicts among the other axioms. There is none only if they are a repair."""
        while dropped not in self._coherent:
            if standing := [clash for clash in self.known if stands(clash, dropped)]:
                return standing
            self._examine(dropped)
        return []

    def reason(self, number: int, dropped: frozenset[int]) -> Proof | None:
        """The shortest known proof that an axiom would complete, from the axioms that stay."""
        others = dropped - {number}
        own = (clash for clash in self.known if any(number in makers for makers in clash))
        proofs = [self.known[clash] for clash in own if stands(clash, others)]
        if not proofs:
            return None
        proof = min(proofs, key=lambda each: len(each.steps))
        steps = (self._credited(step, proof.cited.get(step.number), others) for step in proof.steps)
        return replace(proof, steps=tuple(steps))

    def _examine(self, dropped: frozenset[int]) -> None:
        theory = theory_without(self._theory, self._choices.lost_with(dropped))
        found = procedures().emptiness(theory) if dropped else self._at_first
        if TOP in found.levels:
            faults: list[Line] = [(NO_MODEL,)]
            # One proof for each individual tells of many contradictions at once.
            asked = [*faults, *self._impossible_individuals(theory)]
        else:
            empty = self._most_telling(found.levels.keys() - self.excused, found.roots)
            faults = [(Inclusion(concept, BOTTOM),) for concept in empty]
            asked = faults = [*faults, *self._following(theory, self._unwanted)]
        if not faults:
            self._coherent.add(dropped)
            return
        count = len(self.known)
        for line, proof in zip(asked, self._proofs(theory, asked), strict=True):
            if proof and self._is_whole(proof, line):
                self._learn(line, proof, theory)
        if len(self.known) == count:
            self._learn(faults[0], self._by_trial(theory, faults[0]), theory)

    def _learn(self, line: Line, proof: Proof, theory: Theory) -> None:
        makers = self._choices.makers
        clash = frozenset(makers[each] for each in proof.cited.values() if each in makers)
        if not clash:
            # Outside the complete fragments, a proof may show more than the first check did.
            if line == (NO_MODEL,) or line in self._unwanted or isinstance(line[0], Axiom):
                raise self._impossible(line, theory_without(theory, makers.keys()))
            self.excused.add(line[0][0])
        elif clash not in self.known or len(proof.steps) < len(self.known[clash].steps):
            self.known[clash] = proof

    def _most_telling(self, empty: Set[Concept], roots: Set[Concept]) -> list[Concept]:
        """The terms of the lightest axioms, which are the likeliest to go, and root causes."""

        def rank(concept: Concept) -> tuple[object, ...]:
            weight = self._lightest.get(term_of(concept), Decimal("Infinity"))
            return weight, concept not in roots, concept_order(concept)

        ranked = sorted(empty, key=rank)
        causes = [concept for concept in ranked if concept in roots]
        half = _PROOFS_PER_ROUND // 2
        return [*dict.fromkeys([*causes[:half], *ranked])][:_PROOFS_PER_ROUND]

    def _impossible_individuals(self, theory: Theory) -> list[Line]:
        axioms = (each for each in theory.background if each in self._choices.makers)
        names = sorted({name for each in axioms for name in individuals_in(each)})
        return [(Axiom(("Type", name, BOTTOM)),) for name in names]

    def _proofs(self, theory: Theory, lines: Sequence[Line]) -> list[Proof | None]:
        return prove(replace(self._whole, theory=theory), lines, self._choices.printer)

    def _following(self, theory: Theory, lines: Sequence[Line]) -> list[Line]:
        halves = [half for line in lines for half in line]
        implied = entailed(theory, halves).implied if halves else frozenset()
        return [line for line in lines if implied.issuperset(line)]

    def _holds(self, line: Line, statements: Iterable[Meaning]) -> bool:
        theory = self._theory.with_constraints(statements).with_assertions()
        match line:
            case (Inclusion(concept, sup, False),) if sup == BOTTOM:
                if not {concept, TOP}.isdisjoint(procedures().emptiness(theory).levels):
                    return True
        return bool(self._following(theory, [line]))

    def _is_whole(self, proof: Proof, line: Line) -> bool:
        """An edited rule may draw on predicates of its own, which a proof does not show."""
        cited = proof.cited.values()
        return self._statements.issuperset(cited) and (not is_edited() or self._holds(line, cited))

    def _by_trial(self, theory: Theory, line: Line) -> Proof:
        """Where no proof can be read: statements that give a line, of which none can be spared."""
        needed = sorted(statements_of(theory), key=lambda each: repr(axiom_of(each)))
        # The last are tried first, so what can be lost is cited only if it must be.
        needed.sort(key=self._choices.makers.__contains__)
        size = len(needed)
        while size > 1:
            size = (size + 1) // 2
            for start in reversed(range(0, len(needed), size)):
                if self._holds(line, rest := needed[:start] + needed[start + size :]):
                    needed = rest
        cited, printer = dict(enumerate(needed, 1)), self._choices.printer
        steps = []
        for number, each in cited.items():
            origin = self._whole.origins.get(each) or Origin(self._whole.name)
            words = Written(Origin(origin.source), frozenset(), [each]).text(printer)
            steps.append(Step(number, words, "stated", source=place(origin.source, origin.line)))
        last = Step(len(steps) + 1, printer.line(line), "the rules", tuple(cited))
        return Proof(last.statement, (*steps, last), cited)

    def _credited(self, step: Step, statement: Meaning | None, dropped: Set[int]) -> Step:
        """The document knows one origin of a statement, and that one may be dropped."""
        if statement is None or statement not in self._choices.makers:
            return step
        number = next(each for each in self._choices.makers[statement] if each not in dropped)
        axiom = self._choices.axioms[number]
        return replace(step, source=axiom.source, axiom=axiom.text(self._choices.printer))

    def _impossible(self, line: Line, certain: Theory) -> NoRepairError:
        (proof,) = self._proofs(certain, [line])
        text = self._choices.printer.line(line)
        fault = f"implies {text}" if line in self._unwanted else "is inconsistent"
        error = NoRepairError(
            f"{self._whole.name}: no repair exists, since the part that cannot be dropped {fault}"
            + (f":\n{indent(str(proof), '  ')}" if proof else "")
        )
        error.proof = proof
        return error
