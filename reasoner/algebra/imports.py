"""A result that stands alone, or one that leaves to its imports what they say: a base file."""

from collections.abc import Collection, Iterable, Sequence, Set
from dataclasses import replace

from ..engines.rulesets import in_full_logic
from ..implementations import procedures
from ..translate.common.files import is_same_file
from ..translate.common.wording import cut_short
from ..translate.document import Document, File, Origin
from ..translate.errors import InputError
from ..translate.language import Statement, Theory, converse, term_of, terms_of
from ..translate.logic.el_part import el_part, is_el_line
from ..translate.owl.meaning.interpretation import interpret
from ..translate.terms.annotations import Header, headlines
from ..translate.terms.names import bracket
from ..translate.terms.namespaces import LABEL_PROPERTIES
from .grounded import Grounded
from .groups import with_listed_groups
from .own_part import declared_in, own_part
from .publishing import missing_imports

IMPORTS = ("merge", "keep")


def with_imports(result: Grounded, imports: str | None, keep_hierarchy: bool = False) -> Grounded:
    if imports is None or imports == result.imports:
        return result
    if imports not in IMPORTS:
        raise InputError(f"imports must be 'merge' or 'keep', not {imports!r}")
    if result.imports:
        raise InputError(f"{result.document.name}: it was made with imports={result.imports!r}")
    return _standing_alone(result) if imports == "merge" else _base(result, keep_hierarchy)


def _standing_alone(result: Grounded) -> Grounded:
    missing = missing_imports([result.document])
    document = replace(result.document, header=result.document.header._replace(imports=missing))
    notes = list(result.notes)
    if missing:
        names = cut_short([*map(bracket, missing)], 3)
        notes.append(f"the result does not stand alone: it imports {names}, which was not read")
    return Grounded(document, notes, result.grounds, result.equivalent_grounds, "merge")


def _base(result: Grounded, keep_hierarchy: bool) -> Grounded:
    document, grounds = result.document, result.grounds
    own = [file for file in document.files if not file.is_import]
    imports = [f for f in document.files if f.is_import and not _is_among(f, own)]
    wanted = {*document.header.imports, *(iri for file in own for iri in file.header.imports)}
    wanted -= {name for file in own for name in file.header[:2]}
    document = replace(document, header=document.header._replace(imports=tuple(sorted(wanted))))
    if not imports:
        return Grounded(document, result.notes, grounds, result.equivalent_grounds, "keep")
    if not document.stated:  # A file that is only converted has each of its axioms as it was.
        theirs = _theory_of(imports, grounds)
        lines = _lines_of_base(result, theirs, _own_terms(document, theirs, own), keep_hierarchy)
        theory = document.theory.with_constraints(
            [*lines, *document.theory.with_assertions().background]
        )
        theory = with_listed_groups(theory, document.theory.disjoint_groups)
        document = replace(document, theory=theory)
    base = own_part(document, grounds, own, imports)
    # The imports stay known by their paths alone, so that no output replaces one.
    files = [replace(file, found_imports=frozenset()) for file in own]
    files += (File(f.name, f.path, True, Header(), {}, (), {}, {}, {}) for f in imports)
    return Grounded(replace(base, files=tuple(files)), result.notes, grounds, False, "keep")


def _is_among(file: File, others: Iterable[File]) -> bool:
    return any(is_same_file(file.path, other.path) for other in others)


def _theory_of(imports: Sequence[File], grounds: Document) -> Theory:
    about_annotations = set(grounds.annotation_axioms)
    stated = (
        Origin(file.name, None, axiom)
        for file in imports
        for axiom in file.axioms
        if axiom not in about_annotations
    )
    origins = interpret(stated, grounds.object_properties, in_full_logic()).origins
    theory, declared = grounds.theory, declared_in(imports)
    return Theory.of(
        origins, theory.classes & declared, theory.properties & declared, theory.datatypes
    )


def _own_terms(document: Document, theirs: Theory, own: Sequence[File]) -> set[str]:
    """Those that no import has. Since imports may refer back, also those that the file labels."""
    terms = document.theory.classes | document.theory.properties
    shared = terms & (theirs.classes | theirs.properties)
    labelled = {
        term
        for file in own
        for known in [headlines(file.annotations)]
        for term in shared & declared_in([file])
        if any(each.property in LABEL_PROPERTIES for each in known.get(term, ()))
    }
    return labelled.union(terms - shared)


def _lines_of_base(
    result: Grounded, theirs: Theory, own_terms: Collection[str], keep_hierarchy: bool
) -> set[Statement]:
    """With the imports, they imply all that the result does."""
    stated = result.faithful_grounds().theory.listed() - theirs.listed()
    listed = result.theory.listed()

    def is_own(line: Statement) -> bool:
        is_mutual = line[-1] is True or converse(line) in listed
        return term_of(line[0]) in own_terms or (is_mutual and term_of(line[1]) in own_terms)

    lines = {line for line in listed - theirs.listed() if line in stated or is_own(line)}
    their_terms = theirs.classes | theirs.properties | theirs.datatypes
    shared = {line for line in lines if their_terms.issuperset(terms_of(line))}
    lines -= _following(theirs, shared, keep_hierarchy)
    # A line may have gone for the sake of one that was inferred for a term of the imports.
    base = theirs | Theory.of([*lines, *result.theory.background])
    return lines | (stated - _following(base, stated - lines, keep_hierarchy))


def _following(theory: Theory, lines: Set[Statement], keep_hierarchy: bool) -> set[Statement]:
    """In a release, what EL can say must follow for reasons that EL can give."""
    in_el = set(filter(is_el_line, lines)) if keep_hierarchy and in_full_logic() else set()
    found: set[Statement] = set()
    if in_el:
        found |= procedures().implied(el_part(theory), in_el).implied
    if others := lines - in_el:
        found |= procedures().implied(theory, others).implied
    return found
