"""What definitions and chains make of a source: more classes to count, and clashes of their own."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import mode

from ..algebra.grounded import Grounded
from ..mashups.background import Background, Reading, classes_of, grounds_of, names_in
from ..mashups.constraints import Usage
from ..mashups.explaining.background import conflicts
from ..mashups.findings import Reason, Written
from ..mashups.grouping.groups import Group
from ..translate.language import AllDisjoint, Role, Statement, Theory
from ..translate.logic.background import axiom_of
from ..translate.terms.assertions import TYPE, Assertion
from .counts import Counts, Term, example_of
from .dump_counts import DumpCounts
from .verdicts import BROKEN, NOT_PROBED, Verdict, Verdicts

_MOST_EXAMPLES = 3


class UnderBackground:
    def __init__(self, whole: Grounded, terms: Theory) -> None:
        usage = Usage(terms.classes, terms.properties)
        document = whole.in_logic().document
        self._background = Background(document, usage, names_in(document.theory), terms.classes)
        # Then counts will not do: the rules must see the assertions themselves.
        self.reads_assertions = bool(self._background.clashes or self._background.classes)
        self.notes = self._background.notes

    def apply(self, counts: Counts) -> Verdicts:
        """Add its classes to what is counted. The result has the axioms that the data breaks."""
        background = self._background
        if not isinstance(counts, DumpCounts):
            if not self.reads_assertions:
                return {}
            self.notes.append(
                f"{counts.name}: it was only counted, so the classes and the clashes that "
                "definitions and chains give were not seen; probe a dump to see them"
            )
            return dict.fromkeys(background.axioms, Verdict(NOT_PROBED))
        broken: dict[Statement, list[Reason]] = defaultdict(list)
        if reading := background.clashes:
            group = Group(_read(reading, counts))
            [group.grounds] = grounds_of(reading, [(group.assertions, ())])
            for reason in conflicts(reading, [group], ()):
                assert isinstance(reason.constraint, Written)
                statement = reason.constraint.statement
                is_group = isinstance(statement, AllDisjoint)
                broken[axiom_of(statement) if is_group else statement].append(reason)
        if reading := background.classes:
            counts.add_classes(classes_of(reading, _read(reading, counts)))
        return {statement: _verdict(reasons) for statement, reasons in broken.items()}


def _read(reading: Reading, counts: DumpCounts) -> list[Assertion]:
    classes = [str(kind) for predicate, kind, _ in reading.senses if predicate == TYPE]
    properties = [predicate for predicate, _, _ in reading.senses if predicate != TYPE]
    # Linked names have been made one, but the ontology may speak of any of them.
    return counts.assertions(classes, properties, with_links=bool(reading.named))


def _verdict(reasons: Sequence[Reason]) -> Verdict:
    shown = [[a for a in each.assertions if not a.is_link] for each in reasons[:_MOST_EXAMPLES]]
    examples = dict.fromkeys(example_of(mode(a.subject for a in own)) for own in shown if own)
    terms: set[Term] = {
        str(a.object) if a.predicate == TYPE else Role(a.predicate) for own in shown for a in own
    }
    return Verdict(BROKEN, None, len(reasons), list(examples), terms)
