"""What the user must be told about how far an answer can be trusted."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable

from ..procedures import Derived
from ..translate.document import Document
from ..translate.language import Constraint, Theory, terms_of
from ..translate.namespaces import is_standard_datatype


class IncompleteWarning(UserWarning):
    """A "no" may be wrong: it hangs on counts over sub-properties, or on how datatypes overlap."""


def count_of(number: int, noun: str) -> str:
    """1 class, 2 classes, 1,000 properties."""
    if number != 1:
        noun = noun[:-1] + "ies" if noun[-1] == "y" else noun + ("es" if noun[-1] == "s" else "s")
    return f"{number:,} {noun}"


def reading_notes(document: Document) -> tuple[str, ...]:
    """The reader's own notes, and the axioms that were not read exactly, counted by kind."""
    kinds: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for omission in document.omissions:
        kinds[omission.fate][omission.kind] += 1
    total = count_of(document.exact_axioms + len(document.omissions), "axiom")
    summaries = [
        f"{document.name}: {fate} {kinds[fate].total():,} of {total}: "
        + ", ".join(
            f"{kind} ({n:,})"
            for kind, n in sorted(kinds[fate].items(), key=lambda k: (-k[1], k[0]))
        )
        for fate in ("weakened", "left out")
        if kinds[fate]
    ]
    return (*document.notes, *summaries)


def doubt(properties: Collection[str], document: Document, consequence: str) -> tuple[str, ...]:
    if not properties:
        return ()
    cause = "counts above 1 can add up over the sub-properties of"
    return (f"{consequence}: {cause} {_listed(properties, document)}",)


def datatype_doubt(
    denied: Iterable[Constraint], theory: Theory, document: Document
) -> tuple[str, ...]:
    """For constraints found not to follow: datatypes are mere classes here, and overlap in OWL."""
    asked = {term for each in denied for term in terms_of(each) if is_standard_datatype(term)}
    named = asked | set(filter(is_standard_datatype, theory.datatypes))
    if not asked or len(named) < 2:
        return ()
    cause = "how the values of these datatypes overlap is not known here"
    return (f'a "no" may be incomplete: {cause}: {_listed(named, document)}',)


def result_notes(derived: Derived, document: Document, operation: str) -> tuple[str, ...]:
    notes = doubt(derived.doubtful, document, f"the {operation} may be incomplete")
    if derived.uncounted:
        properties = _listed(derived.uncounted, document)
        notes += (
            f"the {operation} covers only the counts that the operands name for {properties}",
        )
    return notes


def _listed(properties: Collection[str], document: Document) -> str:
    return ", ".join(map(document.names.shorten, sorted(properties)))
