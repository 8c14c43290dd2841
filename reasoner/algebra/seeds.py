"""The terms that a user chose, from a list that may serve other ontologies too."""

from collections.abc import Iterable
from typing import NamedTuple

from ..engines.rulesets import in_full_logic
from ..translate.common.wording import count_of, cut_short
from ..translate.document import Document
from ..translate.language import Theory
from ..translate.terms.names import Names
from ..translate.terms.namespaces import (
    ALTERNATIVE_ID,
    KEPT_ANNOTATIONS,
    OBO,
    REPLACED_BY,
    is_standard_datatype,
)
from ..translate.terms.triples import Literal

_MOST_EXAMPLES = 5


class Choice(NamedTuple):
    vocabulary: Theory
    notes: tuple[str, ...]
    individuals: frozenset[str] = frozenset()


def choose(
    document: Document,
    terms: Iterable[str],
    ignore_missing: bool = False,
    with_individuals: bool = False,
) -> Choice:
    """A name stands for an individual only if it is no class or property."""
    names, theory, where = document.names, document.theory, f"{document.name}: "
    given = [term for term in terms if not _needs_no_choosing(term, document)]
    # Annotations travel with their terms anyway. Alone, such a property is a mistake.
    wanted = [term for term in given if not _is_annotation_property(term, document)] or given
    unknown = [term for term in wanted if not names.is_known(term)]
    others = document.individual_names if with_individuals and unknown else Names({})
    individuals = {
        term: others.resolve(term, where=where) for term in filter(others.is_known, unknown)
    }
    unknown = [term for term in unknown if term not in individuals]
    merged = _by_alternative_id(document, unknown)
    missing = [term for term in unknown if term not in merged] if ignore_missing else []
    skipped = {*merged, *missing, *individuals}
    iris = names.resolve_all((term for term in wanted if term not in skipped), where)
    for iri in sorted(iris) if in_full_logic() else ():
        if successor := _merged_into(iri, document):
            merged[names.shorten(iri)] = successor
            iris.remove(iri)
    iris.update(merged.values())
    notes = []
    if merged:
        pairs = [f"{old} is now {names.shorten(new)}" for old, new in merged.items()]
        notes.append(f"{where}followed {count_of(len(pairs), 'merged term')}: {_some(pairs)}")
    if missing and not iris and not individuals:
        notes.append(f"{where}has none of the terms, so the result is empty: {_some(missing)}")
    elif missing:
        notes.append(f"{where}skipped {count_of(len(missing), 'unknown term')}: {_some(missing)}")
    vocabulary = Theory(theory.classes & iris, theory.properties & iris, theory.datatypes & iris)
    return Choice(vocabulary, tuple(notes), frozenset(individuals.values()))


def replacements(term: str, document: Document) -> list[str]:
    """The IRIs that an obsolete term points to."""
    values = (
        each.value for each in document.annotations.get(term, ()) if each.property == REPLACED_BY
    )
    return sorted({_iri(value.text) if isinstance(value, Literal) else value for value in values})


def _needs_no_choosing(term: str, document: Document) -> bool:
    iri = document.names.expand(term) or term
    return is_standard_datatype(iri) and iri not in document.theory.datatypes


def _is_annotation_property(term: str, document: Document) -> bool:
    readings = {document.names.expand(term), term, _iri(term)} - document.theory.properties
    return not readings.isdisjoint(document.annotation_properties | KEPT_ANNOTATIONS)


def _alternative_ids(term: str, document: Document) -> set[str]:
    found = (
        each.value for each in document.annotations.get(term, ()) if each.property == ALTERNATIVE_ID
    )
    return {_iri(value.text) for value in found if isinstance(value, Literal)}


def _merged_into(term: str, document: Document) -> str | None:
    successors = filter(document.names.is_known, replacements(term, document))
    return next((each for each in successors if term in _alternative_ids(each, document)), None)


def _by_alternative_id(document: Document, unknown: list[str]) -> dict[str, str]:
    """Some files list a merged id only on the term that took it in. That costs a look at all."""
    own = {
        _iri(term): term for term in unknown if term.partition(":")[0] in document.names.prefixes
    }
    own = {iri: term for iri, term in own.items() if term.partition(":")[2].isdecimal()}
    terms = sorted(document.theory.classes | document.theory.properties) if own else ()
    return {own[old]: new for new in terms for old in _alternative_ids(new, document) if old in own}


def _iri(id: str) -> str:
    return id if "://" in id else OBO + id.replace(":", "_", 1)


def _some(texts: list[str]) -> str:
    return cut_short(texts, _MOST_EXAMPLES, ", ...")
