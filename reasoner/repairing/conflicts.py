"""The axioms that cannot stay together, read from proofs of what must not hold."""

from collections.abc import Iterable, Sequence, Set
from dataclasses import replace
from heapq import nsmallest
from textwrap import indent
from typing import TypeAlias

from ..algebra.answers import entailed
from ..algebra.proofs import Proof, Step, prove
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
    AtLeast,
    Concept,
    Inclusion,
    Role,
    Theory,
    concept_order,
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
_PROOFS_PER_ROUND = 300


class NoRepairError(InputError):
    """What cannot be dropped is inconsistent, or implies what must not follow. `proof` says why."""

    proof: Proof | None = None


def _length(proof: Proof) -> int:
    return len(proof.steps)


def _stands(clash: Clash, dropped: Set[int]) -> bool:
    return not any(all(number in dropped for number in makers) for makers in clash)


class Conflicts:
    """Those of one repair, found as they are asked for. No `unwanted` line may follow."""

    def __init__(self, whole: Document, choices: Choices, unwanted: Sequence[Line]) -> None:
        self._whole = replace(whole, origins={**whole.origins, **choices.certain})
        self._choices, self._unwanted = choices, unwanted
        self.known: dict[Clash, Proof] = {}
        self._coherent: set[frozenset[int]] = set()
        self._theory = theory = whole.theory.with_assertions()
        self._statements = statements_of(theory)
        self._certain = theory_without(theory, choices.makers.keys())
        # What cannot be dropped makes these empty.
        self.excused = set(procedures().emptiness(self._certain).levels)
        hopeless = [(NO_MODEL,)] * (TOP in self.excused) + self._following(self._certain, unwanted)
        if hopeless:
            raise self._impossible(hopeless[0])
        self.doubtful: frozenset[str] = frozenset()
        self._suspects = self._lightest_terms()
        # A proof for each individual tells of many contradictions at once.
        axioms = theory.background & choices.makers.keys()
        names = sorted({name for each in axioms for name in individuals_in(each)})
        self._of_individuals: list[Line] = [(Axiom(("Type", name, BOTTOM)),) for name in names]

    def without(self, dropped: frozenset[int]) -> list[Clash]:
        """Some conflicts among the other axioms. There is none only if they are a repair."""
        while dropped not in self._coherent:
            if standing := [clash for clash in self.known if _stands(clash, dropped)]:
                return standing
            self._examine(dropped)
        return []

    def reason(self, number: int, dropped: frozenset[int]) -> Proof | None:
        """The shortest known proof that an axiom would complete, from the axioms that stay."""
        others = dropped - {number}
        own = (clash for clash in self.known if any(number in makers for makers in clash))
        proofs = [self.known[clash] for clash in own if _stands(clash, others)]
        if not proofs:
            return None
        proof = min(proofs, key=_length)
        steps = (self._credited(step, proof.cited.get(step.number), others) for step in proof.steps)
        return replace(proof, steps=tuple(steps))

    def _examine(self, dropped: frozenset[int]) -> None:
        """To check all of a badly broken ontology takes long, so the suspects are tried first.

        Edited rules may make a check differ from what can be proved, and then the check decides.
        """
        theory = theory_without(self._theory, self._choices.lost_with(dropped))
        suspected = [*self._emptiness_of(self._suspects), *self._of_individuals, *self._unwanted]
        if not is_edited() and self._learn_from_proofs(theory, suspected):
            return
        levels, roots, doubtful = procedures().emptiness(theory)
        self.doubtful |= doubtful
        empty = sorted(
            levels.keys() - self.excused, key=lambda c: (c not in roots, concept_order(c))
        )
        self._suspects = [*dict.fromkeys([*empty, *self._suspects])][:_PROOFS_PER_ROUND]
        faults = self._emptiness_of([TOP] if TOP in levels else empty[:_PROOFS_PER_ROUND])
        faults += self._following(theory, self._unwanted)
        if not faults:
            self._coherent.add(dropped)
        elif not self._learn_from_proofs(theory, faults):
            self._learn(faults[0], self._by_trial(theory, faults[0]))

    def _learn_from_proofs(self, theory: Theory, lines: Sequence[Line]) -> bool:
        count = len(self.known)
        for line, proof in zip(lines, self._proofs(theory, lines), strict=True):
            if proof and self._is_whole(proof, line):
                self._learn(line, proof)
        return len(self.known) > count

    def _learn(self, line: Line, proof: Proof) -> None:
        makers = self._choices.makers
        if clash := frozenset(makers[each] for each in proof.cited.values() if each in makers):
            self.known[clash] = min(self.known.get(clash, proof), proof, key=_length)
        # Outside the complete fragments, a proof may show more than the first check did.
        elif line in (*self._unwanted, *self._of_individuals, (NO_MODEL,)):
            raise self._impossible(line)
        else:
            self.excused.update(each.sub for each in line if isinstance(each, Inclusion))

    def _emptiness_of(self, concepts: Iterable[Concept]) -> list[Line]:
        return [(Inclusion(each, BOTTOM),) for each in concepts if each not in self.excused]

    def _lightest_terms(self) -> list[Concept]:
        """Those of the axioms that are the likeliest to be wrong."""
        choices, classes = self._choices, self._theory.classes
        lightest = nsmallest(
            _PROOFS_PER_ROUND // 2, range(len(choices.axioms)), choices.weights.__getitem__
        )
        terms = (t for n in lightest for each in choices.axioms[n].in_owl() for t in terms_of(each))
        return [
            term if term in classes else AtLeast(Role(term))
            for term in dict.fromkeys(terms)
            if term in classes or term in self._theory.properties
        ]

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

    def _impossible(self, line: Line) -> NoRepairError:
        (proof,) = self._proofs(self._certain, [line])
        text = self._choices.printer.line(line)
        fault = f"implies {text}" if line in self._unwanted else "is inconsistent"
        error = NoRepairError(
            f"{self._whole.name}: no repair exists, since the part that cannot be dropped {fault}"
            + (f":\n{indent(str(proof), '  ')}" if proof else "")
        )
        error.proof = proof
        return error
