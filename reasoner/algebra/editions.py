"""A result as the next edition of a file that it came from."""

from dataclasses import replace

from ..translate.axioms import collect_terms
from ..translate.document import Document
from ..translate.language import Theory
from ..translate.owl.outgoing.axioms import statements_of
from ..translate.terms.annotations import Annotation, Header, in_order
from .grounded import Grounded
from .publishing import SOURCE


def edition(result: Grounded, old: Document, can_import: bool) -> Document:
    """It goes on under the file's header, and leaves to the file's imports what they hold."""
    document = replace(result.document, header=_continued(old.header, result.document.header))
    return (
        _without_imports(document, result.grounds, old)
        if can_import and old.files[1:]
        else document
    )


def _continued(old: Header, new: Header) -> Header:
    itself = [Annotation(SOURCE, name) for name in (*old[:2], *old.imports) if name]
    added = (annotation for annotation in new.annotations if annotation not in itself)
    imports = tuple(sorted({*old.imports, *new.imports}))
    return old._replace(imports=imports, annotations=in_order((*old.annotations, *added)))


def _without_imports(document: Document, grounds: Document, old: Document) -> Document:
    own, *imports = old.files
    foreign = {axiom for file in imports for axiom in file.axioms}.difference(own.axioms)
    declared = {term for file in imports for terms in file.declared.values() for term in terms}
    declared.difference_update(*own.declared.values())

    def own_annotations(subject: str) -> list[Annotation]:
        theirs = {each for file in imports for each in file.annotations.get(subject, ())}
        theirs.difference_update(own.annotations.get(subject, ()))
        return [each for each in document.annotations[subject] if each not in theirs]

    stated = [origin for origin in document.stated if origin.axiom not in foreign]
    carried = [axiom for axiom in document.carried if axiom not in foreign]
    used: set[str] = set()
    for axiom in filter(None, (*carried, *(origin.axiom for origin in stated))):
        collect_terms(axiom, used, used)
    theory, origins, unused = document.theory, grounds.origins, declared - used
    statements = (
        each
        for each in statements_of(theory)
        if each not in origins or origins[each].axiom not in foreign
    )
    return replace(
        document,
        theory=Theory.of(
            statements, theory.classes - unused, theory.properties - unused, theory.datatypes
        ),
        stated=stated,
        carried=carried,
        annotation_axioms=[axiom for axiom in document.annotation_axioms if axiom not in foreign],
        axiom_annotations={a: x for a, x in document.axiom_annotations.items() if a not in foreign},
        annotations={subject: own_annotations(subject) for subject in document.annotations},
        annotation_properties=document.annotation_properties - declared,
        individuals=document.individuals - declared,
        files=tuple(file for file in document.files if not file.is_import),
    )
