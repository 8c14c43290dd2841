"""Whether all that a file holds survives in the text that is to take its place."""

import os
import re
import warnings
from collections import Counter
from pathlib import Path
from typing import Any

from ..implementations import procedures
from ..translate.axioms import Anonymous, Axiom
from ..translate.common.files import draft_beside, replacing_error, write_atomically
from ..translate.document import Document
from ..translate.errors import InputError
from ..translate.language import BOTTOM, TOP, Inclusion, term_of
from ..translate.loading.ontologies import load_document
from ..translate.owl.outgoing.leaves import leaves
from ..translate.owl.outgoing.ontology import OwlOntology
from ..translate.owl.outgoing.property_kinds import is_reserved
from ..translate.sources.text import read_text

_VOCABULARY = ("classes", "properties", "datatypes")
_DECLARED = ("object_properties", "data_properties", "annotation_properties", "individuals")
_comment_lines = re.compile(r"^[ \t]*(?:#(?!@)|!|<!--).*", re.MULTILINE).findall


def check_survival(old: "Document | str | os.PathLike[str]", text: str) -> None:
    """The text is read back, so that whatever loses something is caught, a format included."""
    old = old if isinstance(old, Document) else read_replaced(old)
    path = Path(old.files[0].path or old.name)
    if lost := +_losses(old, _read_as_if_at(path, text)):
        listed = ", ".join(f"{kind} ({count:,})" for kind, count in sorted(lost.items()))
        raise replacing_error(old.name, listed)
    _note_comments(path, text)


def read_replaced(path: str | os.PathLike[str]) -> Document:
    try:
        return load_document(path)
    except InputError:
        raise replacing_error(path) from None


def _read_as_if_at(path: Path, text: str) -> Document:
    """From a draft in the same folder, where its imports are."""
    with draft_beside(path) as draft:
        write_atomically(draft, text)
        return load_document(draft, name=str(path))


def _note_comments(path: str | os.PathLike[str], text: str) -> None:
    """No syntax counts them as content, and editors fill their files with them."""
    comments = set(_comment_lines(read_text(path))).difference(_comment_lines(text))
    if comments:
        warnings.warn(f"{path}: comment lines are not kept ({len(comments):,})", stacklevel=2)


def _losses(old: Document, new: Document) -> Counter[str]:
    before, after = OwlOntology(old), OwlOntology(new)
    lost = Counter(before.left_out)
    for file in old.files[1:]:
        lost.subtract(file.ignored)
    names = zip(before.header[:2], after.header[:2], strict=True)
    lost["name of the ontology"] = sum(was not in (None, now) for was, now in names)
    lost["import"] = len({*before.header.imports} - {*after.header.imports})
    lost["term"] = len(_terms(old) - _terms(new))
    lost["annotation"] = len({*before.header.annotations} - {*after.header.annotations}) + sum(
        len(set(found).difference(after.annotations.get(subject, ())))
        for subject, found in before.annotations.items()
    )

    were, are = ({_unordered(a): x for a, x in each.axioms.items()} for each in (before, after))
    respelled = {each for axiom in are.keys() - were.keys() for each in are[axiom]}
    for axiom, annotations in were.items():
        lost["annotation of an axiom"] += len(
            set(annotations).difference(are.get(axiom, respelled))
        )
    # The rules can tell whether a constraint still follows. Any other axiom must stay as it is.
    unread = {*before.axioms} - before.spelled - _read_exactly(old)
    lost["axiom"] = len(set(map(_unordered, unread)) - are.keys())
    was, now = ({*map(_unordered, each.theory.with_assertions().background)} for each in (old, new))
    lost["axiom"] += len({*map(_without_labels, was)} - {*map(_without_labels, now)})
    gone = old.theory.listed() - new.theory.listed()
    implied = procedures().implied(new.theory, list(gone))[0] if gone else ()
    lost["constraint"] = len(gone.difference(implied))
    emptied = {
        term_of(each.sub)
        for each in new.theory.constraints - old.theory.constraints
        if isinstance(each, Inclusion) and each.sup == BOTTOM
    }
    lost["constraint on a term that is empty"] = sum(
        TOP in emptied or not emptied.isdisjoint(leaves(each)) for each in implied
    )
    return lost


def _terms(document: Document) -> set[tuple[str, str]]:
    """Each with its kind. The standards' own need no declaration."""
    kinds = {kind: getattr(document.theory, kind) for kind in _VOCABULARY}
    kinds |= {kind: getattr(document, kind) for kind in _DECLARED}
    return {
        (kind, term) for kind, terms in kinds.items() for term in terms if not is_reserved(term)
    }


def _read_exactly(document: Document) -> set[Axiom | None]:
    return {origin.axiom for origin in document.stated}.difference(document.carried)


def _unordered(expression: Any) -> Any:
    if type(expression) not in (tuple, Axiom):
        return expression
    parts = tuple(map(_unordered, expression))
    return (parts[0], frozenset(parts[1:])) if parts[:1] in (("and",), ("or",)) else parts


def _without_labels(expression: Any) -> Any:
    """A blank node gets another label each time that it is read."""
    if isinstance(expression, Anonymous):
        return Anonymous()
    if type(expression) in (tuple, frozenset):
        return type(expression)(map(_without_labels, expression))
    return expression
