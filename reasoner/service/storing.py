"""A mashup in a store on disk, which a process can open at once and be ended without harm."""

import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pyoxigraph

from .. import progress
from ..mashups import Mashup
from ..translate.errors import InputError
from ..translate.rdf.spelling import escape
from ..translate.terms.namespaces import RDF, RDFS, XSD
from ..translate.void.terms import ONTALG

REJECTED = "urn:ontalg:rejected"


@contextmanager
def stored(mashup: Mashup) -> Iterator[str]:
    """The folder of a store with the data, a graph for each source, and one of rejections."""
    parent = mashup.work_dir
    with tempfile.TemporaryDirectory("", "ontalg-", parent, ignore_cleanup_errors=True) as name:
        folder, lines = Path(name, "store"), Path(name, "lines")
        store = pyoxigraph.Store(folder)
        for format in ("nt", "nq", None):
            if format:
                mashup.save(lines, format)
            else:
                with lines.open("w", encoding="utf-8") as file:
                    file.writelines(_rejections(mashup.to_dict()["rejected"]))
            progress.report("Indexing the mashup")
            # Unlike `load`, this keeps the labels of blank nodes, which the files share.
            quads = pyoxigraph.parse(path=lines, format=pyoxigraph.RdfFormat.N_QUADS, lenient=True)
            try:
                store.bulk_extend(quads)
            except SyntaxError as error:
                raise InputError(f"the store cannot hold this mashup: {error.msg}") from error
        lines.unlink()
        store.flush()
        del store  # Readers need it closed.
        yield str(folder)


def _rejections(entries: Iterable[Mapping[str, Any]]) -> Iterator[str]:
    """The report's entries in N-Quads. Each assertion is an rdf:Statement, and is not asserted."""
    for number, entry in enumerate(entries, 1):
        node = f"<{REJECTED}:{number}>"
        triples = [
            (node, RDF + "type", f"<{ONTALG}Rejection>"),
            (node, ONTALG + "cause", _string(entry["cause"])),
            (node, ONTALG + "constraint", _string(entry["constraint"])),
            *((node, ONTALG + "via", _string(step)) for step in entry["via"]),
            *_statement(node, entry),
        ]
        for key, predicate in (("clashes", "clashesWith"), ("agrees", "agreesWith")):
            for index, other in enumerate(entry.get(key, ()), 1):
                part = f"<{REJECTED}:{number}:{key}:{index}>"
                triples += [(node, ONTALG + predicate, part), *_statement(part, other)]
        yield from (f"{s} <{p}> {o} <{REJECTED}> .\n" for s, p, o in triples)


def _statement(node: str, assertion: Mapping[str, Any]) -> Iterator[tuple[str, str, str]]:
    yield node, RDF + "type", f"<{RDF}Statement>"
    yield node, RDFS + "label", _string(assertion["text"])
    for part in ("subject", "predicate", "object"):
        yield node, RDF + part, assertion[part]
    if assertion["negated"]:
        yield node, ONTALG + "negated", f'"true"^^<{XSD}boolean>'
    for source in assertion["sources"]:
        yield node, ONTALG + "source", _string(source)


def _string(text: str) -> str:
    return f'"{escape(text)}"'
