"""What a document has from its own files, and not from their imports."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from ..translate.axioms import Axiom
from ..translate.document import Document, File
from ..translate.language import Theory
from ..translate.owl.outgoing.axioms import statements_of
from ..translate.owl.outgoing.ontology import terms_in_all
from ..translate.terms.annotations import Annotation


def own_part(
    document: Document, grounds: Document, own: Sequence[File], imports: Sequence[File]
) -> Document:
    """The document without the axioms, declarations and annotations that only imports have."""
    foreign = _axioms(imports) - _axioms(own)
    declared = declared_in(imports) - declared_in(own)

    def own_annotations(subject: str) -> list[Annotation]:
        theirs = {each for file in imports for each in file.annotations.get(subject, ())}
        theirs.difference_update(*(file.annotations.get(subject, ()) for file in own))
        return [each for each in document.annotations[subject] if each not in theirs]

    def on_own_axiom(axiom: Axiom) -> list[Annotation]:
        theirs = {each for file in imports for each in file.axiom_annotations.get(axiom, ())}
        theirs.difference_update(*(file.axiom_annotations.get(axiom, ()) for file in own))
        return [each for each in document.axiom_annotations[axiom] if each not in theirs]

    stated = [origin for origin in document.stated if origin.axiom not in foreign]
    omissions = [each for each in document.omissions if each.axiom not in foreign]
    theory, origins = document.theory, grounds.origins
    carried = [axiom for axiom in document.carried if axiom not in foreign]
    used = terms_in_all(filter(None, (*carried, *(origin.axiom for origin in stated))))
    unused = (declared | terms_in_all(foreign)) - declared_in(own) - used
    statements: Iterable[Any] = (
        each
        for each in statements_of(theory)
        if each not in origins or origins[each].axiom not in foreign
    )
    exact = {origin.axiom for origin in grounds.stated}.difference(grounds.carried)
    return replace(
        document,
        theory=Theory.of(
            statements, theory.classes - unused, theory.properties - unused, theory.datatypes
        ),
        stated=stated,
        omissions=omissions,
        exact_axioms=document.exact_axioms - len(foreign & exact),
        carried=carried,
        annotation_axioms=[axiom for axiom in document.annotation_axioms if axiom not in foreign],
        axiom_annotations={a: x for a in document.axiom_annotations if (x := on_own_axiom(a))},
        annotations={s: found for s in document.annotations if (found := own_annotations(s))},
        annotation_properties=document.annotation_properties - declared,
        individuals=document.individuals - declared,
        files=tuple(file for file in document.files if not file.is_import),
    )


def _axioms(files: Iterable[File]) -> set[Axiom]:
    return {axiom for file in files for axiom in file.axioms}


def declared_in(files: Iterable[File]) -> set[str]:
    return {term for file in files for terms in file.declared.values() for term in terms}
