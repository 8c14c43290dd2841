"""The axioms of a document as its author wrote them, and the document without some of them.

The rules see statements. One axiom may make several, and several axioms the same one.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set
from dataclasses import replace
from typing import NamedTuple

from ..translate.axioms import Axiom
from ..translate.document import Document, File, Origin
from ..translate.errors import place
from ..translate.language import AllDisjoint, Inclusion, Theory
from ..translate.logic.background import axiom_of
from ..translate.logic.lines import lines_of
from ..translate.mappings.correspondences import Correspondence
from ..translate.mappings.ontologies import MappingFile
from ..translate.notation.printer import Printer
from ..translate.owl.meaning.fates import Meaning, translate
from ..translate.owl.outgoing.axioms import statements_of


class Written(NamedTuple):
    """An axiom of OWL, a mapping, or a line of the notation, in one place."""

    origin: Origin
    # What the rules read of it.
    statements: frozenset[Meaning]
    # What a line of the notation says, in its own spelling. The core logic may read less.
    line: Sequence[Meaning] = ()
    mapping: Correspondence | None = None

    @property
    def source(self) -> str:
        return place(self.origin.source, self.origin.line)

    def text(self, printer: Printer) -> str:
        if self.origin.axiom:
            return self.origin.axiom.describe(printer.shorten)
        plain = tuple(each for each in self.line if not isinstance(each, AllDisjoint))
        return printer.line(plain) if plain else axiom_of(self.line[0]).describe(printer.shorten)

    def in_owl(self) -> list[Axiom]:
        return [self.origin.axiom] if self.origin.axiom else [*map(axiom_of, self.line)]


def mapping_files(document: Document) -> list[MappingFile]:
    """A result has the files of its operands, but no longer states what they do."""
    return [file for file in document.files if isinstance(file, MappingFile) and document.stated]


def axioms_in(document: Document) -> list[Written]:
    """File by file, and line by line. Without lines, cells are in order and axioms are sorted."""
    held, objects = statements_of(document.theory), document.object_properties

    def read(found: Sequence[Meaning], axioms: Iterable[Axiom]) -> frozenset[Meaning]:
        if held.issuperset(found):
            return frozenset(found)
        weakened = (each for axiom in axioms for each in translate(axiom, objects, False)[0])
        return held & statements_of(Theory.of([*found, *weakened]))

    def of_axiom(origin: Origin, mapping: Correspondence | None = None) -> Written:
        assert origin.axiom
        statements = read(translate(origin.axiom, objects)[0], [origin.axiom])
        return Written(origin, statements, mapping=mapping)

    files = mapping_files(document)
    tables = {file.name for file in files}
    found = [of_axiom(each) for each in dict.fromkeys(document.stated) if each.source not in tables]
    found += (Written(at, read(line, map(axiom_of, line)), line) for at, line in document.lines)
    found.sort(key=lambda each: "" if each.origin.line else repr(each.origin.axiom))
    found += (
        of_axiom(Origin(file.name, mapping.line, axiom), mapping)
        for file in files
        for mapping, axiom in file.meanings.items()
    )
    found += _others(document, held.difference(*(each.statements for each in found)))
    names = dict.fromkeys([*(f.name for f in document.files), *(a.origin.source for a in found)])
    rank = {name: number for number, name in enumerate(names)}
    return sorted(found, key=lambda each: (rank[each.origin.source], each.origin.line or 0))


def _others(document: Document, statements: Set[Meaning]) -> Iterator[Written]:
    """Those of a result, of a user's rule, or of the comments of a .dl file."""
    by_origin = defaultdict(list)
    for each in sorted(statements, key=lambda each: repr(axiom_of(each))):
        by_origin[document.origins.get(each) or Origin(document.name)].append(each)
    for origin, own in by_origin.items():
        if origin.axiom:
            yield Written(origin, frozenset(own))
            continue
        lines: list[Sequence[Meaning]] = [[each] for each in own if isinstance(each, AllDisjoint)]
        lines += lines_of({each for each in own if not isinstance(each, AllDisjoint)})
        yield from (Written(origin, frozenset(line), line) for line in lines)


def theory_without(theory: Theory, statements: Set[Meaning]) -> Theory:
    rest = theory.without([each for each in statements if not isinstance(each, AllDisjoint)])
    return replace(rest, disjoint_groups=theory.disjoint_groups - statements)


def document_without(
    document: Document, kept: Sequence[Written], dropped: Sequence[Written]
) -> Document:
    """All else is as it was stated, and every term stays declared."""
    if not dropped:
        return document
    affected = {statement for each in dropped for statement in each.statements}
    heirs = {s: each.origin for each in reversed(kept) for s in each.statements & affected}
    lost = affected - heirs.keys()
    gone = {axiom for each in dropped for axiom in each.in_owl()}
    gone.difference_update(axiom for each in kept for axiom in each.in_owl())
    places = {each.origin for each in dropped}.difference(each.origin for each in kept)
    omissions = [each for each in document.omissions if each.axiom not in gone]

    def file_without(file: File) -> File:
        if isinstance(file, MappingFile):
            return file.without({a.mapping for a in dropped if a.mapping})
        return replace(file, axioms=dict.fromkeys(a for a in file.axioms if a not in gone))

    return replace(
        document,
        theory=document.theory.with_constraints(statements_of(document.theory) - lost),
        origins={s: origin for s, origin in document.origins.items() if s not in lost} | heirs,
        stated=[origin for origin in document.stated if origin.axiom not in gone],
        lines=[line for line in document.lines if line[0] not in places],
        carried=[axiom for axiom in document.carried if axiom not in gone],
        omissions=omissions,
        exact_axioms=document.exact_axioms - len(places) + len(document.omissions) - len(omissions),
        axiom_annotations={a: x for a, x in document.axiom_annotations.items() if a not in gone},
        equated=frozenset(
            pair
            for pair in document.equated
            if lost.isdisjoint([Inclusion(*pair), Inclusion(*pair[::-1])])
        ),
        files=tuple(map(file_without, document.files)),
    )
