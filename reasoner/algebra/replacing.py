"""A result may take the place of a file that it came from only if all of that file survives."""

import os
import re
import warnings
from collections import Counter
from collections.abc import Iterable
from dataclasses import fields, replace
from typing import Any

from ..implementations import procedures
from ..translate.annotations import Annotation, Header, in_order
from ..translate.axioms import Axiom, collect_terms
from ..translate.document import Document
from ..translate.errors import InputError
from ..translate.files import replacing_error
from ..translate.language import BOTTOM, TOP, Inclusion, Theory, term_of
from ..translate.loading.ontologies import load_document
from ..translate.owl.leaves import leaves
from ..translate.owl.outgoing import OwlOntology
from ..translate.owl.property_kinds import is_reserved
from ..translate.saving import document_text
from ..translate.sources.text import read_text
from .grounded import Grounded
from .publishing import SOURCE, named

_VOCABULARY = ("classes", "properties", "datatypes")
_DECLARED = ("object_properties", "data_properties", "annotation_properties", "individuals")
_comment_lines = re.compile(r"^[ \t]*(?:#(?!@)|!|<!--).*", re.MULTILINE).findall


def text_in_place(
    result: Grounded,
    path: str | os.PathLike[str],
    format: str,
    ascii: bool = False,
    iri: str | None = None,
    version_iri: str | None = None,
) -> str:
    """The result as a new edition of a file: under its header, and without what it imports."""
    old = _read(path)
    header = _continued(old.header, result.document.header)
    document = named(replace(result.document, header=header), iri, version_iri)
    has_imports = format != "dl" and len(old.files) > 1
    # The text that is checked must stand alone. If there is another, that one gives the notes.
    with warnings.catch_warnings(action="ignore" if has_imports else None):
        text = document_text(document, result.grounds, format, ascii)
    check_survival(named(old, iri, version_iri), text)
    if has_imports:
        document = _without_imports(document, result.grounds, old)
        text = document_text(document, result.grounds, format)
    return text


def check_survival(old: "Document | str | os.PathLike[str]", text: str) -> None:
    """The text is read back, so that whatever loses something is caught, a format included."""
    old = old if isinstance(old, Document) else _read(old)
    new = load_document(text.encode(errors="backslashreplace"), name=old.name)
    if lost := +_losses(old, new):
        listed = ", ".join(f"{kind} ({count:,})" for kind, count in sorted(lost.items()))
        raise replacing_error(old.name, listed)
    _note_comments(old.files[0].path or old.name, text)


def _read(path: str | os.PathLike[str]) -> Document:
    try:
        return load_document(path)
    except InputError:
        raise replacing_error(path) from None


def _note_comments(path: str | os.PathLike[str], text: str) -> None:
    """No syntax counts them as content, and editors fill their files with them."""
    comments = set(_comment_lines(read_text(path))).difference(_comment_lines(text))
    if comments:
        warnings.warn(f"{path}: comment lines are not kept ({len(comments):,})", stacklevel=2)


def _continued(old: Header, new: Header) -> Header:
    itself = [Annotation(SOURCE, name) for name in (*old[:2], *old.imports) if name]
    added = (annotation for annotation in new.annotations if annotation not in itself)
    imports = tuple(sorted({*old.imports, *new.imports}))
    return old._replace(imports=imports, annotations=in_order((*old.annotations, *added)))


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
    lost["axiom"] += len(
        {*map(_unordered, old.theory.background)} - {*map(_unordered, new.theory.background)}
    )
    gone = _constraints(old.theory) - _constraints(new.theory)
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


def _constraints(theory: Theory) -> frozenset[Any]:
    constraints: frozenset[Any] = theory.all_constraints()
    return constraints | theory.relationships | theory.disjoint_roles


def _unordered(expression: Any) -> Any:
    if type(expression) not in (tuple, Axiom):
        return expression
    parts = tuple(map(_unordered, expression))
    return (parts[0], frozenset(parts[1:])) if parts[:1] in (("and",), ("or",)) else parts


def _without_imports(document: Document, grounds: Document, old: Document) -> Document:
    """Without what the imports of the old file hold, and it did not repeat."""
    own, *imports = old.files
    foreign = {axiom for file in imports for axiom in file.axioms}.difference(own.axioms)

    def kept(statements: Iterable[Any]) -> frozenset[Any]:
        origins = grounds.origins
        return frozenset(
            each for each in statements if each not in origins or origins[each].axiom not in foreign
        )

    def own_annotations(subject: str) -> set[Annotation]:
        theirs = {each for file in imports for each in file.annotations.get(subject, ())}
        return set(document.annotations[subject]) - theirs.difference(
            own.annotations.get(subject, ())
        )

    # OWL's tools want a declaration, in the file or in an import, of each term.
    declared = {term for file in imports for terms in file.declared.values() for term in terms}
    declared.difference_update(*own.declared.values())
    theory = document.theory
    parts = {
        field.name: found - declared if field.name in _VOCABULARY[:1] else kept(found)
        for field in fields(theory)
        if isinstance(found := getattr(theory, field.name), frozenset)
    }
    used: set[str] = set()
    for axiom in own.axioms:
        collect_terms(axiom, used, used)
    statements = (
        each for name, found in parts.items() if name not in _VOCABULARY for each in found
    )
    used.update(leaf for statement in statements for leaf in leaves(statement))
    parts["properties"] -= declared - used
    return replace(
        document,
        theory=replace(theory, **parts),
        stated=[origin for origin in document.stated if origin.axiom not in foreign],
        carried=[axiom for axiom in document.carried if axiom not in foreign],
        annotation_axioms=[axiom for axiom in document.annotation_axioms if axiom not in foreign],
        axiom_annotations={a: x for a, x in document.axiom_annotations.items() if a not in foreign},
        annotations={subject: [*own_annotations(subject)] for subject in document.annotations},
        annotation_properties=document.annotation_properties - declared,
        individuals=document.individuals - declared,
        files=tuple(file for file in document.files if not file.is_import),
    )
