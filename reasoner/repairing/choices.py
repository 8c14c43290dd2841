"""Which axioms a repair may drop, and what each weighs. They go by their numbers."""

from collections import defaultdict
from collections.abc import Collection, Sequence, Set
from contextlib import suppress
from decimal import Decimal, InvalidOperation

from ..algebra.grounded import Grounded
from ..translate.document import Document, Origin
from ..translate.errors import InputError
from ..translate.language import canonical
from ..translate.notation.printer import Printer
from ..translate.owl.meaning.fates import Meaning
from ..translate.owl.outgoing.axioms import statements_of
from ..translate.terms.names import bracket, place_of
from .axioms import Written, axioms_in, document_without, mapping_files

# Some matchers give percentages. The solver counts millionths, in 32 bits.
_HIGHEST_CONFIDENCE = 100


class Choices:
    """The mappings of the `given` documents, or without any, their axioms."""

    def __init__(
        self,
        given: Sequence[Document],
        fixed: Sequence[Document],
        whole: Grounded,
        pins: Collection[str] = (),
    ) -> None:
        self.are_mappings = any(map(mapping_files, given))
        self.printer = Printer(whole.document)
        self._documents = [*given, *fixed]
        self._written = {
            document: axioms_in(document)
            for document in given
            if mapping_files(document) or not self.are_mappings
        }
        # Two files may import the same one.
        axioms = {_identity(a): a for own in self._written.values() for a in own}.values()
        pinned = {_identity(each) for pin in pins for each in self._named(pin, axioms, whole)}
        self.axioms: list[Written] = []
        untouched = [*fixed, *(document for document in given if document not in self._written)]
        # The statements that stay whatever goes, each with a place that stays.
        self.certain: dict[Meaning, Origin] = {
            each: document.origins.get(each) or Origin(document.name)
            for document in reversed(untouched)
            for each in statements_of(document.theory)
        }
        for each in axioms:
            if _identity(each) in pinned or (self.are_mappings and not each.mapping):
                self.certain |= dict.fromkeys(each.statements, each.origin)
            else:
                self.axioms.append(each)
        self.weights = [*map(_weight, self.axioms)]
        makers = defaultdict(list)
        for number, each in enumerate(self.axioms):
            for statement in each.statements.difference(self.certain):
                makers[statement].append(number)
        # For each statement that can be lost, the axioms that make it.
        self.makers = {statement: tuple(numbers) for statement, numbers in makers.items()}

    def lost_with(self, dropped: Set[int]) -> set[Meaning]:
        statements = {each for number in dropped for each in self.axioms[number].statements}
        return {s for s in statements if s in self.makers and dropped >= {*self.makers[s]}}

    def documents_without(self, dropped: Set[int]) -> list[Document]:
        gone = {_identity(self.axioms[number]) for number in dropped}
        return [
            document_without(
                document,
                [each for each in self._written.get(document, ()) if _identity(each) not in gone],
                [each for each in self._written.get(document, ()) if _identity(each) in gone],
            )
            for document in self._documents
        ]

    def _named(self, pin: str, axioms: Collection[Written], whole: Grounded) -> list[Written]:
        """As a report words it, or in any other spelling of the same statements."""
        found = [each for each in axioms if each.text(self.printer) == pin.strip()]
        if not found:
            meant = frozenset(map(canonical, whole.question(pin)))
            found = [each for each in axioms if each.statements == meant]
        if not found:
            kind = "mapping" if self.are_mappings else "axiom"
            raise InputError(
                f"{place_of(pin)}cannot pin {pin.strip()!r}: it is no {kind} that may be dropped"
            )
        return found


def _identity(axiom: Written) -> tuple[object, ...]:
    return axiom.origin, axiom.mapping, axiom.statements


def _weight(axiom: Written) -> Decimal:
    if not (mapping := axiom.mapping) or mapping.confidence is None:
        return Decimal(1)
    with suppress(InvalidOperation):  # NaN raises it when it is compared.
        if 0 <= (weight := Decimal(mapping.confidence)) <= _HIGHEST_CONFIDENCE:
            return weight
    raise InputError(
        f"{axiom.source}: the confidence of {bracket(mapping.subject)} {mapping.relation} "
        f"{bracket(mapping.object)} is {mapping.confidence[:40]!r}, which is no number from 0 to "
        f"1 or percentage"
    )
