"""The operations: each calls the procedures, and gives its result a name, notes and grounds."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from ..engines.rulesets import in_full_logic
from ..implementations import procedures
from ..protocols.algebra import Derived
from ..translate.document import Document, Origin, merge
from ..translate.language import BOTTOM, TOP, AtLeast, Concept, Inclusion, Role, Theory, canonical
from ..translate.logic.lines import equated_by
from ..translate.mappings.ontologies import settled
from . import groups
from .caveats import Caveats, notice
from .grounded import Grounded
from .individuals import ChosenIndividuals
from .modules import completed, constraints_note, helpers_note, loss_note
from .notices import new_puns
from .owl_dl import within_owl_dl
from .publishing import dressed
from .result_notes import data_notes, emptiness_note, empty_terms, result_notes
from .seeds import choose

_MOST_NAMED = 4


class Keeping(NamedTuple):
    """What a result is to keep, though it could do without."""

    hierarchy: bool = False
    groups: bool = False
    # For a projection: the links between classes that a domain implies, and no other spare line.
    links: bool = False


def closure(given: Grounded, terms: Iterable[str] | None, keep_groups: bool = False) -> Grounded:
    chosen = given.theory if terms is None else given.chosen(terms)
    with data_notes(given.document) as on_data:
        derived, notes = procedures().closure(given.theory, chosen), on_data()
    theory = derived.theory if terms is None else chosen | Theory.of(derived.theory.listed())
    if terms is None:  # Assertions are listed if they were lines of the notation.
        origins = given.grounds.origins
        lines = (a for a in given.theory.assertions if not (a in origins and origins[a].axiom))
        theory = replace(theory, assertions=frozenset(lines))
    if keep_groups:
        theory = groups.with_listed_groups(theory, given.theory.disjoint_groups)
    derived = derived._replace(theory=theory)
    notes += constraints_note("closure", [given.theory], derived)
    about = given.theory if terms is None else theory
    return _result("closure", derived, [given], notes, about, terms is None)


def project(
    given: Grounded,
    terms: Iterable[str],
    keep: Keeping,
    *,
    closed: bool = False,
    ancestors: bool = False,
    descendants: bool = False,
    ignore_missing: bool = False,
    complete: bool = False,
) -> Grounded:
    def projection(theory: Theory, kept: Theory) -> Derived:
        return groups.applied(
            lambda given, more: procedures().project(
                given[0], kept | more, keep.hierarchy, keep.links
            ),
            [theory],
            groups.within(theory.disjoint_groups, kept),
            keep.groups,
        )

    theory = given.theory
    chosen, notes, individuals = choose(given.document, terms, ignore_missing, in_full_logic())
    data = ChosenIndividuals(given, individuals)
    if ancestors:
        chosen |= data.classes()
    if ancestors or descendants:
        chosen = procedures().relatives(theory, chosen, ancestors, descendants)
    with data_notes(given.document) as on_data:
        derived, kept = projection(theory, chosen), chosen
        notes += (*on_data(),)
    derived = derived._replace(theory=data.added_to(derived.theory))
    if complete:
        wider = chosen | data.connected.vocabulary()
        derived = completed(derived, theory, wider, projection, keep.hierarchy)
        derived = derived._replace(theory=derived.theory | data.connected)
        notes += (*helpers_note(derived.theory, chosen, given.document),)
        kept = derived.theory.vocabulary()
    else:
        notes += (*loss_note(theory, chosen, derived, data.may_lose(derived.theory)), *data.notes)
    derived = within_owl_dl(derived, [theory]) if keep.hierarchy else derived
    finished = partial(_result, about=chosen, is_exact=complete, individuals=individuals)
    if not closed:
        return finished("projection", derived, [given], notes)
    dropped: list[Concept] = [*(theory.classes - kept.classes)]
    dropped += (AtLeast(Role(iri)) for iri in theory.properties - kept.properties)
    theory = derived.theory | Theory.of(Inclusion(each, BOTTOM) for each in dropped)
    derived = derived._replace(theory=theory)
    result = finished("closed fragment", derived, [given], notes)
    return Grounded(result.document, result.notes, result.faithful_grounds())


def minimize(given: Grounded, keep: Keeping) -> Grounded:
    with data_notes(given.document) as on_data:
        derived, notes = _minimal(given.theory, keep), on_data()
    return _result("minimisation", derived, [given], notes, equivalent=True)


def _minimal(theory: Theory, keep: Keeping) -> Derived:
    derived = groups.applied(
        lambda given, _: procedures().minimize(given[0], keep.hierarchy),
        [theory],
        theory.disjoint_groups,
        keep.groups,
    )
    return derived._replace(theory=replace(derived.theory, assertions=theory.assertions))


def select(given: Grounded, constraints: Iterable[str], keep: Keeping) -> Grounded:
    lines = [given.question(text) for text in constraints]
    added = [canonical(half) for line in lines for half in line]
    equated = frozenset(pair for line in lines for pair in equated_by(line))
    selection = Grounded(
        Document(
            Theory.of(added), origins={c: Origin("the selection") for c in added}, equated=equated
        )
    )
    return _united("selection", [given, selection], [given], keep)


def union(operands: Sequence[Grounded], keep: Keeping) -> Grounded:
    operands = all_settled(operands)
    return _united("union", operands, operands, keep)


def intersect(operands: Sequence[Grounded], keep: Keeping) -> Grounded:
    result = operands[0] if operands[1:] else minimize(operands[0], keep)
    for other in operands[1:]:
        both = first, second = [result.theory, other.theory]
        derived = groups.applied(
            lambda given, _: procedures().intersect(given[0], given[1], keep.hierarchy),
            both,
            groups.in_both(first, second),
            keep.groups,
        )
        derived = within_owl_dl(derived, both) if keep.hierarchy else derived
        if not derived.theory.classes and not derived.theory.properties:
            notes = ["the operands share no term; terms are compared by their IRIs"]
        else:
            notes = constraints_note("intersection", both, derived)
        with data_notes(result.document, other.document) as on_data:
            notes += on_data()
        result = _result("intersection", derived, [result, other], notes, about=derived.theory)
    return result


def difference(first: Grounded, second: Grounded, keep: Keeping) -> Grounded:
    derived = groups.subtracted(
        lambda given, _: procedures().difference(given[0], given[1], keep.hierarchy),
        first.theory,
        second.theory,
    )
    derived = within_owl_dl(derived, [first.theory]) if keep.hierarchy else derived
    if keep.groups:
        derived = groups.with_groups(derived, groups.wholly_lost(first.theory, second.theory))
    # If no line is lost, the second implies all of the first.
    is_empty = derived.theory == derived.theory.vocabulary()
    notes = constraints_note("difference", [] if is_empty else [first.theory], derived)
    with data_notes(first.document, second.document) as on_data:
        notes += on_data()
    return _result("difference", derived, [first, second], notes, about=first.theory)


def together(operands: Sequence[Grounded]) -> Grounded:
    """All that the operands state, as they state it."""
    return _merged(all_settled(operands), names_of(operands))


def _merged(operands: Sequence[Grounded], name: str) -> Grounded:
    if not operands[1:]:
        return operands[0]
    document = merge([each.document for each in operands], name)
    grounds = merge([each.faithful_grounds() for each in operands], name)
    return Grounded(document, (note for each in operands for note in each.notes), grounds)


def all_settled(operands: Sequence[Grounded]) -> list[Grounded]:
    """Only the other operands can tell whether a mapping is between classes or properties."""
    documents = settled([each.document for each in operands])
    return [
        each if document is each.document else Grounded.as_read(document)
        for each, document in zip(operands, documents, strict=True)
    ]


def _name(operation: str, operands: Sequence[Grounded]) -> str:
    return f"{operation} of {names_of(operands)}"


def names_of(operands: Sequence[Grounded]) -> str:
    names = [each.document.name for each in operands]
    return " and ".join(names) if len(names) <= _MOST_NAMED else f"{len(names):,} files"


def _result(
    operation: str,
    derived: Derived,
    operands: Sequence[Grounded],
    notes: Iterable[str] = (),
    about: Theory | None = None,
    equivalent: bool = False,
    is_exact: bool = False,
    individuals: frozenset[str] = frozenset(),
) -> Grounded:
    """`is_exact` says that it does not rest on the rules being complete."""
    name, documents = _name(operation, operands), [each.document for each in operands]
    source = merge(documents, name) if documents[1:] else documents[0]
    terms = about.classes | about.properties if about else None
    caveats = (Caveats(document, derived.doubtful, terms) for document in documents if not is_exact)
    theories, emptied = [each.theory for each in operands], empty_terms(derived.theory)
    if terms is not None:  # A closed fragment empties the others on purpose.
        emptied &= {TOP, *terms}
    return Grounded(
        _dressed(operation, replace(source, name=name), derived, operands, individuals),
        [
            *(note for each in operands for note in each.notes),
            *notes,
            *result_notes(derived, theories, source, operation),
            *groups.pairs_note(theories, derived.theory, operation),
            *emptiness_note(emptied, theories, source, operation),
            *notice(f"the {operation} may be incomplete", *caveats),
        ],
        operands[0].grounds,
        equivalent and operands[0].equivalent_grounds,
    )


def _united(
    operation: str, parts: Sequence[Grounded], operands: Sequence[Grounded], keep: Keeping
) -> Grounded:
    from .checking import newly_empty

    name = _name(operation, operands)
    whole = _merged(parts, name)
    document, grounds = replace(whole.document, name=name), whole.faithful_grounds()
    with data_notes(document) as on_data:
        derived, on_individuals = _minimal(document.theory, keep), on_data()
    explained = newly_empty(derived.theory, [o.document for o in operands], grounds, operation)
    emptied = empty_terms(derived.theory)
    notes = [
        *whole.notes,
        *on_individuals,
        *result_notes(derived, [document.theory], document, operation),
        *groups.pairs_note([document.theory], derived.theory, operation),
        *new_puns([each.theory for each in operands], document, operation),
        *(explained or emptiness_note(emptied, [document.theory], document, operation)),
        *notice(f"the {operation} may be incomplete", Caveats(document, derived.doubtful)),
    ]
    return Grounded(_dressed(operation, document, derived, operands), notes, grounds)


def _dressed(
    operation: str,
    source: Document,
    derived: Derived,
    operands: Sequence[Grounded],
    individuals: frozenset[str] = frozenset(),
) -> Document:
    result = replace(
        source, theory=derived.theory, origins={}, stated=(), lines=(), shows_groups=True
    )
    return dressed(operation, result, operands, individuals)
