"""An ontology in any syntax, with its imports, as a Document."""

from collections import Counter
from collections.abc import Container, Iterable
from functools import partial

from ..axioms import Axiom
from ..document import Document
from ..errors import InputError
from ..garbage import collector_paused
from ..owl.assembly import assemble
from ..owl.contents import Contents
from ..owl.rdf_reader import read_triples
from ..rdf.reader import Source, parse_rdf, read_graph
from ..sources.detection import RDF_SYNTAXES, Syntax, detect
from ..sources.text import LOCATION_TYPES, Text, open_text
from ..triples import Triple

# Below this many bytes, the short cut for RDF/XML saves less than it takes to prepare.
FRAMES_FROM = 500_000


def load_document(
    source: Source, *, strict: bool = False, fetch_imports: bool = False, name: str | None = None
) -> Document:
    """Read a path, "-", a URL, bytes or an rdflib Graph.

    With `strict`, a missing import or an axiom that is not read exactly is an InputError.
    `fetch_imports` lets imports and JSON-LD contexts come from the web.
    """
    with collector_paused():
        root = _open(source, name, fetch_imports)
        if isinstance(root, Document):
            return root
        files = [root]
        if root.imports:
            from .imports import with_imports

            parse = partial(_parse_import, fetch=fetch_imports)
            files = with_imports(root, parse, fetch=fetch_imports, strict=strict)
        document = assemble(files)
    if strict and document.omissions:
        raise _not_exact(document)
    return document


def _open(source: Source, name: str | None, fetch: bool) -> Contents | Document:
    if not isinstance(source, LOCATION_TYPES):
        graph = read_graph(source, name)
        contents = read_triples(graph.triples, graph.name)
        contents.prefixes, contents.notes = graph.prefixes, graph.notes
        return contents
    text = open_text(source, name=name)
    syntax = detect(text)
    if syntax is not Syntax.DL:
        return _parse(text, syntax, fetch)
    from dataclasses import replace

    from ..notation.parser import parse_document

    document = parse_document(text.data.decode(), text.name)
    return replace(document, notes=(*text.notes, *document.notes))


def _parse_import(text: Text, fetch: bool) -> Contents:
    syntax = detect(text)
    if syntax is Syntax.DL:
        raise InputError(f"{text.name}: a .dl file cannot be imported; unite the two instead")
    return _parse(text, syntax, fetch)


def _parse(text: Text, syntax: Syntax, fetch: bool) -> Contents:
    contents = Contents(text.name)
    if syntax in RDF_SYNTAXES:
        contents = _parse_rdf(text, syntax, fetch)
    elif syntax is Syntax.OWL_XML:
        from ..owl.xml_reader import read_owl_xml

        read_owl_xml(text, contents)
    elif syntax is Syntax.FUNCTIONAL:
        from ..owl.functional_reader import read_functional

        read_functional(text.data.decode(), contents, text.base)
    elif syntax is Syntax.MANCHESTER:
        from ..owl.manchester_reader import read_manchester

        read_manchester(text, contents)
    elif syntax is Syntax.OBO_GRAPHS:
        from ..obo.graphs_reader import read_obo_graphs

        read_obo_graphs(text, contents)
    else:
        from ..obo.reader import read_obo

        read_obo(text, contents)
    contents.path = text.path
    contents.notes[:0] = text.notes
    return contents


def _parse_rdf(text: Text, syntax: Syntax, fetch: bool) -> Contents:
    def parse(text: Text, stated_apart: Container[Axiom] = ()) -> Contents:
        def consume(triples: Iterable[Triple], _: set[str]) -> Contents:
            return read_triples(triples, text.name, stated_apart)

        contents, prefixes = parse_rdf(text, syntax, consume, fetch=fetch, as_written=False)
        contents.prefixes = prefixes
        return contents

    if syntax is Syntax.RDF_XML and len(text.data) >= FRAMES_FROM:
        from ..owl.frames import read_frames

        if contents := read_frames(text, parse):
            return contents
    return parse(text)


def _not_exact(document: Document) -> InputError:
    omissions = document.omissions
    fates = Counter(omission.fate for omission in omissions)
    counts = " and ".join(f"{n:,} {fate}" for fate, n in sorted(fates.items()))
    first = omissions[0]
    return InputError(
        f"{document.name}: strict reading needs every axiom to be exact, but there are {counts}, "
        f"such as {first.axiom.describe(document.names.shorten)} ({first.kind})"
    )
