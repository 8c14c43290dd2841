"""Imports from catalogs, from beside the file, and from a server on loopback."""

import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from ontalg.translate.errors import InputError, LimitError
from ontalg.translate.language import Inclusion
from ontalg.translate.loading.ontologies import load_document
from ontalg.translate.sources import limits
from ontalg.translate.terms.namespaces import OWL, RDFS


def ontology(iri, sub, *imports):
    return (
        f"@prefix owl: <{OWL}> . @prefix rdfs: <{RDFS}> .\n<{iri}> a owl:Ontology .\n"
        + "".join(f"<{iri}> owl:imports <{other}> .\n" for other in imports)
        + f"<urn:{sub}> rdfs:subClassOf <urn:Top> .\n"
    )


def subclasses(document):
    return {constraint.sub.removeprefix("urn:") for constraint in document.theory.constraints}


@pytest.fixture
def write(tmp_path):
    def write(name, text):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(text)
        return path

    return write


@pytest.fixture
def server(monkeypatch):
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            httpd.asked.append(self.path)
            page = httpd.pages.get(self.path)
            if callable(page):
                page(self)
                return
            self.send_response(200 if page else 404)
            self.end_headers()
            self.wfile.write((page or "").encode())

        def log_message(self, *_):
            pass

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    httpd = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    httpd.pages, httpd.asked, httpd.done = {}, [], threading.Event()
    httpd.url = f"http://127.0.0.1:{httpd.server_port}"
    threading.Thread(target=httpd.serve_forever, args=(0.01,), daemon=True).start()
    yield httpd
    httpd.done.set()
    httpd.shutdown()
    httpd.server_close()


def test_a_catalog_leads_to_imports_and_cycles_end(write):
    main = write("main.ttl", ontology("urn:o:main", "A", "urn:o:b"))
    b = write("my imports/one.ttl", ontology("urn:o:b", "B", "urn:o:main", "urn:more:two.ofn"))
    write("more/two.ofn", "Ontology(Import(<urn:o:b>) SubClassOf(<urn:C> <urn:Top>))")
    write(
        "catalog-v001.xml",
        '<catalog><group xml:base="my%20imports/"><uri name="urn:o:b" uri="one.ttl"/></group>'
        '<nextCatalog catalog="more/catalog.xml"/></catalog>',
    )
    write(
        "more/catalog.xml",
        '<catalog><rewriteURI uriStartString="urn:more:" rewritePrefix="./"/>'
        '<nextCatalog catalog="../catalog-v001.xml"/></catalog>',
    )
    document = load_document(main, strict=True)
    assert (subclasses(document), document.exact_axioms) == ({"A", "B", "C"}, 3)
    assert document.origins[Inclusion("urn:B", "urn:Top")].source == str(b)


def test_a_file_beside_the_input_is_found_by_the_iri_that_it_declares(write):
    main = write("main.ttl", ontology("urn:o:main", "A", "urn:o/core#", "near.ttl", "../up.ttl"))
    main = write("in/main.ttl", main.read_text())
    write("in/core.ttl", ontology("urn:unrelated", "Wrong"))
    write("in/broken.ttl", "urn:o/core is mentioned here")
    write("in/saved as.owl", ontology("urn:o/core", "B"))
    write("in/near.ttl", ontology("", "C", "main.ttl"))
    write("up.ttl", ontology("", "D"))
    document = load_document(main, strict=True)
    assert (subclasses(document), document.notes) == ({"A", "B", "C", "D"}, ())


def test_a_file_taken_for_its_name_alone_is_reported(write):
    write("b.ttl", ontology("urn:other", "B"))
    document = load_document(write("main.ttl", ontology("urn:o", "A", "urn:o/b.ttl")))
    assert subclasses(document) == {"A", "B"}
    assert "b.ttl for the import <urn:o/b.ttl> by its name" in document.notes[0]


def test_an_imported_declaration_counts_in_the_importing_file(write):
    write("b.ofn", "Ontology(<urn:o:b> Declaration(AnnotationProperty(<urn:p>)))")
    main = write("main.ttl", ontology("urn:o", "A", "urn:o:b") + "<urn:p> rdfs:range <urn:A> .")
    assert load_document(main).theory.properties == set()


def test_a_missing_import_is_named_and_not_fetched(write, server):
    server.pages["/b"] = ontology(server.url + "/b", "B")
    main = write("main.ttl", ontology("urn:o", "A", server.url + "/b"))
    (note,) = load_document(main).notes
    assert f"missing import <{server.url}/b>" in note
    with pytest.raises(InputError, match="missing import"):
        load_document(main, strict=True)
    assert server.asked == []
    assert subclasses(load_document(main, fetch_imports=True)) == {"A", "B"}


def test_a_url_is_read_but_its_imports_only_on_request(write, server):
    local = write("secret.ttl", ontology("urn:secret", "Secret")).as_uri()
    server.pages["/a"] = ontology("", "A", "b", "gone", local)
    server.pages["/b"] = ontology("", "B", "a")
    assert subclasses(load_document(server.url + "/a")) == {"A"}
    assert server.asked == ["/a"]
    document = load_document(server.url + "/a", fetch_imports=True)
    assert subclasses(document) == {"A", "B"}
    assert len(document.notes) == 2
    assert "the server answered 404" in document.notes[1]


def test_json_ld_contexts(write, server):
    context = json.dumps({"@context": {"is": {"@id": RDFS + "subClassOf", "@type": "@id"}}})
    server.pages["/context"] = context
    server.pages["/loop"] = json.dumps({"@context": "loop"})
    write("context.jsonld", context)

    def using(address):
        return write("a.jsonld", json.dumps({"@context": address, "@id": "urn:A", "is": "urn:B"}))

    assert subclasses(load_document(using("context.jsonld"))) == {"A"}
    with pytest.raises(InputError, match=r"/context> is remote; .*--fetch-imports"):
        load_document(using(server.url + "/context"))
    assert server.asked == []
    assert subclasses(load_document(using(server.url + "/context"), fetch_imports=True)) == {"A"}
    with pytest.raises(InputError, match="includes itself"):
        load_document(using(server.url + "/loop"), fetch_imports=True)


def test_downloads_are_limited_in_size_and_time(server, monkeypatch):
    server.pages["/large"] = "#" * 2000
    server.pages["/slow"] = lambda _: server.done.wait()
    monkeypatch.setattr(limits, "DOWNLOAD_BYTES", 1000)
    with pytest.raises(LimitError, match="the download exceeds"):
        load_document(server.url + "/large")
    monkeypatch.setattr(limits, "DOWNLOAD_SECONDS", 0.05)
    with pytest.raises(LimitError, match="time limit"):
        load_document(server.url + "/slow")


def test_a_short_download_and_a_redirect_to_a_file_are_errors(write, server):
    def answer(status, header, value):
        def page(handler):
            handler.send_response(status)
            handler.send_header(header, value)
            handler.end_headers()
            handler.wfile.write(ontology("", "A").encode())

        return page

    server.pages["/short"] = answer(200, "Content-Length", "5000")
    server.pages["/file"] = answer(302, "Location", write("a.ttl", ontology("", "A")).as_uri())
    with pytest.raises(InputError, match="cut off"):
        load_document(server.url + "/short")
    with pytest.raises(InputError, match="302"):
        load_document(server.url + "/file")


def test_a_choice_between_files_that_declare_an_import_is_told(write):
    main = write("main.ttl", ontology("http://example.org/main", "A", "http://example.org/base"))
    for name in ("b", "b-old"):
        write(f"{name}.ttl", ontology("http://example.org/base", name))
    (note,) = load_document(main).notes
    assert "b-old.ttl for the import" in note and "b.ttl declares too" in note
    write("base.ttl", ontology("http://example.org/base", "Named"))
    document = load_document(main)
    assert (subclasses(document), document.notes) == ({"A", "Named"}, ())
