"""The W3C's test suites for five RDF syntaxes and for JSON-LD, and how ontalg fares."""

import json
import tarfile
from typing import NamedTuple
from urllib.parse import urljoin

import pyoxigraph
import rdflib

from ontalg.translate.errors import OntalgError
from ontalg.translate.rdf.reader import read_rdf
from ontalg.translate.sources.text import open_text
from ontalg.translate.terms.namespaces import XSD
from ontalg.translate.terms.triples import Literal

MANIFEST = rdflib.Namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#")
RDF_HOME = "https://w3c.github.io/rdf-tests/"
JSON_LD_HOME = "https://w3c.github.io/json-ld-api/tests/"
SYNTAXES = ("rdf-n-triples", "rdf-n-quads", "rdf-turtle", "rdf-trig", "rdf-xml")
# These ask a processor to depart from its defaults, which a file cannot do.
OPTIONS = {"expandContext", "rdfDirection", "produceGeneralizedRdf", "processingMode"}


class Case(NamedTuple):
    suite: str
    name: str
    is_positive: bool
    path: object
    base: str
    expected: object = None


def rdf_cases(corpus, scratch):
    _unpack(corpus / "w3c" / "rdf11-tests.tar.gz", scratch)
    for suite in SYNTAXES:
        folder = f"rdf/rdf11/{suite}/"
        graph = rdflib.Graph().parse(scratch / folder / "manifest.ttl", publicID=RDF_HOME + folder)
        for test in graph.items(next(graph.objects(None, MANIFEST.entries))):
            action, result = (graph.value(test, p) for p in (MANIFEST.action, MANIFEST.result))
            yield Case(
                suite,
                action.removeprefix(RDF_HOME + folder),
                "Negative" not in graph.value(test, rdflib.RDF.type),
                scratch / action.removeprefix(RDF_HOME),
                str(action),
                result and scratch / result.removeprefix(RDF_HOME),
            )


def json_ld_cases(corpus, scratch):
    _unpack(corpus / "w3c" / "json-ld-toRdf.tar.gz", scratch)
    folder = scratch / "tests"
    (folder / "toRdf" / "catalog-v001.xml").write_text(
        f'<catalog><rewriteURI uriStartString="{JSON_LD_HOME}" rewritePrefix="../"/></catalog>'
    )
    for test in json.loads((folder / "toRdf-manifest.jsonld").read_bytes())["sequence"]:
        options = test.get("option", {})
        if options.get("processingMode") == "json-ld-1.1":
            del options["processingMode"]
        if options.get("specVersion") == "json-ld-1.0" or not OPTIONS.isdisjoint(options):
            continue
        yield Case(
            "json-ld",
            test["@id"].removeprefix("#t"),
            "jld:NegativeEvaluationTest" not in test["@type"],
            folder / test["input"],
            options.get("base", urljoin(JSON_LD_HOME, test["input"])),
            folder / test["expect"] if "expect" in test else None,
        )


def outcome(case):
    """Refused, read, or wrong if the graph is not the expected one; the last two perhaps noted."""
    try:
        text = open_text(case.path)
        text.base = case.base
        source = read_rdf(text)
    except OntalgError:
        return "refused"
    is_right = not case.expected or _canonical(source.triples) == _expected(case.expected)
    notes = [note for note in source.notes if "holds no triple" not in note]
    return ("read" if is_right else "wrong") + " with a note" * bool(notes)


def _unpack(archive, folder):
    with tarfile.open(archive) as file:
        file.extractall(folder, filter="data")


def _expected(path):
    def node(term):
        if isinstance(term, pyoxigraph.Literal):
            return Literal(term.value, term.datatype.value, term.language or "")
        return str(term) if isinstance(term, pyoxigraph.BlankNode) else term.value

    quads = pyoxigraph.parse(path=path, format=pyoxigraph.RdfFormat.N_QUADS, lenient=True)
    return _canonical(tuple(map(node, quad.triple)) for quad in quads)


def _canonical(triples):
    """The merge of the graphs, in a form that is equal for isomorphic graphs."""

    def term(node):
        if isinstance(node, Literal):
            kind = node.language.lower() or node.datatype or XSD + "string"
            return pyoxigraph.Literal(repr((node.text, kind)))
        if node.startswith("_:"):
            return pyoxigraph.BlankNode("b" + node.encode().hex())
        return pyoxigraph.NamedNode("hex:" + node.encode().hex())

    quads = (pyoxigraph.Quad(term(s), term("p" + p), term(o)) for s, p, o in triples)
    dataset = pyoxigraph.Dataset(quads)
    dataset.canonicalize(pyoxigraph.CanonicalizationAlgorithm.UNSTABLE)
    return set(dataset)
