"""The operations: each calls the procedures, and gives its result a name, notes and grounds."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ..implementations import procedures
from ..protocols.algebra import Derived
from ..translate.document import Document, Origin, merge
from ..translate.language import BOTTOM, TOP, AtLeast, Concept, Inclusion, Role, Theory, canonical
from ..translate.logic.lines import equated_by
from ..translate.mappings.ontologies import settled
from .caveats import Caveats, notice
from .grounded import Grounded
from .notices import new_puns
from .owl_dl import within_owl_dl
from .publishing import dressed
from .result_notes import emptiness_note, empty_terms, result_notes
from .seeds import choose

_MOST_NAMED = 4


def closure(given: Grounded, terms: Iterable[str] | None) -> Grounded:
    if terms is None:
        derived = procedures().closure(given.theory, given.theory)
        return _result("closure", derived, [given], about=given.theory, equivalent=True)
    chosen = given.chosen(terms)
    derived = procedures().closure(given.theory, chosen)
    theory = chosen | Theory.of(derived.theory.listed())
    return _result("closure", derived._replace(theory=theory), [given], about=theory)


def project(
    given: Grounded,
    terms: Iterable[str],
    *,
    closed: bool = False,
    ancestors: bool = False,
    descendants: bool = False,
    ignore_missing: bool = False,
    keep_hierarchy: bool = False,
    keep_links: bool = False,
) -> Grounded:
    theory = given.theory
    chosen, notes = choose(given.document, terms, ignore_missing)
    if ancestors or descendants:
        chosen = procedures().relatives(theory, chosen, ancestors, descendants)
    derived = procedures().project(theory, chosen, keep_hierarchy, keep_links)
    derived = within_owl_dl(derived, [theory]) if keep_hierarchy else derived
    if not closed:
        return _result("projection", derived, [given], notes, about=chosen)
    dropped: list[Concept] = [*(theory.classes - chosen.classes)]
    dropped += (AtLeast(Role(iri)) for iri in theory.properties - chosen.properties)
    theory = derived.theory | Theory.of(Inclusion(each, BOTTOM) for each in dropped)
    result = _result("closed fragment", derived._replace(theory=theory), [given], notes, chosen)
    return Grounded(result.document, result.notes, result.faithful_grounds())


def minimize(given: Grounded, keep_hierarchy: bool) -> Grounded:
    derived = procedures().minimize(given.theory, keep_hierarchy)
    return _result("minimisation", derived, [given], equivalent=True)


def select(given: Grounded, constraints: Iterable[str], keep_hierarchy: bool) -> Grounded:
    lines = [given.question(text) for text in constraints]
    added = [canonical(half) for line in lines for half in line]
    equated = frozenset(pair for line in lines for pair in equated_by(line))
    selection = Grounded(
        Document(
            Theory.of(added), origins={c: Origin("the selection") for c in added}, equated=equated
        )
    )
    return _united("selection", [given, selection], [given], keep_hierarchy)


def union(operands: Sequence[Grounded], keep_hierarchy: bool) -> Grounded:
    operands = _settled(operands)
    return _united("union", operands, operands, keep_hierarchy)


def intersect(operands: Sequence[Grounded], keep_hierarchy: bool) -> Grounded:
    result = operands[0] if operands[1:] else minimize(operands[0], keep_hierarchy)
    for other in operands[1:]:
        derived = procedures().intersect(result.theory, other.theory, keep_hierarchy)
        derived = (
            within_owl_dl(derived, [result.theory, other.theory]) if keep_hierarchy else derived
        )
        shares_nothing = not derived.theory.classes and not derived.theory.properties
        notes = ["the operands share no term; terms are compared by their IRIs"] * shares_nothing
        result = _result("intersection", derived, [result, other], notes, about=derived.theory)
    return result


def difference(first: Grounded, second: Grounded, keep_hierarchy: bool) -> Grounded:
    derived = procedures().difference(first.theory, second.theory, keep_hierarchy)
    derived = within_owl_dl(derived, [first.theory]) if keep_hierarchy else derived
    return _result("difference", derived, [first, second], about=first.theory)


def together(operands: Sequence[Grounded]) -> Grounded:
    """All that the operands state, as they state it."""
    return _merged(_settled(operands), _names(operands))


def _merged(operands: Sequence[Grounded], name: str) -> Grounded:
    if not operands[1:]:
        return operands[0]
    document = merge([each.document for each in operands], name)
    grounds = merge([each.faithful_grounds() for each in operands], name)
    return Grounded(document, (note for each in operands for note in each.notes), grounds)


def _settled(operands: Sequence[Grounded]) -> list[Grounded]:
    """Only the other operands can tell whether a mapping is between classes or properties."""
    documents = settled([each.document for each in operands])
    return [
        each if document is each.document else Grounded.as_read(document)
        for each, document in zip(operands, documents, strict=True)
    ]


def _name(operation: str, operands: Sequence[Grounded]) -> str:
    return f"{operation} of {_names(operands)}"


def _names(operands: Sequence[Grounded]) -> str:
    names = [each.document.name for each in operands]
    return " and ".join(names) if len(names) <= _MOST_NAMED else f"{len(names):,} files"


def _result(
    operation: str,
    derived: Derived,
    operands: Sequence[Grounded],
    notes: Iterable[str] = (),
    about: Theory | None = None,
    equivalent: bool = False,
) -> Grounded:
    name, documents = _name(operation, operands), [each.document for each in operands]
    source = merge(documents, name) if documents[1:] else documents[0]
    terms = about.classes | about.properties if about else None
    caveats = (Caveats(document, derived.doubtful, terms) for document in documents)
    theories, emptied = [each.theory for each in operands], empty_terms(derived.theory)
    if terms is not None:  # A closed fragment empties the others on purpose.
        emptied &= {TOP, *terms}
    return Grounded(
        _dressed(operation, replace(source, name=name), derived, operands),
        [
            *(note for each in operands for note in each.notes),
            *notes,
            *result_notes(derived, theories, source, operation),
            *emptiness_note(emptied, theories, source, operation),
            *notice(f"the {operation} may be incomplete", *caveats),
        ],
        operands[0].grounds,
        equivalent and operands[0].equivalent_grounds,
    )


def _united(
    operation: str, parts: Sequence[Grounded], operands: Sequence[Grounded], keep_hierarchy: bool
) -> Grounded:
    from .checking import newly_empty

    name = _name(operation, operands)
    whole = _merged(parts, name)
    document, grounds = replace(whole.document, name=name), whole.faithful_grounds()
    derived = procedures().minimize(document.theory, keep_hierarchy)
    explained = newly_empty(derived.theory, [o.document for o in operands], grounds, operation)
    emptied = empty_terms(derived.theory)
    notes = [
        *whole.notes,
        *result_notes(derived, [document.theory], document, operation),
        *new_puns([each.theory for each in operands], document, operation),
        *(explained or emptiness_note(emptied, [document.theory], document, operation)),
        *notice(f"the {operation} may be incomplete", Caveats(document, derived.doubtful)),
    ]
    return Grounded(_dressed(operation, document, derived, operands), notes, grounds)


def _dressed(
    operation: str, source: Document, derived: Derived, operands: Sequence[Grounded]
) -> Document:
    return dressed(
        operation, replace(source, theory=derived.theory, origins={}, stated=()), operands
    )
