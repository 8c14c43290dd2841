"""What the user must be told about how far an answer can be trusted."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable

from ..protocols.algebra import Derived
from ..translate.document import Document
from ..translate.language import Constraint, Theory, terms_of
from ..translate.names import bracket
from ..translate.namespaces import OWL, RDF, RDFS, is_standard_datatype


class IncompleteWarning(UserWarning):
    """A "no" may be wrong: it hangs on counts over sub-properties, or on a standard's own terms."""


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


def vocabulary_doubt(
    denied: Iterable[Constraint], theory: Theory, document: Document
) -> tuple[str, ...]:
    """For a "no": the standards say more of their own terms than is known here."""
    asked = {term for each in denied for term in terms_of(each)}
    if not asked:
        return ()
    datatypes = set(filter(is_standard_datatype, asked))
    datatypes |= set(filter(is_standard_datatype, theory.datatypes if datatypes else ()))
    built_in = {term for term in asked | theory.properties if term.startswith((RDF, RDFS, OWL))}
    causes = {
        "how these datatypes overlap": datatypes if len(datatypes) > 1 else set(),
        "what RDF and OWL say of their own terms": built_in - datatypes,
    }
    return tuple(
        f'a "no" may be incomplete: {cause} is not known here: {_listed(terms, document)}'
        for cause, terms in causes.items()
        if terms
    )


def prefix_clashes(first: Document, second: Document, both: Document) -> tuple[str, ...]:
    """A report has no prefix lines, so it must say what a prefix means where the files differ."""
    terms = second.theory.classes | second.theory.properties
    names = {namespace: prefix for prefix, namespace in both.prefixes.items()}
    return tuple(
        f"{prefix}: is {bracket(ours)} here, as in {first.name}; "
        f"the {prefix}: of {second.name} is {names[theirs]}: here, for {bracket(theirs)}"
        for prefix, theirs in sorted(second.prefixes.items())
        if (ours := first.prefixes.get(prefix, theirs)) != theirs
        and any(term.startswith(theirs) for term in terms)
    )


def new_puns(operands: Iterable[Theory], document: Document, operation: str) -> tuple[str, ...]:
    """Most often a .dl file whose p ⊑ q nothing showed to be about properties."""
    puns = document.theory.classes & document.theory.properties
    for operand in operands:
        puns -= operand.classes & operand.properties
    if not puns:
        return ()
    cause = "a class in one operand and a property in another"
    return (f"{cause}, and so two terms in the {operation}: {_listed(puns, document)}",)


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
