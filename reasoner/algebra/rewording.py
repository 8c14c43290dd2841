"""Definitions and annotations that two versions word differently, and the parts that differ."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from difflib import SequenceMatcher
from typing import Any

from ..translate.axioms import Axiom, in_words
from ..translate.document import Document
from ..translate.language import terms_of
from ..translate.notation.printer import Printer
from ..translate.obo.vocabulary import LABELS
from ..translate.terms.annotations import Annotation, without_bare_twins
from ..translate.terms.names import Names, is_opaque
from .changes import AnnotationChange, Part, Redefined

# In a text of more words than this, the commonest are passed over, which keeps the time linear.
_LONG = 2000


def redefined(
    old: Document, new: Document, changed: Collection[Axiom], both: Document
) -> Iterator[Redefined]:
    """Each class with a definition among the `changed` axioms, and another in the other version."""
    terms = {axiom[1] for axiom in changed if _is_definition(axiom)}
    before, after = (_definitions(each, terms) for each in (old, new))
    printer, names = Printer(both), both.names

    def spelled(parts: Collection[Any]) -> list[str]:
        ordered = sorted(parts, key=lambda part: (type(part) is tuple, repr(part)))
        return [printer.expression(part, nested=True) for part in ordered]

    for term in sorted(terms):
        pairs = [
            (one, other)
            for one in sorted(before[term] - after[term], key=repr)
            for other in sorted(after[term] - before[term], key=repr)
            if one in changed or other in changed
        ]
        if not pairs:
            continue
        one, other = min(pairs, key=lambda pair: len(_conjuncts(pair[0]) ^ _conjuncts(pair[1])))
        was, now = _conjuncts(one), _conjuncts(other)
        fates = {"same": was & now, "lost": was - now, "gained": now - was}
        parts = [Part(fate, text) for fate, found in fates.items() for text in spelled(found)]
        labels = {
            names.shorten(iri): label
            for iri in (term, *(t for part in sorted(was ^ now, key=repr) for t in _terms(part)))
            if (label := names.label(iri))
        }
        old_text, new_text = map(printer.constraint, (one, other))
        yield Redefined(names.shorten(term), term, old_text, new_text, tuple(parts), labels)


def _is_definition(axiom: Axiom) -> bool:
    return axiom[0] == "EquivalentTo" and len(axiom) == 3 and isinstance(axiom[1], str)


def _definitions(document: Document, terms: Collection[str]) -> defaultdict[str, set[Axiom]]:
    found = defaultdict(set)
    for axiom in document.theory.background if terms else ():
        if _is_definition(axiom) and axiom[1] in terms:
            found[axiom[1]].add(axiom)
    return found


def _conjuncts(definition: Axiom) -> set[Any]:
    meaning = definition[2]
    return set(meaning[1:]) if meaning[0] == "and" else {meaning}


def _terms(part: Any) -> list[str]:
    return terms_of(Axiom(("SubClassOf", part, part)))


def annotation_changes(
    old: Document, new: Document, mine: Collection[str] | None, names: Names
) -> Iterator[AnnotationChange]:
    """Of all that has an IRI. A property's one value that went and one that came are one change."""
    subjects = {*old.annotations, *new.annotations} if mine is None else mine
    for subject in sorted(each for each in subjects if not each.startswith("_:")):
        was, now = (each.annotations.get(subject, ()) for each in (old, new))
        if was == now:
            continue
        before, after = _values(was, names), _values(now, names)
        for property in sorted({*before, *after}):
            lost, gained = before[property] - after[property], after[property] - before[property]
            pairs: list[tuple[str | None, str | None]] = [(each, None) for each in sorted(lost)]
            pairs += ((None, each) for each in sorted(gained))
            if len(lost) == len(gained) == 1:
                pairs = [(min(lost), min(gained))]
            for one, other in pairs:
                yield AnnotationChange(
                    names.shorten(subject),
                    subject,
                    names.label(subject),
                    names.shorten(property),
                    (names.label(property) or LABELS.get(property))
                    if is_opaque(property)
                    else None,
                    one,
                    other,
                    _marked(one, other) if one and other else (),
                )


def _values(annotations: Sequence[Annotation], names: Names) -> defaultdict[str, set[str]]:
    found = defaultdict(set)
    for each in without_bare_twins(annotations):
        found[each.property].add(_text(each, names))
    return found


def _text(annotation: Annotation, names: Names) -> str:
    """The value, and in braces what is said of it, such as its source."""
    _, value, nested = annotation
    text = "[]" if isinstance(value, str) and value[:2] == "_:" else in_words(value, names.shorten)
    about = sorted(f"{names.shorten(each.property)} {_text(each, names)}" for each in nested)
    return f"{text} {{{', '.join(about)}}}" if about else text


def _marked(old: str, new: str) -> tuple[Part, ...]:
    """Word by word."""
    was, now = (re.findall(r"\w+|\W", text) for text in (old, new))
    parts = []
    for kind, start, end, new_start, new_end in SequenceMatcher(
        lambda word: word == " ", was, now, autojunk=len(now) > _LONG
    ).get_opcodes():
        before, after = "".join(was[start:end]), "".join(now[new_start:new_end])
        if kind == "equal":
            parts.append(Part("same", before))
        else:
            parts += (Part("lost", before), Part("gained", after))
    return tuple(part for part in parts if part.text)
