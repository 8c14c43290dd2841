"""An ontology in any syntax, with its imports, as a Document."""

import os
from collections import Counter
from collections.abc import Container, Iterable, Sequence
from functools import partial
from pathlib import Path

from ..axioms import Axiom
from ..common import second_core
from ..common.garbage import collector_paused
from ..document import Document, File
from ..errors import InputError
from ..mappings.ontologies import read_mappings
from ..owl.contents import Contents
from ..owl.in_rdf.reader import read_triples
from ..owl.meaning.assembly import assemble
from ..rdf.reader import Source, parse_rdf, read_graph
from ..sources.detection import RDF_SYNTAXES, Syntax, detect
from ..sources.text import LOCATION_TYPES, Text, open_text
from ..terms.triples import Triple

# Below this many bytes, a short cut or a second process saves less than it takes to prepare.
SHORT_CUTS_FROM = 500_000


def load_document(
    source: Source, *, strict: bool = False, fetch_imports: bool = False, name: str | None = None
) -> Document:
    """Read a path, "-", a URL, bytes or an rdflib Graph.

    With `strict`, a missing import or an axiom that is not read exactly is an InputError.
    `fetch_imports` lets imports and JSON-LD contexts come from the web.
    """
    with collector_paused():
        return _with_imports(_open(source, name, fetch_imports), strict, fetch_imports)


def load_documents(
    sources: Sequence[Source], *, strict: bool = False, fetch_imports: bool = False
) -> list[Document]:
    """`load_document` of each. Two large files in a row are parsed side by side."""
    load = partial(load_document, strict=strict, fetch_imports=fetch_imports)
    documents: list[Document] = []
    with collector_paused():
        while pair := sources[len(documents) : len(documents) + 2]:
            if len(pair) < 2 or not all(map(_is_large_file, pair)):
                documents.append(load(pair[0]))
                continue
            # A whole document would take longer to send than to make.
            with second_core.meanwhile(partial(_open, pair[1], None, fetch_imports)) as wait:
                documents += (load(pair[0]), _with_imports(wait(), strict, fetch_imports))
    return documents


def _is_large_file(source: Source) -> bool:
    if not isinstance(source, str | os.PathLike) or source == "-":
        return False
    return os.path.isfile(source) and Path(source).stat().st_size >= SHORT_CUTS_FROM  # noqa: PTH113


def _with_imports(root: Contents | Document, strict: bool, fetch: bool) -> Document:
    if isinstance(root, Document):
        return exact(root) if strict else root
    files = [root]
    if root.imports:
        from .imports import with_imports

        files = with_imports(root, partial(_parse_import, fetch=fetch), fetch=fetch, strict=strict)
    document = assemble(files)
    return exact(document) if strict else document


def _open(source: Source, name: str | None, fetch: bool) -> Contents | Document:
    if not isinstance(source, LOCATION_TYPES):
        graph = read_graph(source, name)
        contents = read_triples(graph.triples, graph.name)
        contents.prefixes, contents.notes = graph.prefixes, graph.notes
        return contents
    text = open_text(source, name=name)
    syntax = detect(text)
    if syntax is not Syntax.DL:
        return read_mappings(text, syntax, fetch) or _parse(text, syntax, fetch)
    from dataclasses import replace

    from ..notation.parser import parse_document

    document = parse_document(text.data.decode(), text.name)
    file = File(text.name, text.path, False, document.header, {}, (), {}, {}, {})
    return replace(document, notes=(*text.notes, *document.notes), files=(file,))


def _parse_import(text: Text, fetch: bool) -> Contents:
    syntax = detect(text)
    if syntax in (Syntax.DL, Syntax.SSSOM):
        kind = "a .dl file" if syntax is Syntax.DL else "SSSOM"
        raise InputError(f"{text.name}: {kind} cannot be imported; unite the two instead")
    return _parse(text, syntax, fetch)


def _parse(text: Text, syntax: Syntax, fetch: bool) -> Contents:
    contents = Contents(text.name)
    if syntax in RDF_SYNTAXES:
        contents = _parse_rdf(text, syntax, fetch)
    elif syntax is Syntax.OWL_XML:
        from ..owl.syntaxes.xml_reader import read_owl_xml

        read_owl_xml(text, contents)
    elif syntax is Syntax.FUNCTIONAL:
        from ..owl.syntaxes.functional_reader import read_functional

        read_functional(text.data.decode(), contents, text.base)
    elif syntax is Syntax.MANCHESTER:
        from ..owl.syntaxes.manchester_reader import read_manchester

        read_manchester(text, contents)
    elif syntax is Syntax.OBO_GRAPHS:
        from ..obo.graphs_reader import read_obo_graphs

        read_obo_graphs(text, contents)
    else:
        from ..obo.reader import read_obo

        read_obo(text, contents)
    contents.path = text.path
    contents.notes[:0] = text.notes
    contents.ignored += text.ignored
    return contents


def _parse_rdf(text: Text, syntax: Syntax, fetch: bool) -> Contents:
    def parse(text: Text, stated_apart: Container[Axiom] = ()) -> Contents:
        def consume(triples: Iterable[Triple]) -> Contents:
            return read_triples(triples, text.name, stated_apart)

        contents, prefixes = parse_rdf(text, syntax, consume, fetch=fetch, as_written=False)
        contents.prefixes = prefixes
        return contents

    if syntax is Syntax.RDF_XML and len(text.data) >= SHORT_CUTS_FROM:
        from ..owl.in_rdf.frames import read_frames

        if contents := read_frames(text, parse):
            return contents
    return parse(text)


def exact(document: Document) -> Document:
    """The same document, or an InputError if one of its axioms was not read exactly."""
    if not (omissions := document.omissions):
        return document
    fates = Counter(omission.fate for omission in omissions)
    counts = " and ".join(f"{n:,} {fate}" for fate, n in sorted(fates.items()))
    first = omissions[0]
    raise InputError(
        f"{document.name}: strict reading needs every axiom to be exact, but there are {counts}, "
        f"such as {first.axiom.describe(document.names.shorten)} ({first.kind})"
    )
